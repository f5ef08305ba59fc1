"""Tells from the file system's own dates that a file or folder need not be read again."""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

from publisher.basics.files import long_path
from publisher.incremental.cache import Cache
from publisher.incremental.manifest import JobResult

# Some file systems count in steps of two seconds, so a date that is younger may yet hide a change.
SETTLED_NS = 2_000_000_000

Digest = tuple[str, int]


class FileDigests:
    """Remembers digests by each file's ctime, which no program can set. Windows has none, and reads again."""

    def __init__(self, cache: Cache, compute: Callable[[Path], Digest], is_clean: bool) -> None:
        self._cache, self._compute = cache, compute
        self._known = (None if is_clean else cache.load("digests", dict[str, Digest])) or {}
        self._used: dict[str, Digest] = {}
        self._settled = time.time_ns() - SETTLED_NS

    def __call__(self, path: Path) -> Digest:
        try:
            facts = os.stat(path)
        except OSError:
            return self._compute(path)
        if sys.platform == "win32" or max(facts.st_ctime_ns, facts.st_mtime_ns) > self._settled:
            return self._compute(path)
        key = f"{facts.st_size}/{facts.st_mtime_ns}/{facts.st_ctime_ns}/{facts.st_ino}/{path.name!a}"
        digest = self._known.get(key) or self._compute(path)
        if digest[0]:
            self._used[key] = digest
        return digest

    def save(self) -> None:
        if self._used != self._known:
            self._cache.save("digests", self._used)


class Presence:
    """Tells whether a job's files are all still there. Deleting one changes the date of its folder."""

    def __init__(self, output: Path, seal: str, cache: Cache) -> None:
        self._path, self._cache = long_path(output), cache
        self._saved = cache.load("folders", tuple[str, dict[str, str]]) or ("", {})
        self._complete = self._saved[1] if self._saved[0] == seal else {}
        self._stamps: dict[str, str] = {}
        self._listings: dict[str, set[str]] = {}

    def _stamp(self, folder: str) -> str:
        """Return the folder's date and inode, or "" if it is missing or has just been changed."""
        if folder not in self._stamps:
            try:
                facts = os.stat(self._path(folder))
                is_settled = facts.st_mtime_ns < time.time_ns() - SETTLED_NS
                self._stamps[folder] = f"{facts.st_mtime_ns}/{facts.st_ino}" if is_settled else ""
            except OSError:
                self._stamps[folder] = ""
        return self._stamps[folder]

    def has_all(self, result: JobResult) -> bool:
        folders = {f for f in result.folders if self._stamp(f) != self._complete.get(f)}
        for name in result.files if folders else ():
            folder, _, file = name.rpartition("/")
            if folder in folders and file not in self._listing(folder):
                return False
        return True

    def _listing(self, folder: str) -> set[str]:
        if folder not in self._listings:
            try:
                self._listings[folder] = set(os.listdir(self._path(folder)))
            except OSError:
                self._listings[folder] = set()
        return self._listings[folder]

    def save(self, seal: str, written: list[JobResult]) -> None:
        """Remember the folders' dates, after every job was either found complete or `written`.

        A folder keeps the date that it had when it was looked at, so a change since then will show.
        """
        for result in written:
            for folder in result.folders:
                self._stamp(folder)
        complete = (seal, {folder: stamp for folder, stamp in self._stamps.items() if stamp})
        if complete != self._saved:
            self._cache.save("folders", complete)
