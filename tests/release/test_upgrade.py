"""A project as release 9839af1 left it goes on working.

`project/` is what its archivist wrote, and `as_released/` is what that commit made of it with `build` and
`ddb`. Neither is ever edited or recorded again: a later release gets folders of its own.
"""

import inspect
import json
import re
import shutil
from pathlib import Path

import pytest

import publisher
from tests.support.project import CHECKOUT, NS, Project

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "as_released" / "facts.json").read_text("utf-8"))
LEFT_OVER = b"written by the release"
# The search's own files and the theme's scripts are no addresses that anyone cites.
GIVEN_OUT = [
    name
    for name in RELEASED["files"]
    if not name.startswith(("search/", "site/pagefind/", "site/assets/search/")) and not name.endswith(".zip")
]


def released_project(folder, with_ledger=True):
    project = Project(folder)
    shutil.copytree(HERE / "project", folder, dirs_exist_ok=True)
    if with_ledger:
        project.ledger.parent.mkdir()
        shutil.copy(HERE / "as_released" / "ledger.json", project.ledger)
    for name in [name for name in RELEASED["files"] if not name.startswith("site/assets/")]:
        (project.output / name).parent.mkdir(parents=True, exist_ok=True)
        (project.output / name).write_bytes(LEFT_OVER)
    shutil.copy(HERE / "as_released" / "publisher-files.bin", project.output / ".publisher-files")
    return project


@pytest.fixture(scope="module", params=["with its ledger", "with the ledger lost"])
def upgraded(request, tmp_path_factory):
    project = released_project(tmp_path_factory.mktemp("upgrade"), request.param == "with its ledger")
    project.build(strict=True)
    return project


def letters(text):
    """A mend may part words or drop escaped markup, and it is still the same title."""
    return re.sub(r"<.*?>|\W", "", text)


def test_every_file_that_was_given_out_is_still_there(upgraded):
    assert set(GIVEN_OUT) - upgraded.files().keys() == set()


def test_no_file_of_the_release_is_left_as_it_was(upgraded):
    assert [name for name, data in upgraded.files().items() if data == LEFT_OVER] == []


def test_every_url_shows_the_same_unit(upgraded):
    for url, title in RELEASED["urls"].items():
        assert letters(title) in letters(upgraded.page(url).find(".//h1").text_content()), url


def test_every_ddb_id_names_the_same_unit(upgraded):
    for kind, trees in {"findbuch": upgraded.findbuecher(), "tektonik": [upgraded.tektonik()]}.items():
        units = {unit.get("id"): unit for tree in trees for unit in tree.iterfind(".//e:c", NS)}
        assert units.keys() == RELEASED["ddb_ids"][kind].keys()
        for name, title in RELEASED["ddb_ids"][kind].items():
            assert letters(title) in letters("".join(units[name].find("e:did/e:unittitle", NS).itertext()))


def test_the_next_delivery_removes_nothing_and_the_ledger_keeps_the_earlier_one(tmp_path):
    project = released_project(tmp_path / "project")
    assert project.deliver().removed_ids == ()
    assert "DE-Bsp1_2026-12-19.zip" in project.ledger.read_text("utf-8")


def test_what_was_closed_stays_closed(upgraded):
    assert upgraded.holding("xqsecret") == []


def test_its_own_theme_is_used(upgraded):
    page = upgraded.page_of("Ansicht der Mühle")
    assert "G 1/5" in page.findtext(".//p[@id='own-citation']")
    assert "Gemeinde" in page.findtext(".//footer[@id='own-footer']")
    assert "Dossier" in page.text_content()
    assert "letter-spacing" in (upgraded.site / "assets" / "custom.css").read_text()


def test_templates_and_blocks_keep_their_names():
    theme = CHECKOUT / "themes" / "default"
    assert [name for name in RELEASED["templates"] if not (theme / name).is_file()] == []
    for name, blocks in RELEASED["blocks"].items():
        assert set(blocks) <= set(re.findall(r"block (\w+)", (theme / name).read_text("utf-8")))


def test_json_and_csv_keep_their_keys(tmp_path):
    project = released_project(tmp_path / "project")
    project.build()
    check = json.loads(project.run("check", "--json").stdout)
    search = json.loads(project.run("search", "Mühle", "--json").stdout)
    found = {
        "check": check,
        "check.units": check["units"][0],
        "check.problems": check["problems"][0],
        "search": search,
        "search.hits": search["hits"][0],
    }
    for name, keys in RELEASED["json_keys"].items():
        assert set(keys) <= found[name].keys(), name
    columns = re.findall(r"\w+", project.run("check", "--csv").stdout.splitlines()[0])
    assert columns[: len(RELEASED["csv_columns"])] == RELEASED["csv_columns"]


@pytest.mark.parametrize(("name", "released"), RELEASED["api"].items())
def test_the_api_takes_the_same_arguments_and_needs_no_others(name, released):
    parameters = inspect.signature(getattr(publisher, name)).parameters
    assert list(parameters)[: len(released)] == released
    assert all(added.default is not added.empty for added in list(parameters.values())[len(released) :])


@pytest.mark.parametrize(("command", "released"), RELEASED["options"].items())
def test_the_commands_keep_their_options(project, command, released):
    assert set(released) <= set(re.findall(r"--?[a-z][a-z-]*", project.run(command, "--help").stdout))
