<?xml version="1.0" encoding="UTF-8"?>
<!-- Everyone and everything in this file is invented. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader><eadid>a1</eadid></eadheader>
  <archdesc level="fonds">
    <did><unitid>A 1</unitid><unittitle>Gemeinde Quellbach</unittitle></did>
    <accessrestrict><p>Nach Rücksprache mit dem Vorstand</p></accessrestrict>
    <dsc>
      <c level="file">
        <did><unitid>A 1/1</unitid><unittitle>Flurkarte</unittitle><dao xlink:href="https://example.org/xqmap.jpg"/></did>
      </c>
      <c level="file">
        <did><unitid>A 1/2</unitid><unittitle>Personalakte Xqperson, Erika, geb. 03.05.1971</unittitle></did>
      </c>
      <c level="file">
        <did><unitid>A 1/3</unitid><unittitle>Beschwerden xqremark</unittitle></did>
        <odd><p>Datenschutz</p></odd>
      </c>
      <c level="file">
        <did><unitid>A 1/4</unitid><unittitle>Gutachten xqplain</unittitle></did>
        <odd><p>Nicht veröffentlichen</p></odd>
      </c>
      <c level="file">
        <did><unitid>A 1/5</unitid><unittitle>Filme</unittitle><dao xlink:href="https://example.org/xqfilm.jpg"/></did>
        <accessrestrict><p>Unconverted digital material in the collection is not accessible.</p></accessrestrict>
      </c>
      <c level="file">
        <did><unitid>A 1/6</unitid><unittitle>Vertrag xqunknown</unittitle></did>
        <accessrestrict><list><defitem><label>openToThePublic</label><item>vielleicht</item></defitem></list></accessrestrict>
      </c>
    </dsc>
  </archdesc>
</ead>
