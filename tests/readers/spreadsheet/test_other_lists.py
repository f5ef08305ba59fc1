"""Lists of charters, letters and photographs, and the exports of other systems. All of them are invented."""

# A row of a table is not broken across lines.
# ruff: noqa: E501

from datetime import date

import pytest

from publisher.basics.problems import InputError
from publisher.model.description import year_range
from publisher.readers.spreadsheet.columns import vocabulary
from publisher.readers.spreadsheet.columns.column import FLAGS
from publisher.readers.spreadsheet.columns.headers import guessed_meaning, meaning_of
from tests.support.spreadsheets import WORKBOOKS, Cell, Sheet, as_xls, as_xlsx, read


def titles(found):
    return [description.title[0] for description in found.descriptions()[1:]]


@pytest.mark.parametrize(
    ("rows", "title"),
    [
        (
            "Signatur | Art | Absender | Empfänger\nB 1 | Postkarte | Zwirn | Quendel",
            "Postkarte von Zwirn an Quendel",
        ),
        ("Signatur | Von | An | Datum\nB 1 | Zwirn | Quendel | 1900", "Zwirn an Quendel"),
        (
            "Cote | Nature | Expéditeur | Destinataire\nB 1 | lettre | Aubrac | Tessier",
            "Lettre de Aubrac à Tessier",
        ),
        ("Segnatura | Mittente | Destinatario | Data\nB 1 | Neri | Bruni | 1900", "Neri a Bruni"),
        ("Ref | Type | From | To | Date\nB 1 | Letter | Ash | Elm | 1900", "Letter from Ash to Elm"),
        ("Signatura | Tipo documental | Remitente | Destinatario\nB 1 | Carta | | Ruiz", "Carta a Ruiz"),
        ("Bild-Nr. | Bildart | Fotograf | Aufnahmeort\nF 1 | Dia | Tannhof | Aue", "Dia von Tannhof"),
        ("Urk.-Nr. | Ausstellungsdatum | Kurzregest\nU 1 | 1402 | Verkauf der Mühle", "Verkauf der Mühle"),
        ("urk_tab.regest | urk_tab.siegel\nVerkauf der Mühle", "Verkauf der Mühle"),
        ("3.1.1 Código de referencia | 3.3.1 Alcance y contenido\nP 1 | Venta", "Venta"),
        ("Segnatura | Data cronica | Regesto\nP 1 | 1402 | Vendita del mulino", "Vendita del mulino"),
    ],
)
def test_a_list_with_no_title_column_gets_titles(rows, title):
    found = read(rows)
    assert (titles(found), found.notes(title), found.warnings()) == ([title], [], [])


def test_a_long_regest_is_shortened_for_the_title_and_kept_whole():
    regest = "Der Müller verkauft dem Kloster eine Wiese. " * 8
    found = read([["Signatur", "Regest"], ["U 1", regest]])
    (title,) = titles(found)
    assert (len(title) <= 150, regest.startswith(title.removesuffix(" …"))) == (True, True)
    assert found.notes(title) == [("abstract", regest.strip())]


def test_a_supplied_title_has_nothing_that_is_hidden_or_struck_out():
    rows = [
        ["Signatur", "Art", "Absender", "Empfänger", "Regest"],
        ["B 1", "Brief", Cell("Zwirn", struck=True), "Rat", "Quendel"],
    ]
    assert titles(read(as_xlsx(Sheet(rows, hidden_columns=(5,))))) == ["Brief an Rat"]


def test_a_category_that_names_no_kind_of_document_stays_a_heading():
    found = read("Signatur | Kategorie | Schreiber | Empfänger\nB 1 | Finanzen | Zwirn | Rat")
    assert found.outline()[1:] == [". Finanzen", ". . B 1 Zwirn an Rat"]


@pytest.mark.parametrize("header", ["Nr. | Von | An | Datum", "Datum | Absender | Betrag | Ort"])
def test_names_and_dates_alone_are_not_taken_for_a_finding_aid(header):
    with pytest.raises(InputError, match="No column is known"):
        read(f"{header.replace('Nr.', 'Lfd. Nr.')}\n1 | Quendel | Zwirn | 1990")


