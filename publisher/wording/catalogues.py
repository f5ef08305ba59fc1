"""Reads the translations of one language: the program's, and those of themes."""

import datetime
import io
import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, cached_property
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.basics.value import fingerprint

LOCALES = Path(__file__).parent / "locales"


class Catalogues:
    """Each of the `folders` may hold `<language>.po`, also in subfolders. An earlier folder wins."""

    def __init__(self, language: str, folders: Iterable[Path] = ()) -> None:
        self.language = language
        self._folders = list(folders)
        self._lookup = cache(lambda message: self._translations.gettext(message) if message else "")

    @cached_property
    def _translations(self) -> NullTranslations:
        chain, name = NullTranslations(), f"{self.language}.po"
        for folder in self._folders:
            for path in filter(
                Path.is_file, [folder / name, *sorted(folder.glob(f"*/{name}"), reverse=True)]
            ):
                chain.add_fallback(GNUTranslations(io.BytesIO(_compiled(path))))
        chain.add_fallback(program_translations(self.language))
        return chain

    def gettext(self, message: str, **values: object) -> str:
        text = self._lookup(message)
        return text % values if values else text

    def day(self, day: datetime.date) -> str:
        from babel.dates import format_date

        return format_date(day, "long", "en_GB" if self.language == "en" else self.language)


@cache
def program_translations(language: str) -> NullTranslations:
    """Return the program's catalogue. It is compiled once, so that a short run need not import Babel."""
    source = LOCALES / f"{language}.po"
    if not source.is_file():
        return NullTranslations()
    stored = LOCALES / "__pycache__" / f"{language}.{fingerprint(source.read_bytes())}.mo"
    with suppress(OSError):
        return GNUTranslations(io.BytesIO(stored.read_bytes()))
    compiled, partial = _compiled(source), stored.with_suffix(f".{os.getpid()}")
    with suppress(OSError):  # the installation may be read-only
        stored.parent.mkdir(exist_ok=True)
        partial.write_bytes(compiled)
        partial.replace(stored)
    return GNUTranslations(io.BytesIO(compiled))


def _compiled(path: Path) -> bytes:
    """Return a catalogue in the MO format, which leaves out fuzzy and empty entries."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import PoFileError, read_po

    try:
        with path.open("rb") as file:
            write_mo(compiled := io.BytesIO(), read_po(file, abort_invalid=True))
    except (PoFileError, ValueError, LookupError) as error:
        message = phrase("{file}: this is no valid gettext catalogue: {cause}", file=path, cause=error)
        raise SettingsError(message) from None
    return compiled.getvalue()
