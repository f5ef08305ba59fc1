"""Cells and files as people have them."""

import io
import zipfile
from datetime import date, datetime

import pytest

from publisher.basics.problems import InputError
from publisher.model import limits
from tests.support.spreadsheets import WORKBOOKS, Cell, Sheet, as_csv, as_ods, as_xls, as_xlsx, read

ROWS = [
    ["Signatur", "Titel", "Laufzeit", "Enthält"],
    ["01/04", "Brücke über die Möhne; Bau, Maße", "3.5.1921", 'Plan "Süd"\nRechnung'],
    ["1979.10", "École des Prés", "1950-1960", ""],
]


@pytest.mark.parametrize(
    "data",
    [
        *(as_csv(ROWS, separator) for separator in ",\t|:"),
        *(
            as_csv(ROWS, encoding=name)
            for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "mac-roman")
        ),
        *(as_csv(ROWS, line_end=end) for end in ("\n", "\r\n")),
        b"sep=;\r\n" + as_csv(ROWS),
        as_csv(ROWS).replace(b"01/04", b'"=""01/04"""'),
        as_csv([[cell.upper() for cell in ROWS[0]], *ROWS[1:]]),
        as_csv([[f" {cell}\xa0" for cell in row] for row in ROWS]),
        as_csv([[], ROWS[0], [], ROWS[1], [], ROWS[0], ROWS[2], [], []]),
        as_csv([["", *row] for row in ROWS]),
        as_csv([row[::-1] for row in ROWS]),
        *(write(ROWS) for write in WORKBOOKS),
    ],
    ids=range(22),
)
def test_the_same_list_saved_in_other_ways_gives_the_same_descriptions(data):
    expected = read(as_csv(ROWS))
    assert expected.outline() == [
        "liste",
        ". 01/04 Brücke über die Möhne; Bau, Maße",
        ". 1979.10 École des Prés",
    ]
    assert read(data).descriptions() == expected.descriptions()


def test_an_unusual_code_page_is_named_and_can_be_set():
    data = as_csv("Signatur | Titel\nA 1 | Łódź", encoding="cp1250")
    assert read(data).warnings() == [("encoding", 0)]
    assert read(data, encoding="cp1250").outline()[1] == ". A 1 Łódź"


def dated(cell, **settings):
    found = read(as_xlsx([["Titel", "Laufzeit"], ["Rat", cell]]), **settings)
    (own,) = found["Rat"].description.dates
    return own.text, own.start, own.end, *(code for code, _ in found.warnings())


@pytest.mark.parametrize(
    "cell",
    [
        date(1921, 5, 23),
        datetime(1921, 5, 23, 10),
        "23.05.1921",
        "23.5.1921",
        "1921-05-23",
        "23/05/1921",
        "5/23/1921",
        "1921/05/23",
        "1921-05-23 00:00:00",
    ],
)
def test_a_day_is_the_same_however_it_is_spelled(cell):
    assert dated(cell) == ("", "1921-05-23", "1921-05-23")


def test_a_date_says_no_more_than_its_cell_shows():
    assert dated(1921) == dated("1921") == dated("1921.0") == ("1921", "1921", "1921")
    assert dated(Cell(date(1921, 5, 1), format="mmm-yy")) == ("", "1921-05", "1921-05")
    assert dated(Cell(date(1921, 1, 1), format="yyyy"))[1:] == ("1921", "1921")
    assert dated(Cell(date(2024, 5, 3), format="d-mmm")) == ("03.05.", "", "", "unreadable-date")
    assert dated("3-Jul-81") == ("3-Jul-81", "", "", "unreadable-date")
    assert dated(18264) == ("18264", "", "", "unreadable-date")


def test_day_and_month_are_not_guessed():
    assert dated("03/05/1921") == ("03/05/1921", "1921", "1921", "ambiguous-date")
    assert dated("03/05/1921", date_order="day-first") == ("", "1921-05-03", "1921-05-03")
    assert dated("03/05/1921", date_order="month-first") == ("", "1921-03-05", "1921-03-05")


def test_dates_in_several_columns():
    found = read([
        ["Titel", "ergänzende Datierung", "eventDates", "eventStartDates", "eventEndDates"],
        ["Vor", "vor", "1897"],
        ["Um", "um", "1920"],
        ["Worte", "", "Kaiserzeit", "1871-00-00", "1918-00-00"],
        ["Zwei", "", "1900|1950-1960", "1900|1950", "1900|1960"],
    ])  # fmt: skip
    assert (found.span("Vor")[0][0], found["Um"].description.dates[0].circa) == ("", True)
    assert found.span("Worte") == [("1871", "1918")]
    assert found.span("Zwei") == [("1900", "1900"), ("1950", "1960")]


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
def test_a_code_that_is_a_number_keeps_its_zeros_and_one_that_became_a_date_is_named(write):
    codes = [
        12,
        Cell(7, format="000"),
        Cell(1979.1, format="0.00"),
        Cell(5, format='"A 1/"0'),
        1980.1,
        Cell(date(2024, 4, 1), format="d-mmm"),
    ]
    found = read(write([["Signatur", "Titel"], *([code, "Akte"] for code in codes)]))
    assert [own.reference for own in found.descriptions()[1:6]] == ["12", "007", "1979.10", "A 1/5", "1980.1"]
    assert found.warnings() == [("code-as-number", "A6"), ("code-as-date", "A7")]


