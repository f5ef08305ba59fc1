"""File operations that are fast, and that work on Windows too."""

import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_NEW = os.O_WRONLY | os.O_CREAT | os.O_TRUNC | getattr(os, "O_BINARY", 0)


# Windows refuses while a virus scanner or a web server has a file open, which is soon over.
PAUSES = (0.05, 0.2, 0.5, 1, 2)


def patiently(operation: Callable[..., object], *paths: str | Path) -> None:
    """Call the operation, and try again while another program holds the file."""
    for pause in PAUSES:
        with suppress(PermissionError):
            operation(*paths)
            return
        time.sleep(pause)
    operation(*paths)


def long_path(folder: Path) -> Callable[[str], str]:
    """Return a function that joins a name to this absolute folder, free of Windows' MAX_PATH."""
    if sys.platform == "win32":
        start = extended(str(folder))
        return lambda name: start + name.replace("/", "\\")
    return f"{folder}/".__add__


def extended(folder: str) -> str:
    """Return a Windows folder in the extended form, with a separator at its end."""
    folder = folder.rstrip("\\") + "\\"
    if folder.startswith("\\\\?\\"):
        return folder
    return "\\\\?\\UNC" + folder[1:] if folder.startswith("\\\\") else "\\\\?\\" + folder


def write_file(path: str, data: bytes) -> None:
    """Write like `Path.write_bytes`, with half the system calls."""
    descriptor = os.open(path, _NEW, 0o666)
    try:
        while data:
            data = data[os.write(descriptor, data) :]
    finally:
        os.close(descriptor)


def write_durably(path: Path, *parts: bytes) -> None:
    """Write and wait until the data is on the disk, so that a rename cannot put an empty file in place."""
    with path.open("wb") as file:
        file.writelines(parts)
        file.flush()
        os.fsync(file.fileno())


def stamp(path: str | Path) -> str:
    """Return a text that changes when the file does, and is empty if there is none."""
    try:
        facts = os.stat(path)
    except (OSError, ValueError):
        return ""
    return f"{facts.st_size}/{facts.st_mtime_ns}/{facts.st_ino}"


def are_unchanged(stamps: dict[str, str]) -> bool:
    return all(stamp(path) == seen for path, seen in stamps.items())
