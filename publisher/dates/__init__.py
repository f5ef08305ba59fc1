"""Reads dates as archives write them. A date that cannot be read keeps its text and gets no range."""

import re

from msgspec.structs import replace

from publisher.dates.iso import is_reversed, read_normal, read_point
from publisher.dates.periods import read_periods
from publisher.dates.prose import is_undated, read_prose
from publisher.dates.qualifiers import says_before_common_era
from publisher.dates.rereading import reread
from publisher.model.description import Date, year_range

__all__ = ["date_for_naming", "read_date", "read_span", "reread"]

# A wording of this kind says nothing that its normalised form does not, and need not be read.
_PLAIN = re.compile(
    r"(?:\d{4}|\d\d?\b|\b(?:Jan|Feb|M[aä]r|Apr|Ma[iy]|Ju[nl]|Aug|Sep|O[ck]t|Nov|De[cz])[a-z]*+|[. ]"
    r"|(?<=[\w. ])[-–/](?= ?\w)|(?<!\d{4}),)*+"
)
_NO_END = re.compile(r"/\s*(?:\.\.|9999[-\d]*)\s*$")
_NEGATIVE_YEARS = re.compile(r"\s*-(0\d{3})[-\d]*(?:/-(\d{4})[-\d]*)?\s*$")


def read_date(text: str, normal: str = "") -> Date:
    """Read a date from its wording and its normalised form, either of which may be missing or useless."""
    start, end = _ends(text, normal)
    is_usable = start and end and not is_reversed(start, end)
    if is_usable and _PLAIN.fullmatch(text):
        return Date(text, start, end)
    if negative := _NEGATIVE_YEARS.match(normal):
        years = "–".join(year.lstrip("0") for year in negative.groups() if year)
        return Date(text=years if text in ("", normal.strip()) else text, era="bce")
    if says_before_common_era(text):
        return Date(text=text, era="bce")
    worded = read_periods(text)
    if start and _NO_END.search(normal):
        if text == normal.strip():
            return Date("", start)
        if worded and worded.start[:4] == worded.end[:4] == start[:4]:  # the wording names only the start
            return Date(text, start)
    if not is_usable:
        return worded or _without_wording(text, start, end)
    # A normalised form has neither gaps nor open ends. The wording has, if it speaks of the same years.
    if (
        worded
        and (worded.parts or not worded.normal)
        and year_range((worded,)) == (int(start[:4]), int(end[:4]))
    ):
        return worded
    stated = Date(text, start, end)
    return replace(stated, circa=worded.circa, exact_end=worded.exact_end) if worded else stated


def date_for_naming(text: str, normal: str = "") -> Date:
    """Read a date for deriving addresses. This is less exact than `read_date`, and must not change."""
    start, end = _ends(text, normal)
    if start and end and not is_reversed(start, end):
        return Date(text, start, end)
    found = read_prose(text)
    return Date(text, *found) if found else _without_wording(text, start, end)


def _ends(text: str, normal: str) -> tuple[str, str]:
    start, end = read_normal(normal)
    if not text and start.endswith("-01-01") and end.endswith("-12-31"):
        return start[:4], end[:4]  # shown as "1954–1967", which is what was meant
    return start, end


def _without_wording(text: str, start: str, end: str) -> Date:
    if start and end:
        return Date(text, end, start)
    if start or end or is_undated(text):
        return Date(text, start, end)
    return Date(text, unreadable=True)


def read_span(first: str, last: str) -> Date:
    """Read a date from typed end points, as in xIsadg and eCH-0160. They are the same for a point in time."""
    bounds = [_bounds(point) for point in (first, last)]
    wording = first if first == last else f"{first} – {last}".strip()
    if bounds[0] is None or bounds[1] is None:
        return Date(wording, unreadable=True)
    date = Date("", bounds[0][0], bounds[1][1])
    if date.start and date.end and is_reversed(date.start, date.end):
        date = Date("", bounds[1][0], bounds[0][1])
    is_typed = all(read_point(point) or len(point) == 2 or is_undated(point) for point in (first, last))
    return date if is_typed else replace(date, text=wording)


def _bounds(point: str) -> tuple[str, str] | None:
    if is_undated(point):
        return "", ""
    if len(point) == 2 and point.isascii() and point.isdigit() and "00" < point < "30":
        return f"{point}00", f"{point}99"  # a century, as in ISO 8601
    if typed := read_point(point):
        return typed, typed
    found = read_periods(point)
    return (found.start, found.end) if found else None