def test_an_extent_takes_its_measure_from_the_header_and_a_doubtful_number_stays_text():
    found = read("Titel | Umfang (lfm)\nRat | 0,5\nWahlen | 1.200\nSchule | 2 Kartons")
    extents = [own.extents[0] for own in found.descriptions()[1:]]
    assert [(own.text, str(own.quantity), own.measure) for own in extents] == [
        ("", "0.5", "lfm"),
        ("1.200 lfm", "None", ""),
        ("2 Kartons", "2", "Kartons"),
    ]


def test_a_code_that_became_a_date_is_named_in_a_csv_file_too():
    assert read("Signatur | Titel\n01. Apr | Rat").warnings() == [("code-as-date", "A2")]


def repacked(data, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return packed.getvalue()


def test_a_formula_counts_by_its_stored_value_and_one_with_none_is_named():
    data = as_xlsx([["Signatur", "Titel", "Laufzeit", "Umfang"], ["A 1", "Rat", "=1900+21", "#DIV/0!"]])
    assert read(data).warnings() == [("failed-formula", "C2"), ("failed-formula", "D2")]
    calculated = read(repacked(data, lambda xml: xml.replace(b"21</f><v></v>", b"21</f><v>1921</v>")))
    assert (calculated.span("Rat"), calculated["Rat"].description.extents) == ([("1921", "1921")], ())


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_merged_cell_holds_for_its_rows(write):
    rows = "Signatur | Titel | Laufzeit | Enthält\nA 1 | Rat | 1900 | Listen\n| | | Pläne\nA 2 | Wahlen"
    found = read(write(Sheet(rows, merged=("A2:A3", "B2:B3", "C2:C4"))))
    assert (found.notes("Rat"), found.span("Wahlen")) == ([("Enthält", "Listen Pläne")], [("1900", "1900")])


def test_ditto_is_not_filled_in_from_a_row_that_may_be_closed():
    found = read("Signatur | Titel | gesperrt\nA 1 | Fall Quendel | x\nA 2 | Desgl., Band 2")
    assert (found.outline()[2], found.warnings()) == (". A 2 Desgl., Band 2", [("ditto", "B3")])


def test_control_characters_do_not_reach_the_model():
    assert read(b"Signatur;Titel\nA 1;Rat\x01und\x0bTat\n").outline()[1] == ". A 1 Rat und Tat"


FAR_OUT = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
REPEATED = b'<table:table-row table:number-rows-repeated="999999999">'
BROKEN = {
    "is empty": b"\r\n",
    "line 3: A quotation mark": b'Signatur;Titel;gesperrt\nA 1;Rat;\nA 2;"Wahlen;\nA 3;Quendel;x\n',
    "line 3: The file ends in the middle": b"Signatur;Titel;gesperrt\nA 1;Rat;\nA 2;Quend",
    "line 3: .* not valid in utf-8": "Signatur;Titel\nA 1;Brücke\nA 2;".encode() + b"M\xfchle\n",
    "separated by": b"a;b,c\nd;e,f\n",
    "no xlsx, xls, ods or CSV": b"<html><table><tr><td>Signatur</td></tr></table></html>",
    "damaged or cut off": as_xlsx(ROWS)[:2000],
    "is damaged": as_xls(ROWS)[:1500],
    "needs a password": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"),
    "as far as cell XFD1048576": repacked(as_xlsx(ROWS), lambda xml: xml.replace(b"</sheetData>", FAR_OUT)),
    "our limit is 20,000,000 cells": repacked(
        as_ods(ROWS), lambda xml: xml.replace(b"<table:table-row>", REPEATED)
    ),
    "unpacks to 11 MB": repacked(
        as_xlsx(ROWS), lambda xml: xml.replace(b"<sheetData>", b" " * (11 << 20) + b"<sheetData>")
    ),
}


@pytest.mark.parametrize("cause", BROKEN)
def test_a_broken_file_is_refused_with_its_cause(cause):
    with pytest.raises(InputError, match=cause):
        read(BROKEN[cause])


def test_a_file_beyond_the_limit_is_refused_unread(tmp_path):
    with (path := tmp_path / "liste.csv").open("wb") as file:
        file.truncate(limits.SPREADSHEET_BYTES + 1)
    with pytest.raises(InputError, match="our limit for a spreadsheet is 200 MB"):
        read(path)
