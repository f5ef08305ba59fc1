"""What shared hosts do to an upload: short listings, quotas, private modes, forbidden names and commands."""

import builtins
import itertools
import os
import re
import shutil
import stat
import urllib.error
import urllib.request

import pytest

from publisher import InputError
from publisher.basics import files
from publisher.hosting import inventory
from publisher.hosting.hosts import folder
from tests.support.hosts import RECORD, ftps_host
from tests.support.images import scan
from tests.support.project import CHECKOUT, codes
from tests.support.servers import apache
from tests.support.sources import ead, file, fonds
from tests.support.uploads import Desk, still_online

on_ftps = pytest.mark.parametrize("host", ["ftps"], indirect=True)


def problem(failure, code):
    return " ".join(found.message for found in failure.value.problems if found.code == code)


@on_ftps
def test_an_earlier_copy_in_folders_that_are_not_listed_whole_goes_and_they_are_named(project, host):
    units = [file(f"Akte {number}", ref=f"A {number}") for number in range(12)]
    doomed = file("Akte xqgone", id="xqgone", ref="Z 1", scan="xqgone.jpg")
    project.add(ead(fonds("Bauamt", *units, doomed, id="f", ref="F"))).add(scan(), "xqgone.jpg").build()
    shutil.copytree(project.site, host.site)
    assert {"xqgone.html", "xqgone"} < {path.name for path in host.holding("xqgone")}  # page and manifest
    host.longest_listing = 14
    desk = Desk(project, host)
    project.configure(upload=host.settings, access={"withhold": ["Z 1"]})

    for verify in (False, False, True):
        with pytest.raises(InputError) as failure:
            desk.upload(verify=verify)
        assert re.search(r"closed: .*\bf/", problem(failure, "not-listed"))
        assert host.holding("xqgone") == []

    host.longest_listing = 1000
    assert desk.upload().is_done


@pytest.mark.slow
@on_ftps
def test_short_listings_stop_nothing_on_a_host_that_was_filled_by_our_uploads(desk, host):
    host.longest_listing = 6
    desk.upload()
    desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], set())


@pytest.mark.parametrize("host", ["ftps", pytest.param("sftp", marks=pytest.mark.slow)], indirect=True)
def test_on_a_full_host_outdated_files_go_and_what_remains_is_named(desk, host):
    desk.upload()
    host.quota = 0
    with pytest.raises(InputError, match="space that is left") as failure:
        desk.take_down().upload()
    (left,) = host.holding("xqgone")
    assert (left.parent.name, left.name in still_online(failure.value)) == (RECORD, True)
    assert "missing until an upload succeeds" in problem(failure, "removed-outdated")
    assert "assets/site.css" in host.files()

    host.quota = float("inf")
    desk.upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], set())


@pytest.mark.slow
@on_ftps
def test_a_takedown_that_fits_the_quota_only_once_the_old_files_are_gone_is_completed(desk, host, tmp_path):
    roomy = Desk(desk.project, type(host)(tmp_path / "roomy"))
    roomy.take_down().upload()
    needed = roomy.host.used()
    desk.configure(connections=1).upload()
    host.quota = needed + 8000  # the record is there twice for a moment
    assert host.used() > host.quota
    assert desk.configure(is_taken_down=True, connections=1).upload().is_done
    assert (host.holding("xqgone"), desk.differences()) == ([], set())


def test_a_host_that_fills_up_during_a_takedown_keeps_no_outdated_page(desk, host, monkeypatch):
    def write(self, path, content, write=folder.FolderHost.write):
        if next(writes) > 3:
            raise folder.RefusedError("No space left on device")
        write(self, path, content)

    desk.upload()
    writes = itertools.count()
    monkeypatch.setattr(folder.FolderHost, "write", write)
    with pytest.raises(InputError, match="space that is left") as failure:
        desk.take_down().upload()
    (left,) = host.holding("xqgone")
    assert (left.parent.name, left.name in still_online(failure.value)) == (RECORD, True)


def test_a_file_that_can_be_neither_replaced_nor_removed_is_named_as_still_online(desk, host, monkeypatch):
    def refuse(change):
        def refusing(self, *paths):
            if "f/ead.xml" in paths:
                raise folder.RefusedError("Permission denied")
            change(self, *paths)

        return refusing

    desk.upload()
    for name in ("rename", "remove"):
        monkeypatch.setattr(folder.FolderHost, name, refuse(getattr(folder.FolderHost, name)))
    with pytest.raises(InputError) as failure:
        desk.take_down().upload()
    assert "f/ead.xml: STILL ONLINE" in still_online(failure.value)


@pytest.fixture
def strict_umask(request):
    """The servers run in this process, and so have its umask."""
    before = os.umask(request.param)
    yield
    os.umask(before)


