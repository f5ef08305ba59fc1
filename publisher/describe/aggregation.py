"""Dates, extents and forms rise to the units that state none. A stated value is never overwritten."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from publisher.model.description import Carrier, Date, Description, Extent, Labelled, first_day, last_day


def aggregate(descriptions: list[Description], parents: list[int]) -> list[tuple[str, ...]]:
    """Fill in the descriptions, and return for each one the fields that were filled."""
    beneath: dict[int, list[Description]] = {}
    filled: list[tuple[str, ...]] = [()] * len(descriptions)
    for position in reversed(range(len(descriptions))):
        if children := beneath.pop(position, None):
            own = descriptions[position]
            values = {
                name: gather(children[::-1]) for name, gather in _FIELDS.items() if not getattr(own, name)
            }
            values = {name: value for name, value in values.items() if value}
            descriptions[position], filled[position] = replace(own, **values), tuple(values)
        beneath.setdefault(parents[position], []).append(descriptions[position])
    return filled


def _dates(children: list[Description]) -> tuple[Date, ...]:
    points = [
        (point, date.circa)
        for child in children
        for date in child.dates
        for point in (date.start, date.end)
        if point
    ]
    if not points:
        return ()
    start, end = min(points, key=lambda p: first_day(p[0])), max(points, key=lambda p: last_day(p[0]))
    return (Date("", start[0][:4], end[0][:4], start[1] or end[1]),)


def _extents(children: list[Description]) -> tuple[Extent, ...]:
    sums: dict[str, tuple[Decimal, str]] = {}
    for child in children:
        for extent in child.extents:
            if extent.quantity is not None:
                key = (
                    extent.measure.casefold()
                    .rstrip(".")
                    .removesuffix("s")
                    .removesuffix("n")
                    .removesuffix("e")
                )
                total, measure = sums.get(key, (Decimal(0), ""))
                sums[key] = total + extent.quantity, max(measure, extent.measure, key=len)  # the plural
    return tuple(Extent("", total, measure) for total, measure in sums.values())


def _forms(children: list[Description]) -> tuple[Labelled, ...]:
    return tuple(dict.fromkeys(form for child in children for form in child.forms))


def _carrier(children: list[Description]) -> Carrier:
    carriers: set[Carrier] = {child.carrier for child in children if child.carrier}
    return "hybrid" if len(carriers) > 1 else next(iter(carriers), "")


_FIELDS: dict[str, Callable[[list[Description]], Any]] = {
    "dates": _dates,
    "extents": _extents,
    "forms": _forms,
    "carrier": _carrier,
}
