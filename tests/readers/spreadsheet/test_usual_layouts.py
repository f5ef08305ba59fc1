"""Finding aids as small archives type them, read with no mapping. All of them are invented."""

# A row of a table is not broken across lines.
# ruff: noqa: E501

from datetime import date

import pytest

from publisher.model.description import Level
from publisher.model.text import plain
from tests.support.spreadsheets import WORKBOOKS, Cell, Sheet, as_csv, as_xlsx, read

GEMEINDE = """
Gemeindearchiv Oberlinden
Findbuch
Bestand A 3: Gemeinde Unterlinden
Laufzeit: | 1850-2015
Stand: 12.03.2024

Lfd. Nr. | Signatur | Alte Signatur | Aktentitel | Enthält | Darin | Laufzeit von | Laufzeit bis | Umfang | Sperrvermerk | Schutzfrist bis | Lagerort
1. Verwaltung
1.1 Gemeinderat
1 | A 3/1 | II/4 | Protokolle | Haushaltspläne | Siegelabdruck | 1850 | 1899 | 2 Bände | | | Regal 4
2 | A 3/2 | | Wahlen | | | 1919 | 1933 | 40 Blatt
1.2 Personal
3 | A 3/3 | | Personalakte Quendel | | | 1950 | 1988 | | ja
4 | A 3/4 | | Stellenpläne | | | 1990 | 2015 | | nein | 2045

2. Schule
5 | A 3/5 | | Schulbau | | | 1901 | 1901 | | | 1931

Summe | | | | | | | | 5
"""


@pytest.mark.parametrize("write", [as_csv, *WORKBOOKS])
def test_a_findbuch_with_a_title_block_and_numbered_headings(write):
    found = read(write(GEMEINDE))
    assert found.outline() == [
        "A 3 Gemeinde Unterlinden",
        ". 1. Verwaltung",
        ". . 1.1 Gemeinderat",
        ". . . A 3/1 Protokolle",
        ". . . A 3/2 Wahlen",
        ". . 1.2 Personal",
        ". . . A 3/3 Personalakte Quendel",
        ". . . A 3/4 Stellenpläne",
        ". 2. Schule",
        ". . A 3/5 Schulbau",
    ]
    assert found.span("Gemeinde Unterlinden") == [("1850", "2015")]
    assert found.for_staff("Gemeinde Unterlinden")[:2] == ["Gemeindearchiv Oberlinden", "Findbuch"]
    assert found.span("Protokolle") == [("1850", "1899")]
    assert found.notes("Protokolle") == [("Enthält", "Haushaltspläne"), ("Darin", "Siegelabdruck")]
    assert found.for_staff("Protokolle") == ["1", "Regal 4"]
    own = found["Protokolle"].description
    assert [(code.label, code.text) for code in own.other_codes] == [("Alte Signatur", "II/4")]
    assert (own.extents[0].quantity, own.extents[0].measure) == (2, "Bände")
    assert found["2. Schule"].description.level is Level.CLASS
    assert {title: state for title, state in found.states().items() if state != "open"} == {
        "Personalakte Quendel": "withheld",
        "Stellenpläne": "restricted",
    }
    assert found.states(date(2046, 1, 1))["Stellenpläne"] == "open"
    assert found.warnings() == [("loose-row", 19)]


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_header_in_two_rows_and_headings_merged_across_the_table(write):
    rows = [
        ["Nachlass Ottilie Zwirn (N 12)"],
        ["Bestell-\nnummer", "Titel", "Laufzeit", "", "gesperrt", "", "Bemerkungen\n(intern)"],
        ["", "", "von", "bis", "ja/nein", "bis"],
        [Cell("Persönliches", bold=True)],
        [
            "N 12/1",
            "Zeugnisse\nEnthält u. a.: Meisterbrief\nDarin: Foto",
            1901,
            date(1912, 5, 3),
            "",
            "",
            "Schimmel",
        ],
        [Cell("Briefe", bold=True)],
        ["N 12/2", "Briefe der Schwester", 1920, 1950, "", 2040],
    ]
    found = read(write(Sheet(rows, merged=("A1:G1", "A2:A3", "B2:B3", "C2:D2", "E2:F2", "A4:G4", "A6:G6"))))
    assert found.outline() == [
        "N 12 Nachlass Ottilie Zwirn",
        ". Persönliches",
        ". . N 12/1 Zeugnisse",
        ". Briefe",
        ". . N 12/2 Briefe der Schwester",
    ]
    assert found.span("Zeugnisse") == [("1901", "1912-05-03")]
    assert found.notes("Zeugnisse") == [("Enthält u. a.", "Meisterbrief"), ("Darin", "Foto")]
    assert found.for_staff("Zeugnisse") == ["Schimmel"]
    assert found.states()["Briefe der Schwester"] == "restricted"


