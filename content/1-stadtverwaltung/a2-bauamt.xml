<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented sample data: the town, its people and its records do not exist. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid>A 2</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Stadtbauamt</titleproper>
      </titlestmt>
    </filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>A 2</unitid>
      <unittitle>Stadtbauamt</unittitle>
      <origination><corpname>Stadtbauamt Erlenbrück</corpname></origination>
      <physloc>Magazin 1, Regal 12</physloc>
      <abstract>Bau und Unterhalt der Brücken, Straßen und städtischen Gebäude. Dieser Bestand ist ein erfundenes Beispiel.</abstract>
    </did>
    <bioghist>
      <p>Das Bauamt entstand 1876, als die Stadt den ersten eigenen Baumeister anstellte.</p>
      <chronlist>
        <chronitem>
          <date>1876</date>
          <event>Anstellung des Stadtbaumeisters Konrad Wehrle</event>
        </chronitem>
        <chronitem>
          <date>1911</date>
          <event>Einweihung der neuen Erlenbrücke</event>
        </chronitem>
        <chronitem>
          <date>1972</date>
          <event>Aufgehen im Amt für Planen und Bauen</event>
        </chronitem>
      </chronlist>
    </bioghist>
    <dsc>
      <c level="series">
        <did>
          <unittitle>Brücken und Wasserbau</unittitle>
        </did>
        <c level="file">
          <did>
            <unitid>A 2/1</unitid>
            <unittitle>Unterhalt der hölzernen Erlenbrücke</unittitle>
            <unitdate>1876-1909</unitdate>
            <container type="Karton">1</container>
            <physdesc>
              <extent>142 Blatt</extent>
            </physdesc>
          </did>
          <controlaccess>
            <geogname>Erle (Fluss)</geogname>
            <subject>Brückenbau</subject>
          </controlaccess>
        </c>
        <c level="file" id="neubau-bruecke">
          <did>
            <unitid>A 2/2</unitid>
            <unittitle>Neubau der Erlenbrücke</unittitle>
            <unitdate>1909-1912</unitdate>
            <container type="Karton">1</container>
            <physdesc>
              <extent>318 Blatt</extent>
            </physdesc>
          </did>
          <scopecontent>
            <p>Nach dem Hochwasser von 1909 ließ die Stadt eine steinerne Brücke mit drei Bögen errichten. Enthält Ausschreibung, Bautagebuch und die Festschrift <emph render="italic">Über die Erle</emph>. Zur alten Brücke siehe <ref target="wehr">Mühlenwehr und Mühlgraben</ref>.</p>
          </scopecontent>
          <dao xlink:type="simple" xlink:href="bilder/bruecke.svg" xlink:title="Ansicht von Süden">
            <daodesc>
              <p>Entwurf des Stadtbauamts, 1910 (erfundene Zeichnung)</p>
            </daodesc>
          </dao>
          <dao xlink:type="simple" xlink:href="bilder/stadtplan.svg" xlink:title="Lageplan">
            <daodesc>
              <p>Altstadt mit Brücke und Mühlgraben, 1910 (erfundene Zeichnung)</p>
            </daodesc>
          </dao>
          <controlaccess>
            <persname>Wehrle, Konrad</persname>
            <geogname>Erle (Fluss)</geogname>
            <subject>Brückenbau</subject>
            <subject>Hochwasser</subject>
          </controlaccess>
        </c>
        <c level="file" id="wehr">
          <did>
            <unitid>A 2/3</unitid>
            <unittitle>Mühlenwehr und Mühlgraben</unittitle>
            <unitdate>1881-1927</unitdate>
            <container type="Karton">2</container>
            <physdesc>
              <extent>96 Blatt</extent>
            </physdesc>
          </did>
          <controlaccess>
            <corpname>Obere Mühle</corpname>
            <geogname>Mühlgraben</geogname>
            <subject>Wasserrecht</subject>
          </controlaccess>
        </c>
      </c>
      <c level="series">
        <did>
          <unittitle>Hochbau</unittitle>
        </did>
        <c level="file">
          <did>
            <unitid>A 2/4</unitid>
            <unittitle>Erweiterung des Rathauses</unittitle>
            <unitdate>1897-1899</unitdate>
            <container type="Karton">3</container>
            <physdesc>
              <extent>204 Blatt</extent>
            </physdesc>
          </did>
          <controlaccess>
            <persname>Wehrle, Konrad</persname>
            <geogname>Marktplatz</geogname>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>A 2/5</unitid>
            <unittitle>Volksbad an der Bleiche</unittitle>
            <unitdate>1926-1929</unitdate>
            <container type="Karton">3</container>
            <physdesc>
              <extent>77 Blatt</extent>
            </physdesc>
          </did>
        </c>
        <c level="file">
          <did>
            <unitid>A 2/6</unitid>
            <unittitle>Wiederaufbau des Bahnhofsviertels</unittitle>
            <unitdate>1946-1958</unitdate>
            <container type="Karton">4</container>
            <physdesc>
              <extent>411 Blatt</extent>
            </physdesc>
          </did>
          <controlaccess>
            <geogname>Bahnhofsviertel</geogname>
          </controlaccess>
        </c>
        <c level="file" audience="internal">
          <did>
            <unitid>A 2/7</unitid>
            <unittitle>Sicherungsanlagen der Stadtkasse</unittitle>
            <unitdate>1969</unitdate>
            <container type="Karton">4</container>
            <physdesc>
              <extent>23 Blatt</extent>
            </physdesc>
          </did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
