"""What all tables of the settings share."""

import difflib
from collections.abc import Iterable
from typing import NoReturn

import msgspec

from publisher.model.problems import SettingsError


class Table(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    pass


def suggestion(word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    if nearest := difflib.get_close_matches(word, choices, n=1):
        return f'Did you mean "{nearest[0]}"?'
    return "Choose from " + ", ".join(f'"{choice}"' for choice in choices) + "."


def refuse(setting: str, value: object, choices: Iterable[str]) -> NoReturn:
    raise SettingsError(f"{setting} cannot be {value!r}. {suggestion(str(value), choices)}")