def test_further_lines_of_a_unit_share_its_fate():
    found = read("""
        Sign. | Betreff | Zeitraum | Enthält | gesperrt
        K 1 | Armenpflege | 1880-1900 | Listen | x
        | Enthält auch: Namen der Empfänger
        | | | Quittungen
        K 2 | Bau des Spritzenhauses | 1902
        | und seine Erweiterung | 1911
        K 3 | Feuerwehr | 1930
    """)
    assert found.outline()[1:] == [
        ". K 1 Armenpflege",
        ". K 2 Bau des Spritzenhauses und seine Erweiterung",
        ". K 3 Feuerwehr",
    ]
    assert found.notes("Armenpflege") == [
        ("Enthält auch", "Namen der Empfänger"),
        ("Enthält", "Listen Quittungen"),
    ]
    assert found.states()["Armenpflege"] == "withheld"


def test_a_heading_may_have_dates_and_remarks_and_a_lone_title_may_be_part_of_a_closed_row():
    found = read("""
        Lfd. Nr. | Signatur | Inhalt der Akte | Laufzeit | Bemerkung | gesperrt
        1. Rat | | | | lückenhaft
        1 | A 1 | Personalakte | 1950 | | x
        | | Quendel, Emil
        | | 2. Schule | 1900-1950 | geordnet
        2 | A 2 | Neubau | 1901
    """)
    assert found.outline()[1:] == [
        ". 1. Rat",
        ". . A 1 Personalakte",
        ". . Quendel, Emil",
        ". 2. Schule",
        ". . A 2 Neubau",
    ]
    assert (found.notes("1. Rat"), found.span("2. Schule")) == (
        [("remark", "lückenhaft")],
        [("1900", "1950")],
    )
    assert found.states()["Quendel, Emil"] == "withheld"


def test_a_database_export_with_the_fonds_and_the_classification_in_every_row():
    found = read("""
        Bestand | Nr. | Klassifikation | Titel | Datierung | Provenienz | Schutzfrist | Orte
        B 2 | 7 | 2.1 Wasser | Brunnen | um 1900 | Bauamt | | Markt; Anger
        B 2 | 3 | 1 Allgemeines | Satzungen | 1950-1960 | Bauamt | 30
        B 2 | 9 | 2 Versorgung | Planung | 2010 | Bauamt | 30 Jahre
        B 2 | 4 | 2.1 Wasser | Leitungen | o. D. | Bauamt
    """)
    assert found.outline() == [
        "B 2 liste",
        ". 1 Allgemeines",
        ". . 3 Satzungen",
        ". 2 Versorgung",
        ". . 2.1 Wasser",
        ". . . 7 Brunnen",
        ". . . 4 Leitungen",
        ". . 9 Planung",
    ]
    assert [term.text for term in found["Brunnen"].description.terms] == ["Markt", "Anger"]
    assert (found.states()["Satzungen"], found.states()["Planung"]) == ("open", "restricted")


def test_headings_whose_numbers_stand_in_a_column_of_their_own():
    found = read("""
        Gliederung | Signatur | Titel | Laufzeit
        1 | | Kirche
        1.1 | | Gebäude
        2 | | Friedhof
        1.1 | P 5 | Turm | 1780
        2 | P 6 | Grabbuch | 1800-1850
    """)
    assert found.outline()[1:] == [
        ". 1 Kirche",
        ". . 1.1 Gebäude",
        ". . . P 5 Turm",
        ". 2 Friedhof",
        ". . P 6 Grabbuch",
    ]


def test_headings_in_numerals_and_letters_among_numbered_units():
    found = read("""
        Nr. | Inhalt | Jahr
        I. | Urkunden
        1 | Marktrecht | 1402
        II. | Akten
        A. | Rat
        2 | Ratswahl | 1701
        B. | Gericht
        3 | Urteile | 1750
        4 | Ohne Jahr
        III. | Bände
        5 | Steuerbuch | 1800
    """)
    assert found.outline()[1:] == [
        ". I. Urkunden",
        ". . 1 Marktrecht",
        ". II. Akten",
        ". . A. Rat",
        ". . . 2 Ratswahl",
        ". . B. Gericht",
        ". . . 3 Urteile",
        ". . . 4 Ohne Jahr",
        ". III. Bände",
        ". . 5 Steuerbuch",
    ]


