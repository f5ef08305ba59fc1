"""The right value for each way in which a description has come out false."""

import shutil
from itertools import takewhile
from pathlib import Path

import pytest

from publisher.dates import read_date
from tests.support.project import NS, independent_check, temporary_project
from tests.support.published import Published, words

FAULTS = Path(__file__).parent / "faults"
ACCESS, REPRODUCTION = "Conditions governing access", "Conditions governing reproduction"


@pytest.fixture(scope="module")
def site():
    with temporary_project() as project:
        for path in FAULTS.glob("*.xml"):
            shutil.copy(path, project.content)
        yield Published(project.configure(site={"language": "en"}))


def rows(table):
    found = [[cell.strip() for cell in line.split(" ¦")] for line in table.strip().splitlines()]
    return [pytest.param(*row, id=" ".join(row[:3])) for row in found]


@pytest.mark.parametrize(("file", "code", "label", "right"), rows("""
    archref-runs-together ¦ a ¦ Related units of description ¦ MS 12, Diaries, Box 3, Folder 4
    archref-runs-together ¦ a ¦ Publications ¦ Quendel, Ida, Mills, Bern, 1901
    arrangement ¦ N.1 ¦ System of arrangement ¦ Nach Sitzungsdatum geordnet
    arrangement ¦ N.2 ¦ System of arrangement ¦ chronologisch/alphabetisch
    calendar-opens-retention ¦ a ¦ Dates ¦ 1440 (Islamic calendar)
    container-parent ¦ b ¦ Container ¦ Box 4, Folder 2
    container-parent ¦ d ¦ Container ¦ Box 1, Folder 3; Box 7, Folder 12
    date-certainty-lost ¦ a ¦ Dates ¦ c. 1950
    date-gap ¦ ¦ Dates ¦ 1900–1905; 1990–1995
    date-label-lost ¦ a ¦ Dates ¦ 1901; Digitized: 2019
    date-label-lost ¦ s ¦ Dates ¦ 1901
    date-twice-ead3 ¦ a ¦ Dates ¦ 1901-1905
    derived-span ¦ D ¦ Dates ¦ 1940–
    derived-span ¦ E ¦ Dates ¦ before 1850–1900
    derived-span ¦ F ¦ Dates ¦ 1900–1910 and other dates
    derived-span ¦ G ¦ Dates ¦ after 1961
    donor-replaces-creator ¦ a ¦ Creator ¦ Quendel, Ida
    donor-replaces-creator ¦ s ¦ Immediate source of acquisition ¦ Spender, Eva (donor)
    ech-periods ¦ Bau ¦ Dates ¦ 1920–1930
    era-bce ¦ a ¦ Dates ¦ 300-200 BCE
    extent-gauge-and-plural ¦ s ¦ Extent ¦ at least 3 Bände
    extent-part-added-to-whole ¦ s ¦ Extent ¦ 10 boxes
    extent-part-added-to-whole ¦ a ¦ Extent ¦ 10 boxes, including 2 boxes
    extent-partial-sum ¦ s ¦ Extent ¦
    extent-partial ¦ A ¦ Extent ¦
    extent-partial ¦ B ¦ Extent ¦
    glue-escape ¦ ¦ Repository ¦ Musteruniversität, Sondersammlungen
    glue-escape ¦ K 1 ¦ Conditions governing access ¦ Frei einsehbar
    glue-escape ¦ K 2 ¦ Further information ¦ Export 3. Mai 2001 4. Mai 2002
    glue-escape ¦ K 3 ¦ Container ¦ Box 5 (Audio)
    glue-escape ¦ K 3 ¦ Gebäude ¦ Zehntscheune
    half-open-date-collapses ¦ s ¦ Dates ¦ 1900–after 1950
    half-open-date-collapses ¦ t ¦ Dates ¦ before 1850–1910
    header-subtitle-revisions ¦ ¦ About this finding aid ¦ Letters of a miller | Mill Trust
    header-subtitle-revisions ¦ ¦ Compiled by ¦ Ida Quendel
    legalstatus-hides-closure ¦ a ¦ Conditions governing access ¦ Closed until 2060.
    legalstatus-hides-closure ¦ a ¦ Legal status ¦ Public records
    mets-order ¦ MKeins ¦ Reference code ¦ MArchG9.1
    physdesc-glue ¦ P 1 ¦ Physical description ¦ 1 Blatt, Handzeichnung
    physdesc-glue ¦ P 2 ¦ Physical description ¦ Band 12 Seiten
    physdesc-label-unit-lost ¦ a ¦ Running time ¦ 12 min
    physdesc-label-unit-lost ¦ a ¦ Dimensions ¦ 30 x 40 cm
    quantity-medium ¦ M.1 ¦ Extent ¦ 3 Schachteln
    quantity-medium ¦ M.1 ¦ Physical description ¦
    quantity-medium ¦ ¦ Extent ¦ 3 Schachteln; 200 Fotos
    relator-codes ¦ a ¦ Persons ¦ Quendel, Ida (engraver)
    relator-codes ¦ a ¦ Creator ¦ Zwirn, Otto (collector)
    unitid-extptr ¦ Ratsbuch ¦ Reference code ¦ 7 Z 4
    userestrict-not-inherited ¦ a ¦ Conditions governing reproduction ¦ No copies may be made.
    xfdu-rep ¦ ArchG9.1 ¦ Creator ¦ MKcreator
    xfdu-rep ¦ ArchG9.1 ¦ Dates ¦ 2005-02-08
    xisadg-values ¦ O.1 ¦ Record type ¦ structured data
    xisadg-values ¦ O.1 ¦ Enthält nur ¦ Listen
    xisadg-values ¦ O.1 ¦ Administrative or biographical history ¦ Amt ca. 1850–
    xisadg-values ¦ O.2 ¦ Dates ¦ 1900–c. 1950
    xisadg-values ¦ O.3.1 ¦ Dates ¦ 1920–1930
    xisadg-values ¦ O.3.1 ¦ Aktenzeichen ¦ AZ-77
    xisadg-values ¦ O.3.1 ¦ Conditions governing reproduction ¦ Nur mit Erlaubnis
"""))  # fmt: skip
def test_on_the_page(site, file, code, label, right):
    assert site.unit(file, code).field(label) == right


