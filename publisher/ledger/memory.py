"""What earlier builds kept closed, and the answers. Units are named by digests, which cannot be read."""

from datetime import date
from enum import IntEnum, StrEnum

import msgspec

from publisher.basics.value import short_digest
from publisher.ledger.answers import Answer

# How the `setting` of a closure begins. LOST goes before a setting that has gone and was not taken out.
TAKEDOWN, PATTERN, QUESTION, LOST = "withhold:", "withhold_if_note:", "question:", "lost:"


class AccessLevel(IntEnum):
    """How far a unit is closed."""

    OPEN = 0
    RESTRICTED = 1
    STUB = 2
    WITHHELD = 3


class Cause(StrEnum):
    """Why a unit would open although its closure was not plainly lifted."""

    OTHER_FILE = "other_file"
    OLDER_FILE = "older_file"
    MOVED = "moved"
    COLUMN = "column"
    RETURNED = "returned"  # it was missing from its file for a while
    NO_YES = "no_yes"  # it was closed by its look or by an empty cell, and a yes lifts that
    APPEARANCE = "appearance"  # the same, although it had a yes
    ANSWER = "answer"
    SETTINGS = "settings"
    ENTRY = "entry"
    UPGRADE = "upgrade"  # an earlier version closed what is now a question, and questions are only listed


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
    """One unit that its own file, a setting, a question or an answer closes."""

    signs: MatchKeys
    grade: AccessLevel
    until: date | None = None  # the first day on which it is closed less
    setting: str = ""  # the entry, pattern or doubt that closes it
    above: MatchKeys | None = None  # the unit that it has its closure from
    is_root: bool = False
    code_number: int = 0  # a checksum of a reference code that names it in the whole archive
    titled_code: str = ""
    names: tuple[str, ...] = ()  # of a holding: what a Tektonik file and a finding aid call it
    media: tuple[str, ...] = ()  # its local files
    cause: Cause | None = None  # of the question that arises when its own file no longer states it
    is_released: bool = False

    @property
    def is_held(self) -> bool:
        return self.setting.startswith(QUESTION) and self.cause is not Cause.ANSWER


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
    modified: int = 0  # when that file and the settings had last been changed, in nanoseconds; 0 if unknown
    settings_modified: int = 0


class Memory(_MemoryEntry, frozen=True, kw_only=True):
    closers: tuple[ClosingAid, ...] = ()
    pages: tuple[str, ...] = ()  # Markdown pages that were hidden with their folder's finding aids
    # By the name of a scan: the closed units that it meant.
    scans: dict[str, list[str]] = msgspec.field(default_factory=dict)
    identity: tuple[str, ...] = ()  # of the archive that the settings described; empty with no settings
    closing_settings: dict[str, str | tuple[str, ...]] = msgspec.field(default_factory=dict)
    closing_settings_modified: int = 0  # the date of the settings that first stated those
    matched_entries: tuple[str, ...] = ()  # those of `withhold` that have ever named a unit
    published_files: tuple[str, ...] = ()  # so that a copy of one does not take its place
    likely_copies: tuple[str, ...] = ()  # so that none goes online only because its original is missing
    answers: tuple[Answer, ...] = ()
    already_online: tuple[str, ...] = ()  # doubtful units that an earlier version published, as in an answer
