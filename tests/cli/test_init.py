import html
import io
import os
import pty
import re
import subprocess
import sys

import pytest

import publisher
from publisher.cli.commands import run
from publisher.project.starter.launchers import launchers
from publisher.settings.loading import load_settings
from tests.support.project import CHECKOUT

ANSWERS = [
    "",  # the language that is offered
    'Gemeindearchiv "Quellbach" $5',
    "Dorfplatz 2, 00000 Quellbach",
    "archiv.quellbach.test",  # refused
    "archiv@quellbach.test",
    "www.quellbach.test",
    "https://findbuch.quellbach.test",
    "sftp://archiv:xqsecret@127.0.0.1/www",  # refused
    r"\\server\web\findbuch",
    "ja",  # nothing under a running period is online
    "vielleicht",  # refused
    "ja",
    "DE-Que1",
    "Stadtarchiv",
    "17",  # refused
    "thueringen",
    "j",
]


def answer(monkeypatch, folder, lines, *options):
    monkeypatch.setenv("PUBLISHER_LANG", "de")
    monkeypatch.setattr(sys, "stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    assert run(["init", str(folder), *options]) == 0
    return load_settings(folder / "publisher.toml")


def test_the_answers_are_enough_for_a_site_and_a_delivery(monkeypatch, capsys, tmp_path):
    settings = answer(monkeypatch, tmp_path, ANSWERS)
    archive, said = settings.archive, capsys.readouterr()
    assert (settings.upload.to, "xqsecret" in said.err) == (r"\\server\web\findbuch", False)
    assert "keine E-Mail-Adresse" in said.err
    assert said.out.endswith("publisher check\n")
    assert (archive.type, archive.state) == ("Kommunale Archive", "Thüringen")
    assert settings.access.under_period == "withhold"
    assert archive.url == "https://www.quellbach.test"
    report = publisher.deliver(config=tmp_path / "publisher.toml")
    assert [problem for problem in report.problems if problem.severity != "note"] == []
    legal = (tmp_path / "output/site/impressum.html").read_text("utf-8")
    assert re.search(r"Quellbach\" \$5<br />\s*Dorfplatz 2<br />\s*00000 Quellbach", html.unescape(legal))
    assert "Rechtsberatung" not in legal


def test_on_a_real_terminal_every_question_may_be_skipped(tmp_path):
    ours, theirs = pty.openpty()
    os.write(ours, b"fr\n" + b"\n" * 12)
    command = [sys.executable, "-m", "publisher", "init", str(tmp_path)]
    subprocess.run(command, stdin=theirs, stdout=theirs, stderr=theirs, timeout=60, check=True, cwd=CHECKOUT)
    os.close(ours)
    os.close(theirs)
    assert load_settings(tmp_path / "publisher.toml").site.title == "Inventaires"
    assert (tmp_path / "content" / "mentions-legales.md").is_file()


@pytest.mark.parametrize(("lines", "options"), [([*ANSWERS, "ja"], []), ([], ["--workbook"])])
def test_a_copy_of_the_workbook_is_published(monkeypatch, capsys, tmp_path, lines, options):
    answer(monkeypatch, tmp_path, lines, *options)
    (tmp_path / "Vorlage.xlsx").rename(tmp_path / "content" / "listen" / "A 1.xlsx")
    report = publisher.check(config=tmp_path / "publisher.toml")
    assert {unit.file for unit in report.units} == {"content/beispiel.xml", "content/listen/A 1.xlsx"}
    publisher.build(config=tmp_path / "publisher.toml")
    assert ">listen<" not in (tmp_path / "output/site/holdings/index.html").read_text("utf-8")


def test_no_questions_are_asked_if_none_are_wanted(monkeypatch, capsys, tmp_path):
    assert answer(monkeypatch, tmp_path, ANSWERS, "--no-questions").archive.name == ""
    assert capsys.readouterr().err == ""


def test_a_script_gets_a_german_site_and_its_content_is_left_alone(monkeypatch, tmp_path):
    monkeypatch.delenv("PUBLISHER_LANG")
    monkeypatch.setenv("LC_ALL", "it_CH.UTF-8")
    (tmp_path / "content").mkdir()
    settings = publisher.init(tmp_path)
    assert load_settings(settings).site.language == "de"
    assert "Impostazioni di finding-aid-publisher" in settings.read_text("utf-8")
    assert list((tmp_path / "content").iterdir()) == []


def test_an_outline_is_added_only_where_there_is_no_such_page(monkeypatch, capsys, tmp_path):
    (tmp_path / "content").mkdir()
    (tmp_path / "content" / "2-Impressum.md").write_text("# Unseres")
    answer(monkeypatch, tmp_path, [])
    assert sorted(os.listdir(tmp_path / "content")) == ["2-Impressum.md", "datenschutz.md"]


@pytest.mark.parametrize("language", ["de", "fr", "it", "en"])
def test_check_names_the_example_and_the_outlines_until_they_are_done(
    monkeypatch, capsys, tmp_path, language
):
    def left():
        problems = publisher.check(config=tmp_path / "publisher.toml").problems
        assert {problem.severity for problem in problems} == {"note"}
        return [problem.file[-3:] for problem in problems if problem.code == "starter-left"]

    answer(monkeypatch, tmp_path, [language])
    assert left() == [".md", ".md", "xml"]
    for page in tmp_path.glob("content/*.md"):
        page.write_text(re.sub(r"\[.*?\]", "done", page.read_text("utf-8")), "utf-8")
    assert left() == ["xml"]


@pytest.mark.parametrize("language", ["de", "fr", "it", "en"])
def test_every_example_in_the_settings_can_be_switched_on(monkeypatch, tmp_path, language):
    monkeypatch.setenv("PUBLISHER_LANG", language)
    settings = publisher.init(tmp_path)
    settings.write_text(re.sub(r"(?m)^# ", "", settings.read_text("utf-8")), "utf-8")
    assert load_settings(settings).access.withhold == ("A 1/23",)


def test_a_starter_runs_its_command_in_the_project_from_anywhere(monkeypatch, tmp_path):
    monkeypatch.setenv("PUBLISHER_LANG", "de")
    monkeypatch.setenv("PYTHONPATH", str(CHECKOUT))
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    folder = publisher.init(tmp_path / "Archiv d'Été & Co").parent
    result = subprocess.run([folder / "Prüfen.sh"], cwd="/", capture_output=True, stdin=subprocess.DEVNULL)
    assert (result.returncode, b"2 Einheiten: 2 frei" in result.stdout) == (0, True)


def test_the_starters_for_windows_keep_their_window_open(monkeypatch):
    monkeypatch.setenv("PUBLISHER_LANG", "de")
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "executable", r"C:\Users\Müller 100%\python.exe")
    written = launchers()
    assert list(written) == ["Werkbank.cmd", "Lesesaal.cmd", "Prüfen.cmd", "Hochladen.cmd"]
    lines = written["Hochladen.cmd"].split("\r\n")
    assert r'set "PYTHON=C:\Users\Müller 100%%\python.exe"' in lines
    assert lines.index('"%PYTHON%" -m publisher upload') < lines.index("pause")
