"""Derives dates, extents and forms for the units that state none. A stated value is never overwritten."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from publisher.describe.spans import Span
from publisher.describe.totals import is_countable, total
from publisher.model.description import Carrier, Description, Extent, Labelled

_MOST_MEASURES = 2


def aggregate(descriptions: list[Description], parents: list[int]) -> list[tuple[str, ...]]:
    """Fill in the descriptions, and return for each one the fields that were filled."""
    beneath: dict[int, list[Description]] = {}
    # A unit may lie outside the dates of its series, so a span gathers from every depth.
    spans: dict[int, Span] = {}
    filled: list[tuple[str, ...]] = [()] * len(descriptions)
    # How many of the lowest units lie beneath each unit, and how many of those its sum of extents covers.
    lowest: Counter[int] = Counter()
    measured: Counter[int] = Counter()
    for position in reversed(range(len(descriptions))):
        own, parent = descriptions[position], parents[position]
        if parent not in spans:
            spans[parent], beneath[parent] = Span(), []
        spans[parent].add_dates(own.dates)
        if children := beneath.pop(position, None):
            span = spans.pop(position)
            spans[parent].add(span)
            values: dict[str, Any] = {"dates": () if own.dates else span.dates()} | {
                name: gather(children[::-1]) for name, gather in _FIELDS.items() if not getattr(own, name)
            }
            values = {name: value for name, value in values.items() if value}
            if "extents" in values and not _tells_enough(
                values["extents"], measured[position], lowest[position]
            ):
                del values["extents"]
            descriptions[position], filled[position] = replace(own, **values), tuple(values)
        beneath[parent].append(descriptions[position])
        count = lowest[position] or 1
        lowest[parent] += count
        measured[parent] += (
            count if is_countable(own.extents) else measured[position] if "extents" in filled[position] else 0
        )
    return filled


def _tells_enough(extents: tuple[Extent, ...], measured: int, lowest: int) -> bool:
    """Return whether a sum is worth showing: one that leaves units out must cover half, in few measures."""
    is_lower_bound = any(extent.at_least for extent in extents)
    return not is_lower_bound or (measured >= lowest / 2 and len(extents) <= _MOST_MEASURES)


def _forms(children: list[Description]) -> tuple[Labelled, ...]:
    return tuple(dict.fromkeys(form for child in children for form in child.forms))


def _carrier(children: list[Description]) -> Carrier:
    """Return the carrier of all children, or "" if one of them does not state it."""
    carriers: set[Carrier] = {child.carrier for child in children}
    if "hybrid" in carriers or {"digital", "analogue"} <= carriers:
        return "hybrid"
    return carriers.pop() if len(carriers) == 1 else ""


_FIELDS: dict[str, Callable[[list[Description]], Any]] = {
    "extents": lambda children: total([child.extents for child in children]),
    "forms": _forms,
    "carrier": _carrier,
}