def private(host):
    paths = [path for path in (host.site, *host.site.rglob("*")) if RECORD not in path.parts]
    return [path for path in paths if not path.stat().st_mode & stat.S_IROTH]


@pytest.mark.parametrize(
    ("host", "strict_umask"), [("sftp", 0o077), ("ftps", 0o027), ("folder", 0o077)], indirect=True
)
def test_files_are_readable_under_a_strict_umask_and_keep_a_mode_set_by_hand(desk, host, strict_umask):
    assert codes(desk.upload()) == []
    assert private(host) == []
    (host.site / "f" / "index.html").chmod(0o664)
    assert "f/index.html" in desk.take_down().upload().sent
    assert (stat.S_IMODE((host.site / "f" / "index.html").stat().st_mode), private(host)) == (0o664, [])


@pytest.mark.parametrize("strict_umask", [0o077], indirect=True)
def test_a_host_that_does_not_let_us_change_modes_gets_a_warning(desk, tmp_path, strict_umask):
    with ftps_host(tmp_path / "strict", lacks=["SITE CHMOD", "MLSD"]) as host:
        report = Desk(desk.project, host).upload()
    assert (report.is_done, codes(report)) == (True, ["not-readable"])


def test_what_an_earlier_upload_left_unreadable_is_named_and_verify_mends_it(desk, host):
    desk.upload()
    (host.site / "index.html").chmod(0o600)
    (host.site / "f").chmod(0o700)
    (warning,) = desk.upload().problems
    assert "f, index.html" in warning.message
    assert (codes(desk.upload(verify=True)), private(host)) == ([], [])


@pytest.mark.parametrize(
    "quirks", [{"forbids_dot_names": True}, {"lacks": ["RNFR", "RNTO"]}, {"lacks": ["PASV"]}], ids=str
)
def test_a_server_that_forbids_dot_names_or_renaming_or_pasv_gets_the_site(desk, tmp_path, quirks):
    with ftps_host(tmp_path / "odd", **quirks) as host:
        desk = Desk(desk.project, host)
        desk.upload()
        report = desk.take_down().upload()
        assert (host.holding("xqgone"), desk.differences(), report.problems) == ([], set(), ())
        assert "assets/site.css" not in report.sent  # the record was found again


def test_the_documented_htaccess_works_for_a_site_in_a_subfolder(desk, tmp_path):
    docs = (CHECKOUT / "docs" / "deployment.md").read_text("utf-8")
    project = desk.project.configure(site={"base_url": "https://example.org/findbuch/"})
    project.build()
    site = shutil.copytree(project.site, tmp_path / "root" / "findbuch")
    (site / ".htaccess").write_text(re.search(r"```apache\n(.*?)```", docs, re.DOTALL)[1])
    (site / "manifest.json").write_text("{}")
    with apache(site.parent) as address:
        with pytest.raises(urllib.error.HTTPError) as missing:
            urllib.request.urlopen(f"{address}findbuch/f/none.html")
        assert (missing.value.code, missing.value.read()) == (404, (site / "404.html").read_bytes())
        with urllib.request.urlopen(f"{address}findbuch/manifest.json") as answer:
            assert answer.headers["Access-Control-Allow-Origin"] == "*"


def test_a_file_that_a_virus_scanner_holds_for_a_moment_stops_no_build_and_no_upload(desk, monkeypatch):
    def refused_once(change):
        held = set()

        def attempt(*paths, **options):
            if str(paths[-1]).startswith(str(desk.project.root.parent)) and paths not in held:
                held.add(paths)
                raise PermissionError(13, "The file is used by another process", str(paths[-1]))
            return change(*paths, **options)

        return attempt

    desk.upload()
    monkeypatch.setattr(files, "PAUSES", (0,))
    monkeypatch.setattr(os, "replace", refused_once(os.replace))
    assert desk.take_down().upload().is_done
    assert (desk.host.holding("xqgone"), desk.differences()) == ([], set())


def test_an_upload_reaches_every_file_by_its_long_path(desk, host, monkeypatch):
    """Here a doubled slash stands for the prefix that lifts the limit on Windows."""
    desk.upload()
    desk.take_down().project.build()
    used = []

    def spy(function):
        return lambda *arguments, **options: used.append(str(arguments[0])) or function(*arguments, **options)

    for module in (folder, inventory):
        monkeypatch.setattr(module, "long_path", lambda start: f"{start}//".__add__)
        monkeypatch.setattr(module, "open", spy(builtins.open), raising=False)
    for name in ("scandir", "unlink", "replace", "rmdir", "mkdir"):
        monkeypatch.setattr(os, name, spy(getattr(os, name)))
    desk.upload()
    on_the_host = [path for path in used if path.startswith(f"{host.site}/")]
    assert on_the_host
    assert [path for path in on_the_host if "//" not in path] == []
    assert f"{desk.project.site}//f/index.html" in used
