"""Which units answer a query, and how well. The theme's `search/matching.js` is its twin.

Scores are whole numbers, so that both engines come to the same order. A unit that does not match has 0.
"""

import math
from collections.abc import Iterator
from functools import cache, partial, reduce

import numpy as np

from publisher.fulltext.index import Index, Numbers, Postings
from publisher.fulltext.narrowing import Tables
from publisher.fulltext.parts import CODE_PLACES, DECADE, FIELDS
from publisher.fulltext.query import Clause, parse
from publisher.fulltext.ranking import RANKING
from publisher.fulltext.stems import SAME_WORD, closeness, shortest_part, stem
from publisher.fulltext.storage.postings import decoded_positions


class Matcher:
    """Lasts for one request, and reads nothing twice."""

    def __init__(self, index: Index, tables: Tables) -> None:
        self._index, self._tables = index, tables
        self._postings = cache(index.postings)
        self.clause = cache(self._clause)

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
        if code := tuple(word for clause in clauses if not clause.excluded for word in clause.words):
            self._favour_code(total, code)
        total[~holds] = 0
        return total

    def _favour_code(self, total: Numbers, code: tuple[str, ...]) -> None:
        """First come the units whose own code is the query or ends in it, then those with such another."""
        for unit, weight, ends in self._phrase("reference", code):
            if whole := [end for end in ends if end % CODE_PLACES == CODE_PLACES - 1]:
                total[unit] += RANKING.code * (weight + (RANKING.own_code if min(whole) < CODE_PLACES else 0))

    def _clause(self, clause: Clause) -> Numbers:
        scores, context = self._nothing(), self._nothing()
        for field, nearness, units, weights in self._found(clause):
            points = RANKING.own + nearness * RANKING.boosts[field] * weights
            scores[units] = np.maximum(scores[units], points)
            if field == "title" and not clause.field:
                self._hand_down(context, units, nearness)
        np.maximum(scores, context, out=scores)
        return scores * round(
            RANKING.rarity * math.log(2 + self._index.size / (1 + np.count_nonzero(scores)))
        )

    def _hand_down(self, context: Numbers, units: Numbers, nearness: int) -> None:
        """A title speaks for the units beneath it, and the more so the fewer they are."""
        descendants = self._index.column("descendants")[units]
        for unit, count in zip(
            units[descendants > 0].tolist(), descendants[descendants > 0].tolist(), strict=True
        ):
            beneath = context[unit + 1 : unit + 1 + count]
            points = next(points for most, points in RANKING.context if count <= most)
            np.maximum(beneath, nearness * points, out=beneath)

    def _found(self, clause: Clause) -> Iterator[tuple[str, int, Numbers, Numbers]]:
        """Field, closeness, units and weights, for each way in which the clause is met."""
        for field in [clause.field] if clause.field else FIELDS:
            if len(clause.words) > 1:
                found = np.array([hit[:2] for hit in self._phrase(field, clause.words)], np.int32).reshape(
                    -1, 2
                )
                yield field, SAME_WORD, found[:, 0], found[:, 1]
            else:
                for nearness, postings in self._kin(field, clause):
                    yield field, nearness, postings.units, postings.weights
        if clause.years:
            first, last = clause.years
            for decade in range(first // 10, last // 10 + 1):
                postings = self._postings(DECADE, str(decade))
                wanted = range(first - decade * 10, last - decade * 10 + 1)
                is_hit = {
                    value: any(y in wanted for y in decoded_positions(value))
                    for value in {*postings.positions}
                }
                touches = np.array([*map(is_hit.__getitem__, postings.positions)], bool)
                yield DECADE, SAME_WORD, postings.units[touches], postings.weights[touches]

    def _kin(self, field: str, clause: Clause) -> Iterator[tuple[int, Postings]]:
        (wanted,), language = clause.words, self._index.language
        if clause.exact or (wanted.isdecimal() and not clause.prefix):
            yield SAME_WORD, self._postings(field, wanted)
            return
        root = stem(wanted, language)
        anywhere = len(root) >= shortest_part(language) - 1
        needle = f"\n{wanted}" if clause.prefix else root if anywhere else f"\n{root}"
        for word, within in self._index.words_with(field, needle).items():
            if nearness := SAME_WORD if clause.prefix else closeness(wanted, word, language):
                yield nearness, self._index.postings(field, word, within)

    def _phrase(self, field: str, words: tuple[str, ...]) -> Iterator[tuple[int, int, frozenset[int]]]:
        """Each unit that has the words in a row, with the weight and the positions of the last."""
        lists = []
        for word in words:
            lists.append(self._postings(field, word))
            if not lists[-1].positions:
                return
        units = reduce(partial(np.intersect1d, assume_unique=True), [postings.units for postings in lists])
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
