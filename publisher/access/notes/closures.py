"""Finds what the notes of a finding aid close. A closure is inherited like the note itself."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from publisher.access.notes.end_dates import plain_words
from publisher.access.notes.parse import read_note, says_open
from publisher.access.notes.sentences import NOTHING, NoteMeaning, Scope
from publisher.model.description import Description, Level, Note, NoteKind
from publisher.model.source import Meaning, Unit
from publisher.model.text import Heading, lines, plain
from publisher.readers.marks.names import names_access
from publisher.vocabulary import access_notes as words

_MAY_CLOSE = frozenset(
    {NoteKind.ACCESS, NoteKind.REPRODUCTION, NoteKind.NOTE, NoteKind.REMARK, NoteKind.INTERNAL}
)
_MAY_RAISE_DOUBT = frozenset({NoteKind.ARCHIVIST, NoteKind.COMMENT, NoteKind.UNKNOWN})


@dataclass(frozen=True, slots=True)
class NoteText:
    """Holds the heading and the paragraphs of a note as plain text."""

    kind: NoteKind
    heading: str
    paragraphs: tuple[str, ...]
    is_access_note: bool

    @property
    def reading(self) -> NoteMeaning:
        return read_note(self.heading, self.paragraphs, self.is_access_note)


@dataclass(frozen=True, slots=True)
class NoteClosure:
    reading: NoteMeaning
    origin: int
    kind: NoteKind


def wording_of(note: Note) -> NoteText:
    body, heading = note.body, note.label
    if len(body) > 1 and isinstance(first := body[0], Heading):
        body, heading = body[1:], plain(first.content)
    is_access_note = note.kind is NoteKind.ACCESS or (
        note.kind is not NoteKind.REPRODUCTION and bool(heading) and names_access(heading)
    )
    return NoteText(note.kind, heading, tuple(map(plain, lines(body))), is_access_note)


def wordings(unit: Unit) -> Iterator[NoteText]:
    """Yield the notes that may speak of access, including those for staff."""
    for note in (*unit.description.notes, *unit.staff_notes):
        if note.kind in _MAY_CLOSE or note.kind in _MAY_RAISE_DOUBT:
            yield wording_of(note)
    if unit.access_texts:
        yield NoteText(NoteKind.INTERNAL, "", unit.access_texts, is_access_note=True)
    for mark in unit.marks:
        if mark.meaning is Meaning.ACCESS_NOTE:
            yield NoteText(NoteKind.INTERNAL, mark.name, (mark.value,), is_access_note=True)


class NoteClosures:
    """Holds for each unit the closures that reach it, and its own notes that only raise doubt."""

    def __init__(self, units: list[Unit], parents: list[int]) -> None:
        self.reaching: list[tuple[NoteClosure, ...]] = []
        self.doubts: dict[int, NoteMeaning] = {}
        for position, (unit, parent) in enumerate(zip(units, parents, strict=True)):
            above = self.reaching[parent] if parent >= 0 else ()
            own = tuple(self._own(unit, position))
            if above and _states_its_own_access(unit, own):
                above = ()
            self.reaching.append(own + above)

    def _own(self, unit: Unit, position: int) -> Iterator[NoteClosure]:
        for wording in wordings(unit):
            reading = wording.reading
            if reading is NOTHING:
                continue
            if wording.kind in _MAY_CLOSE and closes_whole(reading, unit):
                yield NoteClosure(reading, position, wording.kind)
            elif wording.kind in _MAY_CLOSE or reading.scope is Scope.WHOLE:
                self.doubts.setdefault(position, reading)


def doubt_elsewhere(description: Description) -> str:
    """Return words that sound closed in a field which decides nothing, such as the title."""
    title = plain(description.title)
    if re.search(words.PLAINLY_CLOSED, plain_words(title)):
        return title
    texts = [tuple(map(plain, lines(note.body))) for note in description.notes if note.kind not in _MAY_CLOSE]
    texts += [(entry.value,) for entry in description.properties]
    for paragraphs in texts:
        if re.search(words.PLAINLY_CLOSED, plain_words(" ".join(paragraphs))):
            reading = read_note("", paragraphs, is_access_note=False)
            if reading.scope is Scope.WHOLE:
                return reading.words
    return ""


def closes_whole(reading: NoteMeaning, unit: Unit) -> bool:
    """Return whether the note closes all of the unit, as "Personnel files are closed" does a file."""
    if reading.scope not in (Scope.PLACE, Scope.KIND):
        return reading.scope is Scope.WHOLE
    title = plain_words(plain(unit.description.title))
    is_named = all(word[:-1] in title for word in reading.subject if len(word) > 3)
    if reading.scope is Scope.PLACE:
        return is_named and _lies_in(unit.description, title, reading.places)
    return is_named or (not unit.children and unit.description.level not in (Level.FONDS, Level.SUBFONDS))


def _lies_in(description: Description, title: str, places: tuple[tuple[str, str], ...]) -> bool:
    """Return whether the unit lies wholly in the named places, such as "box 5" or "Series II"."""
    if any(re.match(rf"{re.escape(kind)} {re.escape(number)}(?:$|[.:]? )", title) for kind, number in places):
        return len(places) == 1
    # "Boxes" and "Box" begin alike.
    named = {(kind[:3], number) for kind, number in places}
    own = {(plain_words(found.label)[:3], plain_words(found.text)) for found in description.containers}
    return named == {pair for pair in own if pair[0] in {kind for kind, _ in named}}


def _states_its_own_access(unit: Unit, own: tuple[NoteClosure, ...]) -> bool:
    """Return whether the unit's own note opens it, or closes it on terms of its own.

    One that speaks of something else, such as gloves or a legal status, opens nothing.
    """
    if any(closure.kind is NoteKind.ACCESS for closure in own):
        return True
    notes = [n for n in unit.description.notes if n.kind is NoteKind.ACCESS and not n.is_legal_status]
    return any(says_open(wording_of(note).paragraphs) for note in notes)
