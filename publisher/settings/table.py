"""Provides the base class and the error messages that all tables of the settings share."""

import difflib
from collections.abc import Iterable
from typing import NoReturn

import msgspec

from publisher.basics.phrases import Phrase, joined, phrase
from publisher.basics.problems import SettingsError


class SettingsTable(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    pass


def suggestion(word: str, choices: Iterable[str]) -> Phrase:
    choices = list(choices)
    if nearest := difflib.get_close_matches(word, choices, n=1):
        return phrase('Did you mean "{word}"?', word=nearest[0])
    return phrase("Choose from {choices}.", choices=", ".join(f'"{choice}"' for choice in choices))


def refuse(setting: str, value: object, choices: Iterable[str]) -> NoReturn:
    refusal = phrase("{setting} cannot be {value}.", setting=setting, value=repr(value))
    raise SettingsError(joined([refusal, suggestion(str(value), choices)], " "))
