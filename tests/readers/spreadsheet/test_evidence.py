"""What may close a row outside the columns about access is reported, and mere layout is not."""

import io
from datetime import date

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, InlineFont, TextBlock
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.table import Table

from tests.support.images import scan
from tests.support.spreadsheets import WORKBOOKS, Cell, Sheet, as_csv, as_ods, as_xlsx, ask_for, read

HEADER = ["Signatur", "Titel", "Laufzeit"]


def with_column(header, *cells, **settings):
    rows = [[f"A {number}", f"Akte {number}", "1900", cell] for number, cell in enumerate(cells, 1)]
    return read([[*HEADER, header], *rows], **settings)


@pytest.mark.parametrize(
    ("header", "cells", "doubted"),
    [
        ("DS", ["x", ""], {1: "yes"}),
        ("", ["", "✓"], {2: "yes"}),
        ("Tabu", ["ja", "nein", ""], {1: "yes", 2: "no"}),
        ("geprüft DS", ["x", "x (bis 2050)", "x", "-"], {1: "yes", 2: "yes", 3: "yes"}),
        ("flag", ["1", "0"], {1: "yes", 2: "no"}),
        ("sensibel", ["ja", "nein"], {1: "yes"}),
        ("Schutzwürdig", ["Krankheit", ""], {1: "yes"}),
        ("Nicht freigegeben", ["x", ""], {1: "yes"}),
        ("Incommunicable", ["oui", ""], {1: "yes"}),
        ("à ne pas diffuser", ["x", ""], {1: "yes"}),
        ("non mettere in rete", ["sì", "no"], {1: "yes"}),
        ("Homepage", ["x", "nein", ""], {1: "yes", 2: "no", 3: "empty"}),
        ("Anzahl Pläne", ["1", "1"], {}),
        ("Stück", ["1", "3", ""], {}),
        ("Digitalisiert", ["ja", "nein"], {}),
        ("Notizen intern", ["Einband lose", ""], {}),
        ("Fundort", ["Dachboden", "Keller", "x"], {}),
    ],
)
def test_an_unknown_column_of_ticks_puts_its_rows_in_doubt(header, cells, doubted):
    found = with_column(header, *cells)
    name = header or "D"
    assert found.doubts() == {f"Akte {number}": [f"{name}: {answer}"] for number, answer in doubted.items()}


def test_a_column_that_is_mapped_is_in_no_doubt():
    assert with_column("DS", "x", "", columns={"DS": "staff"}).doubts() == {}


@pytest.mark.parametrize(("header", "no"), [("Online", "nein"), ("Publier", "non"), ("publish", "FALSE")])
def test_empty_cells_beside_nothing_but_no_are_in_doubt(header, no):
    found = with_column(header, no, "")
    assert (found.states()["Akte 1"], found.doubts()) == ("withheld", {"Akte 2": [f"{header}: empty"]})


@pytest.mark.parametrize("header", ["Sperrvermerk", "Schutzfrist", "Zugang", "Datenschutz"])
def test_a_closure_that_is_plainly_over_opens(header):
    found = with_column(
        header, "Schutzfrist abgelaufen", "aufgehoben", "frei seit 2021", "expiré", "frei seit 2029"
    )
    assert list(found.states().values()) == ["open"] * 5 + ["withheld"]


def test_free_text_under_a_header_with_two_meanings_is_one_doubt_and_a_rare_value_is_not():
    assert with_column("Zugang", "Schenkung 1998", "Kauf").doubts() == {
        "Akte 1": ["Zugang"],
        "Akte 2": ["Zugang"],
    }
    assert with_column("Zugang", "frei", "gesperrt", "auf Antrag").doubts() == {}


def coloured(write, *styles, last=()):
    rows = [[Cell(f"A {n}", **style), Cell(f"Akte {n}", **style), 1900] for n, style in enumerate(styles, 1)]
    return read(write([HEADER, *rows, *last]))


