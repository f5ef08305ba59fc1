import shutil
import threading

import pytest

from publisher.hosting.transfer import Transfer
from tests.support.hosts import PASSWORD, folder_host, sftp_host
from tests.support.workbench import Visitor


@pytest.fixture
def host(project, tmp_path):
    with folder_host(tmp_path / "host") as host:
        project.configure(upload=host.settings)
        yield host


def publish(visitor):
    return visitor.go("publish").press("Show the changes").press("Upload now")


def test_a_password_goes_only_to_a_confirmed_host_and_stays_in_memory(visitor, project, tmp_path):
    with sftp_host(tmp_path / "host") as host:
        project.configure(upload={"to": host.settings["to"]})
        assert host.settings["fingerprint"] in visitor.go("publish").press("Show the changes").text
        assert host.passwords == []
        visitor.press("Yes, it is the same").press("Connect", {"password": "xqwrong"})
        assert "did not accept the password" in visitor.text
        assert host.files() == {}
        visitor.press("Connect", {"password": PASSWORD})
        assert PASSWORD not in visitor.request(visitor.url).text

        host.quota = 0
        assert "The upload did not finish" in visitor.press("Upload now").text
        host.quota = float("inf")
        assert "The site has been uploaded" in visitor.press("Try again").press("Upload now").text
        assert "Password" in Visitor(project.root).go("publish").press("Show the changes").text
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert [path for path in files if PASSWORD.encode() in path.read_bytes()] == []


def test_a_changed_fingerprint_gets_no_password_until_it_is_confirmed(visitor, project, tmp_path):
    with sftp_host(tmp_path / "host") as host:
        project.configure(upload=host.settings | {"fingerprint": "SHA256:" + "A" * 43})
        assert "another fingerprint" in visitor.go("publish").press("Show the changes").text
        assert "another fingerprint" in visitor.press("Connect", {"password": PASSWORD}).text
        assert host.passwords == []
        visitor.press("Connect", {"new_fingerprint": host.settings["fingerprint"], "password": PASSWORD})
        assert "Nothing has been uploaded yet" in visitor.text
        assert host.settings["fingerprint"] in project.config.read_text("utf-8")


def test_an_upload_goes_on_without_its_tab_and_nothing_changes_meanwhile(visitor, project, host, monkeypatch):
    has_begun, may_end, run = threading.Event(), threading.Event(), Transfer.run

    def held(*arguments, **options):
        has_begun.set()
        assert may_end.wait(60)
        return run(*arguments, **options)

    monkeypatch.setattr(Transfer, "run", held)
    monkeypatch.setattr("publisher.workbench.state.PATIENCE", 0.01)
    visitor.go("publish").press("Show the changes")
    digest = visitor.page.xpath("//button[@name='expected']/@value")[0]
    visitor.request(f"{visitor.guard.root}/host/upload", {"expected": digest})  # and no page is loaded
    assert has_begun.wait(60)
    visitor.request(f"{visitor.guard.root}/finding-aids/remove", {"file": "aid.xml"})
    assert (project.content / "aid.xml").is_file()
    may_end.set()
    assert visitor.state.task.has_ended(60)
    assert "The site has been uploaded" in visitor.go("").follow("See how it went").text
    assert "index.html" in host.files()


def test_only_what_was_shown_is_uploaded(visitor, project, host, source):
    visitor.go("publish").press("Show the changes")
    project.add(source.replace("Mühle", "Xqneu"))
    assert "Something has changed meanwhile" in visitor.press("Upload now").text
    assert host.files() == {}


def test_the_overview_follows_a_takedown_until_it_has_reached_the_host(visitor, host):
    assert "The site is up to date" in publish(visitor).go("").text
    visitor.go("units?q=Brücke").follow("Brücke").press("Take it down")
    assert "still online that should not be" in visitor.go("").text
    assert "the page that was taken down is gone" in publish(visitor).text
    assert host.holding("brücke") == []


def test_a_takedown_goes_through_beside_a_broken_file(visitor, host):
    publish(visitor).drop("finding-aids", {"broken.xml": "<ead"})
    visitor.go("units?q=Brücke").follow("Brücke").press("Take it down")
    assert "not everything could be read" in publish(visitor).text
    assert host.holding("brücke") == []


def test_what_would_open_comes_first_and_is_never_folded(visitor, host):
    publish(visitor.go("units?q=Brücke").follow("Brücke").press("Take it down"))
    visitor.go("units").press("Release again").go("publish").press("Show the changes")
    first = visitor.page.find(".//main/section")
    assert ("Brücke" in first.text_content(), first.find(".//details")) == (True, None)
    assert "would now open" in first.findtext("h2")


def test_an_older_copy_of_the_project_uploads_only_with_consent(visitor, project, host, tmp_path):
    backup = shutil.copytree(publish(visitor).state.root, tmp_path / "backup")
    publish(visitor.go("units?q=Brücke").follow("Brücke").press("Take it down"))
    other = Visitor(backup).go("publish").press("Show the changes")
    assert "that this project does not know" in other.text
    assert "--take-over" not in other.text
    assert "Brücke" in other.press("Go on from this computer").text
    assert host.holding("brücke") == []
    assert "The site has been uploaded" in other.press("Upload now").text


def test_a_foreign_file_is_replaced_only_with_consent(visitor, host):
    host.add("index.html")
    visitor.go("publish").press("Show the changes")
    assert not visitor.page.xpath("//button[@name='expected']")
    visitor.press("Replace the files that are in the way").press("Upload now")
    assert b"Testarchiv" in host.files()["index.html"]


def test_an_old_copy_is_named_until_it_is_removed(visitor, project, host, tmp_path):
    publish(visitor)
    project.configure(upload={"to": str(tmp_path / "new")})
    assert "An old copy of the site" in publish(visitor).go("publish").text
    visitor.press("Remove the old copy")
    assert (host.files(), "An old copy" in visitor.go("publish").text) == ({}, False)


@pytest.mark.parametrize(
    ("isil", "portals"),
    [
        ("DE-Que1", ["Deutsche Digitale Bibliothek", "DFG-Viewer"]),
        ("CH-000001-5", ["Archives Portal Europe", "Archives Online"]),
        ("AT-Que", ["Archives Portal Europe"]),
    ],
)
def test_the_portals_of_the_archives_country_are_offered(visitor, project, isil, portals):
    project.configure(archive={"isil": isil})
    assert visitor.go("publish").page.xpath("//h3[starts-with(@id, 'portal-')]/text()") == portals
    address = visitor.press("Make the package").page.xpath("//a[contains(., 'Download')]/@href")[0]
    with visitor.request(address) as package:
        assert package.data.startswith(b"PK")
    visitor.go("units?q=Brücke").follow("Brücke").press("Take it down")
    assert visitor.request(address).status_code == 404
