import shutil
from datetime import date, timedelta

import pytest

import publisher
from publisher import InputError, PublisherError
from publisher.hosting import inventory, plan
from publisher.hosting.hosts.errors import RefusedError
from publisher.hosting.hosts.folder import FolderHost
from publisher.hosting.transfer import sending_order
from tests.support.hosts import PASSWORD, ftps_host
from tests.support.project import codes
from tests.support.sources import ead, file, fonds, xisadg
from tests.support.uploads import Desk, Person, changes, first_aid, still_online

everywhere = pytest.mark.parametrize("host", ["sftp", "ftps", "folder"], indirect=True)
on_servers = pytest.mark.parametrize("host", ["sftp", "ftps"], indirect=True)
on_one_server = pytest.mark.parametrize(
    "host", ["sftp", pytest.param("ftps", marks=pytest.mark.slow)], indirect=True
)


@everywhere
def test_after_a_takedown_from_another_computer_the_host_holds_no_trace(desk, host):
    foreign = {".htaccess", "f/notes.txt", "fotos/index.html", "media/fest-sommer.jpg"}
    for name in foreign:
        host.add(name)
    assert changes(desk.upload(), "publish")["f/xqgone.html"] == "F 2 Akte xqgone"
    assert desk.differences() == foreign
    assert host.holding("xqgone")
    assert not any(PASSWORD.encode() in p.read_bytes() for p in desk.project.root.rglob("*") if p.is_file())

    for disposable in (".publisher", "output"):
        shutil.rmtree(desk.project.root / disposable)
    report = desk.take_down().upload()
    assert changes(report, "take_down")["f/xqgone.html"] == "F 2 Akte xqgone"
    assert (host.holding("xqgone"), desk.differences()) == ([], foreign)
    assert "assets/site.css" not in report.sent
    assert [what for what, _ in host.log] == sorted((what for what, _ in host.log), reverse=True)


@on_one_server
def test_only_what_changed_is_sent_and_over_several_connections(desk, host):
    desk.upload()
    assert host.logins == 4
    before = host.files(with_record=True)
    assert (desk.upload().sent, host.files(with_record=True)) == ((), before)

    desk.project.add(first_aid("Steg"), "f.xml").build()
    changed = desk.differences()
    report = desk.upload()
    assert sorted(path for _, path in host.log) == sorted(changed) == sorted(report.sent + report.removed)
    assert (changes(report, "update")["f/a.html"], desk.differences()) == ("F 1 Steg", set())


@on_servers
def test_a_line_that_is_cut_halfway_leaves_no_half_file_and_the_next_upload_goes_on(desk, host):
    host.bytes_left = desk.upload(dry_run=True).sent_bytes // 2
    with pytest.raises(InputError, match="goes on where it stopped"):
        desk.upload()
    arrived = host.files().keys()
    assert arrived
    assert desk.differences()
    assert desk.differences().isdisjoint(arrived)

    host.is_down = False
    assert codes(desk.upload(), "note") == ["resumed"]
    assert desk.differences() == set()
    assert len(arrived & set(host.paths("put"))) <= 4  # the replies that were lost, one for each connection
    assert not [name for name in host.files(with_record=True) if "partial" in name or "sending" in name]


@on_one_server
def test_a_line_that_comes_back_needs_no_second_run(desk, host):
    host.bytes_left, host.stays_down = 30_000, False
    desk.upload()
    assert (desk.differences(), host.logins > 4) == (set(), True)


@on_one_server
def test_what_a_cut_upload_left_is_taken_down_by_a_computer_that_knows_nothing_of_it(desk, host):
    host.bytes_left = desk.upload(dry_run=True).sent_bytes - 2000
    with pytest.raises(InputError):
        desk.upload()
    assert host.holding("xqgone")
    host.is_down = False
    shutil.rmtree(desk.project.root / ".publisher")
    desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], set())


@on_one_server
def test_a_takedown_that_is_cut_has_removed_the_pages_and_says_what_may_be_left(desk, host):
    desk.upload()
    host.bytes_left = 5000
    with pytest.raises(InputError, match="broke") as failure:
        desk.take_down().upload()
    assert "takedown-unfinished" in codes(failure.value)
    assert not [name for name in host.files() if "xqgone" in name]
    host.is_down = False
    desk.upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], set())


def test_in_a_takedown_a_page_whose_replacement_is_refused_is_removed(desk, host, monkeypatch):
    def write(self, path, content, write=FolderHost.write):
        if str(getattr(content, "name", "")).endswith("print.html"):
            raise RefusedError("Quota exceeded")
        write(self, path, content)

    desk.upload()
    assert host.site / "f" / "print.html" in host.holding("xqgone")
    monkeypatch.setattr(FolderHost, "write", write)
    with pytest.raises(InputError, match="files not sent: 1,"):
        desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], {"f/print.html"})


@on_one_server
def test_a_server_that_only_claims_to_remove_is_found_out(desk, host):
    desk.upload()
    host.ignores_removal = True
    with pytest.raises(InputError) as failure:
        desk.take_down().upload()
    assert "f/xqgone.html: STILL ONLINE" in still_online(failure.value)
    host.ignores_removal = False
    desk.upload()
    assert host.holding("xqgone") == []


@on_one_server
def test_a_host_that_allows_one_connection_gets_everything(desk, host):
    host.most_logins = 1
    desk.upload()
    assert desk.differences() == set()