@pytest.mark.parametrize("write", WORKBOOKS)
def test_each_colour_that_marks_some_rows_is_a_doubt(write):
    styles = [
        {},
        {"fill": "yellow"},
        {"colour": "red"},
        {"fill": "black"},
        {"colour": "white"},
        {"fill": "white"},
    ]
    assert coloured(write, *styles, {"colour": "black"}).doubts() == {
        "Akte 2": ["fill FFFF00"],
        "Akte 3": ["text FF0000"],
        "Akte 4": ["unreadable 000000"],
        "Akte 5": ["unreadable FFFFFF"],
    }


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_coloured_empty_cell_or_second_line_marks_its_unit(write):
    rows = [
        [*HEADER, "Enthält"],
        ["A 1", "Rat", 1900, Cell("", fill="red")],
        ["A 2", "Wahlen", 1900, "Listen"],
        ["", "", "", Cell("Namen", colour="red")],
        ["A 3", "Schule", 1900],
    ]
    assert read(write(rows)).doubts() == {"Rat": ["fill FF0000"], "Wahlen": ["text FF0000"]}


@pytest.mark.parametrize("write", WORKBOOKS)
def test_colours_that_lay_the_table_out_are_no_doubt(write):
    assert coloured(write, *[{"colour": "blue"}] * 2).doubts() == {}
    assert coloured(write, *[{"fill": "ivory"}, {}] * 3).doubts() == {}
    rows = [[Cell(name, fill="blue") for name in HEADER], ["", Cell("1. Rat", fill="yellow")]]
    rows += [[f"A {n}", f"Akte {n}", Cell(1900, colour="blue") if n else ""] for n in range(4)]
    assert read(write(rows)).doubts() == {}
    rows[1][1].fill = "red"
    assert read(write(rows)).doubts() == {"1. Rat": ["fill FF0000"]}


def test_one_coloured_heading_among_plain_ones_and_a_coloured_file_with_items_are_doubts():
    rows = [
        HEADER,
        ["", Cell("1. Rat", fill="yellow")],
        ["A 1", Cell("Fall", fill="blue")],
        ["A 1/1", "Brief"],
    ]
    found = read(as_xlsx([*rows, ["", "2. Bau"], ["A 2", "Weg"]]))
    assert found.doubts() == {"1. Rat": ["fill FFFF00"], "Fall": ["fill 0000FF"]}


def test_a_line_above_the_header_that_cannot_be_seen_is_for_staff():
    found = read(as_xlsx([[Cell("Provenienz: Quendel", colour="white")], HEADER, ["A 1", "Rat"]]))
    assert (found["liste"].description.creators, found.for_staff("liste")) == ((), ["Quendel"])


def edited(change):
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    for row in (HEADER, ["A 1", "Rat", 1900], ["A 2", "Wahlen", 1900]):
        workbook.active.append(row)
    change(workbook.active)
    workbook.save(data)
    return read(data.getvalue())


@pytest.mark.parametrize(
    ("part", "value", "subjects"),
    [
        ("fill", PatternFill("solid", fgColor=Color(theme=5, tint=0.6)), ["fill E6B9B8"]),
        ("fill", PatternFill("solid", fgColor=Color(indexed=10)), ["fill FF0000"]),
        ("fill", PatternFill("solid", fgColor=Color(theme=0)), None),
        ("font", Font(color="333333"), None),
        ("font", Font(color="0563C1", underline="single"), None),
    ],
)
def test_the_ways_in_which_excel_writes_a_colour(part, value, subjects):
    assert edited(lambda sheet: setattr(sheet["B2"], part, value)).doubts().get("Rat") == subjects


def test_one_red_word_marks_its_row():
    title = CellRichText("Fall ", TextBlock(InlineFont(color="FFC00000"), "Quendel"))
    assert read(as_xlsx([HEADER, ["A 1", title], ["A 2", "Rat"]])).doubts() == {
        "Fall Quendel": ["text C00000"]
    }


