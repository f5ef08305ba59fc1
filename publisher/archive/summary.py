"""What reading one file is given, and what it hands back. The units themselves stay in the cache."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Literal

import msgspec

from publisher.access.closures.scan_names import UnitCodes
from publisher.access.closures.summary import ClosureSummary, ExternalClosure
from publisher.basics.problems import Problem, has_errors
from publisher.describe.identifiers import Claim
from publisher.incremental.cache import Cache, CacheRef
from publisher.ledger.memory import AccessLevel
from publisher.model.view import Decision, ViewUnit
from publisher.settings import Settings

# "check" stores no view, and gives a row for every unit.
Purpose = Literal["public", "staff", "check"]


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    """What every file of one build is read with."""

    settings: Settings
    root: Path  # the project's
    as_of: date
    purpose: Purpose
    cache: Cache
    numbered_pages: dict[str, str]  # see `naming.numbered_pages`


class ExternalClosures(msgspec.Struct):
    """What other files, earlier builds and questions close in one file."""

    orders: dict[int, dict[int, ExternalClosure]] = {}  # by finding aid and position
    media: list[str] = []


class ClosedPage(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    """A unit that is not open, to tell whether an earlier output still shows it."""

    name: str  # the one that it has when it is open
    public_position: int
    grade: AccessLevel
    label: str
    line: int


class DecisionRow(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    """The decision on one unit, for staff."""

    position: int
    public_position: int
    name: str
    reference: str
    full_reference: str
    title: str
    level: str
    line: int
    decision: Decision
    origin: str  # reference code and title of the unit that the rule came from
    sheet: str
    missing: list[str]  # the numbers of the essential ISAD(G) elements that it lacks


class Mentions(msgspec.Struct, array_like=True, gc=False):
    """What a finding aid gives to one index of the archive."""

    digest: str  # in the cache
    terms: str  # a digest of the same without the units' titles


class ViewSummary(msgspec.Struct, kw_only=True, dict=True):
    """A finding aid as the public or as staff see it."""

    folder: str  # the one that it asks for
    view: str  # digests in the cache
    mentions: dict[str, Mentions]  # by the kind of term
    stored_claims: CacheRef
    size: int  # the number of its units
    signs: tuple[str, str]  # digests of its reference code and title, by which the ledger knows it
    shelf_order: tuple[str, str]  # how those two are filed
    has_ddb_ids: bool
    brief: ViewUnit  # the fonds, for the holdings overview
    media: dict[str, str]
    codes: list[tuple[str, ...]]  # of the root; in a Tektonik, of every unit

    @cached_property
    def claims(self) -> list[Claim]:
        return self.stored_claims.load(list[Claim])


class AidSummary(ClosureSummary, kw_only=True):
    line: int
    title: str
    codes: tuple[str, ...]
    closed_pages: list[ClosedPage]
    unit_codes: UnitCodes | None  # if scans are matched by their names
    units: int
    restricted: int
    withheld: int
    public: ViewSummary | None
    staff: ViewSummary | None
    rows: list[DecisionRow]  # of the units that are not simply open
    all_rows: CacheRef | None  # for `check` alone


class LoadedFile(msgspec.Struct):
    aids: list[AidSummary] = []
    problems: list[Problem] = []
    takedowns: set[str] = set()
    looked_at: dict[str, str] = {}
    since: date = date.min  # the days on which its decisions hold
    until: date = date.max

    @property
    def is_broken(self) -> bool:
        return has_errors(self.problems)
