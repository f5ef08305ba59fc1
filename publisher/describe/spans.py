"""Derives the years that the units beneath cover, with their open ends and unreadable dates."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from publisher.model.description import Date, Period, year_ranges

_MOST_PIECES = 3


@dataclass(slots=True)
class Span:
    """Gathers dates. Years are spelled with four digits, and so compare as text."""

    closed: set[tuple[str, str]] = field(default_factory=set)
    until: dict[str, bool] = field(default_factory=dict)  # for each year with an open start: "before" it?
    since: dict[str, bool] = field(default_factory=dict)  # for each year with an open end: "after" it?
    exact: set[str] = field(default_factory=set)  # the years that some date names without a "circa"
    gaps: set[tuple[int, int]] = field(default_factory=set)  # those that a unit states between its own dates
    partial: bool = False

    def add_dates(self, dates: tuple[Date, ...]) -> None:
        """Add the dates of one unit."""
        for date in dates:
            if not date.of_records:
                continue
            periods = date.periods
            self.partial |= date.partial or (not periods and (date.unreadable or not date.is_gregorian))
            for period in periods:
                start, end = period.start[:4], period.end[:4]
                if start and end:
                    self.closed.add((start, end))
                elif start:
                    self.since[start] = date.is_after and self.since.get(start, True)
                else:
                    self.until[end] = date.is_before and self.until.get(end, True)
                if not date.circa or date.exact_end == "start":
                    self.exact.add(start)
                if not date.circa or date.exact_end == "end":
                    self.exact.add(end)
        if len(dates) > 1 or (dates and dates[0].parts and dates[0].text):
            self.gaps.update((one[1], other[0]) for one, other in pairwise(year_ranges(dates)))

    def add(self, other: "Span") -> None:
        self.closed |= other.closed
        self.exact |= other.exact
        self.gaps |= other.gaps
        self.partial |= other.partial
        for own, theirs in ((self.until, other.until), (self.since, other.since)):
            for year, is_strict in theirs.items():
                own[year] = is_strict and own.get(year, True)

    def dates(self) -> tuple[Date, ...]:
        """Return one date for the whole span, or several if a unit states a gap that no other fills."""
        periods = _merged(self.closed)
        if self.until or self.since:
            return (self._open(periods),)
        pieces = [periods[:1]] if periods else []
        for before, period in pairwise(periods):
            if any(first <= int(before.end) and int(period.start) <= last for first, last in self.gaps):
                pieces.append([])
            pieces[-1].append(period)
        if len(pieces) > _MOST_PIECES or self.partial:
            pieces = [periods] if periods else []
        return tuple(self._date(piece, piece[0].start, piece[-1].end) for piece in pieces)

    def _open(self, closed: list[Period]) -> Date:
        periods = [
            *(Period("", year) for year in sorted(self.until)),
            *closed,
            *(Period(year, "") for year in sorted(self.since)),
        ]
        years = [year for period in periods for year in (period.start, period.end) if year]
        return self._date(periods, min(years), max(years))

    def _date(self, periods: list[Period], first: str, last: str) -> Date:
        start_is_exact, end_is_exact = first in self.exact, last in self.exact
        return Date(
            start="" if self.until else first,
            end="" if self.since else last,
            circa=not (start_is_exact and end_is_exact),
            parts=tuple(periods) if len(periods) > 1 else (),
            exact_end="" if start_is_exact == end_is_exact else "start" if start_is_exact else "end",
            is_before=self.until.get(first, False),
            is_after=self.since.get(last, False),
            partial=self.partial,
        )


def span_in_years(dates: tuple[Date, ...]) -> tuple[Date, ...]:
    """Return the dates without their wording, days and labels."""
    span = Span()
    span.add_dates(dates)
    return span.dates()


def _merged(spans: Iterable[tuple[str, str]]) -> list[Period]:
    merged: list[Period] = []
    for start, end in sorted(spans):
        if merged and int(start) <= int(merged[-1].end) + 1:
            merged[-1] = Period(merged[-1].start, max(end, merged[-1].end))
        else:
            merged.append(Period(start, end))
    return merged
