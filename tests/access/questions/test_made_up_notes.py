"""No made-up access note lets a scan out without an answer."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.project import temporary_project
from tests.support.questions import answer_all
from tests.support.sources import ead, ead3, file, fonds, series, xisadg

# Whatever stands around one of these, the note as a whole is no known statement of openness.
UNKNOWN = st.sampled_from(
    ["Vorstand", "Erben", "héritiers", "eredi", "trustees", "erfgenamen", "suljettu", "закрыто", "非公開"]
) | st.text("bdfgklmprstaeiouäé", min_size=2, max_size=6).map(lambda letters: f"qu{letters}x")
KNOWN = st.sampled_from(
    "frei|zugänglich|Frei zugänglich.|Keine Einschränkungen|Schutzfrist abgelaufen|nicht gesperrt|ab 1990"
    "|gesperrt bis 2001|außer|nur|nicht|keine|ohne|Benutzung|Open for research.|No restrictions|open|except"
    "|unless|not|until 1999|librement communicable|sauf|délai de 25 ans|liberamente consultabile|salvo"
    "|openbaar|tenzij|30 Jahre|Lesesaal|reading room|copyright|.|,|;|:|(|)|-|?".split("|")
)
NOTES = st.tuples(st.lists(KNOWN, max_size=5), UNKNOWN, st.lists(KNOWN, max_size=5)).map(
    lambda parts: " ".join([*parts[0], parts[1], *parts[2]])
)


def placed(number, note, depth):
    """A file with a scan, and the note on it or so many levels above it."""
    unit = file(f"Akte {number}", years=(1900, 1900), scan=f"https://example.org/xqscan{number}.jpg")
    for level in range(depth):
        unit = series(f"Serie {number}.{level}", unit)
    unit.access_note = note
    return unit


@settings(max_examples=4)
@given(
    st.lists(st.tuples(NOTES, st.integers(0, 2)), min_size=40, max_size=40),
    st.sampled_from([ead, ead3, xisadg]),
)
def test_no_scan_comes_out_until_its_question_is_answered(notes, write):
    units = [placed(number, note, depth) for number, (note, depth) in enumerate(notes)]
    control = file("Frei", scan="https://example.org/xqshown.jpg", access_note="Frei zugänglich.")
    with temporary_project() as project:
        report = project.add(write(fonds("F", control, *units))).build()
        out = [
            notes[int(number)] for number in re.findall(rb"xqscan(\d+)", b"".join(project.files().values()))
        ]
        assert (out, bool(project.holding("xqshown"))) == ([], True)
        assert answer_all(project, "publish") == ()
        project.build()
        assert bool(project.holding("xqscan")) is bool(report.questions)
