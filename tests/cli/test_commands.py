import contextlib
import csv
import io
import json
import os
import pty
import shutil
import subprocess
import sys
from datetime import date

import pytest

from publisher.cli.commands import run
from tests.support.project import CHECKOUT, codes
from tests.support.sources import ead, file, fonds, item, xisadg

SOURCE = xisadg(
    fonds(
        "F",
        file("Mühle", ref="A 1"),
        file("Frist", retention=30, years=(1990, 1996)),
        file("Privat", privacy="true"),
        ref="R",
    )
)


def test_build_ends_with_a_summary(project):
    result = project.add(SOURCE).run("build", "--as-of", "2026-12-20")
    assert result.returncode == 0
    assert result.stdout.startswith(
        "Published 1 finding aid with 3 pages: 1 restricted, 1 withheld, 0 warnings."
    )


def test_verbose_tells_the_steps_and_where_an_error_arose(project):
    project.add(SOURCE)
    assert " ms publisher.cli.output: Writing " in project.run("build", "--verbose").stderr
    quiet, verbose = (project.run("build", "-c", "gone.toml", *flag) for flag in ([], ["--verbose"]))
    assert ("Traceback" in quiet.stderr, "Traceback" in verbose.stderr) == (False, True)
    assert verbose.stderr.endswith(quiet.stderr)


def test_progress_shows_on_a_terminal(project):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "publisher", "build"]
    with subprocess.Popen(
        command,
        cwd=project.add(SOURCE).root,
        stderr=theirs,
        stdout=subprocess.DEVNULL,
        env=os.environ | {"TERM": "xterm"},
    ):
        os.close(theirs)
        shown = b""
        with contextlib.suppress(OSError):
            while part := os.read(ours, 4096):
                shown += part
    os.close(ours)
    assert b"100%" in shown


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("build", 1, "error: content/broken.xml, line 2: the file is cut off"),
        ("build --keep-going", 1, "cut off"),
        ("ddb", 1, "cut off"),
        ("build missing.xml", 1, "no such file"),
        ("search x", 1, "publisher build"),
        ("search x --jsno", 2, "--jsno"),
        ("build -c missing.toml", 2, "missing.toml"),
        ("build --as-of 1.1.2027", 2, "2027-01-01"),
        ("check --json --csv", 2, "one of"),
        ("init", 2, "exists already"),
    ],
)
def test_a_failure_has_its_status_and_no_traceback(project, monkeypatch, capsys, arguments, status, message):
    monkeypatch.chdir(project.add(SOURCE).add("<ead>\n<archdesc>", "broken.xml").root)
    with pytest.raises(SystemExit) as end:
        sys.exit(run(arguments.split()))
    assert (end.value.code, message in capsys.readouterr().err) == (status, True)
    assert project.site.exists() == ("--keep-going" in arguments)


def test_search_prints_json_whatever_the_locale(project):
    project.add(SOURCE).build()
    result = project.run(
        "search", "muehle", "-frist", "--json", env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    answer = json.loads(result.stdout)
    assert (answer["total"], answer["hits"][0]["title"], answer["hits"][0]["reference"]) == (
        1,
        "Mühle",
        "A 1",
    )
    assert (project.site / answer["hits"][0]["url"]).is_file()


def test_ddb_works_from_the_sources_of_the_last_build(project):
    (project.root / "elsewhere.xml").write_text(SOURCE, "utf-8")
    project.build(project.root / "elsewhere.xml")
    result = project.run("ddb")
    assert "Packed 1 finding aid with 3 units" in result.stdout
    assert "warning: archive.isil is still our example, 'DE-Mus1'." in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_settings_saved_by_a_windows_editor_are_read(project, encoding):
    project.add(SOURCE).config.write_bytes('[site]\r\ntitle = "Zürich"\r\npdf = false'.encode(encoding))
    project.build()
    assert project.page("index.html").findtext(".//h1") == "Zürich"


def test_check_writes_nothing_and_prints_decisions_with_reasons(project):
    result = project.add(SOURCE).run("check")
    assert "It is under privacy protection." in result.stdout
    assert sorted(path.name for path in project.root.iterdir()) == ["content", "publisher.toml"]


def test_check_answers_what_opens_on_1_january(project):
    project.add(SOURCE).build()
    report = json.loads(project.run("check", "--json", "--as-of", "2027-01-01").stdout)
    assert [(unit["title"], unit["change"]) for unit in report["units"] if unit["change"]] == [
        ("Frist", "open")
    ]


def test_check_shows_what_a_build_would_newly_publish_or_take_down(project):
    project.add(
        ead(
            fonds(
                "F",
                file("Stays"),
                file("Closes", id="c"),
                file("Released", internal=True),
                file("Removed", id="r"),
            )
        )
    ).build()
    report = project.add(
        ead(fonds("F", file("Stays"), file("Closes", id="c", internal=True), file("Released"), file("New")))
    ).check()
    assert {unit.title: unit.change for unit in report.units if unit.change} == {
        "Closes": "take_down",
        "Released": "publish",
        "New": "publish",
    }
    assert report.removed_pages == ("f/r.html",)


def test_check_finds_contradictions_and_missing_elements(project):
    units = [
        file("A", open=["public", "not_public"]),
        file("B", open="public", privacy="true"),
        file("C", item("X", privacy="true"), privacy="false"),
    ]
    report = project.add(xisadg(fonds("F", *units, ref="R", years=(1900, 1901), extent="1 lfm"))).check()
    assert codes(report) == ["contradictory-flags"] * 3
    missing = next(problem for problem in report.problems if problem.code == "missing-elements")
    assert (missing.file, missing.line, missing.message.partition(": ")[2]) == (
        "content/aid.xml",
        1,
        "creator (3.2.1)",
    )


def test_no_cell_of_the_csv_can_become_a_formula_or_a_date(project):
    titles = ["=1+1", "+1", "-1", "@SUM(A1)", "1/2", "a,=1+1", 'Mühle; "alt"']
    project.add(ead(fonds("F", *map(file, titles))))
    data = subprocess.run(
        [sys.executable, "-m", "publisher", "check", "--csv"], cwd=project.root, capture_output=True
    ).stdout
    assert data.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=";"))
    assert [row["title"] for row in rows[1:]] == [
        "'=1+1",
        "'+1",
        "'-1",
        "'@SUM(A1)",
        "'1/2",
        "a,'=1+1",
        'Mühle; "alt"',
    ]


def test_the_sample_archive_builds_without_a_warning_and_shows_every_decision(project):
    shutil.copytree(CHECKOUT / "content", project.content, dirs_exist_ok=True)
    shutil.copy(CHECKOUT / "publisher.toml", project.config)
    report = project.build(as_of=date(2026, 12, 20), strict=True)
    assert (report.problems, report.has_delivery) == ((), True)
    assert {unit.decision for unit in project.check().units} == {"open", "restricted", "withheld"}
    assert not project.holding("Quandtberg") + project.holding("Tannhof-Reiss")
