"""Finding aids as the readers hand them over, secrets included. No writer may import this module."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from publisher.model.description import Description, Institutions, Note, Term
from publisher.model.doubts import Doubt


class Flag(StrEnum):
    """The values are the names of the tables in `[access.values]`."""

    CLASSIFICATION = "classification"
    OPEN = "open_to_the_public"
    PRIVACY = "privacy"
    EMBARGO = "embargo"
    RETENTION = "retention_period"


@dataclass(frozen=True, slots=True)
class Embargo:
    """An embargo bans publication from the first day to the last. None is an open end."""

    first: date | None
    last: date | None


class Meaning(StrEnum):
    """The meaning says how a mark is interpreted."""

    FLAG = "flag"  # one of our flags under another name, or in another place
    POSSIBLE_FLAG = "possible_flag"  # the name has other senses too, so only a known closing value counts
    WITHHELD = "withheld"  # the unit is not to be published
    CLOSED = "closed"  # the unit is restricted, and the value is the last day or year of that, if it has one
    ACCESS = "access"  # the value is an access status in words
    ACCESS_NOTE = "access_note"  # the value is an access note that stands in another field
    CATEGORY = "category"  # the value names a kind of retention period, and perhaps not its length
    STAFF_NOTE = "staff_note"  # a field was kept from the public


@dataclass(frozen=True, slots=True)
class Mark:
    """A mark resembles a flag but is not one of the format's own. It can close, and never opens."""

    meaning: Meaning
    name: str  # the element, attribute, key or column, as spelled in the source
    value: str = ""
    flag: Flag | None = None
    is_guess: bool = True  # false where a standard, another system or our template defines the mark
    begins: date | None = None  # the first day on which it closes
    is_indirect: bool = False  # the row closes by how it looks or by what it lacks, so no flag can be lifted


@dataclass(slots=True)
class Unit:
    description: Description
    line: int = 0
    source_id: str = ""
    children: list[Unit] = field(default_factory=list)
    staff_notes: tuple[Note, ...] = ()  # what the source itself marks as internal
    flags: tuple[tuple[Flag, str], ...] = ()  # as spelled in the source
    embargoes: tuple[Embargo, ...] = ()
    access_texts: tuple[str, ...] = ()  # the paragraphs of access notes that are internal, or partly so
    audience: str = ""  # "internal", "external" or unstated
    has_internal_dates: bool = False
    anchors: tuple[str, ...] = ()  # other ids in the source that lead to this unit
    back_link: str = ""  # where EAD(DDB) says that the unit is shown
    marks: tuple[Mark, ...] = ()
    obligations: tuple[tuple[Flag, str], ...] = ()  # flags that the source calls "aggregated" or "inherited"
    term_targets: tuple[tuple[Term, tuple[str, ...]], ...] = ()  # terms that only point to other units
    is_implied: bool = False  # it has no row of its own, and is named only in the rows beneath it
    sheet: str = ""
    flag_cells: tuple[tuple[str, str], ...] = ()  # a flag's spelling and its cell, such as "F7"
    closed_addresses: tuple[str, ...] = ()  # of digital objects that the source marks as internal
    named_after: Description | None = None  # what URLs are derived from, if the page reads otherwise
    doubts: tuple[Doubt, ...] = ()
    has_running_number: bool = False  # in place of a reference code; see describe/running_numbers.py
    is_named_as_top: bool = False  # its URL is derived as if it stood right beneath the root


@dataclass(slots=True)
class FindingAid:
    root: Unit
    identifier: str = ""  # the document's own, such as the eadid
    identifier_is_internal: bool = False
    is_ddb: bool = False
    is_tektonik: bool = False
    institutions: Institutions = field(default_factory=Institutions)
    flag_columns: tuple[str, ...] = ()  # the columns of a spreadsheet that can close a unit
    is_named_after_file: bool = False


def flatten(root: Unit) -> tuple[list[Unit], list[int]]:
    """Return the units in document order, and the position of each one's parent (-1 for the root)."""
    units: list[Unit] = []
    parents: list[int] = []
    stack = [(root, -1)]
    while stack:
        unit, parent = stack.pop()
        stack += [(child, len(units)) for child in reversed(unit.children)]
        units.append(unit)
        parents.append(parent)
    return units, parents
