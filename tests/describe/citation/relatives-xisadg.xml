<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<archivalDescription xmlns="ISADG"><identity><referenceCode>KM</referenceCode><title>Kanzlei</title>
<dates><fromDate>2006-12-14</fromDate><toDate>2007-06-05</toDate></dates><dates><pointofTime>2006-12-14</pointofTime></dates>
<extentMedium><extent><dataQuantity>1</dataQuantity></extent></extentMedium></identity>
<context><acqInfo>http://bar.admin.ch/arelda/v4</acqInfo><acqInfo>SIP</acqInfo><acqInfo>4.1</acqInfo>
<acqInfo>Kanzlei Musterau</acqInfo><acqInfo>GEVER</acqInfo><acqInfo>2020/4</acqInfo></context>
<conditionsAccessUse><languageScripts>en</languageScripts></conditionsAccessUse></archivalDescription>
