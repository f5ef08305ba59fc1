<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. Units without an id are named from their description, which a reader's mend may change. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader><eadid>g1</eadid></eadheader>
  <archdesc level="fonds">
    <did><unitid>G 1</unitid><unittitle>Gemeindeverwaltung</unittitle></did>
    <dsc>
      <c level="series">
        <did><unittitle>Ratsprotokolle</unittitle><unitdate certainty="approximate">1900</unitdate></did>
        <c level="file"><did><unitid>192</unitid><unittitle>Bloße Nummer</unittitle></did></c>
        <c level="file"><did><unittitle>Ungefähres Datum</unittitle><unitdate certainty="circa" normal="1950">1950</unitdate></did></c>
        <c level="file"><did><unittitle>Nur das Normaldatum</unittitle><unitdate normal="1950/1955"/></did></c>
        <c level="file"><did><unittitle>Jahrzehnt</unittitle><unitdate>1900er Jahre</unitdate></did></c>
        <c level="file"><did><unittitle>Altertum</unittitle><unitdate era="bce">300-200</unitdate></did></c>
        <c level="file"><did><unittitle>Später digitalisiert</unittitle><unitdate>1901</unitdate><unitdate label="Digitized">2019</unitdate></did></c>
        <c level="file"><did><unittitle>Ohne Datum</unittitle><unitdate>?</unitdate></did></c>
      </c>
      <c level="series">
        <did><unitid>---</unitid><unittitle>Bauwesen</unittitle></did>
        <c level="file"><did><unitid>G 1/4<extptr xlink:href="https://archiv.example.org/ark:/00000/abc"/></unitid><unittitle>Signatur mit Link</unittitle></did></c>
        <c level="file"><did><unitid>---</unitid><unittitle>Erster Platzhalter</unittitle></did><abstract type="Enthält"/></c>
        <c level="file"><did><unitid>---</unitid><unittitle>Zweiter Platzhalter</unittitle><abstract type="Enthält"/></did></c>
        <c level="file"><did><unittitle>Der Karton</unittitle><container id="k4" type="box" label="Fotos">4</container><container type="folder" parent="k4">1</container></did></c>
        <c level="file">
          <did><unittitle>Mappe im Karton</unittitle><container type="folder" parent="k4">2</container></did>
          <c level="item"><did><unittitle>Blatt in der Mappe</unittitle></did></c>
        </c>
        <c level="file"><did><unittitle>Brief von <persname>Quendel</persname><geogname>Bern</geogname></unittitle></did></c>
        <c level="file"><did><unittitle>Plan &lt;i&gt;Mühle&lt;/i&gt;</unittitle></did></c>
        <c level="file">
          <did><unitid>G 1/5</unitid><unittitle>Ansicht der Mühle</unittitle><unitdate>1925</unitdate></did>
          <dao xlink:href="scans/muehle.jpg" xlink:title="Mühle"/>
          <controlaccess><persname normal="Zwirn, Otto">Onkel Otto</persname><geogname>Beispielau</geogname></controlaccess>
        </c>
        <c level="file"><did><unitid>G 1/6</unitid><unittitle>Lageplan</unittitle></did><dao xlink:href="scans/plan.tif"/></c>
        <c level="file" id="Akte_7"><did><unitid>G 1/7</unitid><unittitle>Mit eigener Kennung</unittitle></did></c>
        <c level="file" audience="internal"><did><unitid>G 1/8</unitid><unittitle>xqsecret intern</unittitle></did></c>
        <c level="file"><did><unitid>G 1/9</unitid><unittitle>xqsecret zurückgezogen</unittitle></did></c>
        <c level="file"><did><unitid>G 1/10</unitid><unittitle>xqsecret Vermerk</unittitle></did><accessrestrict><p>Vertraulich</p></accessrestrict></c>
      </c>
    </dsc>
  </archdesc>
</ead>
