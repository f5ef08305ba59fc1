"""When periods end, and for which days a set of decisions holds."""

from dataclasses import dataclass
from datetime import date

from publisher.model.description import Description

NEVER = date.max
# As a last year: the unit has no date at all, or one whose end cannot be worked out.
UNDATED, UNKNOWN_YEAR = 0, 9999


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
    """The year of the unit's own last date. "1950-" and an unreadable date may end at any time."""
    year = UNDATED
    for stated in description.dates:
        if stated.unreadable or (stated.start and not stated.end):
            return UNKNOWN_YEAR
        year = max(year, int(stated.end[:4] or UNDATED))
    return year


def day_after(years: int, year: int) -> date:
    """A period of so many years ends on 31 December. This is the next day."""
    return NEVER if year == UNDATED or year + years >= UNKNOWN_YEAR else date(year + years + 1, 1, 1)
