"""Reports what a guess, a note or a mark has closed."""

from collections.abc import Iterator
from typing import Literal

from publisher.access.flag_values import mapping_table
from publisher.access.gate import Gate
from publisher.access.marks import shown
from publisher.access.notes.patterns import NotePatterns
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.description import Level
from publisher.model.source import Flag, Mark, Meaning, Unit
from publisher.model.text import plain
from publisher.model.view import Rule, State

Severity = Literal["warning", "note"]


def problem_at(unit: Unit, severity: Severity, code: str, message: str, file: str) -> Problem:
    label = f"{unit.description.reference} {plain(unit.description.title)}".strip()
    return Problem(severity, code, message, file, unit.line, unit=label, sheet=unit.sheet)


def guesses(gate: Gate, file: str) -> Iterator[Problem]:
    """Warn of each guess, since the source should leave nothing to guess."""
    patterns = NotePatterns(gate.settings.withhold_if_note)
    for position, unit in enumerate(gate.units):
        for message in _guesses(gate, position):
            yield problem_at(unit, "warning", "guessed-flag", message, file)
        if gate.decisions[position].state is not State.WITHHELD and (own := patterns.matching_heading(unit)):
            message = phrase(
                'the pattern "{pattern}" in withhold_if_note matches only the heading of its access note, '
                "and so does not withhold it",
                pattern=own,
            )
            yield problem_at(unit, "warning", "pattern-in-heading", message, file)


def _guesses(gate: Gate, position: int) -> Iterator[str]:
    unit, decision = gate.units[position], gate.decisions[position]
    effects = gate.flags.mark_effects[position]
    for mark, flag, _ in effects.closing_flags:
        if mark.is_guess:
            yield phrase('"{words}" is taken for the flag {flag}', words=shown(mark), flag=flag.value)
    for mark in effects.withholding:
        if mark.is_guess:
            yield phrase('"{words}" is taken to withhold it', words=shown(mark))
    for mark, _ in effects.restricting:
        if mark.is_guess:
            yield phrase('"{words}" is taken to restrict it', words=shown(mark))
    for mark in unit.marks:
        if mark.meaning is Meaning.STAFF_NOTE and mark.is_guess:
            yield _kept_for_staff(mark)
    if decision.rule is Rule.CATEGORY and decision.origin == position:
        yield phrase(
            'the retention period "{name}" has no length, so it does not end. To give it one, name it in the '
            "settings under {table}.",
            name=decision.detail,
            table=mapping_table(Flag.RETENTION),
        )
    is_of_unknown_level = unit.description.level is Level.OTHER and gate.flags.ordering_unit[position] < 0
    is_withheld_from_beneath = decision.state is State.WITHHELD and decision.origin > position
    if is_of_unknown_level and is_withheld_from_beneath and not gate.flags.closing(position):
        yield phrase(
            "its level is unknown, so it is taken for a file, and withheld with its document in line {line}",
            line=gate.units[decision.origin].line,
        )


def remarks(gate: Gate, file: str) -> Iterator[Problem]:
    """Yield the notes that only `check` and the reading room show."""
    for position, unit in enumerate(gate.units):
        for code, message in (*_on_notes(gate, position), *_on_marks(gate, position)):
            yield problem_at(unit, "note", code, message, file)


def _on_notes(gate: Gate, position: int) -> Iterator[tuple[str, str]]:
    decision = gate.decisions[position]
    if decision.rule is Rule.CLOSING_NOTE:
        if decision.origin != position:
            yield (
                "inherited-closing-note",
                phrase('a note on a unit above it closes it: "{words}"', words=decision.detail),
            )
        else:
            yield "closing-note", phrase('a note closes it: "{words}"', words=decision.detail)
    elif words := gate.notes.withholding.get(position):
        yield "other-mark", phrase('"{words}" closes it', words=words)


def _on_marks(gate: Gate, position: int) -> Iterator[tuple[str, str]]:
    effects, decision = gate.flags.mark_effects[position], gate.decisions[position]
    for mark in (*effects.withholding, *(mark for mark, _ in effects.restricting)):
        if not mark.is_guess:
            yield "other-mark", phrase('"{words}" closes it', words=shown(mark))
    if decision.rule in (Rule.CLOSED_MARK, Rule.CATEGORY) and decision.origin != position:
        yield (
            "other-mark",
            phrase(
                '"{words}" in line {line} closes it',
                words=decision.detail,
                line=gate.units[decision.origin].line,
            ),
        )
    for mark in effects.ignored:
        yield (
            "ignored-flag",
            phrase(
                '"{words}" looks like a flag that opens, and is ignored: '
                "only the exact name in its right place can open",
                words=shown(mark),
            ),
        )
    for mark in gate.units[position].marks:
        if mark.meaning is Meaning.STAFF_NOTE and not mark.is_guess:
            yield "hidden-note", _kept_for_staff(mark)


def _kept_for_staff(mark: Mark) -> str:
    return phrase('the field with "{words}" is kept for staff', words=shown(mark))