def test_a_list_of_photographs_with_its_fonds_on_a_second_sheet():
    photos = """
        Inv.-Nr. | Motiv | Fotograf/in | Aufnahmedatum | Format | Schenker | Online | Bilddatei
        F 1 | Rathaus | Tannhof, Emil | 03.05.1921 | 9 x 12 cm | Familie Quendel | x | scans/f1.jpg
        F 2 | Hochzeit | | Mai 1950 | | Familie Quendel
    """
    about = """
        Bestand | F
        Titel | Fotosammlung
        Beschreibung | Abzüge aus Privatbesitz
        Bearbeiter | O. Zwirn
    """
    found = read(
        as_xlsx(
            Sheet(photos, "Fotos"), Sheet(about, "Info"), Sheet("Name | Datum\nQuendel | 1990", "Schenker")
        )
    )
    assert found.outline() == ["F Fotosammlung", ". F 1 Rathaus", ". F 2 Hochzeit"]
    assert found.notes("Fotosammlung") == [("scope_and_content", "Abzüge aus Privatbesitz")]
    own = found["Rathaus"].description
    assert [(creator.text, creator.role) for creator in own.creators] == [("Tannhof, Emil", "Fotografin")]
    assert own.objects[0].links[0].url == "scans/f1.jpg"
    assert "Familie Quendel" in found.for_staff("Rathaus")
    assert found.states() == {"Fotosammlung": "open", "Rathaus": "open", "Hochzeit": "withheld"}


def test_a_french_repertoire():
    found = read("""
        Archives communales de Saint-Orme
        Fonds 3 J - Moulin des Aulnes

        N° d'ordre | Cote | Analyse | Date de début | Date de fin | Importance matérielle | Communicabilité | Observations internes
        I. Administration
        1 | 3 J 1 | Statuts | 1890 | 1925 | 1 liasse | librement communicable | à restaurer
        II. Personnel
        2 | 3 J 2 | Salaires | 1960 | 1990 | 2 registres | non communicable jusqu'en 2040
        3 | 3 J 3 | Accidents | 1950 | 1955 | | sur dérogation
    """)
    assert found.outline() == [
        "3 J Moulin des Aulnes",
        ". I. Administration",
        ". . 3 J 1 Statuts",
        ". II. Personnel",
        ". . 3 J 2 Salaires",
        ". . 3 J 3 Accidents",
    ]
    assert found.span("Statuts") == [("1890", "1925")]
    assert found.notes("Statuts") == []
    assert [found.states()[title] for title in ("Statuts", "Salaires", "Accidents")] == [
        "open",
        "withheld",
        "withheld",
    ]
    assert found.states(date(2041, 1, 1))["Salaires"] == "open"


def test_an_italian_elenco():
    found = read("""
        Fondo: | Opera pia Sant'Alba
        Soggetto produttore: | Opera pia

        Serie | Sottoserie | Busta | Segnatura | Titolo | Descrizione | Estremi cronologici | Riservato
        Amministrazione | Statuti | 1 | OP 1 | Statuto organico | Con allegati | 1880-1891 | no
        | Verbali | 1 | OP 2 | Sedute | | marzo 1900
        Assistenza | | 2 | OP 3 | Ricoverati | | 1950-1970 | sì
    """)
    assert found.outline() == [
        "Opera pia Sant'Alba",
        ". Amministrazione",
        ". . Statuti",
        ". . . OP 1 Statuto organico",
        ". . Verbali",
        ". . . OP 2 Sedute",
        ". Assistenza",
        ". . OP 3 Ricoverati",
    ]
    assert found["Statuti"].description.level is Level.SUBSERIES
    assert [(box.label, box.text) for box in found["Sedute"].description.containers] == [("Busta", "1")]
    assert found.span("Sedute") == [("1900-03", "1900-03")]
    assert [title for title, state in found.states().items() if state != "open"] == [
        "Assistenza",
        "Ricoverati",
    ]


@pytest.mark.parametrize("before", ["", "| | "], ids=["in the first column", "among the titles"])
def test_a_box_list_with_worded_headings(before):
    found = read(f"""
        Box | Folder | Title | Date
        {before}Series I: Letters
        {before}Subseries 1. Family
        1 | 1 | To his sister | 1900
        {before}Series II: Diaries
        2 | 1 | Travels | 1910
    """)
    assert found.outline()[1:] == [
        ". Series I: Letters",
        ". . Subseries 1. Family",
        ". . . To his sister",
        ". Series II: Diaries",
        ". . Travels",
    ]