@pytest.mark.parametrize(
    "legend",
    ["rot = gesperrt", "En rouge : ne pas diffuser", "Red rows: do not publish", "giallo = riservato"],
)
def test_a_legend_closes_no_list_but_is_a_doubt_once_its_colours_are_lost(legend):
    marked = coloured(as_xlsx, {}, {"fill": "red"}, last=[[], [legend]])
    assert (marked.doubts(), marked.states()["Akte 1"]) == ({"Akte 2": ["fill FF0000"]}, "open")
    assert legend in marked["Akte 2"].doubts[0].seen
    assert coloured(as_csv, {}, {"fill": "red"}, last=[[], [legend]]).doubts() == {"liste": [legend]}
    assert read([[legend], HEADER, ["A 1", "Rat"]]).doubts() == {"liste": [legend]}


def test_a_name_that_is_a_colour_makes_no_legend():
    found = coloured(as_xlsx, {}, {"fill": "red"}, last=[[], ["Familie Grün: nicht veröffentlichen"]])
    assert found.states()["Akte 1"] == "withheld"


def test_a_legend_may_stand_beside_the_table_or_in_a_numbered_row():
    beside = read([[*HEADER, "", ""], ["A 1", "Rat", 1900, "", "rot = gesperrt"]])
    assert (beside.doubts(), beside.for_staff("Rat")) == ({"liste": ["rot = gesperrt"]}, [])
    numbered = read("Lfd. Nr. | Titel\n1 | Rat\n2 | rot = gesperrt\n3 | Bau")
    assert (len(numbered.units), list(numbered.doubts())) == (3, ["liste"])


def test_a_legend_of_other_marks_is_a_doubt_unless_it_explains_a_known_column():
    assert read([HEADER, ["A 1", "Rat *"], ["", "* = gesperrt"]]).doubts() == {"liste": ["* = gesperrt"]}
    found = read([["x = gesperrt"], [*HEADER, "Sperrvermerk"], ["A 1", "Rat"]])
    assert (found.doubts(), found.states()["Rat"]) == ({}, "open")


@pytest.mark.parametrize("write", [as_xlsx, as_ods])
def test_rows_that_a_filter_hides_are_in_doubt_and_not_withheld(write):
    found = read(write(Sheet([HEADER, ["A 1", "Rat"], ["A 2", "Wahlen"]], "Akten", filtered_rows=(3,))))
    assert (found.doubts(), found.states()["Wahlen"]) == ({"Wahlen": ["Akten"]}, "open")


@pytest.mark.parametrize("is_on", [True, False])
def test_the_filter_of_a_formatted_table_counts_only_while_it_has_a_condition(is_on):
    def change(sheet):
        table = Table(displayName="Akten", ref="A1:C3", autoFilter=AutoFilter(ref="A1:C3"))
        if is_on:
            table.autoFilter.add_filter_column(0, ["A 1"])
        sheet.add_table(table)
        sheet.row_dimensions[3].hidden = True

    found = edited(change)
    assert (bool(found.doubts()), found.states()["Wahlen"]) == (is_on, "open" if is_on else "withheld")


@pytest.mark.parametrize(
    "line",
    [
        "Internes Findbuch – nicht zur Veröffentlichung",
        "Der Bestand ist gesperrt.",
        "Hinweis: bitte nicht ins Internet stellen",
        "Achtung | nicht weitergeben",
        "Document de travail – ne pas diffuser",
        "NOT FOR PUBLICATION",
        "Elenco ad uso interno",
        "Niet publiceren",
    ],
)
@pytest.mark.parametrize("place", ["{line}\n{table}", "{table}\n\n{line}"], ids=["above", "beneath"])
def test_a_notice_closes_the_list_or_puts_it_in_doubt(line, place):
    if "|" in line and place.startswith("{table}"):
        line = line.replace(" |", ":")
    found = read("Bestand A 1: Amt\n" + place.format(line=line, table="Signatur | Titel\nA 1/1 | Rat"))
    assert found.states()["Rat"] == "withheld"


