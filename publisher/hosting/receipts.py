"""Logs on this computer which files have arrived, so that an interrupted upload need not repeat them."""

import threading
from collections.abc import Iterable
from pathlib import Path

_NAME = "receipts"


def arrived(folder: Path, sending: str) -> set[str]:
    """Return the paths that arrived during the upload which left the list `sending` on the host."""
    try:
        first, *paths, _unfinished = (folder / _NAME).read_text("utf-8").split("\n")
    except (OSError, ValueError):
        return set()
    return set(paths) if first == sending else set()


class Receipts:
    def __init__(self, folder: Path, sending: str, earlier: Iterable[str]) -> None:
        self._file = (folder / _NAME).open("w", encoding="utf-8", newline="\n")
        self._lock = threading.Lock()
        self.add(sending, *earlier)

    def add(self, *paths: str) -> None:
        with self._lock:
            self._file.writelines(f"{path}\n" for path in paths)
            self._file.flush()

    def close(self) -> None:
        with self._lock:
            self._file.close()
