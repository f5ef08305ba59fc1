"""Defines the views, which the gate makes and which are all that a writer receives."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property
from typing import Generic, TypeVar

from publisher.basics.value import Value
from publisher.model.description import Description, Institutions, Note


class State(StrEnum):
    OPEN = "open"
    RESTRICTED = "restricted"
    WITHHELD = "withheld"  # in a public view: a stub


class Rule(StrEnum):
    """Each rule is a row of the decision table in docs/access.md."""

    ANCESTOR = "ancestor"
    INTERNAL = "internal"
    TAKEDOWN = "takedown"
    TEKTONIK = "tektonik"
    COPY = "copy"
    REMEMBERED = "remembered"
    NOTE = "note_pattern"
    MARK = "mark"
    CLOSING_NOTE = "closing_note"
    IMPLIED = "implied"
    ANNOUNCED = "announced"
    CLASSIFIED = "classified"
    NOT_PUBLIC = "not_public"
    PRIVACY = "privacy"
    EMBARGO = "embargo"
    UNKNOWN_VALUE = "unknown_value"
    UNFLAGGED = "unflagged"
    RETENTION = "retention"
    RETENTION_UNDATED = "retention_undated"
    CLOSED_MARK = "closed_mark"
    CATEGORY = "retention_category"
    COPY_RESTRICTED = "copy_restricted"
    REMEMBERED_RESTRICTED = "remembered_restricted"
    HELD = "held"
    HELD_OBJECTS = "held_objects"
    ANSWER = "answer"
    ANSWER_RESTRICTED = "answer_restricted"
    OPEN = "open"


# What these keep back waits for an answer. Nobody has said that it is closed, so no notice does.
WAITING = frozenset(
    {Rule.HELD, Rule.HELD_OBJECTS, Rule.REMEMBERED, Rule.REMEMBERED_RESTRICTED, Rule.UNKNOWN_VALUE}
)


class Decision(Value, frozen=True):
    state: State
    rule: Rule
    origin: int  # position of the unit that the rule came from
    detail: str = ""  # the value, entry or pattern that decided
    published_on: date | None = None  # when the description of a withheld unit appears
    opens_on: date | None = None  # when nothing restricts the unit any more
    stub: bool = False

    @property
    def shown_state(self) -> State:
        """Return the state that pages and reports give. A unit whose objects are only held counts as open."""
        return State.OPEN if self.state is State.RESTRICTED and self.rule in WAITING else self.state


class StaffFacts(Value, frozen=True):
    decision: Decision
    file: str
    line: int
    flags: tuple[tuple[str, str], ...]
    notes: tuple[Note, ...]  # those that the public does not get
    hidden_fields: tuple[str, ...]
    public_position: int  # -1 if the unit has no public page


class Inherited(Value, frozen=True):
    """Holds, for each field that a unit inherits, the position of the ancestor that states it."""

    reference: int = -1
    creators: int = -1
    acquisition: int = -1
    access: int = -1
    reproduction: int = -1
    legal_status: int = -1
    dates: int = -1
    other_codes: int = -1


class ViewUnit(Value, frozen=True):
    description: Description
    parent: int
    state: State = State.OPEN
    closed_until: date | None = None
    inherited: Inherited = Inherited()
    aggregated: tuple[str, ...] = ()  # fields of the description that were gathered from beneath
    holding: str = ""  # in the holdings overview: the folder of the finding aid that describes this unit
    has_page: bool = True
    staff: StaffFacts | None = None
    holds_objects: bool = False  # they wait for an answer. No page may tell, and the upload must know.

    @property
    def effective_state(self) -> State:
        """Return how much of the unit is online, whatever its page says of that."""
        return State.RESTRICTED if self.holds_objects else self.state


class View(Value, frozen=True):
    """Holds the units of one finding aid in document order. A unit's position is its index."""

    units: list[ViewUnit]
    institutions: Institutions = Institutions()


class PublicView(View, frozen=True, tag="public"):
    """Holds only what may be published."""


class StaffView(View, frozen=True, tag="staff"):
    """Holds everything, for the reading room."""


ViewT_co = TypeVar("ViewT_co", bound=View, covariant=True)


@dataclass(frozen=True)
class Placed(Generic[ViewT_co]):
    """Joins a view with its place on the site: a folder, and a page name for each unit."""

    view: ViewT_co
    folder: str
    names: list[str]

    @cached_property
    def children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self.view.units]
        for position, unit in enumerate(self.view.units[1:], 1):
            children[unit.parent].append(position)
        return children

    @cached_property
    def depths(self) -> list[int]:
        depths = [0]
        for unit in self.view.units[1:]:
            depths.append(depths[unit.parent] + 1)
        return depths

    def ancestors(self, position: int) -> list[int]:
        """Return the positions from the root down to the unit's parent."""
        found = []
        while (position := self.view.units[position].parent) >= 0:
            found.append(position)
        return found[::-1]

    def path(self, position: int) -> str:
        """Return the path of the unit's page from the site's root."""
        unit = self.view.units[position]
        return f"{self.folder}/{self.names[position]}.html" if unit.has_page else f"{unit.holding}/index.html"
