import shutil

import pytest

from publisher.hosting import connections
from tests.support.hosts import PASSWORD, folder_host, ftps_host, sftp_host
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
