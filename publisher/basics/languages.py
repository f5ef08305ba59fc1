"""The languages that the program speaks. docs/translating.md says how to add one."""

from typing import TYPE_CHECKING, Literal, NamedTuple


class SpokenLanguage(NamedTuple):
    names: str  # its own name first, then what else a system or a user may call it
    windows_ids: tuple[int, ...]  # the low ten bits of its Windows language identifiers
    thousands: str  # the separator in 1,000
    example: str  # the file name of a new project's example
    blank: str  # the mark of a gap in a new project's pages


LANGUAGES = {
    "de": SpokenLanguage("Deutsch deu ger gsw german", (0x07, 0x84), ".", "beispiel", "bitte ergänzen"),
    "fr": SpokenLanguage("Français fra fre francais french", (0x0C,), "\xa0", "exemple", "à compléter"),
    "it": SpokenLanguage("Italiano ita italian", (0x10,), ".", "esempio", "da completare"),
    "en": SpokenLanguage("English eng", (0x09,), ",", "example", "to be completed"),
}

if TYPE_CHECKING:
    LanguageCode = str
else:
    LanguageCode = Literal[tuple(LANGUAGES)]
