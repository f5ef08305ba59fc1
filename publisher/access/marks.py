"""What a unit's marks do. A near miss is honoured where it closes, and ignored where it opens."""

import re
from dataclasses import dataclass, field, replace
from datetime import date

from publisher.access.flag_values import CLOSED, UNKNOWN, FlagValues
from publisher.access.notes.end_dates import opening_day, plain_words
from publisher.access.notes.openness import is_understood
from publisher.access.notes.parse import read_note
from publisher.access.notes.sentences import Scope
from publisher.access.periods import NEVER, Clock
from publisher.model.source import Flag, Mark, Meaning, Unit
from publisher.model.spelling import keyword
from publisher.vocabulary import Signal, in_value
from publisher.vocabulary.values import YES, key_of

_CALENDAR_YEAR = re.compile(r"(?:1[89]|2\d)\d\d")
_STAFF_ALONE = re.compile(r"archivmitarbeit|\bintern\b|\binternal\b|\bstaff\b|\binterne\b|\binterno\b")
# That one term of these is over says nothing about the unit above.
_NO_STATEMENT = ("PREMIS", "available")
_NO_PERIOD = re.compile(r"oeffentlichkeitsprinzip|^(?:keine|ohne|frei|oeffentlich|public|libre|sans|senza)\b")


@dataclass(slots=True)
class MarkEffects:
    """What one unit's flags and marks do on one day."""

    flags: list[tuple[Flag, str]]  # its own, without ends and unknown values
    closing_flags: list[tuple[Mark, Flag, int]] = field(default_factory=list)  # with their ranks
    withholding: list[Mark] = field(default_factory=list)
    restricting: list[tuple[Mark, date]] = field(default_factory=list)  # with the first open day
    states_end: bool = False  # also one that has passed
    categories: list[Mark] = field(default_factory=list)  # of a retention period whose length is not known
    ignored: list[Mark] = field(default_factory=list)  # they would open
    doubtful: list[Mark] = field(default_factory=list)  # an access status that is not plain
    unknown_values: list[tuple[Flag, str]] = field(default_factory=list)


_NO_EFFECTS = MarkEffects([])


def shown(mark: Mark) -> str:
    return f"{mark.name}: {mark.value}"[:160] if mark.value else mark.name


def mark_effects(unit: Unit, flag_values: FlagValues, clock: Clock) -> MarkEffects:
    if not unit.flags and not unit.marks:
        return _NO_EFFECTS
    effects = MarkEffects([])
    marks = list(unit.marks)
    for flag, value in unit.flags:
        if _is_calendar_year(flag, value, flag_values):
            marks.append(Mark(Meaning.CLOSED, flag.value, value))
        elif flag_values.rank(flag, value) != UNKNOWN:
            effects.flags.append((flag, value))
        elif flag is Flag.RETENTION and (key_of(value) in YES or in_value(value).signal >= Signal.CLOSED):
            marks.append(Mark(Meaning.WITHHELD, flag.value, value, is_guess=False))
        else:
            effects.unknown_values.append((flag, value))
    for mark in marks:
        if mark.meaning is Meaning.WITHHELD:
            effects.withholding.append(mark)
        elif mark.meaning is Meaning.CLOSED or _is_calendar_year(mark.flag, mark.value, flag_values):
            _restrict(mark, opening_day(mark.value, mark.name), effects, clock)
        elif mark.flag:
            _apply_flag(mark, mark.flag, effects, flag_values)
        elif mark.meaning is Meaning.ACCESS:
            _apply_status(mark, effects, flag_values, clock)
        elif mark.meaning is Meaning.CATEGORY and all(flag is not Flag.RETENTION for flag, _ in unit.flags):
            _apply_category(mark, effects, flag_values)
    return effects


def _is_calendar_year(flag: Flag | None, value: str, flag_values: FlagValues) -> bool:
    """Return whether a retention period is given as its last year. No period lasts 2030 years."""
    return (
        flag is Flag.RETENTION
        and bool(_CALENDAR_YEAR.fullmatch(value))
        and flag_values.rank(flag, value) == int(value)
    )


def _restrict(mark: Mark, opens_on: date, effects: MarkEffects, clock: Clock) -> None:
    effects.states_end |= opens_on != NEVER and mark.name not in _NO_STATEMENT
    if clock.has_reached(mark.begins or date.min) and not clock.has_reached(opens_on):
        effects.restricting.append((mark, opens_on))


def _apply_flag(mark: Mark, flag: Flag, effects: MarkEffects, flag_values: FlagValues) -> None:
    rank = flag_values.rank(flag, mark.value)
    is_sure = mark.meaning is Meaning.FLAG
    if rank is None or (not is_sure and (rank == UNKNOWN or keyword(mark.value) == "other")):
        return
    if rank == UNKNOWN:
        effects.unknown_values.append((flag, mark.value))
    elif rank >= (1 if flag is Flag.RETENTION else CLOSED):
        effects.closing_flags.append((mark, flag, rank))
    elif is_sure:
        effects.ignored.append(mark)


def _apply_status(mark: Mark, effects: MarkEffects, flag_values: FlagValues, clock: Clock) -> None:
    rank = flag_values.rank(Flag.OPEN, mark.value)
    if rank == CLOSED:
        effects.withholding.append(mark)
    elif rank == UNKNOWN:
        reading = read_note(mark.name, (mark.value,))
        if reading.scope >= Scope.KIND or _STAFF_ALONE.search(plain_words(mark.value)):
            _restrict(mark, reading.end_for(0), effects, clock)
        elif in_value(mark.value).signal is not Signal.OPEN and not is_understood("", (mark.value,)):
            effects.doubtful.append(mark)


def _apply_category(mark: Mark, effects: MarkEffects, flag_values: FlagValues) -> None:
    """Take the period's length from the settings or from its name. A bare number only numbers it."""
    name = plain_words(mark.value)
    years = flag_values.mapped_years(mark.value)
    if years is None:
        years = max(map(int, re.findall(r"\b(\d{1,3}) ?(?:jahre|ans|anni|years)\b", name)), default=None)
    if years:
        effects.closing_flags.append((replace(mark, is_guess=False), Flag.RETENTION, years))
    elif years is None and not _NO_PERIOD.search(name) and not effects.categories:
        effects.categories.append(mark)
