"""The right value for each way in which a page has been misleading, raw or doubled."""

import shutil
from pathlib import Path

import pytest

from publisher.describe.aggregation import aggregate
from publisher.describe.inheritance import inherit
from publisher.model.description import Container, Description, Level, Note, NoteKind
from publisher.model.references import reference_forms
from publisher.model.source import FindingAid, Unit
from publisher.model.text import paragraph
from publisher.readers.extents import read_extent
from publisher.readers.missing import mark_missing
from tests.support.project import temporary_project
from tests.support.published import Published, words

LIST = """Signatur;Titel;Laufzeit;Umfang;Provenienz
L 1;Rechnungen,;19120626;;Amt
L 2;kassiert;;;
L 3;Pläne 1899;7. VIII. 1899;3 Blatt;
L 4;Briefe;N/A;;
"""


@pytest.fixture(scope="module")
def site():
    with temporary_project() as project:
        shutil.copytree(Path(__file__).parent / "citation", project.content, dirs_exist_ok=True)
        project.add(LIST, "list.csv")
        with project.config.open("a") as settings:
            settings.write('\n[[spreadsheets]]\nfiles = "list.csv"\n')
        yield Published(project)


def rows(table):
    found = [[cell.strip() for cell in line.split(" ¦")] for line in table.strip().splitlines()]
    return [pytest.param(*row, id=" ".join(row[:3])) for row in found]


