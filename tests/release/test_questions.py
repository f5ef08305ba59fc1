"""What a release published stays online when it becomes a question, and what it closed stays closed.

`questions/` has a project, and the ledger that each release made of it. They are never recorded again.
"""

import json
import shutil
from pathlib import Path

import pytest

from tests.support.questions import answer, answer_all, questions

HERE = Path(__file__).parent / "questions"
WORDS = ("xqmap", "xqperson", "xqremark", "xqplain", "xqfilm", "xqunknown")
DOUBTFUL = {"xqmap", "xqperson", "xqremark"}
# Only the first release did not read notes.
STAYING = {"9839af1": DOUBTFUL | {"xqfilm"}, "705b74e": DOUBTFUL}


@pytest.fixture(params=STAYING)
def released(request, project):
    shutil.copytree(HERE, project.root, dirs_exist_ok=True)
    project.ledger.parent.mkdir()
    shutil.copy(HERE / f"ledger-{request.param}.json", project.ledger)
    project.staying = STAYING[request.param]
    return project


def online(project):
    project.build()
    return {word for word in WORDS if project.holding(word)}


def edit(project, old, new):
    text = (project.content / "gemeinde.xml").read_text("utf-8")
    assert old in text
    return project.add(text.replace(old, new), "gemeinde.xml")


def test_only_what_is_plainly_closed_is_taken_down_and_the_rest_is_asked_first(released):
    assert online(released) == released.staying
    assert json.loads(released.ledger.read_text())["format"] == 3
    shutil.rmtree(released.root / ".publisher")
    assert online(released) == released.staying
    marks = [question.is_online for question in released.check().questions]
    assert (marks == sorted(marks, reverse=True), sum(marks)) == (True, len(released.staying))


def test_an_answer_before_the_first_build_takes_down_only_its_own_units(released):
    (personal,) = [question for question in questions(released) if question.kind == "personal_data"]
    answer(released, personal.key, "withhold")
    assert online(released) == released.staying - {"xqperson"}


@pytest.mark.parametrize("is_built_first", [False, True])
def test_other_evidence_than_the_release_published_is_held(released, is_built_first):
    if is_built_first:
        released.build()
    edit(released, "geb. 03.05.1971", "geb. 03.05.1981")
    assert online(released) == released.staying - {"xqperson"}


def test_a_new_scan_under_a_note_that_is_online_already_is_held(released):
    released.build()
    assert "xqmap" not in online(edit(released, "xqmap.jpg", "xqmap2.jpg"))


def test_a_note_on_the_fonds_that_its_last_page_did_not_show_holds_the_scans(released):
    (released.site / "a1").mkdir(parents=True)
    (released.site / "a1" / "index.html").write_text("<html><h1>Gemeinde Quellbach</h1></html>")
    assert [
        question.is_holding for question in released.check().questions if "Vorstand" in question.text
    ] == [True]


def test_listing_opens_nothing_that_the_release_kept_closed(released):
    released.config.write_text(released.config.read_text("utf-8") + 'questions = "list"\n', "utf-8")
    assert online(released) == released.staying
    answer_all(released, "publish")
    assert online(released) == set(WORDS) - {"xqplain"}
