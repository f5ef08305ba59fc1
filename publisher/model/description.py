"""Defines the description of one unit, in the elements of ISAD(G)."""

from __future__ import annotations

import calendar
import re
from decimal import Decimal
from enum import StrEnum
from typing import Literal

from publisher.basics.value import Value
from publisher.model.spelling import keyword
from publisher.model.text import Blocks, Inlines


class Level(StrEnum):
    """The levels of description (ISAD(G) 3.1.4)."""

    FONDS = "fonds"
    SUBFONDS = "subfonds"
    CLASS = "class"
    SERIES = "series"
    SUBSERIES = "subseries"
    FILE = "file"
    SUBFILE = "subfile"
    ITEM = "item"
    OTHER = "other"


RECORD_LEVELS = frozenset({Level.FILE, Level.SUBFILE, Level.ITEM})


class NoteKind(StrEnum):
    """The fields that hold running text, in the order of display. The values are names in the settings."""

    OTHER_TITLE = "other_title"  # 3.1.2
    PHYSICAL_DESCRIPTION = "physical_description"  # 3.1.5
    DIMENSIONS = "dimensions"
    MATERIAL = "material"
    REPOSITORY = "repository"
    CREATOR_HISTORY = "creator_history"  # 3.2.2
    ARCHIVAL_HISTORY = "archival_history"  # 3.2.3
    ACQUISITION = "acquisition"  # 3.2.4
    ABSTRACT = "abstract"  # 3.3.1
    SCOPE = "scope_and_content"  # 3.3.1
    APPRAISAL = "appraisal"  # 3.3.2
    ACCRUALS = "accruals"  # 3.3.3
    ARRANGEMENT = "arrangement"  # 3.3.4
    ACCESS = "access_conditions"  # 3.4.1
    REPRODUCTION = "reproduction_conditions"  # 3.4.2
    LANGUAGE = "language"  # 3.4.3
    PHYSICAL_CONDITION = "physical_characteristics"  # 3.4.4
    FINDING_AIDS = "finding_aids"  # 3.4.5
    SOURCE_SYSTEM = "source_system"
    CITATION = "preferred_citation"
    ORIGINALS = "originals"  # 3.5.1
    COPIES = "copies"  # 3.5.2
    RELATED = "related_units"  # 3.5.3
    PUBLICATIONS = "publications"  # 3.5.4
    REMARK = "remark"  # 3.6.1
    NOTE = "note"  # 3.6.1, under a heading of the archive's own
    INDEX = "index"
    ARCHIVIST = "archivists_note"  # 3.7.1
    RULES = "rules"  # 3.7.2
    DESCRIPTION_DATES = "description_dates"  # 3.7.3
    IMPRINT = "imprint"
    LOCATION = "location"
    FILE_PATH = "file_path"
    TECHNICAL = "technical"
    COMMENT = "comment"
    INTERNAL = "internal"
    UNKNOWN = "unknown"


# The public never gets these.
STAFF_ONLY = frozenset(
    {
        NoteKind.ARCHIVIST,
        NoteKind.LOCATION,
        NoteKind.FILE_PATH,
        NoteKind.TECHNICAL,
        NoteKind.COMMENT,
        NoteKind.INTERNAL,
        NoteKind.UNKNOWN,
    }
)


class Note(Value, frozen=True):
    kind: NoteKind
    body: Blocks
    label: str = ""  # the source's own heading
    is_legal_status: bool = False  # it stands among the access conditions, but is none


class Period(Value, frozen=True):
    """One stretch of a date that has several. An empty end is open, as in `Date`."""

    start: str
    end: str
    text: str = ""  # the words that stand for it, if they can stand alone


