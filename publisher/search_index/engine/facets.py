"""Filters, counts and sorts hits. The theme's `search/narrowing.js` is its twin."""

import heapq
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from publisher.model.description import TERM_KINDS
from publisher.search_index.engine.index import Mask, Numbers, SearchIndex, joined
from publisher.search_index.results import MOST_FINDING_AIDS, MOST_TERMS, Counts, SearchRequest


class _Names:
    """Tells which units have which name, across segments that each number their own names."""

    def __init__(self, index: SearchIndex, section: str, column: str) -> None:
        self.names: list[Any] = []
        units, numbers = [], []
        for offset, segment in zip(index.offsets, index.segments, strict=True):
            own = segment.section(column)
            rows, own = (own[::2], own[1::2]) if column == "mentions" else (np.arange(len(own)), own)
            units.append((rows + offset).astype(np.int32))
            numbers.append(own + len(self.names))
            self.names += segment.section(section, list[str | tuple[str, str]])
        self._units, self._numbers, self._size = joined(units), joined(numbers), index.size

    def first_numbers(self) -> NDArray[np.int32]:
        """Return for each mention a number that its name has in all segments."""
        firsts: dict[Any, int] = {}
        numbers = [firsts.setdefault(name, number) for number, name in enumerate(self.names)]
        return np.array(numbers, np.int32)[self._numbers]

    def having(self, names: set[Any]) -> Mask:
        is_wanted = np.array([*map(names.__contains__, self.names)], bool)
        found = np.zeros(self._size, bool)
        found[self._units[is_wanted[self._numbers]]] = True
        return found

    def counts(self, hits: Mask) -> Counter[Any]:
        counts = np.bincount(self._numbers[hits[self._units]])
        found = Counter[Any]()
        for number, count in zip(np.flatnonzero(counts).tolist(), counts[counts > 0].tolist(), strict=True):
            found[self.names[number]] += count
        return found


