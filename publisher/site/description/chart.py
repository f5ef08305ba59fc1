"""How a finding aid's units spread over time."""

from collections import Counter

from publisher.model.description import count_by_period, year_range
from publisher.model.view import Placed, View
from publisher.site.context import Bar

_MOST_BARS = 40


def decades(placed: Placed[View]) -> list[Bar]:
    """The lowest units, each counted in every decade that it touches. Long spans get wider bars."""
    lowest = (
        unit
        for unit, children in zip(placed.view.units[1:], placed.children[1:], strict=True)
        if not children
    )
    spans = Counter(filter(None, (year_range(unit.description.dates) for unit in lowest)))
    if not spans:
        return []
    first, last = min(start for start, _ in spans), max(end for _, end in spans)
    step = next((years for years in (10, 50) if (last - first) // years < _MOST_BARS), 100)
    counts = count_by_period(((*span, count) for span, count in spans.items()), step)
    most = max(counts.values())
    periods = range(first // step, last // step + 1)
    return [Bar(p * step, p * step + step - 1, counts[p], -(-100 * counts[p] // most)) for p in periods]
