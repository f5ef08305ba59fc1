<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented sample data: the town, its people and its records do not exist. -->
<archivalDescription xmlns="ISADG">
  <identity>
    <referenceCode>A 1</referenceCode>
    <title>Magistrat und Stadtverordnete</title>
    <descriptionLevel>fonds</descriptionLevel>
  </identity>
  <context>
    <creator>Magistrat der Stadt Erlenbrück</creator>
    <adminBioHistory>Erlenbrück erhielt 1347 Stadtrechte. Seit 1832 führte ein gewählter Gemeinderat die Geschäfte, seit 1946 tun es Magistrat und Stadtverordnetenversammlung.</adminBioHistory>
    <archivalHistory>Die älteren Akten verbrannten 1831 mit dem Rathaus. Der Bestand lag bis 1978 auf dem Dachboden des Neubaus.</archivalHistory>
    <acqInfo>Hauptamt der Stadt Erlenbrück</acqInfo>
  </context>
  <contentStructure>
    <scopeContent>
      <content>Protokolle und Sachakten der städtischen Gremien. Dieser Bestand ist ein erfundenes Beispiel.</content>
    </scopeContent>
  </contentStructure>
  <archivalDescription xmlns="ISADG">
    <identity>
      <referenceCode>A 1/1</referenceCode>
      <title>Protokolle</title>
      <descriptionLevel>series</descriptionLevel>
    </identity>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/1/1</referenceCode>
        <title>Ratsprotokolle, Band 1</title>
        <dates>
          <fromDate>1832</fromDate>
          <toDate>1859</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.08</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <contentStructure>
        <scopeContent>
          <content contentQualifier="contains_inter_alia">Einführung der Gemeindeordnung; Hungerwinter 1846/47; Wahl der Bürgerwehr 1848</content>
        </scopeContent>
      </contentStructure>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/1/2</referenceCode>
        <title>Ratsprotokolle, Band 2</title>
        <dates>
          <fromDate>1860</fromDate>
          <toDate>1899</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.09</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <contentStructure>
        <scopeContent>
          <content contentQualifier="contains_inter_alia">Anschluss an die Erlentalbahn; Bau der Wasserleitung</content>
        </scopeContent>
      </contentStructure>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/1/3</referenceCode>
        <title>Ratsprotokolle, Band 3</title>
        <dates>
          <fromDate>1900</fromDate>
          <toDate>1933</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.11</dataSize>
          </extent>
        </extentMedium>
      </identity>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/1/4</referenceCode>
        <title>Protokolle der Stadtverordnetenversammlung</title>
        <dates>
          <fromDate>1946</fromDate>
          <toDate>1971</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.3</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <retentionPeriod>30</retentionPeriod>
        </accessConditions>
      </conditionsAccessUse>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/1/5</referenceCode>
        <title>Protokolle des Magistrats</title>
        <dates>
          <fromDate>1990</fromDate>
          <toDate>1996</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.25</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <retentionPeriod>30</retentionPeriod>
        </accessConditions>
      </conditionsAccessUse>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/1/6</referenceCode>
        <title>Protokolle nichtöffentlicher Sitzungen</title>
        <dates>
          <fromDate>2004</fromDate>
          <toDate>2011</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.15</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <classification>confidential</classification>
        </accessConditions>
      </conditionsAccessUse>
    </archivalDescription>
  </archivalDescription>
  <archivalDescription xmlns="ISADG">
    <identity>
      <referenceCode>A 1/2</referenceCode>
      <title>Feuerschutz und Hochwasser</title>
      <descriptionLevel>series</descriptionLevel>
    </identity>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/2/1</referenceCode>
        <title>Feuerwehrreglement und Löschordnung</title>
        <dates>
          <fromDate>1868</fromDate>
          <toDate>1911</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.02</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <archivalDescription xmlns="ISADG">
        <identity>
          <referenceCode>A 1/2/1/1</referenceCode>
          <title>Feuerwehrreglement der Stadt Erlenbrück</title>
          <dates>
            <fromDate>1868-04-02</fromDate>
            <toDate>1868-04-02</toDate>
          </dates>
          <descriptionLevel>item</descriptionLevel>
        </identity>
      </archivalDescription>
      <archivalDescription xmlns="ISADG">
        <identity>
          <referenceCode>A 1/2/1/2</referenceCode>
          <title>Verzeichnis der Löschgeräte</title>
          <dates>
            <fromDate>1887</fromDate>
            <toDate>1887</toDate>
          </dates>
          <descriptionLevel>item</descriptionLevel>
        </identity>
      </archivalDescription>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/2/2</referenceCode>
        <title>Brand der Oberen Mühle</title>
        <dates>
          <fromDate>1894-08-17</fromDate>
          <toDate>1895-03-30</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.02</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <contentStructure>
        <scopeContent>
          <content contentQualifier="contains_inter_alia">Bericht des Brandmeisters; Schadensliste; Spendenaufruf</content>
        </scopeContent>
      </contentStructure>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/2/3</referenceCode>
        <title>Hochwasser der Erle im Februar 1909</title>
        <dates>
          <fromDate>1909</fromDate>
          <toDate>1910</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.03</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <contentStructure>
        <scopeContent>
          <content contentQualifier="contains_inter_alia">Pegelstände am Fluß; Schäden an Brücken und Stegen</content>
        </scopeContent>
      </contentStructure>
    </archivalDescription>
  </archivalDescription>
  <archivalDescription xmlns="ISADG">
    <identity>
      <referenceCode>A 1/3</referenceCode>
      <title>Schulwesen</title>
      <descriptionLevel>series</descriptionLevel>
    </identity>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/3/1</referenceCode>
        <title>Neubau der Volksschule am Lindenplatz</title>
        <dates>
          <fromDate>1904</fromDate>
          <toDate>1908</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.04</dataSize>
          </extent>
        </extentMedium>
      </identity>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/3/2</referenceCode>
        <title>Schulspeisung</title>
        <dates>
          <fromDate>1947</fromDate>
          <toDate>1952</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.01</dataSize>
          </extent>
        </extentMedium>
      </identity>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 1/3/3</referenceCode>
        <title>Schulentwicklungsplan</title>
        <dates>
          <fromDate>2008</fromDate>
          <toDate>2014</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.05</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <retentionPeriod>30</retentionPeriod>
        </accessConditions>
      </conditionsAccessUse>
    </archivalDescription>
  </archivalDescription>
</archivalDescription>
