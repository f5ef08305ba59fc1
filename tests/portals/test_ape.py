import zipfile
from datetime import date
from functools import cache
from math import inf

import pytest
from lxml import etree

import publisher
from publisher.model.description import year_range, year_ranges
from publisher.model.text import plain
from publisher.portals.ape import ApeWriter
from publisher.portals.ead import date_pieces
from publisher.readers import read_file
from publisher.wording import wording_for
from tests.support.images import scan
from tests.support.project import ARCHIVES, BASE_URL, NS, SHARED, codes, real_files
from tests.support.sources import ead, file, fonds, series

APE = {"ape": True}
SWISS = {"isil": "CH-000001-5", "state": None, "type": None}


@cache
def schema():
    return etree.XMLSchema(etree.parse(SHARED / "schemas/ape/apeEAD.xsd"))


def delivered(project):
    return {path.name: etree.parse(path) for path in sorted(project.output.glob("ape/*.xml"))}


def swiss(project, language="fr", **tables):
    tree = fonds(
        "Fonds & Cie",
        series(
            "Série",
            file("Moulin", ref="F 1", years=(1900, 1910), text="Plans", person="Quendel", scan="a.jpg"),
            file(
                "Pont", ref="F 2", years=(2010, 2020), retention=50, scan="https://example.org/xqsecret.jpg"
            ),
            file("xqsecret", ref="F 3", internal=True),
            file("Sans cote", extra='<did><unitid type="former">X 9</unitid></did>'),
        ),
        ref="F",
    )
    project.configure(portals=APE, archive=SWISS, site={"language": language}, **tables)
    return project.add(ead(tree)).add(scan(), "a.jpg")


def test_a_swiss_archive_gets_files_in_its_language_and_offers_them_for_download(project):
    report = swiss(project).build()
    assert (report.has_delivery, codes(report)) == (False, [])
    assert "no-delivery" not in codes(report, "note")
    ((name, tree),) = delivered(project).items()
    assert (project.site / "f/ead.xml").read_bytes() == (project.output / "ape" / name).read_bytes()
    assert not (project.output / "ddb").exists()
    assert dict(tree.find(".//e:eadid", NS).attrib) == {
        "countrycode": "CH",
        "mainagencycode": "CH-000001-5",
        "identifier": "CH-000001-5_CH-000001-5_f",
        "url": f"{BASE_URL}f/index.html",
    }
    mill, bridge, uncoded = tree.iterfind(".//e:c[@level='file']", NS)
    assert mill.find("e:did/e:unitdate", NS).get("normal") == "1900-01-01/1910-12-31"
    assert mill.xpath("e:did/e:unitid/e:extptr/@x:href", namespaces=NS) == [
        BASE_URL + project.urls()["Moulin"]
    ]
    assert mill.findtext("e:controlaccess/e:persname", namespaces=NS) == "Quendel"
    images = mill.xpath("e:did/e:dao/@x:href", namespaces=NS)
    assert len(images) == 2
    assert all((project.site / url.removeprefix(BASE_URL)).is_file() for url in images)
    assert "31 décembre 2070" in bridge.findtext("e:accessrestrict/e:p", namespaces=NS)
    assert uncoded.findtext("e:odd/e:p", namespaces=NS) == "X 9"
    assert uncoded.find("e:otherfindaid/e:p/e:extref", NS) is not None
    assert not project.holding("xqsecret")


def test_the_delivery_to_the_ddb_and_its_download_stay_as_they_are(project):
    swiss(project).configure().build()
    before = project.files()
    project.configure(portals=APE).build()
    after = project.files()
    assert {name for name in after if after[name] != before.get(name)} == {
        ".publisher-files",
        "ape/DE-Mus1_f.xml",
        "ape/index.json",
    }
    project.configure().build()
    assert project.files().keys() == before.keys()


def test_a_running_number_is_delivered_as_the_archive_chose(project):
    project.configure(portals=APE).add("Lfd. Nr.;Titel\n14;Mühle\n", "liste.csv")
    table = '\n[[spreadsheets]]\nfiles = "*.csv"\nnumber_separator = "/"\nfonds.reference = "B 2"'
    project.config.write_text(project.config.read_text("utf-8") + table, "utf-8")
    project.build()
    for tree in (*delivered(project).values(), *project.findbuecher()):
        assert tree.xpath("//e:c[not(e:c)]/e:did/e:unitid/text()", namespaces=NS) == ["B 2/14"]


def test_an_excluded_finding_aid_keeps_its_download_and_is_not_delivered(project):
    swiss(project, ddb={"exclude": ["F"]}).add(ead(fonds("G", ref="G")), "g.xml").build()
    assert list(delivered(project)) == ["CH-000001-5_g.xml"]
    assert b"countrycode=" in (project.site / "f/ead.xml").read_bytes()


