"""What an upload shows before it asks, and what it offers to a caller without a terminal."""

import shutil
from datetime import UTC, date, datetime, timedelta

import pytest

import publisher
from publisher import InputError, SettingsError
from publisher.hosting.hosts.errors import NetworkError
from publisher.hosting.hosts.folder import FolderHost
from publisher.operations.upload.connection import check_connection, trust_host
from publisher.operations.upload.status import online_status
from publisher.project.paths import open_project
from tests.support.hosts import PASSWORD
from tests.support.images import encoded, picture, scan
from tests.support.project import codes
from tests.support.questions import answer_all
from tests.support.sources import ead, file, fonds
from tests.support.uploads import first_aid


@pytest.mark.shared
def test_what_was_closed_has_a_section_of_its_own_among_many_new_units(case):
    case.copy("07-reopened-unit-not-named").upload()
    shutil.copyfile(case.root / "new.csv", case.root / "content" / "listen" / "a.csv")
    _, heading, line, following, *_ = case.upload().shown.splitlines()
    assert (heading, following[0]) == ("Closed until now, and would go online (1):", "P")
    assert line.startswith("  A 1/99 Vormundschaft")


def test_the_reopened_come_first_and_unfolded_then_the_questions_and_then_new_scans(desk, case):
    def version(**flags):
        units = [file(f"Akte {number}", ref=f"S {number}", **flags) for number in range(30)]
        doubtful = file("Plan", ref="S 98", scan="plan.jpg", access_note="Nur mit Zettel vom Hausmeister")
        pictured = [] if flags else [doubtful, file("Foto", ref="S 99", scan="foto.jpg")]
        desk.project.add(ead(fonds("Schule", *units, *pictured, ref="S")), "s.xml")

    desk.project.add(scan(1), "plan.jpg").add(scan(2), "foto.jpg")
    version(internal=True)
    desk.upload()
    version()
    for _ in range(2):  # neither a build nor a preview makes it forget
        desk.project.build(as_of=None)
        desk.upload(dry_run=True)
    shown = case.upload("--config", desk.project.config).shown
    marks = ["would go online (30)", *(f"Akte {number} " for number in range(30))]
    assert max(map(shown.index, marks)) < shown.index("Open questions (1)") < shown.index("Hausmeister")
    assert shown.index("Hausmeister") < shown.index("S 99 Foto") < shown.index("Pages that become public")
    assert "): 1 scan" in shown

    # --yes has answered nothing, and what is online now is no longer news.
    assert not [name for name in desk.host.files() if "plan" in name and "media" in name]
    desk.project.add(ead(fonds("Neu", ref="N")), "n.xml").configure(
        upload=desk.host.settings, site={"title": "Neu"}
    )
    report = desk.upload()
    assert (report.reopened, len(report.build.questions)) == ((), 1)


def test_what_opens_by_its_date_or_by_an_answer_is_listed_as_reopened(desk):
    doubtful = file("Plan", id="plan", scan="plan.jpg", access_note="Nur mit Zettel vom Hausmeister")
    ending = file("Akte", id="akte", access_note="Gesperrt bis 2020")
    desk.project.add(ead(fonds("Schule", doubtful, ending, id="s")), "s.xml").add(scan(), "plan.jpg")
    publisher.upload(config=desk.project.config, as_of=date(2020, 6, 1), yes=True)
    answer_all(desk.project, "publish")
    assert [page.url for page in desk.upload().reopened] == ["s/akte.html", "s/plan.html"]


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
    assert (ready.state, list(host.site.iterdir())) == ("ok", [])

    desk.upload(password=PASSWORD)
    before = host.files(with_record=True)
    assert (check_connection(project, PASSWORD).state, host.files(with_record=True)) == ("ok", before)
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