def test_ehri():
    found = read("""
        Identifier | Parent identifier | Level of description | Name | Parallel names | Dates | Extent and medium | Scope and content | Archivist's note
        c1 | | collection | Relief committee | | 1938-1946 | 2 boxes
        c1-f1 | c1 | file | Lists of parcels | Paketlisten | 1940 | | Typed lists | Check spelling
    """)
    assert found.outline() == ["c1 Relief committee", ". c1-f1 Lists of parcels"]
    assert found.notes("Lists of parcels") == [
        ("other_title", "Paketlisten"),
        ("scope_and_content", "Typed lists"),
    ]


@pytest.mark.parametrize(
    ("lines", "reference", "title"),
    [
        ("Stadtarchiv Aue\nFindbuch zum Bestand Rep. 12 Hospital", "Rep. 12", "Hospital"),
        ("Findbuch des Bestandes 4.1 – Schulen\nbearbeitet von O. Zwirn", "4.1", "Schulen"),
        ("Kreisarchiv\nNachlass Emil Tannhof\n2024", "", "Nachlass Emil Tannhof"),
        ("Bestand: A 7 Zünfte", "A 7", "Zünfte"),
        ("Bestand | A 7 | Titel | Zünfte", "A 7", "Zünfte"),
        ("Signatur | Bezeichnung | Laufzeit\nA 7 | Zünfte | 1700\n", "A 7", "Zünfte"),
        ("Bestand NL: Zwirn", "NL", "Zwirn"),
        ("Turnverein 1860 Aue", "", "Turnverein 1860 Aue"),
        ("Fonds Lucien Aubrac", "", "Fonds Lucien Aubrac"),
        ("Findbuch\nStand: Mai 2024", "", "liste"),
    ],
)
def test_the_lines_above_the_header_name_the_fonds(lines, reference, title):
    found = read(f"{lines}\nSignatur | Titel | Laufzeit | Umfang\nX 1 | Akte | 1900 | 1 Blatt")
    own = found.units[0].description
    assert (own.reference, plain(own.title), len(found.units)) == (reference, title, 2)


def test_an_introduction_beneath_its_heading_on_a_sheet_of_its_own():
    about = "Bestand A 7: Zünfte\n\nBestandsgeschichte\nLag im Turm.\nKam 1950 ins Archiv.\n\nUmfang: 2 lfm"
    found = read(as_xlsx(Sheet(about, "Einleitung"), "Signatur | Titel\nA 7/1 | Ordnung"))
    assert found.outline() == ["A 7 Zünfte", ". A 7/1 Ordnung"]
    assert " ".join(text for _, text in found.notes("Zünfte")) == "Lag im Turm. Kam 1950 ins Archiv."
    assert found["Zünfte"].description.extents[0].text == "2 lfm"


def test_the_settings_fill_in_what_the_sheet_does_not_say_of_the_fonds():
    fonds = {"title": "Zünfte", "reference": "A 7", "dates": 1700, "creator": "Rat"}
    found = read("Meine Liste\nProvenienz: Zunft\nSignatur | Titel\nA 7/1 | Ordnung", fonds=fonds)
    assert found.outline() == ["A 7 Zünfte", ". A 7/1 Ordnung"]
    assert found.span("Zünfte") == [("1700", "1700")]
    assert found["Zünfte"].description.creators[0].text == "Zunft"
    assert not found.aids[0].is_named_after_file


def test_sheets_that_are_laid_out_alike_are_series_and_others_are_not_read():
    header = "Signatur | Titel | Laufzeit\n"
    found = read(
        as_xlsx(
            Sheet("Signatur | Die Nummer, unter der bestellt wird\nTitel | Kurz halten", "Erläuterungen"),
            Sheet(f"Bestand V 1: Chor\n{header}V 1/1 | Satzung | 1900", "Akten"),
            Sheet(f"{header}V 1/2 | Ausflug | 1930", "Fotos"),
            Sheet(f"{header}V 1/3 | Mahnungen | 1990", "Kassiert"),
            Sheet(f"{header}V 1/4 | Streit | 1991", "Mehr", hidden=True),
            Sheet("Titel | Autor | Jahr\nLiederbuch | Quendel | 1950", "Bücher"),
        )
    )
    assert found.outline() == ["V 1 Chor", ". Akten", ". . V 1/1 Satzung", ". Fotos", ". . V 1/2 Ausflug"]
    assert [p.sheet for p in found.problems if p.code == "unread-sheet"] == ["Kassiert", "Bücher"]


def test_sheets_that_name_different_fonds_are_different_finding_aids():
    sheets = [
        Sheet(f"Bestand A {n}: Amt {n}\nSignatur | Titel\nA {n}/1 | Akte {n}", f"A {n}") for n in (1, 2)
    ]
    assert read(as_xlsx(*sheets)).outline() == ["A 1 Amt 1", ". A 1/1 Akte 1", "A 2 Amt 2", ". A 2/1 Akte 2"]
