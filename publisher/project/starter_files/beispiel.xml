<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented example. Delete this file when you add finding aids of your own. -->
<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>beispiel</eadid>
    <filedesc><titlestmt><titleproper>Beispielbestand (erfunden)</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>X 1</unitid>
      <unittitle>Beispielbestand (erfunden)</unittitle>
      <abstract>Löschen Sie content/beispiel.xml, sobald Sie eigene Findbücher ablegen.</abstract>
    </did>
    <dsc>
      <c level="file">
        <did><unitid>X 1/1</unitid><unittitle>Bau der Brücke</unittitle><unitdate>1901-1903</unitdate></did>
      </c>
    </dsc>
  </archdesc>
</ead>
