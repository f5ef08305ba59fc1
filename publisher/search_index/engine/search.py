"""Answers a search request from the Whoosh index. The theme's `search/results.js` takes the same steps."""

import numpy as np

from publisher.search_index.engine.facets import Tables
from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.matching import QueryMatcher
from publisher.search_index.engine.suggestions import corrected
from publisher.search_index.excerpts import Highlighter
from publisher.search_index.query import parse, shorter_queries
from publisher.search_index.results import Alternatives, Counts, Hit, SearchRequest, SearchResult


class Engine:
    def __init__(self, index: SearchIndex) -> None:
        self.index = index
        self.tables = Tables(index)

    def search(self, request: SearchRequest) -> SearchResult:
        with self.index.reading():
            return RunningSearch(self, request).result()

    def search_with_help(self, request: SearchRequest) -> tuple[SearchResult, Counts, Alternatives]:
        """Return all that the search page shows."""
        with self.index.reading():
            found = RunningSearch(self, request)
            return found.result(), found.counts(), found.alternatives()


class RunningSearch:
    def __init__(self, engine: Engine, request: SearchRequest) -> None:
        index, tables = engine.index, engine.tables
        self._highlighter = Highlighter(parse(request.query), index.language)
        self._index, self._tables, self._request = index, tables, request
        self.matcher = QueryMatcher(index, tables)
        only_filters = request.has_filter and not request.query.strip()
        self._scores = np.ones(index.size, np.int32) if only_filters else self.matcher.scores(request.query)
        self._hits = tables.filtered(self._scores > 0, request)
        self._total = int(np.count_nonzero(self._hits))

    def result(self) -> SearchResult:
        request = self._request
        best = self._tables.first_in_order(
            self._hits, self._scores, request.sort, request.offset + request.limit
        )
        hits = tuple(self.hit(unit) for unit in best[request.offset :])
        suggestion = "" if self._scores.any() else corrected(self._index, self.matcher, request.query)
        return SearchResult(self._total, hits, suggestion)

    def hit(self, unit: int) -> Hit:
        block, row = self._index.block_of(unit)
        record, trail = block.records[row], block.trail(row)
        field, excerpt = self._highlighter.excerpt(record, trail)
        return Hit(
            title=record.title,
            reference=record.reference,
            url=record.url,
            dates=record.dates,
            level=record.level,
            restriction=record.state,
            trail=tuple(trail),
            excerpt=excerpt,
            excerpt_field=field,
            preview=record.preview,
            order_code=record.order_code,
        )

    def counts(self) -> Counts:
        return self._tables.counts(self._hits, self._request) if self._total else Counts()

    def alternatives(self) -> Alternatives:
        if self._total or not self._request.query.strip():
            return Alternatives()
        shorter = [(query, self._total_for(query)) for query in shorter_queries(self._request.query)]
        return Alternatives(int(np.count_nonzero(self._scores)), [pair for pair in shorter if pair[1]])

    def _total_for(self, query: str) -> int:
        return int(np.count_nonzero(self._tables.filtered(self.matcher.scores(query) > 0, self._request)))
