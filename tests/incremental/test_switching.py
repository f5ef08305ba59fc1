"""Builds that fail, are killed, meet a full disk or meet each other."""

import errno
import os
import posixpath
import re
import shutil
import signal
import subprocess
import sys
import time

import pytest
from filelock import FileLock

from publisher import PublisherError, SettingsError
from publisher.incremental import output
from tests.support.project import Project
from tests.support.sources import ead, file, fonds

BUILD = "from publisher.cli.commands import main; main()"
KILLED_AT = """
import itertools, os, signal
calls = itertools.count()
def fatal(operation):
    def wrapped(*arguments, **options):
        if {where!r} in str(arguments) and next(calls) == {call}:
            os.kill(os.getpid(), signal.SIGKILL)
        return operation(*arguments, **options)
    return wrapped
for name in {operations!r}:
    setattr(os, name, fatal(getattr(os, name)))
"""


def run(project, prelude):
    command = [sys.executable, "-c", f"{prelude}\n{BUILD}", "build", "--jobs", "1", "--as-of", "2026-12-20"]
    return subprocess.run(command, cwd=project.root, capture_output=True, text=True)


@pytest.fixture
def edited(project):
    """A project that was built, and whose next build adds, changes and takes down pages."""
    project.add(ead(fonds("F", file("Kept", id="a"), file("xqsecret", id="b")))).add(
        ead(fonds("Gone")), "g.xml"
    ).build()
    (project.content / "g.xml").unlink()
    project.add(
        ead(fonds("F", file("Changed", id="a"), file("xqsecret", id="b", internal=True), file("New", id="c")))
    )
    return project.add(ead(fonds("Added")), "h.xml")


def assert_browses(project):
    pages = {name: data for name, data in project.files().items() if name.startswith("site/")}
    queue, seen = ["site/index.html"], {"site/f/b.html", "site/gone/index.html"}  # takedowns go first
    while queue:
        seen.add(name := queue.pop())
        assert pages[name].rstrip().endswith(b"</html>")
        links = re.findall(r'href="([^":#?]+\.html)"', pages[name].decode())
        queue += {posixpath.normpath(f"{posixpath.dirname(name)}/{link}") for link in links} - seen
    assert project.search("F").total


def assert_recovers(project, tmp_path):
    project.build()
    clean = Project(tmp_path / "clean")
    shutil.copytree(project.content, clean.content, dirs_exist_ok=True)
    shutil.copytree(project.ledger.parent, clean.ledger.parent)  # it keeps the numbers in the search
    clean.build()
    assert project.files() == clean.files()
    assert not [path for path in project.output.rglob("*") if path.is_dir() and not any(path.iterdir())]


@pytest.mark.parametrize(
    ("operations", "where", "call"),
    [
        (["replace"], "blobs", 0),
        (["open"], "staging", 3),
        (["replace"], "during", 0),
        (["rename"], "staging", 1),
        (["replace"], "site", 0),
        (["replace"], "site", 6),
        (["replace"], "ledger", 0),
        (["unlink"], "output", 0),
        (["unlink"], "output/site", 2),
        (["replace"], "after", 0),
    ],
)
def test_after_a_kill_the_site_browses_and_the_next_build_repairs_it(
    edited, tmp_path, operations, where, call
):
    assert (
        run(edited, KILLED_AT.format(operations=operations, where=where, call=call)).returncode
        == -signal.SIGKILL
    )
    assert_browses(edited)
    assert_recovers(edited, tmp_path)


@pytest.mark.parametrize("room", [0, 5, 20])
def test_a_full_disk_leaves_the_last_output_as_it_was(edited, tmp_path, monkeypatch, room):
    before, ledger, write, left = (
        edited.files(),
        edited.ledger.read_bytes(),
        output.write_file,
        iter(range(room)),
    )

    def fill(path, data):
        if next(left, None) is None:
            write(path, data[:10])
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), path)
        write(path, data)

    with monkeypatch.context() as patch:
        patch.setattr(output, "write_file", fill)
        with pytest.raises(PublisherError, match="No space left"):
            edited.build()
    assert (edited.files(), edited.ledger.read_bytes()) == (before, ledger)
    assert_recovers(edited, tmp_path)


@pytest.mark.parametrize("size", [100, 1000, 3000])
def test_when_the_system_refuses_a_write_the_message_is_plain(edited, tmp_path, size):
    before = edited.files()
    result = run(edited, f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))")
    assert (result.returncode, result.stderr.count("error:"), "Traceback" in result.stderr) == (1, 1, False)
    assert edited.files() == before
    assert_recovers(edited, tmp_path)


def test_files_that_we_did_not_write_stay(edited):
    foreign = ["letter.doc", "site/CNAME", "site/gone/notes.txt", "search/mine.seg", "ddb/findbuch/mine.xml"]
    for name in foreign:
        (edited.output / name).write_text("mine")
    edited.build()
    edited.build(clean=True)
    assert [edited.files()[name] for name in foreign] == [b"mine"] * len(foreign)


@pytest.mark.parametrize("name", ["site/index.html", "site/f/index.html", "site", "search/catalogue.json"])
def test_a_foreign_file_in_the_way_is_never_overwritten(project, name):
    (project.output / name).parent.mkdir(parents=True)
    (project.output / name).write_text("mine")
    with pytest.raises(SettingsError, match="in the way"):
        project.add(ead(fonds("F"))).build()
    assert project.files() == {name: b"mine"}


def test_the_output_folder_may_not_hold_the_sources(project):
    with pytest.raises(SettingsError, match="nothing confidential"):
        project.add(ead(fonds("F"))).build(output=project.root)


def test_a_second_build_is_told_to_wait(edited):
    command = [sys.executable, "-m", "publisher", "build"]
    with FileLock(edited.root / ".publisher" / "lock"):
        second = subprocess.Popen(
            command, cwd=edited.root, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        assert "Waiting" in second.stderr.readline()
        assert edited.holding("xqsecret")
    second.communicate()
    assert (second.returncode, edited.holding("xqsecret")) == (0, [])


def is_running(group):
    listing = subprocess.run(["ps", "-A", "-o", "pgid=,stat="], capture_output=True, text=True).stdout
    return any(line.split()[0] == str(group) and "Z" not in line for line in listing.splitlines())


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_the_workers_end_with_the_build(edited, sent):
    before = edited.files()
    edited.add(ead(fonds("Large", *(file(f"U {n}") for n in range(8000)))), "large.xml")
    prelude = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    command = [sys.executable, "-c", f"{prelude}\n{BUILD}", "build", "--jobs", "2"]
    with subprocess.Popen(
        command, cwd=edited.root, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as build:
        while not (edited.output / output.STAGING).exists():
            assert build.poll() is None
            time.sleep(0.02)
        build.send_signal(sent)
        said = build.stderr.read()  # the pipe ends when the last worker has
    while is_running(build.pid):
        time.sleep(0.05)
    assert "Traceback" not in said
    assert not (edited.site / "large").exists()
    assert sent == signal.SIGKILL or edited.files() == before
