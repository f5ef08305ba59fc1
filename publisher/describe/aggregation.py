"""Derives dates, extents and forms for the units that state none. A stated value is never overwritten."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from publisher.describe.spans import Span
from publisher.describe.totals import total
from publisher.model.description import Carrier, Description, Labelled


def aggregate(descriptions: list[Description], parents: list[int]) -> list[tuple[str, ...]]:
    """Fill in the descriptions, and return for each one the fields that were filled."""
    beneath: dict[int, list[Description]] = {}
    # A unit may lie outside the dates of its series, so a span gathers from every depth.
    spans: dict[int, Span] = {}
    filled: list[tuple[str, ...]] = [()] * len(descriptions)
    for position in reversed(range(len(descriptions))):
        own, parent = descriptions[position], parents[position]
        if parent not in spans:
            spans[parent], beneath[parent] = Span(), []
        spans[parent].add_dates(own.dates)
        if children := beneath.pop(position, None):
            span = spans.pop(position)
            spans[parent].add(span)
            values = {"dates": () if own.dates else span.dates()} | {
                name: gather(children[::-1]) for name, gather in _FIELDS.items() if not getattr(own, name)
            }
            values = {name: value for name, value in values.items() if value}
            descriptions[position], filled[position] = replace(own, **values), tuple(values)
        beneath[parent].append(descriptions[position])
    return filled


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
