"""When periods end, and for which days a set of decisions holds."""

import re
from dataclasses import dataclass
from datetime import date

from publisher.dates import reread
from publisher.model.description import Date, Description
from publisher.model.spelling import transliterated

NEVER = date.max
# As a last year: the unit has no date at all, or one whose end cannot be worked out.
UNDATED, UNKNOWN_YEAR = 0, 9999
# These do not date the records, but come after the last of them.
_END = re.compile(r"abschluss|registrier")
_BEGINNING = re.compile(
    r"eroeffn|beginn|anfang|schwerpunkt|\bopen(?:ing|ed)|\bstart|\bbegin|bulk|predominant|ouverture|\bdebut"
    r"|apertura|inizio|prevalen|merendeel"
)


@dataclass(slots=True)
class Clock:
    """Answers for one day, and remembers the span of days on which it would answer the same."""

    today: date
    since: date = date.min
    until: date = NEVER  # the first day on which an answer changes

    def has_reached(self, day: date) -> bool:
        if day <= self.today and day != NEVER:
            self.since = max(self.since, day)
            return True
        self.until = min(self.until, day)
        return False


def last_year(description: Description) -> int:
    """Return the year of the unit's own last date, if that is surely the last one, and surely Gregorian.

    "1950-" and an unreadable date may end at any time, and records go on after their bulk or their opening.
    """
    year, has_last = UNDATED, False
    for stated in (reread(read, for_retention=True) for read in description.dates):
        if stated.unreadable or (stated.start and not stated.end) or not stated.is_gregorian:
            return UNKNOWN_YEAR
        if stated.end:
            year = max(year, int(stated.end[:4]))
            has_last |= _is_last(stated)
    return year if has_last or year == UNDATED else UNKNOWN_YEAR


def _is_last(stated: Date) -> bool:
    label = transliterated(stated.label)
    return (
        not stated.bulk and not _BEGINNING.search(label) and (stated.of_records or bool(_END.search(label)))
    )


def day_after(years: int, year: int) -> date:
    """Return the first day after a period of so many years, which ends on 31 December."""
    return NEVER if year == UNDATED or year + years >= UNKNOWN_YEAR else date(year + years + 1, 1, 1)


def day_or_none(day: date) -> date | None:
    return None if day == NEVER else day
