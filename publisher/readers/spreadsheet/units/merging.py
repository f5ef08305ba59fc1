"""Merges two descriptions of one unit, such as a row for the fonds and a block above the header."""

from typing import Any

from msgspec.structs import replace

from publisher.model.description import Description, Level, Note, NoteKind
from publisher.model.source import Unit
from publisher.model.text import paragraph, plain


def merge_into(unit: Unit, other: Unit) -> None:
    """Fill the gaps of `unit` from `other`. What closes either closes both; a second title is for staff."""
    if unit.named_after or other.named_after:
        unit.named_after = _merged(
            unit.named_after or unit.description, other.named_after or other.description
        )
    own, more = unit.description, other.description
    unit.description = _merged(own, more)
    if own.title and more.title not in ((), own.title):
        unit.staff_notes += (Note(NoteKind.INTERNAL, paragraph(plain(more.title))),)
    unit.children += other.children
    _add_flags_and_staff_notes(unit, other)
    unit.source_id = unit.source_id or other.source_id


def _merged(own: Description, more: Description) -> Description:
    gaps: dict[str, Any] = {
        name: getattr(more, name) for name in Description.__struct_fields__ if not getattr(own, name)
    }
    gaps["notes"] = tuple(dict.fromkeys(own.notes + more.notes))
    if own.level is Level.OTHER and not own.level_name:
        gaps["level"] = more.level
    return replace(own, **gaps)


def take_flags(unit: Unit, other: Unit) -> None:
    """Let what closes `other` close `unit` too. Its notes may do so, and are kept for staff."""
    _add_flags_and_staff_notes(unit, other)
    unit.staff_notes += other.description.notes


def _add_flags_and_staff_notes(unit: Unit, other: Unit) -> None:
    unit.staff_notes += other.staff_notes
    unit.flags += other.flags
    unit.flag_cells += other.flag_cells
    unit.marks += other.marks
    unit.doubts += other.doubts
    unit.embargoes += other.embargoes
    unit.access_texts += other.access_texts
    unit.closed_addresses += other.closed_addresses
    unit.audience = unit.audience or other.audience
    unit.has_internal_dates = unit.has_internal_dates or other.has_internal_dates
