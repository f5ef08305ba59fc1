"""Applies what a source says about a date besides its wording: era, calendar, certainty and event."""

import re

from msgspec.structs import replace

from publisher.dates.prose import is_undated
from publisher.model.description import Date
from publisher.model.spelling import keyword, unaccented

_BEFORE_COMMON_ERA = re.compile(
    r"(?<![a-z])(?:b\.? ?c\.?(?: ?e)?|v\.? ?chr|vor christus"
    r"|v\.? ?u\.? ?z|av(?:ant|\.)? j\.?-? ?c|a\.? ?c)(?![a-z])"
)
_GREGORIAN = re.compile(r"(?:gregori.*|iso ?8601|ce|ad|christian|western)?")
_APPROXIMATE = re.compile(r"approx.*|circa|ca?\.?|um|ungefaehr|etwa|vers|environ")
_CERTAIN = re.compile(r"|certain|exact|exakt|genau|sicher|certa|certo|known|true|yes")
# What happened to the records after they were made, or to their description.
_NOT_OF_RECORDS = re.compile(
    r"digiti[sz]|digitali[sz]|numeris|scan(?!d)|registrier|registr(?:ation|azione|atie)|registered|enregistrement"
    r"|accession|acqui|ablieferung|uebernahme|zugang|versement|versamento|eroeffnung|verzeichnung|erschliessung"
    r"|catalog|processed|processing|microfilm|verfilm|migrat|ingest|modified|recordkeeping|existence|lebensdaten"
)


def says_before_common_era(text: str) -> bool:
    return _BEFORE_COMMON_ERA.search(unaccented(text)) is not None


def with_era(date: Date, era: str) -> Date:
    if keyword(era) in ("bce", "bc") or says_before_common_era(era):
        return Date(text=date.text or _years(date), era="bce")
    return date


def with_calendar(date: Date, calendar: str) -> Date:
    """Set the calendar. Years of another one give no range, unless the normalised form has converted them."""
    name = calendar.lower()
    if _GREGORIAN.fullmatch(name):
        return date
    written = {int(number) for number in re.findall(r"\d+", date.text)}
    is_converted = date.text and date.normal and written.isdisjoint(map(int, (date.start[:4], date.end[:4])))
    counts_alike = name.startswith(("julian", "julien", "giulian"))
    # The wording "an XI" is converted when it is read.
    if is_converted or counts_alike or (re.search("republi|revolution", name) and not date.unreadable):
        return replace(date, calendar=name)
    return Date(text=date.text or _years(date), calendar=name, era=date.era)


def with_certainty(date: Date, certainty: str) -> Date:
    word = keyword(certainty)
    if _CERTAIN.fullmatch(word):
        return date
    return replace(date, circa=True) if _APPROXIMATE.fullmatch(word) else replace(date, certainty=certainty)


def with_circa(date: Date, start: bool, end: bool) -> Date:
    if not start and not end:
        return date
    return replace(date, circa=True, exact_end="" if start == end else "end" if start else "start")


def with_label(date: Date, label: str, event: str = "") -> Date:
    """Set the label. `event` is a controlled word for what is dated, where the source has one besides."""
    return replace(date, label=label, of_records=dates_records(f"{label} {event}"))


def dates_records(label: str) -> bool:
    """Return whether a label dates the records, and not their digitising or the like."""
    return not _NOT_OF_RECORDS.search(keyword(label))


def period_in_words(ends: list[tuple[str, bool]]) -> str:
    """Word a period for running text, from typed end points and whether each is approximate."""
    shown = ["" if is_undated(point) else f"ca. {point}" if circa else point for point, circa in ends]
    return " – ".join(dict.fromkeys(shown)) if all(shown) else "–".join(shown) if any(shown) else ""


def _years(date: Date) -> str:
    years = dict.fromkeys(point[:4].lstrip("0") for point in (date.start, date.end))
    return "–".join(years)
