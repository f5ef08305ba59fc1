"""The host knows which ledger filled it, and the ledger knows every place to which the site went."""

import json
import shutil

import pytest

from publisher import InputError, PublisherError, SettingsError
from publisher.operations.options import Options
from publisher.operations.upload.clearing import clear_host, forget_host
from publisher.operations.upload.history import UploadHistory
from publisher.operations.upload.request import UploadRequest
from publisher.project.paths import open_project
from tests.support.hosts import PASSWORD, RECORD, WebHost, files_in, ftps_host
from tests.support.project import Project, codes
from tests.support.uploads import Desk, Person, first_aid


def copy_of(desk, folder):
    other = Project(folder)
    shutil.copytree(desk.project.root, folder, dirs_exist_ok=True)
    return Desk(other, desk.host)


def clear(desk, target, **request):
    return clear_host(
        open_project(desk.project.config), target, Options(), UploadRequest(**{"yes": True} | request)
    )


@pytest.mark.shared
def test_a_second_computer_stops_and_says_how_to_go_on(case):
    case.copy("04-second-computer").upload()
    second = shutil.copytree(case.root, case.root.with_name("pc2"))
    case.edit("publisher.toml", "[access]", '[access]\nwithhold = ["A 1/2"]')
    case.upload()

    stopped = case.upload("--config", second / "publisher.toml")
    assert (stopped.status, "--take-over" in stopped.text, case.online("xqsecret")) == (1, True, False)
    shutil.copytree(case.root / "ledger", second / "ledger", dirs_exist_ok=True)
    shutil.copy(case.root / "publisher.toml", second)
    assert (case.upload("--config", second / "publisher.toml").status, case.online("xqsecret")) == (0, False)


@pytest.mark.parametrize("ledger", ["restored", "lost"])
def test_a_ledger_that_is_behind_stops_even_what_reopens_nothing(desk, host, ledger):
    desk.upload()
    backup = desk.project.ledger.read_bytes()
    desk.project.add(first_aid("Steg"), "f.xml")
    desk.upload()
    desk.project.ledger.write_bytes(backup) if ledger == "restored" else desk.project.ledger.unlink()
    before = host.files(with_record=True)
    desk.project.add(first_aid("Furt"), "f.xml")
    for request in ({}, {"dry_run": True}, {"verify": True, "overwrite": True}):
        with pytest.raises(InputError) as failure:
            desk.upload(**request)
        assert (codes(failure.value, "error"), host.files(with_record=True)) == (["ledger-behind"], before)


def test_after_a_take_over_it_is_the_other_computer_that_stops(desk, tmp_path):
    desk.upload()
    other = copy_of(desk, tmp_path / "other")
    desk.take_down().upload()
    other.project.add(first_aid("Steg"), "f.xml")
    assert other.upload(take_over=True).is_done
    other.project.add(first_aid("Furt"), "f.xml")
    assert other.upload().is_done
    with pytest.raises(InputError, match="does not know"):
        desk.upload()


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_a_takedown_that_could_write_nothing_still_stops_the_other_computer(desk, host, tmp_path):
    desk.upload()
    other = copy_of(desk, tmp_path / "other")
    host.quota = 0
    with pytest.raises(InputError):
        desk.take_down().upload()
    host.quota = float("inf")
    with pytest.raises(InputError, match="does not know"):
        other.upload()
    assert desk.upload().is_done


def test_a_host_that_was_restored_from_its_backup_is_brought_up_to_date(desk, host, tmp_path):
    desk.upload()
    backup = shutil.copytree(host.site, tmp_path / "backup")
    desk.take_down().upload()
    shutil.rmtree(host.site)
    backup.rename(host.site)
    desk.upload()
    assert host.holding("xqgone") == []


