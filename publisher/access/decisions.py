"""The decision table. The first row that applies wins."""

from collections.abc import Mapping
from datetime import date
from functools import cache

from msgspec.structs import replace

from publisher.access.flags import FlagTree, is_public
from publisher.access.marks import shown
from publisher.access.notes.closures import NoteClosures
from publisher.access.notes.patterns import NotePatterns
from publisher.access.periods import NEVER, UNKNOWN_YEAR, Clock, day_or_none
from publisher.access.restrictions import Restrictions, Years, longest
from publisher.model.description import Level
from publisher.model.source import Flag, Unit
from publisher.model.view import Decision, Rule, State
from publisher.settings.access import AccessSettings

_FLAG_RULES = {
    Flag.CLASSIFICATION: Rule.CLASSIFIED,
    Flag.OPEN: Rule.NOT_PUBLIC,
    Flag.PRIVACY: Rule.PRIVACY,
    Flag.EMBARGO: Rule.EMBARGO,
}

_BY_FLAG = frozenset(_FLAG_RULES.values())
# An announcement would hide that these close the series itself.
_STATED_CLOSURES = (Rule.CLOSED_MARK, Rule.CLOSING_NOTE)
# By position, the rule and the detail by which something outside the unit's flags closes it.
Reasons = Mapping[int, tuple[Rule, str]]


