import re
import shutil

import pytest
from lxml import etree

from tests.support.project import ARCHIVES, BASE_URL, NS, Project, codes, independent_check
from tests.support.sources import ead, file, fonds, item, series, tektonik

NOTHING_HELD = {"questions": "list"}  # these tests are about fields, and some notes raise a question

versions = pytest.mark.parametrize("version", ["1.1", "1.2"])


def outline(tree):
    return [
        (unit.get("level"), unit.findtext("e:did/e:unittitle", namespaces=NS))
        for unit in tree.iterfind(".//e:c", NS)
    ]


def facts(tree):
    """Every field of every unit, as id, element, attributes and text."""
    found = set()
    for element in tree.find("e:archdesc", NS).iter(etree.Element):
        name = etree.QName(element).localname
        unit = next(
            (above.get("id") for above in (element, *element.iterancestors()) if above.tag.endswith("}c")), ""
        )
        given = dict(element.attrib)
        text = " ".join((element.text or "").split())
        if any(above.tag.endswith("}otherfindaid") for above in element.iterancestors()):
            given, text = {"role": given[f"{{{NS['x']}}}role"]}, ""  # it now leads to our page
        found.add((unit, name, frozenset(given.items()), text))
    return found


@pytest.mark.shared
@versions
def test_the_official_maximum_examples_come_out_with_every_field_and_id(project, version):
    for kind in ("Findbuch", "Tektonik"):
        text = (ARCHIVES / "ddb" / f"EAD_DDB_{kind}_max{'_1.2' * (version == '1.2')}.xml").read_text("utf-8")
        text = re.sub(
            r'(href|url)="(?!http)([^"]*)"',
            lambda m: f'{m[1]}="https://example.org/{re.sub("[^A-Za-z]", "", m[2])}"',
            text,
        )
        # The examples leave the ids of the archive, and in 1.1 of the holding, as unrelated placeholders.
        project.add(
            text.replace("Identifier_des_Bestands", "Identifier_des_Findbuchs").replace(
                "Identifier_des_Archivs", "DE-ISIL"
            ),
            f"{kind}.xml",
        )
    archive = {
        "name": "Name des Archivs",
        "isil": "DE-ISIL",
        "type": "Staatliche Archive",
        "state": "Baden-Württemberg",
        "url": "https://example.org/LinkzurWebsitedesArchivs",
        "address": ["Adresse des Archivs + Email"],
        "email": None,
    }
    ddb_settings = {"version": version, "metadata_licence": None}
    project.configure(archive=archive, ddb=ddb_settings, access=NOTHING_HELD).build()
    for kind, exported in (("Findbuch", project.findbuecher()[0]), ("Tektonik", project.tektonik())):
        assert facts(etree.parse(project.content / f"{kind}.xml")) - facts(exported) == set()
    independent_check("check-delivery", project.output / "ddb", "--version", version)


def assert_exports_again_unchanged(project, tmp_path, version):
    again = Project(tmp_path / "again").configure(ddb={"version": version}, access=NOTHING_HELD)
    shutil.copytree(project.output / "ddb", again.content, dirs_exist_ok=True)
    again.build()
    first, second = (
        {n: d.decode().splitlines() for n, d in p.files().items() if n.startswith("ddb/")}
        for p in (project, again)
    )
    assert first.keys() == second.keys()
    for name in first:
        assert first[name] == second[name]


@pytest.mark.shared
@pytest.mark.parametrize(
    ("version", "size"),
    [
        ("1.2", 50_000),
        *(pytest.param(version, 160_000, marks=pytest.mark.slow) for version in ("1.1", "1.2")),
    ],
)
def test_reading_our_export_of_real_files_and_exporting_it_changes_nothing(project, tmp_path, version, size):
    small = [path for path in sorted(ARCHIVES.glob("*/*.xml")) if path.stat().st_size < size]
    project.configure(ddb={"version": version}).build(*small)
    assert_exports_again_unchanged(project, tmp_path, version)


@versions
def test_reading_our_export_of_folders_and_exporting_it_changes_nothing(project, tmp_path, version):
    tree = fonds(
        "F",
        series(
            "S",
            file("A", item("X"), retention=30, years=(2020, 2020), extent="2 Bl."),
            file("B", scan="s.png"),
        ),
    )
    project.add(ead(tree), "Group/a.xml").add("image", "s.png").add("# Group\n\n- *text*", "Group/index.md")
    project.configure(ddb={"version": version}).build()
    assert_exports_again_unchanged(project, tmp_path, version)


