import io

import pytest

from publisher import InputError
from publisher.project.content_changes import ContentFolder


@pytest.fixture
def content(tmp_path):
    return ContentFolder(tmp_path / "project")


def add(content, name, text, modified=None):
    return content.add(name, io.BytesIO(text.encode()), modified)


def test_every_version_can_be_brought_back_with_its_time(content):
    assert add(content, "Nachlässe/a.xml", "first", 1_000_000) is False
    assert add(content, "Nachlässe/a.xml", "second", 2_000_000) is True
    content.remove("Nachlässe/a.xml")
    file = content.folder / "Nachlässe" / "a.xml"
    assert not file.exists()
    second, first = content.earlier_versions()
    assert content.bring_back(first.id) == "Nachlässe/a.xml"
    assert (file.read_text(), file.stat().st_mtime) == ("first", 1_000_000)
    content.bring_back(second.id)
    assert (file.read_text(), len(content.earlier_versions())) == ("second", 1)


def test_a_file_of_unknown_age_is_older_than_the_one_that_it_replaces(content):
    add(content, "a.xml", "closed", 2_000_000)
    add(content, "a.xml", "open")
    assert (content.folder / "a.xml").stat().st_mtime < 2_000_000


@pytest.mark.parametrize(
    "name",
    [
        "../a.xml",
        r"..\a.xml",
        "a/../../a.xml",
        "/a.xml",
        r"C:\a.xml",
        "C:a.xml",
        "",
        ".a",
        "NUL.xml",
        "a\0",
        "out/a",
    ],
)
def test_no_name_leads_out_of_the_folder(content, tmp_path, name):
    content.folder.mkdir(parents=True)
    (content.folder / "out").symlink_to(tmp_path)
    before = set(tmp_path.glob("*")) | set(tmp_path.glob("project/*")) | set(content.folder.glob("*"))
    for change in (
        lambda: add(content, name, "x"),
        lambda: content.remove(name),
        lambda: content.bring_back(name),
    ):
        with pytest.raises(InputError):
            change()
    assert set(tmp_path.glob("*")) | set(tmp_path.glob("project/*")) | set(content.folder.glob("*")) == before


def test_a_file_that_breaks_off_replaces_nothing(content):
    class Broken(io.BytesIO):
        def read(self, size=-1):
            raise ConnectionResetError

    add(content, "a.xml", "whole")
    with pytest.raises(InputError):
        content.add("a.xml", Broken())
    assert {path.name: path.read_text() for path in content.folder.iterdir()} == {"a.xml": "whole"}


def test_a_folder_that_someone_has_put_among_the_earlier_versions_is_passed_over(content):
    add(content, "a.xml", "first")
    content.remove("a.xml")
    (folder,) = (content.folder.parent / "earlier-versions").iterdir()
    folder.with_name(f"{folder.name} - Kopie").mkdir()
    assert [version.name for version in content.earlier_versions()] == ["a.xml"]
