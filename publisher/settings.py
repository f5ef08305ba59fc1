"""publisher.toml: its tables, and how it is read and checked."""

import difflib
import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal, NoReturn, get_args, get_origin

import msgspec

from publisher.model.description import NoteKind
from publisher.model.links import is_web, safe_url
from publisher.model.problems import SettingsError
from publisher.model.spelling import keyword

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

# What `hidden_fields` accepts: our name for a field, then its names in xIsadg and EAD.
HIDEABLE_FIELDS = {kind.value: "" for kind in NoteKind} | {
    "other_codes": "recordReference",
    "dates": "unitdate",
    "extents": "extent",
    "forms": "genreform",
    "containers": "container",
    "creators": "creator origination",
    "terms": "controlaccess",
    "objects": "dao primaryDataLocator",
    "physical_description": "physdesc medium",
    "material": "materialspec",
    "creator_history": "adminBioHistory bioghist",
    "archival_history": "custodhist",
    "acquisition": "acqInfo donor",
    "scope_and_content": "scopeContent content",
    "appraisal": "appraisalDestruction",
    "access_conditions": "accessrestrict",
    "reproduction_conditions": "reproConditions userestrict",
    "language": "languageScripts langmaterial",
    "physical_characteristics": "physTech",
    "finding_aids": "otherfindaid",
    "preferred_citation": "prefercite",
    "originals": "existenceLocationOriginals originalsloc",
    "copies": "existenceLocationCopies altformavail",
    "related_units": "relatedmaterial separatedmaterial",
    "publications": "publication bibliography",
    "note": "notes odd",
    "archivists_note": "processinfo",
    "rules": "rulesConventions descrules",
    "location": "physloc",
}
FIELD_BY_KEYWORD = {
    keyword(spelling): name
    for name, others in HIDEABLE_FIELDS.items()
    for spelling in (name, *others.split())
}


