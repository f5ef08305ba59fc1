"""The tables [site], [archive] and [ddb]."""

import re
from typing import Literal

from publisher.basics.languages import LanguageCode
from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.settings.table import SettingsTable, refuse

ARCHIVE_TYPES = (
    "Staatliche Archive",
    "Kommunale Archive",
    "Kirchliche Archive",
    "Herrschafts- und Familienarchive",
    "Wirtschaftsarchive",
    "Archive der Parlamente, politischen Parteien, Stiftungen und Verbände",
    "Medienarchive",
    "Archive der Hochschulen sowie wissenschaftlicher Institutionen",
    "Sonstige",
)
FEDERAL_STATES = tuple(
    "Baden-Württemberg Bayern Berlin Brandenburg Bremen Hamburg Hessen Mecklenburg-Vorpommern "
    "Niedersachsen Nordrhein-Westfalen Rheinland-Pfalz Saarland Sachsen Sachsen-Anhalt "
    "Schleswig-Holstein Thüringen".split()
)
ISIL = re.compile(r"(?:[A-Z]{2}|[A-Za-z]|[A-Za-z]{3,4})-[A-Za-z0-9:/-]{1,11}")


class FooterLink(SettingsTable, frozen=True):
    label: str
    url: str


class SiteSettings(SettingsTable, frozen=True):
    title: str = ""
    base_url: str = ""
    language: LanguageCode = "de"
    theme: str = "default"
    logo: str = ""
    colour: str = ""
    footer_links: tuple[FooterLink, ...] = ()
    pdf: bool | None = None  # None: if the extra is installed
    pdf_fonts: tuple[str, ...] = ()


class ArchiveSettings(SettingsTable, frozen=True):
    name: str = ""
    isil: str = ""
    type: str = ""
    state: str = ""
    url: str = ""
    address: tuple[str, ...] = ()
    email: str = ""
    parent: str = ""


class DdbSettings(SettingsTable, frozen=True):
    version: Literal["1.1", "1.2"] = "1.2"
    metadata_licence: str = ""
    object_licence: str = ""
    exclude: tuple[str, ...] = ()
    aggregator: str = ""
    aggregator_id: str = ""
    aggregator_logo: str = ""


def check_archive(archive: ArchiveSettings) -> None:
    if archive.isil and not ISIL.fullmatch(archive.isil):
        raise SettingsError(
            phrase('archive.isil: {isil!r} is not an ISIL such as "DE-1958"', isil=archive.isil)
        )
    if archive.type and archive.type not in ARCHIVE_TYPES:
        refuse("archive.type", archive.type, ARCHIVE_TYPES)
    if archive.state and archive.state not in FEDERAL_STATES and archive.isil.startswith("DE-"):
        refuse("archive.state", archive.state, FEDERAL_STATES)
    if archive.email and not re.fullmatch(r"[^\s@?&]+@[^\s@?&]+\.[^\s@?&]+", archive.email):
        raise SettingsError(phrase("archive.email: {email!r} is not an e-mail address", email=archive.email))
