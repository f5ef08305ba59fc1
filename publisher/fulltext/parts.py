"""One part of the index, as both engines are given it: postings, and a table for filtering and counting."""

import re
from bisect import insort
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import chain, groupby
from operator import sub
from typing import Any

from publisher.fulltext.documents import Document
from publisher.fulltext.query import FIRST_YEAR, LAST_YEAR
from publisher.fulltext.variants import variants
from publisher.fulltext.words import LETTER, cut, words
from publisher.model.spelling import filing_key

FIELDS = ("title", "reference", "creator", "term", "text")
# Its words are decades, such as "196", and their positions are the years within each that a unit touches.
DECADE = "decade"
# Each reference code ends at the last of so many positions, so that a query can tell a whole one.
CODE_PLACES = 32
FULL_WEIGHT = 16

_USUAL_LENGTH = {"title": 6, "reference": 5, "creator": 5, "term": 8, "text": 40}
_SPELLING = re.compile(rf"(?<![^\W\d_]|\u00ad){LETTER}{{3,40}}(?![^\W\d_]|[\u00ad\u0300-\u036f])")

Places = int | tuple[int, ...]  # one position, or the steps from each to the next
# For each word a flat list, since that is the quickest to fill: a row, its weight, its `Places`, and so on.
Postings = defaultdict[str, list[Any]]


@dataclass(frozen=True, slots=True, kw_only=True)
class Table:
    """Names, and columns of numbers that have a row for each document unless they say otherwise."""

    aids: list[tuple[str, str]]  # folder and title
    levels: list[str]
    terms: list[tuple[str, str]]  # kind and normal form
    aid: list[int]
    level: list[int]
    digital: list[int]
    descendants: list[int]
    first: list[int]  # 0 for an undated unit
    last: list[int]
    spans: list[int]  # row, first and last year, for the dates that have a gap or an open end
    mentions: list[int]  # row and term


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    documents: list[Document]
    postings: dict[str, Postings]  # by field
    lengths: dict[str, list[int]]  # by field and row
    spellings: dict[str, str]  # "Mühle" for "muhle"
    table: Table
    sort_keys: dict[str, list[str]]


def part_of(documents: list[Document]) -> Part:
    postings: dict[str, Postings] = {field: defaultdict(list) for field in (*FIELDS, DECADE)}
    pieces: list[str] = []
    texts: dict[str, Iterable[list[str]]] = {
        "term": (document.terms for document in documents),
        "creator": (document.creators for document in documents),
        "title": ([document.title] for document in documents),
        "text": (document.texts for document in documents),
    }
    lengths = {
        field: [_post(postings[field], row, own, field, pieces) if own else 0 for row, own in enumerate(rows)]
        for field, rows in texts.items()
    }
    lengths["reference"] = [
        _post_codes(postings["reference"], row, d.codes) if any(d.codes) else 0
        for row, d in enumerate(documents)
    ]
    for row, document in enumerate(documents):
        for decade, weight, years in _decades(tuple(document.spans)):
            postings[DECADE][decade] += (row, weight, years)
    return Part(
        documents=documents,
        postings=postings,
        lengths=lengths,
        spellings=dict(chain.from_iterable(map(_spellings, reversed(dict.fromkeys(pieces))))),
        table=_table(documents),
        sort_keys={
            "title": [filing_key(document.record.title[:40]) for document in documents],
            "reference": [filing_key(document.record.reference) for document in documents],
        },
    )


@cache
def _weight(count: int, length: int, field: str) -> int:
    """BM25's term frequency part, against a fixed length so that no part depends on another."""
    damping = 1.2 * (0.4 + 0.6 * length / _USUAL_LENGTH[field])
    return max(1, round(FULL_WEIGHT * 2.2 * count / (count + damping)))


def _post(postings: Postings, row: int, texts: list[str], field: str, all_pieces: list[str]) -> int:
    """Returns the number of words. A free position between two texts keeps a phrase from spanning them."""
    found: dict[str, list[int]] = defaultdict(list)
    start = length = 0
    for text in texts:
        pieces = text.split()
        all_pieces += pieces
        place = start - 1
        for place, word in enumerate(chain.from_iterable(map(cut, pieces)), start):
            found[word].append(place)
        for offset, word in variants(pieces):
            if start + offset not in found[word]:
                insort(found[word], start + offset)
        length += place + 1 - start
        start = place + 2
    once = _weight(1, length, field)
    for word, places in found.items():
        if len(places) == 1:
            postings[word] += (row, once, places[0])
        else:
            postings[word] += (row, _weight(len(places), length, field), _steps(places))
    return length


def _steps(rising: list[int]) -> tuple[int, ...]:
    return (rising[0], *map(sub, rising[1:], rising))


def _post_codes(postings: Postings, row: int, codes: list[str]) -> int:
    """A word weighs by the length of its code, so that "B 1" comes before "AB B 1"."""
    found: dict[str, tuple[int, list[int]]] = {}
    end = 0
    for code in codes:
        own = words(code)
        end += CODE_PLACES * (len(own) // CODE_PLACES + 1)
        weight = _weight(1, len(own), "reference")
        for place, word in chain(enumerate(own), variants(code.split())) if own else ():
            found.setdefault(word, (weight, []))[1].append(end - len(own) + place)
    for word, (weight, places) in found.items():
        postings[word] += (row, weight, places[0] if len(places) == 1 else _steps(sorted(set(places))))
    return len(found)


@lru_cache(maxsize=1 << 12)
def _decades(spans: tuple[tuple[int, int], ...]) -> list[tuple[str, int, tuple[int, ...]]]:
    """The fewer years a unit spans, the better it answers one of them."""
    years = [
        year for first, last in spans for year in range(max(first, FIRST_YEAR), min(last, LAST_YEAR) + 1)
    ]
    weight = next((weight for most, weight in ((1, 20), (3, 16), (10, 12), (30, 6)) if len(years) <= most), 3)
    return [
        (str(decade), weight, _steps([year % 10 for year in within]))
        for decade, within in groupby(years, lambda year: year // 10)
    ]


@lru_cache(maxsize=1 << 17)
def _spellings(piece: str) -> list[tuple[str, str]]:
    own, letters = cut(piece), piece.strip('.,;:"()')
    if len(own) == 1 and letters.isalpha() and 3 <= len(letters) <= 40:
        return [(own[0], letters)]
    found = _SPELLING.findall(piece)
    return [(cut(spelling)[0], spelling) for spelling in found if len(cut(spelling)) == 1]


def _table(documents: list[Document]) -> Table:
    titles = {d.folder: d.trail[0][0] if d.trail else d.title for d in documents}
    aids = {folder: number for number, folder in enumerate(titles)}
    levels = sorted({document.level for document in documents})
    terms: dict[tuple[str, str], int] = {}
    spans: list[int] = []
    mentions: list[int] = []
    for row, document in enumerate(documents):
        for span in document.spans if document.spans != [document.years] else ():
            spans += (row, *span)
        for term in document.index_terms:
            mentions += (row, terms.setdefault(term, len(terms)))
    return Table(
        aids=list(titles.items()),
        levels=levels,
        terms=list(terms),
        aid=[aids[document.folder] for document in documents],
        level=[levels.index(document.level) for document in documents],
        digital=[int(document.digital) for document in documents],
        descendants=[document.descendants for document in documents],
        first=[document.years[0] for document in documents],
        last=[document.years[1] for document in documents],
        spans=spans,
        mentions=mentions,
    )
