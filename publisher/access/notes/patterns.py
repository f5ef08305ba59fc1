"""Applies the setting `withhold_if_note`."""

import re

from publisher.access.notes.sentences import Scope
from publisher.access.notes.texts import MAY_CLOSE, NoteText, note_texts
from publisher.model.source import Unit


class NotePatterns:
    def __init__(self, patterns: tuple[str, ...]) -> None:
        self._patterns = [re.compile(pattern, re.IGNORECASE) for pattern in patterns]

    def matching(self, unit: Unit) -> str:
        """Return the first pattern that a paragraph of one of the unit's access notes matches."""
        texts = [text for note in _access_notes(unit) for text in _texts(note)] if self._patterns else []
        return next((own.pattern for own in self._patterns if any(map(own.search, texts))), "")

    def matching_heading(self, unit: Unit) -> str:
        headings = [note.heading for note in _access_notes(unit) if note.heading] if self._patterns else []
        return next((own.pattern for own in self._patterns if any(map(own.search, headings))), "")


def _access_notes(unit: Unit) -> list[NoteText]:
    """Return the unit's access notes, and its other notes that close it."""
    return [
        note
        for note in note_texts(unit)
        if note.is_access_note or (note.kind in MAY_CLOSE and note.reading.scope >= Scope.KIND)
    ]


def _texts(note: NoteText) -> list[str]:
    texts = [*note.paragraphs, " ".join(note.paragraphs)]
    # In "Gesperrt: bis 2080" the heading is no heading, but the first word of the closure.
    if note.heading and note.reading.words.startswith(f"{note.heading}: "):
        texts.append(" ".join((note.heading, *note.paragraphs)))
    return texts
