"""Doubt closes: flags in either polarity, and what a sheet hides from the eye."""

# A row of a table is not broken across lines.
# ruff: noqa: E501

from datetime import date

import pytest
from openpyxl.cell.rich_text import CellRichText, InlineFont, TextBlock

from publisher.settings.access import ValueMappings
from tests.support.spreadsheets import WORKBOOKS, Cell, Sheet, as_ods, as_xlsx, ask_for, read

ANSWERS = {
    "Öffentlich": {"ja": "open", "X": "open", "nein": "withheld", "vielleicht": "withheld", "": "withheld"},
    "publish": {"TRUE": "open", "=TRUE()": "open", "FALSE": "withheld", "0": "withheld", "#N/A": "withheld"},
    "Publier": {"non": "withheld", "": "open"},
    "internal only": {"x": "withheld", "": "open", "no": "open", "ask first": "withheld"},
    "private": {"1": "withheld", "0": "open"},
    "Nicht öffentlich": {"ja": "withheld", "nein": "open", "nicht öffentlich": "withheld"},
    "Sperrvermerk": {
        "gesperrt": "withheld",
        "gesperrt bis 2050": "withheld",
        "bis 31.12.2020": "open",
        "2020": "withheld",
        "Auszüge erlaubt bis 2020": "withheld",
        "nicht gesperrt": "open",
        "-": "open",
        "dto.": "withheld",
    },
    "Zugang": {
        "frei": "open",
        "gesperrt": "withheld",
        "intern": "withheld",
        "auf Antrag": "withheld",
        "": "open",
    },
    "AccessStatus": {"Open": "open", "Closed": "withheld"},
    "publicationStatus": {"Published": "open", "Draft": "withheld"},
    "Datenschutz": {"ja": "withheld", "nein": "open", "teilweise": "withheld"},
    "Klassifikation": {"nicht klassifiziert": "open", "vertraulich": "withheld"},
    "Schutzfrist": {
        "30": "open",
        "110 Jahre": "restricted",
        "2050": "restricted",
        "bis 2020": "open",
        "ja": "withheld",
    },
    "Schutzfrist bis": {"2026": "restricted", "19.12.2026": "open", "keine": "open", "Tod + 10": "withheld"},
    "ClosedUntil": {"01/02/2026": "restricted", "2026-12-21": "restricted", "2026/12/19": "open"},
    "restrictions_flag": {"TRUE": "restricted", "FALSE": "open"},
    "Sperrvermrek": {"x": "withheld", "": "open"},
    "Öffentlch": {"nein": "withheld", "ja": "open"},
    "Für Benutzer gesperrt?": {"ja": "withheld", "nein": "open"},
    "Status": {"in Arbeit": "open", "Entwurf": "withheld"},
    "Sonstiges": {"gesperrt": "withheld", "gesperrt bis 2050": "withheld", "Straße gesperrt": "open"},
    "Zugangsbeschränkung": {"ja": "restricted", "Gesperrt bis 2050": "restricted", "keine": "open"},
    "Bemerkungen": {"Gesperrt bis 2050": "restricted"},
    "Gesloten tot": {"2050": "restricted"},
}


@pytest.mark.parametrize("header", ANSWERS)
def test_what_each_answer_decides(header):
    rows = [[f"A {n}", f"Akte {n}", "1950", answer] for n, answer in enumerate(ANSWERS[header])]
    states = read([["Signatur", "Titel", "Laufzeit", header], *rows]).states()
    assert {answer: states[f"Akte {n}"] for n, answer in enumerate(ANSWERS[header])} == ANSWERS[header]


def test_an_unknown_value_is_named_with_its_cell_and_can_be_given_a_meaning(project):
    data = as_xlsx(Sheet("Signatur | Titel | Öffentlich\nA 1 | Rat | ja\nA 2 | Wahlen | klar", "Akten"))
    (problem,) = (
        p for p in ask_for(project).add(data, "liste.xlsx").check().problems if p.code == "unknown-value"
    )
    assert str(problem).startswith('content/liste.xlsx, sheet "Akten", cell C3: ')
    assert 'the value "Öffentlich: klar"' in problem.message
    assert read(data).states(values=ValueMappings({"Öffentlich: klar": "public"}))["Wahlen"] == "open"


