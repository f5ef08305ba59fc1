"""Encodes the files of the browser's index. The theme's `search/index-files.js` reads them.

Each is a script, since every host serves `.js` unchanged and a page that is opened from a disk can load
nothing else. Words and texts stand in it as plain UTF-8, where a search for leaks finds them; only numbers
are packed. A file is named after its content, so no cache can hold a wrong one under that name.
"""

import base64
import hashlib
import zlib
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from operator import sub

import msgspec
import numpy as np

from publisher.search_index.postings import Integers

FOLDER = "assets/search/index"


class _Varints(dict[int, bytes]):
    """Encodes seven bits to a byte, the lowest first. The eighth says that another byte follows."""

    def __missing__(self, number: int) -> bytes:
        self[number] = bytes([number & 127 | 128]) + self[number >> 7] if number > 127 else bytes([number])
        return self[number]


varint = _Varints().__getitem__


def varints(numbers: Iterable[int]) -> bytes:
    return b"".join(map(varint, numbers))


def steps(rising: Sequence[int]) -> list[int]:
    return list(map(sub, rising, chain([0], rising)))


def varint_runs(numbers: Integers, starts: Integers) -> list[bytes]:
    """Return the `varints` of the numbers between each start and the next."""
    sizes = np.searchsorted([1 << bits for bits in range(7, 63, 7)], numbers, side="right") + 1
    offsets = np.concatenate([[0], np.cumsum(sizes)])
    rest = np.repeat(numbers, sizes) >> 7 * (np.arange(offsets[-1]) - np.repeat(offsets[:-1], sizes))
    data = np.where(rest > 127, rest & 127 | 128, rest).astype(np.uint8).tobytes()
    return [data[start:end] for start, end in pairwise(offsets[starts].tolist())]


def packed(numbers: bytes) -> str:
    """Compress to base64 with a dash for its zero, so that a row of zeros does not read as a word."""
    return base64.b64encode(zlib.compress(numbers, 6)).decode().replace("A", "-")


def script(value: object) -> bytes:
    """Return a script with a byte order mark, which outranks whatever encoding the host announces."""
    return b"\xef\xbb\xbfdocument.currentScript.content = " + msgspec.json.encode(value) + b";\n"


def digest(data: bytes) -> str:
    return base64.b32encode(hashlib.sha256(data).digest()[:5]).decode().lower()


class Folder:
    """Collects the files of one folder of the index."""

    def __init__(self, name: str) -> None:
        self._path = f"{FOLDER}/{name}"
        self.files: dict[str, bytes] = {}

    def add(self, value: object, prefix: str = "", length: int = 8) -> str:
        """Add a file and return its digest, of which so many letters follow the prefix in the file's name."""
        data = script(value)
        name = digest(data)
        self.files[f"{self._path}/{prefix}{name[:length]}.js"] = data
        return name
