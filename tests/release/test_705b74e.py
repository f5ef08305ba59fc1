"""A project as release 705b74e left it goes on working, and so does a program written against that release.

`705b74e/project/` is what its archivist wrote, and `705b74e/as_released/` is what that commit made of it
with `upload` and `ddb`, after an earlier export had closed A 1/3 and A 1/6. Neither is ever edited or
recorded again.
"""

import gzip
import json
import re
import shutil
from pathlib import Path

import pytest
from werkzeug.test import Client

import publisher
from publisher.cli.commands import run
from publisher.settings.loading import parse_settings
from tests.release import interface
from tests.support.hosts import RECORD, files_in
from tests.support.project import CHECKOUT, NS, TODAY, Project
from tests.support.sources import ead, file, fonds

AS_RELEASED = Path(__file__).parent / "705b74e" / "as_released"
RELEASED = json.loads((AS_RELEASED / "facts.json").read_text("utf-8"))
LEFT_OVER = b"written by the release"
# The search's own files and the theme's scripts are no addresses that anyone cites.
GIVEN_OUT = {
    name for name in RELEASED["files"] if not re.match(r"search/|site/assets/search/|.*\.(js|zip)$", name)
}


def released_project(folder):
    """The files in output/ and on the host have their names and, on the host, their sizes."""
    project, host = Project(folder), folder / "host"
    shutil.copytree(AS_RELEASED.with_name("project"), folder, dirs_exist_ok=True)
    shutil.copytree(AS_RELEASED / "host-record", host / RECORD)
    (listed,) = (host / RECORD).glob("list-*")
    files = {project.output / name: LEFT_OVER for name in RELEASED["files"]}
    for name, (size, *_) in json.loads(gzip.decompress(listed.read_bytes())).items():
        files[host / name] = b"." * size
    files[project.ledger] = (AS_RELEASED / "ledger.json").read_bytes()
    files[project.output / ".publisher-files"] = (AS_RELEASED / "publisher-files.bin").read_bytes()
    for path, data in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return project


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    project = released_project(tmp_path_factory.mktemp("upgrade"))
    project.uploaded = publisher.upload(config=project.config, as_of=TODAY, yes=True)
    return project


@pytest.fixture
def released(tmp_path):
    return released_project(tmp_path / "project")


def test_every_file_that_was_given_out_is_still_there_and_written_anew(upgraded):
    assert GIVEN_OUT - upgraded.files().keys() == set()
    left = [name for name, data in upgraded.files().items() if data == LEFT_OVER]
    assert [name for name in left if "/media/" not in name] == []  # an unchanged scan may stay


def test_every_url_and_ddb_id_names_the_same_unit(upgraded):
    for url, title in RELEASED["urls"].items():
        assert title in upgraded.page(url).find(".//h1").text_content(), url
    for kind, trees in {"findbuch": upgraded.findbuecher(), "tektonik": [upgraded.tektonik()]}.items():
        units = [unit for tree in trees for unit in tree.iterfind(".//e:c", NS)]
        titles = {unit.get("id"): unit.findtext("e:did/e:unittitle", namespaces=NS) for unit in units}
        assert titles == RELEASED["ddb_ids"][kind]


def test_what_was_closed_stays_closed_even_if_only_the_ledger_knows_it(upgraded):
    assert upgraded.holding("xqsecret") == []
    assert {name for name in upgraded.files() if name.endswith(".web.jpg")} < GIVEN_OUT


def test_the_first_upload_takes_nothing_down_and_publishes_nothing_new(upgraded):
    assert {page.change for page in upgraded.uploaded.changes} <= {"update"}
    assert [problem for problem in upgraded.uploaded.problems if problem.severity != "note"] == []
    on_the_host = {name for name in files_in(upgraded.root / "host") if not name.startswith(RECORD)}
    assert on_the_host == files_in(upgraded.site).keys()


def test_a_takedown_removes_what_only_the_record_on_the_host_shows_to_be_ours(released):
    host = released.root / "host"
    (host / "a1" / "notes.txt").write_text("someone else's")
    released.config.write_text(
        released.config.read_text("utf-8").replace('"A 1/5"', '"A 1/5", "A 1/1"'), "utf-8"
    )
    report = publisher.upload(config=released.config, as_of=TODAY, yes=True)
    assert [page.url for page in report.changes if page.change == "take_down"] == ["a1/a-1-1-w4o6v.html"]
    assert [name for name in files_in(host) if "a-1-1" in name or "notes" in name] == ["a1/notes.txt"]


def test_the_key_that_the_release_gave_still_publishes_its_unit_and_no_other(released):
    released.build(release=RELEASED["release_keys"])
    assert released.holding("Einspruch xqsecret")
    assert released.holding("Gutachten") == released.holding("Ehrengericht") == []


