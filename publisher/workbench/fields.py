"""Lists the settings that the workbench offers, each with the words by which it is known there."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from publisher.basics.languages import LANGUAGES
from publisher.basics.phrases import phrase
from publisher.project.starter.settings_text import CC0
from publisher.settings.archive import ARCHIVE_TYPES, FEDERAL_STATES
from publisher.settings.keys import listed_choice
from publisher.settings.typed import address_lines, archive_type, web_address


@dataclass(frozen=True, slots=True)
class SettingField:
    """`read` turns what was typed into the setting. A text field offers its `choices` as suggestions."""

    name: str
    label: str
    hint: str = ""
    kind: Literal["text", "lines", "menu", "options", "file"] = "text"
    choices: Mapping[str, str] = field(default_factory=dict)
    read: Callable[[str], Any] = str


def _years(name: str, label: str) -> SettingField:
    return SettingField(name, label, read=lambda typed: int(typed) if typed.isdecimal() else typed)


_NOT_ONLINE, _WITHOUT_SCANS = phrase("Not online"), phrase("Online without scans")
_LICENCES = {
    "": phrase("Not chosen yet"),
    CC0: phrase("CC0: anyone may reuse them"),
    "https://creativecommons.org/publicdomain/mark/1.0/": phrase("Public Domain Mark: free of copyright"),
    "https://creativecommons.org/licenses/by/4.0/": phrase("CC BY 4.0: the source must be named"),
    "https://creativecommons.org/licenses/by-sa/4.0/": phrase("CC BY-SA 4.0: also shared on the same terms"),
}
ARCHIVE = (
    SettingField("archive.name", phrase("Name of the archive")),
    SettingField("archive.address", phrase("Postal address"), kind="lines", read=address_lines),
    SettingField(
        "archive.email", phrase("E-mail address"), phrase("Researchers send their order lists here.")
    ),
    SettingField("archive.url", phrase("The archive's own website"), read=web_address),
)
LANGUAGE = SettingField(
    "site.language",
    phrase("Language of the site"),
    kind="menu",
    choices={code: language.names.split()[0] for code, language in LANGUAGES.items()},
)
SITE = (
    SettingField("site.title", phrase("Title of the site")),
    LANGUAGE,
    SettingField(
        "site.base_url",
        phrase("Web address of the finding aids"),
        phrase("Where researchers will find them. Permalinks and portals need it."),
        read=web_address,
    ),
    SettingField("site.logo", phrase("Logo"), phrase("A PNG, JPEG or SVG file"), kind="file"),
    SettingField("site.colour", phrase("Colour"), phrase("As a colour code, such as #1f4e6b")),
    SettingField(
        "images.base_url",
        phrase("Web address of linked files"),
        phrase("Only if your finding aids link to files on another server, without naming it"),
        read=web_address,
    ),
)
UNDER_PERIOD = SettingField(
    "access.under_period",
    phrase("Units whose protection period is still running"),
    phrase("Online without scans, their title and description can still be read by anyone."),
    kind="options",
    choices={"restrict": _WITHOUT_SCANS, "withhold": _NOT_ONLINE},
)
PROTECTION = (
    UNDER_PERIOD,
    SettingField(
        "access.closing_notes",
        phrase("Units with a note such as “closed until 2050”"),
        kind="options",
        choices={"restrict": _WITHOUT_SCANS, "withhold": _NOT_ONLINE},
    ),
    SettingField(
        "access.unflagged",
        phrase("Units with no flag at all"),
        kind="options",
        choices={"open": phrase("Online"), "withhold": _NOT_ONLINE},
    ),
    SettingField(
        "access.closed_units",
        phrase("In place of a unit that is not online"),
        kind="options",
        choices={"omit": phrase("Show nothing"), "stub": phrase("Show its reference code, level and years")},
    ),
)
PERIODS = (
    _years("access.years_after_death", phrase("Years after a person's death")),
    _years("access.years_after_birth", phrase("Otherwise, years after birth")),
    _years("access.years_after_last_date", phrase("Otherwise, years after the unit's last date")),
)
# The parts of upload.to
HOST_PARTS = (
    SettingField(
        "host.scheme",
        phrase("Kind of connection"),
        kind="menu",
        choices={"sftp": "SFTP", "ftps": "FTPS", "": phrase("A folder on this computer or in the network")},
    ),
    SettingField(
        "host.server", phrase("Server"), phrase("A port follows after a colon, if you were given one.")
    ),
    SettingField("host.user", phrase("User name")),
    SettingField("host.folder", phrase("Folder"), phrase("The one in which the site is to lie")),
)
FINGERPRINT = SettingField(
    "upload.fingerprint",
    phrase("Fingerprint of the server"),
    phrase("May stay empty. You are then asked to confirm it at the first connection."),
)
PORTALS = (
    SettingField(
        "archive.isil",
        phrase("ISIL"),
        phrase("The archive's identifier, such as DE-1958. It must not change after the first delivery."),
    ),
    SettingField(
        "archive.type",
        phrase("Kind of archive"),
        phrase("For the DDB. Choose one, or type a word such as “Stadtarchiv”."),
        choices={kind: kind for kind in ARCHIVE_TYPES},
        read=lambda typed: listed_choice(typed, ARCHIVE_TYPES) or archive_type(typed) or typed,
    ),
    SettingField(
        "archive.state",
        phrase("Federal state"),
        kind="menu",
        choices={"": phrase("None, or not in Germany"), **{state: state for state in FEDERAL_STATES}},
    ),
    SettingField(
        "ddb.metadata_licence", phrase("Licence of the descriptions"), kind="menu", choices=_LICENCES
    ),
    SettingField("ddb.object_licence", phrase("Licence of the scans"), kind="menu", choices=_LICENCES),
)
FIRST_START = (*ARCHIVE, LANGUAGE, UNDER_PERIOD)
ALL_FIELDS = (*ARCHIVE, *SITE, *PROTECTION, *PERIODS, *HOST_PARTS, FINGERPRINT, *PORTALS)
# Messages name these settings too.
LABELS = {entry.name: entry.label for entry in ALL_FIELDS} | {
    "upload.to": phrase("Where the site is uploaded"),
    "access.withhold": phrase("Taken down by hand"),
    "images.folder": phrase("Scans"),
    "images.text": phrase("The text of scans"),
}
