"""What an archivist should know about a finding aid's flags and description before publishing."""

from collections.abc import Iterator

from publisher.access.flags import is_public
from publisher.access.gate import Gate
from publisher.access.spellings import CLOSED, UNKNOWN, mapping_hint
from publisher.model.description import Level, NoteKind
from publisher.model.problems import Problem
from publisher.model.source import Flag
from publisher.model.view import Rule, View


def access_warnings(gate: Gate, file: str) -> Iterator[Problem]:
    for position, (unit, decision) in enumerate(zip(gate.units, gate.decisions, strict=True)):
        for flag, value in unit.flags:
            if gate.spellings.rank(flag, value) == UNKNOWN:
                message = (
                    f"the value {value!r} is unknown, so it withholds. If it should not, add to the "
                    "settings: "
                )
                yield Problem(
                    "warning", "unknown-value", message + mapping_hint(flag, value), file, unit.line
                )
        if decision.rule is Rule.ANCESTOR and (
            is_public(gate.flags.stated[position]) or unit.audience == "external"
        ):
            above = gate.units[decision.origin].line
            message = f"this unit calls itself public, but is withheld with the unit above it in line {above}"
            yield Problem("warning", "public-beneath-withheld", message, file, unit.line)


def contradictions(gate: Gate, file: str) -> Iterator[Problem]:
    for position, unit in enumerate(gate.units):
        stated = gate.flags.stated[position]
        messages = [
            f"{flag.value} is stated with different values; the strictest counts"
            for flag in stated
            if len({gate.spellings.rank(flag, value) for own, value in unit.flags if own is flag} - {None})
            > 1
        ]
        closed_by = [
            f.value for f in (Flag.PRIVACY, Flag.CLASSIFICATION) if f in stated and stated[f].rank == CLOSED
        ]
        if closed_by and is_public(stated):
            messages.append(f"the unit is flagged public, but its {' and '.join(closed_by)} flag closes it")
        for flag, value in gate.flags.closing(position):
            if flag in stated and stated[flag].rank < CLOSED and value.origin > position:
                line = gate.units[value.origin].line
                messages.append(
                    f"the file's own {flag.value} flag is overruled by its document in line {line}"
                )
        yield from (
            Problem("warning", "contradictory-flags", message, file, unit.line) for message in messages
        )


def missing_elements(gate: Gate, view: View, file: str) -> Iterator[Problem]:
    """ISAD(G) I.12 calls six elements essential. Inherited and aggregated values count."""
    for source, unit in zip(gate.units, view.units, strict=True):
        own = unit.description
        has_extent = own.extents or any(note.kind is NoteKind.PHYSICAL_DESCRIPTION for note in own.notes)
        present = {
            "reference code (3.1.1)": own.reference or unit.inherited.reference >= 0,
            "title (3.1.2)": own.title,
            "dates (3.1.3)": own.dates,
            "level (3.1.4)": own.level is not Level.OTHER or own.level_name,
            "extent (3.1.5)": has_extent,
            "creator (3.2.1)": own.creators or unit.inherited.creators >= 0,
        }
        if missing := [name for name, value in present.items() if not value]:
            message = f"mandatory ISAD(G) elements are missing: {', '.join(missing)}"
            yield Problem("note", "missing-elements", message, file, source.line)
