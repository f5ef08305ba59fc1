"""Finds instructions such as "nicht veröffentlichen" in a unit's title, notes and additional data."""

from collections.abc import Iterator
from dataclasses import replace

from publisher.access.notes.sentences import Scope
from publisher.access.notes.texts import REMARKS, NoteText
from publisher.access.periods import Clock, day_after
from publisher.model.description import STAFF_ONLY, NoteKind, Property
from publisher.model.source import Unit
from publisher.model.text import plain
from publisher.vocabulary import Signal, WordMatch, in_prose, in_remark, in_title, values
from publisher.vocabulary.matching import NO_MATCH
from publisher.vocabulary.phrases import SHOWN_TO_READERS


def in_own_title(unit: Unit, clock: Clock) -> WordMatch:
    """Return the words about access in a unit's title, unless they name an end that has passed."""
    found = in_title(plain(unit.description.title))
    has_ended = found.signal is Signal.CLOSED and found.until and clock.has_reached(day_after(0, found.until))
    return NO_MATCH if has_ended else found


def instructions_in(
    unit: Unit, title: WordMatch, texts: tuple[NoteText, ...]
) -> Iterator[tuple[WordMatch, str]]:
    """Yield the words that are or may be an instruction, each with the text in which they stand."""
    if title.signal:
        is_shown = title.key in SHOWN_TO_READERS
        yield replace(title, signal=Signal.DOUBTFUL) if is_shown else title, plain(unit.description.title)
    for text in texts:
        yield from _in_note(text)
    for value in _values(unit.description.properties):
        if (found := in_prose(value)).signal:
            yield found, value


def _in_note(note: NoteText) -> Iterator[tuple[WordMatch, str]]:
    for text in note.paragraphs:
        # A comment with markup in it is a piece of description that was put aside.
        is_remark = note.kind in REMARKS and not note.is_access_note and "</" not in text
        found = in_remark(text) if is_remark else in_prose(text)
        if found.signal is Signal.WITHHOLD:
            # Among the terms of reuse, "not for publication" may be said to the reader.
            is_to_readers = note.kind is NoteKind.REPRODUCTION
            yield replace(found, signal=Signal.DOUBTFUL) if is_to_readers else found, text
        elif found.signal and not _is_explained(note):
            yield found, text
    # A heading may be said of the note alone, and that is hidden already if it is for staff.
    found = in_prose(note.heading)
    if (
        found.signal
        and note.kind not in STAFF_ONLY
        and values.key_of(" ".join(note.paragraphs)) not in values.NO
    ):
        yield replace(found, signal=Signal.DOUBTFUL), note.heading


def _is_explained(note: NoteText) -> bool:
    """Return whether doubtful words belong to a closure or to the terms of reuse, which have their rules."""
    if note.kind is NoteKind.REPRODUCTION:
        return True
    reading = note.reading
    has_end = bool(reading.opens_on or reading.years)
    return reading.scope is Scope.WHOLE and (has_end or note.is_access_note)


def _values(properties: tuple[Property, ...]) -> Iterator[str]:
    for entry in properties:
        yield entry.value
        yield from _values(entry.children)
