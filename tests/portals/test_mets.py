import pytest
from lxml import etree

from tests.support.images import encoded, scan
from tests.support.project import BASE_URL, SHARED, Project, codes, independent_check
from tests.support.project import NS as EAD
from tests.support.sources import ead, file, fonds, item, series, tektonik

NS = EAD | {"m": "http://www.loc.gov/METS/", "d": "http://www.loc.gov/mods/v3", "v": "http://dfg-viewer.de/"}
LICENCE = "https://creativecommons.org/licenses/by/4.0/"
TERMS = "<userestrict><p>Nur mit Zustimmung der Fotografin</p></userestrict>"


def configured(project, site=None, **tables):
    (project.root / "logo.png").write_bytes(encoded(kind="PNG"))
    site = {"logo": "logo.png"} | (site or {})
    return project.configure(portals={"dfg_viewer": True}, images={"folder": "scans"}, site=site, **tables)


def with_scans(project):
    tree = fonds(
        "Magistrat",
        series(
            "Bauten",
            file('Mühle & "Wehr"', item("Plan", scan="plan.jpg"), ref="A 1/1", years=(1900, 1910)),
            file("Foto", ref="A 1/2", extra=TERMS + "<did><unitdate>nach 1950</unitdate></did>"),
            file("Im Netz", ref="A 1/3", scan="https://example.org/a.jpg"),
            file("Mit Frist", ref="A 1/4", years=(2010, 2020), retention=50),
        ),
        ref="A 1",
    )
    for number, name in enumerate(["plan", "scans/A 1_1/1", "scans/A 1_1/2", "scans/A 1_2", "scans/A 1_4"]):
        project.add(scan(number), f"{name}.jpg")
    return project.add(ead(tree))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = configured(Project(tmp_path_factory.mktemp("mets")), ddb={"object_licence": LICENCE})
    assert "portal-incomplete" not in codes(with_scans(project).build())
    return project


def files(project):
    trees = map(etree.parse, sorted(project.site.glob("*/mets/*.xml")))
    return {tree.xpath("string(//d:mods/d:titleInfo)", namespaces=NS): tree for tree in trees}


def texts(tree, query):
    return [getattr(found, "text", found) for found in tree.xpath(query, namespaces=NS)]


def test_each_open_unit_with_local_scans_has_a_file(built):
    assert set(files(built)) == {'Mühle & "Wehr"', "Plan", "Foto"}


def test_a_file_has_what_the_viewer_needs(built):
    tree, page = files(built)['Mühle & "Wehr"'], BASE_URL + built.urls()['Mühle & "Wehr"']
    record = "m:dmdSec/m:mdWrap[@MDTYPE='MODS']/m:xmlData/d:mods"
    rights = "m:amdSec/m:rightsMD[@ID]/m:mdWrap[@MDTYPE='OTHER'][@OTHERMDTYPE='DVRIGHTS']//v:rights"
    links = "m:amdSec/m:digiprovMD[@ID]/m:mdWrap[@MDTYPE='OTHER'][@OTHERMDTYPE='DVLINKS']//v:links"
    created = f"{record}/d:originInfo[@eventType='production']/d:dateCreated[@encoding='iso8601']"
    expected = {
        f"{record}/d:recordInfo/d:recordIdentifier": [built.ddb_ids()['Mühle & "Wehr"']],
        f"{record}/d:recordInfo/d:descriptionStandard": ["DFG-Viewer/Archiv v2.3"],
        f"{record}/d:location/d:physicalLocation": ["Testarchiv"],
        f"{record}/d:location/d:shelfLocator": ["A 1/1"],
        f"{record}/d:location/d:url[@access='object in context']": [page],
        f"{created}[@point='start'][@keyDate='yes']": ["1900"],
        f"{created}[@point='end'][not(@keyDate)]": ["1910"],
        f"{record}/d:relatedItem[@type='host'][@displayLabel='Gliederung']/d:titleInfo/*": ["Bauten"],
        f"{record}/*/d:relatedItem[@type='host'][@displayLabel='Bestand']/d:titleInfo/*": ["Magistrat"],
        "m:amdSec/@ID": ["AMD"],
        f"{rights}/v:owner": ["Testarchiv"],
        f"{rights}/v:ownerLogo": [f"{BASE_URL}assets/logo.png"],
        f"{rights}/v:ownerSiteURL": ["https://archiv.example.org/"],
        f"{rights}/v:ownerContact": ["mailto:archiv@example.org"],
        f"{rights}/v:license": [LICENCE],
        f"{links}/v:reference | {links}/v:presentation": [page, page],
        f"{links}/v:iiif": [page.replace("/a-1/", "/a-1/iiif/").replace(".html", "/manifest.json")],
        "m:fileSec/m:fileGrp/@USE": ["DEFAULT", "THUMBS"],
        "m:fileSec/*/m:file[@ID][count(m:FLocat[@LOCTYPE='URL']) = 1]/@MIMETYPE": ["image/jpeg"] * 4,
        "m:structMap[@TYPE='PHYSICAL']/m:div[@TYPE='physSequence']/m:div[@TYPE='page'][m:fptr]/@ORDER": [
            "1",
            "2",
        ],
        "m:structMap[@TYPE='LOGICAL']/m:div[@ID][@DMDID][@ADMID][@TYPE='act']/@LABEL": ['Mühle & "Wehr"'],
        "m:structLink/m:smLink/@x:to": texts(tree, "m:structMap[@TYPE='PHYSICAL']//m:div/@ID"),
    }
    assert {query: texts(tree, query) for query in expected} == expected


