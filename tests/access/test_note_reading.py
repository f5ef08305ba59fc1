"""What a note in words is taken to close, and until when. The notes are invented."""

from datetime import date

import pytest

from publisher.access.notes.end_dates import opening_day
from publisher.access.notes.parse import read_note
from publisher.access.notes.sentences import Scope
from publisher.access.periods import NEVER

# The first open day, for a unit whose last year is 2000.
CLOSING = {
    "never": [
        "Gesperrt",
        "GESPERRT!",
        "Die Akte ist für die Benutzung gesperrt.",
        "Die Personalakte ist gesperrt.",
        "Gesperrt gemäß § 7 Abs. 2 Nr. 1 des Archivgesetzes",
        "Aus konservatorischen Gründen nicht benutzbar",
        "Noch nicht zugänglich",
        "Nicht für die Benutzung freigegeben",
        "Benutzung nur mit Genehmigung des Eigentümers",
        "Nur mit Zustimmung der Familie einsehbar",
        "Keine Einsicht",
        "Die Sperrfrist ist noch nicht aufgehoben.",
        "Staff only",
        "Einsichtnahme derzeit nicht möglich",
        "Unterliegt noch der Schutzfrist",
        "Die Schutzfrist ist noch nicht abgelaufen.",
        "Erst nach Ablauf der Schutzfrist benutzbar",
        "Gesperrt bis auf Weiteres",
        "Gesperrt bis 10 Jahre nach dem Tod",
        "Gesperrt seit 1998",
        "Gesperrt (2015)",
        "Gesperrt bis 2001, verlängert",
        "Gesperrt bis 2001. Wegen Schimmelbefall gesperrt.",
        "Gesperrt bis 31.02.2080",
        "Nicht öffentlich",
        "Closed",
        "Closed under the Act of 1998.",
        "This diary is not open to readers.",
        "Readers need the owner's permission to consult these.",
        "Closed, since the file names a child.",
        "Closed until the writer's death",
        "Non communicable",
        "Ce dossier n'est pas communicable.",
        "Consultation sur dérogation",
        "Communication soumise à l'autorisation du déposant",
        "Non consultabile",
        "Il fascicolo è escluso dalla consultazione.",
        "Consultabile previa autorizzazione",
        "Niet openbaar",
        "Alleen met toestemming van de schenker raadpleegbaar",
    ],
    "2081-01-01": [
        "Gesperrt bis 2080",
        "Bis Ende 2080 gesperrt",
        "gesperrt bis einschl. 2080",
        "Die Akte ist bis zum 31. Dezember 2080 gesperrt.",
        "Gesperrt bis 2030, verlängert bis 2080",
        "Gesperrt bis 2079/80",
        "Schutzfrist bis 31.12.2080",
        "Schutzfrist: 2080",
        "Sperrfrist läuft bis 2080",
        "Die Schutzfrist endet am 31.12.2080.",
        "Benutzbar ab 2081",
        "Erst ab 2081 einsehbar",
        "Gesperrt. Frei ab 2081.",
        "Nicht vor 2080 benutzbar",
        "Gesperrt für 80 Jahre",
        "Schutzfrist 80 Jahre",
        "Closed until 2080",
        "Restricted through December 31, 2080",
        "Closed for 80 years from the date of creation.",
        "Open from 2081",
        "Not to be opened before 2080",
        "Restrictions will be lifted in 2080",
        "Die Sperre wird 2080 aufgehoben.",
        "This file will be opened in 2080.",
        "Non communicable jusqu'en 2080",
        "Non communicable avant 2080",
        "Communicable à partir de 2081",
        "Communicable en 2080",
        "Délai de protection jusqu’au 31 décembre 2080",
        "Non consultabile fino al 2080",
        "Riservato fino al 31 dicembre 2080",
        "Consultabile dal 2081",
        "Niet openbaar tot 2080",
        "Beperkt openbaar tot en met 2080",
        "Openbaar vanaf 1 januari 2081",
    ],
    "2080-06-01": [
        "Gesperrt bis 31.5.2080",
        "Gesperrt bis Mai 2080",
        "Gesperrt bis 05/2080",
        "Closed until 2080-05-31",
        "Closed until 5/31/2080",
        "Gesloten tot 31 mei 2080",
    ],
    "2080-04-04": ["Closed until 3/4/2080", "Closed until 4/3/2080"],
    "2002-01-01": ["Gesperrt bis 2001", "Closed until 2001", "Sperre 2001 aufgehoben"],
}
IN_PART = [
    "Einzelne Akten sind gesperrt.",
    "Teilweise gesperrt bis 2080",
    "Bl. 12-14 gesperrt",
    "Gesperrt sind die Nr. 4 und 7",
    "Unterlagen nach 1990 sind gesperrt.",
    "Das Original ist gesperrt, bitte den Film benutzen.",
    "Es gelten die Schutzfristen des Archivgesetzes.",
    "Akten können gesperrt sein.",
    "Boxes 5 and 6 are closed until 2080.",
    "The letters in box 5 are closed.",
    "Some folders are restricted.",
    "Open, except for the diaries. These are closed.",
    "Contains restricted material.",
    "Certains dossiers ne sont pas communicables.",
    "Alcuni fascicoli non sono consultabili.",
    "Enkele stukken zijn niet openbaar.",
]
OPEN = [
    "Nicht gesperrt",
    "Nicht mehr gesperrt",
    "War bis 2001 gesperrt",
    "Keine Sperrfrist",
    "Gesperrt: nein",
    "Die Schutzfrist ist abgelaufen.",
    "Non è riservato",
    "Unterliegt keiner Schutzfrist",
    "Frei zugänglich",
    "Benutzung ohne Genehmigung möglich",
    "Reproduktion nur mit Genehmigung",
    "Urheberrechtliche Schutzfrist bis 2080",
    "Not restricted",
    "No longer closed",
    "Unrestricted",
    "There are no restrictions on access.",
    "Not available for loan.",
    "Copying is restricted.",
    "Librement communicable",
    "Liberamente consultabile",
    "Tutti i diritti riservati",
    "Volledig openbaar",
]


