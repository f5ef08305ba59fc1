"""Turns what the units say in one field into postings: for each word, its rows, weights and positions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain, count, groupby
from operator import sub

import numpy as np
from numpy.typing import NDArray

from publisher.search_index.query import FIRST_YEAR, LAST_YEAR
from publisher.search_index.ranking import CODE_PLACES, FULL_WEIGHT, TRANSCRIPT
from publisher.search_index.variants import may_have_variants, variants, variants_at
from publisher.search_index.words import NUMBER_SIGNS, cut, without_number_signs, words

_USUAL_LENGTH = {"title": 6, "reference": 5, "creator": 5, "term": 8, "text": 40, TRANSCRIPT: 300}

Integers = NDArray[np.int64]
Found = tuple[Integers, Integers, Integers]  # the number, the row and the position of each word
Places = int | tuple[int, ...]  # one position, or the steps from each to the next


@dataclass(frozen=True, slots=True, kw_only=True)
class Postings:
    """Holds the postings of one field, sorted by word and then by row."""

    words: list[str]
    starts: Integers  # where each word's postings begin, and where the last end
    rows: Integers
    weights: Integers
    places: list[Places]

    def counts(self) -> list[int]:
        return list(np.diff(self.starts).tolist())

    def slices(self) -> list[slice]:
        starts = self.starts.tolist()
        return list(map(slice, starts, starts[1:]))

    def row_steps(self, numbers: Integers | None = None) -> Integers:
        """Return for each word its first row, and then the step to each next one, or so for their numbers."""
        return _steps_within(self.rows if numbers is None else numbers[self.rows], self.starts[:-1])


class _Numbering(defaultdict[str, int]):
    """Gives each new text the next number."""

    def __init__(self) -> None:
        super().__init__(count().__next__)

    def of(self, texts: Iterable[str]) -> Integers:
        return _integers(map(self.__getitem__, texts))

    def sorted(self) -> tuple[list[str], Integers]:
        """Return the texts in order, and for each number its place among them."""
        ordered = sorted(self)
        return ordered, np.argsort(self.of(ordered))


def _integers(numbers: Iterable[int]) -> Integers:
    return np.fromiter(numbers, np.int64)


def _starts(lengths: Integers) -> Integers:
    """Return where runs of these lengths begin, and where the last ends."""
    return np.concatenate([[0], np.cumsum(lengths)])


def _changes(*columns: Integers) -> Integers:
    """Return where each run of equal values begins."""
    differs = np.arange(len(columns[0])) == 0
    for column in columns:
        differs[1:] |= column[1:] != column[:-1]
    return np.flatnonzero(differs)


def _steps_within(numbers: Integers, starts: Integers) -> Integers:
    steps = np.diff(numbers, prepend=0)
    steps[starts] = numbers[starts]
    return steps


def _weights(counts: Integers | int, lengths: Integers, field: str) -> Integers:
    """Return BM25's term frequency, against a fixed length so that no part depends on another."""
    damping = 1.2 * (0.4 + 0.6 * lengths / _USUAL_LENGTH[field])
    return np.maximum(1, np.rint(FULL_WEIGHT * 2.2 * counts / (counts + damping)).astype(np.int64))


class _Occurrences:
    """Sorts words at their positions into postings. One that is given twice counts once."""

    def __init__(self, vocabulary: _Numbering, numbers: Integers, rows: Integers, places: Integers) -> None:
        self._words, ranks = vocabulary.sorted()
        keys = (ranks[numbers] * (rows.max(initial=0) + 1) + rows) * (places.max(initial=0) + 1) + places
        order = np.argsort(keys)
        order = order[_changes(keys[order])]
        starts = _changes(numbers[order], rows[order])
        self.firsts = order[starts]  # for each posting, which of the given ones opens it
        self.counts = np.diff(starts, append=len(order))
        self.rows = rows[self.firsts]
        self._starts = np.append(_changes(numbers[self.firsts]), len(starts))
        self._places = self._listed(_steps_within(places[order], starts), starts)

    def _listed(self, steps: Integers, starts: Integers) -> list[Places]:
        listed: list[Places] = steps[starts].tolist()
        every, several = tuple(steps.tolist()), np.flatnonzero(self.counts > 1)
        firsts, counts = starts[several].tolist(), self.counts[several].tolist()
        for posting, first, length in zip(several.tolist(), firsts, counts, strict=True):
            listed[posting] = every[first : first + length]
        return listed

    def postings(self, weights: Integers) -> Postings:
        return Postings(
            words=self._words, starts=self._starts, rows=self.rows, weights=weights, places=self._places
        )


