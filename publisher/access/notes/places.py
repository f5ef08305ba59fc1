"""Tells whether a unit lies in the boxes, series or numbers that a note names."""

import re

from publisher.access.notes.end_dates import plain_words
from publisher.model.description import Description, Level
from publisher.model.text import plain
from publisher.vocabulary import access_notes as words

_LONGEST_RANGE = 5000


def lies_in(description: Description, places: tuple[tuple[str, str], ...]) -> bool:
    """Return whether all of the unit lies in the places, such as ("box", "5") or ("series", "ii")."""
    named: dict[str, set[str]] = {}
    for kind, number in places:
        named.setdefault(_kind(kind), set()).update(_numbers(number))
    # "Box 1, folder 2 and box 3, folder 4" says nothing of folder 4 in box 1.
    if not named or sum(len(numbers) > 1 for numbers in named.values()) > 1:
        return False
    own = _places_of(description)
    return all(kind in own and own[kind] <= numbers for kind, numbers in named.items())


def _places_of(description: Description) -> dict[str, set[str]]:
    own: dict[str, set[str]] = {}
    for container in description.containers:
        own.setdefault(_kind(plain_words(container.label)), set()).update(
            _numbers(plain_words(container.text))
        )
    title = plain_words(plain(description.title))
    if found := re.match(rf"({words.NUMBERED})\.? (\w+)(?:$|[.:,]? )", title):
        own.setdefault(_kind(found[1]), {found[2]})
    code = re.split(r"[ /]", plain_words(description.reference))[-1]
    if description.level is Level.SERIES and (found := re.match(r"([ivx]+|\d+)[.:] ", title)):
        own.setdefault("series", {found[1]})
    if code:
        own.setdefault("series" if description.level is Level.SERIES else "number", {code})
    return own


def _kind(word: str) -> str:
    known = (kind for kind, pattern in words.PLACE_KINDS.items() if re.fullmatch(pattern, word))
    return next(known, word.removesuffix("s"))


def _numbers(text: str) -> set[str]:
    """Return the numbers that a text such as "4-6" stands for."""
    if (span := re.fullmatch(r"(\d+) ?- ?(\d+)", text)) and 0 < int(span[2]) - int(span[1]) < _LONGEST_RANGE:
        return set(map(str, range(int(span[1]), int(span[2]) + 1)))
    return {text}