@pytest.mark.parametrize(("end", "notes"), CLOSING.items(), ids=CLOSING)
def test_a_note_closes_until_its_end(end, notes):
    day = NEVER if end == "never" else date.fromisoformat(end)
    readings = {note: read_note("", (note,)) for note in notes}
    wrong = {n: r for n, r in readings.items() if (r.scope, r.end_for(2000)) != (Scope.WHOLE, day)}
    assert wrong == {}


def test_a_note_on_a_part_only_raises_doubt():
    assert [note for note in IN_PART if read_note("", (note,)).scope not in (Scope.DOUBT, Scope.PLACE)] == []


def test_a_note_that_closes_nothing():
    assert [note for note in OPEN if read_note("", (note,)).scope is not Scope.NOTHING] == []


def test_outside_an_access_note_the_words_must_be_said_of_the_unit():
    closing = [
        "Gesperrt bis 2080",
        "Akte gesperrt",
        "Closed to researchers",
        "Non communicable",
        "Niet openbaar",
    ]
    other = [
        "Die Brücke war im Winter gesperrt.",
        "Die Hauptstraße ist bis 2080 gesperrt.",
        "The school closed in 1950.",
        "File closed 1950",
        "Opened in 1912",
        "Use is restricted to private study.",
        "Permission to publish must be obtained.",
    ]
    assert [note for note in closing + other if read_note("", (note,), False).scope > Scope.DOUBT] == closing


@pytest.mark.parametrize(
    ("heading", "text", "scope"),
    [
        ("Gesperrt", "bis 2080", Scope.WHOLE),
        ("Sperrvermerk", "Personalakte", Scope.WHOLE),
        ("Sperrvermerk", "keiner", Scope.NOTHING),
        ("Restrictions on access", "Open.", Scope.NOTHING),
    ],
)
def test_a_heading_counts_where_it_begins_the_statement(heading, text, scope):
    assert read_note(heading, (text,)).scope is scope


def test_an_end_in_a_field_of_its_own():
    last_days = ["2080", "31.12.2080", "2080-12-31", "20801231", "2080-12-31T00:00:00", "bis 2080", "12/2080"]
    assert {opening_day(value) for value in last_days} == {date(2081, 1, 1)}
    assert opening_day("2081", "Benutzbar ab") == date(2081, 1, 1)
    assert {opening_day(value) for value in ("", "unbefristet", "Gesetz von 1998", "31.12.80", "9999")} == {
        NEVER
    }
