"""The ledger: what must outlive the output folder. docs/ddb.md has its format."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path

import msgspec

from publisher.ledger.memory import Memory
from publisher.model.files import patiently, write_durably
from publisher.model.phrases import phrase
from publisher.model.problems import input_error

FORMAT = 2


class _Entry(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    pass


class Owner(_Entry):
    """The finding aid that owns one folder of the site."""

    claim: str  # the folder that it asked for
    reference: str  # digests, by which it is told from others with the same claim
    title: str
    units: dict[str, str] = {}
    retired: dict[str, str] = {}
    form: str = ""  # digest of its public form; empty while it is not published
    changed: date | None = None


class Record(_Entry):
    """One file of the delivery, as the portal knows it."""

    kind: str
    folder: str
    sha256: str
    changed: date
    datestamp: datetime
    status: str = "present"  # or "deleted", or "unread" while its source cannot be read
    ids: list[str] = []
    removed: dict[str, date] = {}


class Packed(_Entry):
    day: date
    file: str
    sha256: str
    since: date | None = None


class Ledger(_Entry):
    format: int
    finding_aids: dict[str, Owner] = {}
    records: dict[str, Record] = {}
    deliveries: list[Packed] = []
    renumbered: int = 0  # ids that were replaced by others since the last delivery
    memory: Memory | None = None  # None until a build has entered it

    @classmethod
    def new(cls) -> "Ledger":
        return cls(FORMAT)


class _Header(msgspec.Struct):
    format: int


def load_ledger(path: Path | None) -> Ledger:
    try:
        if path is None or not path.exists():
            return Ledger.new()
        data = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        if (stated := msgspec.json.decode(data, type=_Header).format) not in (1, FORMAT):
            message = phrase(
                "the ledger has format {format}, from a newer version of the program. Update the program.",
                format=stated,
            )
            raise input_error("ledger", message, str(path))
        # Format 1 is format 2 without the memory.
        return msgspec.structs.replace(msgspec.json.decode(data, type=Ledger), format=FORMAT)
    except (OSError, msgspec.MsgspecError, UnicodeError) as error:
        message = phrase(
            "the ledger is damaged ({cause}), and was left as it is. Restore it from your backup or from "
            "git. Without it, URLs and DDB ids may change, the portal learns of no deletion, and what was "
            "closed is forgotten.",
            cause=error,
        )
        raise input_error("ledger", message, str(path)) from None


@contextmanager
def staged_ledger(ledger: Ledger, path: Path | None) -> Iterator[Callable[[], object]]:
    """Writes the ledger beside its place, and gives the step that puts it there, which needs no space."""
    if path is None:
        yield lambda: None
        return
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}.new")
    try:
        write_durably(partial, msgspec.json.format(msgspec.json.encode(ledger), indent=1) + b"\n")
        yield lambda: patiently(os.replace, partial, path)
    finally:
        partial.unlink(missing_ok=True)


def save_ledger(ledger: Ledger, path: Path) -> None:
    with staged_ledger(ledger, path) as enter:
        enter()
