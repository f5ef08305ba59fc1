"""Every way in which a sheet says what lies within what."""

import random

import pytest

from publisher.basics.problems import InputError
from tests.support.spreadsheets import as_csv, ask_for, read

TREE = ["Amt", ". Rat", ". . Wahlen", ". . . 1919", ". . Sitzungen", ". Schule", ". . Neubau"]
LAYOUTS = {
    "parent": """
        ID | Parent | Titel | Stufe
        7 | 2 | Neubau
        1 | | Amt | Bestand
        3 | 1 | Rat
        2 | 1 | Schule
        4 | 3 | Wahlen
        5 | 4 | 1919
        6 | 3 | Sitzungen""",
    "depth": "Ebene | Titel\n0 | Amt\n1 | Rat\n2 | Wahlen\n3 | 1919\n2 | Sitzungen\n1 | Schule\n2 | Neubau",
    "level": """
        Stufe | Titel
        Bestand | Amt
        Serie | Rat
        Unterserie | Wahlen
        Akte | 1919
        Unterserie | Sitzungen
        Serie | Schule
        Akte | Neubau""",
    "reference": """
        Signatur | Titel
        A.2.1 | Neubau
        A | Amt
        A.1 | Rat
        A.1.1 | Wahlen
        A.1.1/1 | 1919
        A.1.2 | Sitzungen
        A.2 | Schule""",
    "repeated columns": """
        Bestand | Serie | Unterserie | Titel
        Amt | Rat | Wahlen | 1919
        Amt | Rat | | Sitzungen
        Amt | Schule | | Neubau""",
    "columns written once": """
        Bestand | Serie | Unterserie | Titel
        Amt
        | Rat
        | | Wahlen | 1919
        | | Sitzungen
        | Schule | | Neubau""",
    "numbered columns": """
        Amt
        Ebene 1 | Ebene 2 | Ebene 3
        Rat
        | Wahlen
        | | 1919
        | Sitzungen
        Schule
        | Neubau""",
    "path": "Amt\nHierarchie | Titel\nRat / Wahlen | 1919\nRat | Sitzungen\nSchule | Neubau",
    "arrows": "Amt\nKlassifikation | Titel\nRat > Wahlen | 1919\nRat | Sitzungen\nSchule | Neubau",
}


def titles(found):
    """The outline without reference codes."""
    return [". " * line.count(". ") + line.split()[-1] for line in found.outline()]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_tree(layout):
    found = read(LAYOUTS[layout])
    assert titles(found) == TREE
    assert found.warnings() == []


def test_indentation_by_column():
    rows = "Amt\nA | B | C | Laufzeit | Umfang\nRat\n| Wahlen\n| | 1919\n| Sitzungen\nSchule\n| Neubau"
    assert titles(read(rows, columns={"A:C": "indented"})) == TREE


def test_headings_without_numbers_nest_where_they_follow_one_another():
    found = read(
        "Signatur | Titel\n| Rat\n| Wahlen\nA 1 | 1919\n| Sitzungen\nA 2 | 1920\n| Schule\n| Bau\nA 3 | Plan"
    )
    assert titles(found)[1:] == [
        ". Rat",
        ". . Wahlen",
        ". . . 1919",
        ". . Sitzungen",
        ". . . 1920",
        ". Schule",
        ". . Bau",
        ". . . Plan",
    ]


def test_a_unit_without_a_date_is_no_heading_in_a_list_without_codes():
    assert titles(read("Titel | Laufzeit\nRat | 1900\nWahlen\nSchule | 1910")) == [
        "liste",
        ". Rat",
        ". Wahlen",
        ". Schule",
    ]


def test_the_settings_choose_among_the_ways():
    rows = "Signatur | Titel | Stufe\n1 | Rat | Serie\n2 | Schule | Serie\n1.1 | Wahlen | Akte"
    assert titles(read(rows))[1:] == [". Rat", ". . Wahlen", ". Schule"]
    assert titles(read(rows, hierarchy="level"))[1:] == [". Rat", ". Schule", ". . Wahlen"]
    assert titles(read(rows, hierarchy="flat"))[1:] == [". Rat", ". Schule", ". Wahlen"]


