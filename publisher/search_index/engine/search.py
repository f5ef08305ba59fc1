"""Answers a search request from the Whoosh index. The theme's `search/results.js` takes the same steps."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from publisher.search_index.documents import Block
from publisher.search_index.engine.facets import Tables
from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.matching import QueryMatcher
from publisher.search_index.engine.near import near_matches
from publisher.search_index.engine.suggestions import corrected
from publisher.search_index.excerpts import Highlighter
from publisher.search_index.query import shorter_queries
from publisher.search_index.results import (
    MOST_INTRODUCTIONS,
    Alternatives,
    Counts,
    Hit,
    SearchRequest,
    SearchResult,
)
from publisher.search_index.transcripts import ScannedPage


class SearchAnswer(NamedTuple):
    """Holds all that the search page shows."""

    result: SearchResult
    counts: Counts
    alternatives: Alternatives
    highlighter: Highlighter


class Engine:
    def __init__(self, index: SearchIndex) -> None:
        self.index, self.tables = index, Tables(index)

    def search(self, request: SearchRequest) -> SearchResult:
        with self.index.reading():
            return _Search(self.index, self.tables, request).result()

    def search_with_help(self, request: SearchRequest) -> SearchAnswer:
        with self.index.reading():
            found = _Search(self.index, self.tables, request)
            return SearchAnswer(
                found.result(), found.counts(), found.alternatives(), found.writer.highlighter
            )


class HitWriter:
    """Shows units as the hits of one query."""

    def __init__(self, index: SearchIndex, matcher: QueryMatcher, query: str) -> None:
        self._index, self._matcher, self._query = index, matcher, query
        self.highlighter = Highlighter(matcher.parse(query), index.language)

    def hit(self, unit: int) -> Hit:
        block, row = self._index.block_of(unit, Block)
        record, trail, page = block.records[row], block.trail(row), self._page(unit)
        field, excerpt = self.highlighter.excerpt(record, trail, (page.label, page.text) if page else None)
        return Hit(
            title=record.title,
            reference=record.reference,
            url=f"{record.url}#page-{page.number}" if page else record.url,
            dates=record.dates,
            level=record.level,
            restriction=record.state,
            trail=tuple(trail),
            excerpt=excerpt,
            excerpt_field=field,
            preview=record.preview,
            order_code=record.order_code,
        )

    def _page(self, unit: int) -> ScannedPage | None:
        if (number := self._matcher.best_page(self._query, unit)) is None:
            return None
        pages, row = self._index.pages.block_of(number, list[ScannedPage])
        return pages[row]


class _Search:
    def __init__(self, index: SearchIndex, tables: Tables, request: SearchRequest) -> None:
        self._index, self._tables, self._request = index, tables, request
        self._matcher = QueryMatcher(index, tables)
        self.writer = HitWriter(index, self._matcher, request.query)
        only_filters = request.has_filter and not request.query.strip()
        self._scores = np.ones(index.size, np.int32) if only_filters else self._matcher.scores(request.query)
        self._hits = tables.filtered(self._scores > 0, request)
        self._total = int(np.count_nonzero(self._hits))

    def result(self) -> SearchResult:
        request = self._request
        end = request.offset + request.limit
        best = self._tables.first_in_order(self._hits, self._scores, request.sort, end)
        hits = tuple(map(self.writer.hit, best[request.offset :]))
        suggestion = "" if self._scores.any() else corrected(self._index, self._matcher, request.query)
        near = near_matches(self._matcher, self._tables, request, self._hits) if self._are_weak(hits) else []
        marked = tuple(replace(self.writer.hit(unit), lacks=lacks) for unit, lacks in near)
        return SearchResult(self._total, hits, suggestion, marked)

    def _are_weak(self, hits: tuple[Hit, ...]) -> bool:
        """Return whether there is no hit, but for a few finding aids whose introductions have the words."""
        lacks_a_word = self.writer.highlighter.missing_from
        return len(hits) == self._total <= MOST_INTRODUCTIONS and all(
            not hit.trail and lacks_a_word(hit.title, hit.reference) for hit in hits
        )

    def counts(self) -> Counts:
        return self._tables.counts(self._hits, self._request) if self._total else Counts()

    def alternatives(self) -> Alternatives:
        if self._total or not self._request.query.strip():
            return Alternatives()
        shorter = [(query, self._total_for(query)) for query in shorter_queries(self._request.query)]
        return Alternatives(int(np.count_nonzero(self._scores)), [pair for pair in shorter if pair[1]])

    def _total_for(self, query: str) -> int:
        return int(np.count_nonzero(self._tables.filtered(self._matcher.scores(query) > 0, self._request)))
