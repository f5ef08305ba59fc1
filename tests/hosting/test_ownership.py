"""Which files on the host are ours."""

import gzip
import json
import shutil

import pytest

import publisher
from publisher import InputError, PublisherError
from publisher.hosting.paths import is_plain
from publisher.hosting.record import SiteFile, list_name, packed
from tests.support.hosts import RECORD, files_in
from tests.support.project import CHECKOUT, codes
from tests.support.sources import ead, fonds
from tests.support.uploads import Person, still_online

FOREIGN = {
    ".htaccess": "Options -Indexes",
    "google1234.html": "google-site-verification",
    "robots.txt": "User-agent: *\nDisallow: /intern/\n",
    "sitemap-2.xml": "<urlset/>",
    "assets/wappen.png": "",
    "media/fest-sommer.jpg": "",
    "f/scan.pdf": "",
    "verein/index.html": '<link rel="stylesheet" href="../assets/site.css">',
    "verein/ead.xml": "<ead/>",
    "pagefind/pagefind.js": "",
}


def copy_by_hand(desk, host):
    """Also with files that only the first release wrote, and beside another site of this program."""
    shutil.copytree(desk.project.site, host.site)
    shutil.copytree(desk.project.site / "f", host.site / "nachbar" / "f")
    shutil.copy(desk.project.site / "index.html", host.site / "nachbar")
    host.add("kontakt.html", (host.site / "index.html").read_text("utf-8").replace("xqgone", "reworked"))
    for name in ("pagefind/p9/records-0.bin", "pagefind/p9/index/p9_c93f3cd.pf_index", "f/finding-aid.pdf"):
        host.add(name, "xqgone")
    for name, text in FOREIGN.items():
        host.add(name, text)
    return {*FOREIGN, "kontakt.html", *(f"nachbar/{name}" for name in files_in(host.site / "nachbar"))}


def traces(host):
    return [path for path in host.holding("xqgone") if "nachbar" not in path.parts]


@pytest.mark.parametrize("host", ["sftp", "ftps", "folder"], indirect=True)
def test_a_first_upload_removes_what_an_earlier_copy_left_and_nothing_else(desk, host):
    foreign = copy_by_hand(desk, host)
    desk.project.ledger.unlink()
    report = desk.take_down().upload()
    assert {"f/xqgone.html", "xqgone-g/ead.xml"} < set(report.leftovers)
    assert desk.differences() == foreign
    assert traces(host) == []
    assert codes(report, "note") == ["own-robots"]


@pytest.mark.slow
def test_every_kind_of_file_in_a_copy_of_the_sample_archive_is_recognised(project, host):
    shutil.copytree(CHECKOUT / "content", project.content, dirs_exist_ok=True)
    settings = (CHECKOUT / "publisher.toml").read_text(
        "utf-8"
    ) + f'\n[upload]\nto = "{host.site.as_posix()}"\n'
    project.config.write_text(settings, "utf-8")
    project.build()
    shutil.copytree(project.site, host.site)
    for path in project.content.rglob("*"):
        if path.suffix in (".xml", ".csv", ".xlsx"):
            path.unlink()
    project.add(ead(fonds("Anderes", ref="X")))
    assert publisher.upload(config=project.config, yes=True).leftovers
    assert host.files().keys() == files_in(project.site).keys()


def test_leftovers_that_someone_keeps_are_offered_again(desk, host):
    copy_by_hand(desk, host)
    assert "leftovers" in codes(desk.take_down().upload(yes=False, person=Person(False, True)))
    assert "f/xqgone.html" in host.files()
    desk.upload(yes=False, person=Person(True, True))
    assert traces(host) == []


def test_a_page_that_was_copied_by_hand_after_our_upload_is_found_too(desk, host):
    page = (desk.project.site / "f" / "xqgone.html").read_text("utf-8")
    desk.take_down().upload()
    host.add("f/xqgone.html", page)
    host.add("f/Kopie.html", "of unknown origin")
    report = desk.upload()
    assert (report.leftovers, codes(report)) == (("f/xqgone.html",), ["foreign-pages"])


def test_a_foreign_start_page_is_replaced_only_on_request(desk, host):
    host.add("index.html")
    with pytest.raises(InputError, match=r"in the way on the host: index\.html"):
        desk.upload()
    assert host.files(with_record=True) == {"index.html": b"someone else's"}
    desk.upload(overwrite=True)
    assert desk.differences() == set()


def test_a_foreign_file_in_the_way_stays_and_stops_no_takedown(desk, host):
    desk.upload()
    host.add("benutzung.html")
    desk.project.add("# Benutzung", "benutzung.md")
    with pytest.raises(InputError, match="in the way"):
        desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], {"benutzung.html"})


@pytest.mark.parametrize(
    "path",
    [
        "../x",
        "a/../../x",
        "/x",
        "a//x",
        "a/",
        "",
        "C:x",
        "a\\..\\x",
        "x\r\nDELE y",
        ".. /x",
        "NUL",
        f"{RECORD}/x",
    ],
)
def test_no_path_leads_out_of_the_site(path):
    assert (is_plain(path), is_plain("a/.b/c.2.html")) == (False, True)


def test_a_record_that_names_a_path_outside_the_site_is_not_believed(desk, host):
    desk.upload()
    host.add("../private.txt", "x")
    files = {"../private.txt": SiteFile(1, "0"), str(host.home / "private.txt"): SiteFile(1, "0")}
    (host.site / RECORD / list_name(files)).write_bytes(packed(files))
    index = json.loads((host.site / RECORD / "index.json").read_text())
    host.add(f"{RECORD}/index.json", json.dumps(index | {"lists": [*index["lists"], list_name(files)]}))
    assert codes(desk.upload()) == ["damaged-record"]
    assert (host.home / "private.txt").exists()
    assert codes(desk.upload()) == []


@pytest.mark.parametrize("host", ["sftp", "folder"], indirect=True)
def test_a_link_is_not_followed_and_what_lies_behind_it_is_reported(desk, host):
    desk.upload()
    (host.site / "xqgone-g").rename(host.home / "moved")
    (host.site / "xqgone-g").symlink_to("../moved")
    before = files_in(host.home / "moved")
    with pytest.raises(InputError) as failure:
        desk.take_down().upload()
    assert "xqgone-g/index.html" in still_online(failure.value)
    assert files_in(host.home / "moved") == before


@pytest.mark.parametrize(
    ("pattern", "content"),
    [
        ("*", None),
        ("index.json", b"{"),
        ("index.json", None),
        ("list-*", None),
        ("list-*", gzip.compress(b"{}", mtime=0)),
    ],
)
def test_a_takedown_works_with_the_record_lost_or_damaged(desk, host, pattern, content):
    desk.upload()
    for path in (host.site / RECORD).glob(pattern):
        path.write_bytes(content) if content else path.unlink()
    desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], set())


def test_the_record_of_a_newer_version_is_left_alone(desk, host):
    host.add(f"{RECORD}/index.json", '{"format": 3}')
    with pytest.raises(PublisherError, match="newer version"):
        desk.upload()
    assert len(host.files(with_record=True)) == 1
