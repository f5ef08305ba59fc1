"""Finds the units that lack the fewest words, where none has all. `search/help.js` is its twin."""

from functools import reduce

import numpy as np

from publisher.search_index.engine.facets import Tables
from publisher.search_index.engine.index import Mask, Numbers
from publisher.search_index.engine.matching import QueryMatcher, wanted
from publisher.search_index.query import Clause
from publisher.search_index.results import SearchRequest
from publisher.search_index.stems import MOST_HITS_FOR_HALVES, halves


def near_matches(
    matcher: QueryMatcher, tables: Tables, request: SearchRequest, hits: Mask
) -> list[tuple[int, tuple[str, ...]]]:
    """Return the best beside the hits, each with the pieces of the query that it lacks.

    Filters and exclusions still hold. An introduction has so many words that the first unit of a finding aid
    does not count in deciding how few is fewest.
    """
    alternatives = matcher.parse(request.query)
    if len(alternatives) != 1 or not wanted(alternatives[0]):
        return []
    (clauses,) = alternatives
    pieces: dict[str, list[Clause]] = {}
    for clause in wanted(clauses):
        pieces.setdefault(clause.typed, []).append(clause)

    allowed = matcher.allowed(clauses, matcher.clause)
    total, present = np.zeros((2, len(allowed)), np.int32)
    for own in pieces.values():
        scores = [_with_halves(matcher, clause) for clause in own]
        present += reduce(np.minimum, scores) > 0
        total += sum(scores)
    candidates = tables.filtered(allowed & ~hits & (present > 0), request)
    if not candidates.any():
        return []
    others = candidates & ~tables.first_units
    nearest = candidates & (present >= present[others if others.any() else candidates].max())
    order = (present.astype(np.int64) << 31) + matcher.with_bonuses(np.where(nearest, total, 0), clauses)

    def lacks(unit: int) -> tuple[str, ...]:
        return tuple(typed for typed, own in pieces.items() if not all(matcher.clause(c)[unit] for c in own))

    return [(unit, lacks(unit)) for unit in tables.first_in_order(nearest, order, "relevance", request.limit)]


def _with_halves(matcher: QueryMatcher, clause: Clause) -> Numbers:
    """Count "Protokoll der Sitzung" as nearly having "Sitzungsprotokoll"."""
    scores = matcher.clause(clause)
    is_rare = clause.is_plain and np.count_nonzero(scores) < MOST_HITS_FOR_HALVES
    for head, tail in halves(clause.words[0]) if is_rare else ():
        if (last := matcher.clause(Clause((tail,), clause.field))).any():
            scores = np.maximum(scores, np.minimum(matcher.clause(Clause((head,), clause.field)), last))
    return scores
