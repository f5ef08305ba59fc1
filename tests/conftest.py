import gc
import os
import shutil
import tempfile

import pytest
from hypothesis import HealthCheck, settings

from tests.support.project import SHARED, Project

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
os.environ["PUBLISHER_LANG"] = "en"
gc.set_threshold(100_000, 20, 100)  # as the command line does
# A build waits until its lists are on the disk, and the tests make thousands of builds.
if os.access("/dev/shm", os.W_OK) and shutil.disk_usage("/dev/shm").free > 4 << 30:
    os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", "/dev/shm")


@pytest.fixture(scope="session", autouse=True)
def own_temporary_folder(tmp_path_factory):
    """A build leaves a lock file there for each output folder, and the tests use thousands."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TMPDIR", str(tmp_path_factory.mktemp("tmp", numbered=False)))
        patch.setattr(tempfile, "tempdir", None)
        yield


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "project")


def pytest_configure(config):
    config.addinivalue_line("markers", "shared: reads real files, schemas or checks from ../shared")
    config.addinivalue_line("markers", "slow: a larger case of another test, which only `make test-all` runs")


def pytest_runtest_setup(item):
    if item.get_closest_marker("shared") and not SHARED.is_dir():
        pytest.skip("needs the real files and official schemas in ../shared")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nIn CI no test may be skipped.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
