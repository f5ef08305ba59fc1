import subprocess
import sys
import venv

from tests.support.project import CHECKOUT
from tests.support.sources import ead, fonds


def test_the_wheel_works_outside_the_checkout_with_only_its_own_dependencies(tmp_path):
    def run(*command, cwd=tmp_path):
        result = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8")
        assert result.returncode == 0, result.stdout + result.stderr

    run(
        sys.executable, "-m", "build", "--outdir", tmp_path / "dist", CHECKOUT
    )  # the wheel is made from the sdist
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / "bin"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        scripts / "python",
        "install",
        "--no-compile",
        *(tmp_path / "dist").glob("*.whl"),
    )
    run(scripts / "publisher", "init", "archive")
    run(scripts / "publisher", "build", "--strict", cwd=tmp_path / "archive")
    (tmp_path / "some.xml").write_text(ead(fonds("F")))
    run(scripts / "publisher", "build", "some.xml")
    for site in (tmp_path / "archive" / "output" / "site", tmp_path / "output" / "site"):
        assert "Bestände" in (site / "index.html").read_text("utf-8")
        assert (site / "assets" / "site.css").is_file()
    assert list((tmp_path / "env").glob("**/publisher/themes/reading-room/unit.html"))