@pytest.mark.parametrize(("file", "code", "path", "right"), rows("""
    archref-runs-together ¦ a ¦ odd/p ¦ MS 12, Diaries, Box 3, Folder 4 + Quendel, Ida, Mills, Bern, 1901
    arrangement ¦ N.1 ¦ odd/p ¦ Nach Sitzungsdatum geordnet
    arrangement ¦ N.2 ¦ odd/p ¦ chronologisch/alphabetisch
    calendar-opens-retention ¦ a ¦ did/unitdate/@normal ¦
    container-parent ¦ b ¦ odd/p ¦ Box 4, Folder 2
    daoloc-titles-lost ¦ a ¦ daogrp/daodesc/list/item/name ¦ Part one + Part two
    date-label-lost ¦ a ¦ did/unitdate/@normal ¦ 1901-01-01/1901-12-31
    date-label-lost ¦ a ¦ odd ¦ Digitized 2019
    date-twice-ead3 ¦ a ¦ did/unitdate ¦ 1901-1905
    date-wordings ¦ H 1 ¦ did/unitdate/@normal ¦ 1922-01-01/1931-12-31
    derived-span ¦ D ¦ did/unitdate/@normal ¦
    derived-span ¦ F ¦ did/unitdate/@normal ¦
    derived-span ¦ G ¦ did/unitdate ¦ nach 1961
    empty-abstract ¦ C 1 ¦ did/abstract ¦
    era-bce ¦ a ¦ did/unitdate ¦ 300-200 v. Chr.
    era-bce ¦ a ¦ did/unitdate/@normal ¦
    extent-part-added-to-whole ¦ s ¦ did/physdesc/extent ¦ 10 boxes
    extent-partial-sum ¦ s ¦ did/physdesc/extent ¦
    extent-partial-sum ¦ ¦ did/physdesc/extent ¦
    extent-partial ¦ A ¦ did/physdesc/extent ¦
    extent-partial ¦ B ¦ did/physdesc/extent ¦
    half-open-date-collapses ¦ t ¦ did/unitdate/@normal ¦ 1850-01-01/1910-12-31
    half-open-date-collapses ¦ d ¦ did/unitdate ¦ 1950-1960 + 1975-
    list-numeration ¦ a ¦ odd/p ¦ See part B. A. Letters B. Diaries
    name-normal-ignored ¦ a ¦ index/indexentry/persname ¦ Zwirn, Otto
    object-roles ¦ J 1 ¦ daogrp/daoloc/@x:role ¦ externer_viewer + image_full
    object-roles ¦ J 1 ¦ daogrp/daodesc/list/item/genreform ¦ BILD
    object-roles ¦ J 2 ¦ daogrp/daoloc/@x:href ¦ https://media.example.org/2.jpg
    placeholder-code ¦ Flurkarte ¦ did/unitid[@type] ¦ 812
    record-type ¦ I 1 ¦ did/physdesc/genreform/@normal ¦ Audio-Visuelle Medien
    record-type ¦ I 2 ¦ did/physdesc/genreform/@normal ¦ Audio-Visuelle Medien
    record-type ¦ I 3 ¦ did/physdesc/genreform/@normal ¦ Akten
    record-type ¦ I 4 ¦ did/physdesc/genreform/@normal ¦ Akten
    record-type ¦ I 5 ¦ did/physdesc/genreform/@normal ¦
    thumbnails-doubled ¦ a ¦ daogrp/daoloc/@x:href ¦ https://example.org/f1.jpg + https://example.org/f2.jpg
    thumbnails-doubled ¦ a ¦ daogrp/daoloc/@x:role ¦ image_full + image_full
    unitid-ark-lost ¦ a ¦ did/unitid[@type] ¦ https://example.org/ark:/99999/x1
    xisadg-values ¦ O.1 ¦ did/physdesc/genreform ¦ strukturierte Daten
"""))  # fmt: skip
def test_in_the_delivery(site, file, code, path, right):
    assert " + ".join(site.unit(file, code).delivered(path)) == right


