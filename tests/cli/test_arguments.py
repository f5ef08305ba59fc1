import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from publisher import SearchResult, api
from publisher.cli import build
from publisher.cli.commands import COMMANDS, run


@pytest.fixture
def german(monkeypatch):
    monkeypatch.setenv("PUBLISHER_LANG", "de")


@pytest.fixture
def windows_folder(monkeypatch, tmp_path):
    for name in ("content", "b.xml", "a.xml", "other.toml"):
        (tmp_path / name).touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "platform", "win32")


def status_of(words):
    try:
        return run(words.split())
    except SystemExit as stop:
        return stop.code


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_translated_down_to_the_parsers_own_words(german, capsys, command):
    assert status_of(f"{command} --help") == 0
    shown = capsys.readouterr().out
    assert shown.startswith(f"Aufruf: publisher {command}")
    assert "Optionen:" in shown
    assert {"the", "usage:", "options:", "default:", "show"} & set(shown.lower().split()) == set()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "Befehle:"),
        ("biuld", "Den Befehl 'biuld' gibt es nicht. Meinten Sie „build“?"),
        ("--verison", "Die Option --verison gibt es nicht. Meinten Sie „--version“?"),
        ("build --stri", "Die Option --stri gibt es nicht."),
        ("build a.xml -x", "Die Option -x gibt es nicht."),
        ("build --jobs", "Die Option --jobs braucht einen Wert"),
        ("build --jobs 0", "--jobs: Die Zahl muss mindestens 1 sein"),
        ("build --jobs viele", "'viele' ist keine ganze Zahl"),
        ("build --strict=ja", "Die Option --strict hat keinen Wert"),
        ("serve --port 70000", "höchstens 65535"),
        ("ddb --since 1.1.2027", "'1.1.2027' ist kein Datum wie 2027-01-01"),
        ("ddb a.xml", "'a.xml' ist ein Argument zu viel"),
        ("search", "Das Argument SUCHWÖRTER fehlt"),
        ("search x --limit -1", "mindestens 0"),
    ],
)
def test_wrong_usage_is_explained_in_the_users_language(german, capsys, words, message):
    assert status_of(words) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "query", "config"),
    [
        ("con*", "con*", None),
        ("bau -chemie --limit 3 -ost", "bau -chemie -ost", None),
        ("-c other.toml bau", "bau", Path("other.toml")),
        ("-cother.toml bau -- --json", "bau --json", Path("other.toml")),
    ],
)
def test_a_query_arrives_as_it_was_typed(windows_folder, monkeypatch, words, query, config):
    search = Mock(return_value=SearchResult(total=0, hits=()))
    monkeypatch.setattr(api, "search", search)
    assert status_of(f"search {words}") == 0
    assert (search.call_args.args, search.call_args.kwargs["config"]) == ((query,), config)


def test_on_windows_a_pattern_among_the_sources_is_matched_with_the_folder(windows_folder, monkeypatch):
    monkeypatch.setattr(api, "build", Mock(return_value=Mock(questions=())))
    monkeypatch.setattr(build, "print_build", Mock())
    status_of("build *.xml --strict *.ead -- -c.xml")
    assert list(map(str, api.build.call_args.args[0])) == ["a.xml", "b.xml", "*.ead", "-c.xml"]