class Date(Value, frozen=True):
    """A date (ISAD(G) 3.1.3). `start` and `end` are YYYY, YYYY-MM or YYYY-MM-DD, or empty if open or unknown.

    They are always years of the common era. A date in another era or calendar has them only if the source
    converts it.
    """

    text: str = ""  # the archivist's wording, if the source has one
    start: str = ""
    end: str = ""
    circa: bool = False
    bulk: bool = False
    label: str = ""
    unreadable: bool = False
    parts: tuple[Period, ...] = ()  # "1900-1910, nach 1950" has two; a date in one piece has none
    era: Literal["bce", ""] = ""
    calendar: str = ""  # in lower case, and empty for the Gregorian
    certainty: str = ""  # the source's word, where it is not just "approximate"
    exact_end: Literal["start", "end", ""] = ""  # the end that `circa` does not apply to
    of_records: bool = True  # false for the day of digitising, registering, opening a file and the like
    is_before: bool = False  # the open start is "before 1850", and not "until 1850"
    is_after: bool = False  # the open end is "after 1950", and not "since 1950"
    partial: bool = False  # a derived span that had to leave out a date which cannot be placed

    @property
    def normal(self) -> str:
        """Return the first and the last day, if both are known."""
        return f"{first_day(self.start)}/{last_day(self.end)}" if self.start and self.end else ""

    @property
    def is_gregorian(self) -> bool:
        return not self.calendar and not self.era

    @property
    def periods(self) -> tuple[Period, ...]:
        return self.parts or ((Period(self.start, self.end),) if self.start or self.end else ())


def first_day(point: str) -> str:
    return point + "-01-01"[len(point) - 4 :]


def last_day(point: str) -> str:
    if len(point) == 7:
        return f"{point}-{calendar.monthrange(int(point[:4]), int(point[5:]))[1]}"
    return point + "-12-31" if len(point) == 4 else point


# What stands for an open end in `year_ranges`.
OPEN_START, OPEN_END = 1, 9999


def year_range(dates: tuple[Date, ...]) -> tuple[int, int] | None:
    """Return the first and the last year that the dates of the records name. Units sort by these."""
    years = [
        int(point[:4])
        for date in dates
        if date.of_records
        for period in date.parts or (date,)
        for point in (period.start, period.end)
        if point
    ]
    return (min(years), max(years)) if years else None


def year_ranges(dates: tuple[Date, ...]) -> list[tuple[int, int]]:
    """Return the years that the dates of the records touch, in order and without overlap, for filters."""
    spans = sorted(
        (int(period.start[:4] or OPEN_START), int(period.end[:4] or OPEN_END))
        for date in dates
        if date.of_records
        for period in date.periods
    )
    merged = spans[:1]
    for first, last in spans[1:]:
        if first <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
        else:
            merged.append((first, last))
    return merged


class Extent(Value, frozen=True):
    """An extent (ISAD(G) 3.1.5). It has wording, a measure that can be added up, or both."""

    text: str = ""
    quantity: Decimal | None = None
    measure: str = ""
    label: str = ""
    is_part: bool = False  # of another extent of the same unit
    at_least: bool = False  # a derived sum that leaves some unit out


class Labelled(Value, frozen=True):
    """A former reference code or a record type, with the source's name for its kind."""

    text: str
    label: str = ""


class Container(Value, frozen=True):
    """A box or a folder. The source may name the one around it, even in another unit."""

    text: str
    label: str = ""
    remark: str = ""  # such as "Audio", on a box of tapes
    source_id: str = ""
    parent_id: str = ""
    begins_place: bool = False  # the unit lies in several places, and this is the first of a further one


TermKind = Literal["person", "body", "place", "subject", ""]
TERM_KINDS = ("person", "body", "place", "subject")
_BESIDE_PROVENANCE = frozenset(
    "pre vorprovenienz organisationalunit federfuehrung autor contributor publisher".split()
)
_DONOR = re.compile(
    r"(?:.*/)?(?:dnr|dpt)|(?:source|donor|depositor|schenker|schenkung|donator|deponent|depositar|hinterleger"
    r"|abgebendestelle|ablieferndestelle|donateur|donatrice|deposante?|serviceversant|donatore|depositante"
    r"|bewaargever)(?:in|s)?(?:\((?:dnr|dpt)\))?[.:]?"
)


