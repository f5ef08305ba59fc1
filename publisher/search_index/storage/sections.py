"""Writes and reads a file of numbered sections, any of which can be read without the others."""

import struct
import zlib
from collections.abc import Sequence
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, input_error

_ENTRY = struct.Struct("<QII")  # where a section begins, its length and its checksum


def join_sections(sections: Sequence[bytes]) -> bytes:
    start, entries = len(sections) * _ENTRY.size, []
    for section in sections:
        entries.append(_ENTRY.pack(start, len(section), zlib.crc32(section)))
        start += len(section)
    return b"".join([*entries, *sections])


def read_section(path: Path | str, number: int) -> bytes:
    """Return one section, or raise `ValueError` if the file is damaged."""
    with open(path, "rb", buffering=0) as file:
        size = file.seek(0, 2)
        file.seek(number * _ENTRY.size)
        start, length, checksum = _ENTRY.unpack(file.read(_ENTRY.size).ljust(_ENTRY.size, b"\xff"))
        if 0 < start <= size - length:
            file.seek(start)
            if zlib.crc32(section := file.read(length)) == checksum:
                return section
    raise ValueError(Path(path).name)


def damaged_index(folder: Path, cause: Exception) -> InputError:
    message = phrase("the search index is damaged ({cause}). Run: publisher build --clean", cause=cause)
    return input_error("no-index", message, str(folder))
