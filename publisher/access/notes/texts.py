"""Gives the notes of a unit as plain text, and says which kinds of note may close it."""

from collections.abc import Iterator
from dataclasses import dataclass

from publisher.access.notes.parse import read_note
from publisher.access.notes.sentences import NoteMeaning
from publisher.model.description import Note, NoteKind
from publisher.model.source import Meaning, Unit
from publisher.model.text import Heading, lines, plain
from publisher.readers.marks.names import names_access

MAY_CLOSE = frozenset(
    {NoteKind.ACCESS, NoteKind.REPRODUCTION, NoteKind.NOTE, NoteKind.REMARK, NoteKind.INTERNAL}
)
# Archivists leave instructions for each other in these.
REMARKS = frozenset(
    {
        NoteKind.NOTE,
        NoteKind.REMARK,
        NoteKind.INTERNAL,
        NoteKind.ARCHIVIST,
        NoteKind.COMMENT,
        NoteKind.UNKNOWN,
        NoteKind.LOCATION,
    }
)
# These are written by programs, or speak of other records than the unit's.
NEVER_READ = frozenset(
    {
        NoteKind.TECHNICAL,
        NoteKind.FILE_PATH,
        NoteKind.SOURCE_SYSTEM,
        NoteKind.IMPRINT,
        NoteKind.CITATION,
        NoteKind.DESCRIPTION_DATES,
        NoteKind.RULES,
        NoteKind.PUBLICATIONS,
        NoteKind.RELATED,
        NoteKind.INDEX,
    }
)


@dataclass(frozen=True, slots=True)
class NoteText:
    """Holds the heading and the paragraphs of a note as plain text."""

    kind: NoteKind
    heading: str
    paragraphs: tuple[str, ...]
    is_access_note: bool
    is_legal_status: bool = False

    @property
    def reading(self) -> NoteMeaning:
        return read_note(self.heading, self.paragraphs, self.is_access_note)


def text_of(note: Note) -> NoteText:
    body, heading = note.body, note.label
    if len(body) > 1 and isinstance(first := body[0], Heading):
        body, heading = body[1:], plain(first.content)
    is_headed_access = note.kind in REMARKS and bool(heading) and names_access(heading)
    return NoteText(
        kind=note.kind,
        heading=heading,
        paragraphs=tuple(map(plain, lines(body))),
        is_access_note=note.kind is NoteKind.ACCESS or is_headed_access,
        is_legal_status=note.is_legal_status,
    )


def note_texts(unit: Unit) -> Iterator[NoteText]:
    """Yield the notes that may speak of access, including those for staff."""
    for note in (*unit.description.notes, *unit.staff_notes):
        if note.kind not in NEVER_READ:
            yield text_of(note)
    if unit.access_texts:
        yield NoteText(NoteKind.INTERNAL, "", unit.access_texts, is_access_note=True)
    for mark in unit.marks:
        if mark.meaning is Meaning.ACCESS_NOTE:
            yield NoteText(NoteKind.INTERNAL, mark.name, (mark.value,), is_access_note=True)
