"""Counts how a finding aid's units spread over time."""

from collections import Counter

from publisher.model.description import year_range, year_ranges
from publisher.model.view import Placed, View
from publisher.site.context import Bar, Chart

_MOST_BARS = 40


def decades(placed: Placed[View]) -> Chart:
    """Count the lowest units in every decade that they touch. Long spans get wider bars."""
    lowest = (
        unit
        for unit, children in zip(placed.view.units[1:], placed.children[1:], strict=True)
        if not children
    )
    dates = Counter(unit.description.dates for unit in lowest)
    named = {own: years for own in dates if (years := year_range(own))}
    if not named:
        return Chart()
    first, last = min(start for start, _ in named.values()), max(end for _, end in named.values())
    step = next((years for years in (10, 50) if (last - first) // years < _MOST_BARS), 100)
    counts: Counter[int] = Counter()
    for own, (start, end) in named.items():
        # An open end counts up to the year that it names.
        spans = (
            range(max(one, start) // step, min(other, end) // step + 1) for one, other in year_ranges(own)
        )
        counts.update({period: dates[own] for span in spans for period in span})
    most = max(counts.values())
    periods = range(first // step, last // step + 1)
    chart = Chart(Bar(p * step, p * step + step - 1, counts[p], -(-100 * counts[p] // most)) for p in periods)
    chart.dated, chart.total = sum(dates[own] for own in named), dates.total()
    return chart