class _Pieces:
    """Holds all that stands between spaces in a field's texts, from the first row to the last."""

    def __init__(self, by_row: Sequence[list[str]]) -> None:
        self._texts = list(map(str.split, chain.from_iterable(by_row)))
        self.distinct = _Numbering()
        self._numbers = self.distinct.of(chain.from_iterable(self._texts))
        self._cuts = list(map(cut, self.distinct))
        self._cut_sizes = _integers(map(len, self._cuts))

        # For each piece: how many words it has, how many come before it, and its text and row.
        self._sizes = self._cut_sizes[self._numbers]
        self._words_before = _starts(self._sizes)
        text_sizes, row_sizes = _integers(map(len, self._texts)), _integers(map(len, by_row))
        self._text = np.repeat(np.arange(len(text_sizes)), text_sizes)
        self._row = np.repeat(np.arange(len(row_sizes)), row_sizes)[self._text]

        self._first_pieces, first_texts = _starts(text_sizes), _starts(row_sizes)
        row_starts = self._words_before[self._first_pieces[first_texts]]
        self.row_lengths = np.diff(row_starts)
        # A free position between two texts keeps a phrase from spanning them.
        free = self._text - first_texts[self._row]
        self._place = self._words_before[:-1] - row_starts[self._row] + free

    def words(self, vocabulary: _Numbering) -> Found:
        """Return all words. Each distinct piece was cut once, and is copied to wherever it stands."""
        pieces = np.repeat(np.arange(len(self._sizes)), self._sizes)
        offsets = np.arange(len(pieces)) - self._words_before[pieces]
        numbers = vocabulary.of(chain.from_iterable(self._cuts))
        firsts = _starts(self._cut_sizes)[self._numbers]
        return numbers[firsts[pieces] + offsets], self._row[pieces], self._place[pieces] + offsets

    def variants(self, vocabulary: _Numbering) -> Found:
        unusual = np.flatnonzero(_integers(map(may_have_variants, self.distinct))[self._numbers])
        texts = self._text[unusual]
        ranks = unusual - self._first_pieces[texts]
        found = list(map(variants_at, map(self._texts.__getitem__, texts.tolist()), ranks.tolist()))
        pieces = np.repeat(unusual, _integers(map(len, found)))
        offsets = _integers([offset for own in found for offset, _ in own])
        numbers = vocabulary.of([word for own in found for _, word in own])
        return numbers, self._row[pieces], self._place[pieces] + offsets


def post_texts(field: str, by_row: Sequence[list[str]]) -> tuple[Postings, list[int], Iterable[str]]:
    """Return the postings, the number of words in each row, and the distinct pieces between spaces."""
    pieces, vocabulary = _Pieces(by_row), _Numbering()
    numbers, rows, places = map(np.append, pieces.words(vocabulary), pieces.variants(vocabulary))
    occurrences = _Occurrences(vocabulary, numbers, rows, places)
    weights = _weights(occurrences.counts, pieces.row_lengths[occurrences.rows], field)
    return occurrences.postings(weights), pieces.row_lengths.tolist(), pieces.distinct


def post_codes(by_row: Sequence[list[str]]) -> tuple[Postings, list[int]]:
    """Return postings and lengths. A shorter code weighs more, so that "B 1" comes before "AB B 1"."""
    vocabulary = _Numbering()
    found = _integers(
        chain.from_iterable(
            (vocabulary[word], row, place, length)
            for row, codes in enumerate(by_row)
            for word, place, length in _code_words(codes)
        )
    )
    numbers, rows, places, lengths = found.reshape(-1, 4).T
    occurrences = _Occurrences(vocabulary, numbers, rows, places)
    postings = occurrences.postings(_weights(1, lengths[occurrences.firsts], "reference"))
    return postings, np.bincount(postings.rows, minlength=len(by_row)).tolist()


def _code_words(codes: list[str]) -> Iterator[tuple[str, int, int]]:
    """Yield each word with its position and the length of its code."""
    end = 0
    for code in codes:
        own = words(code)
        length = len(without_number_signs(own))
        end += CODE_PLACES * (length // CODE_PLACES + 1)
        # "Nr." takes no place of its own.
        places = list(accumulate((word not in NUMBER_SIGNS for word in own), initial=end - length))
        for number, word in chain(enumerate(own), variants(code.split())) if own else ():
            yield word, places[number], length


def post_years(by_row: Iterable[list[tuple[int, int]]]) -> Postings:
    """Return postings of decades, such as "196", whose positions are the years that a unit touches."""
    found: dict[str, list[tuple[int, int, Places]]] = defaultdict(list)
    for row, spans in enumerate(by_row):
        for decade, weight, years in _decades(tuple(spans)):
            found[decade].append((row, weight, years))
    decades = sorted(found)
    postings = [posting for decade in decades for posting in found[decade]]
    return Postings(
        words=decades,
        starts=_starts(_integers(len(found[decade]) for decade in decades)),
        rows=_integers([row for row, _, _ in postings]),
        weights=_integers([weight for _, weight, _ in postings]),
        places=[years for _, _, years in postings],
    )


@lru_cache(maxsize=1 << 12)
def _decades(spans: tuple[tuple[int, int], ...]) -> list[tuple[str, int, tuple[int, ...]]]:
    """Return each decade with its weight and its years. The fewer years a unit spans, the more it weighs."""
    years = [
        year for first, last in spans for year in range(max(first, FIRST_YEAR), min(last, LAST_YEAR) + 1)
    ]
    weight = next((weight for most, weight in ((1, 20), (3, 16), (10, 12), (30, 6)) if len(years) <= most), 3)
    return [
        (str(decade), weight, _steps([year % 10 for year in within]))
        for decade, within in groupby(years, lambda year: year // 10)
    ]


def _steps(rising: list[int]) -> tuple[int, ...]:
    return (rising[0], *map(sub, rising[1:], rising))
