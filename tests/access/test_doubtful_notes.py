"""Which notes close plainly, which are plainly open, and which raise a question. All are invented."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from publisher.access.notes.openness import is_plainly_open, is_understood
from publisher.access.notes.parse import read_note
from publisher.access.notes.sentences import Scope
from tests.support.gates import Passed
from tests.support.sources import WITH_FLAGS, ead, file, fonds, item, series

ABOUT_OBJECTS = ("access_note", "closing_words")
OPEN = [
    "Frei zugänglich",
    "Der Bestand ist uneingeschränkt benutzbar.",
    "Die Unterlagen sind ohne Einschränkungen einsehbar. Vorbestellung erforderlich.",
    "Es bestehen keine Zugangsbeschränkungen.",
    "Schutzfrist abgelaufen, frei benutzbar",
    "Nicht mehr gesperrt",
    "keine",
    "The collection is open for research.",
    "Open to all readers without restriction. Advance notice is required.",
    "No known restrictions on access.",
    "This interview can be accessed onsite at the Quellbach Town Library and online.",
    "Open. Please contact the Quellbach Archives for more information, post@example.org.",
    "Librement communicable",
    "Les documents sont immédiatement communicables.",
    "Accès libre",
    "Il fondo è liberamente consultabile.",
    "Nessuna restrizione",
    "Het archief is volledig openbaar.",
    "Geen beperkingen",
]
UNKNOWN = [
    "Frei zugänglich für die Familie",
    "Frei?",
    "Frei bis 2001",
    "Nicht frei",
    "Nicht uneingeschränkt benutzbar",
    "Frei zugänglich. Vorher Frau Ohm fragen.",
    "Gesperrt bis 2001, danach nach Rücksprache",
    "Gesperrt bis 2001. Nicht benutzbar.",
    "Gesperrt bis 2001; Tagebücher erst später",
    "Vorbestellung erforderlich",
    "ja",
    "nein",
    "Open to members.",
    "Not open",
    "Closed for one hundred and fifty years",
    "Open, except for the diaries.",
    "Open. Please contact the donor for more information.",
    "Can be accessed onsite at the Quellbach Town Library.",
    "Communicable sous conditions",
    "Consultabile in parte",
    "Openbaar na overleg",
    "Käyttö vain luvalla",
    "非公開",
]
TERMS = [
    "Gesperrt bis 2001",
    "Gesperrt. Frei ab 1.1.2002.",
    "Schutzfrist 30 Jahre",
    "Closed for 25 years from the date of creation.",
    "Communicable au terme d'un délai de 50 ans.",
    "Non consultabile fino al 2001",
    "Openbaar vanaf 2001",
]
# The first open day, for a unit whose last year is 2000.
CLOSING = {
    None: [
        "Ohne Genehmigung keine Einsicht",
        "Nicht ohne Zustimmung der Familie einsehbar",
        "Kein Zugang ohne Bewilligung",
        "Keine Benutzung während der Schutzfrist",
        "Gesperrt, bis die Schutzfrist abgelaufen",
        "May not be consulted without permission.",
        "No access due to donor restrictions",
        "Pas de consultation sans autorisation",
        "Non consultable sans dérogation",
        "Nessuna consultazione senza autorizzazione",
        "Geen inzage zonder toestemming",
        "Communicable 120 ans après la naissance",
    ],
    date(2051, 1, 1): [
        "Communicable au terme d'un délai de 50 ans",
        "Ces documents sont librement communicables à l'expiration d'un délai de 50 ans.",
        "Délai de 50 ans",
        "Communicable à l'expiration d'un délai de cinquante ans",
        "Closed for fifty years",
        "50 Jahre",
        "Benutzbar nach einer Frist von 50 Jahren",
        "Consultabile decorsi 50 anni",
        "Openbaar na 50 jaar",
        "Closed for 60 years from 1990",
        "Gesperrt 70 Jahre ab 1980",
        "Closed until 2010 (minutes) and 2050 (case papers)",
        "Gesperrt bis 2030; Personendaten bis 2050",
        "Non communicable jusqu'en 2020, voire 2050",
        "Gesperrt bis 2050 (Az. 2110)",
    ],
}


def test_known_statements_of_openness():
    assert [note for note in OPEN if not is_plainly_open("", (note,))] == []


def test_any_other_note_is_not_understood():
    assert [note for note in UNKNOWN if is_understood("", (note,))] == []


def test_a_note_that_only_gives_a_term_is_understood():
    assert [note for note in TERMS if not is_understood("", (note,))] == []


@pytest.mark.parametrize(
    ("heading", "text", "is_open"),
    [
        ("Conditions Governing Access", "None.", True),
        ("Sperrvermerk", "nein", True),
        ("Zugänglich", "ja", True),
        ("Zugang", "keiner", False),
        ("Zugänglich", "nein", False),
        ("Gesperrt", "ja", False),
        ("Für die Familie", "frei", False),
    ],
)
def test_the_heading_gives_the_sense(heading, text, is_open):
    assert is_plainly_open(heading, (text,)) is is_open


@given(
    st.sampled_from(OPEN + TERMS),
    st.from_regex(r"zq[a-z]{1,6}", fullmatch=True),
    st.sampled_from([" {} ", ", {} ", ". {}. ", " ({}) ", "; {} "]),
    st.integers(0, 20),
)
def test_one_unknown_word_is_enough_for_a_question(note, word, form, place):
    words = note.split()
    changed = " ".join(words[:place]) + form.format(word) + " ".join(words[place:])
    assert not is_understood("", (changed.strip(),))


@pytest.mark.parametrize(("day", "notes"), CLOSING.items(), ids=str)
def test_double_negatives_periods_and_several_ends(day, notes):
    readings = {note: read_note("", (note,)) for note in notes}
    wanted = (Scope.WHOLE, day or date.max)
    assert {n: r for n, r in readings.items() if (r.scope, r.end_for(2000)) != wanted} == {}


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        ("Schutzfrist", "50 Jahre"),
        ("Conditions d'accès", "50 ans"),
        ("Access restricted until", "2050"),
        ("Benutzbar ab", "2051"),
        ("Date de communicabilité", "2050"),
        ("Openbaar vanaf", "2051"),
    ],
)
def test_a_period_under_a_heading(heading, text):
    note = f"<accessrestrict><head>{heading}</head><p>{text}</p></accessrestrict>"
    passed = Passed(ead(fonds("F", file("A", years=(1990, 2000), extra=note))))
    assert passed.decisions["A"].opens_on == date(2051, 1, 1)


@pytest.mark.parametrize("write", WITH_FLAGS)
def test_an_unknown_note_reaches_all_beneath_it_but_a_plainly_open_unit(write):
    files = (
        file("A", item("X")),
        file("B", access_note="Frei zugänglich"),
        file("C", access_note="Handschuhe"),
    )
    passed = Passed(write(fonds("F", series("S", *files, access_note="Nach Absprache"), file("D"))))
    doubts = passed.doubts(*ABOUT_OBJECTS)
    assert {title: len(own) for title, own in doubts.items()} == {"S": 1, "A": 1, "X": 1, "C": 2}
    assert set(passed.states.values()) == {"open"}


def test_one_wording_is_one_subject_in_any_spelling():
    notes = "Nur nach Rücksprache.", "nur nach  Ruecksprache", "Nur nach Anmeldung"
    doubts = Passed(ead(fonds("F", *(file(note, access_note=note) for note in notes)))).doubts("access_note")
    assert len({own[0].subject for own in doubts.values()}) == 2


@pytest.mark.parametrize(
    ("note", "is_doubtful"),
    [
        ("<odd><p>Fotos gesperrt</p></odd>", True),
        ("<odd><p>Tagebuch bis 2060 gesperrt</p></odd>", True),
        ("<scopecontent><p>Briefe. Gesperrt bis 2080.</p></scopecontent>", True),
        ("<phystech><p>Nicht benutzbar</p></phystech>", True),
        ("<processinfo><p>Some folders are restricted.</p></processinfo>", True),
        ("<userestrict><p>These letters are not to be published or copied.</p></userestrict>", True),
        ("<odd><p>Nur im Lesesaal</p></odd>", True),
        ("<!-- gesperrt -->", True),
        ("<odd><p>Tagebuch bis 2001 gesperrt</p></odd>", False),
        ("<scopecontent><p>Die Straße wurde 1950 gesperrt.</p></scopecontent>", False),
        ("<phystech><p>Films may not be available for playing.</p></phystech>", False),
        ("<userestrict><p>May not be published without permission.</p></userestrict>", False),
    ],
)
def test_closing_words_in_another_note(note, is_doubtful):
    passed = Passed(ead(fonds("F", file("A", extra=note))))
    assert passed.states["A"] == "open"
    assert ("A" in passed.doubts("closing_words")) is is_doubtful


def test_a_summary_asks_again_only_on_a_unit_of_its_own():
    parts = "Some folders are restricted."
    inner = series("S", file("A"), text="Some papers are restricted.")
    doubts = Passed(ead(fonds("F", inner, access_note=parts, text="Some files are restricted."))).doubts(
        "closing_words"
    )
    assert (len(doubts["F"]), len(doubts["A"])) == (1, 2)


def _in(title, **containers):
    inner = "".join(f'<container type="{kind}">{number}</container>' for kind, number in containers.items())
    return file(title, extra=f"<did>{inner}</did>")


@pytest.mark.parametrize(
    ("note", "closed"),
    [
        ("Boxes 4-6 and 9 are closed until 2070.", ["five", "nine"]),
        ("Karton 5 ist gesperrt.", ["five"]),
        ("La boîte 9 n'est pas communicable.", ["nine"]),
        ("Open, except for box 9. Access to box 9 is restricted.", ["nine"]),
        ("Box 5, folder 2 is closed.", ["five"]),
        ("Box 5, folder 3 is closed.", []),
        ("The letters in box 5 are closed.", []),
        ("Box 5 is closed until 2001.", []),
        ("Series II is restricted.", ["Series II: Cases", "case"]),
        ("Gesperrt sind die Nr. 4 und 7.", ["numbered"]),
    ],
)
def test_a_note_closes_the_units_in_the_box_or_series_that_it_names(note, closed):
    boxed = (
        _in("five", box=5, folder=2),
        _in("nine", box=9),
        _in("across", box="6-7"),
        file("numbered", ref="N 1/7"),
    )
    tree = fonds(
        "F", series("Series I: Office", *boxed), series("Series II: Cases", file("case")), access_note=note
    )
    assert [title for title, state in Passed(ead(tree)).states.items() if state != "open"] == closed


@pytest.mark.parametrize(
    "note",
    [
        "Personalakten sind gesperrt.",
        "Der Briefwechsel mit Ohm ist gesperrt.",
        "Die Personalakte Ohm ist gesperrt.",
        "Access is restricted to the reading room.",
        "Communicable après 25 ans, sauf les dossiers médicaux.",
    ],
)
def test_a_fonds_is_not_called_closed_for_a_part_or_a_condition(note):
    passed = Passed(ead(fonds("F", file("A", years=(2010, 2020)), access_note=note)))
    assert set(passed.states.values()) == {"open"}
    assert "A" in passed.doubts("closing_words")
