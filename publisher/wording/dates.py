"""Puts dates and extents into words."""

import re

from publisher.model.description import Date, Description, Extent, year_range
from publisher.wording.catalogues import Catalogues

_SAYS_CIRCA = re.compile(
    r"\b(?:ca?|circa|um|etwa|gegen|vers|env|environ|about|around|approx\w*|verso|intorno|omstreeks|rond)(?![a-z])"
    r"|~|prob|poss|wohl|vermut|vermoed|waarsch|ongeveer|attorno",
    re.IGNORECASE,
)
_SAYS_ERA = re.compile(r"\bb\.? ?c|chr|j\.?-? ?c|\ba\.? ?c\b|u\.? ?z", re.IGNORECASE)
_CERTAINTIES = {  # translated
    "inferred": "inferred",
    "questionable": "uncertain",
    "uncertain": "uncertain",
    "estimated": "estimated",
}
_CALENDARS = {  # translated
    "julian": "Julian calendar",
    "french-republican": "French Republican calendar",
    "republican": "French Republican calendar",
    "republicain": "French Republican calendar",
    "islamic": "Islamic calendar",
    "hijri": "Islamic calendar",
    "hebrew": "Hebrew calendar",
    "jewish": "Hebrew calendar",
}
# What `datechar` and ArchivesSpace call the events that are dated.
_EVENTS = {  # translated
    "digitized": "Digitized",
    "digitised": "Digitized",
    "publication": "Published",
    "issued": "Published",
    "broadcast": "Broadcast",
    "copyright": "Copyright",
    "modified": "Modified",
    "accumulation": "Accumulated",
}


class DateWording(Catalogues):
    def dates(self, description: Description) -> str:
        """Word dates for headings and lists: each range once, and labelled ones only for want of others."""
        dates = description.dates
        if len(dates) == 1 and dates[0].of_records:
            return self.date(dates[0])
        of_records = [date for date in dates if date.of_records]
        if not of_records:
            return ", ".join(map(self.labelled_date, dates))
        shown: dict[object, Date] = {}
        for stated in [date for date in of_records if not date.label] or of_records:
            shown.setdefault((stated.normal or stated.text or stated.periods, stated.bulk), stated)
        return ", ".join(map(self.date, shown.values()))

    def date(self, stated: Date) -> str:
        text = stated.text or self._range(stated)
        if (
            stated.circa
            and re.search(r"\d", stated.text)
            and "?" not in text
            and not _SAYS_CIRCA.search(text)
        ):
            text = self._circa(text)
        if stated.era and not _SAYS_ERA.search(text):
            text = self.gettext("%(date)s BCE", date=text)
        if stated.calendar:
            text = f"{text} ({self.gettext(_CALENDARS.get(stated.calendar, stated.calendar))})"
        if stated.certainty and "?" not in text:
            text = f"{text} ({self.gettext(_CERTAINTIES.get(stated.certainty.lower(), stated.certainty))})"
        if stated.partial:
            text = self.gettext("%(date)s and other dates", date=text)
        if stated.bulk and "bulk" not in text.lower():
            text = self.gettext("mainly %(date)s", date=text)
        return text

    def labelled_date(self, stated: Date) -> str:
        if not stated.label:
            return self.date(stated)
        event = _EVENTS.get(stated.label.lower())
        label = self.gettext(event) if event else stated.label
        is_named = event or not stated.of_records
        return f"{label}: {self.date(stated)}" if is_named else f"{self.date(stated)} ({label})"

    def _range(self, stated: Date) -> str:
        first, last = self._point(stated.start), self._point(stated.end)
        named = [f"{year:04}" for year in year_range((stated,)) or ()]
        if named and stated.is_before:
            first = self.gettext("before %(date)s", date=named[0])
        elif named and not stated.start and not stated.end:
            first = self.gettext("%(date)s or earlier", date=named[0])
        if named and stated.is_after:
            last = self.gettext("after %(date)s", date=named[1])
        elif named and not stated.start and not stated.end:
            last = self.gettext("%(date)s or later", date=named[1])
        if named and named[0] == named[1] and stated.is_before != stated.is_after and not stated.parts:
            first = last = first if stated.is_before else last
        if stated.circa and (stated.exact_end == "start" or not first) and last:
            last = self._circa(last)
        elif stated.circa and first:
            first, last = self._circa(first), self._circa(last) if first == last else last
        if first == last:
            return first
        has_days = len(stated.start) > 4 or len(stated.end) > 4
        return f"{first} – {last}".strip() if has_days else f"{first}–{last}"

    def _circa(self, text: str) -> str:
        return self.gettext("c. %(date)s", date=text)

    def _point(self, point: str) -> str:
        return point if self.language == "en" else ".".join(reversed(point.split("-")))

    def extent(self, extent: Extent) -> str:
        text = extent.text
        if not text and extent.quantity is not None:
            number = f"{extent.quantity.normalize():f}"
            text = f"{number if self.language == 'en' else number.replace('.', ',')} {extent.measure}".strip()
        if extent.at_least:
            return self.gettext("at least %(extent)s", extent=text)
        return f"{extent.label}: {text}" if extent.label else text

    def extents(self, extents: tuple[Extent, ...]) -> str:
        """Word a unit's extents in one line, with the parts set off from their whole."""
        wholes = "; ".join([self.extent(extent) for extent in extents if not extent.is_part])
        parts = "; ".join([self.extent(extent) for extent in extents if extent.is_part])
        if wholes and parts:
            return self.gettext("%(whole)s, including %(parts)s", whole=wholes, parts=parts)
        return wholes or parts
