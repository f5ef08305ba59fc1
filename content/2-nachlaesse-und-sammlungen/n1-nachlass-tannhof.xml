<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented sample data: the town, its people and its records do not exist. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid>N 1</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Nachlass Hedwig Tannhof</titleproper>
      </titlestmt>
    </filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>N 1</unitid>
      <unittitle>Nachlass Hedwig Tannhof</unittitle>
      <unitdate>1894-1963</unitdate>
      <origination><persname>Tannhof, Hedwig</persname></origination>
      <langmaterial>
        <language langcode="ger">Deutsch</language>
        <language langcode="fre">Französisch</language>
      </langmaterial>
      <physloc>Magazin 2, Regal 3</physloc>
      <abstract>Briefe, Tagebücher und Zeichnungen einer Lehrerin und Stadtverordneten. Dieser Bestand ist ein erfundenes Beispiel.</abstract>
    </did>
    <bioghist>
      <p>Hedwig Tannhof (1881–1963) wuchs in der Oberen Mühle auf und unterrichtete vierzig Jahre an der Volksschule. 1919 zog sie als erste Frau in die Stadtverordnetenversammlung ein.</p>
    </bioghist>
    <acqinfo>
      <p>1987 als Schenkung<persname audience="internal"> von Almut Tannhof-Reiss</persname> übernommen.</p>
    </acqinfo>
    <dsc>
      <c level="series">
        <did>
          <unittitle>Lebensdokumente</unittitle>
        </did>
        <c level="file">
          <did>
            <unitid>N 1/1</unitid>
            <unittitle>Zeugnisse und Urkunden</unittitle>
            <unitdate>1895-1946</unitdate>
            <container type="Karton">1</container>
            <physdesc>
              <extent>31 Blatt</extent>
            </physdesc>
          </did>
        </c>
        <c level="file">
          <did>
            <unitid>N 1/2</unitid>
            <unittitle>Tagebücher</unittitle>
            <unitdate>1914-18, 1939-1945</unitdate>
            <container type="Karton">1</container>
            <physdesc>
              <extent>6 Bände</extent>
            </physdesc>
          </did>
          <controlaccess>
            <subject>Erster Weltkrieg</subject>
            <subject>Zweiter Weltkrieg</subject>
          </controlaccess>
        </c>
      </c>
      <c level="series">
        <did>
          <unittitle>Briefe</unittitle>
        </did>
        <c level="file">
          <did>
            <unitid>N 1/3</unitid>
            <unittitle>Briefe des Bruders Emil aus dem Hôpital Saint-Éloi</unittitle>
            <unitdate>Mai 1917 - November 1919</unitdate>
            <container type="Karton">2</container>
            <physdesc>
              <extent>48 Blatt</extent>
            </physdesc>
          </did>
          <controlaccess>
            <persname>Tannhof, Emil</persname>
            <subject>Erster Weltkrieg</subject>
            <subject>Kriegsgefangenschaft</subject>
          </controlaccess>
        </c>
        <c level="file">
          <did>
            <unitid>N 1/4</unitid>
            <unittitle>Briefwechsel mit dem Lehrerinnenverein</unittitle>
            <unitdate>1920er Jahre</unitdate>
            <container type="Karton">2</container>
            <physdesc>
              <extent>65 Blatt</extent>
            </physdesc>
          </did>
          <controlaccess>
            <corpname>Lehrerinnenverein Erlental</corpname>
          </controlaccess>
        </c>
      </c>
      <c level="series">
        <did>
          <unittitle>Zeichnungen</unittitle>
        </did>
        <c level="item">
          <did>
            <unitid>N 1/5</unitid>
            <unittitle>Die Obere Mühle vor dem Brand</unittitle>
            <unitdate>um 1894</unitdate>
            <physdesc>
              <genreform>Zeichnung</genreform>
              <dimensions>21 × 30 cm</dimensions>
            </physdesc>
            <container type="Karton">3</container>
          </did>
          <dao xlink:type="simple" xlink:href="bilder/muehle.svg" xlink:title="Die Obere Mühle">
            <daodesc>
              <p>Feder auf Papier (erfundene Zeichnung)</p>
            </daodesc>
          </dao>
          <controlaccess>
            <corpname>Obere Mühle</corpname>
            <geogname>Mühlgraben</geogname>
          </controlaccess>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
