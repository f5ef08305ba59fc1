"""Reports the words of a finding aid that are neither plainly closed nor plainly open."""

import re
from collections.abc import Iterator
from functools import lru_cache

from publisher.access.notes.closures import NoteClosures, closes_whole
from publisher.access.notes.end_dates import plain_words
from publisher.access.notes.openness import is_plainly_open, is_understood
from publisher.access.notes.sentences import Scope
from publisher.access.notes.texts import MAY_CLOSE, REMARKS, NoteText
from publisher.access.periods import UNKNOWN_YEAR, Clock
from publisher.basics.phrases import phrase
from publisher.model.description import NoteKind
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.source import Unit
from publisher.vocabulary import access_notes as words
from publisher.vocabulary import in_prose, words_in

_SUMMARIES = (NoteKind.ABSTRACT, NoteKind.SCOPE, NoteKind.ARRANGEMENT)
_LONGEST_QUOTE = 400


def note_doubts(notes: NoteClosures) -> Iterator[tuple[int, Doubt]]:
    """Yield each doubt with the position of a unit. One about a note comes for every unit that it reaches."""
    reaching: list[tuple[Doubt, ...]] = []
    for position, (unit, parent) in enumerate(zip(notes.units, notes.parents, strict=True)):
        texts = notes.texts[position]
        doubts = reaching[parent] if parent >= 0 else ()
        if doubts and any(map(_displaces, texts)):
            doubts = ()
        if texts:
            doubts = tuple(dict.fromkeys((*doubts, *_own_doubts(texts, unit, notes.clock))))
        reaching.append(doubts)
        for doubt in doubts:
            yield position, doubt
        for found, evidence in notes.instructions.get(position, ()):
            seen = phrase('The words "{words}" may be an instruction not to publish.', words=found.words)
            yield position, Doubt(DoubtKind.INSTRUCTION, found.key, seen, evidence)


def _own_doubts(texts: tuple[NoteText, ...], unit: Unit, clock: Clock) -> list[Doubt]:
    """Return a unit's own doubts. A summary that mentions closed parts only repeats its access note."""
    found = [(text, doubt) for text in texts if (doubt := doubt_about(text, unit, clock))]
    is_asked = any(text.is_access_note and doubt.kind is DoubtKind.CLOSING_WORDS for text, doubt in found)
    return [
        doubt
        for text, doubt in found
        if not (is_asked and text.kind in _SUMMARIES and text.reading.scope is not Scope.WHOLE)
    ]


def doubt_about(note: NoteText, unit: Unit, clock: Clock) -> Doubt | None:
    """Return the doubt that a note raises about the digital objects beneath it."""
    if note.is_access_note and not note.is_legal_status:
        return _about_access_note(note)
    if note.kind is NoteKind.REPRODUCTION:
        for text in note.paragraphs:
            if in_prose(text).signal:
                return _closing_words(text)
    if note.kind not in MAY_CLOSE | REMARKS and not _has_closing_stem(note):
        return None
    reading = note.reading
    if reading.scope is Scope.NOTHING or (note.kind in MAY_CLOSE and closes_whole(reading, unit)):
        return None
    return None if clock.has_reached(reading.end_for(UNKNOWN_YEAR)) else _closing_words(reading.words)


@lru_cache(maxsize=4096)
def _about_access_note(note: NoteText) -> Doubt | None:
    if is_understood(note.heading, note.paragraphs):
        return None
    text = " ".join(note.paragraphs)
    if not is_understood(note.heading, ()) or len(text.split()) < 2:
        text = ": ".join(filter(None, (note.heading, text)))
    if note.reading.scope or re.search(f"{words.CLOSING}|{words.EXCEPT}", plain_words(text)):
        return _closing_words(text)
    seen = phrase(
        'An access note does not say plainly that the records are open: "{words}"', words=_quote(text)
    )
    return Doubt(DoubtKind.ACCESS_NOTE, _wording(text), seen)


def _closing_words(text: str) -> Doubt:
    seen = phrase(
        'A note speaks of a closure, and it is not plain what is closed: "{words}"', words=_quote(text)
    )
    return Doubt(DoubtKind.CLOSING_WORDS, _wording(text), seen)


def _displaces(note: NoteText) -> bool:
    """Return whether the note settles the unit's access, so that the notes above it do not matter."""
    if note.kind is not NoteKind.ACCESS or note.is_legal_status:
        return False
    return is_plainly_open(note.heading, note.paragraphs) or (
        note.reading.scope is Scope.WHOLE and is_understood(note.heading, note.paragraphs)
    )


def _has_closing_stem(note: NoteText) -> bool:
    if note.kind is NoteKind.CREATOR_HISTORY:
        return False
    return bool(words.STEMS.search(" ".join(note.paragraphs).lower()))


def _wording(text: str) -> str:
    return " ".join(words_in(text)) or text


def _quote(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE].rstrip() + "…"
