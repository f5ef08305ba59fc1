"""What earlier builds kept closed. It is held as digests, so that no word of it can be read."""

from datetime import date
from enum import IntEnum

import msgspec

from publisher.basics.value import short_digest


class AccessLevel(IntEnum):
    """How far a unit is closed."""

    OPEN = 0
    RESTRICTED = 1
    STUB = 2
    WITHHELD = 3


def sign(*parts: str) -> str:
    """Return the digest by which the ledger knows these words, or "" if any of them is empty."""
    return short_digest(*parts, length=10) if all(parts) else ""


class _MemoryEntry(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    pass


class MatchKeys(_MemoryEntry, frozen=True, kw_only=True):
    """What a unit is known by in another export. Its text is its title, dates and containers."""

    whole: str = ""  # reference code and text
    code: str = ""
    placed: str = ""  # text, and the title above it
    text: str = ""
    id: str = ""


class Closure(_MemoryEntry, frozen=True, kw_only=True):
    """One unit that its own file, or a setting, closes."""

    signs: MatchKeys
    grade: AccessLevel
    until: date | None = None  # the first day on which it is closed less
    setting: str = ""  # the entry or pattern that closes it
    above: MatchKeys | None = None  # in a spreadsheet: the row that it has its closure from
    is_root: bool = False
    code_number: int = 0  # a checksum of a reference code that names it in the whole archive
    titled_code: str = ""
    names: tuple[str, ...] = ()  # of a holding: what a Tektonik file and a finding aid call it
    media: tuple[str, ...] = ()  # the local files that it refers to


class HoldingKeys(_MemoryEntry, frozen=True, kw_only=True):
    """What a finding aid as a whole is known by."""

    code: str = ""
    ids: tuple[str, ...] = ()
    title: str = ""
    sample: tuple[int, ...] = ()  # the lowest checksums of its units
    is_tektonik: bool = False
    is_named_after_file: bool = False  # so that its title changes with the file's name
    flag_columns: tuple[str, ...] = ()  # of a spreadsheet


class ClosingAid(_MemoryEntry, frozen=True, kw_only=True):
    """A finding aid that closes something, and the file that it was in."""

    file: str
    holding: HoldingKeys
    closures: tuple[Closure, ...]


class Memory(_MemoryEntry, frozen=True, kw_only=True):
    closers: tuple[ClosingAid, ...] = ()
    pages: tuple[str, ...] = ()  # Markdown pages that were hidden with their folder's finding aids
    # By the name of a scan: the closed units that it meant.
    scans: dict[str, list[str]] = msgspec.field(default_factory=dict)
    identity: tuple[str, ...] = ()  # of the archive that the settings described; empty with no settings
    closing_settings: dict[str, str | tuple[str, ...]] = msgspec.field(default_factory=dict)
