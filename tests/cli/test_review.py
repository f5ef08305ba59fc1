"""The review, on the command line and in the reading room."""

import json
import re
import sys

import pytest
from lxml import html

from publisher.cli.commands import run
from tests.support.project import Project
from tests.support.sources import file, fonds, xisadg


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    """An export in a single line, with many incomplete units and two that need a decision."""
    units = [
        *(file(f"Akte {number}", ref=f"A {number}") for number in range(40)),
        file("Widerspruch", ref="A 77", open="public", privacy="true"),
        file("Unklar", ref="A 78", open="vielleicht"),
    ]
    project = Project(tmp_path_factory.mktemp("review"))
    return project.add(xisadg(fonds("Rat", *units, ref="A")).replace("\n", ""))


@pytest.fixture
def check(archive, capsys, monkeypatch):
    def output(language, *options):
        monkeypatch.setenv("PUBLISHER_LANG", language)
        assert run(["check", "-c", str(archive.config), "--jobs", "1", *options]) == 0
        return capsys.readouterr().out

    return output


def test_what_needs_a_decision_comes_first_and_names_its_unit(check):
    lines = check("de").splitlines()
    assert lines[0] == "Was zu entscheiden ist"
    assert lines[1].startswith("Warnung: content/aid.xml, Zeile 1: A 78 Unklar: ")
    assert lines[-1].startswith("2 Punkte sind zu entscheiden.")
    assert any(re.match(r" *A 77 +Widerspruch +Nicht online +Sie steht unter Datenschutz", x) for x in lines)


def test_a_narrow_window_gets_a_list_in_place_of_a_table(check, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "120")
    assert "A 77 Widerspruch  (content/aid.xml:1)\n    Nicht online: Sie steht unter" in check("de")


def test_missing_elements_take_one_line_unless_all_are_wanted(check):
    assert check("en").count("ISAD(G)") == 1
    assert check("en", "--all").count("ISAD(G)") == 44


@pytest.mark.parametrize("option", ["--json", "--csv"])
def test_what_programs_read_is_the_same_in_every_language(check, option):
    assert check("de", option) == check("fr", option) == check("en", option)


def test_json_keeps_a_note_for_each_incomplete_unit(check):
    problems = json.loads(check("de", "--json"))["problems"]
    assert sum(problem["code"] == "missing-elements" for problem in problems) == 43


def test_the_reading_room_has_the_same_review_with_links_to_the_units(archive, check):
    archive.build_staff()
    folder = archive.staff_site / "staff"
    page = html.fromstring((folder / "review.html").read_bytes())
    titles = [
        html.fromstring((folder / link).read_bytes()).find(".//h1").text_content().strip()
        for link in page.xpath("//ul[@class='review decisions' or @class='review incomplete']//a/@href")
    ]
    assert [title.split()[-1] for title in titles] == ["Unklar", "Widerspruch", "Rat"]
    printed = check("de")
    assert [message for message in page.xpath("//main//li/p/text()") if message not in printed] == []
    key = archive.check().questions[0].key
    assert page.xpath("//dl[@class='effects']/dt/code/text()")[0] == f"publisher decide {key} publish"
    assert page.xpath("//nav[@class='staff-banner']//a[contains(@href, 'staff/review.html')]")
    archive.build()
    assert not (archive.site / "staff").exists()
