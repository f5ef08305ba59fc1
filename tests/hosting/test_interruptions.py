"""The line breaks at each step in turn, just after the host has carried that step out."""

import shutil
from contextlib import contextmanager, suppress
from itertools import count

import pytest

from publisher import PublisherError
from publisher.hosting.hosts.errors import NetworkError
from publisher.hosting.hosts.folder import FolderHost
from tests.support.hosts import RECORD
from tests.support.uploads import first_aid

CHANGES = ("write", "rename", "remove", "make_folder", "remove_folder")


@contextmanager
def line_that_breaks(after):
    steps = count(1)

    def breaking(change):
        def step(*arguments):
            if (number := next(steps)) <= after:
                change(*arguments)
            if number >= after:
                raise NetworkError("cut")

        return step

    with pytest.MonkeyPatch.context() as patch, suppress(PublisherError):
        for name in CHANGES:
            patch.setattr(FolderHost, name, breaking(getattr(FolderHost, name)))
        yield


@pytest.mark.parametrize("stride", [37, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("start", ["empty", "copied by hand", "uploaded", "uploaded and undone"])
def test_the_next_upload_mends_the_host_wherever_the_last_one_stopped(desk, host, tmp_path, start, stride):
    before, is_undone = tmp_path / "before", start.endswith("undone")
    host.site.mkdir()
    if start == "copied by hand":
        shutil.copytree(desk.project.site, host.site, dirs_exist_ok=True)
    elif start != "empty":
        desk.upload()
    shutil.copytree(host.site, before)

    for after in count(2, stride):
        shutil.rmtree(host.site)
        shutil.copytree(before, host.site)
        desk.project.add(first_aid("Brücke" if start == "empty" else "Steg"), "f.xml")
        desk.configure(is_taken_down=start != "empty", connections=1)
        was_cut = True
        with line_that_breaks(after):
            was_cut = not desk.upload().is_done

        desk.project.add(first_aid(), "f.xml")
        desk.configure(is_taken_down=not is_undone).upload()
        assert desk.differences() == set(), after
        assert is_undone or host.holding("xqgone") == [], after
        assert len(list((host.site / RECORD).iterdir())) == 2, after  # the index and its one list
        if not was_cut:
            break
    assert after > 2