def test_a_notice_with_an_end_closes_the_list_until_then():
    found = read("Bestand A 1: Amt\nDer Bestand ist gesperrt bis 2040.\nSignatur | Titel\nA 1/1 | Rat")
    assert [found.states(day)["Rat"] for day in (date(2040, 12, 31), date(2041, 1, 1))] == [
        "withheld",
        "open",
    ]


@pytest.mark.parametrize("line", ["Intern", "Enthält personenbezogene Daten", "Données personnelles"])
def test_a_line_that_may_be_an_instruction_is_a_doubt_about_the_fonds(line):
    assert list(read(f"Bestand A 1: Amt\n{line}\nSignatur | Titel\nA 1/1 | Rat").doubts()) == ["Amt"]


def sheets(write, *names, first="Signatur | Titel\nA 1 | Rat\nA 2 | Wahlen"):
    others = [Sheet(f"Signatur | Titel\nB {n} | Auf {name}", name) for n, name in enumerate(names)]
    return read(write(Sheet(f"Bestand A: Amt\n{first}", "Akten"), *others))


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_sheet_is_judged_by_the_whole_words_of_its_name(write):
    series = ["Haushalt", "Talsperre", "Internat", "Musterung", "Copyright", "Entraide", "Goldschmiede"]
    unread = [
        "nicht online",
        "4_GESPERRT",
        "Ne pas publier",
        "Do not publish",
        "Riservato",
        "Akten alt",
        "Beispiel",
    ]
    found = sheets(write, *series, *unread, "Datenschutz")
    assert [line[2:] for line in found.outline() if line.count(".") == 1] == ["Akten", *series, "Datenschutz"]
    assert [problem.sheet for problem in found.problems if problem.code == "unread-sheet"] == unread
    assert list(found.doubts()) == ["Auf Datenschutz"]


def test_a_doubtful_sheet_has_no_say_in_what_the_others_show():
    other = Sheet("Provenienz: Quendel\nSignatur | Titel\nB 1 | Streit", "Intern")
    found = read(as_xlsx(Sheet("Signatur | Titel\nA 1 | Rat", "Akten"), other))
    assert found.outline() == ["liste", ". A 1 Rat", ". Intern", ". . B 1 Streit"]
    assert (found["liste"].description.creators, list(found.doubts())) == ((), ["Streit"])


def test_the_only_sheet_is_closed_by_its_name_unless_the_settings_name_it():
    rows = "Signatur | Titel\nA 1 | Rat"
    assert read(as_xlsx(Sheet(rows, "Nicht veröffentlichen"))).states()["Rat"] == "withheld"
    assert list(read(as_xlsx(Sheet(rows, "Intern"))).doubts()) == ["liste"]
    assert read(as_xlsx(Sheet(rows, "Intern")), sheet="Intern").doubts() == {}


def test_a_unit_that_a_closed_sheet_lists_is_withheld_but_not_one_that_only_shares_a_number():
    def states(first, closed):
        found = read(as_xlsx(Sheet(first, "Akten"), Sheet(closed, "Gesperrt"))).states()
        return found["Rat"], found["Wahlen"]

    assert states("Signatur | Titel\nA 1 | Rat\nA 2 | Wahlen", "a2") == ("open", "withheld")
    assert states("Nr. | Titel\n1 | Rat\n2 | Wahlen", "Nr. | Titel\n1 | Streit\n2 | Wahlen") == (
        "open",
        "withheld",
    )


@pytest.mark.parametrize("write", [as_xlsx, as_ods])
def test_a_comment_on_a_header_can_keep_its_column_for_staff(write):
    rows = [
        [*HEADER, Cell("Bemerkungen", comment="Zwirn:\nnicht veröffentlichen")],
        ["A 1", "Rat", 1900, "Quendel"],
    ]
    found = read(write(rows))
    assert (found.notes("Rat"), found.warnings()) == ([], [("guessed-flag", "D1")])
    assert read(write(rows), columns={"Bemerkungen": "remark"}).notes("Rat") == [("remark", "Quendel")]