def test_the_next_delivery_removes_nothing_and_the_ledger_keeps_the_earlier_one(released):
    assert released.deliver().removed_ids == ()
    assert "DE-Bsp2_2026-12-19.zip" in released.ledger.read_text("utf-8")


def test_a_theme_that_uses_reuse_and_shared_renders_each_page_with_its_own_values(upgraded):
    for url, trail, title in [
        ("b-2/xuazavjsxq.html", ["Vereine", "1. Turnverein"], "Satzung des Turnvereins"),
        ("b-2/h5m5r7g2dg.html", ["Vereine", "2. Gesangverein"], "Fahnenweihe"),
        ("a1/a-1-2-nabe2.html", ["Bauamt"], "Obere Mühle"),
    ]:
        page = upgraded.page(url)
        assert page.xpath("//ul[@id='own-trail']//a/text()") == trail
        assert page.findtext(".//p[@id='own-citation']") == f"So zitieren Sie: {title}"
        assert page.xpath("//p[@id='own-note']/a/@href") == ["../benutzung.html"]


def test_templates_and_blocks_keep_their_names():
    theme = CHECKOUT / "themes" / "default"
    assert [name for name in RELEASED["templates"] if not (theme / name).is_file()] == []
    for name, blocks in RELEASED["blocks"].items():
        assert set(blocks) <= set(re.findall(r"block (\w+)", (theme / name).read_text("utf-8")))


def test_templates_receive_all_that_they_did(released):
    for name, paths in RELEASED["context"].items():
        (released.root / "own-theme" / name).write_text(interface.context_probe(name, paths), "utf-8")
    bridges = (file(f"Brücke {number}", years=(1800 + number * 4,) * 2) for number in range(25))
    long_texts = "".join(
        f"<{tag}>{'<p>Ein Absatz.</p>' * 40}</{tag}>" for tag in ("scopecontent", "bioghist")
    )
    released.add(
        ead(fonds("Viele", *bridges, ref="V")).replace("</did>", f"</did>{long_texts}", 1), "viele.xml"
    )
    released.build()
    released.build_staff()

    pages = [
        path.read_text("utf-8")
        for site in (released.site, released.staff_site)
        for path in site.rglob("*.html")
    ]
    pages.append(Client(publisher.create_app(config=released.config)).get("/search.html?q=Brücke").text)
    expected = {f"{name} {path}" for name, paths in RELEASED["context"].items() for path in paths}
    assert expected - set(re.findall(r"<<(.*?)>>", "".join(pages))) == set()


def test_the_server_keeps_its_routes(upgraded):
    client = Client(publisher.create_app(config=upgraded.config))
    assert "a1/a-1-2-nabe2.html" in client.get("/search.html?q=Mühle&in=a1&from=1900&to=1920").text
    assert "DE-Bsp2_a1" in client.get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text


def test_json_and_csv_keep_their_keys(upgraded, capsys):
    def said(command, *words):
        run([command, "--config", str(upgraded.config), *words])
        return capsys.readouterr().out

    check, search = (
        json.loads(said("check", "--json", "--jobs", "1")),
        json.loads(said("search", "Mühle", "--json")),
    )
    found = {"check": check, "search": search, "search.hits": search["hits"][0]}
    found |= {"check.units": check["units"][0], "check.problems": check["problems"][0]}
    assert [
        key for name, keys in RELEASED["json_keys"].items() for key in keys if key not in found[name]
    ] == []
    columns = re.findall(r"\w+", said("check", "--csv", "--jobs", "1").splitlines()[0])
    assert columns[: len(RELEASED["csv_columns"])] == RELEASED["csv_columns"]


@pytest.mark.parametrize(("name", "parameters"), RELEASED["parameters"].items())
def test_what_was_exported_takes_the_same_arguments_and_needs_no_others(name, parameters):
    now = interface.parameters(name)
    by_position = [parameter for parameter in parameters if not parameter.startswith("*")]
    assert name in publisher.__all__
    assert now[: len(by_position)] == by_position
    assert set(parameters) <= set(now)
    assert [added for added in now if added not in parameters and "=" not in added] == []
    assert set(RELEASED["attributes"].get(name, ())) <= set(interface.attributes(name))


@pytest.mark.parametrize(("command", "flags"), RELEASED["options"].items())
def test_the_commands_keep_their_flags(command, flags):
    assert set(flags) <= set(interface.flags(command))


def test_the_settings_keep_their_names_defaults_and_choices():
    assert set(RELEASED["settings"]) - set(interface.settings()) == set()
    columns = {role: role for role in RELEASED["column_roles"]}
    table = {"spreadsheets": [{"files": "*.csv", "columns": columns}]}
    settings = parse_settings(table | {"access": {"hidden_fields": RELEASED["hideable_fields"]}})
    assert settings.spreadsheets[0].columns == columns
