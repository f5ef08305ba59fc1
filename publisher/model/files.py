"""Files, for a program that handles hundreds of thousands of them."""

import os
from pathlib import Path

_NEW = os.O_WRONLY | os.O_CREAT | os.O_TRUNC | getattr(os, "O_BINARY", 0)


def write_file(path: str, data: bytes) -> None:
    """Like `Path.write_bytes`, with half the system calls."""
    descriptor = os.open(path, _NEW, 0o666)
    try:
        while data:
            data = data[os.write(descriptor, data) :]
    finally:
        os.close(descriptor)


def write_durably(path: Path, data: bytes) -> None:
    """Returns when the data is on the disk, so that a rename cannot put an empty file in place."""
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def stamp(path: str | Path) -> str:
    """Changes when the file does, and is empty if there is none."""
    try:
        facts = os.stat(path)
    except (OSError, ValueError):
        return ""
    return f"{facts.st_size}/{facts.st_mtime_ns}/{facts.st_ino}"


def are_unchanged(stamps: dict[str, str]) -> bool:
    return all(stamp(path) == seen for path, seen in stamps.items())
