"""Reads and checks publisher.toml."""

import re
from pathlib import Path
from typing import Any

import msgspec

from publisher.basics.decoding import western_text
from publisher.basics.phrases import Phrase, joined, phrase, system_reason
from publisher.basics.problems import SettingsError
from publisher.model.links import is_web, safe_url
from publisher.settings import Settings
from publisher.settings.access import check_access
from publisher.settings.archive import check_archive
from publisher.settings.keys import checked_keys, move_added_lines
from publisher.settings.spreadsheets import check_spreadsheets
from publisher.settings.syntax import read_toml
from publisher.settings.upload import check_upload

_OTHER_FORMATS = (b"{\\rtf", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def load_settings(path: Path) -> Settings:
    try:
        data = path.read_bytes()
        if data.startswith(_OTHER_FORMATS):
            raise SettingsError(
                phrase("this is a word processor's document. Save the settings as plain text.")
            )
        return parse_settings(read_toml(_decode(data)))
    except OSError as error:
        cause: str = phrase("cannot read the settings: {reason}", reason=system_reason(error))
    except SettingsError as error:
        cause = error.args[0]
    raise SettingsError(joined([str(path), cause], ": "))


def read_typed_text(path: Path) -> str:
    """Read a text file in any encoding and with any line ends that editors save."""
    return _decode(path.read_bytes())


def _decode(data: bytes) -> str:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        text = data.decode("utf-16", "replace")
    else:
        # PowerShell's >> adds a line in UTF-16, and COPY ends a file with Ctrl-Z.
        text = western_text(data.removeprefix(b"\xef\xbb\xbf").replace(b"\0", b"").rstrip(b"\x1a"))
    return re.sub(r"\r*\n|\r", "\n", text)


def parse_settings(table: dict[str, Any]) -> Settings:
    move_added_lines(table)
    try:
        settings = msgspec.convert(checked_keys(table), Settings)
    except msgspec.ValidationError as error:
        reason, _, place = str(error).partition(" - at `$.")
        raise SettingsError(joined([place.rstrip("`"), _type_error(reason.replace("`", ""))], ": ")) from None
    _check_addresses(settings)
    check_archive(settings.archive)
    check_access(settings.access)
    check_spreadsheets(settings.spreadsheets)
    check_upload(settings.upload)
    if (base_url := settings.site.base_url) and not base_url.endswith("/"):
        site = msgspec.structs.replace(settings.site, base_url=base_url + "/")
        return msgspec.structs.replace(settings, site=site)
    return settings


def _type_error(reason: str) -> Phrase:
    """Turn msgspec's error into a message that says what to write instead."""
    if missing := re.fullmatch(r"Object missing required field (.*)", reason):
        return phrase("{key} is missing.", key=missing[1])
    if bound := re.fullmatch(r"Expected \w+ (>=|<=) (.*)", reason):
        if bound[1] == ">=":
            return phrase("the number must be {least} or more", least=bound[2])
        return phrase("the number must be {most} or less", most=bound[2])
    remedies = {
        "array": phrase('Expected array: write a list in square brackets, such as ["A 1", "A 2"].'),
        "str": phrase('Expected str: write one text in quotation marks, such as "text".'),
        "int": phrase("Expected int: write a whole number, without quotation marks."),
        "bool": phrase("Expected bool: write true or false, without quotation marks."),
        "object": phrase('Expected object: write a table, such as {{ name = "text" }}.'),
    }
    expected = re.match(r"Expected (\w+)", reason)
    return remedies.get(expected[1] if expected else "", joined([reason]))


def _check_addresses(settings: Settings) -> None:
    addresses = {
        "site.base_url": settings.site.base_url,
        "archive.url": settings.archive.url,
        "ddb.metadata_licence": settings.ddb.metadata_licence,
        "ddb.object_licence": settings.ddb.object_licence,
    }
    for name, address in addresses.items():
        if address and not (is_web(address) and safe_url(address) and " " not in address):
            raise SettingsError(
                phrase("{setting} must be a web address that begins with https:// or http://", setting=name)
            )
    for link in settings.site.footer_links:
        if not safe_url(link.url) and not re.fullmatch(r"\w[\w./#-]*", link.url):
            raise SettingsError(
                phrase("site.footer_links: {url!r} is no web address and no page of the site", url=link.url)
            )
    if settings.site.colour and not re.fullmatch(r"#(?:[0-9a-fA-F]{3}){1,2}", settings.site.colour):
        raise SettingsError(phrase('site.colour must look like "#1f4e6b"'))
