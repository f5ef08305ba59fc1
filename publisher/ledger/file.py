"""The ledger: what must outlive the output folder. docs/ddb.md has its format."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path
from typing import TypeVar
from zlib import crc32

import msgspec
from msgspec.structs import replace

from publisher.basics.files import patiently, write_durably
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, input_error
from publisher.basics.strings import Strings
from publisher.ledger.hosts import KnownHost
from publisher.ledger.memory import Memory

FORMAT = 3

T = TypeVar("T")


class _LedgerEntry(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    pass


def _packed(value: object) -> msgspec.Raw:
    """Encode a list with an item on each line, so that a change shows well in git."""
    return msgspec.Raw(msgspec.json.encode(value).replace(b'","', b'",\n"'))


def _unpacked(data: msgspec.Raw, shape: type[T]) -> T:
    try:
        return msgspec.json.decode(data, type=shape)
    except (msgspec.MsgspecError, UnicodeError) as error:
        raise _damaged(error, "") from None


def _list_key(source: str, data: msgspec.Raw) -> str:
    """Return a key that no longer fits once the list has been edited, as by a merge."""
    return f"{source[:16]}{crc32(data):08x}"


class FolderOwner(_LedgerEntry):
    """The finding aid that owns one folder of the site. Its units are unpacked only at need."""

    claim: str  # the folder that it asked for
    reference: str  # digests, by which it is told from others with the same claim
    title: str
    form: str = ""  # digest of its public form; empty while it is not published
    changed: date | None = None
    made_from: str = ""  # digest of the claims that gave its units their names
    names_key: str = ""
    packed_units: msgspec.Raw = msgspec.field(name="units", default=msgspec.Raw(b"{}"))
    retired: dict[str, str] = {}
    packed_numbers: msgspec.Raw = msgspec.field(name="numbers", default=msgspec.Raw(b""))
    gaps: dict[int, int] = {}  # the numbers in the search that withdrawn units have left free; see gaps.py

    @property
    def units(self) -> dict[str, str]:
        """Return the mark of each page, by its name, in the order of the units."""
        return _unpacked(self.packed_units, dict[str, str])

    @property
    def numbers(self) -> dict[str, str]:
        """Return the `number_key` of each page that a unit with only a running number has or had."""
        return _unpacked(self.packed_numbers, dict[str, str]) if self.packed_numbers else {}

    def set_numbers(self, numbers: dict[str, str]) -> None:
        if numbers:
            self.packed_numbers = _packed(numbers)

    def set_units(self, units: dict[str, str], claims_digest: str = "") -> None:
        self.packed_units = _packed(units)
        self.made_from = _list_key(claims_digest, self.packed_units) if claims_digest else ""
        self.names_key = Strings.of(list(units)).key if claims_digest else ""

    def is_made_from(self, claims_digest: str) -> bool:
        return self.made_from == _list_key(claims_digest, self.packed_units)

    def names(self) -> list[str]:
        return list(self.units)


class DeliveryRecord(_LedgerEntry):
    """One file of the delivery, as the portal knows it."""

    kind: str
    folder: str
    sha256: str
    changed: date
    datestamp: datetime
    status: str = "present"  # or "deleted", or "unread" while its source cannot be read
    ids_key: str = ""
    packed_ids: msgspec.Raw = msgspec.field(name="ids", default=msgspec.Raw(b"[]"))
    removed: dict[str, date] = {}

    @property
    def ids(self) -> list[str]:
        return _unpacked(self.packed_ids, list[str])

    def has_ids(self, ids: Strings) -> bool:
        """Return whether these are its ids, as far as that can be told without unpacking them."""
        return self.ids_key == _list_key(ids.key, self.packed_ids)

    def with_ids(self, ids: Strings) -> "DeliveryRecord":
        packed = _packed(ids.items)
        return replace(self, packed_ids=packed, ids_key=_list_key(ids.key, packed) if ids else "")


class Packed(_LedgerEntry):
    day: date
    file: str
    sha256: str
    since: date | None = None


class Ledger(_LedgerEntry):
    format: int
    finding_aids: dict[str, FolderOwner] = {}
    records: dict[str, DeliveryRecord] = {}
    deliveries: list[Packed] = []
    renumbered: int = 0  # ids that were replaced by others since the last delivery
    memory: Memory | None = None  # None until a build has entered it
    hosts: dict[str, KnownHost] = {}  # by `upload.to`. Only an upload changes them.
    # The pages of units that were closed and have opened since the last upload: "withheld" or "restricted".
    reopened: dict[str, str] = {}
    is_upgrade: bool = False  # from a format without questions, until a build has read every file

    @classmethod
    def new(cls) -> "Ledger":
        return cls(FORMAT)


class _LedgerHeader(msgspec.Struct):
    format: int


def load_ledger(path: Path | None) -> Ledger:
    try:
        if path is None or not path.exists():
            return Ledger.new()
        data = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        stated = re.match(rb'\s*{\s*"format":\s*(\d{1,4})\s*,', data)  # which spares a pass through all of it
        number = int(stated[1]) if stated else msgspec.json.decode(data, type=_LedgerHeader).format
        if number not in range(1, FORMAT + 1):
            message = phrase(
                "the ledger has format {format}, from a newer version of the program. Update the program.",
                format=number,
            )
            raise input_error("ledger", message, str(path))
        # Each format only adds to the one before: 2 the memory and the keys, 3 the answers and the hosts.
        ledger = msgspec.json.decode(data, type=Ledger)
        return ledger if number == FORMAT else replace(ledger, format=FORMAT, is_upgrade=True)
    except (OSError, msgspec.MsgspecError, UnicodeError) as error:
        raise _damaged(error, str(path)) from None


def _damaged(error: Exception, file: str) -> InputError:
    message = phrase(
        "the ledger is damaged ({cause}), and was left as it is. Restore it from your backup or from "
        "git. Without it, URLs and DDB ids may change, the portal learns of no deletion, and what was "
        "closed is forgotten.",
        cause=error,
    )
    return input_error("ledger", message, file)


def _pieces(ledger: Ledger) -> Iterator[bytes]:
    """Yield the file in pieces. Indenting all of it would take seconds, so only its small parts are."""
    rest = msgspec.json.encode(replace(ledger, finding_aids={}, records={}))
    yield msgspec.json.format(rest, indent=1).removesuffix(b"\n}")
    for key, entries in ((b"finding_aids", ledger.finding_aids), (b"records", ledger.records)):
        yield b',\n "%b": {' % key
        for number, (name, entry) in enumerate(entries.items()):
            yield (b",\n" if number else b"\n") + msgspec.json.encode({name: entry})[1:-1]
        yield b"}"
    yield b"\n}\n"


@contextmanager
def staged_ledger(ledger: Ledger, path: Path | None) -> Iterator[Callable[[], object]]:
    """Write the ledger beside its place, and yield the step that puts it there, which needs no space."""
    if path is None:
        yield lambda: None
        return
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}.new")
    try:
        write_durably(partial, *_pieces(ledger))
        yield lambda: patiently(os.replace, partial, path)
    finally:
        partial.unlink(missing_ok=True)


def save_ledger(ledger: Ledger, path: Path) -> None:
    with staged_ledger(ledger, path) as enter:
        enter()
