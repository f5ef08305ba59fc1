"""The real files: each builds alone, all build together, and nothing of them is lost."""

import re
import unicodedata
from html.entities import html5
from math import inf

import pytest
from lxml import etree

from publisher.access.gate import Gate
from publisher.model.text import plain
from publisher.readers import read_file
from publisher.settings.access import AccessSettings
from tests.support.project import ARCHIVES, NS, TODAY, Project, codes, independent_check, real_files

pytestmark = pytest.mark.shared

UNITS = re.compile(r"c|c\d\d|archivalDescription|ordnungssystemposition|dossier|mappe|dokument")
# What the staff view leaves out, or shows in other words, on purpose.
NOT_DESCRIPTIVE = {
    "inhaltsverzeichnis": "checksums and the package's own files; each unit shows the paths of its files",
    "dateiRef": "an id, shown as the path of the file that it stands for",
    "descriptionLevel": "a controlled value, shown in the site's language",
    "physTech": "in xIsadg a controlled value, shown in the site's language",
    "erscheinungsform": "a controlled value, shown in the site's language",
    "scope": "a controlled value, shown in the site's language",
    "ca": "a controlled value, shown as 'ca.'",
}
# Markup written as text, prefixes and words of controlled values, and the time of day in a date.
MARKUP = re.compile(
    r"\[/?scope:block[^\]]*\]|<[lb][br] ?/?>|&[lg]t;|^BILD$|^TEXT$"
    r"|^other:|^unknown$|^keine Angabe$|(?<=\d)T[\d:.]+$"
)


def units_in(name):
    """The units of a source, read with none of our code: the elements of each, in document order."""
    data = (ARCHIVES / name).read_bytes()
    data = re.sub(rb"&(rcaron);", lambda entity: b"&#%d;" % ord(html5[entity[1].decode() + ";"]), data)
    root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
    root = next(root.iter("{*}ead", "{*}archivalDescription", "{*}paket"))
    units = []

    def visit(element, texts):
        tag = etree.QName(element).localname
        if element is root or UNITS.fullmatch(tag):
            units.append(texts := [])
        if tag not in NOT_DESCRIPTIVE:
            texts += [element.text, *(child.tail for child in element)]
            texts += [element.get("value")] * (tag == "property")
            for child in element.iterchildren(etree.Element):
                visit(child, texts)

    visit(root, [])
    return units


def words(text):
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text).lower())


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (units > 25))
        for name, units in real_files("ead", "ddb", "xisadg", "ech0160")
    ],
)
def test_every_word_of_a_unit_is_on_its_page_in_the_staff_view(project, name):
    project.build_staff(ARCHIVES / name)
    pages = staff_pages(project)
    units = units_in(name)
    if len(units) == len(pages) + 1:  # the fonds is described twice, and has one page
        units[:2] = [units[0] + units[1]]
    missing = []
    for texts, page in zip(units, pages, strict=True):
        (main,) = etree.HTML(page.read_text("utf-8")).iter("main")
        for others in main.xpath(".//li[@data-state] | .//nav[@class='siblings']"):
            others.clear()
        shown = " ".join(words("".join(main.itertext())))
        missing += [
            (page.name, word)
            for text in filter(None, texts)
            for word in words(MARKUP.sub(" ", text.strip()))
            if word not in shown
        ]
    assert missing[:10] == []


def staff_pages(project):
    """In document order, found as a reader finds them: from list to list."""
    folders = [path.parent for path in project.staff_site.glob("*/print.html")] or [
        project.staff_site / "holdings"
    ]

    def walk(page):
        yield page
        number = 1
        while (listing := page if number == 1 else page.with_suffix(f".{number}.html")).exists():
            for link in etree.HTML(listing.read_bytes()).xpath("//main//span[@class='name']/a[1]/@href"):
                yield from walk(page.parent / link)
            number += 1

    return list(walk(folders[0] / "index.html"))


@pytest.mark.parametrize(
    ("name", "units"),
    [pytest.param(name, units, marks=[pytest.mark.slow] * (units > 25)) for name, units in real_files()],
)
def test_a_file_builds_alone_with_all_its_units(project, name, units):
    report = project.build(ARCHIVES / name)
    independent_check("check-site", project.site)
    if units:
        is_merged = (
            name.startswith(("ddb/", "ead2002/DE-1958", "ead2002/SHORTENED")) and "Koch_Foto" not in name
        )
        assert report.pages + report.withheld == units - is_merged
    is_explained = "all-withheld" in codes(report, "note") or any(own.is_holding for own in report.questions)
    assert is_explained if report.pages == 0 else "all-withheld" not in codes(report, "note")
    if report.finding_aids:
        assert f" {report.pages} units, 0 problems" in independent_check(
            "check-delivery", project.output / "ddb"
        )


@pytest.mark.parametrize("version", ["1.2", pytest.param("1.1", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("most_units", "at_least"), [(20, 35), pytest.param(inf, 90, marks=pytest.mark.slow)]
)
def test_the_files_build_together(tmp_path, version, most_units, at_least):
    project = Project(tmp_path).configure(ddb={"version": version}, access={"questions": "list"})
    report = project.build(*(ARCHIVES / name for name, units in real_files() if units <= most_units))
    assert report.finding_aids > at_least
    independent_check("check-delivery", project.output / "ddb", "--version", version)
    assert project.deliver().finding_aids == report.finding_aids
    if version == "1.2":
        independent_check("check-site", project.site)


def test_three_formats_build_together_and_can_be_searched(project):
    names = (
        "ead2002/DE-1958_B_153.xml",
        "ddb/EAD_Export_NL_KOch_DDB_EAD.xml",
        "xisadg/v3-gever-3-mappen.xml",
    )
    assert project.build(*(ARCHIVES / name for name in names)).pages == 716 + 403 + 34
    assert sorted(len(tree.findall(".//e:c", NS)) for tree in project.findbuecher()) == [34, 403, 716]
    hits = project.search("Volksschulgesetz").hits
    assert hits
    assert all("Volksschulgesetz" in (project.site / hit.url).read_text("utf-8") for hit in hits)


def outline(name):
    """Each unit as its path of titles beneath the fonds, its level, its dates and its decision."""
    (aid,), _ = read_file(ARCHIVES / name, name)
    gate = Gate(aid, AccessSettings(), TODAY)
    rows = []
    for parent, unit, decision in zip(gate.parents, gate.units, gate.decisions, strict=True):
        own = unit.description
        path = (*rows[parent][0], plain(own.title)) if parent >= 0 else ()
        rows.append((path, own.level, sorted((date.start, date.end) for date in own.dates), decision.state))
    return plain(aid.root.description.title), rows


@pytest.mark.parametrize(
    "name",
    ["files-mit-mappen", "gever-3-mappen", "stazh-2017-51", "vollstaendig-gever", "vorgang-aktivitaet"],
)
def test_a_package_and_its_conversion_by_kost_agree(name):
    (title, ours), (converted_title, converted) = (
        outline(f"ech0160/{name}.xml"),
        outline(f"xisadg/v3-{name}.xml"),
    )
    # The converter's first fault: it calls the fonds after the file that it was given, not after its creator.
    assert converted_title == name != title
    if name == "gever-3-mappen":
        # Its second: it moves the folders (`mappe`) of a file behind the file's documents.
        assert ours != converted
        ours, converted = sorted(ours), sorted(converted)
    assert ours == converted