def test_levels_nest_as_the_profile_demands(project):
    project.add(
        ead(fonds("F", fonds("Sub", series("S", item("Loose"), file("A", series("Odd", file("Deep")))))))
    ).build()
    assert outline(project.findbuecher()[0]) == [
        ("collection", "F"),
        ("class", "Sub"),
        ("series", "S"),
        ("file", "Loose"),
        ("file", "A"),
        ("item", "Odd"),
        ("item", "Deep"),
    ]


@pytest.mark.parametrize(
    ("extra", "query", "expected"),
    [
        ("<physdesc><genreform>Fotografien</genreform></physdesc>", "e:did//e:genreform/@normal", ["Bilder"]),
        (
            "<physdesc><genreform>Kuchenform</genreform></physdesc>",
            "e:did//e:genreform[not(@normal)]/text()",
            ["Kuchenform"],
        ),
        (
            '<langmaterial><language langcode="deu"/><language '
            'langcode="gsw">Mundart</language></langmaterial>',
            ".//@langcode",
            ["ger"],
        ),
        (
            '<controlaccess><persname authfilenumber="https://d-nb.info/gnd/118540238">G</persname>'
            "</controlaccess>",
            ".//e:persname/@*",
            ["GND", "118540238"],
        ),
        ("<unitdate>1900-1910</unitdate>", ".//@normal", ["1900-01-01/1910-12-31"]),
        ("<unitdate>nach 1900</unitdate>", "e:did/e:unitdate[not(@normal)]/text()", ["nach 1900"]),
        (
            "<appraisal><p>a</p><list><item>b</item></list></appraisal>",
            "e:odd/*/text()",
            ["Bewertung und Kassation", "a", "– b"],
        ),
        (
            '<odd><p><extref href="https://example.org/x">Link</extref></p></odd>',
            "e:odd/e:p/text()",
            ["Link (https://example.org/x)"],
        ),
        (
            '<daogrp><daoloc role="image" href="https://example.org/a"/><daoloc role="external_viewer" '
            'href="https://example.org/b"/></daogrp>',
            ".//e:daoloc/@x:role",
            ["image_full", "externer_viewer"],
        ),
        ('<dao href="https://example.org/a.mp3"/>', "e:daogrp//e:genreform/text()", ["AUDIO"]),
        ("", "e:otherfindaid/e:extref/@x:href", [f"{BASE_URL}f/a.html"]),
    ],
)
def test_values_are_mapped_and_what_does_not_fit_stays_text(project, extra, query, expected):
    project.configure(site={"language": "fr"}).add(ead(fonds("F", file("A", id="a", extra=extra)))).build()
    assert project.findbuecher()[0].find(".//e:c[@level='file']", NS).xpath(query, namespaces=NS) == expected


def test_a_restriction_is_put_in_german_words(project):
    project.configure(site={"language": "en"}).add(
        ead(fonds("F", file("A", retention=30, years=(2020, 2020))))
    ).build()
    assert (
        project.findbuecher()[0].findtext(".//e:c[@level='file']/e:accessrestrict/e:p", namespaces=NS)
        == "Gesperrt bis 31. Dezember 2050"
    )


def test_a_licence_is_never_assumed(project):
    report = project.configure(ddb={"metadata_licence": None}).add(ead(fonds("F"))).deliver()
    assert not project.holding("creativecommons")
    assert set(codes(report)) == {"no-licence", "placeholder"}


def test_the_tektonik_follows_the_folders(project):
    project.add(ead(fonds("F")), "1 Stadt/Rat/f.xml").add(ead(fonds("G")), "g.xml").add(
        "# Stadtverwaltung", "1 Stadt/index.md"
    ).build()
    assert outline(project.tektonik())[1:] == [
        ("class", "Stadtverwaltung"),
        ("class", "Rat"),
        ("file", "F"),
        ("file", "G"),
    ]


def test_a_supplied_tektonik_keeps_its_holdings_and_gains_the_omitted(project):
    project.add(
        tektonik(fonds("T", series("S", file("Listed", ref="B 1"), file("No finding aid", id="none")))),
        "t.xml",
    )
    report = (
        project.add(ead(fonds("F", ref="B1")), "ignored/f.xml").add(ead(fonds("Omitted")), "o.xml").build()
    )
    assert outline(project.tektonik())[1:] == [
        ("series", "S"),
        ("file", "Listed"),
        ("file", "No finding aid"),
        ("file", "Omitted"),
    ]
    assert project.tektonik().xpath("//e:c[@level='file']/@id", namespaces=NS) == [
        "DE-Mus1_b1",
        "none",
        "DE-Mus1_omitted",
    ]
    assert codes(report) == ["not-in-tektonik"]
    assert project.page_of("Listed").xpath("//a[contains(@class, 'primary')]/@href") == ["../b1/index.html"]