@pytest.mark.parametrize(
    ("tables", "named"),
    [
        ({"archive": {"isil": None}}, "archive.isil"),
        ({"archive": {"isil": "ZDB-12"}}, "a country's code"),
        ({"site": {"base_url": None}}, "site.base_url"),
    ],
)
def test_a_missing_setting_is_named(project, tables, named):
    swiss(project).configure(portals=APE, **tables)
    (warning,) = [problem for problem in project.build().problems if problem.code == "portal-incomplete"]
    assert named in warning.message
    assert not delivered(project)
    with pytest.raises(publisher.SettingsError, match=named):
        project.deliver(portal="ape")


def test_the_package_holds_the_files_alone_and_names_what_has_gone(project):
    swiss(project).add(ead(fonds("G", ref="G")), "g.xml")
    first = project.deliver(portal="ape")
    assert (first.finding_aids, first.units, first.removed_ids) == (2, 6, ())
    assert zipfile.ZipFile(first.package).namelist() == list(delivered(project))
    project.build()
    assert first.package.is_file()

    (project.content / "g.xml").unlink()
    said = project.run("ape", "--jobs", "1", "--as-of", "2026-12-19")
    assert (said.returncode, "CH-000001-5_g" in said.stdout) == (0, True)
    assert [path.name for path in project.output.glob("ape/*.zip")] == ["CH-000001-5_2026-12-19.zip"]


def test_nothing_is_packed_from_a_faulty_or_altered_file(project):
    swiss(project).build()
    (path,) = project.output.glob("ape/*.xml")
    sound = path.read_text("utf-8")
    mill, bridge, _ = etree.parse(path).xpath("//e:c[@level='file']/@id", namespaces=NS)
    for old, new, fault in [
        ("Moulin", "Mühle", "changed after the build"),
        (bridge, mill, "F 2 Pont: the id .* more than once"),
        (f'<dao xlink:href="{BASE_URL}', '<dao xlink:href="', "F 1 Moulin: .* no web address"),
        ('countrycode="CH"', 'countrycode="QQ"', "no country"),
        ("</ead>", "", "damaged"),
    ]:
        path.write_text(sound.replace(old, new), "utf-8")
        with pytest.raises(publisher.InputError, match=fault):
            project.deliver(portal="ape")
    assert not list(project.output.glob("ape/*.zip"))


def test_packing_needs_the_setting_and_takes_no_day(project):
    with pytest.raises(publisher.SettingsError, match=r"portals\.ape = true"):
        project.deliver(portal="ape")
    with pytest.raises(publisher.SettingsError, match="since"):
        swiss(project).deliver(portal="ape", since=date(2026, 1, 1))
    with pytest.raises(publisher.SettingsError, match="ddb"):
        project.deliver(portal="other")


@pytest.mark.shared
def test_the_official_schema_is_applied_on_request(project):
    assert swiss(project).deliver(portal="ape", schemas=SHARED / "schemas/ape").package
    project.configure(portals=APE, archive=SWISS | {"isil": "SS-1"})  # younger than the schema's list
    with pytest.raises(publisher.InputError, match="official schema"):
        project.deliver(portal="ape", schemas=SHARED / "schemas/ape")


def descriptions(unit):
    yield unit.description
    for child in unit.children:
        yield from descriptions(child)


@pytest.mark.shared
@pytest.mark.parametrize("most_units", [30, pytest.param(inf, marks=pytest.mark.slow)])
def test_real_files_are_valid_and_read_back_the_same(project, monkeypatch, most_units):
    views, write, wording = {}, ApeWriter.write, wording_for("fr")

    def spy(writer):
        views[f"{writer._ids[0]}.xml"] = writer._placed.view.units
        return write(writer)

    monkeypatch.setattr(ApeWriter, "write", spy)
    project.configure(portals=APE, archive=SWISS, site={"language": "fr"})
    report = project.build(*(ARCHIVES / name for name, units in real_files() if units <= most_units))
    assert len(views) == len(delivered(project)) == report.finding_aids > 35
    assert project.deliver(portal="ape").finding_aids == report.finding_aids

    differences = []
    for name, tree in delivered(project).items():
        schema().assertValid(tree)
        (aid,), _ = read_file(project.output / "ape" / name, name)
        for unit, read in zip(views[name], descriptions(aid.root), strict=True):
            own = unit.description
            pieces = [piece for date in own.dates if date.of_records for piece in date_pieces(date, wording)]
            # `normal` cannot say that an end is open, so there the wording alone is compared.
            has_years = all(piece.normal and not piece.partial for piece in pieces)
            years = year_range if "dates" in unit.aggregated else year_ranges  # a derived span shows no gaps
            written = (
                " ".join(wording.title(unit).split()),
                own.call_number or own.reference,
                set(map(wording.labelled_date, pieces)),
                has_years and years(own.dates),
            )
            found = (
                " ".join(plain(read.title).split()),
                read.reference,
                {date.text for date in read.dates},
                has_years and years(read.dates),
            )
            if written != found:
                differences.append((name, written, found))
    assert not differences, "\n".join(map(str, differences))