@pytest.mark.parametrize("header", ["Signatur | Worum | Inhaltsangabe", "Signatur | Datum | Enthält"])
def test_a_note_is_not_taken_for_the_title_where_that_may_have_an_unknown_header_or_be_lost(header):
    with pytest.raises(InputError, match="No column is known"):
        read(f"{header}\nA 1 | Ratswahl | Listen")


def test_archivesspace_says_what_is_dated():
    found = read("""
        ArchivesSpace field code | title | l_lang | dates_label | begin | dates_label_2 | begin_2
        | Poster | Spanish; Castilian | creation | 1950 | copyright | 2020
    """)
    own = found["Poster"].description
    assert ([date.label for date in own.dates], [name.code for name in own.languages]) == (
        ["", "copyright"],
        ["spa"],
    )


def test_the_spanish_names_of_isad_g():
    found = read("""
        Título: Molino de Arriba
        Código de referencia | Título | Fecha(s) | Nivel de descripción | Volumen y soporte | Alcance y contenido | Condiciones de acceso | Nota del archivero
        M 1 | Cuentas | 1900-1950 | Serie
        M 1/1 | Libro mayor | 1900 | Unidad documental compuesta | 1 libro | Ingresos | Libre acceso | Revisar
    """)
    assert found.outline() == ["Molino de Arriba", ". M 1 Cuentas", ". . M 1/1 Libro mayor"]
    assert found.notes("Libro mayor")[:2] == [
        ("scope_and_content", "Ingresos"),
        ("access_conditions", "Libre acceso"),
    ]
    assert (found.span("Cuentas"), found["Libro mayor"].description.level.value) == (
        [("1900", "1950")],
        "file",
    )


@pytest.mark.parametrize(
    "rows",
    [
        "idno | preferred_labels | description | access\nF 1 | Brücke | Im Bau | 1\nF 2 | Wehr | | 0",
        "ca_objects.idno | ca_objects.preferred_labels.name | ca_objects.description | ca_objects.access\nF 1 | Brücke | Im Bau | 1\nF 2 | Wehr | | 2",
        "Object identifier | Object titles | Description | Access\nF 1 | Brücke | Im Bau | accessible to public\nF 2 | Wehr | | not accessible to public",
        "o:id | dcterms:identifier | dcterms:title | dcterms:description | o:is_public\n7 | F 1 | Brücke | Im Bau | 1\n8 | F 2 | Wehr | | 0",
    ],
    ids=["CollectiveAccess", "its field codes", "its labels", "Omeka S"],
)
def test_the_exports_of_other_systems(rows):
    found = read(rows)
    assert (found.outline()[1], found.notes("Brücke")) == (". F 1 Brücke", [("scope_and_content", "Im Bau")])
    assert (found.states()["Brücke"], found.states()["Wehr"], found.doubts()) == ("open", "withheld", {})


def test_a_systems_ordinary_words_mean_nothing_in_other_lists():
    found = read("Signatur | Titel | label | file\nA 1 | Rat | Quendel | a.jpg")
    assert found.for_staff("Rat") == ["Quendel", "a.jpg"]


def test_an_added_header_never_takes_the_place_of_a_known_one_or_of_a_flag():
    added = [
        entry
        for file in vocabulary.header_files().values()
        if file.get("is_added")
        for entry in vocabulary.entries_of(file)
    ]
    assert [header for header, _ in added if meaning_of(header, with_added=False)] == []
    guessed = [(header, own) for header, own in added if guessed_meaning(header)]
    assert [header for header, own in guessed if own.kind not in (*FLAGS, "access_conditions")] == []


def test_in_a_list_that_needs_no_added_header_they_add_fields_and_leave_its_structure():
    found = read("Titel | Urk.-Nr. | Ausstellungsdatum | Sección | Olim\nKauf | U 1 | 1402 | Aue | B 4")
    own = found["Kauf"].description
    assert (found.outline(), found.span("Kauf")) == (["liste", ". Kauf"], [("1402", "1402")])
    assert [(code.label, code.text) for code in own.other_codes] == [("Urk.-Nr.", "U 1"), ("Olim", "B 4")]
    assert found["Kauf"].named_after == read("Titel\nKauf")["Kauf"].description


ATOM = ["legacyId", "parentId", "title", "scopeAndContent", "publicationStatus", "culture"]


