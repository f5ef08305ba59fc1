"""The switch on a system that locks files, ignores case and limits the length of paths."""

import os

import pytest

from publisher import InputError
from publisher.basics import files
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Output, Stage
from tests.support.sources import ead, file, fonds


@pytest.fixture
def pending(project, monkeypatch):
    """Its next build takes down two pages and adds one."""
    monkeypatch.setattr(files, "PAUSES", (0, 0))
    project.add(ead(fonds("F", file("xqsecret", id="a"), file("xqsecret", id="b")))).build()
    closed = [file("xqsecret", id=name, internal=True) for name in "ab"]
    return project.add(ead(fonds("F", *closed, file("New", id="c"))))


def lock(monkeypatch, ending, times=1000, operations=("unlink", "replace", "truncate")):
    left = iter(range(times))

    def refusing(operation):
        def refuse(*paths, **options):
            if any(str(path).endswith(ending) for path in paths) and next(left, None) is not None:
                raise PermissionError(13, "Permission denied")
            return operation(*paths, **options)

        return refuse

    for name in operations:
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))


def test_a_locked_file_is_named_and_holds_up_nothing_else(pending, monkeypatch):
    with monkeypatch.context() as patch:
        lock(patch, "f/a.html")
        with pytest.raises(InputError, match=r"a\.html.*STILL SHOW"):
            pending.build()
    assert pending.holding("xqsecret") == ["site/f/a.html"]
    pending.build()
    assert pending.holding("xqsecret") == []


@pytest.mark.parametrize("ending", ["f/a.html", "site/f/index.html"])
def test_a_file_that_can_only_be_written_loses_its_content(pending, monkeypatch, ending):
    lock(monkeypatch, ending, operations=("unlink", "replace"))
    with pytest.raises(InputError):
        pending.build()
    assert pending.holding("xqsecret") == []


@pytest.mark.parametrize("ending", ["f/a.html", "f/index.html", "ledger.json"])
def test_a_short_lock_is_waited_for(pending, monkeypatch, ending):
    lock(monkeypatch, ending, times=2)
    assert pending.build().ok
    assert pending.holding("xqsecret") == []


def test_pages_are_removed_before_any_is_added(pending, monkeypatch):
    rename, left = os.rename, []

    def watched(*paths):
        left.append((pending.site / "f" / "a.html").exists())
        rename(*paths)

    monkeypatch.setattr(os, "rename", watched)
    pending.build()
    assert set(left) == {False}


def test_a_name_that_changes_its_case_is_still_ours_where_case_is_ignored(tmp_path):
    def switch(name, data):
        output, stage = Output(tmp_path), Stage(tmp_path)
        stage.write(name, data)
        output.switch({"job": JobResult.of(name, stage.files)}, {"job"}, stage.existing, then=lambda: None)

    switch("ddb/ABC.xml", b"old")
    os.link(tmp_path / "ddb/ABC.xml", tmp_path / "ddb/abc.xml")  # one file under both names, as on Windows
    switch("ddb/abc.xml", b"new")
    assert (tmp_path / "ddb/abc.xml").read_bytes() == b"new"


@pytest.mark.parametrize(
    ("folder", "expected"),
    [
        (r"C:\Archiv", r"\\?\C:\Archiv\site\a.html"),
        ("C:\\", r"\\?\C:\site\a.html"),
        (r"\\server\share\Archiv", r"\\?\UNC\server\share\Archiv\site\a.html"),
        (r"\\?\C:\Archiv", r"\\?\C:\Archiv\site\a.html"),
    ],
)
def test_on_windows_paths_take_the_form_that_has_no_limit(monkeypatch, folder, expected):
    with monkeypatch.context() as patch:
        patch.setattr("sys.platform", "win32")
        join = files.long_path(folder)
    assert join("site/a.html") == expected