class Term(Value, frozen=True):
    """An index term or the name of a creator, with its entry in an authority file."""

    text: str  # the normal form, where the source gives one
    kind: TermKind = ""
    role: str = ""
    authority: str = ""
    number: str = ""
    wording: str = ""  # as it stands in the text, if that differs
    relator: str = ""  # the name's own role, where `role` is that of the field around it
    heading: str = ""  # of the group in which the source lists it

    @property
    def is_provenance(self) -> bool:
        """Return whether this is the creator of the fonds, and no author, donor or office in charge."""
        return not self.is_donor and keyword(self.role) not in _BESIDE_PROVENANCE

    @property
    def is_donor(self) -> bool:
        """Return whether this is who handed the records over, whom sources list among the creators."""
        return any(_DONOR.fullmatch(keyword(role)) for role in (self.role, self.relator) if role)


class Language(Value, frozen=True):
    text: str
    code: str = ""
    script: str = ""


ObjectRole = Literal["image", "thumbnail", "master", "viewer", "mets", "iiif"]


class ObjectLink(Value, frozen=True):
    """One form of a digital object. In a public view `url` is a web address or a path in the folder."""

    url: str
    role: ObjectRole
    title: str = ""


class DigitalObject(Value, frozen=True):
    links: tuple[ObjectLink, ...]
    name: str = ""
    caption: str = ""
    media_type: str = ""
    source_id: str = ""
    size: tuple[int, int] | None = None  # in pixels, of the image that the build made from a local scan
    label: str = ""  # of a local scan: its folio or its file's name, where that says more than a count
    text: str = ""  # of a local scan: the digest under which the cache of images holds its text


class Licence(Value, frozen=True):
    covers: Literal["metadata", "objects"]
    url: str
    name: str = ""
    heading: str = ""


class Property(Value, frozen=True):
    """Additional data: a key with a value, further properties, or both."""

    key: str
    value: str = ""
    children: tuple[Property, ...] = ()
    vendor: bool = False


Carrier = Literal["digital", "analogue", "hybrid", ""]


class Description(Value, frozen=True):
    reference: str = ""  # 3.1.1
    title: Inlines = ()  # 3.1.2
    title_type: str = ""
    level: Level = Level.OTHER
    level_name: str = ""  # the source's word for another level; with a known one, the `Level` to show
    other_codes: tuple[Labelled, ...] = ()
    dates: tuple[Date, ...] = ()
    extents: tuple[Extent, ...] = ()
    forms: tuple[Labelled, ...] = ()  # record types; the label is the source's normalised value
    carrier: Carrier = ""
    containers: tuple[Container, ...] = ()
    creators: tuple[Term, ...] = ()  # 3.2.1
    languages: tuple[Language, ...] = ()  # 3.4.3
    notes: tuple[Note, ...] = ()
    terms: tuple[Term, ...] = ()
    objects: tuple[DigitalObject, ...] = ()
    licences: tuple[Licence, ...] = ()
    properties: tuple[Property, ...] = ()
    is_holding: bool = False  # a Tektonik file calls it a file, and means a fonds
    is_unnumbered: bool = False  # the source says that it has no reference code, so it inherits none
    written_in: str = ""  # on the root: the language of the finding aid itself, as an ISO 639 code
    inherits: tuple[str, ...] = ()  # fields that only the source's format hands down: "dates", "other_codes"
    call_number: str = ""  # a whole code that the source states apart from its own numbering in `reference`
    is_missing: bool = False  # the records are lost or destroyed, or the number was never used
    number_separator: str = ""  # on the root: what joins its code and a running number, if not a space

    @property
    def true_creators(self) -> tuple[Term, ...]:
        """Return the creators without the donors."""
        return tuple([creator for creator in self.creators if not creator.is_donor])


class Institutions(Value, frozen=True):
    """Who an EAD(DDB) source names besides the archive itself."""

    parent: str = ""
    aggregator: str = ""
    aggregator_id: str = ""
    aggregator_logo: str = ""
