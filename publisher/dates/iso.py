"""Reads ISO 8601 as exports write it in `@normal` and in typed fields."""

import calendar
import re
from functools import lru_cache

from publisher.model.description import first_day, last_day

LAST_YEAR = 2999  # later years stand for "unknown" or "open"
_POINT = re.compile(
    r"(\d{4}|\d{3}(?!\d))(?:-?(\d\d)(?:-?(\d\d)(?:[T ]\d\d(?::?\d\d){0,2}(?:\.\d+)?)?)?)?"
    r"(?:Z|[+-]\d\d:\d\d)?",
    re.ASCII,
)
_HYPHENATED_YEARS = re.compile(r"(\d{4})\s*[-–]\s*(\d{4})")


def point(year: int, month: int = 0, day: int = 0) -> str:
    """Return the point in the model's spelling, or "" if the calendar has no such day."""
    if not 0 < year <= LAST_YEAR or month > 12:
        return ""
    if not month:
        return f"{year:04}"
    if not day:
        return f"{year:04}-{month:02}"
    return f"{year:04}-{month:02}-{day:02}" if day <= calendar.monthrange(year, month)[1] else ""


def read_point(text: str) -> str:
    match = _POINT.fullmatch(text.strip())
    return point(int(match[1]), int(match[2] or 0), int(match[3] or 0)) if match else ""


@lru_cache(maxsize=8192)
def read_normal(normal: str) -> tuple[str, str]:
    """Return start and end. One that is open or unreadable is empty."""
    if years := _HYPHENATED_YEARS.fullmatch(normal.strip()):
        return read_point(years[1]), read_point(years[2])
    first, slash, last = normal.partition("/")
    return read_point(first), read_point(last if slash else first)


def is_reversed(start: str, end: str) -> bool:
    return first_day(start) > last_day(end)