@pytest.mark.parametrize("index", ["index.json", "unfinished.json"])
def test_a_record_in_format_1_is_migrated_and_no_file_is_sent_again(desk, host, index):
    desk.upload()
    record = host.site / RECORD
    lists = json.loads((record / "index.json").read_text())["lists"]
    (record / "index.json").unlink()
    (record / index).write_text(json.dumps({"format": 1, "lists": lists, "is_whole": True}))
    forgotten = json.loads(desk.project.ledger.read_text()) | {"hosts": {}}
    desk.project.ledger.write_text(json.dumps(forgotten))

    assert desk.upload().sent == ()
    migrated = json.loads((record / "index.json").read_text())
    assert (migrated["format"], migrated["lists"]) == (2, lists)
    assert sorted(path.name for path in record.iterdir()) == ["index.json", *lists]
    assert migrated["upload"] in desk.project.ledger.read_text()


@pytest.mark.shared
def test_an_earlier_target_is_named_until_it_is_cleared(case):
    case.copy("27-host-folder-changed").upload()
    (case.root / "host" / "notes.txt").write_text("someone else's")
    case.edit("publisher.toml", '"host"', '"host/findbuch"')
    case.edit("publisher.toml", "[access]", '[access]\nwithhold = ["A 1/2"]')
    for _ in range(2):
        done = case.upload()
        assert (done.status, 'upload --clear "host"' in done.text, case.online("xqsecret")) == (0, True, True)

    assert (case.upload("--clear", "host", "--dry-run").status, case.online("xqsecret")) == (0, True)
    assert (case.upload("--clear", "./host").status, case.online("xqsecret")) == (0, False)
    assert sorted(path.name for path in (case.root / "host").iterdir()) == ["findbuch", "notes.txt"]
    done = case.upload()
    assert ("--clear" in done.text, "up to date" in done.text) == (False, True)


def test_an_earlier_folder_that_was_emptied_by_hand_or_forgotten_is_not_named(desk, host, tmp_path, case):
    desk.upload()
    second = Desk(desk.project, WebHost(tmp_path / "second"))
    second.upload()
    third = Desk(desk.project, WebHost(tmp_path / "third"))
    assert codes(third.upload()) == ["earlier-target"] * 2
    shutil.rmtree(host.site)
    assert codes(third.upload()) == ["earlier-target"]

    project = open_project(desk.project.config)
    for wrong in (str(third.host.site), "elsewhere"):
        with pytest.raises(SettingsError, match="second"):
            forget_host(project, wrong)
    assert case.upload("--config", desk.project.config, "--forget", second.host.site).status == 0
    assert (codes(third.upload()), "index.html" in second.host.files()) == ([], True)


def test_an_earlier_server_never_gets_the_password_of_the_present_one(desk, tmp_path):
    with ftps_host(tmp_path / "old") as old:
        Desk(desk.project, old).upload()
        desk.configure().upload()
        old.passwords.clear()
        with pytest.raises(PublisherError, match="on a terminal"):
            clear(desk, old.settings["to"])
        assert old.passwords == []
        assert clear(desk, old.settings["to"], yes=False, person=Person(PASSWORD, False)) is None
        assert clear(desk, old.settings["to"], yes=False, person=Person(PASSWORD, True))
        assert list(old.site.iterdir()) == []
    assert codes(desk.upload()) == []


@pytest.mark.parametrize("host", ["sftp"], indirect=True)
def test_clearing_another_address_of_the_present_host_removes_nothing(desk, host):
    desk.upload()
    assert codes(desk.configure(to=str(host.site), fingerprint="").upload()) == ["earlier-target"]
    UploadHistory(open_project(desk.project.config)).begin_upload([])  # one that never reached the host
    assert clear(desk, host.settings["to"], password=PASSWORD) == 0
    assert (desk.differences(), codes(desk.upload())) == (set(), [])


def test_a_place_that_another_project_has_filled_since_is_not_cleared(desk, host, tmp_path):
    desk.upload()
    other = copy_of(desk, tmp_path / "other")
    Desk(desk.project, WebHost(tmp_path / "new")).upload()
    other.take_down().upload()
    with pytest.raises(InputError, match="does not know"):
        clear(desk, str(host.site))
    assert other.differences() == set()


def test_the_whole_site_can_be_taken_off_the_present_host(desk, host):
    host.add("fotos/index.html")
    desk.upload()
    assert clear(desk, str(host.site)) == len(files_in(desk.project.site))
    assert host.files(with_record=True).keys() == {"fotos/index.html"}
