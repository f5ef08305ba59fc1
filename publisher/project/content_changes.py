"""Adds, replaces and removes files in content/. No file is edited, and none is ever deleted.

What is replaced or removed moves to earlier-versions/, from where it can be brought back.
"""

import errno
import os
import re
import shutil
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import IO

from publisher.basics.files import patiently
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import input_error

EARLIER_VERSIONS = "earlier-versions"
_MOMENT = "%Y-%m-%d_%H-%M-%S.%f"  # the name of the folder that holds one earlier version
# What leads elsewhere, is hidden, or is no file's name on Windows.
_UNFIT = re.compile(
    r'|\..*|.*[. ]|.*[\x00-\x1f<>:"|?*].*|(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?', re.I | re.S
)


@dataclass(frozen=True, slots=True)
class EarlierVersion:
    id: str  # its path within earlier-versions/
    name: str  # the path that it had within content/
    until: datetime


class ContentFolder:
    """Takes names as paths within content/, and refuses any that leads out of it."""

    def __init__(self, root: Path) -> None:
        self.folder, self._earlier = (root / "content").resolve(), root / EARLIER_VERSIONS

    def path(self, name: str) -> Path:
        parts = re.split(r"[/\\]", name)
        path = self.folder.joinpath(*parts)
        if any(map(_UNFIT.fullmatch, parts)) or not path.parent.resolve().is_relative_to(self.folder):
            raise input_error(
                "file-name", phrase("{name!r} is no name for a file of the project.", name=name)
            )
        return path

    def name(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()

    def add(self, name: str, data: IO[bytes], modified: float | None = None) -> bool:
        """Store a file, and return whether it replaces one.

        It keeps the time at which it was `modified`, since an older export must not lift what a newer one
        has closed. If that time is not known, it counts as older than the file that it replaces.
        """
        path = self.path(name)
        path = path if path.exists() else self.path(unicodedata.normalize("NFC", name))
        arriving = path.with_name(f".{path.name}.new")
        with _reported(name):
            if modified is None and path.exists():
                modified = path.stat().st_mtime - 2
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                with arriving.open("wb") as file:
                    shutil.copyfileobj(data, file)
                    file.flush()
                    os.fsync(file.fileno())
                if modified is not None:
                    os.utime(arriving, (modified, modified))
                return self._put_in_place(arriving, path)
            finally:
                arriving.unlink(missing_ok=True)

    def remove(self, name: str) -> None:
        with _reported(name):
            self._set_aside(self.path(name))

    def earlier_versions(self) -> list[EarlierVersion]:
        """Return the earlier versions of all files, the latest first."""
        found = []
        for folder in sorted(self._earlier.glob("*"), reverse=True):
            try:
                until = datetime.strptime(folder.name, _MOMENT)
            except ValueError:  # someone else has put it there
                continue
            names = (path.relative_to(folder).as_posix() for path in folder.rglob("[!.]*") if path.is_file())
            found += [EarlierVersion(f"{folder.name}/{name}", name, until) for name in sorted(names)]
        return found

    def bring_back(self, id: str) -> str:
        """Put an earlier version in the place that it had, and return its name."""
        version = next((version for version in self.earlier_versions() if version.id == id), None)
        if version is None:
            raise input_error("no-version", phrase("This version has been brought back or moved meanwhile."))
        path = self.path(version.name)
        with _reported(version.name):
            path.parent.mkdir(parents=True, exist_ok=True)
            self._put_in_place(self._earlier / id, path)
        return version.name

    def _put_in_place(self, source: Path, path: Path) -> bool:
        if replaces := path.is_file():
            self._set_aside(path)
        elif path.exists():
            raise IsADirectoryError(errno.EISDIR, "")
        patiently(shutil.move, source, path)
        return replaces

    def _set_aside(self, path: Path) -> None:
        moment = datetime.now()
        while (folder := self._earlier / moment.strftime(_MOMENT)).exists():  # some clocks are coarse
            moment += timedelta(microseconds=1)
        path.lstat()
        target = folder / self.name(path)
        target.parent.mkdir(parents=True)
        patiently(shutil.move, path, target)


@contextmanager
def _reported(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = phrase(
            "cannot be changed ({reason}). Is it open in another program?", reason=system_reason(error)
        )
        raise input_error("unchangeable-file", message, name) from None
