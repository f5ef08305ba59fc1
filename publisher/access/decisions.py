"""The decision table. The first row that applies wins."""

import re
from collections.abc import Mapping
from datetime import date

from msgspec.structs import replace

from publisher.access.flags import FlagTree, FlagValue, is_public
from publisher.access.spellings import UNKNOWN
from publisher.access.terms import NEVER, UNKNOWN_YEAR, Clock, day_after
from publisher.model.description import Level, NoteKind
from publisher.model.source import Flag, Unit
from publisher.model.text import plain_text
from publisher.model.view import Decision, Rule, State
from publisher.settings.access import AccessSettings

_FLAG_RULES = {
    Flag.CLASSIFICATION: Rule.CLASSIFIED,
    Flag.OPEN: Rule.NOT_PUBLIC,
    Flag.PRIVACY: Rule.PRIVACY,
    Flag.EMBARGO: Rule.EMBARGO,
}

# By position, the rule and the detail by which something outside the unit's flags closes it.
Orders = Mapping[int, tuple[Rule, str]]


class Decider:
    """Decides one finding aid. `ordered` holds the units that something outside their flags withholds."""

    def __init__(
        self,
        units: list[Unit],
        parents: list[int],
        flags: FlagTree,
        settings: AccessSettings,
        clock: Clock,
        ordered: Orders,
    ) -> None:
        self._units, self._parents, self._flags = units, parents, flags
        self._settings, self._clock, self._ordered = settings, clock, ordered
        self._patterns = [re.compile(pattern, re.IGNORECASE) for pattern in settings.withhold_if_note]

    def decide(self, closed_elsewhere: Orders, restricted_elsewhere: Orders) -> list[Decision]:
        withheld = [self._own_withholding(position) for position in range(len(self._units))]
        for position, (rule, detail) in closed_elsewhere.items():
            own = withheld[position]
            if own is None or own.stub:
                withheld[position] = Decision(State.WITHHELD, rule, position, detail)
        if self._settings.unflagged == "withhold":
            self._withhold_unflagged(withheld)
        self._withhold_beneath(withheld)
        years = self._published_years(withheld)
        decisions = []
        for position, decision in enumerate(withheld):
            if decision is None:
                decision = self._announcement(position) or self._retention(position, years)
            elif decision.published_on:
                later = self._retention(position, self._flags.last_year)
                opens = NEVER if later.rule is Rule.RETENTION_UNDATED else later.opens_on or date.min
                decision = replace(decision, opens_on=_day(max(opens, decision.published_on)))
            if decision.state is State.OPEN and position in restricted_elsewhere:
                rule, detail = restricted_elsewhere[position]
                decision = Decision(State.RESTRICTED, rule, position, detail)
            decisions.append(decision)
        return decisions

    def _own_withholding(self, position: int) -> Decision | None:
        unit = self._units[position]
        if unit.audience == "internal":
            return Decision(State.WITHHELD, Rule.INTERNAL, position)
        if position in self._ordered:
            rule, detail = self._ordered[position]
            return Decision(State.WITHHELD, rule, position, detail)
        for pattern in self._patterns:
            if any(pattern.search(text) for text in _access_texts(unit)):
                return Decision(State.WITHHELD, Rule.NOTE, position, pattern.pattern)
        closing = self._flags.closing(position)
        # Only a series or fonds is announced. A unit of unknown level may well be a file.
        if closing and (unit.description.level is not Level.OTHER or position == 0):
            closing = [(flag, value) for flag, value in closing if not self._flags.has_risen(position, value)]
        if not closing:
            return None
        flag, value = closing[0]
        return Decision(
            State.WITHHELD,
            _rule(flag, value),
            value.origin,
            value.spelling,
            published_on=_day(max(value.ends for _, value in closing)),
            stub=self._settings.closed_units == "stub",
        )

    def _withhold_unflagged(self, withheld: list[Decision | None]) -> None:
        leads_to_public = [False] * len(withheld)
        for position in reversed(range(len(withheld))):
            is_wanted = leads_to_public[position] or is_public(self._flags.inherited[position])
            decision = withheld[position]
            if decision is None and is_wanted and position:
                leads_to_public[self._parents[position]] = True
            elif not is_wanted:
                unflagged = Decision(State.WITHHELD, Rule.UNFLAGGED, position)
                withheld[position] = replace(decision, published_on=None) if decision else unflagged

    def _withhold_beneath(self, withheld: list[Decision | None]) -> None:
        for position, parent in enumerate(self._parents):
            if parent >= 0 and (above := withheld[parent]):
                own = withheld[position]
                days = [decision.published_on or NEVER for decision in (above, own) if decision]
                origin = above.origin if above.rule is Rule.ANCESTOR else parent
                withheld[position] = Decision(
                    State.WITHHELD, Rule.ANCESTOR, origin, published_on=_day(max(days))
                )

    def _published_years(self, withheld: list[Decision | None]) -> list[int]:
        """Each unit's last year, with no influence from anything withheld.

        A withheld document may be its file's latest. To use its date would give the date away, and to ignore
        it could open the file early, so the file's last year counts as unknown.
        """
        years = self._flags.own_year.copy()
        for position in reversed(range(1, len(years))):
            parent = self._parents[position]
            if self._flags.ordering_unit[parent] >= 0:
                years[parent] = max(years[parent], UNKNOWN_YEAR if withheld[position] else years[position])
            elif not withheld[position] and years[position] != UNKNOWN_YEAR:
                years[parent] = max(years[parent], years[position])
        return years

    def _announcement(self, position: int) -> Decision | None:
        if closing := self._flags.closing(position):
            value = closing[0][1]
            ends = _day(max(value.ends for _, value in closing))
            return Decision(State.RESTRICTED, Rule.ANNOUNCED, value.origin, value.spelling, opens_on=ends)
        return None

    def _retention(self, position: int, years: list[int]) -> Decision:
        file = self._flags.ordering_unit[position]
        file = position if file < 0 else file
        period = self._flags.effective[file].get(Flag.RETENTION)
        if period and period.rank and not is_public(self._flags.effective[position]):
            ends = day_after(period.rank, years[file])
            if not self._clock.has_reached(ends):
                rule = Rule.RETENTION_UNDATED if ends == NEVER else Rule.RETENTION
                return Decision(State.RESTRICTED, rule, period.origin, str(period.rank), opens_on=_day(ends))
        return Decision(State.OPEN, Rule.OPEN, position)


def _access_texts(unit: Unit) -> list[str]:
    notes = [note for note in unit.description.notes if note.kind is NoteKind.ACCESS]
    return [*unit.access_texts, *(f"{note.label} {plain_text(note.body)}".strip() for note in notes)]


def _rule(flag: Flag, value: FlagValue) -> Rule:
    return Rule.UNKNOWN_VALUE if value.rank == UNKNOWN else _FLAG_RULES[flag]


def _day(day: date) -> date | None:
    return None if day == NEVER else day
