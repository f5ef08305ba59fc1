<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. An earlier export under another name closed A 1/3, and also had a closed A 1/6. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader><eadid>a1</eadid></eadheader>
  <archdesc level="fonds">
    <did><unitid>A 1</unitid><unittitle>Bauamt</unittitle><origination><corpname>Stadtbauamt</corpname></origination></did>
    <scopecontent><p>Akten über Brücken und Mühlen.</p></scopecontent>
    <dsc>
      <c level="file">
        <did><unitid>A 1/1</unitid><unittitle>Alte Brücke</unittitle><unitdate>1880-1895</unitdate></did>
        <scopecontent><p>Enthält: Pläne der Brücke</p></scopecontent>
        <controlaccess><geogname source="gnd" authfilenumber="0000000-0">Beispielstadt</geogname></controlaccess>
      </c>
      <c level="file"><did><unitid>A 1/2</unitid><unittitle>Obere Mühle</unittitle><unitdate>1912</unitdate></did></c>
      <c level="file"><did><unitid>A 1/3</unitid><unittitle>Einspruch xqsecret</unittitle><unitdate>1931</unitdate></did></c>
      <c level="file">
        <did><unitid>A 1/4</unitid><unittitle>Neubau des Rathauses</unittitle><unitdate>2015</unitdate></did>
        <accessrestrict><p>Gesperrt bis 2080</p></accessrestrict>
      </c>
      <c level="file"><did><unitid>A 1/5</unitid><unittitle>Gutachten xqsecret</unittitle><unitdate>1950</unitdate></did></c>
    </dsc>
  </archdesc>
</ead>
