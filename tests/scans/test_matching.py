"""Which unit a file in the scans folder belongs to. Each image is known by its width."""

import unicodedata

import pytest

from publisher import SettingsError
from tests.support.images import scan, widths_on
from tests.support.project import Project, codes
from tests.support.sources import ead, file, fonds, item, series, xisadg

MAGISTRAT = fonds(
    "Magistrat",
    series(
        "Protokolle",
        *(file(f"Akte {n}", ref=f"A 1/{n}") for n in (2, 23, 24, 25, 26, 27, 28, 29)),
        file("xqsecret", ref="A 1/30", internal=True),
        file("Gesperrt", ref="A 1/31", retention=999, years=(2000, 2001)),
        file("Eigene Akte", ref="A 1/31/2"),
        file("Mit Stücken", item("Stück 1", ref="A 1/32/1"), item("Stück 2", ref="A 1/32/2"), ref="A 1/32"),
        file(
            "Mit Gesperrtem",
            item("xqsecret", ref="A 1/33/2", internal=True),
            ref="A 1/33",
        ),
        ref="A 1.2",
    ),
    file("Hier", ref="Z 1"),
    file("Auch offen", ref="Z 2"),
    ref="A 1",
)
OTHERS = [
    ead(fonds("Bauamt", file("Zwölf drei", ref="A 12/3"), file("Dort", ref="Z-1"), ref="A 12")),
    ead(fonds("Geheim", file("xqsecret", ref="Z/2"), ref="G", internal=True)),
    ead(
        fonds(
            "Koch",
            file("Koch 1", ref="1"),
            file("Koch 192", ref="192"),
            file("Koch 7", ref="7"),
            ref="NL Koch",
        )
    ),
    xisadg(fonds("Mühlen", file("Mühle 4", ref="Mü: 4*"), ref="S 1")),
    ead(fonds("Altes Findbuch", file("Ohne Bild", ref="F 1/1"), ref="F 1")),
]
# A file, and the title of the unit that shows it or else what is said of it.
FILES = {
    "A 1_23.jpg": "Akte 23",
    "A 1_23/2.tif": "Akte 23",
    "A 1_23/10.PNG": "Akte 23",
    "A 1_23/Anlagen/1.jpg": "Akte 23",
    "A 1_23/S 1.jpg": "Akte 23",
    "A 12_3.jpeg": "Zwölf drei",
    "a1-0024.jpg": "Akte 24",
    "A 1_2.jpg": "Akte 2",
    "A 1.2.jpg": "Protokolle",
    "Lieferung 2024/A 1_25/001.jpg": "Akte 25",
    "A 1/A 1_26.jpg": "Akte 26",
    "A 1/27/001.jpg": "Akte 27",
    "A 1_32/001.jpg": "Mit Stücken",
    "A 1_32/A 1_32_2.jpg": "Stück 2",
    "A 1_33/001.jpg": "Mit Gesperrtem",
    "NL Koch 192.jpg": "Koch 192",
    "7.jpg": "Koch 7",
    "NL Koch/1.jpg": "Koch 1",
    unicodedata.normalize("NFD", "Mü_ 4_.jpg"): "Mühle 4",
    "F 1/Seite 1.jpg": "Altes Findbuch",
    "A 1_29.jpg": "",  # a smaller copy of the next
    "A 1_29.tif": "Akte 29",
    "A 123.jpg": "scan-unmatched",
    "A 1_28_001.jpg": "Akte 28",
    "A 1_28-002v.jpg": "Akte 28",
    "A 1_28 Bl. 3.jpg": "Akte 28",
    "A 1_28_IV.jpg": "Akte 28",
    "A 1_28 (5).jpg": "Akte 28",
    "A 1 Nr. 26 verso.jpg": "Akte 26",
    "A I_24_2.jpg": "Akte 24",
    "A XII No 3/1.jpg": "Zwölf drei",
    "NL Koch/192_001.jpg": "Koch 192",
    "A 1_32_001.jpg": "Stück 1",
    "A 1_32_1r.jpg": "Stück 1",
    "A 1_32_003.jpg": "Mit Stücken",
    "A 1_28_1_2.jpg": "scan-unmatched",
    "A 1_28a.jpg": "scan-unmatched",
    "A 1_97_001.jpg": "scan-unmatched",
    "A 1_30_001.jpg": "scan-closed",
    "A 1 Nr. 31r.jpg": "scan-closed",
    "A I_30.jpg": "scan-closed",
    "A 1_33_002.jpg": "scan-closed",
    "A 1_33_2_001.jpg": "scan-closed",
    "A 1_33_2v.jpg": "scan-closed",
    "A 1_33_II.jpg": "scan-closed",
    "A 1_33/2r.jpg": "scan-closed",
    "A 1_31_002.jpg": "scan-closed",  # its second page, and not the open A 1/31/2
    "A 1_25/Kopie von A 1_30.jpg": "scan-closed",
    "A 1_30 bis A 1_32/A 1_32_2.jpg": "Stück 2",
    "A 1_99/001.jpg": "scan-unmatched",
    "A 1_99/S 1.jpg": "scan-unmatched",
    "A 1/98.jpg": "scan-unmatched",
    "F 1/F 1_9.jpg": "scan-unmatched",
    "Z_1.jpg": "scan-ambiguous",
    "Z 2.jpg": "scan-closed",
    "A 1_23/A 1_28.jpg": "scan-ambiguous",
    "A 1_30/001.jpg": "scan-closed",
    "A 1_31.jpg": "scan-closed",
    "A 1_33/002.jpg": "scan-closed",
    "A 1_25/A 1_30.jpg": "scan-ambiguous",
}
WIDTHS = {name: 60 + number for number, name in enumerate(FILES)}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("scans")).configure(images={"folder": "scans"})
    for number, text in enumerate([ead(MAGISTRAT), *OTHERS]):
        project.add(text, f"{number}.xml")
    for number, name in enumerate(FILES):
        kind = {"tif": "TIFF", "PNG": "PNG"}.get(name[-3:], "JPEG")
        project.add(scan(number, kind), f"scans/{name}")
    project.report = project.build()
    return project


