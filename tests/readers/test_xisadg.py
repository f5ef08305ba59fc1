from lxml import html

from tests.support.project import fields
from tests.support.sources import ech0160, file, fonds, xisadg

EVERY_ELEMENT = """<archivalDescription xmlns="ISADG">
<identity><referenceCode>R</referenceCode><title origin="xqorigin">Title</title><title>v12</title>
<dates><fromDate circa="true">19</fromDate><toDate>2001-02</toDate></dates>
<descriptionLevel nameOtherLevel="Mappe">other level</descriptionLevel>
<extentMedium><extent><dataSize unit="MB">1.125</dataSize></extent></extentMedium></identity>
<context><creator>v21</creator><adminBioHistory>v22</adminBioHistory>
<archivalHistory>v23 [scope:block key="Quellsystem"]RIS[/scope:block]</archivalHistory>
<acqInfo>v24</acqInfo></context>
<contentStructure><scopeContent><content contentQualifier="includes">v31</content></scopeContent>
<appraisalDestruction>v32</appraisalDestruction><accruals>v33</accruals><arrangement>v34</arrangement>
<arrangement><property>/home/xqpath/a.doc</property></arrangement><arrangement>C:\\xqpath</arrangement>
</contentStructure>
<conditionsAccessUse><accessConditions><otherAccessConditions>v41</otherAccessConditions></accessConditions>
<reproConditions>v42</reproConditions><languageScripts>v43</languageScripts><physTech>v44</physTech>
<physTech>analog</physTech><findingAids>v45</findingAids></conditionsAccessUse>
<alliedMaterials><existenceLocationOriginals>v51</existenceLocationOriginals>
<existenceLocationCopies>v52</existenceLocationCopies><relatedUnits>v53</relatedUnits>
<publication>v54</publication></alliedMaterials>
<notes><note>v61</note></notes>
<descriptionControl><archivistsNote>xqv71</archivistsNote><rulesConventions>v72</rulesConventions>
<descriptionDates><mutationDate>2015-12-03</mutationDate></descriptionDates></descriptionControl>
<additionalReference><aipReference>xqaip</aipReference>
<secondaryDataLocator>xqlocator</secondaryDataLocator></additionalReference>
<additionalData><xmlData><foreign><name>xqforeign</name></foreign></xmlData></additionalData>
<!-- xqcomment -->
</archivalDescription>"""


def test_every_element_of_isad_g_has_its_place(project):
    project.add(EVERY_ELEMENT).build()
    assert fields(project.page("r/index.html")) == {
        "Signatur": "R",
        "Weiterer Titel": "v12",
        "Laufzeit": "ca. 1900 – 02.2001",
        "Verzeichnungsstufe": "Mappe",
        "Umfang": "1,125 MB",
        "Ausprägung": "analog",
        "Provenienz": "v21",
        "Verwaltungsgeschichte / Biografische Angaben": "v22",
        "Bestandsgeschichte": "v23",
        "Quellsystem": "RIS",
        "Abgebende Stelle": "v24",
        "Darin": "v31",
        "Bewertung und Kassation": "v32",
        "Neuzugänge": "v33",
        "Ordnung und Klassifikation": "v34",
        "Zugangsbestimmungen": "v41",
        "Reproduktionsbestimmungen": "v42",
        "Sprache": "v43",
        "Physische Beschaffenheit und technische Anforderungen": "v44",
        "Findhilfsmittel": "v45",
        "Aufbewahrungsort der Originale": "v51",
        "Kopien und Reproduktionen": "v52",
        "Verwandte Verzeichnungseinheiten": "v53",
        "Veröffentlichungen": "v54",
        "Bemerkung": "v61",
        "Verzeichnungsgrundsätze": "v72",
        "Datum der Verzeichnung": "2015-12-03",
    }


def test_staff_fields_reach_the_reading_room_and_nothing_else(project):
    project.add(EVERY_ELEMENT, "xqfilename.xml").build()
    project.build_staff()
    page = (project.staff_site / "r" / "index.html").read_text("utf-8")
    for word in ("xqorigin", "xqpath", "xqv71", "xqaip", "xqlocator", "xqforeign", "xqcomment", "xqfilename"):
        assert word in page
        assert not project.holding(word)


def test_the_older_forms_of_levels_years_and_retention_periods(project):
    older = (
        "<identity><dates><fromYear>2010</fromYear><toYear>2015</toYear></dates><descriptionLevel>"
        'Dossier</descriptionLevel></identity><additionalData><mdWrap><property key="Schutzfrist" '
        'value="80"/></mdWrap></additionalData>'
    )
    unit = project.add(xisadg(fonds("F", file("A", extra=older)))).decisions()["A"]
    assert (unit.level, unit.decision, str(unit.opens_on)) == ("file", "restricted", "2096-01-01")


def test_a_related_unit_named_by_its_reference_code_is_linked(project):
    related = "<alliedMaterials><relatedUnits>X 2</relatedUnits></alliedMaterials>"
    project.add(xisadg(fonds("F", file("A", extra=related), file("B", ref="X 2")))).build()
    assert project.page_of("A").xpath("//dd//a[.='X 2']/@href") == [project.urls()["B"].removeprefix("f/")]


def test_additional_data_of_ech_0160_is_shown_in_its_stated_order(project):
    data = (
        '<zusatzDaten><merkmal name="b" order="10">2</merkmal><merkmal name="a" '
        'order="9">1</merkmal></zusatzDaten>'
    )
    project.add(ech0160(fonds("F", file("A", id="a", extra=data)))).build_staff()
    labels = list(fields(html.parse(project.staff_site / "f" / "a.html").getroot()))
    assert [label.split()[0] for label in labels[-2:]] == ["a", "b"]
