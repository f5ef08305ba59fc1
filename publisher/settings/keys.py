"""Checks the keys that were typed, and corrects those that can mean only one thing."""

import difflib
import re
from collections.abc import Iterable
from functools import cache
from typing import Any, Literal, get_args, get_origin

import msgspec

from publisher.basics.phrases import joined, phrase
from publisher.basics.problems import SettingsError
from publisher.model.spelling import keyword
from publisher.settings import Settings
from publisher.settings.access import AccessSettings, check_access
from publisher.settings.archive import ARCHIVE_TYPES, FEDERAL_STATES
from publisher.settings.syntax import add_settings
from publisher.settings.table import SettingsTable, refuse, suggestion
from publisher.settings.upload import password_refusal

_LISTED = {"archive.type": ARCHIVE_TYPES, "archive.state": FEDERAL_STATES}
# A space around one of these was pasted with it. In a title or a pattern it may be meant.
_WITHOUT_SPACES = ("base_url", "url", "isil", "email", "colour", "metadata_licence", "object_licence", "to")
_PASSWORD = re.compile(r"passw|kennw|motdepasse|^(?:pass|pwd?|mdp)$")


def move_added_lines(table: dict[str, Any]) -> None:
    """Move settings that were appended to the file, and so fell under [access.values], to their table."""
    mappings = _subtable(_subtable(table, "access"), "values")
    for flag in [flag for flag in mappings if flag in _fields(_fields(AccessSettings)["values"])]:
        for typed, value in list(_subtable(mappings, flag).items()):
            key = _normalised(typed)
            if key in _fields(Settings) and isinstance(value, dict):  # access.withhold = [...]
                add_settings(table, {key: mappings[flag].pop(typed)})
            elif key in _tables() and ("_" in key or not _is_mapping(flag, typed, value)):
                add_settings(table, {_tables()[key]: {key: mappings[flag].pop(typed)}})
            elif not _is_mapping(flag, typed, value) and (
                isinstance(value, list | dict)
                or _PASSWORD.search(keyword(key))
                or difflib.get_close_matches(key, _tables(), cutoff=0.8)
            ):
                raise _unknown(typed, suggestion(key, _tables()))


def checked_keys(
    table: dict[str, Any], shape: type[SettingsTable] = Settings, prefix: str = ""
) -> dict[str, Any]:
    """Return the table with its keys and choices in their standard spelling."""
    fields = _fields(shape)
    checked: dict[str, Any] = {}
    for typed, value in table.items():
        key = _normalised(typed)
        if key in _tables() and key not in fields:
            raise _unknown(prefix + typed, phrase("It belongs under [{table}].", table=_tables()[key]))
        if key not in fields:
            raise _unknown(prefix + typed, suggestion(key, fields))
        add_settings(checked, {key: _checked_value(value, fields[key], prefix + key)}, prefix)
    return checked


def _checked_value(value: object, expected: Any, setting: str) -> object:
    if _is_table(expected) and isinstance(value, dict):
        return checked_keys(value, expected, f"{setting}.")
    if get_origin(expected) is tuple and _is_table(shape := get_args(expected)[0]):
        if isinstance(value, dict) and "." not in setting:
            raise SettingsError(phrase("[{table}] needs double brackets: [[{table}]]", table=setting))
        if isinstance(value, list):
            return [_checked_value(entry, shape, setting) for entry in value]
    if get_origin(expected) is Literal:
        # "de-CH" is German, and 1.2 is the version "1.2".
        word = str(value).replace("_", "-").partition("-")[0] if setting == "site.language" else str(value)
        choice = listed_choice(word, get_args(expected))
        return refuse(setting, value, get_args(expected)) if choice is None else choice
    if isinstance(value, str) and setting in _LISTED:
        return listed_choice(value, _LISTED[setting]) or value
    if isinstance(value, str) and setting.rpartition(".")[2] in _WITHOUT_SPACES:
        return value.strip().strip("\u200b\ufeff")
    return value


def listed_choice(word: str, choices: Iterable[str]) -> str | None:
    return next((choice for choice in choices if keyword(choice) == keyword(word)), None)


def _is_mapping(flag: str, word: str, meaning: object) -> bool:
    try:
        check_access(msgspec.convert({"values": {flag: {word: meaning}}}, AccessSettings))
    except (msgspec.ValidationError, SettingsError):
        return False
    return True


def _unknown(setting: str, hint: str) -> SettingsError:
    if _PASSWORD.search(keyword(setting.rpartition(".")[2])):
        return password_refusal()
    return SettingsError(joined([phrase("there is no setting {setting}.", setting=setting), hint], " "))


def _normalised(key: str) -> str:
    return key.lower().replace("-", "_")


def _subtable(table: dict[str, Any], key: str) -> dict[str, Any]:
    return inner if isinstance(inner := table.get(key), dict) else {}


def _is_table(shape: object) -> bool:
    return isinstance(shape, type) and issubclass(shape, SettingsTable)


@cache
def _fields(shape: type[SettingsTable]) -> dict[str, Any]:
    return {field.name: field.type for field in msgspec.structs.fields(shape)}


@cache
def _tables() -> dict[str, str]:
    """Return the name of the table to which each setting belongs."""
    tables = [(name, shape) for name, shape in _fields(Settings).items() if _is_table(shape)]
    return {key: name for name, shape in reversed(tables) for key in shape.__struct_fields__}
