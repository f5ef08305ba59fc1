"""Which units answer a query, and how well. The theme's `search/matching.js` is its twin.

Scores are whole numbers, so that both engines come to the same order. A unit that does not match has 0.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial, reduce
from itertools import chain, pairwise

import numpy as np

from publisher.search_index.engine.facets import Mask, Tables
from publisher.search_index.engine.index import Numbers, SearchIndex, WordPostings
from publisher.search_index.query import Clause, parse
from publisher.search_index.ranking import CODE_PLACES, DECADE, FIELDS, RANKING
from publisher.search_index.stems import SAME_WORD, closeness, shortest_part, stem
from publisher.search_index.storage.postings import decoded_positions


class QueryMatcher:
    """Lasts for one request, and reads nothing twice."""

    def __init__(self, index: SearchIndex, tables: Tables) -> None:
        self._index, self._tables = index, tables
        self._postings = cache(index.postings)
        self._clauses: dict[Clause, Numbers] = {}

    def scores(self, query: str) -> Numbers:
        return reduce(np.maximum, map(self._all_of, parse(query)), self._nothing())

    def _nothing(self) -> Numbers:
        return np.zeros(self._index.size, np.int32)

    def _all_of(self, clauses: list[Clause]) -> Numbers:
        total, holds = self._nothing() + 1, np.ones(self._index.size, bool)
        for clause in clauses:
            if clause.words:
                scores = self.clause(clause)
                total += scores
                holds &= (scores > 0) != clause.excluded
            elif clause.years:
                holds &= self._tables.touching(*clause.years) != clause.excluded
            if not holds.any():
                return self._nothing()
        total[~holds] = 0
        wanted = [clause.words for clause in clauses if clause.words and not clause.excluded]
        for before, after in pairwise(wanted):
            neighbours = [unit for unit, _, _ in self._phrase("title", (before[-1], after[0]), holds)]
            total[neighbours] += RANKING.neighbours
        if wanted:
            self._favour_code(total, tuple(chain.from_iterable(wanted)))
        return total

    def _favour_code(self, total: Numbers, code: tuple[str, ...]) -> None:
        """First come the units whose own code is the query or ends in it, then those with such another."""
        for unit, weight, ends in self._phrase("reference", code, total > 0):
            if whole := [end for end in ends if end % CODE_PLACES == CODE_PLACES - 1]:
                total[unit] += RANKING.code * (weight + (RANKING.own_code if min(whole) < CODE_PLACES else 0))

    def clause(self, clause: Clause) -> Numbers:
        if clause not in self._clauses:
            self._clauses[clause] = self._scored(clause)
        return self._clauses[clause]

    def _scored(self, clause: Clause) -> Numbers:
        scores, context = self._nothing(), self._nothing()

        def add(field: str, nearness: int, units: Numbers, weights: Numbers) -> None:
            points = RANKING.own + nearness * RANKING.boosts[field] * weights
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
        """A title speaks for the units beneath it, and the more so the fewer they are."""
        descendants = self._index.column("descendants")[units]
        for unit, count in zip(
            units[descendants > 0].tolist(), descendants[descendants > 0].tolist(), strict=True
        ):
            beneath = context[unit + 1 : unit + 1 + count]
            points = next(points for most, points in RANKING.context if count <= most)
            np.maximum(beneath, nearness * points, out=beneath)

    def _by_words(self, clause: Clause) -> Iterator[tuple[str, int, Numbers, Numbers]]:
        """Field, closeness, units and weights, for each word or phrase that answers the clause."""
        for field in [clause.field] if clause.field else FIELDS:
            if len(clause.words) > 1:
                found = np.array([hit[:2] for hit in self._phrase(field, clause.words)], np.int32).reshape(
                    -1, 2
                )
                yield field, SAME_WORD, found[:, 0], found[:, 1]
            else:
                for nearness, postings in self._kin(field, clause):
                    yield field, nearness, postings.units, postings.weights

    def _by_years(self, first: int, last: int) -> Iterator[tuple[Numbers, Numbers]]:
        for decade in range(first // 10, last // 10 + 1):
            postings = self._postings(DECADE, str(decade))
            wanted = range(first - decade * 10, last - decade * 10 + 1)
            fitting = {
                own for own in set(postings.positions) if not decoded_positions(own).isdisjoint(wanted)
            }
            touches = np.array([*map(fitting.__contains__, postings.positions)], bool)
            yield postings.units[touches], postings.weights[touches]

    def _kin(self, field: str, clause: Clause) -> Iterator[tuple[int, WordPostings]]:
        (wanted,), language = clause.words, self._index.language
        if clause.exact or (wanted.isdecimal() and not clause.prefix):
            yield SAME_WORD, self._postings(field, wanted)
            return
        root = stem(wanted, language)
        anywhere = len(root) >= shortest_part(language) - 1
        needle = f"\n{wanted}" if clause.prefix else root if anywhere else f"\n{root}"
        kin: dict[int, dict[str, list[int]]] = defaultdict(dict)
        for word, within in self._index.words_with(field, needle).items():
            if nearness := SAME_WORD if clause.prefix else closeness(wanted, word, language):
                kin[nearness][word] = within
        for nearness, words in kin.items():
            is_itself = words.keys() == {wanted}  # which is wanted again for its positions
            yield (
                nearness,
                self._postings(field, wanted) if is_itself else self._index.postings_of(field, words),
            )

    def _phrase(
        self, field: str, words: tuple[str, ...], among: Mask | None = None
    ) -> Iterator[tuple[int, int, frozenset[int]]]:
        """Each unit that has the words in a row, with the weight and the positions of the last."""
        lists = []
        for word in words:
            lists.append(self._postings(field, word))
            if not lists[-1].positions:
                return
        units = reduce(partial(np.intersect1d, assume_unique=True), [postings.units for postings in lists])
        units = units if among is None else units[among[units]]
        places = [np.searchsorted(postings.units, units) for postings in lists]
        values = [map(p.positions.__getitem__, at.tolist()) for p, at in zip(lists, places, strict=True)]
        all_ends = map(cache(_ends), *values)
        for unit, weight, ends in zip(
            units.tolist(), lists[-1].weights[places[-1]].tolist(), all_ends, strict=True
        ):
            if ends:
                yield unit, weight, ends


def _ends(first: bytes, *following: bytes) -> frozenset[int]:
    ends = decoded_positions(first)
    for value in following:
        ends = decoded_positions(value).intersection([end + 1 for end in ends])
    return ends
