"""The table [search]."""

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.settings.table import SettingsTable


class SearchSettings(SettingsTable, frozen=True):
    synonyms: tuple[tuple[str, ...], ...] = ()  # groups of words that find each other

    def __post_init__(self) -> None:
        for group in self.synonyms:
            if len(group) < 2 or not all(any(map(str.isalnum, entry)) for entry in group):
                message = phrase(
                    'each group in search.synonyms needs two words or more, as in ["Foto", "Lichtbild"]. '
                    "This one is {group}.",
                    group=list(group),
                )
                raise SettingsError(message)
