"""Finds what the words of a finding aid plainly close. A closure is inherited like the note itself."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from publisher.access.notes.end_dates import plain_words
from publisher.access.notes.instructions import in_own_title, instructions_in
from publisher.access.notes.openness import is_plainly_open
from publisher.access.notes.places import lies_in
from publisher.access.notes.sentences import NOTHING, NoteMeaning, Scope
from publisher.access.notes.texts import MAY_CLOSE, NoteText, note_texts
from publisher.access.periods import Clock, day_after
from publisher.model.description import NoteKind
from publisher.model.source import Unit
from publisher.model.text import plain
from publisher.vocabulary import Signal, WordMatch
from publisher.vocabulary import access_notes as words


@dataclass(frozen=True, slots=True)
class NoteClosure:
    reading: NoteMeaning
    origin: int
    kind: NoteKind


class NoteClosures:
    """Reads the titles and notes of one finding aid. Lists have an entry for each unit."""

    def __init__(self, units: list[Unit], parents: list[int], clock: Clock) -> None:
        self.units, self.parents, self.clock = units, parents, clock
        self.texts = [tuple(note_texts(unit)) for unit in units]
        self.reaching: list[tuple[NoteClosure, ...]] = []
        self.withholding: dict[int, str] = {}  # the words that say "do not publish"
        self.instructions: dict[int, list[tuple[WordMatch, str]]] = {}  # those that may, with their text
        self._of_places: list[tuple[NoteClosure, ...]] = []  # they close a box or a series somewhere beneath
        for position, unit in enumerate(units):
            title = in_own_title(unit, clock)
            self._add_closures(position, title)
            self._add_instructions(position, title)

    def _add_closures(self, position: int, title: WordMatch) -> None:
        unit, parent, texts = self.units[position], self.parents[position], self.texts[position]
        above, places = (self.reaching[parent], self._of_places[parent]) if parent >= 0 else ((), ())
        if not (texts or places or title.signal):  # most units, so this is worth the shortcut
            self.reaching.append(above)
            self._of_places.append(places)
            return
        readings = [
            NoteClosure(text.reading, position, text.kind) for text in texts if text.kind in MAY_CLOSE
        ]
        parts = tuple(_parts(readings))
        own = _closing(readings, unit) or _closing(parts, unit)
        if (above or places) and _states_its_own_access(texts, own):
            above = ()
        else:
            above += tuple(closure for closure in _closing(places, unit) if closure not in above)
        if title.signal is Signal.CLOSED:
            opens_on = day_after(0, title.until) if title.until else None
            own += (NoteClosure(NoteMeaning(Scope.WHOLE, title.words, opens_on), position, NoteKind.NOTE),)
        self.reaching.append(own + above)
        self._of_places.append(places + parts)

    def _add_instructions(self, position: int, title: WordMatch) -> None:
        for found, text in instructions_in(self.units[position], title, self.texts[position]):
            if found.signal >= Signal.CLOSED:
                self.withholding.setdefault(position, found.words)
            else:
                self.instructions.setdefault(position, []).append((found, text))


def closes_whole(reading: NoteMeaning, unit: Unit) -> bool:
    """Return whether the note plainly closes all of the unit.

    "Personnel files are closed" does so only if the title says that the unit holds personnel files.
    """
    if reading.scope in (Scope.NOTHING, Scope.DOUBT, Scope.WHOLE):
        return reading.scope is Scope.WHOLE
    if reading.scope is Scope.PLACE and not lies_in(unit.description, reading.places):
        return False
    if reading.scope is Scope.SINGLE and not unit.children:
        return True
    title = plain_words(plain(unit.description.title))
    stems = [word[: max(len(word) - 1, 3)] for word in reading.subject if len(word) > 2]
    return all(stem in title for stem in stems) and (bool(stems) or reading.scope is Scope.PLACE)


def _closing(closures: Iterable[NoteClosure], unit: Unit) -> tuple[NoteClosure, ...]:
    return tuple([closure for closure in closures if closes_whole(closure.reading, unit)])


def _parts(closures: list[NoteClosure]) -> Iterator[NoteClosure]:
    for closure in closures:
        for part in closure.reading.parts:
            yield NoteClosure(part, closure.origin, closure.kind)


def _states_its_own_access(texts: tuple[NoteText, ...], own: tuple[NoteClosure, ...]) -> bool:
    """Return whether the unit's own note opens it, or closes it on terms of its own.

    One that speaks of something else, such as gloves or a legal status, opens nothing. One that opens with
    further words that are not known still raises a question.
    """
    return any(closure.kind is NoteKind.ACCESS for closure in own) or any(
        is_plainly_open(text.heading, text.paragraphs)
        or (text.reading is NOTHING and re.search(words.OPEN_NOW, plain_words(" ".join(text.paragraphs))))
        for text in texts
        if text.kind is NoteKind.ACCESS and not text.is_legal_status
    )