@pytest.mark.parametrize("level", ["Akte", ""])
def test_a_closed_sheet_withholds_a_file_that_has_parts_but_no_series_that_it_only_repeats(level):
    header = "Signatur | Titel | Stufe"
    listed = f"{header}\nA 1 | Rat | \nA 1/1 | Wahlen | \nA 2 | Streit | {level}\nA 2/1 | Brief | "
    closed = f"{header}\nA 1 | Rat | \nA 1/2 | Klage | \nA 2 | Streit | {level}"
    states = read(as_xlsx(Sheet(listed, "Akten"), Sheet(closed, "Gesperrt"))).states()
    assert [states[title] for title in ("Wahlen", "Streit", "Brief")] == ["open", "withheld", "withheld"]


@pytest.mark.parametrize("is_above_header", [True, False])
def test_an_access_note_on_the_whole_list_holds_for_each_of_its_fonds(is_above_header):
    note = "Benutzung: Die Akten sind gesperrt bis 2050."
    rows = "Bestand | Signatur | Titel\nAmt | A 1 | Rat\nSchule | B 1 | Noten"
    sheets = [f"{note}\n{rows}"] if is_above_header else [Sheet(rows, "Akten"), Sheet(note, "Einleitung")]
    found = read(as_xlsx(*sheets))
    assert [found.states()[title] for title in ("Rat", "Noten")] == ["restricted"] * 2


def test_a_title_alone_may_go_on_with_a_closed_unit_of_several_rows():
    def found(flag):
        rows = f"""Signatur | Titel | Laufzeit | Gesperrt | DS
             | 1. Rat | | |
            A 1 | Streit | 1900 | {flag}
             | Enthält: Briefe | | |
             | Anna Quendel | | |
            A 2 | Wahlen | 1900 | |"""
        return read(rows)

    assert found("ja |").states()["Anna Quendel"] == "withheld"
    assert found(" | x").doubts()["Anna Quendel"] == ["DS: yes"]


@pytest.mark.parametrize(("publish", "count"), [("TRUE", 1), ("FALSE", 0)])
def test_a_file_that_archivesspace_does_not_publish_stays_closed_in_the_scans_folder(project, publish, count):
    rows = [
        ["ArchivesSpace field code", "title", "unit_id", "digital_object_link", "digital_object_publish"],
        ["", "Rat", "A 1/1", "scans/A 1_1.jpg", publish],
    ]
    ask_for(project, "*.csv", images={"folder": "scans"}).add(as_csv(rows), "liste.csv")
    project.add(scan(), "scans/A 1_1.jpg").build()
    assert "Rat" in project.urls()
    assert len(list(project.site.rglob("*.web.jpg"))) == count


def test_a_legend_on_the_sheet_of_the_fonds_counts_as_one_above_the_table():
    about = Sheet("Bestand: Amt\nkursiv = gesperrt", "Deckblatt")
    assert read(as_xlsx(Sheet([HEADER, ["A 1", "Rat"]], "Akten"), about)).doubts() == {
        "Amt": ["kursiv = gesperrt"]
    }


@pytest.mark.parametrize(("fill", "doubted"), [("red", "Wahlen"), ("", "Amt")])
def test_a_legend_of_colours_on_the_sheet_of_the_fonds_holds_the_list_if_no_row_has_one(fill, doubted):
    rows = Sheet([HEADER, ["A 1", "Rat"], ["A 2", Cell("Wahlen", fill=fill)]], "Akten")
    assert list(read(as_xlsx(rows, Sheet("Bestand: Amt\nrot = gesperrt", "Deckblatt"))).doubts()) == [doubted]


def test_the_access_note_of_a_doubtful_sheet_holds_whatever_the_answer():
    other = Sheet("Benutzung: Die Akten sind gesperrt bis 2050.\nSignatur | Titel\nB 1 | Streit", "Intern")
    states = read(as_xlsx(Sheet("Signatur | Titel\nA 1 | Rat", "Akten"), other)).states()
    assert (states["Rat"], states["Streit"]) == ("open", "restricted")
