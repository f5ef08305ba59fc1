"""What restricts a unit whose description may be published: periods, marks and notes."""

from collections.abc import Callable
from datetime import date

from publisher.access.flags import FlagTree
from publisher.access.marks import shown
from publisher.access.notes.closures import NoteClosures
from publisher.access.periods import NEVER, UNKNOWN_YEAR, Clock, day_after, day_or_none
from publisher.model.source import Flag, Mark, Meaning, Unit
from publisher.model.view import Decision, Rule, State

# Gives each unit's last year. Most finding aids never ask.
Years = Callable[[], list[int]]


def longest(restrictions: list[Decision]) -> Decision:
    return max(restrictions, key=lambda decision: decision.opens_on or NEVER)


def _restricted(rule: Rule, origin: int, detail: str, opens_on: date) -> Decision:
    return Decision(State.RESTRICTED, rule, origin, detail, opens_on=day_or_none(opens_on))


class Restrictions:
    def __init__(
        self, units: list[Unit], parents: list[int], flags: FlagTree, notes: NoteClosures, clock: Clock
    ) -> None:
        self._units, self._flags, self._notes, self._clock = units, flags, notes, clock
        self._by_marks: dict[int, list[Decision]] = {}
        self._categories: dict[int, tuple[Mark, int]] = {}  # with the unit that states it
        # As with a period, what restricts a document restricts its file.
        for position, effects in enumerate(flags.mark_effects):
            for mark, opens_on in effects.restricting:
                for reached in {position, flags.ordering_unit[position]} - {-1}:
                    own = _restricted(Rule.CLOSED_MARK, position, shown(mark), opens_on)
                    self._by_marks[reached] = [longest([*self._by_marks.get(reached, []), own])]
        for position, (effects, parent) in enumerate(zip(flags.mark_effects, parents, strict=True)):
            if parent in self._by_marks and not effects.states_end:
                self._by_marks[position] = [
                    longest(self._by_marks.get(position, []) + self._by_marks[parent])
                ]
            if effects.categories:
                self._categories[position] = (effects.categories[0], position)
            elif parent in self._categories:
                self._categories[position] = self._categories[parent]

    def by_flags_and_marks(self, position: int, years: Years) -> list[Decision]:
        period = self._by_period(position, years) or self._by_category(position)
        return [*([period] if period else []), *self._by_marks.get(position, ())]

    def by_notes(self, position: int, years: Years, periods_only: bool = False) -> list[Decision]:
        found = []
        for closure in self._notes.reaching[position]:
            reading = closure.reading
            if periods_only and not (reading.years or reading.opens_on):
                continue
            ends = reading.end_for(years()[self._file_of(position)] if reading.years else UNKNOWN_YEAR)
            if not self._clock.has_reached(ends):
                found.append(_restricted(Rule.CLOSING_NOTE, closure.origin, reading.words, ends))
        return found

    def _file_of(self, position: int) -> int:
        file = self._flags.ordering_unit[position]
        return position if file < 0 else file

    def _by_period(self, position: int, years: Years) -> Decision | None:
        file = self._file_of(position)
        period = self._flags.effective[file].get(Flag.RETENTION)
        if not period or not period.rank or self._flags.lifts_period(position):
            return None
        ends = day_after(period.rank, years()[file])
        if self._clock.has_reached(ends):
            return None
        rule = Rule.RETENTION_UNDATED if ends == NEVER else Rule.RETENTION
        return _restricted(rule, period.origin, str(period.rank), ends)

    def _by_category(self, position: int) -> Decision | None:
        """Restrict by a period of unknown length, unless a length or "public" is stated as near."""
        if position not in self._categories:
            return None
        category, origin = self._categories[position]
        flags = self._flags.effective[position]
        period = flags.get(Flag.RETENTION)
        if period and period.spelling and (period.origin >= origin or self._names(period.origin, category)):
            return None
        if self._flags.lifts_period(position) and flags[Flag.OPEN].origin >= origin:
            return None
        return _restricted(Rule.CATEGORY, origin, category.value, NEVER)

    def _names(self, position: int, category: Mark) -> bool:
        marks = self._units[position].marks
        return any(mark.meaning is Meaning.CATEGORY and mark.value == category.value for mark in marks)
