import shutil
from types import SimpleNamespace

import pytest

from publisher.cli.commands import run
from publisher.hosting import connections
from tests.support.hosts import PASSWORD, files_in, folder_host, ftps_host, sftp_host
from tests.support.project import SHARED
from tests.support.uploads import Desk, built_project

_KINDS = {"sftp": sftp_host, "ftps": ftps_host, "folder": folder_host}


@pytest.fixture(autouse=True)
def own_credentials(monkeypatch, tmp_path):
    """No test meets the keys or the agent of whoever runs it."""
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.delenv("SSH_AUTH_SOCK", raising=False)
    monkeypatch.setenv("PUBLISHER_PASSWORD", PASSWORD)
    monkeypatch.setattr(connections, "PAUSES", (0, 0.01))


@pytest.fixture
def host(request, tmp_path):
    """A folder, unless the test names other kinds."""
    with _KINDS[getattr(request, "param", "folder")](tmp_path / "host") as started:
        yield started


@pytest.fixture(scope="session")
def _built(tmp_path_factory):
    return built_project(tmp_path_factory.mktemp("built"))


@pytest.fixture
def desk(_built, project, host):
    shutil.copytree(_built.root, project.root, dirs_exist_ok=True)
    return Desk(project, host)


class SharedCase:
    """A project from the shared faults, which uploads to a folder through the command line."""

    def __init__(self, root, capsys):
        self.root, self._capsys = root, capsys

    def copy(self, name):
        for path, data in files_in(SHARED / "faults" / "questions" / name).items():
            (self.root / path).parent.mkdir(parents=True, exist_ok=True)
            (self.root / path).write_bytes(data)
        return self

    def edit(self, name, old, new):
        text = (self.root / name).read_text("utf-8")
        assert old in text
        (self.root / name).write_text(text.replace(old, new), "utf-8")

    def upload(self, *words):
        status = run(["upload", "--yes", "--jobs", "1", *map(str, words)])
        said = self._capsys.readouterr()
        return SimpleNamespace(status=status, shown=said.out, text=said.out + said.err)

    def online(self, word):
        files = (files_in(folder / "host") for folder in (self.root, self.root.parent))
        return any(word.encode() in data for found in files for data in found.values())


@pytest.fixture
def case(tmp_path, monkeypatch, capsys):
    (tmp_path / "pc1").mkdir()
    monkeypatch.chdir(tmp_path / "pc1")
    return SharedCase(tmp_path / "pc1", capsys)
