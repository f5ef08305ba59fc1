"""The list of the files that each job wrote. It is kept in the output, so that a takedown needs no cache."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

import msgspec

from publisher.basics.value import checksum

MANIFEST = ".publisher-files"
# Exists only while the output is being switched, and says what the list no longer vouches for.
JOURNAL = ".publisher-switch"

T = TypeVar("T")


class JobResult(msgspec.Struct, array_like=True, gc=False):
    """The files that one job wrote, with the key of what went into them and what the job found out."""

    key: str
    packed_files: msgspec.Raw  # most builds need to unpack few of these lists
    facts: bytes = b""
    listed_folders: tuple[str, ...] | None = None  # older lists have none

    @classmethod
    def of(cls, key: str, files: list[str], facts: bytes = b"") -> "JobResult":
        return cls(key, msgspec.Raw(msgspec.msgpack.encode(files)), facts, _folders(files))

    @property
    def files(self) -> list[str]:
        return msgspec.msgpack.decode(self.packed_files, type=list[str])

    @property
    def folders(self) -> tuple[str, ...]:
        return _folders(self.files) if self.listed_folders is None else self.listed_folders


def _folders(files: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([name.rpartition("/")[0] for name in files]))


class _Stored(msgspec.Struct):
    lots: dict[str, JobResult] = {}
    loose: list[str] = []


class Journal(msgspec.Struct):
    void: set[str] = set()  # jobs
    loose: set[str] = set()  # files


@dataclass(slots=True)
class Manifest:
    results: dict[str, JobResult] = field(default_factory=dict)  # by the jobs' names
    journal: Journal = field(default_factory=Journal)  # of a switch that did not end
    seal: str = ""  # changes with the stored list

    @property
    def is_empty(self) -> bool:
        return not self.results and not self.journal.loose


def read_manifest(folder: Path) -> Manifest:
    seal, stored = _read(folder / MANIFEST, _Stored)
    journal = _read(folder / JOURNAL, Journal)[1]
    journal.loose.update(stored.loose)
    results = {name: result for name, result in stored.lots.items() if name not in journal.void}
    return Manifest(results, journal, seal)


def _read(path: Path, shape: type[T]) -> tuple[str, T]:
    try:
        data = memoryview(path.read_bytes())
    except OSError:
        return "", shape()
    seal = checksum(data[64:])
    if data[:64] != seal.encode():
        return "", shape()
    return seal, msgspec.msgpack.decode(data[64:], type=shape)


def packed_manifest(results: dict[str, JobResult]) -> tuple[bytes, bytes]:
    """Return the manifest's checksum, and the rest of its file."""
    return sealed(_Stored({name: results[name] for name in sorted(results)}))


def sealed(value: object) -> tuple[bytes, bytes]:
    data = msgspec.msgpack.encode(value)
    return checksum(data).encode(), data