@pytest.mark.parametrize(("file", "unit", "label", "right"), rows("""
    recordgrp-is-fonds ¦ ¦ Verzeichnungsstufe ¦ Bestand
    recordgrp-is-fonds ¦ Moulins ¦ Verzeichnungsstufe ¦ Gliederung
    recordgrp-is-fonds ¦ Moulin du haut ¦ Verzeichnungsstufe ¦ Gliederung
    recordgrp-is-fonds ¦ Forges ¦ Verzeichnungsstufe ¦ Gliederung
    container-parent-is-component ¦ Letters ¦ Behältnis ¦ Box K-17, Folder 4
    normal-is-a-code ¦ Travel notes ¦ Orte ¦ Portugal
    logo-title-as-text ¦ ¦ Archiv ¦ Stadtarchiv Musterau
    said-twice ¦ ¦ Formalbeschreibung ¦
    said-twice ¦ ¦ Sprache ¦ Danish
    said-twice ¦ ¦ Provenienz ¦ Mühlenverein Musterau
    said-twice ¦ Plans ¦ Umfang ¦ 1 sleeve
    code-without-fonds ¦ To Otto Zwirn ¦ Signatur ¦ N 7, Series II
    ech-codes ¦ Offerten ¦ Signatur ¦ 2020/3 41.07/c
    ech-codes ¦ Offerte Zwirn ¦ Signatur ¦ 2020/3 41.07/c
    ech-codes ¦ Mühlensteg ¦ Signatur ¦ GA 4#2020/3#9
    ech-codes ¦ Mühlensteg ¦ Aktenzeichen ¦ 41.07
    ech-codes ¦ Mühlensteg ¦ Laufzeit ¦ 01.02.2011 – 06.05.2013; Eröffnung: 01.02.2011
    header-labels ¦ ¦ Bearbeitet von ¦ Otto Zwirn
    header-labels ¦ ¦ Erstellung der Datei ¦ Exported by ShelfMate on 2024-03-05 10:11:12.
    header-labels ¦ ¦ Datum der Verzeichnung ¦
    container-type-and-value ¦ Minutes ¦ Behältnis ¦ Binder 5
    container-type-and-value ¦ Interview ¦ Behältnis ¦ Box: Network drive
    raw-values ¦ Portraits ¦ Verzeichnungsstufe ¦
    raw-values ¦ Portraits ¦ Altsignatur ¦ IV 2
    raw-values ¦ Portraits ¦ Personen ¦ Zwirn, Otto
    raw-values ¦ Portraits ¦ Sachbegriffe ¦ Mills -- History -- Maps
    many-creators ¦ Blad 2 ¦ Provenienz ¦ Polderbestuur Musterveen; Zwirn, A.; Zwirn, B.; Zwirn, C.
    extent-restated ¦ ¦ Umfang ¦ 3 Linear Feet (7 cartons), darunter 12 wax cylinders (12 recordings of mill songs)
    xisadg-bare-quantity ¦ ¦ Umfang ¦ 14 Dateien
    other-box-note-inherited ¦ Letters ¦ Zugangsbestimmungen ¦
    other-box-note-inherited ¦ Diaries ¦ Zugangsbestimmungen ¦ Box 12 is closed until 2070.
    slip-opens-span ¦ ¦ Laufzeit ¦ 1860–1930 und weitere Daten
    kalliope-shape ¦ NL 1,2 ¦ Steuerfelder ¦
    kalliope-shape ¦ NL 1,2 ¦ Laufzeit ¦ 04.03.1925
    relatives-ead3 ¦ Annexe ¦ Signatur ¦ 12 J 4/IV
    relatives-ead3 ¦ Roue ¦ Behältnis ¦ Boîte 6, Chemise 3
    relatives-ead3 ¦ Liens ¦ Behältnis ¦ Map case: Tiroir du bas
    relatives-ead3 ¦ Liens ¦ Körperschaften ¦ Chemins de fer fédéraux
    relatives-ead3 ¦ Liens ¦ Sachbegriffe ¦ Moulins -- Vaud -- 1900-1950
    relatives-ead4 ¦ ¦ Umfang ¦ 7 albums
    relatives-ead4 ¦ ¦ Archivalienart ¦ postcards
    relatives-ead4 ¦ ¦ Laufzeit ¦ Spring 1912
    relatives-ead4 ¦ ¦ Bemerkung ¦ Bought at a fair.
    relatives-ead4 ¦ ¦ Orte ¦ Musterau
    relatives-ead4 ¦ ¦ Sachbegriffe ¦ Mills -- Views
    relatives-ead4 ¦ ¦ Scope ¦ Views of the mill.
    relatives-ead4 ¦ ¦ Sprache / Schrift ¦
    relatives-ead3 ¦ Roue ¦ Laufzeit ¦ 1890 (2 octobre-31 décembre)
    relatives-ead3 ¦ Liens ¦ Laufzeit ¦ 01.02.1967 – 02.04.1967; überwiegend 1967
    relatives-xisadg ¦ ¦ Abgebende Stelle ¦ Kanzlei Musterau 2020/4
    relatives-xisadg ¦ ¦ Umfang ¦ 1 Datei
    relatives-xisadg ¦ ¦ Laufzeit ¦ 14.12.2006 – 05.06.2007
    relatives-xisadg ¦ ¦ Sprache ¦ Englisch
    relatives-ead3 ¦ 12 J 9 ¦ Namen ¦ Zwirn (photographe)
    relatives-ead3 ¦ 12 J 9 ¦ Körperschaften ¦ Commune de Musterau. Conseil
    relatives-ead3 ¦ Annexe ¦ Laufzeit ¦ undated
    relatives-ead3 ¦ 12 J 9 ¦ Bestandsgeschichte ¦ Ancienne cote : album 23
    list.csv ¦ ¦ Umfang ¦
    list.csv ¦ L 1 ¦ Laufzeit ¦ 26.06.1912
    list.csv ¦ L 4 ¦ Laufzeit ¦
"""))  # fmt: skip  # noqa: E501
def test_a_field_has_the_right_value(site, file, unit, label, right):
    assert site.unit(file, unit).field(label) == right


