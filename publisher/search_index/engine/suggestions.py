"""Suggests a similar query when one finds nothing. The theme's `search/help.js` is its twin."""

import re
from collections import defaultdict

from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.matching import QueryMatcher
from publisher.search_index.query import Clause
from publisher.search_index.ranking import FIELDS
from publisher.search_index.words import LETTER, words

_TYPED = re.compile(rf"(?<![^\W\d_]){LETTER}{{4,40}}(?![:*\w])")


def corrected(index: SearchIndex, matcher: QueryMatcher, query: str) -> str:
    """Return the query with similar words for those that find nothing, if that query finds something."""
    similar = _TYPED.sub(lambda typed: _correction(index, matcher, typed[0]), query[:100])
    return similar if similar != query[:100] and matcher.scores(similar).any() else ""


def _correction(index: SearchIndex, matcher: QueryMatcher, typed: str) -> str:
    """Return the nearest word with the same first letter, then the commonest, as some unit spells it."""
    word = "".join(words(typed))
    if typed in ("ODER", "NICHT") or not word or matcher.clause(Clause((word,))).any():
        return typed
    most, letters = 1 if len(word) < 6 else 2, set(word)
    places: dict[str, dict[str, list[int]]] = defaultdict(dict)
    for field in FIELDS:
        for known, within in index.words_with(field, f"\n{word[0]}").items():
            if abs(len(known) - len(word)) <= most and len(letters.symmetric_difference(known)) <= 2 * most:
                places[known][field] = within
    candidates = []
    for known, fields in places.items():
        if (slips := distance(word, known)) <= most and (spelling := _spelling(index, known, fields)):
            count = sum(
                len(index.postings_of(field, {known: within}).units) for field, within in fields.items()
            )
            candidates.append((slips, -count.bit_length(), known, spelling))
    return min(candidates)[3] if candidates else typed


def _spelling(index: SearchIndex, word: str, fields: dict[str, list[int]]) -> str:
    numbers = sorted({number for within in fields.values() for number in within})
    return next(filter(None, (index.segments[n].section("spellings").get(word) for n in numbers)), "")


def distance(one: str, other: str) -> int:
    """Return how many letters must be added, dropped, replaced or swapped with their neighbour."""
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, counterpart in enumerate(other, 1):
            row.append(min(row[-1] + 1, rows[-1][j] + 1, rows[-1][j - 1] + (letter != counterpart)))
            if i > 1 and j > 1 and letter == other[j - 2] and one[i - 2] == counterpart:
                row[j] = min(row[j], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]
