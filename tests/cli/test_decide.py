import io
import json

import pytest

import publisher
from publisher.cli import decide
from publisher.cli.commands import run
from tests.support.sources import ead, file, fonds, series


@pytest.fixture
def command(project, capsys):
    staff = [file(f"Personalakte {name}, Erika, geb. 3.5.1971", ref=f"B {name}") for name in ("Ohm", "Zwirn")]
    scanned = file("Karte", scan="https://example.org/karte.jpg", access_note="Nach Rücksprache")
    project.add(ead(fonds("Bestand", series("Personal", *staff), scanned, ref="B")))

    def said(name, *words, status=0):
        assert run([name, "-c", str(project.config), "--jobs", "1", *words]) == status
        return "".join(capsys.readouterr())

    return said


def given(project):
    answers = publisher.answers(config=project.config)
    return [(answer.choice, [unit.reference or unit.title for unit in answer.units]) for answer in answers]


def test_without_a_terminal_it_lists_the_questions_and_answers_none(project, command):
    text = command("decide")
    for question in project.check().questions:
        assert f"[{question.key}] {question.text}" in text
        assert all(f"[{unit.key}] {unit.label}" in text for unit in question.units)
        assert all(f"{choice}: {effect}" in text for choice, effect in question.effects.items())
    assert ("2 questions are open" in text, given(project)) == (True, [])


def test_a_key_from_the_json_is_answered_listed_and_taken_back(project, command):
    personal, note = json.loads(command("check", "--json"))["questions"]
    assert (personal["kind"], note["holds"], note["units"][0]["title"]) == (
        "personal_data",
        "objects",
        "Karte",
    )
    assert "1 question is open" in command("decide", personal["key"], "withhold")
    assert "B Zwirn" in command("decide", "--answers")
    assert "1 question is open" in command("build")
    command("check", "--strict", status=1)
    assert publisher.decide(note["key"], "publish", config=project.config) == ()
    command("build", "--strict")
    command("decide", personal["key"], "--take-back")
    publisher.take_back(note["key"], config=project.config)
    assert len(project.check().questions) == 2


@pytest.mark.parametrize(
    "words",
    [("decide", "abc", "publish"), ("decide", "abc"), ("decide", "--take-back"), ("build", "--release=abc")],
)
def test_a_wrong_key_is_an_error(command, words):
    assert "error: " in command(*words, status=2)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("3\npublish\n", [("withhold", ["B Ohm", "B Zwirn"]), ("publish", ["Karte"])]),
        ("e\ns\n2\ns\n", [("restrict", ["B Zwirn"])]),
        ("yes\ns\n1\n", [("publish", ["Karte"])]),
        ("\n1\n", []),
        ("", []),
    ],
)
def test_a_terminal_goes_through_the_questions(project, command, monkeypatch, typed, expected):
    monkeypatch.setattr(decide, "is_interactive", lambda: True)
    monkeypatch.setattr("sys.stdin", io.StringIO(typed))
    assert "Question 1 of 2" in command("decide")
    assert given(project) == expected