def test_leave_to_publish_counts_as_public_but_lifts_no_period():
    found = read("Titel | Laufzeit | Online | Schutzfrist\nRat | 2020 | ja\nWahlen | 2020 | ja | 30")
    assert found.states(unflagged="withhold")["Rat"] == "open"
    assert found.states()["Wahlen"] == "restricted"


def test_public_does_not_lift_an_end_date_in_the_same_row():
    assert read("Titel | Zugang | Schutzfrist bis\nRat | öffentlich | 2050").states()["Rat"] == "restricted"


def test_no_period_runs_from_a_first_date_alone():
    found = read("Titel | von | bis | Schutzfrist\nRat | 1950 | | 30\nWahlen | 1950 | 1960 | 30")
    assert (found.states()["Rat"], found.states()["Wahlen"]) == ("restricted", "open")


def test_a_closed_heading_closes_what_is_beneath_it_and_needs_no_tick_of_its_own():
    found = read("""
        Signatur | Titel | Öffentlich
        | 1. Rat
        A 1 | Wahlen | ja
        | 2. Personal | nein
        A 2 | Quendel | ja
        | 3. Fürsorge
        A 3 | Zwirn
    """)
    assert [title for title, state in found.states().items() if state == "open"] == [
        "liste",
        "1. Rat",
        "Wahlen",
    ]


def test_a_heading_that_only_withheld_rows_name_is_withheld():
    found = read(
        "Serie | Signatur | Titel | gesperrt\nRat | A 1 | Wahlen\nFall Quendel | A 2 | Gutachten | x"
    )
    assert found.states()["Fall Quendel"] == "withheld"
    assert found.states(withhold=("A 1",))["Rat"] == "withheld"


@pytest.mark.parametrize(
    "line", ["Nur für den Dienstgebrauch", "VERTRAULICH", "Sperrvermerk: ja", "Öffentlich: | nein"]
)
def test_a_line_above_the_header_can_close_the_whole_list(line):
    assert set(read(f"Bestand A 1: Amt\n{line}\nSignatur | Titel\nA 1/1 | Rat").states().values()) == {
        "withheld"
    }


@pytest.mark.parametrize(
    ("line", "state"),
    [
        ("Benutzung: nach Voranmeldung", "open"),
        ("Zugang: Schenkung Quendel 2005", "open"),
        ("Internet: www.example.org", "open"),
        ("Zugang: gesperrt bis 2050", "withheld"),
        ("Schutzfrist: 30 Jahre", "restricted"),
    ],
)
def test_access_to_the_fonds_may_be_stated_in_prose(line, state):
    found = read(f"Bestand A 1: Amt\n{line}\nSignatur | Titel | Laufzeit\nA 1/1 | Rat | 2020")
    assert found.states()["Rat"] == state
    assert "Quendel" not in repr(found.descriptions())


@pytest.mark.parametrize("write", WORKBOOKS)
def test_what_the_eye_does_not_see_is_not_published(write):
    rows = [
        ["Signatur", "Titel", "Enthält", "Darin", "gesperrt"],
        ["A 1", "Rat", "Listen", "Schenker Quendel"],
        ["A 2", "Versteckt"],
        [Cell("A 3", struck=True), Cell("Gestrichen", struck=True)],
        ["A 4", "Wahlen", Cell("Name des Täters", struck=True)],
        ["A 5", "Verborgen gesperrt", "", "", "x"],
    ]
    found = read(
        write(Sheet(rows, hidden_rows=(3,), hidden_columns=(4, 5)), Sheet(rows, "Zwei", hidden=True))
    )
    assert found.states() == {
        "liste": "open",
        "Rat": "open",
        "Versteckt": "withheld",
        "Gestrichen": "withheld",
        "Wahlen": "open",
        "Verborgen gesperrt": "withheld",
    }
    assert (found.notes("Rat"), found.for_staff("Rat")) == ([("Enthält", "Listen")], ["Schenker Quendel"])
    assert (found.notes("Wahlen"), found.for_staff("Wahlen")) == ([], ["Name des Täters"])
    assert found.warnings() == [("struck-cell", "C5"), ("withheld-row", 3), ("withheld-row", 4)]


@pytest.mark.parametrize("write", [as_xlsx, as_ods])
def test_a_comment_is_for_staff(write):
    found = read(write([["Signatur", "Titel"], ["A 1", Cell("Rat", comment="Quendel fragen")]]))
    assert found.for_staff("Rat") == ["Quendel fragen"]


