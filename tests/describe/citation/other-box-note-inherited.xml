<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader><eadid>other-box-note-inherited</eadid><filedesc><titlestmt><titleproper>Nachlass Ida Quendel (other-box-note-inherited)</titleproper></titlestmt></filedesc></eadheader>
<archdesc level="fonds"><did><unitid>N 9</unitid><unittitle>Briefe von Ida Quendel</unittitle></did><accessrestrict><p>Box 12 is closed until 2070.</p></accessrestrict>
<dsc>
<c id="a" level="file"><did><unittitle>Letters</unittitle><container type="box">2</container></did></c>
<c id="b" level="file"><did><unittitle>Diaries</unittitle><container type="box">12</container></did></c>

</dsc></archdesc></ead>