def test_each_unit_shows_its_scans_and_no_others(built):
    shown = {title: set(widths_on(built, url)) for title, url in built.urls().items()}
    assert shown == {title: {WIDTHS[name] for name in FILES if FILES[name] == title} for title in shown}
    assert len(list(built.site.rglob("*.web.jpg"))) == sum(map(len, shown.values())) == 34


def test_pages_are_in_natural_order(built):
    assert widths_on(built, built.urls()["Akte 23"]) == [60, 61, 62, 63, 64]


def test_no_master_and_no_name_of_a_file_reaches_the_site(built):
    names = [path.name for path in built.site.glob("*/media/*")]
    assert all(name.endswith((".web.jpg", ".preview.jpg")) for name in names)
    assert not built.holding("Anlagen") + built.holding("xqsecret")


def test_check_names_what_is_left_out_and_a_folder_only_once(built):
    problems = [problem for problem in built.check().problems if problem.code.startswith("scan-")]
    folders = {"A 1_99/001.jpg": "A 1_99", "A 1_99/S 1.jpg": "A 1_99", "A 1_30/001.jpg": "A 1_30"}
    expected = {(folders.get(name, name), said) for name, said in FILES.items() if said.startswith("scan-")}
    found = [(problem.file.removeprefix("content/scans/"), problem.code) for problem in problems]
    assert sorted(found) == sorted(
        expected | {(name, "scan-above-closed") for name in ("A 1_33", "A 1.2.jpg")}
    )
    ambiguous = next(problem for problem in problems if problem.file.endswith("Z_1.jpg"))
    assert ambiguous.message.endswith("Z 1 (content/0.xml), Z-1 (content/1.xml)")


@pytest.mark.parametrize(
    ("name", "code"), [("A 1_28a.jpg", "A 1/28"), ("A 1_28_1_2.jpg", "A 1/28"), ("A 123.jpg", "A 1")]
)
def test_the_nearest_unit_is_suggested(built, name, code):
    (problem,) = [problem for problem in built.report.problems if problem.file == f"content/scans/{name}"]
    assert f"The nearest is {code}" in problem.message


def test_the_reading_room_has_the_scans_of_closed_units(built):
    built.build_staff()
    pages = built.staff_site.glob("a-1/*.html")
    shown = {width for page in pages for width in widths_on(built, page)}
    assert {WIDTHS["A 1_30/001.jpg"], WIDTHS["A 1_31.jpg"], WIDTHS["A 1_23.jpg"]} <= shown
    assert not list(built.staff_site.rglob("manifest.json"))


