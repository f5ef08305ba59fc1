"""What `check` says of the columns, and the settings that overrule it."""

import tomllib

import pytest

from publisher.basics.problems import InputError, SettingsError
from publisher.readers.spreadsheet.columns import vocabulary
from publisher.settings.loading import parse_settings
from publisher.vocabulary.values import key_of
from tests.support.spreadsheets import Sheet, as_xlsx, read

ROWS = """
    Signatur | Titel | Enthält | Enthält | Fotograf | Schenker | Öffentlich | Lfd. Nr.
    A 1 | Rat | Listen | Pläne | Tannhof | Quendel | ja | 1
    A 2 | Wahlen | | | | | nein | 2
"""


def pasted(message):
    (table,) = tomllib.loads(message[message.index("[[spreadsheets]]") :])["spreadsheets"]
    return table


def test_each_column_is_shown_with_a_sample():
    assert [p.message for p in read(ROWS).problems if p.code == "spreadsheet-column"][4:7] == [
        'Column E "Fotograf": creator. Example: "Tannhof"',
        'Column F "Schenker": for staff only. Example: "Quendel"',
        'Column G "Öffentlich": public (decides on access). Example: "ja"',
    ]


def test_the_lines_to_paste_change_nothing_until_they_are_edited():
    found = read(ROWS)
    (table,) = (pasted(p.message) for p in found.problems if p.code == "spreadsheet-mapping")
    again = read(ROWS, **table)
    assert (again.descriptions(), again.states()) == (found.descriptions(), found.states())
    table["columns"] |= {"Schenker": "note", "D": "staff"}
    assert read(ROWS, **table).notes("Rat") == [("Enthält", "Listen"), ("Schenker", "Quendel")]


def test_a_table_that_is_not_recognised_is_refused_with_lines_to_fill_in():
    data = as_xlsx(Sheet("Meine Sachen\nKennung | Worum | Wann\nA 1 | Rat | 1900", "Sachen"))
    with pytest.raises(InputError, match='sheet "Sachen", row 2: No column is known') as refusal:
        read(data)
    table = pasted(str(refusal.value))
    table["columns"] |= {"Kennung": "reference", "Worum": "title"}
    assert read(data, **table).outline() == ["Meine Sachen", ". A 1 Rat"]


@pytest.mark.parametrize("header", ["Name | Datum | Ort | Bemerkung", "Nr. | Name | Straße | Jahr"])
def test_a_list_of_people_is_not_taken_for_a_finding_aid(header):
    with pytest.raises(InputError, match="No column is known"):
        read(f"{header}\n1 | Quendel | Aue | 1990")


def test_a_file_without_a_header_is_mapped_by_letters():
    found = read(b"NL 1:5:Brief\nNL 1:6:Karte\n", header_row=0, columns={"A:B": "reference", "C": "title"})
    assert found.outline()[1:] == [". NL 1 5 Brief", ". NL 1 6 Karte"]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"columns": {"Tabu": "closed"}}, 'the column "Tabu", which is not in this sheet'),
        ({"columns": {"M": "closed"}}, 'the column "M"'),
        ({"sheet": "Akten"}, 'the sheet "Akten", which is missing or hidden'),
        ({"sheet": "Alt"}, 'the sheet "Alt", which is missing or hidden'),
    ],
)
def test_what_the_mapping_names_must_be_there(settings, cause):
    with pytest.raises(InputError, match=cause):
        read(as_xlsx(ROWS, Sheet(ROWS, "Alt", hidden=True)), **settings)


def test_two_readings_are_never_chosen_between_in_silence():
    titles = "Signatur | Titel | Aktentitel\nA 1 | Rat | Gemeinderat"
    assert (read(titles).warnings(), read(titles).for_staff("Rat")) == (
        [("ambiguous-column", "C1")],
        ["Gemeinderat"],
    )
    assert read(titles, columns={"Aktentitel": "other_title"}).warnings() == []
    mixed = "Titel | Klassifikation\nRat | Verwaltung\nWahlen | geheim"
    assert read(mixed).warnings() == [("ambiguous-column", "B1")]
    assert read(mixed).states()["Rat"] == "withheld"
    assert read(mixed, columns={"Klassifikation": "heading"}).outline()[1:3] == [". Verwaltung", ". . Rat"]


def test_zugang_can_be_an_accession():
    found = read("Signatur | Titel | Zugang\nA 1 | Rat | 2005/12")
    assert (found.states()["Rat"], found.for_staff("Rat")) == ("open", ["2005/12"])


def test_no_header_has_two_meanings():
    meanings = {}
    for file in vocabulary.header_files().values():
        for header, meaning in vocabulary.entries_of(file | {"date_ends": None}):
            meanings.setdefault(key_of(header), set()).add(meaning)
    assert [key for key, found in meanings.items() if len(found) > 1] == []


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ({}, "needs a pattern"),
        ({"files": "../*.xlsx"}, "within the content folder"),
        ({"files": "*", "columns": {"Worum": "titel"}}, 'Did you mean "title"'),
        ({"files": "*", "fonds": {"titel": "Amt"}}, 'Did you mean "title"'),
        ({"files": "*", "header": 2}, 'Did you mean "header_row"'),
        ({"files": "*", "hierarchy": "flach"}, 'Did you mean "flat"'),
        ({"files": "*", "separator": "tab"}, "one character"),
        ({"files": "*", "encoding": "ansi-x"}, "spreadsheets.encoding"),
    ],
)
def test_a_wrong_setting_is_named(table, cause):
    with pytest.raises(SettingsError, match=cause):
        parse_settings({"spreadsheets": [table]})
