"""Two files with the same units, and a withheld code under another title."""

import pytest

from tests.support.questions import age, answer_all, kinds
from tests.support.sources import ead, file, fonds, xisadg

UNITS = [file(f"Akte {number}", ref=f"B 1/{number}") for number in range(3)]


def version(*more, write=ead):
    return write(fonds("Bestand", *UNITS, *more, ref="B", id="b"))


@pytest.mark.parametrize(
    "name", ["aid (2).xml", "Backup/aid.xml", "aid copie.xml", "Entwurf.xml", "older.xml"]
)
def test_of_two_new_files_the_likelier_copy_is_held(project, name):
    project.add(version()).add(version(file("xqsecret"), write=xisadg), name)
    age(project.content / ("older.xml" if name == "older.xml" else "aid.xml"))
    report = project.build()
    assert {question.units[0].file for question in report.questions} == {f"content/{name}"}
    assert (report.pages, project.holding("xqsecret")) == (4, [])


@pytest.mark.parametrize("loss", ["deleted", "broken"])
def test_a_copy_stays_held_when_its_original_is_missing(project, loss):
    project.add(version()).add(version(file("xqsecret")), "aid - Kopie.xml").add(
        ead(fonds("O")), "o.xml"
    ).build()
    project.add("<ead>")
    if loss == "deleted":
        (project.content / "aid.xml").unlink()
    assert (kinds(project.build(keep_going=True)), project.holding("xqsecret")) == (["reopening"], [])
    answer_all(project, "publish")
    project.build(keep_going=True)
    assert project.holding("xqsecret")


def test_a_copy_that_differs_only_in_a_note_stays_held_too(project):
    project.add(version(file("Rat"))).add(version(file("Rat", text="xqsecret")), "aid - Kopie.xml")
    project.add(ead(fonds("O")), "o.xml").build()
    report = project.add("<ead>").build(keep_going=True)
    assert (kinds(report), project.holding("xqsecret")) == (["reopening"], [])


@pytest.mark.parametrize(("choice", "count"), [("publish", 2), ("withhold", 1)])
def test_an_answer_about_a_copy_outlasts_edits_to_either_file(project, choice, count):
    answer_all(project.add(version()).add(version(), "b.xml"), choice)
    project.build()
    for name in ("b.xml", "aid.xml"):
        report = project.add(version(file(name)), name).build()
        assert (report.finding_aids, report.questions) == (count, ())


def test_the_parts_of_a_fonds_are_no_copies(project):
    other = fonds("Bestand", *(file(f"Akte {n}", ref=f"B 2/{n}") for n in range(3)), ref="B", id="b2")
    assert project.add(version()).add(ead(other), "2.xml").build().questions == ()


def test_only_a_whole_part_of_a_withheld_code_counts(project):
    others = [
        file(title, ref=ref) for title, ref in {"Teil": "B 1/7.2", "Andere": "B 1/70", "Neu": "b1/7"}.items()
    ]
    project.add(version(file("Zu", ref="B 1/7", internal=True))).add(ead(fonds("Register", *others)), "r.xml")
    (question,) = project.build().questions
    assert sorted(unit.title for unit in question.units) == ["Neu", "Teil"]
