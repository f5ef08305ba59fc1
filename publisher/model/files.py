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


def stamp(path: str | Path) -> str:
    """Changes when the file does, and is empty if there is none."""
    try:
        facts = os.stat(path)
    except (OSError, ValueError):
        return ""
    return f"{facts.st_size}/{facts.st_mtime_ns}/{facts.st_ino}"
