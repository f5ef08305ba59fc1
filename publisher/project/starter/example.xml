<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>$name</eadid>
    <filedesc><titlestmt><titleproper>$fonds</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>X 1</unitid>
      <unittitle>$fonds</unittitle>
      <abstract>$abstract</abstract>
    </did>
    <dsc>
      <c level="file">
        <did><unitid>X 1/1</unitid><unittitle>$file</unittitle><unitdate>1901-1903</unitdate></did>
      </c>
    </dsc>
  </archdesc>
</ead>