def test_plain_ftp_works_when_it_is_allowed_and_so_does_a_server_without_mlsd(desk, tmp_path):
    with ftps_host(tmp_path / "old", tls=False, lacks=["MLSD"]) as host:
        desk = Desk(desk.project, host)
        desk.upload()
        desk.take_down().upload()
        assert (host.holding("xqgone"), desk.differences()) == ([], set())


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_a_foreign_name_that_is_not_utf_8_stops_no_takedown(desk, host):
    desk.upload()
    host.add("f/\udcdcbersicht.pdf")
    desk.take_down().upload()
    assert (host.holding("xqgone"), desk.differences()) == ([], {"f/\udcdcbersicht.pdf"})


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_an_edit_reads_and_lists_only_its_surroundings(desk, host, monkeypatch):
    monkeypatch.setattr(inventory, "UNITS_IN_A_LIST", 1)
    monkeypatch.setattr(plan, "SPOT_CHECKS", 0)
    for number in range(12):
        desk.project.add(ead(fonds(f"Bestand {number}", id=f"b{number}")), f"b{number}.xml")
    desk.upload()
    measured, measure = [], inventory.Inventory._measure
    monkeypatch.setattr(
        inventory.Inventory, "_measure", lambda *both: measured.append(both[1]) or measure(*both)
    )
    desk.project.add(first_aid("Steg"), "f.xml")
    report = desk.upload()
    assert sorted(measured) == sorted(report.sent)
    assert [folder for folder in host.listed if folder.startswith("b")] == []


def test_files_that_were_lost_or_changed_on_the_host_are_sent_again(desk, host):
    desk.upload()
    shutil.rmtree(host.site / "f")
    host.add("index.html", "defaced")
    desk.upload()
    assert desk.differences() == set()


def test_each_kind_of_change_is_named(desk):
    def version(*flags):
        units = (
            file(f"Akte {name}", id=name, years=(2020, 2020), **own)
            for name, own in zip("abc", flags, strict=True)
        )
        desk.project.add(xisadg(fonds("X", *units, id="x")), "x.xml")
        return {page.title[-1]: page.change for page in desk.upload().changes if "Akte " in page.title[-6:]}

    assert version({}, {"retention": 30}, {}) == {"a": "publish", "b": "publish", "c": "publish"}
    later = version({"retention": 30}, {"retention": 1}, {"privacy": "true"})
    assert later == {"a": "restrict", "b": "open", "c": "take_down"}


def test_what_is_named_arrives_before_what_names_it_unless_something_is_being_closed():
    paths = ["assets/search/index/current.js", "assets/search/index/1a.js", "f/new.html", "f/index.html"]
    current, part, new, parent = ([path] for path in paths)
    assert sending_order(paths, {*current, *parent}, is_closing=False) == [part, new, parent, current]
    assert sending_order(paths, {*current, *parent}, is_closing=True) == [parent, part, current, new]


@pytest.mark.parametrize(
    "request_", [{"yes": False}, {"dry_run": True}, {"yes": False, "person": Person(False)}]
)
def test_without_a_yes_nothing_changes(desk, host, request_):
    report = desk.upload(**request_)
    assert (report.is_done, "index.html" in report.sent, host.site.exists()) == (False, True, False)


def test_a_build_that_cannot_be_finished_uploads_nothing_and_names_what_the_host_still_shows(desk, host):
    desk.upload()
    before = host.files(with_record=True)
    desk.take_down().project.build()  # so output/ is clean, and only the host is not
    desk.project.configure(upload=host.settings, access={"withhold": ["F 2"]}, site={"theme": "missing"})
    with pytest.raises(InputError, match="nothing was uploaded") as failure:
        desk.upload()
    assert "f/xqgone.html" in still_online(failure.value)
    assert host.files(with_record=True) == before


def test_a_failed_build_also_names_pages_whose_source_was_removed_before(desk):
    desk.upload()
    (desk.project.content / "g.xml").unlink()
    desk.project.build()
    desk.project.add("<ead><", "broken.xml")
    with pytest.raises(InputError, match="--keep-going") as failure:
        desk.upload()
    (named,) = (problem.message for problem in failure.value.problems if problem.code == "not-in-build")
    assert "xqgone-g/index.html" in named


def test_a_future_day_is_never_uploaded(desk, host):
    desk.project.add(
        xisadg(fonds("X", file("xqsecret", retention=30, years=(2020, 2020), scan="xqsecret.svg")))
    )
    later = date.today() + timedelta(days=365 * 40)
    desk.project.add("<svg/>", "xqsecret.svg").build(as_of=later)
    assert list(desk.project.site.rglob("xqsecret*.svg"))
    with pytest.raises(InputError, match="not uploaded before"):
        publisher.upload(config=desk.project.config, as_of=later, yes=True)
    assert not host.site.exists()
    assert publisher.upload(config=desk.project.config, yes=True).is_done
    assert not list(host.site.rglob("xqsecret*.svg"))


def test_an_upload_that_another_overtook_while_it_asked_stops(desk, host, tmp_path):
    class Slow:
        def confirm(self, question):
            shutil.copytree(tmp_path / "theirs", host.site)
            return True

    desk.upload()
    host.site.rename(tmp_path / "theirs")
    with pytest.raises(PublisherError, match="another upload"):
        desk.upload(yes=False, person=Slow())
