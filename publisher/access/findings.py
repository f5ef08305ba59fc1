"""What an archivist should know about a finding aid's flags and description before publishing."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from publisher.access.flag_values import CLOSED, mapping_table
from publisher.access.flags import is_public
from publisher.access.gate import Gate
from publisher.access.review import Severity, guesses, problem_at, remarks
from publisher.basics.phrases import joined, phrase
from publisher.basics.problems import Problem
from publisher.model.description import Level, NoteKind
from publisher.model.source import Flag
from publisher.model.view import WAITING, Rule, View, ViewUnit

# Closing always succeeds, so what follows from one of these is no warning.
_ORDERED = {Rule.TAKEDOWN, Rule.TEKTONIK, Rule.COPY, Rule.NOTE, Rule.CLOSING_NOTE, Rule.ANSWER, *WAITING}


def access_warnings(gate: Gate, file: str) -> Iterator[Problem]:
    for position, (unit, decision) in enumerate(zip(gate.units, gate.decisions, strict=True)):
        for flag, value in gate.flags.mark_effects[position].unknown_values:
            if decision.rule is Rule.UNFLAGGED and flag is Flag.OPEN:  # it raises no question
                message = phrase(
                    'the value "{value}" is not known. If it means public, name it in the settings under '
                    "{table}.",
                    value=value,
                    table=mapping_table(flag),
                )
                yield problem_at(unit, "warning", "unknown-value", message, file)
        if decision.rule is Rule.ANCESTOR and (
            is_public(gate.flags.stated[position]) or unit.audience == "external"
        ):
            message = phrase(
                "this unit calls itself public, but is withheld with the unit above it in line {line}",
                line=gate.units[decision.origin].line,
            )
            severity: Severity = "note" if gate.decisions[decision.origin].rule in _ORDERED else "warning"
            yield problem_at(unit, severity, "public-beneath-withheld", message, file)
    yield from guesses(gate, file)


def for_review(gate: Gate, view: View, file: str) -> Iterator[Problem]:
    """Yield what `check` and the reading room add to the warnings of a build."""
    yield from contradictions(gate, file)
    yield from remarks(gate, file)
    yield from incomplete_description(gate, view, file)


def contradictions(gate: Gate, file: str) -> Iterator[Problem]:
    for position, unit in enumerate(gate.units):
        stated = gate.flags.stated[position]
        ranks = {(flag, gate.flag_values.rank(flag, value)) for flag, value in unit.flags}
        messages = [
            phrase("{flag} is stated with different values; the strictest counts", flag=flag.value)
            for flag in stated
            if sum(own is flag and rank is not None for own, rank in ranks) > 1
        ]
        closed_by = [
            f.value for f in (Flag.PRIVACY, Flag.CLASSIFICATION) if f in stated and stated[f].rank == CLOSED
        ]
        if is_public(stated):
            messages += [
                phrase("the unit is flagged public, but its {flag} flag closes it", flag=flag)
                for flag in closed_by
            ]
        for flag, value in gate.flags.closing(position):
            if flag in stated and stated[flag].rank < CLOSED and value.origin > position:
                messages.append(
                    phrase(
                        "the file's own {flag} flag is overruled by its document in line {line}",
                        flag=flag.value,
                        line=gate.units[value.origin].line,
                    )
                )
        yield from (problem_at(unit, "warning", "contradictory-flags", message, file) for message in messages)


@cache
def missing_elements_message(numbers: tuple[str, ...]) -> str:
    names = joined([_element_names()[number] for number in numbers])
    return phrase("mandatory ISAD(G) elements are missing: {elements}", elements=names)


def incomplete_description(gate: Gate, view: View, file: str) -> Iterator[Problem]:
    """Yield one note that sums up the mandatory elements which the finding aid lacks."""
    missing = [own for unit in view.units if (own := missing_elements(unit))]
    if missing:
        names = _element_names()
        counts = Counter(number for own in missing for number in own).most_common()
        parts = [phrase("{element} in {units:,}", element=names[number], units=n) for number, n in counts]
        message = phrase(
            "mandatory ISAD(G) elements are missing in {incomplete:,} of {units:,} units: {elements}",
            incomplete=len(missing),
            units=len(view.units),
            elements=joined(parts, ", "),
        )
        yield problem_at(gate.units[0], "note", "incomplete", message, file)


def _element_names() -> dict[str, str]:
    return {
        "3.1.1": phrase("reference code (3.1.1)"),
        "3.1.2": phrase("title (3.1.2)"),
        "3.1.3": phrase("dates (3.1.3)"),
        "3.1.4": phrase("level (3.1.4)"),
        "3.1.5": phrase("extent (3.1.5)"),
        "3.2.1": phrase("creator (3.2.1)"),
    }


def missing_elements(unit: ViewUnit) -> list[str]:
    """Return the essential elements (ISAD(G) I.12) that the unit neither states nor inherits."""
    own = unit.description
    present = {
        "3.1.1": own.reference or unit.inherited.reference >= 0,
        "3.1.2": own.title,
        "3.1.3": own.dates or unit.inherited.dates >= 0,
        "3.1.4": own.level is not Level.OTHER or own.level_name,
        "3.1.5": own.extents or any(note.kind is NoteKind.PHYSICAL_DESCRIPTION for note in own.notes),
        "3.2.1": own.creators or unit.inherited.creators >= 0,
    }
    return [number for number, value in present.items() if not value]
