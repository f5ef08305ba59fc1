import os
import subprocess
import sys
import venv

import pytest

from tests.support.project import CHECKOUT
from tests.support.sources import ead, fonds


def run(*command, cwd=None, **variables):
    result = subprocess.run(
        list(map(str, command)), cwd=cwd, env=os.environ | variables, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.strip()


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """It is made from the sdist."""
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, CHECKOUT)
    return next(folder.glob("*.whl"))


def assert_builds(command, folder, **variables):
    run(command, "init", "archive", cwd=folder, **variables)
    run(command, "build", "--strict", cwd=folder / "archive", **variables)
    (folder / "some.xml").write_text(ead(fonds("F")))
    run(command, "build", "some.xml", cwd=folder, **variables)
    for site in (folder / "archive" / "output" / "site", folder / "output" / "site"):
        assert "Bestände" in (site / "index.html").read_text("utf-8")
        assert (site / "assets" / "site.css").is_file()


def test_the_wheel_works_outside_the_checkout(wheel, tmp_path):
    target = tmp_path / "installed"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, wheel)
    where = "import publisher; print(publisher.__file__)"
    assert run(sys.executable, "-c", where, cwd=tmp_path, PYTHONPATH=str(target)).startswith(str(target))
    assert_builds(target / "bin" / "publisher", tmp_path, PYTHONPATH=str(target))
    assert (target / "publisher" / "themes" / "reading-room" / "unit.html").is_file()


@pytest.mark.slow
def test_the_wheel_works_with_only_its_own_dependencies(wheel, tmp_path):
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / "bin"
    run(sys.executable, "-m", "pip", "--python", scripts / "python", "install", "--no-compile", wheel)
    assert_builds(scripts / "publisher", tmp_path)