@pytest.fixture
def small(project):
    tree = fonds("F", file("Akte", ref="A 1/1"), ref="A 1")
    return project.configure(images={"folder": "scans"}).add(ead(tree)).add(scan(), "scans/A 1_1/1.jpg")


def widths(project):
    return widths_on(project, project.urls()["Akte"])


def test_a_scan_that_the_source_links_too_is_shown_once_in_its_place(small):
    linked = '<dao href="scans/A 1_1/2.jpg" title="Siegel"/><dao href="scans/Deckel.jpg"/>'
    small.add(ead(fonds("F", file("Akte", ref="A 1/1", extra=linked), ref="A 1")))
    for shade, name in enumerate(("A 1_1/2.jpg", "A 1_1/3.jpg", "Deckel.jpg"), 1):
        small.add(scan(shade), f"scans/{name}")
    assert codes(small.build()) == []
    assert widths(small) == [63, 60, 61, 62]
    assert "Siegel" in small.page_of("Akte").get_element_by_id("page-3").text_content()


def test_an_open_file_gets_its_scans_from_the_folder_of_its_restricted_fonds(small):
    units = [file("Akte", ref="A 1/1", open="public"), file("Zu", ref="A 1/2")]
    small.add(xisadg(fonds("F", *units, ref="A 1", retention=999, years=(2000, 2001))))
    small.add(scan(1), "scans/A 1/A 1_1.jpg").add(scan(2), "scans/A 1/A 1_2.jpg").build()
    assert sorted(widths(small)) == [60, 61]
    assert len(list(small.site.rglob("*.web.jpg"))) == 2


def test_what_is_named_pdf_and_has_no_pages_is_offered_as_a_file(small):
    assert codes(small.add("xqshown", "scans/A 1_1.pdf").build()) == ["broken-pdf"]
    (name,) = small.page_of("Akte").xpath("//figcaption/a/@href")
    assert small.holding("xqshown") == [f"site/a-1/{name}"]


def test_hidden_objects_include_the_scans(small):
    small.configure(images={"folder": "scans"}, access={"hidden_fields": ["objects"]}).build()
    assert not list(small.site.rglob("*.jpg"))


def test_a_build_of_one_named_file_has_its_scans_and_notices_a_new_one(small):
    small.build(small.content / "aid.xml")
    small.add(scan(1), "scans/A 1_1/2.jpg").build(small.content / "aid.xml")
    assert widths(small) == [60, 61]


def test_a_holding_that_only_the_tektonik_describes_gets_scans(small):
    holdings = '<c level="file" id="a"><did><unitid>A 1</unitid><unittitle>F</unittitle></did></c>'
    holdings += '<c level="file" id="b"><did><unitid>B 5</unitid><unittitle>Allein</unittitle></did></c>'
    tektonik = (
        '<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>t</eadid></eadheader>'
        f'<archdesc level="collection" type="Tektonik"><did/><dsc><c level="collection" id="top">'
        f"<did><unittitle>Archiv</unittitle></did>{holdings}</c></dsc></archdesc></ead>"
    )
    small.add(tektonik, "tektonik.xml").add(scan(5), "scans/B 5.jpg").add(scan(1), "scans/A 1.jpg").build()
    assert widths_on(small, small.urls()["Allein"]) == [65]
    assert widths_on(small, "a-1/index.html") == [61]


def test_a_missing_folder_and_a_link_that_leads_out_are_reported(small):
    (small.root / "outside.jpg").write_bytes(scan(9))
    (small.content / "scans" / "A 1_1.jpg").symlink_to(small.root / "outside.jpg")
    assert codes(small.build()) == ["scan-outside"]
    assert widths(small) == [60]
    assert codes(small.configure(images={"folder": "scnas"}).build()) == ["no-scans-folder"]


@pytest.mark.parametrize("folder", ["../scans", "/scans", "C:\\Scans", "a\\..\\.."])
def test_the_folder_must_lie_within_content(small, folder):
    with pytest.raises(SettingsError, match="within content/"):
        small.configure(images={"folder": folder}).build()
