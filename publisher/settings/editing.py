"""Changes single settings in publisher.toml, and leaves its comments and all else as they are."""

import re
from collections.abc import Callable, Mapping, MutableMapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from publisher.basics.files import patiently, write_durably
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import SettingsError
from publisher.settings.keys import checked_keys, move_added_lines
from publisher.settings.loading import load_settings, parse_settings, read_typed_text
from publisher.settings.syntax import read_toml

_BYTE_ORDER_MARK = "\ufeff"


def change_settings(path: Path, changes: Mapping[str, object]) -> None:
    """Set each setting, which has a name such as "site.title". None removes one."""

    def change(text: str) -> str:
        for name, value in changes.items():
            table, key = name.split(".")
            document = tomlkit.parse(text if value is None else _with_line_for(text, table, key))
            _set(document.get(table, {}) if value is None else document.setdefault(table, {}), key, value)
            text = document.as_string()
        return text

    _rewrite(path, change)


def change_spreadsheet(path: Path, file: str, changes: Mapping[str, object]) -> None:
    """Change the table [[spreadsheets]] of one file, and add the table if there is none."""

    def change(text: str) -> str:
        document = tomlkit.parse(text)
        if not any(table.get("files") == file for table in document.get("spreadsheets", ())):
            document = tomlkit.parse(text + "\n")
            document.setdefault("spreadsheets", tomlkit.aot()).append({"files": file})
        *_, own = (table for table in document["spreadsheets"] if table.get("files") == file)
        for key, value in changes.items():
            _set(own, key, value)
        return document.as_string()

    _rewrite(path, change)


def _set(table: MutableMapping[str, Any], key: str, value: object) -> None:
    """Change a list or a table in place, since each entry may have a comment."""
    present = table.get(key)
    if value is None:
        table.pop(key, None)
    elif isinstance(value, Mapping):
        for name, inner in value.items():
            _set(table.setdefault(key, {}), name, inner)
    elif isinstance(value, list | tuple) and isinstance(present, list):
        for position in reversed(range(len(present))):
            if present[position] not in value:
                del present[position]
        present.extend(value[len(present) :])
        if present != list(value):
            table[key] = list(value)
    else:
        table[key] = list(value) if isinstance(value, tuple) else value


def _with_line_for(text: str, table: str, key: str) -> str:
    """Put a new setting in place of its example, or else beneath its heading.

    tomlkit would put it at the end of the table, beneath the comments that introduce the next one.
    """
    section = re.search(rf"(?m)^\[{table}\].*\n((?:(?!\[).*\n)*)", text)
    if section is None or key in tomlkit.parse(text).get(table, {}):
        return text
    example = re.search(rf"(?m)^# {key} = [^#\n]*\n|\Z", section[1])
    start, end = example.span() if example and example[0] else (0, 0)
    return f'{text[: section.start(1) + start]}{key} = ""\n{text[section.start(1) + end :]}'


def _rewrite(path: Path, change: Callable[[str], str]) -> None:
    """Read the file afresh, and replace it only by valid settings."""
    load_settings(path)
    try:
        before, text = path.read_bytes(), change(_in_plain_form(read_typed_text(path).rstrip("\n") + "\n"))
        parse_settings(read_toml(text))
        if b"\r" in before:
            text = text.replace("\n", "\r\n")
        if before.startswith(_BYTE_ORDER_MARK.encode()):
            text = _BYTE_ORDER_MARK + text
        write_durably(new := path.resolve().with_name(f".{path.name}.new"), text.encode())
        patiently(Path.replace, new, path.resolve())
    except OSError as error:
        message = phrase("cannot save the settings: {reason}", reason=system_reason(error))
        raise SettingsError(message) from None


def _in_plain_form(text: str) -> str:
    """Return the text itself, unless it has a slip that only our own reader forgives.

    Such a file is written anew, with all its comments at the top.
    """
    table = read_toml(text)
    move_added_lines(table)
    table = checked_keys(table)
    with suppress(TOMLKitError):
        if _keys(tomlkit.parse(text).unwrap()) == _keys(table):
            return text
    comments = re.findall(r"""(?m)^(?:"[^"\n]*"|'[^'\n]*'|[^#"'\n])*(#.*\n)""", text)
    return "".join([*comments, "\n", tomlkit.dumps(table)])


def _keys(value: object) -> object:
    if isinstance(value, dict):
        return {key: _keys(inner) for key, inner in value.items()}
    return list(map(_keys, value)) if isinstance(value, list) else None
