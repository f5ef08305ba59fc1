"""What an upload shows before it asks, and what it offers to a caller without a terminal."""

import shutil
from datetime import UTC, datetime, timedelta

import pytest

from publisher import InputError, SettingsError
from publisher.hosting.hosts.errors import NetworkError
from publisher.hosting.hosts.folder import FolderHost
from publisher.operations.upload.connection import check_connection, trust_host
from publisher.operations.upload.status import online_status
from publisher.project.paths import open_project
from tests.support.hosts import PASSWORD
from tests.support.images import encoded, picture
from tests.support.project import codes
from tests.support.sources import ead, file, fonds
from tests.support.uploads import first_aid


def test_new_scans_and_files_are_counted_by_unit(desk):
    def new_files():
        return {new.title: (new.scans, len(new.files)) for new in desk.upload().new_files}

    assert new_files() == {"F 2 Akte xqgone": (0, 1)}
    project = desk.project.configure(upload=desk.host.settings, images={"folder": "scans"})
    project.add(ead(fonds("Schule", file("Plan", ref="S 1"), file("Foto", ref="S 2"), ref="S")), "s.xml")
    for width, name in enumerate(("S 1/1.jpg", "S 1/2.jpg", "S 2.jpg"), 30):
        project.add(encoded(picture((width, 20))), f"scans/{name}")
    assert new_files() == {"S 1 Plan": (2, 0), "S 2 Foto": (1, 0)}
    assert new_files() == {}
    project.add(encoded(picture((50, 20))), "scans/S 1/2.jpg")  # other content under the same address
    assert new_files() == {"S 1 Plan": (1, 0)}


@pytest.mark.parametrize("changed", ["site", "host"])
def test_only_what_was_previewed_is_uploaded(desk, host, changed):
    desk.upload()
    desk.project.add(first_aid("Steg"), "f.xml")
    preview = desk.upload(dry_run=True)
    if changed == "site":
        desk.project.add(first_aid("Furt"), "f.xml")
    else:
        (host.site / "xqgone-g" / "index.html").unlink()
    before = host.files(with_record=True)
    with pytest.raises(InputError) as failure:
        desk.upload(expected=preview.digest)
    assert (codes(failure.value, "error"), host.files(with_record=True)) == (["preview-outdated"], before)
    assert desk.upload(expected=desk.upload(dry_run=True).digest).is_done
    assert desk.differences() == set()


@pytest.mark.parametrize("host", ["sftp", pytest.param("ftps", marks=pytest.mark.slow)], indirect=True)
def test_a_connection_is_set_up_step_by_step_without_a_terminal(desk, host, monkeypatch):
    monkeypatch.delenv("PUBLISHER_PASSWORD")
    project = open_project(desk.configure(fingerprint="").project.config)
    unknown = check_connection(project, PASSWORD)
    assert (unknown.state, host.passwords) == ("unknown-host", [])
    trust_host(project, unknown.fingerprint)
    with pytest.raises(SettingsError):
        trust_host(project, "SHA256:" + "A" * 43)
    assert [check_connection(project, password).state for password in ("", "wrong")] == [
        "password-needed",
        "password-refused",
    ]

    host.quota = 0
    assert check_connection(project, PASSWORD).state == "not-writable"
    host.quota = float("inf")
    ready = check_connection(project, PASSWORD)
    assert (ready.state, ready.has_site, list(host.site.iterdir())) == ("ok", False, [])

    desk.upload(password=PASSWORD)
    before = host.files(with_record=True)
    assert (check_connection(project, PASSWORD).has_site, host.files(with_record=True)) == (True, before)
    pinned = open_project(desk.configure(fingerprint="SHA256:" + "A" * 43).project.config)
    assert check_connection(pinned, PASSWORD).state == "changed-host"
    host.is_down = True
    assert check_connection(project, PASSWORD).state == "unreachable"


def test_the_status_tells_what_has_changed_since_the_last_upload(desk, host):
    def status():
        return online_status(open_project(desk.project.config))

    def lose_the_connection(*_):
        raise NetworkError("cut")

    assert (status().uploaded, status().is_current) == (None, None)
    report = desk.upload()
    shutil.rmtree(host.site)  # the status does not look there
    assert (status().is_current, status().pages, status().changes) == (True, report.build.pages, ())
    assert datetime.now(UTC) - status().uploaded < timedelta(hours=1)

    desk.take_down().project.add(first_aid("Steg"), "f.xml").build()
    changes = {page.url: (page.change, page.title) for page in status().changes}
    assert (changes["f/xqgone.html"], changes["f/a.html"]) == (("take_down", ""), ("update", "F 1 Steg"))
    assert status().is_current is False
    uploaded = status().uploaded
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(FolderHost, "write", lose_the_connection)
        with pytest.raises(InputError):
            desk.upload()
    assert (status().is_current, status().uploaded) == (False, uploaded)
    desk.upload()
    assert status().is_current
    shutil.rmtree(desk.project.root / ".publisher")
    assert (status().uploaded is None, status().is_current) == (False, None)
