"""Answers a search request from the Whoosh index: matching, filtering, counting, sorting, suggesting."""

import difflib
import heapq
import re
from collections import Counter
from collections.abc import Callable
from typing import Any

from publisher.fulltext.excerpts import Highlighter
from publisher.fulltext.index import Index, Scores
from publisher.fulltext.query import Clause, parse
from publisher.fulltext.results import Counts, Hit, Request, SearchResult
from publisher.fulltext.words import words
from publisher.model.description import count_by_period

_CODE_BONUS = 1000.0
_MOST_FINDING_AIDS = 12
_WORD = re.compile(r"[^\W\d_]+(?![:\w])")


def search(index: Index, request: Request) -> tuple[SearchResult, Counts]:
    alternatives = parse(request.query)
    scores = _scores(index, request, alternatives)
    found = _filtered(index, request, list(scores))
    best = heapq.nsmallest(request.offset + request.limit, found, key=_order(index, request.sort, scores))
    highlighter = Highlighter(alternatives, index.language)
    hits = tuple(
        Hit(
            r.title,
            r.reference,
            r.url,
            r.dates,
            r.level,
            r.state,
            tuple(r.trail),
            highlighter.excerpt(r.text),
        )
        for r in map(index.record, best[request.offset :])
    )
    suggestion = "" if scores else _suggestion(index, request.query)
    return SearchResult(len(found), hits, suggestion), _counts(index, request, found)


def _scores(index: Index, request: Request, alternatives: list[list[Clause]]) -> Scores:
    if not request.query.strip() and request.has_filter:
        return dict.fromkeys(range(len(index.aid)), 0.0)
    scores: Scores = {}
    for clauses in alternatives:
        found = _all_of(index, clauses)
        if key := ".".join(word for clause in clauses if not clause.excluded for word in clause.words):
            for number, weight in index.with_code(key).items():
                if number in found:
                    found[number] += _CODE_BONUS * weight
        scores = (
            {**found, **{n: max(score, found.get(n, 0.0)) for n, score in scores.items()}}
            if scores
            else found
        )
    return scores


def _all_of(index: Index, clauses: list[Clause]) -> Scores:
    found: Scores | None = None
    for clause in sorted(clauses, key=lambda clause: clause.excluded):
        if found is None and clause.excluded:
            found = dict.fromkeys(range(len(index.aid)), 0.0)
        matching = index.matching(clause)
        if found is None:
            found = matching
        elif clause.excluded:
            found = {number: score for number, score in found.items() if number not in matching}
        else:
            found = {number: found[number] + matching[number] for number in found.keys() & matching.keys()}
        if not found:
            break
    return found or {}


def _filtered(index: Index, request: Request, found: list[int]) -> list[int]:
    if request.finding_aid:
        wanted = index.folders.index(request.finding_aid) if request.finding_aid in index.titles else -1
        found = [number for number in found if index.aid[number] == wanted]
    if request.level:
        found = [number for number in found if index.level[number] == request.level]
    if request.first or request.last:
        first, last = request.first or 1, request.last or 9999
        found = [n for n in found if index.years[n][0] <= last and index.years[n][1] >= first]
    return [number for number in found if index.digital[number]] if request.digital else found


def _order(index: Index, sort: str, scores: Scores) -> Callable[[int], Any]:
    order, years = index.order, index.years
    if sort == "oldest":
        return lambda number: (years[number][0] or 9999, order[number])
    if sort == "newest":
        return lambda number: (-years[number][1], order[number])
    if sort in ("reference", "title"):
        keys = index.sort_keys.title if sort == "title" else index.sort_keys.reference
        return lambda number: (not keys[number], keys[number], order[number])
    return lambda number: (-scores[number], order[number])


def _counts(index: Index, request: Request, found: list[int]) -> Counts:
    aids = sorted(Counter(map(index.aid.__getitem__, found)).items(), key=lambda pair: (-pair[1], pair[0]))
    return Counts(
        [
            (index.folders[aid], index.titles[index.folders[aid]], count)
            for aid, count in aids[:_MOST_FINDING_AIDS]
        ],
        dict(Counter(map(index.level.__getitem__, found))),
        _periods(Counter(map(index.years.__getitem__, found)), request.first or 1, request.last or 9999),
        sum(map(index.digital.__getitem__, found)),
    )


def _periods(spans: Counter[tuple[int, int]], first: int, last: int) -> list[tuple[int, int, int]]:
    """Decades, half centuries or centuries, as the hits need. A unit counts in each one that it touches."""
    clipped = [(max(start, first), min(end, last), count) for (start, end), count in spans.items() if start]
    width = max((end for _, end, _ in clipped), default=0) - min(
        (start for start, _, _ in clipped), default=0
    )
    step = 10 if width <= 100 else 50 if width <= 500 else 100
    counts = count_by_period(clipped, step)
    return [
        (max(p * step, first), min(p * step + step - 1, last), count) for p, count in sorted(counts.items())
    ]


def _suggestion(index: Index, query: str) -> str:
    """The query with similar words for those that find nothing, if that query finds something."""
    corrected = _WORD.sub(lambda typed: _correction(index, typed[0]), query[:100])
    return (
        corrected if corrected != query[:100] and _scores(index, Request(corrected), parse(corrected)) else ""
    )


def _correction(index: Index, typed: str) -> str:
    word = "".join(words(typed))
    if len(word) < 4 or typed in ("ODER", "NICHT") or index.matching(Clause((word,))):
        return typed
    candidates = [known for known in index.vocabulary.get(word[0], ()) if abs(len(known) - len(word)) <= 2]
    for similar in difflib.get_close_matches(word, candidates, n=1, cutoff=0.75):
        # The index has no capitals or accents, so take the spelling from a unit.
        record = index.record(
            min(index.matching(Clause((similar,), exact=True)), key=index.order.__getitem__)
        )
        spellings = _WORD.findall(f"{record.title} {record.text}".replace(":", " "))
        return next((spelling for spelling in spellings if words(spelling) == [similar]), similar)
    return typed