def test_a_file_claims_no_code_date_or_licence_that_the_unit_lacks(built):
    plan, photo = files(built)["Plan"], files(built)["Foto"]
    assert texts(plan, "//d:shelfLocator") == ["A 1/1"]
    assert texts(plan, "//d:dateCreated") == []
    assert texts(plan, "//d:relatedItem/@displayLabel") == ["Gliederung", "Gliederung", "Bestand"]
    assert texts(photo, "//d:dateCreated/@point") == ["start"]
    assert texts(photo, "//v:license") == []


def test_all_references_and_addresses_resolve(built):
    for tree in files(built).values():
        references = texts(tree, "//@FILEID | //@DMDID | //@ADMID | //m:smLink/@*")
        assert len(references) > 5
        assert set(references) <= set(texts(tree, "//@ID"))
        for url in texts(tree, "//m:FLocat/@x:href | //d:url | //v:links/* | //v:ownerLogo"):
            assert url.startswith(BASE_URL)
            assert (built.site / url.removeprefix(BASE_URL)).is_file()


def test_the_delivery_points_to_each_file_from_the_first_group(built):
    (findbuch,) = built.findbuecher()
    urls = texts(findbuch, "//e:c/e:daogrp[1]/e:daoloc[@x:role='METS']/@x:href")
    assert urls == texts(findbuch, "//e:daoloc[@x:role='METS']/@x:href")
    assert {built.site / url.removeprefix(BASE_URL) for url in urls} == set(built.site.glob("*/mets/*"))


@pytest.mark.shared
def test_the_files_and_the_delivery_are_valid(built):
    schema = etree.XMLSchema(etree.parse(SHARED / "schemas/mets-mods/mets-with-mods.xsd"))
    for tree in files(built).values():
        schema.assertValid(tree)
    independent_check("check-delivery", built.output / "ddb")


def test_a_unit_of_a_tektonik_file_has_one_too_without_a_delivery(project):
    configured(project, archive={"state": None}).add(scan(), "a.jpg")
    project.add(tektonik(fonds("Archiv", file("Bestand", ref="B", id="b", scan="a.jpg")))).build()
    assert texts(files(project)["Bestand"], "//d:recordIdentifier") == [
        f"DE-Mus1_holdings_{next(project.site.glob('*/mets/*')).stem}"
    ]


@pytest.mark.parametrize(
    ("tables", "named"),
    [({"site": {"logo": None}}, "site.logo"), ({"archive": {"email": None}}, "archive.email")],
)
def test_a_missing_logo_or_contact_is_named(project, tables, named):
    report = with_scans(configured(project, **tables)).build()
    (warning,) = [problem for problem in report.problems if problem.code == "portal-incomplete"]
    assert warning.message.endswith(named)
    assert not files(project)
    assert not project.holding("/mets/")
