"""Scores documents for one word or phrase of a query. The theme's `search/matching.js` is its twin.

Scores are whole numbers, so that both engines come to the same order. A document that does not match has 0.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial, reduce

import numpy as np

from publisher.search_index.engine.index import Mask, Numbers, SegmentSet, WordPostings
from publisher.search_index.query import Clause
from publisher.search_index.ranking import DECADE, RANKING
from publisher.search_index.stems import INSIDE, OTHER_SPELLING, SAME_WORD, shortest_part, stem, word_key
from publisher.search_index.storage.postings import decoded_positions
from publisher.search_index.words import without_number_signs


class ClauseMatcher:
    """Lasts for one request, and reads nothing twice."""

    def __init__(self, index: SegmentSet) -> None:
        self._index = index
        self._postings, self._words_with = cache(index.postings), cache(index.words_with)
        self.scores = cache(self._scores)

    def _scores(self, clause: Clause) -> Numbers:
        scores, context = np.zeros((2, self._index.size), np.int32)

        def add(field: str, nearness: int, units: Numbers, weights: Numbers) -> None:
            points = nearness * RANKING.boosts[field] * weights
            points = RANKING.own + points if nearness >= INSIDE else RANKING.forgiven + points // 3
            np.maximum.at(scores, units, points)
            if field == "title" and not clause.field:
                self._hand_down(context, units, nearness)

        for found in self._by_words(clause):
            add(*found)
        rarity = round(RANKING.rarity * math.log(2 + self._index.size / (1 + np.count_nonzero(scores))))
        for units, weights in self._by_years(*clause.years) if clause.years else ():
            add(DECADE, SAME_WORD, units, weights)
        return np.maximum(scores, context) * rarity

    def _hand_down(self, context: Numbers, units: Numbers, nearness: int) -> None:
        """Let a title speak for the units beneath it, and the more so the fewer they are."""
        counts = self._index.column("descendants")[units]
        for unit, count in zip(units[counts > 0].tolist(), counts[counts > 0].tolist(), strict=True):
            beneath = context[unit + 1 : unit + 1 + count]
            points = next(points for most, points in RANKING.context if count <= most)
            np.maximum(beneath, nearness * points, out=beneath)

    def _by_words(self, clause: Clause) -> Iterator[tuple[str, int, Numbers, Numbers]]:
        """Yield field, closeness, units and weights for each word or phrase that answers the clause."""
        for field in [clause.field] if clause.field else self._index.fields:
            phrases = [(OTHER_SPELLING, words) for words in clause.synonyms if len(words) > 1]
            if len(clause.words) > 1:
                phrases.append((SAME_WORD, clause.words))
            else:
                for nearness, postings in self._answering(field, clause):
                    yield field, nearness, postings.units, postings.weights
            for nearness, words in phrases:
                found = np.array([hit[:2] for hit in self.in_a_row(field, words)], np.int32).reshape(-1, 2)
                yield field, nearness, found[:, 0], found[:, 1]

    def _by_years(self, first: int, last: int) -> Iterator[tuple[Numbers, Numbers]]:
        for decade in range(first // 10, last // 10 + 1):
            postings = self._postings(DECADE, str(decade))
            wanted = range(first - decade * 10, last - decade * 10 + 1)
            fitting = {
                own for own in set(postings.positions) if not decoded_positions(own).isdisjoint(wanted)
            }
            touches = np.array([*map(fitting.__contains__, postings.positions)], bool)
            yield postings.units[touches], postings.weights[touches]

    def _answering(self, field: str, clause: Clause) -> Iterator[tuple[int, WordPostings]]:
        """Yield the postings of the words that answer a clause of one word, by their closeness."""
        (wanted,) = clause.words
        if clause.exact or (wanted.isdecimal() and not clause.prefix and not clause.synonyms):
            yield SAME_WORD, self._postings(field, wanted)
            return
        candidates: dict[str, list[int]] = {}
        needles = self._needles(clause)
        for needle, section in needles:
            if any(other != needle and other in needle and own == section for other, own in needles):
                continue  # the shorter one finds its words too
            candidates |= self._words_with(field, needle, section)
        by_nearness: dict[int, dict[str, list[int]]] = defaultdict(dict)
        for word, within in candidates.items():
            if nearness := clause.closeness(wanted, word, self._index.language):
                by_nearness[nearness][word] = within
        for nearness, words in by_nearness.items():
            if words.keys() == {wanted}:  # which is wanted again for its positions
                yield nearness, self._postings(field, wanted)
            else:
                yield nearness, self._index.postings_of(field, words)

    def _needles(self, clause: Clause) -> set[tuple[str, str]]:
        """Return texts of which each word that answers has one, in itself or in its key."""
        if clause.prefix:
            return {(f"\n{clause.words[0]}", "vocabulary")}
        language, needles = self._index.language, set()
        for word in (*clause.words, *clause.joined):
            root, key = stem(word, language), word_key(word, language)
            root, key = (
                own if len(own) >= shortest_part(language) - 1 else f"\n{own}" for own in (root, key)
            )
            needles |= {(root, "vocabulary"), (key, "vocabulary"), (key, "keys")}
        keys = [word_key(words[0], language) for words in clause.synonyms if len(words) == 1]
        return needles | {(f"\n{key}", section) for key in keys for section in ("vocabulary", "keys")}

    def in_a_row(
        self, field: str, words: Sequence[str], among: Mask | None = None
    ) -> Iterator[tuple[int, int, frozenset[int]]]:
        """Yield each unit that has the words in a row, with the weight and the positions of the last."""
        lists = []
        for word in without_number_signs(words) if field == "reference" else words:
            lists.append(self._postings(field, word))
            if not lists[-1].positions:
                return
        units = reduce(partial(np.intersect1d, assume_unique=True), [postings.units for postings in lists])
        units = units if among is None else units[among[units]]
        places = [np.searchsorted(postings.units, units) for postings in lists]
        values = [map(p.positions.__getitem__, at.tolist()) for p, at in zip(lists, places, strict=True)]
        weights = lists[-1].weights[places[-1]].tolist()
        for unit, weight, ends in zip(units.tolist(), weights, map(cache(_ends), *values), strict=True):
            if ends:
                yield unit, weight, ends


def _ends(first: bytes, *following: bytes) -> frozenset[int]:
    ends = decoded_positions(first)
    for value in following:
        ends = decoded_positions(value).intersection([end + 1 for end in ends])
    return ends
