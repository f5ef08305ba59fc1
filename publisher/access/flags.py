"""Effective flags: inherited downwards, strictest up to the file, weakest above it.

The rules are those of the xIsadg data dictionary, "Vererbung und Aggregation".
"""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

from publisher.access.flag_values import CLOSED, FREE, UNDEFINED, FlagValues
from publisher.access.marks import mark_effects
from publisher.access.periods import NEVER, UNKNOWN_YEAR, Clock, day_after, last_year
from publisher.model.description import RECORD_LEVELS, Level
from publisher.model.source import Flag, Unit

_DOCUMENTS = (Level.ITEM, Level.SUBFILE)


@dataclass(frozen=True, slots=True)
class FlagValue:
    rank: int
    spelling: str
    origin: int  # the unit that states it
    ends: date = NEVER  # the first day on which it no longer closes


Flags = dict[Flag, FlagValue]


class FlagTree:
    """The flags of one finding aid. Every list has an entry for each unit, in document order."""

    def __init__(
        self,
        units: list[Unit],
        parents: list[int],
        flag_values: FlagValues,
        privacy_years: int | None,
        clock: Clock,
    ) -> None:
        self._clock = clock
        self._privacy_years = privacy_years
        self.children: list[list[int]] = [[] for _ in units]
        self.mark_effects = [mark_effects(unit, flag_values, clock) for unit in units]
        self.stated: list[Flags] = []
        self._units, self._parents = units, parents
        handed_down: list[Flags] = []
        self.inherited: list[Flags] = []  # stated by the unit or the nearest ancestor
        self.ordering_unit: list[int] = []  # the file that the unit is or lies in, or -1 above the files
        for position, (unit, parent) in enumerate(zip(units, parents, strict=True)):
            above, within = (handed_down[parent], self.ordering_unit[parent]) if parent >= 0 else ({}, -1)
            stated = self._stated(unit, position, flag_values, above)
            self.stated.append(stated)
            self.inherited.append(above | stated if stated else above)
            handed_down.append(_handed_down(unit, above, stated) if unit.obligations else self.inherited[-1])
            is_file = unit.description.level in RECORD_LEVELS
            self.ordering_unit.append(within if within >= 0 else position if is_file else -1)
            if parent >= 0:
                self.children[parent].append(position)
        self.effective = self.inherited.copy()
        if any(self.stated):
            for position in reversed(range(len(units))):
                self._rise(position)

    @cached_property
    def own_year(self) -> list[int]:
        return [UNKNOWN_YEAR if u.has_internal_dates else last_year(u.description) for u in self._units]

    @cached_property
    def last_year(self) -> list[int]:
        """Return the last year of each unit and all beneath it."""
        years = self.own_year.copy()
        for position in reversed(range(len(years))):
            years[position] = max([years[position], *[years[child] for child in self.children[position]]])
        return years

    def _stated(self, unit: Unit, position: int, flag_values: FlagValues, above: Flags) -> Flags:
        stated: Flags = {}
        for flag, spelling in self.mark_effects[position].flags:
            rank = flag_values.rank(flag, spelling)
            if rank is not None and (flag not in stated or rank > stated[flag].rank):
                stated[flag] = FlagValue(rank, spelling, position)
        for mark, flag, rank in self.mark_effects[position].closing_flags:
            # A guess must not put a short period in the place of a long one.
            if (known := stated.get(flag) or above.get(flag)) is None or rank >= known.rank:
                stated[flag] = FlagValue(rank, mark.value, position)
        for embargo in unit.embargoes:
            ends = embargo.last + timedelta(days=1) if embargo.last else NEVER
            has_begun = self._clock.has_reached(embargo.first or date.min)
            if has_begun and not self._clock.has_reached(ends):
                value = FlagValue(CLOSED, "", position, ends)
                stated[Flag.EMBARGO] = max(value, stated.get(Flag.EMBARGO, value), key=_strictness)
        return stated

    def _rise(self, position: int) -> None:
        children = self.children[position]
        flags = self.inherited[position].copy()
        in_file = self.ordering_unit[position] >= 0
        for flag in Flag if children else ():
            values = [self.effective[child].get(flag) or _unstated(flag, child) for child in children]
            if in_file:
                flags[flag] = max([*filter(None, [flags.get(flag)]), *values], key=_strictness)
            elif flag not in self.stated[position]:
                flags[flag] = min(values, key=_strictness)
        if self.ordering_unit[position] in (-1, position):
            self._let_privacy_lapse(position, flags)
        self.effective[position] = flags

    def _let_privacy_lapse(self, position: int, flags: Flags) -> None:
        privacy = flags.get(Flag.PRIVACY)
        if (
            self._privacy_years is None
            or not privacy
            or privacy.rank != CLOSED
            or self.has_risen(position, privacy)
        ):
            return
        retention = flags[Flag.RETENTION].rank if Flag.RETENTION in flags else 0
        ends = day_after(max(self._privacy_years, retention), self.last_year[position])
        flags[Flag.PRIVACY] = replace(
            privacy, rank=FREE if self._clock.has_reached(ends) else CLOSED, ends=ends
        )

    def lifts_period(self, position: int) -> bool:
        """Return whether the unit is public, by a flag no further up than any period it would lift."""
        if not is_public(self.effective[position]):
            return False
        file = self.ordering_unit[position]
        if file < 0:
            return not self._has_nearer_period(position)
        is_stated_within = self.inherited[position].get(Flag.OPEN, _unstated(Flag.OPEN, -1)).origin > file
        return not self._holds_nearer_period[position if is_stated_within else file]

    @cached_property
    def _holds_nearer_period(self) -> list[bool]:
        found = [self._has_nearer_period(position) for position in range(len(self._units))]
        for position in reversed(range(len(found))):
            found[position] |= any(found[child] for child in self.children[position])
        return found

    def _has_nearer_period(self, position: int) -> bool:
        public, period = (self.inherited[position].get(flag) for flag in (Flag.OPEN, Flag.RETENTION))
        if public is None or period is None or not period.rank:
            return False
        # What the source calls "inherited" is a copy of a statement further up.
        is_public_copied = (Flag.OPEN, "inherited") in self._units[public.origin].obligations
        is_period_copied = (Flag.RETENTION, "inherited") in self._units[period.origin].obligations
        return period.origin > public.origin or (
            is_public_copied and not is_period_copied and period.origin == public.origin
        )

    def has_risen(self, position: int, value: FlagValue) -> bool:
        """Return whether a unit above the files has this value only from beneath."""
        return self.ordering_unit[position] < 0 and value.origin > position

    def closing(self, position: int) -> list[tuple[Flag, FlagValue]]:
        """Return the flags that close the unit, in the order of the decision table."""
        flags = self.effective[position]
        if not flags or self.ordering_unit[position] not in (-1, position):
            return []  # what closes a document has risen to its file
        closing = (flag for flag in Flag if flag in flags and flag is not Flag.RETENTION)
        return [(flag, flags[flag]) for flag in closing if flags[flag].rank == CLOSED]

    def may_be_file(self, position: int) -> bool:
        """Return whether a unit of unknown level holds only documents, and so may well be their file."""
        children = self.children[position]
        return (
            self._units[position].description.level is Level.OTHER
            and bool(children)
            and all(self._units[c].description.level in _DOCUMENTS or self.may_be_file(c) for c in children)
        )

    def file_of(self, position: int) -> int:
        """Return the unit to which a closing flag of this one rises."""
        if self.ordering_unit[position] >= 0:
            position = self.ordering_unit[position]
        while self._parents[position] > 0 and self.may_be_file(self._parents[position]):
            position = self._parents[position]
        return position


def _handed_down(unit: Unit, above: Flags, stated: Flags) -> Flags:
    """Return the flags that the units beneath inherit. An aggregated value opens none of them."""
    flags = above.copy()
    for flag, value in stated.items():
        is_aggregated = (flag, "aggregated") in unit.obligations
        if not is_aggregated or value.rank > (above.get(flag) or _unstated(flag, -1)).rank:
            flags[flag] = value
    return flags


def _unstated(flag: Flag, position: int) -> FlagValue:
    return FlagValue(UNDEFINED if flag is Flag.OPEN else FREE, "", position)


def _strictness(value: FlagValue) -> tuple[int, date]:
    return value.rank, value.ends


def is_public(flags: Flags) -> bool:
    return Flag.OPEN in flags and flags[Flag.OPEN].rank == FREE
