"""The translations of one language."""

import datetime
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError

LOCALES = Path(__file__).parent / "locales"


class Catalogues:
    """`folders` hold further gettext catalogues, `<language>.po`, also in subfolders. An earlier one wins."""

    def __init__(self, language: str, folders: Iterable[Path] = ()) -> None:
        self.language = language
        self._folders = [*folders, LOCALES]

    @cached_property
    def _messages(self) -> dict[str, str]:
        from babel.messages.pofile import PoFileError, read_po

        messages: dict[str, str] = {}
        name = f"{self.language}.po"
        for path in (p for f in reversed(self._folders) for p in (*sorted(f.glob(f"*/{name}")), f / name)):
            if path.is_file():
                try:
                    with path.open("rb") as file:
                        catalogue = read_po(file, abort_invalid=True)
                except (PoFileError, UnicodeError) as error:
                    message = phrase(
                        "{file}: this is no valid gettext catalogue: {cause}", file=path, cause=error
                    )
                    raise SettingsError(message) from None
                messages |= {
                    str(m.id): m.string for m in catalogue if m.id and m.string and isinstance(m.string, str)
                }
        return messages

    def gettext(self, message: str, **values: object) -> str:
        text = self._messages.get(message, message)
        return text % values if values else text

    def day(self, day: datetime.date) -> str:
        from babel.dates import format_date

        return format_date(day, "long", "en_GB" if self.language == "en" else self.language)