@pytest.mark.parametrize(("file", "unit", "right"), rows("""
    container-parent-is-component ¦ Letters ¦ N 7, Box K-17, Folder 4, Letters.
    code-without-fonds ¦ Letters ¦ N 7, Series II, Letters.
    code-without-fonds ¦ obj4711 ¦ Nachlass Ida Quendel (N 7), obj4711, Box 9, Glass negatives.
    ech-codes ¦ Offerte Zwirn ¦ 2020/3 41.07/c, Offerte Zwirn.
    ech-codes ¦ Bauwesen ¦ 2020/3, 4, Bauwesen (2011–2013).
    citation-date-twice ¦ Mill accounts, 1911 ¦ N 7, Mill accounts, 1911.
    citation-date-twice ¦ Seed lists ¦ N 7, Seed lists (1921).
    citation-date-twice ¦ Sluice repairs, 1930-1934 ¦ N 7, Sluice repairs, 1930-1934.
    container-type-and-value ¦ Minutes ¦ N 7, Binder 5, Minutes.
    many-creators ¦ Blad 2 ¦ N 7 4B, Tekening van de sluis: Blad 2.
    relatives-ead3 ¦ Quittances du meunier. ¦ Papiers du moulin, Comptes, Quittances du meunier (1901).
    relatives-ead3 ¦ 12 J 9 ¦ Papiers du moulin, 12 J 9, Minutes, 1er juillet au 31 août 1902.
    relatives-ead3 ¦ 12 J 4 ¦ Papiers du moulin, 12 J 4, Journal 1901-1905 (1901).
    relatives-ead3 ¦ Écluse ¦ Papiers du moulin, Boîte 6, Chemise 2, Écluse.
"""))  # fmt: skip
def test_a_citation_names_archive_fonds_code_title_and_date_once(site, file, unit, right):
    assert site.unit(file, unit).page.xpath("string(//*[@data-citation])") == f"Testarchiv, {right}"


@pytest.mark.parametrize(("file", "unit", "path", "right"), rows("""
    container-parent-is-component ¦ Letters ¦ odd/p ¦ Box K-17, Folder 4
    normal-is-a-code ¦ Travel notes ¦ index/indexentry/geogname ¦ Portugal
    said-twice ¦ ¦ did/physdesc ¦ Plans Nombre de pièces: 44 Longueur: 2,50 m
    code-without-fonds ¦ To Otto Zwirn ¦ did/unitid ¦ N 7, Series II
    ech-codes ¦ Mühlensteg ¦ did/unitid ¦ GA 4#2020/3#9 | 41.07
"""))  # fmt: skip
def test_the_delivery_has_the_right_value(site, file, unit, path, right):
    assert " | ".join(site.unit(file, unit).delivered(path)) == right


def test_a_closed_unit_is_delivered_with_the_condition_that_it_inherits(site):
    said = site.unit("inherited-reason-not-delivered", "Diaries").delivered("accessrestrict/p")
    assert "Access only with the written permission of the Quendel family." in said


def test_a_list_of_contents_gives_the_date_once(site):
    listed = site.unit("citation-date-twice").page.xpath("//ol[@class='units']/li")
    assert [(row.findtext(".//a"), row.findtext("span[@class='when']")) for row in listed] == [
        ("Mill accounts, 1911", ""),
        ("Seed lists", "1921"),
        ("Sluice repairs, 1930-1934", ""),
    ]


def test_a_heading_stands_before_its_text_and_never_alone(site):
    assert words(site.unit("empty-nested-heading", "Plan du moulin").values("Notice")[0]) == (
        "Dessinateur : Otto Zwirn"
    )
    assert words(site.unit("nested-access-heads").values("Accès")[0]).endswith("Régime Consultation libre.")


def test_kalliope_has_a_line_break_and_a_name_once(site):
    assert site.unit("kalliope-shape").values("Bemerkung")[0].xpath("p/br")
    names = site.unit("kalliope-shape", "NL 1,2").values("Personen")[0].xpath(".//li")
    assert names[0].text_content() == "Muster, Erika (1880-1950) (Verfasser)"
    assert site.project.holding("Erfassungsdatum") == site.project.holding("2. Januar 2020") == []


def test_two_addresses_in_one_attribute_are_two_links(site):
    assert site.unit("relatives-ead3", "Liens").page.xpath(
        "//main//a[contains(@href, '.example/')]/@href"
    ) == [
        "https://a.example/1.pdf",
        "https://a.example/2.pdf",
        "https://b.example/x",
        "https://b.example/y?u=https://c.example",
    ]


def test_a_place_of_storage_stays_with_the_staff(site):
    assert site.project.holding("xqshelf") == []


def test_the_chart_says_how_many_units_it_counts_and_has_no_style_attribute(site):
    page = site.unit("decades-chart").page
    assert "gezählt sind 4 von 9 Einheiten" in page.xpath("string(//figcaption)")
    assert (page.xpath("//rect/@height")[-2:], page.xpath("//@style | //style")) == (["0", "34"], [])