class Tables:
    """Joins the tables of all segments. Each column is read when it is first needed."""

    def __init__(self, index: SearchIndex) -> None:
        self._index = index

    @cached_property
    def _aids(self) -> _Names:
        return _Names(self._index, "aids", "aid")

    @cached_property
    def _levels(self) -> _Names:
        return _Names(self._index, "levels", "level")

    @cached_property
    def _terms(self) -> _Names:
        return _Names(self._index, "terms", "mentions")

    @cached_property
    def _spans(self) -> tuple[Numbers, Numbers, Numbers]:
        """Return the unit, first and last year of each span. The spans of one unit follow one another."""
        index = self._index
        own = [segment.section("spans") for segment in index.segments]
        irregular = joined(spans[::3] + offset for offset, spans in zip(index.offsets, own, strict=True))
        is_regular = index.column("first") > 0
        is_regular[irregular] = False
        return (
            joined([np.flatnonzero(is_regular).astype(np.int32), irregular]),
            joined([index.column("first")[is_regular], *[spans[1::3] for spans in own]]),
            joined([index.column("last")[is_regular], *[spans[2::3] for spans in own]]),
        )

    @cached_property
    def first_units(self) -> Mask:
        """Return which units are the first of their finding aid."""
        return np.diff(self._aids.first_numbers(), prepend=-1).astype(bool)

    def touching(self, first: int, last: int) -> Mask:
        units, starts, ends = self._spans
        found = np.zeros(self._index.size, bool)
        found[units[(starts <= last) & (ends >= first)]] = True
        return found

    def of_levels(self, levels: set[str]) -> Mask:
        return self._levels.having(levels)

    def filtered(self, hits: Mask, request: SearchRequest) -> Mask:
        if request.finding_aid:
            hits = hits & self._aids.having(
                {aid for aid in self._aids.names if aid[0] == request.finding_aid}
            )
        if request.level:
            hits = hits & self.of_levels({request.level})
        if request.first or request.last:
            hits = hits & self.touching(request.first or 1, request.last or 9999)
        for term in request.terms:
            hits = hits & self._terms.having({term})
        return hits & (self._index.column("digital") > 0) if request.digital else hits

    def first_in_order(self, hits: Mask, scores: NDArray[Any], sort: str, count: int) -> list[int]:
        """Return the first hits. Units that the order does not tell apart keep that of the index."""
        if sort in ("reference", "title"):
            return [unit for _, unit in heapq.nsmallest(count, self.sort_keys(hits, sort))]
        units = np.flatnonzero(hits)
        if sort == "aid":
            return self._grouped(units, scores[units])[: max(0, count)]
        if sort == "oldest":
            keys = self._index.column("first")[units]
            keys[keys == 0] = 9999
        else:
            keys = -(self._index.column("last") if sort == "newest" else scores)[units]
        return list(units[np.argsort(keys, kind="stable")[: max(0, count)]].tolist())

    def _grouped(self, units: NDArray[Any], scores: NDArray[Any]) -> list[int]:
        """Order the finding aids by their best hit, and the hits in each by their score."""
        aids = self._aids.first_numbers()[units]
        best = np.zeros(len(self._aids.names), scores.dtype)
        np.maximum.at(best, aids, scores)
        return list(units[np.lexsort((-scores, aids, -best[aids]))].tolist())

    def sort_keys(self, hits: Mask, sort: str) -> Iterator[tuple[str, int]]:
        for offset, segment in zip(self._index.offsets, self._index.segments, strict=True):
            if rows := np.flatnonzero(hits[offset : offset + segment.size]).tolist():
                keys = segment.section(sort)
                yield from [(keys[row] or "\uffff", offset + row) for row in rows]

    def counts(self, hits: Mask, request: SearchRequest) -> Counts:
        aids = self._aids.counts(hits).most_common(MOST_FINDING_AIDS)
        terms: dict[str, dict[str, int]] = {kind: {} for kind in TERM_KINDS}
        for (kind, name), count in self._terms.counts(hits).items():
            terms[kind][name] = count
        return Counts(
            finding_aids=[(folder, title, count) for (folder, title), count in aids],
            levels=dict(self._levels.counts(hits)),
            periods=self._periods(hits, request.first or 1, request.last or 9999),
            digital=int(self._index.column("digital")[hits].sum()),
            terms={kind: _commonest(counts, MOST_TERMS) for kind, counts in terms.items()},
        )

    def _periods(self, hits: Mask, first: int, last: int) -> list[tuple[int, int, int]]:
        """Count the hits in each decade, half century or century that they touch."""
        dated = hits & (self._index.column("first") > 0)
        if not dated.any():
            return []
        earliest = max(first, int(self._index.column("first")[dated].min()))
        latest = min(last, int(self._index.column("last")[dated].max()))
        step = 10 if latest - earliest <= 100 else 50 if latest - earliest <= 500 else 100
        # An open end counts as far as the periods go that some hit names.
        lowest, highest = max(first, earliest // step * step), min(last, latest // step * step + step - 1)
        units, starts, ends = self._spans
        within = hits[units] & (starts <= highest) & (ends >= lowest) & (lowest <= highest)
        units = units[within]
        starts, ends = np.maximum(starts[within], lowest) // step, np.minimum(ends[within], highest) // step
        # Two spans in one period count once.
        starts[1:] += (units[1:] == units[:-1]) & (starts[1:] == ends[:-1])
        size = highest // step + 2
        counts = np.cumsum(np.bincount(starts, minlength=size) - np.bincount(ends + 1, minlength=size))
        return [
            (max(period * step, first), min(period * step + step - 1, last), count)
            for period, count in enumerate(counts.tolist())
            if count
        ]


def _commonest(counts: dict[Any, int], most: int) -> list[tuple[Any, int]]:
    least = min(heapq.nlargest(most, counts.values()), default=0)
    best = heapq.nsmallest(most, [(-count, name) for name, count in counts.items() if count >= least])
    return [(name, -count) for count, name in best]
