"""Installs the program for this user, if that has not been done, and opens the workbench.

The files to double-click call this with whatever Python there is, so it needs no library, and speaks only
German and English. An argument names the project's folder, which is otherwise Findbuch in the home folder.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
OLDEST_PYTHON = (3, 11)


def environment() -> Path:
    """Return where the program is installed: outside the download, which people delete."""
    if sys.platform == "win32":
        base = Path(os.environ["LOCALAPPDATA"])
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Application Support"
    else:
        base = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    return base / "finding-aid-publisher"


def version() -> str:
    """Return a digest of this Python and this download."""
    digest = hashlib.sha256((sys.version + sys.executable).encode())
    for path in sorted(
        [SOURCE / "pyproject.toml", *SOURCE.glob("publisher/**/*"), *SOURCE.glob("themes/**/*")]
    ):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.hexdigest()


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        print("Nötig ist Python 3.11 oder neuer. / Python 3.11 or newer is needed. https://www.python.org/")
        return 1
    folder, wanted = environment(), version()
    python, mark = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python"), folder / "installed"
    if not (python.is_file() and mark.is_file() and mark.read_text() == wanted):
        print("Die Installation dauert einige Minuten. / Installing takes a few minutes.", flush=True)
        try:
            venv.create(folder, with_pip=True, symlinks=os.name != "nt")
            install = ["install", "--quiet", "--disable-pip-version-check", ".[pdf]"]
            subprocess.run([python, "-m", "pip", *install], cwd=SOURCE, check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            print(error)
            print("Das ist nicht gelungen. Es braucht das Internet. / That failed. It needs the internet.")
            return 1
        mark.write_text(wanted)
    arguments = sys.argv[1:] or [str(Path.home() / "Findbuch")]
    try:  # -P keeps the download's own folder out of the way of the installed program
        return subprocess.call([python, "-P", "-m", "publisher", "workbench", *arguments])
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main())
