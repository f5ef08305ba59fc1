<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented sample data: the town, its people and its records do not exist. -->
<archivalDescription xmlns="ISADG">
  <identity>
    <referenceCode>A 3</referenceCode>
    <title>Armenpflege und Fürsorgeamt</title>
    <descriptionLevel>fonds</descriptionLevel>
  </identity>
  <context>
    <creator>Fürsorgeamt der Stadt Erlenbrück</creator>
    <acqInfo>Sozialamt der Stadt Erlenbrück, 1994</acqInfo>
  </context>
  <contentStructure>
    <scopeContent>
      <content>Akten der städtischen Armenpflege. Die Einzelfallakten stehen unter Datenschutz und erscheinen deshalb nicht. Dieser Bestand ist ein erfundenes Beispiel.</content>
    </scopeContent>
  </contentStructure>
  <archivalDescription xmlns="ISADG">
    <identity>
      <referenceCode>A 3/1</referenceCode>
      <title>Allgemeine Verwaltung</title>
      <descriptionLevel>series</descriptionLevel>
    </identity>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 3/1/1</referenceCode>
        <title>Satzung und Rechnungen des Heilig-Geist-Spitals</title>
        <dates>
          <fromDate>1851</fromDate>
          <toDate>1922</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.12</dataSize>
          </extent>
        </extentMedium>
      </identity>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 3/1/2</referenceCode>
        <title>Suppenanstalt</title>
        <dates>
          <fromDate>1916</fromDate>
          <toDate>1924</toDate>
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
          <content contentQualifier="contains_inter_alia">Speisepläne; Abrechnungen mit der Unteren Mühle</content>
        </scopeContent>
      </contentStructure>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 3/1/3</referenceCode>
        <title>Unterbringung von Vertriebenen</title>
        <dates>
          <fromDate>1945</fromDate>
          <toDate>1956</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.06</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <retentionPeriod>80</retentionPeriod>
        </accessConditions>
      </conditionsAccessUse>
      <descriptionControl>
        <archivistsNote>Quartierlisten vor einer Vorlage auf Gesundheitsangaben prüfen.</archivistsNote>
      </descriptionControl>
    </archivalDescription>
  </archivalDescription>
  <archivalDescription xmlns="ISADG">
    <identity>
      <referenceCode>A 3/2</referenceCode>
      <title>Einzelfallakten</title>
      <descriptionLevel>series</descriptionLevel>
    </identity>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 3/2/1</referenceCode>
        <title>Vormundschaft für Lieselotte Quandtberg</title>
        <dates>
          <fromDate>1951</fromDate>
          <toDate>1968</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.01</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <hasPrivacyProtection>true</hasPrivacyProtection>
        </accessConditions>
      </conditionsAccessUse>
    </archivalDescription>
    <archivalDescription xmlns="ISADG">
      <identity>
        <referenceCode>A 3/2/2</referenceCode>
        <title>Fürsorge für Familie Ostermühl</title>
        <dates>
          <fromDate>1958</fromDate>
          <toDate>1974</toDate>
        </dates>
        <descriptionLevel>file</descriptionLevel>
        <extentMedium>
          <extent>
            <dataSize unit="lfm">0.02</dataSize>
          </extent>
        </extentMedium>
      </identity>
      <conditionsAccessUse>
        <accessConditions>
          <hasPrivacyProtection>true</hasPrivacyProtection>
        </accessConditions>
      </conditionsAccessUse>
    </archivalDescription>
  </archivalDescription>
</archivalDescription>
