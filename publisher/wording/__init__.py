"""Puts the model into words, in the language of the site or in the German of the delivery."""

import datetime
from collections.abc import Iterable
from functools import cache, cached_property
from pathlib import Path

from publisher.model.description import Date, Description, Extent, Language, Level
from publisher.model.problems import SettingsError
from publisher.model.text import plain
from publisher.model.view import Decision, State, ViewUnit
from publisher.wording import labels

LOCALES = Path(__file__).parent / "locales"


class Wording:
    """`folders` hold further gettext catalogues, `<language>.po`. An earlier one wins."""

    def __init__(self, language: str, folders: Iterable[Path] = ()) -> None:
        self.language = language
        self._folders = [*folders, LOCALES]

    @cached_property
    def _messages(self) -> dict[str, str]:
        from babel.messages.pofile import PoFileError, read_po

        messages: dict[str, str] = {}
        for path in (folder / f"{self.language}.po" for folder in reversed(self._folders)):
            if path.is_file():
                try:
                    with path.open("rb") as file:
                        catalogue = read_po(file, abort_invalid=True)
                except (PoFileError, UnicodeError) as error:
                    raise SettingsError(f"{path}: this is no valid gettext catalogue: {error}") from None
                messages |= {
                    str(m.id): m.string for m in catalogue if m.id and m.string and isinstance(m.string, str)
                }
        return messages

    def gettext(self, message: str, **values: object) -> str:
        text = self._messages.get(message, message)
        return text % values if values else text

    def field(self, name: str) -> str:
        return self.gettext(labels.FIELDS[name][1])

    def source_label(self, label: str) -> str:
        known = labels.SOURCE_LABELS.get(label.lower())
        return self.gettext(known) if known else label

    def level(self, description: Description) -> str:
        """Empty if the source names no level."""
        return (
            description.level_name
            if description.level is Level.OTHER
            else self.gettext(labels.LEVELS[description.level])
        )

    def title(self, unit: ViewUnit) -> str:
        """A unit without a title goes by its dates, its reference code or its container."""
        own = unit.description
        if own.title and (title := plain(own.title).strip()):
            return title
        if unit.state is State.WITHHELD and not unit.staff:
            return self.gettext("Closed records")
        dates = "" if "dates" in unit.aggregated else self.dates(own)
        return dates or own.reference or self.containers(own) or self.gettext("Untitled")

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

    def day(self, day: datetime.date) -> str:
        from babel.dates import format_date

        return format_date(day, "long", "en_GB" if self.language == "en" else self.language)

    def extent(self, extent: Extent) -> str:
        if extent.text or extent.quantity is None:
            return extent.text
        number = f"{extent.quantity.normalize():f}"
        return f"{number if self.language == 'en' else number.replace('.', ',')} {extent.measure}".strip()

    def containers(self, description: Description) -> str:
        return ", ".join([f"{entry.label} {entry.text}".strip() for entry in description.containers])

    def language_name(self, language: Language) -> str:
        if language.text:
            return language.text
        from babel import Locale
        from babel.core import get_global

        code = get_global("language_aliases").get(language.code, language.code)
        return str(Locale(self.language).languages.get(code, language.code))

    def state(self, unit: ViewUnit) -> str:
        """The public is not told that a stub is withheld: to them it is restricted."""
        return self.gettext(
            labels.STATES[unit.state if unit.staff or unit.state is State.OPEN else State.RESTRICTED]
        )

    def notice(self, unit: ViewUnit) -> str:
        """What the public is told about a unit that is not open."""
        if unit.closed_until:
            return self.gettext("Closed until %(date)s", date=self.day(unit.closed_until))
        return (
            "" if unit.state is State.OPEN else self.gettext("Closed. Please ask the archive about access.")
        )

    def reason(self, decision: Decision) -> str:
        return self.gettext(labels.REASONS[decision.rule], detail=decision.detail)


@cache
def wording_for(language: str) -> Wording:
    """With the program's own catalogue alone."""
    return Wording(language)
