"""The ordinary situations in ../shared/faults in which one file's closed material must not go online."""

import shutil
from datetime import date

import pytest

from tests.support.project import SHARED, codes

pytestmark = pytest.mark.shared


def load(project, name):
    shutil.copytree(SHARED / "faults" / "access" / name, project.root, dirs_exist_ok=True)
    return project


def states(report):
    return {unit.reference or unit.title: unit.decision for unit in report.units}


def having(report, state):
    return {name for name, own in states(report).items() if own == state}


def test_a_series_that_sums_up_as_public_lifts_no_period(project):
    load(project, "04-series-public").build(strict=True)
    case = project.decisions()["Disziplinarfall"]
    assert (case.decision, case.opens_on) == ("restricted", date(2096, 1, 1))
    assert project.decisions()["Volksschulgesetz"].decision == "open"
    assert not project.holding("xqsecret")


def test_mistyped_flags_close_and_are_reported(project):
    report = load(project, "06-mistyped-flags").check()
    assert having(report, "withheld") == {*"1 2 3 4 5 6 8 9 10 11 13 13.1 13.2 15 17".split()}
    assert having(report, "restricted") == {"7", "12", "14", "18"}
    ends = {unit.reference: unit.opens_on for unit in report.units}
    assert (ends["7"], ends["12"]) == (date(2096, 1, 1), date(2031, 1, 1))
    guessed = [
        p.unit.split()[0] for p in report.problems if (p.severity, p.code) == ("warning", "guessed-flag")
    ]
    assert guessed == "1 2 3 4 5 6 7 10 12 13 16 17 18".split()
    project.build()
    for word in ("Typo", "Attr", "Nested", "ClassKey", "UnknownLevel", "IsadNote", "KlassKey"):
        assert not project.holding(f"xqsecret{word}")


def test_a_pattern_matches_each_paragraph_of_every_note_that_closes(project):
    report = load(project, "08-note-pattern").check()
    assert having(report, "withheld") == {*"123456"}
    project.build(strict=True)
    assert not project.holding("xqsecret")


def test_other_systems_marks_in_ead(project):
    report = load(project, "09-ead-marks").check()
    assert having(report, "withheld") == {"2", "3", "4", "9", "10", "12", "13"}
    assert having(report, "restricted") == {"1", "11", "14"}
    assert codes(report) == ["guessed-flag"]
    project.build()
    published = b" ".join(project.files().values()).lower()
    assert published.count(b"xqsecret") == published.count(b"xqsecretend") > 0  # the title of unit 11


def test_near_misses_in_a_transfer(project):
    report = load(project, "14-ech").check()
    by_title = {unit.title.removeprefix("xqsecret"): unit.decision for unit in report.units}
    assert by_title["Typo"] == by_title["Mappe"] == by_title["Deckblatt"] == "withheld"
    assert by_title["nur Eroeffnung"] == by_title["Kategorie"] == "restricted"
    project.build()
    assert not project.holding("xqsecretTypo")
    assert not project.holding("xqsecretMappe")
    assert "2010" in project.page_of("xqsecretStub").text_content()


def test_closed_access_in_mods_and_premis(project):
    report = load(project, "15-mets").check()
    assert states(report) == {"A": "restricted", "B": "restricted", "C": "restricted", "D": "withheld"}
    project.build()
    assert not project.holding("xqsecret")


def test_a_year_of_another_calendar_opens_nothing(project):
    project.add((SHARED / "faults" / "description" / "calendar-opens-retention.xml").read_bytes()).build()
    assert project.decisions()["Case file"].rule == "retention_undated"
    assert not project.holding("scan.jpg")
    assert not project.holding("1440-01-01")
