<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<archivalDescription xmlns="ISADG">
  <identity><referenceCode>N 1</referenceCode><title>Nachlass Quendel</title><descriptionLevel>fonds</descriptionLevel></identity>
  <archivalDescription>
    <identity><referenceCode>N 1/1</referenceCode><title>Tagebücher</title><descriptionLevel>file</descriptionLevel></identity>
    <conditionsAccessUse><accessConditions><openToThePublic>freigegeben</openToThePublic></accessConditions></conditionsAccessUse>
  </archivalDescription>
  <archivalDescription>
    <identity>
      <title>Briefe um die Jahrhundertwende</title>
      <dates><fromDate circa="true">1900</fromDate><toDate>1910</toDate></dates>
      <descriptionLevel>file</descriptionLevel>
    </identity>
  </archivalDescription>
  <archivalDescription>
    <identity>
      <title>Briefe ohne Ende</title>
      <dates><fromDate>1850</fromDate><toDate>unknown</toDate></dates>
      <descriptionLevel>file</descriptionLevel>
    </identity>
  </archivalDescription>
  <archivalDescription>
    <identity>
      <referenceCode>N 1/4</referenceCode><title>xqsecret Krankenakte</title>
      <dates><fromDate>1990</fromDate><toDate>1995</toDate></dates>
      <descriptionLevel>file</descriptionLevel>
    </identity>
    <conditionsAccessUse><accessConditions><hasPrivacyProtection>true</hasPrivacyProtection></accessConditions></conditionsAccessUse>
  </archivalDescription>
</archivalDescription>