def test_words_struck_out_within_a_title_withhold_the_row():
    title = CellRichText("Fall ", TextBlock(InlineFont(strike=True), "Quendel"))
    assert read(as_xlsx([["Signatur", "Titel"], ["A 1", title]])).states()["Fall Quendel"] == "withheld"


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_merged_flag_closes_every_row_that_it_spans(write):
    rows = "Signatur | Titel | gesperrt\nA 1 | Rat | x\nA 2 | Wahlen\nA 3 | Schule"
    states = read(write(Sheet(rows, merged=("C2:C3",)))).states()
    assert [states[title] for title in ("Rat", "Wahlen", "Schule")] == ["withheld", "withheld", "open"]


def test_a_hidden_or_struck_flag_opens_nothing():
    rows = [["Titel", "Laufzeit", "Schutzfrist", "Zugang"], ["Rat", 2020, 30, "öffentlich"]]
    assert read(as_xlsx(rows)).states()["Rat"] == "open"
    assert read(as_xlsx(Sheet(rows, hidden_columns=(4,)))).states()["Rat"] == "restricted"
    rows[1][3] = Cell("öffentlich", struck=True)
    assert read(as_xlsx(rows)).states()["Rat"] == "withheld"


def test_a_hidden_column_of_parents_still_keeps_units_under_a_closed_one():
    rows = "ID | Parent | Titel | gesperrt\n1 | | Personal | x\n2 | 1 | Quendel\n3 | | Rat"
    assert read(as_xlsx(Sheet(rows, hidden_columns=(1, 2)))).states()["Quendel"] == "withheld"


def test_a_flag_whose_formula_has_no_value_withholds():
    rows = [["Titel", "Laufzeit", "gesperrt"], ["Rat", 2020, '=IF(B2>1990,"x","")'], ["Wahlen", 1900, "#N/A"]]
    assert set(read(as_xlsx(rows)).states().values()) == {"withheld"}


def test_a_second_table_beneath_the_list_is_for_staff():
    found = read(
        "Signatur | Titel | Laufzeit\nA 1 | Rat | 1900\n\nName | Adresse | Datum\nQuendel | Am Anger 1 | 1990"
    )
    assert (found.outline(), found.warnings()) == (["liste", ". A 1 Rat"], [("loose-row", 4)])


def test_a_fonds_or_a_series_that_has_a_row_and_a_column_is_one_unit_and_closes_its_own():
    found = read("""
        Bestand | Serie | Stufe | Signatur | Titel | gesperrt
        A 1 | | Bestand | A 1 | Amt
        A 1 | Personal | Serie | | Personal | x
        A 1 | Personal | Akte | 7 | Quendel
        A 1 | Rat | Akte | 8 | Rat
    """)
    assert found.outline() == ["A 1 Amt", ". Personal", ". . 7 Quendel", ". Rat", ". . 8 Rat"]
    assert found.states()["Quendel"] == "withheld"


def test_a_row_whose_cells_have_slipped_is_withheld():
    found = read(b"Signatur,Titel,intern\nA 1,Rat,\nA 2,Quendel, Emil,x\nA 3,Zwirn,,x\n")
    assert [title for title, state in found.states().items() if state == "open"] == ["liste", "Rat"]


@pytest.mark.parametrize(
    "header",
    [
        "Schenker",
        "Interne Bemerkung",
        "Bemerkungen (intern)",
        "Titel (nicht veröffentlichen)",
        "Note (private)",
        "Von",
        "",
    ],
)
def test_a_column_that_is_unknown_or_calls_itself_internal_is_for_staff(header):
    found = read([["Signatur", "Titel", header, "Laufzeit"], ["A 1", "Rat", "Quendel", "1900"]])
    assert "Quendel" not in repr(found["Rat"].description)
    assert (found.for_staff("Rat"), found.states()["Rat"]) == (["Quendel"], "open")


def test_archivesspace_can_hold_back_one_note_and_end_a_restriction():
    found = read("""
        ArchivesSpace field code | title | hierarchy | publish | n_odd | p_odd | n_abstract | p_abstract | e_accessrestrict
        Field name | Title | Hierarchical Relationship | Publish? | General | Publish? | Abstract | Publish? | End
        | Letters | 1 | TRUE | Bought cheaply | FALSE | To his sister | TRUE | 2030-01-01
    """)
    assert found.notes("Letters") == [("abstract", "To his sister")]
    assert (found.states()["Letters"], found.states(date(2030, 1, 2))["Letters"]) == ("restricted", "open")
