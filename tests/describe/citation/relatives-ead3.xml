<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<ead xmlns="http://ead3.archivists.org/schema/">
<control><recordid>relatives-ead3</recordid></control>
<archdesc level="fonds"><did><unittitle>Papiers du moulin.</unittitle></did>
<dsc>
<c level="series"><did><unittitle>Comptes</unittitle></did>
  <c level="file"><did><unittitle>Quittances du meunier.</unittitle><unitdate>1901,</unitdate></did></c>
  <c level="file"><did><unittitle>Journal 1901-1905</unittitle><unitdate>1901</unitdate><unitid>12 J 4</unitid></did>
    <c level="item"><did><unittitle>Annexe</unittitle><unitid>IV</unitid><unitdate certainty="approximate" normal="1901/1905">undated</unitdate></did></c></c></c>
<c level="series" id="plans"><did><unittitle>Plans</unittitle><container localtype="boîte">6</container></did>
  <c level="file"><did><unittitle>Écluse</unittitle><container localtype="chemise">2</container></did></c></c>
<c level="file"><did><unittitle>Roue</unittitle><unitdate>1890-1890</unitdate><unitdate>1890 (2 octobre-31 décembre)</unitdate><container localtype="chemise" parent="plans">3</container></did></c>
<c level="file"><did><unittitle>Liens</unittitle><unitdate unitdatetype="bulk">1967</unitdate><unitdate>1967-02-01/1967-04-02</unitdate><container localtype="map_case">Tiroir du bas</container>
  <dao href="https://a.example/1.pdf;https://a.example/2.pdf" daotype="derived"/></did>
  <relatedmaterial><p><ref href="https://b.example/x https://b.example/y?u=https://c.example">Copies</ref></p></relatedmaterial>
  <controlaccess><corpname normal="SBB"><part>Chemins de fer fédéraux</part></corpname>
  <subject><part>Moulins $z Vaud $y 1900-1950</part></subject></controlaccess></c>
<c level="file"><did><unitid>12 J 9</unitid><unittitle>Minutes, 1er juillet au 31 août 1902.</unittitle>
  <unitdate>1902 (1er juillet-31 août)</unitdate><container>Boîtes à microfilms</container></did>
  <custodhist><head>Ancienne cote : album 23</head></custodhist>
  <controlaccess><name relator="photographe"><part>Zwirn</part></name>
  <corpname><part>Commune de Musterau.</part><part>Conseil</part></corpname></controlaccess></c>
</dsc></archdesc></ead>
