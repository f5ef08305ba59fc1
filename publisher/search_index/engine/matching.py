"""Scores units for a whole query. The theme's `search/matching.js` and `transcripts.js` are its twins."""

from collections.abc import Callable
from functools import cache, partial, reduce
from itertools import chain, pairwise

import numpy as np

from publisher.search_index.engine.clauses import ClauseMatcher
from publisher.search_index.engine.facets import Tables
from publisher.search_index.engine.index import Mask, Numbers, SearchIndex
from publisher.search_index.query import Clause, parse
from publisher.search_index.ranking import CODE_PLACES, RANKING

Scorer = Callable[[Clause], Numbers]


class QueryMatcher:
    """Lasts for one request."""

    def __init__(self, index: SearchIndex, tables: Tables) -> None:
        self._index, self._tables = index, tables
        self._units, self._pages = ClauseMatcher(index), ClauseMatcher(index.pages)
        self.parse = cache(partial(parse, synonyms=index.synonyms))
        self._described = cache(partial(self._any_of, scorer=self._units.scores))
        self.clause = cache(self._anywhere) if index.pages.size else self._units.scores

    def scores(self, query: str) -> Numbers:
        """Return each unit's score. Those that need the text of their scans come after all others."""
        described = self._described(query)
        if not self._index.pages.size:
            return described.copy()
        return np.where(described > 0, described + RANKING.described, self._any_of(query, self.clause))

    def best_page(self, query: str, unit: int) -> int | None:
        """Return the unit's page that best makes up for what its description lacks, if it needs one."""
        pages = np.flatnonzero(self._index.page_units == unit)
        if not len(pages) or self._described(query)[unit]:
            return None
        total = np.zeros(len(pages), np.int64)
        for clause in chain.from_iterable(map(wanted, self.parse(query))):
            if not self._units.scores(clause)[unit]:
                total += self._pages.scores(clause)[pages]
        return int(pages[total.argmax()]) if total.any() else None

    def _anywhere(self, clause: Clause) -> Numbers:
        in_scans, own = self._nothing(), self._units.scores(clause)
        np.maximum.at(in_scans, self._index.page_units, self._pages.scores(clause) // 4)
        return np.where(own > 0, own, in_scans)

    def _nothing(self) -> Numbers:
        return np.zeros(self._index.size, np.int32)

    def _any_of(self, query: str, scorer: Scorer) -> Numbers:
        return reduce(np.maximum, (self._all_of(own, scorer) for own in self.parse(query)), self._nothing())

    def _all_of(self, clauses: list[Clause], scorer: Scorer) -> Numbers:
        total, holds = self._nothing() + 1, np.ones(self._index.size, bool)
        for clause in wanted(clauses):
            total += scorer(clause)
            holds &= scorer(clause) > 0
            if not holds.any():
                return self._nothing()
        total[~(holds & self.allowed(clauses, scorer))] = 0
        return self.with_bonuses(total, clauses)

    def allowed(self, clauses: list[Clause], scorer: Scorer) -> Mask:
        """Return which units lack the excluded words, and meet the clauses that are years alone."""
        holds = np.ones(self._index.size, bool)
        for clause in clauses:
            if clause.words and clause.excluded:
                holds &= scorer(clause) == 0
            elif not clause.words and clause.years:
                holds &= self._tables.touching(*clause.years) != clause.excluded
        return holds

    def with_bonuses(self, total: Numbers, clauses: list[Clause]) -> Numbers:
        """Add the points for words that stand side by side in a title, and for a whole reference code."""
        words, hits = [clause.words for clause in wanted(clauses)], total > 0
        for before, after in pairwise(words):
            neighbours = [unit for unit, _, _ in self._units.in_a_row("title", (before[-1], after[0]), hits)]
            total[neighbours] += RANKING.neighbours
        # First come the units whose own code is the query or ends in it, then those with such another.
        for unit, weight, ends in (
            self._units.in_a_row("reference", tuple(chain(*words)), hits) if words else ()
        ):
            if whole := [end for end in ends if end % CODE_PLACES == CODE_PLACES - 1]:
                total[unit] += RANKING.code * (weight + (RANKING.own_code if min(whole) < CODE_PLACES else 0))
        return total


def wanted(clauses: list[Clause]) -> list[Clause]:
    return [clause for clause in clauses if clause.words and not clause.excluded]
