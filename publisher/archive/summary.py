"""What reading one file hands back. The units themselves stay in the cache."""

from datetime import date
from typing import Literal

import msgspec

from publisher.describe.identifiers import Claim
from publisher.model.problems import Problem, has_errors
from publisher.model.view import Decision, ViewUnit

# "check" stores no view and gives a row for every unit.
Purpose = Literal["public", "staff", "check"]


class Row(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    """The decision on one unit, for staff."""

    position: int
    public_position: int
    name: str
    reference: str
    title: str
    level: str
    line: int
    decision: Decision
    origin: str  # reference code and title of the unit that the rule came from


class Edition(msgspec.Struct, kw_only=True):
    """A finding aid as the public or as staff see it."""

    folder: str  # the one that it asks for
    view: str  # digests in the cache
    mentions: dict[str, str]  # by the kind of term
    claims: list[Claim]
    brief: ViewUnit  # the fonds, for the holdings overview
    media: dict[str, str]
    codes: list[tuple[str, ...]]  # of the root; in a Tektonik, of every unit


class AidSummary(msgspec.Struct, kw_only=True):
    file: str
    line: int
    title: str
    folder: str
    is_tektonik: bool
    codes: tuple[str, ...]
    closed_codes: set[str]  # of the holdings that this file withholds
    units: int
    restricted: int
    withheld: int
    public: Edition | None
    staff: Edition | None
    rows: list[Row]


class Reading(msgspec.Struct):
    aids: list[AidSummary] = []
    problems: list[Problem] = []
    takedowns: set[str] = set()
    looked_at: dict[str, str] = {}
    since: date = date.min  # the days on which its decisions hold
    until: date = date.max

    @property
    def is_broken(self) -> bool:
        return has_errors(self.problems)