def test_a_range_of_codes_does_not_lie_within_its_first():
    assert titles(read("Cote | Titre\nAG/17 | Un\nAG/17-AG/18 | Deux\nAG/17, AG/20 | Trois"))[1:] == [
        ". Un",
        ". Deux",
        ". Trois",
    ]


def test_a_unit_whose_code_begins_all_others_is_not_the_fonds_if_that_has_another():
    rows = "Bestand A: Amt\nSignatur | Titel\nA 1 | Protokolle\nA 1/1 | Rat"
    assert titles(read(rows)) == ["Amt", ". Protokolle", ". . Rat"]


def test_a_unit_is_no_heading_for_having_the_number_of_the_next():
    rows = (
        "Lfd. Nr. | Titel | Laufzeit\n1. | Rat\n1 | Wahlen | 1900\n2 | Notizen\n2. | Schule\n3 | Bau | 1900"
    )
    assert [len(unit.children) for unit in read(rows).units[0].children] == [2, 1]


def test_each_fonds_in_a_sheet_is_a_finding_aid():
    rows = "Stufe | Titel\nBestand | Amt\nAkte | Wahlen\nBestand | Chor\nAkte | Noten"
    assert titles(read(rows)) == ["Amt", ". Wahlen", "Chor", ". Noten"]


def test_rows_filled_in_advance_are_no_units():
    found = read("""
        Lfd. Nr. | Signatur | Titel | Stufe | öffentlich
        1 | A 1 | Rat | Akte | ja
        2 | A 2 | | Akte | nein
        3 | | | Akte | nein
    """)
    assert found.states() == {"liste": "open", "Rat": "open"}


def test_a_parent_that_is_not_there_is_named():
    found = read("ID | Parent | Titel\n1 | | Rat\n2 | 9 | Wahlen")
    assert (titles(found)[1:], found.warnings()) == ([". Rat", ". Wahlen"], [("missing-parent", "B3")])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("ID | Parent | Titel\n1 | 2 | Rat\n2 | 1 | Wahlen", "cell B2: This unit lies within itself"),
        ("ID | Parent | Titel\n1 | | Rat\n1 | | Chor\n2 | 1 | Wahlen", "cell B4: .* may be row 2 or row 3"),
        ("Tiefe | Titel\n1 | Rat\nzwei | Wahlen", 'cell A3: The depth "zwei" is no whole number'),
        ("Tiefe | Titel\n" + "\n".join(f"{n} | Rat" for n in range(1, 103)), "more than 100 levels deep"),
    ],
    ids=["circle", "two parents", "depth", "too deep"],
)
def test_a_hierarchy_that_cannot_be_followed_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        read(rows)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Lfd. Nr. | Signatur | Serie | Titel", "{place} | A 1/{n} | Serie {series} | Akte {n}"),
        ("Lfd. Nr. | Titel | Laufzeit", "{place} | Akte {n} | 19{n}"),
        ("ID | Signatur | Titel", "{place} | A {series} | Akte {n}"),
        ("Klassifikation | Titel | Laufzeit", "Teil {series} > Punkt | Akte {n} | 19{n}"),
    ],
    ids=["codes", "running numbers", "repeated codes", "no codes"],
)
def test_sorting_and_inserting_rows_changes_no_url_or_id(project, header, row):
    def build(numbers):
        rows = [row.format(place=place, n=n, series=n % 2) for place, n in enumerate(numbers, 1)]
        project.add(as_csv([header, *rows]), "liste.csv").build()
        return project.urls(), project.ddb_ids()

    ask_for(project)
    urls, ids = build(range(10, 16))
    later_urls, later_ids = build(random.Random(1).sample(range(10, 18), 8))
    assert len(urls) > 6
    assert urls.items() < later_urls.items()
    assert ids.items() < later_ids.items()
