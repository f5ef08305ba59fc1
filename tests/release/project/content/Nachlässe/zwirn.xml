<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. With no eadid, the folder is named after the reference code. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <archdesc level="fonds">
    <did><unitid>N 2<extptr xlink:href="https://archiv.example.org/n2"/></unitid><unittitle>Nachlass Zwirn</unittitle></did>
    <dsc><c level="file"><did><unitid>1</unitid><unittitle>Rechnungen</unittitle></did></c></dsc>
  </archdesc>
</ead>
