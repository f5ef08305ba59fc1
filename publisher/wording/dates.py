"""Dates and extents in words."""

from publisher.model.description import Date, Description, Extent
from publisher.wording.catalogues import Catalogues


class DateWording(Catalogues):
    def dates(self, description: Description) -> str:
        """For headings and lists: each range once, and dates with a label only if there are no others."""
        if len(description.dates) < 2:
            return self.date(description.dates[0]) if description.dates else ""
        shown: dict[object, Date] = {}
        for stated in [date for date in description.dates if not date.label] or description.dates:
            shown.setdefault((stated.normal or stated.text, stated.bulk), stated)
        return ", ".join(map(self.date, shown.values()))

    def date(self, stated: Date) -> str:
        text = stated.text
        if not text:
            start, end = self._point(stated.start), self._point(stated.end)
            text = (
                start
                if start == end
                else f"{start}–{end}"
                if len(start + end) <= 8
                else f"{start} – {end}".strip()
            )
            text = self.gettext("c. %(date)s", date=text) if stated.circa else text
        return (
            self.gettext("mainly %(date)s", date=text) if stated.bulk and "bulk" not in text.lower() else text
        )

    def labelled_date(self, stated: Date) -> str:
        return f"{self.date(stated)} ({stated.label})" if stated.label else self.date(stated)

    def _point(self, point: str) -> str:
        return point if self.language == "en" else ".".join(reversed(point.split("-")))

    def extent(self, extent: Extent) -> str:
        if extent.text or extent.quantity is None:
            return extent.text
        number = f"{extent.quantity.normalize():f}"
        return f"{number if self.language == 'en' else number.replace('.', ',')} {extent.measure}".strip()
