"""Selects units by separate conditions, as a portal's search request states them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Literal

import numpy as np

from publisher.search_index.documents import Block
from publisher.search_index.engine.index import Numbers
from publisher.search_index.engine.matching import QueryMatcher
from publisher.search_index.engine.search import Engine, HitWriter
from publisher.search_index.parts import sort_key
from publisher.search_index.query import OPERATORS
from publisher.search_index.results import Hit
from publisher.search_index.words import words

_SYNTAX = re.compile(r'[":„“”«»]|(?<!\S)-+')


@dataclass(frozen=True, slots=True)
class Condition:
    """`text` is plain words, of which one that ends in * is a beginning. "start" needs a field."""

    text: str
    field: Literal["", "title", "reference"] = ""
    match: Literal["all", "any", "phrase", "start"] = "all"

    def queries(self) -> list[str]:
        """Return it in our query language, as queries of which one must hold."""
        name = f"{self.field}:" if self.field else ""
        pieces = [own.lower() if own in OPERATORS else own for own in _SYNTAX.sub(" ", self.text).split()]
        if self.match == "phrase" or (self.match == "start" and not self.text.endswith("*")):
            return [f'{name}"{" ".join(pieces)}"']
        terms = [name + piece for piece in pieces if words(piece)]
        return terms if self.match == "any" else [" ".join(terms)]


@dataclass(frozen=True, slots=True, kw_only=True)
class SelectedUnit:
    hit: Hit
    score: float  # 1 for the best
    years: tuple[int, int]  # zeros if it is undated
    has_objects: bool
    creators: list[str]
    extent: str


def select(
    engine: Engine,
    conditions: Sequence[Condition],
    *,
    levels: Collection[str] = (),
    years: Sequence[tuple[int, int]] = (),
    offset: int = 0,
    limit: int = 20,
) -> tuple[int, list[SelectedUnit]]:
    """Return how many units meet all conditions, have one of the levels and touch each span, and the best."""
    index, tables = engine.index, engine.tables
    with index.reading():
        asked = " OR ".join(query for condition in conditions for query in condition.queries())
        matcher = QueryMatcher(index, tables)
        writer = HitWriter(index, matcher, asked)
        total, hits = np.ones(index.size, np.int64), np.ones(index.size, bool)
        for condition in conditions:
            scores = _scores(engine, matcher, condition)
            total += scores
            hits &= scores > 0
        if levels:
            hits &= tables.of_levels(set(levels))
        for first, last in years:
            hits &= tables.touching(first, last)
        best = tables.first_in_order(hits, total, "relevance", offset + limit)
        selected = []
        for unit in best[offset:]:
            block, row = index.block_of(unit, Block)
            selected.append(
                SelectedUnit(
                    hit=writer.hit(unit),
                    score=float(total[unit] / total[best[0]]),
                    years=(int(index.column("first")[unit]), int(index.column("last")[unit])),
                    has_objects=bool(index.column("digital")[unit]),
                    creators=block.creators[row],
                    extent=block.extents[row],
                )
            )
        return int(np.count_nonzero(hits)), selected


def _scores(engine: Engine, matcher: QueryMatcher, condition: Condition) -> Numbers:
    nothing = np.zeros(engine.index.size, np.int32)
    scores = reduce(np.maximum, map(matcher.scores, condition.queries()), nothing)
    if condition.match == "start" and condition.field:
        start = sort_key(condition.field, condition.text)
        for key, unit in engine.tables.sort_keys(scores > 0, condition.field):
            if not key.startswith(start):
                scores[unit] = 0
    return scores