@pytest.mark.parametrize(("file", "query", "found", "not_found"), rows("""
    archref-runs-together ¦ Bern ¦ a ¦
    date-gap ¦ year:1950 ¦ ¦ a
    date-gap ¦ year:1992 ¦ a ¦
    donor-replaces-creator ¦ creator:Spender ¦ ¦ s a
    donor-replaces-creator ¦ Spender ¦ s ¦
    era-bce ¦ year:250 ¦ ¦ a
    half-open-date-collapses ¦ year:1905 ¦ a b ¦ d
    half-open-date-collapses ¦ year:1955 ¦ a d ¦ b
    name-normal-ignored ¦ Zwirn ¦ a b d ¦
"""))  # fmt: skip
def test_in_the_search(site, file, query, found, not_found):
    hits = site.found(file, query)
    codes = [*found.split(), *not_found.split()]
    assert [code for code in codes if site.unit(file, code).url in hits] == found.split()


@pytest.mark.parametrize(("text", "start", "end"), rows("""
    ab 1922 bis 1931 ¦ 1922 ¦ 1931
    1900er Jahre ¦ 1900 ¦ 1909
    1800s-1810s ¦ 1800 ¦ 1819
    1921 Dez. 28 - Jan. 3 ¦ 1921-12-28 ¦ 1922-01-03
    1950er-60er Jahre ¦ 1950 ¦ 1969
    17de eeuw ¦ 1601 ¦ 1700
    9 Mrt 1904 ¦ 1904-03-09 ¦ 1904-03-09
    sec. XIX ¦ 1801 ¦ 1900
    [XVIIe] ¦ 1601 ¦ 1700
    2. Hälfte 19. Jh. ¦ 1851 ¦ 1900
"""))  # fmt: skip
def test_wordings(text, start, end):
    assert (read_date(text).start, read_date(text).end) == (start, end)


@pytest.mark.parametrize(("file", "code", "label"), rows(f"""
    donor-replaces-creator ¦ a ¦ Creator
    legalstatus-hides-closure ¦ a ¦ {ACCESS}
    userestrict-not-inherited ¦ a ¦ {REPRODUCTION}
    xisadg-values ¦ O.3.1 ¦ Dates
    xisadg-values ¦ O.3.1 ¦ Aktenzeichen
    xisadg-values ¦ O.3.1 ¦ {REPRODUCTION}
"""))  # fmt: skip
def test_marked_as_inherited(site, file, code, label):
    assert site.unit(file, code).is_inherited(label)


def test_a_year_of_another_calendar_opens_nothing(site):
    unit = site.unit("calendar-opens-retention", "a")
    assert unit.delivered("daogrp") == []
    assert not site.project.holding("example.org/scan.jpg")


def test_the_citation_names_the_box(site):
    assert site.unit("container-parent", "b").text.count("Box 4, Folder 2") >= 2


def test_each_link_has_its_title(site):
    text = site.unit("daoloc-titles-lost", "a").text
    assert ("Part one" in text, "Part two" in text) == (True, True)


