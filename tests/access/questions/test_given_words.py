"""The cases in ../shared/faults that turn on words: names, titles, notes and personal data."""

import shutil
from datetime import date

import pytest

from tests.support.project import SHARED, codes
from tests.support.questions import answer_all, given_case, kinds, titles

pytestmark = pytest.mark.shared

HELD = "held"
# For each reference code: the first open day, None for a closure without an end, or HELD for scans that wait.
NOTES = {
    "fr-delay": {
        "a": date(2066, 1, 1),
        "b": date(2055, 4, 1),
        "c": date(2052, 1, 1),
        "d": date(2071, 1, 1),
        "e": date(2072, 1, 1),
    },
    "box-closed-above": {"b": date(2071, 1, 1)},
    "in-phystech": {"a": HELD, "b": None},
    "en-missed": {"a": HELD, "b": HELD, "c": HELD},
    "part-unlisted": {"a": HELD, "b": HELD, "c": HELD, "d": HELD},
    "en-false-alarm": {"b": HELD, "c": HELD, "d": HELD},
    "double-negative": {"1": None, "2": None, "3": None, "4": None, "5": date(2081, 1, 1)},
}


def _asked(report):
    return {unit.reference: question.kind for question in report.questions for unit in question.units}


def _decisions(report):
    return {unit.reference: unit.decision for unit in report.units if "/" in unit.reference}


@pytest.mark.parametrize("name", NOTES)
def test_an_access_note_restricts_or_holds_the_scans(project, name):
    shutil.copy(SHARED / "faults" / "questions" / f"note-{name}.xml", project.content)
    report = project.check()
    found = {unit.reference: unit.opens_on for unit in report.units if unit.decision == "restricted"}
    found |= dict.fromkeys(_asked(report), HELD)
    assert {code.rpartition("/")[2]: end for code, end in found.items()} == NOTES[name]
    project.build()
    assert bool(project.holding("scan/a.jpg")) is (name == "en-false-alarm")
    assert not any(project.holding(word) for word in ("scan/b.jpg", "scan/c.jpg", "scan/d.jpg", "xqsecret"))


def test_the_names_of_files_and_folders(project):
    report = given_case(project, "18-file-and-folder-names").build()
    assert codes(report).count("closed-by-name") == 3
    assert kinds(report) == ["instruction"]
    assert project.holding("xqshown")
    assert not project.holding("xqsecret")
    assert not project.holding("Gesperrte Akten")
    answer_all(project, "publish")
    project.build()
    assert not project.check().questions
    assert project.holding("xqsecret")


def test_closing_words_in_titles_withhold(project):
    given_case(project, "19-closing-words-in-titles").build()
    assert _decisions(project.check()) == {"A 1/1": "open"} | {f"A 1/{n}": "withheld" for n in range(2, 6)}
    assert not project.holding("xqsecret")
    assert not [name for name in project.files() if name.endswith(".jpg")]


def test_remarks_withhold_or_ask_or_are_for_staff(project):
    report = given_case(project, "20-do-not-publish-remarks").build()
    assert _asked(report) == {"A 1/4": "instruction", "A 1/5": "instruction"}
    assert [code for code, own in _decisions(project.check()).items() if own == "open"] == ["A 1/6"]
    answer_all(project, "publish")
    project.build()
    assert [n for n in range(1, 10) if project.holding(f"Akte xqsecret{n}")] == [4, 5, 6]
    assert not project.holding("xqsecretTel")


def test_personal_files_are_held_even_under_a_period(project):
    (question,) = given_case(project, "24-personal-files").build().questions
    assert (question.kind, len(titles(question))) == ("personal_data", 2)
    assert not project.holding("xqsecret")
    with project.config.open("a", encoding="utf-8") as settings:
        settings.write('\nunder_period = "withhold"\n')
    assert _asked(project.build()) == {"A 1/2": "personal_data"}
    answer_all(project, "publish")
    project.build()
    assert project.holding("xqsecretNoflag")
    assert not project.holding("xqsecretTerm")
