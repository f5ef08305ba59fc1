<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<archivalDescription xmlns="ISADG"><identity><referenceCode>KM</referenceCode><title>Kanzlei</title>
<extentMedium><extent><dataQuantity>1</dataQuantity></extent></extentMedium></identity>
<context><acqInfo>http://bar.admin.ch/arelda/v4</acqInfo><acqInfo>SIP</acqInfo><acqInfo>4.1</acqInfo>
<acqInfo>Kanzlei Musterau</acqInfo><acqInfo>GEVER</acqInfo><acqInfo>2020/4</acqInfo></context></archivalDescription>