def test_an_empty_field_is_not_its_label(site):
    text = site.unit("empty-abstract", "C 1").text
    assert [label for label in ("Enthält", "Darin") if label in text] == []


def test_a_placeholder_is_no_reference_code(site):
    unit = site.unit("placeholder-code", "Flurkarte")
    assert "---" not in unit.text
    assert unit.delivered("did/unitid[not(@type)]") == ["ohne Signatur"]


def test_a_footnote_leaves_its_sentence_whole(site):
    (scope,) = site.unit("footnote-in-sentence", "a").values("Scope and content")
    assert [(p.text_content(), p.get("role")) for p in scope.iter("p")] == [
        ("The mill was sold.[1]", None),
        ("[1] Burnt in 1901.", "note"),
    ]


def test_an_index_keeps_its_nesting(site):
    (index,) = site.unit("index-nested", "a").values("Index")
    assert [words(p) for p in index.xpath("./p")] == ["Mills"]
    assert [li.text_content() for li in index.iter("li")] == ["Fires, File 2"]


def test_a_list_keeps_its_numbering(site):
    assert site.unit("list-numeration", "a").values("System of arrangement")[0].xpath(".//ol/@type") == ["A"]


def test_a_table_keeps_its_columns(site):
    rows = site.unit("table-cells-shift", "a").values("Scope and content")[0].iter("tr")
    assert [[(words(cell), dict(cell.attrib)) for cell in row] for row in rows][1:] == [
        [("1901", {"rowspan": "2"}), ("5", {}), ("6", {})],
        [("7", {}), ("8", {})],
        [("1903", {}), ("", {}), ("9", {})],
        [("Total", {"colspan": "2"}), ("23", {})],
    ]
    (lines,) = site.unit("table-cells-shift", "a").c.xpath("e:did/e:abstract", namespaces=NS)
    assert list(lines.itertext())[1:] == ["1901 | 5 | 6", "1901 | 7 | 8", "1903 | | 9", "Total | | 23"]


def test_one_entry_for_one_person_and_two_for_two_authority_numbers(site):
    page = site.index("persons")
    entries = {}
    for term in page.xpath("//main//dt"):
        units = takewhile(lambda sibling: sibling.tag == "dd", term.itersiblings())
        links = [link for unit in units for link in unit.xpath("a/@href")]
        entries.setdefault(term.text.strip(), []).append((term.xpath("a/@href"), links))
    assert entries.keys() == {"Muster, Hans", "Quendel, Ida", "Spender, Eva", "Zwirn, Otto"}
    assert [authority for authority, _ in entries["Muster, Hans"]] == [
        ["https://d-nb.info/gnd/111111111"],
        ["https://d-nb.info/gnd/222222222"],
    ]
    for name, file, codes in (
        ("Zwirn, Otto", "name-normal-ignored", "abd"),
        ("Quendel, Ida", "index-duplicates-and-namesakes", "ab"),
    ):
        listed = {link for _, links in entries[name] for link in links}
        assert listed >= {f"../{site.unit(file, code).url}" for code in codes}


def test_divisions_stand_in_their_order(site):
    assert site.unit("mets-order").delivered("c/did/unitid") == ["MArchG9.1", "MArchG9.2"]


def test_a_thumbnail_leads_to_its_image(site):
    pictures = site.unit("thumbnails-doubled", "a").page.xpath("//main//a/img")
    assert [(img.get("src")[-6:], img.getparent().get("href")[-6:]) for img in pictures] == [
        ("t1.jpg", "f1.jpg"),
        ("t2.jpg", "f2.jpg"),
    ]


@pytest.mark.parametrize(("file", "title", "address"), rows("""
    unitid-ark-lost ¦ File ¦ https://example.org/ark:/99999/x1
    unitid-extptr ¦ Ratsbuch ¦ https://archiv.example.org/ark:/00000/abc
"""))  # fmt: skip
def test_an_address_in_a_reference_code_is_a_link(site, file, title, address):
    assert site.unit(file, title).page.xpath(f"//dl[@class='fields']//a[@href='{address}']/text()") == [
        address
    ]


def test_every_address_is_the_one_that_the_release_gave(site):
    given = (FAULTS / "addresses.txt").read_text("utf-8").split()
    assert sorted(unit.url for unit in site.units if unit.url) == given


@pytest.mark.shared
def test_the_delivery_is_valid(site):
    independent_check("check-delivery", site.project.output / "ddb")