class Decider:
    """Decides one finding aid. `ordered` holds the units that something outside their flags withholds."""

    def __init__(
        self,
        units: list[Unit],
        parents: list[int],
        flags: FlagTree,
        notes: NoteClosures,
        settings: AccessSettings,
        clock: Clock,
        ordered: Reasons,
    ) -> None:
        self._units, self._parents, self._flags = units, parents, flags
        self._settings, self._ordered = settings, ordered
        self._patterns = NotePatterns(settings.withhold_if_note)
        self._restrictions = Restrictions(units, parents, flags, notes, clock)

    def decide(self, closed_elsewhere: Reasons, restricted_elsewhere: Reasons) -> list[Decision]:
        withheld = [self._own_withholding(position) for position in range(len(self._units))]
        self._withhold_possible_files(withheld)
        if self._settings.under_period == "withhold":
            self._withhold_under_period(withheld)
        for position, (rule, detail) in closed_elsewhere.items():
            own = withheld[position]
            if own is None or own.stub:
                withheld[position] = Decision(State.WITHHELD, rule, position, detail)
        if self._settings.unflagged == "withhold":
            self._withhold_unflagged(withheld)
        self._withhold_beneath(withheld)
        self._withhold_implied(withheld)
        published_years = cache(lambda: self._published_years(withheld))
        decisions = []
        for position, decision in enumerate(withheld):
            if decision is None:
                decision = self._restriction(position, published_years, self._announcement(position))
            elif decision.published_on:
                later = self._restriction(position, lambda: self._flags.last_year)
                opens = date.min if later.state is State.OPEN else later.opens_on or NEVER
                decision = replace(decision, opens_on=day_or_none(max(opens, decision.published_on)))
            if decision.state is State.OPEN and position in restricted_elsewhere:
                rule, detail = restricted_elsewhere[position]
                decision = Decision(State.RESTRICTED, rule, position, detail)
            decisions.append(decision)
        return decisions

    def _restriction(self, position: int, years: Years, announcement: Decision | None = None) -> Decision:
        """Return the restriction of the unit that lasts longest, or that it is open."""
        found = self._restrictions.by_flags_and_marks(position, years)
        if self._settings.closing_notes == "restrict":
            found += self._restrictions.by_notes(position, years)
        if announcement and not any(own.rule in _STATED_CLOSURES for own in found):
            return announcement
        return longest(found) if found else Decision(State.OPEN, Rule.OPEN, position)

    def _own_withholding(self, position: int) -> Decision | None:
        unit = self._units[position]
        if unit.audience == "internal":
            return Decision(State.WITHHELD, Rule.INTERNAL, position)
        if position in self._ordered:
            rule, detail = self._ordered[position]
            return Decision(State.WITHHELD, rule, position, detail)
        if pattern := self._patterns.matching(unit):
            return Decision(State.WITHHELD, Rule.NOTE, position, pattern)
        if marks := self._flags.mark_effects[position].withholding:
            return Decision(State.WITHHELD, Rule.MARK, position, shown(marks[0]))
        by_flags = self._withholding_by_flags(position)
        if self._settings.closing_notes != "withhold":
            return by_flags
        return _withheld_until(self._restrictions.by_notes(position, lambda: self._flags.last_year), by_flags)

    def _withhold_under_period(self, withheld: list[Decision | None]) -> None:
        """Withhold what a running period restricts, but no series that has older files to show."""
        for position in reversed(range(len(withheld))):
            own, is_record = withheld[position], self._flags.ordering_unit[position] >= 0
            is_unlimited = own is not None and own.published_on is None
            if not is_unlimited and (is_record or all(withheld[c] for c in self._flags.children[position])):
                periods = self._restrictions.by_flags_and_marks(position, lambda: self._flags.last_year)
                if self._settings.closing_notes == "restrict":
                    periods += self._restrictions.by_notes(
                        position, lambda: self._flags.last_year, periods_only=True
                    )
                withheld[position] = _withheld_until(periods, own)

    def _withholding_by_flags(self, position: int) -> Decision | None:
        unit, closing = self._units[position], self._flags.closing(position)
        # Only a series or fonds is announced. A unit of unknown level may well be a file.
        if closing and (unit.description.level is not Level.OTHER or position == 0):
            closing = [(flag, value) for flag, value in closing if not self._flags.has_risen(position, value)]
        if not closing:
            return None
        flag, value = closing[0]
        return Decision(
            State.WITHHELD,
            _FLAG_RULES[flag],
            value.origin,
            value.spelling,
            published_on=day_or_none(max(value.ends for _, value in closing)),
            stub=self._settings.closed_units == "stub",
        )

    def _withhold_possible_files(self, withheld: list[Decision | None]) -> None:
        """Withhold a unit of unknown level with its documents, since it may well be their file."""
        for position in reversed(range(1, len(withheld))):
            children = self._flags.children[position]
            closed = [own for child in children if (own := withheld[child]) and own.rule in _BY_FLAG]
            if closed and not withheld[position] and self._flags.may_be_file(position):
                withheld[position] = max(closed, key=lambda own: own.published_on or NEVER)

    def _withhold_implied(self, withheld: list[Decision | None]) -> None:
        for position in reversed(range(len(withheld))):
            if not self._units[position].is_implied:
                continue
            children = self._flags.children[position]
            closed = [own for child in children if (own := withheld[child])]
            if own := withheld[position]:
                withheld[position] = replace(own, stub=False)
            elif len(closed) == len(children):
                first = min((own.published_on or NEVER for own in closed), default=NEVER)
                withheld[position] = Decision(State.WITHHELD, Rule.IMPLIED, position, "", day_or_none(first))
                for child, own in zip(children, closed, strict=True):
                    withheld[child] = replace(own, stub=False)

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
                    State.WITHHELD, Rule.ANCESTOR, origin, published_on=day_or_none(max(days))
                )

    def _published_years(self, withheld: list[Decision | None]) -> list[int]:
        """Return each unit's last year, with no influence from anything withheld.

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
            ends = day_or_none(max(value.ends for _, value in closing))
            return Decision(State.RESTRICTED, Rule.ANNOUNCED, value.origin, value.spelling, opens_on=ends)
        return None


def _withheld_until(restrictions: list[Decision], otherwise: Decision | None) -> Decision | None:
    """Withhold a unit until its restrictions have ended, and at least as long as it is withheld otherwise."""
    if not restrictions:
        return otherwise
    last = longest(restrictions)
    published_on = max(last.opens_on or NEVER, (otherwise.published_on or NEVER) if otherwise else date.min)
    return Decision(State.WITHHELD, last.rule, last.origin, last.detail, day_or_none(published_on))