def test_only_the_mistyped_year_gets_a_warning(site):
    warned = [problem.file for problem in site.report.problems if problem.code == "unreadable-date"]
    assert [Path(file).name for file in warned] == ["slip-opens-span.xml"]


def test_a_missing_unit_cannot_be_ordered_and_a_note_names_it(site):
    (note,) = [problem for problem in site.project.check().problems if problem.code == "missing-unit"]
    assert (note.severity, note.unit) == ("note", "N 7/1 Registre des baptêmes")
    assert site.unit("missing-but-orderable", "N 7/1").page.xpath("//@data-order") == []
    assert site.unit("list.csv").page.xpath("//@data-order") == ["L 1", "L 3", "L 4"]
    assert site.project.holding("récolement") == []


@pytest.mark.parametrize(("title", "remark", "is_missing"), rows("""
    entfällt ¦ ¦ yes
    [number not used] ¦ ¦ yes
    Ratsprotokolle (fehlt seit 1945) ¦ ¦ yes
    Catasto ¦ Mancante dal 1966 ¦ yes
    Ledger ¦ Missing as of June 2004. ¦ yes
    Ledger ¦ Missing pages 3-4 ¦
    Urkunde ¦ fehlt: Siegel ¦
    Urkunde (Siegel fehlt) ¦ ¦
    Vermisste Soldaten ¦ ¦
    Registre ¦ Manque la page 3 ¦
"""))  # fmt: skip
def test_a_unit_is_missing_only_if_that_is_said_of_all_of_it(title, remark, is_missing):
    unit = Unit(Description(title=(title,), notes=(Note(NoteKind.REMARK, paragraph(remark)),)))
    assert list(mark_missing(FindingAid(Unit(Description(), children=[unit])), "file")) == []
    assert unit.description.is_missing == bool(is_missing)


@pytest.mark.parametrize(("condition", "box", "is_inherited"), rows("""
    Boxes 3-5 and 12 are closed. ¦ Box 4 ¦ yes
    Boxes 3-5 and 12 are closed. ¦ Box 6 ¦
    Die Akten in Karton 12 sind bis 2070 gesperrt. ¦ Karton 2 ¦
    Box 12 is closed. ¦ Box 12a ¦ yes
    Box 12 is closed. ¦ Folder 2 ¦ yes
    Box 12 is closed. Ask before you come. ¦ Box 2 ¦ yes
    Box 12 is open, and all others are closed. ¦ Box 2 ¦ yes
    All but box 12 are closed. ¦ Box 2 ¦ yes
"""))  # fmt: skip
def test_a_condition_is_not_inherited_if_it_is_about_other_boxes_alone(condition, box, is_inherited):
    fonds = Description(notes=(Note(NoteKind.ACCESS, paragraph(condition)),))
    unit = Description(containers=(Container(*reversed(box.split())),))
    assert (inherit([fonds, unit], [-1, 0])[1].access == 0) == bool(is_inherited)


@pytest.mark.parametrize(
    ("extents", "count"),
    [
        (["3 Bl.", "4 Bl.", "", ""], 1),
        (["3 Bl.", "", ""], 0),
        (["3 Bde.", "1 Fasz.", "1 Bl.", "2 cm"], 0),
        (["3 Bde.", "1 Fasz.", "1 Bl."], 3),
    ],
)
def test_a_sum_that_tells_little_is_left_out(extents, count):
    units = [Description(), *(Description(extents=(read_extent(text),) if text else ()) for text in extents)]
    aggregate(units, [-1, *[0] * len(extents)])
    assert len(units[0].extents) == count


def test_a_takedown_still_knows_a_unit_by_the_codes_that_it_was_cited_by():
    file = Description("41.07", level=Level.FILE, call_number="GA 9")
    units = [Description("2020/3"), file, Description("c", level=Level.FILE), Description("1")]
    assert reference_forms(units, [-1, 0, 1, 2])[1:] == [
        ("GA 9", "2020/3 41.07"),
        ("2020/3 41.07/c", "c"),
        ("2020/3 41.07/c/1", "c/1"),
    ]
