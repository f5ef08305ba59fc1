"""Reads and checks publisher.toml."""

import re
import tomllib
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import msgspec

from publisher.model.links import is_web, safe_url
from publisher.model.problems import SettingsError
from publisher.settings import Settings
from publisher.settings.access import check_access
from publisher.settings.archive import check_archive
from publisher.settings.table import Table, refuse, suggestion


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
    check_archive(settings.archive)
    check_access(settings.access)
    if (base_url := settings.site.base_url) and not base_url.endswith("/"):
        site = msgspec.structs.replace(settings.site, base_url=base_url + "/")
        return msgspec.structs.replace(settings, site=site)
    return settings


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
            refuse(prefix + key, value, get_args(expected))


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
