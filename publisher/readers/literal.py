"""Remembers what a unit is named after, where that differs from what its page says.

Addresses are digests of the description as it was first read. A reader that has learnt to read a value
better notes here how it read it before, so that no address moves.
"""

from collections.abc import Iterable
from typing import Any, TypeVar

from msgspec.structs import replace

from publisher.model.description import Description, Note
from publisher.model.text import paragraph

T = TypeVar("T")


class LiteralReading:
    __slots__ = ("_before",)

    def __init__(self) -> None:
        self._before: dict[Any, Any] = {}

    def note(self, value: T, literal: T) -> None:
        """Record the earlier reading of a title, a code, a text, a date, a note or the body of one."""
        if value != literal:
            self._before[value] = literal

    def note_addition(self, value: object) -> None:
        """Record that no name takes account of a value."""
        self._before[value] = None

    def of(self, value: T) -> T:
        return self._before.get(value) or type(value)() if value in self._before else value

    def description(self, read: Description) -> Description:
        if not self._before and all(note.body for note in read.notes):
            return read
        codes = (replace(code, text=self.of(code.text)) for code in self._each(read.other_codes))
        dates = (date for date in self._each(read.dates) if date.text or date.start or date.end)
        return replace(
            read,
            reference=self.of(read.reference),
            title=self.of(read.title),
            other_codes=tuple(dict.fromkeys(codes)),
            dates=tuple(dict.fromkeys(dates)),
            notes=tuple(dict.fromkeys(map(self._note, self._each(read.notes)))),
        )

    def _each(self, values: Iterable[T]) -> list[T]:
        return [literal for value in values if (literal := self._before.get(value, value)) is not None]

    def _note(self, note: Note) -> Note:
        body = self.of(note.body)
        return Note(note.kind, body, note.label) if body else Note(note.kind, paragraph(note.label))
