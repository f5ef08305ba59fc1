<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader><eadid>inherited-reason-not-delivered</eadid><filedesc><titlestmt><titleproper>Nachlass Ida Quendel (inherited-reason-not-delivered)</titleproper></titlestmt></filedesc></eadheader>
<archdesc level="fonds"><did><unitid>N 8</unitid><unittitle>Tagebücher von Ida Quendel</unittitle></did><accessrestrict><p>Access only with the written permission of the Quendel family.</p></accessrestrict>
<dsc>
<c id="a" level="file"><did><unittitle>Diaries</unittitle><unitid>N 8/1</unitid><unitdate>1990</unitdate></did></c>

</dsc></archdesc></ead>