class Table(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    pass


class FooterLink(Table, frozen=True):
    label: str
    url: str


class SiteSettings(Table, frozen=True):
    title: str = ""
    base_url: str = ""
    language: Literal["de", "fr", "it", "en"] = "de"
    theme: str = "default"
    logo: str = ""
    colour: str = ""
    footer_links: tuple[FooterLink, ...] = ()
    pdf: bool | None = None  # None: if the extra is installed


class ArchiveSettings(Table, frozen=True):
    name: str = ""
    isil: str = ""
    type: str = ""
    state: str = ""
    url: str = ""
    address: tuple[str, ...] = ()
    email: str = ""
    parent: str = ""


class DdbSettings(Table, frozen=True):
    version: Literal["1.1", "1.2"] = "1.2"
    metadata_licence: str = ""
    object_licence: str = ""
    exclude: tuple[str, ...] = ()
    aggregator: str = ""
    aggregator_id: str = ""
    aggregator_logo: str = ""


class ValueMappings(Table, frozen=True):
    open_to_the_public: dict[str, str] = {}
    classification: dict[str, str] = {}
    privacy: dict[str, bool] = {}
    retention_period: dict[str, Annotated[int, msgspec.Meta(ge=0)]] = {}


class AccessSettings(Table, frozen=True):
    closed_units: Literal["omit", "stub"] = "omit"
    unflagged: Literal["open", "withhold"] = "open"
    public_properties: tuple[str, ...] = ()
    hidden_fields: tuple[str, ...] = ()
    withhold: tuple[str, ...] = ()
    withhold_if_note: tuple[str, ...] = ()
    privacy_years: Annotated[int, msgspec.Meta(ge=1, le=1000)] | None = None
    values: ValueMappings = msgspec.field(default_factory=ValueMappings)


class Settings(Table, frozen=True):
    site: SiteSettings = SiteSettings()
    archive: ArchiveSettings = ArchiveSettings()
    ddb: DdbSettings = DdbSettings()
    access: AccessSettings = msgspec.field(default_factory=AccessSettings)


def load_settings(path: Path) -> Settings:
    try:
        return parse_settings(tomllib.loads(read_typed_text(path)))
    except OSError as error:
        raise SettingsError(f"{path}: cannot read the settings: {error.strerror}") from None
    except tomllib.TOMLDecodeError as error:
        hint = "Text needs quotation marks, and a Windows path needs / in place of \\."
        raise SettingsError(f"{path}: {error}. {hint}") from None
    except SettingsError as error:
        raise SettingsError(f"{path}: {error}") from None


def read_typed_text(path: Path) -> str:
    """A text file in any of the encodings in which Windows editors save."""
    data = path.read_bytes()
    try:
        return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def parse_settings(table: dict[str, Any]) -> Settings:
    _check_keys(table, Settings, "")
    try:
        settings = msgspec.convert(table, Settings)
    except msgspec.ValidationError as error:
        cause, _, place = str(error).partition(" - at `$.")
        raise SettingsError(f"{place.rstrip('`')}: {cause.replace('`', '')}") from None
    _check_addresses(settings)
    _check_archive(settings.archive)
    _check_access(settings.access)
    if (base_url := settings.site.base_url) and not base_url.endswith("/"):
        site = msgspec.structs.replace(settings.site, base_url=base_url + "/")
        return msgspec.structs.replace(settings, site=site)
    return settings


def suggestion(word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    if nearest := difflib.get_close_matches(word, choices, n=1):
        return f'Did you mean "{nearest[0]}"?'
    return "Choose from " + ", ".join(f'"{choice}"' for choice in choices) + "."


def _refuse(setting: str, value: object, choices: Iterable[str]) -> NoReturn:
    raise SettingsError(f"{setting} cannot be {value!r}. {suggestion(str(value), choices)}")


def _check_keys(table: dict[str, Any], shape: type[Table], prefix: str) -> None:
    fields = {field.name: field.type for field in msgspec.structs.fields(shape)}
    for key, value in table.items():
        if key not in fields:
            homes = [t.name for t in msgspec.structs.fields(Settings) if key in t.type.__struct_fields__]
            hint = f"It belongs under [{homes[0]}]." if homes else suggestion(key, fields)
            raise SettingsError(f"there is no setting {prefix}{key}. {hint}")
        expected = fields[key]
        if isinstance(value, dict) and isinstance(expected, type) and issubclass(expected, Table):
            _check_keys(value, expected, f"{prefix}{key}.")
        elif get_origin(expected) is Literal and value not in get_args(expected):
            _refuse(prefix + key, value, get_args(expected))


def _check_addresses(settings: Settings) -> None:
    addresses = {
        "site.base_url": settings.site.base_url,
        "archive.url": settings.archive.url,
        "ddb.metadata_licence": settings.ddb.metadata_licence,
        "ddb.object_licence": settings.ddb.object_licence,
    }
    for name, address in addresses.items():
        if address and not (is_web(address) and safe_url(address) and " " not in address):
            raise SettingsError(f"{name} must be a web address that begins with https:// or http://")
    for link in settings.site.footer_links:
        if not safe_url(link.url) and not re.fullmatch(r"\w[\w./#-]*", link.url):
            raise SettingsError(f"site.footer_links: {link.url!r} is no web address and no page of the site")
    if settings.site.colour and not re.fullmatch(r"#(?:[0-9a-fA-F]{3}){1,2}", settings.site.colour):
        raise SettingsError('site.colour must look like "#1f4e6b"')


def _check_archive(archive: ArchiveSettings) -> None:
    if archive.isil and not ISIL.fullmatch(archive.isil):
        raise SettingsError(f'archive.isil: {archive.isil!r} is not an ISIL such as "DE-1958"')
    if archive.type and archive.type not in ARCHIVE_TYPES:
        _refuse("archive.type", archive.type, ARCHIVE_TYPES)
    if archive.state and archive.state not in FEDERAL_STATES and archive.isil.startswith("DE-"):
        _refuse("archive.state", archive.state, FEDERAL_STATES)
    if archive.email and not re.fullmatch(r"[^\s@?&]+@[^\s@?&]+\.[^\s@?&]+", archive.email):
        raise SettingsError(f"archive.email: {archive.email!r} is not an e-mail address")


def _check_access(access: AccessSettings) -> None:
    for name in access.hidden_fields:
        if keyword(name) not in FIELD_BY_KEYWORD:
            _refuse("access.hidden_fields", name, HIDEABLE_FIELDS)
    for pattern in access.withhold_if_note:
        try:
            re.compile(pattern)
        except re.error as error:
            raise SettingsError(
                f"access.withhold_if_note: {pattern!r} is no valid pattern: {error}"
            ) from None
    meanings = {
        "open_to_the_public": ("public", "not_public", "undefined"),
        "classification": ("unclassified", "classified", "in_house", "confidential", "secret", "other"),
    }
    for flag, choices in meanings.items():
        for value, meaning in getattr(access.values, flag).items():
            if keyword(meaning) not in map(keyword, choices):
                _refuse(f'access.values.{flag}."{value}"', meaning, choices)