@pytest.mark.parametrize("statuses", [("Draft", ""), ("", "Draft"), ("Published", "Draft")])
def test_a_draft_in_either_language_closes_the_one_unit(statuses):
    found = read(
        [
            ATOM,
            [1, "", "Streit", "", statuses[0], "de"],
            [2, "", "Rat", "", "", "de"],
            [1, "", "Litige", "", statuses[1], "fr"],
        ]
    )
    assert found.states() == {"liste": "open", "Streit": "withheld", "Rat": "open"}


def test_an_event_that_is_the_only_one_keeps_its_date_and_its_actor_is_no_creator():
    own = read("title | eventActors | eventTypes | eventDates\nPlakat | Druckerei | Publication | 1955")[
        "Plakat"
    ].description
    assert (own.creators, [(term.text, term.role) for term in own.terms]) == ((), [("Druckerei", "pbl")])
    assert (own.dates[0].label, year_range(own.dates)) == ("Publication", (1955, 1955))


def test_atoms_notes_are_divided_and_its_shelves_are_for_staff():
    found = read(
        [
            ["legacyId", "title", "generalNote", "physicalObjectName", "physicalObjectType"],
            [1, "Rat", "Eins|NULL|Zwei", "R 4", "Shelf"],
        ]
    )
    own = found["Rat"].description
    assert ([len(note.body) for note in own.notes], own.containers) == ([2], ())
    assert "R 4" in found.for_staff("Rat")


def test_a_slug_that_names_no_row_or_several_is_a_doubt():
    found = read("""
        legacyId | qubitParentSlug | identifier | title
        1 | | S1 | Mühle
        2 | | S2 | Briefe
        3 | | S3 | Briefe
        4 | muhle | | Nach Titel
        5 | s2 | | Nach Signatur
        6 | briefe | | Zweideutig
        7 | anderswo | | Fremd
    """)
    assert found.outline()[1:5] == [". S1 Mühle", ". . Nach Titel", ". S2 Briefe", ". . Nach Signatur"]
    assert found.doubts() == {"Zweideutig": ["parent: briefe"], "Fremd": ["parent: anderswo"]}


@pytest.mark.parametrize("mark", ['"', "〃", "dto.", "idem", '- " -'])
def test_a_ditto_mark_gives_the_box_of_the_row_above(mark):
    found = read(
        [
            ["Signatur", "Titel", "Karton"],
            ["A 1", "Rat", 3],
            ["", "2. Schule"],
            ["A 2", "Bau", mark],
            ["A 3", "Lehrer", mark],
        ]
    )
    assert [[box.text for box in found[title].description.containers] for title in ("Bau", "Lehrer")] == [
        ["3"],
        ["3"],
    ]


def test_a_ditto_mark_copies_no_name_and_nothing_from_a_hidden_row():
    rows = [
        ["Signatur", "Titel", "Karton", "Provenienz"],
        ["A 1", "Fall", 3, "Quendel"],
        ["A 2", "Bau", '"', '"'],
    ]
    own = read(as_xlsx(Sheet(rows, hidden_rows=(2,))))["Bau"].description
    assert (own.containers, own.creators) == ((), ())


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
@pytest.mark.parametrize("number_format", ["dd.mm.yyyy", "yyyy"])
def test_a_year_in_a_date_cell_is_named_and_ends_no_period(write, number_format):
    rows = [
        ["Titel", "Laufzeit", "Schutzfrist", "Gesperrt bis"],
        ["Rat", Cell(2019, format=number_format), 30],
        ["Wahlen", 1990, "", Cell(2050, format=number_format)],
        ["Schule", 2020, Cell(30, format=number_format)],
    ]
    found = read(write(rows))
    (warning,) = (problem for problem in found.problems if problem.severity == "warning")
    assert (warning.code, warning.cell, "the year 2019" in warning.message) == ("year-as-date", "B2", True)
    assert list(found.states().values())[1:] == ["restricted", "withheld", "withheld"]


def test_such_a_day_ends_no_period_in_a_csv_file_either():
    found = read("Titel | Gesperrt bis\nRat | 11.08.1905\nWahlen | 31.12.1905")
    assert (found.states()["Rat"], found.states()["Wahlen"]) == ("withheld", "open")


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_day_of_1905_among_its_like_is_taken_as_it_is(write):
    assert (
        read(write([["Titel", "Datum"], ["Brief", date(1905, 5, 3)], ["Karte", date(1907, 1, 9)]])).warnings()
        == []
    )
