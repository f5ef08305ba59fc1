"""Reads dates as archives write them. A date that cannot be read keeps its text and gets no range."""

from msgspec.structs import replace

from publisher.dates.iso import is_reversed, read_normal, read_point
from publisher.dates.prose import is_undated, read_prose
from publisher.model.description import Date

__all__ = ["read_date", "read_span"]


def read_date(text: str, normal: str = "") -> Date:
    """A date from its wording and its normalised form, either of which may be missing or useless."""
    start, end = read_normal(normal)
    if not text and start.endswith("-01-01") and end.endswith("-12-31"):
        start, end = start[:4], end[:4]  # shown as "1954–1967", which is what was meant
    if start and end and not is_reversed(start, end):
        return Date(text, start, end)
    if found := read_prose(text):
        return Date(text, *found)
    if start and end:
        return Date(text, end, start)
    if start or end or is_undated(text):
        return Date(text, start, end)
    return Date(text, unreadable=True)


def read_span(first: str, last: str, circa: bool = False) -> Date:
    """A date from typed end points, as in xIsadg and eCH-0160. The two are the same for a point in time."""
    bounds = [_bounds(point) for point in (first, last)]
    wording = first if first == last else f"{first} – {last}".strip()
    if bounds[0] is None or bounds[1] is None:
        return Date(wording, circa=circa, unreadable=True)
    date = Date("", bounds[0][0], bounds[1][1], circa)
    if date.start and date.end and is_reversed(date.start, date.end):
        date = Date("", bounds[1][0], bounds[0][1], circa)
    is_typed = all(read_point(point) or len(point) == 2 or is_undated(point) for point in (first, last))
    return date if is_typed else replace(date, text=wording)


def _bounds(point: str) -> tuple[str, str] | None:
    if is_undated(point):
        return "", ""
    if len(point) == 2 and point.isascii() and point.isdigit() and "00" < point < "30":
        return f"{point}00", f"{point}99"  # a century, as in ISO 8601
    if typed := read_point(point):
        return typed, typed
    found = read_prose(point)
    return found[:2] if found else None
