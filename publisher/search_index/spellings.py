"""Brings the old and the present spelling of a word to one form. The browser applies the same rules."""

import re
from functools import cache
from string import ascii_lowercase

# Patterns and their replacements, in the order of use, for words that are folded already. No rule may look
# further ahead than one of CONTINUATIONS.
_COMMON = [("y", "i"), ("ph", "f"), ("th+", "t"), ("(?<=[io])ve|v", "u")]
_GERMAN = [("tz", "z"), *_COMMON, ("ai", "ei"), ("c(?=[ei])", "z"), ("c(?!h)", "k")]
_RULES = {
    "de": _GERMAN,  # Thurm, Correspondenz, Photographie, Meyer, Creutz, vnd
    "en": [("(?<=[iy])z", "s"), ("(?<=[a-z]{3})our", "or")],  # organize, harbour
    "fr": [*_COMMON, ("oi", "ai"), ("c(?=t)", ""), ("(?<=[aeiou])s(?=[clmpt])", "")],  # roy, sainct, hospital
    "it": [("j", "i"), *_COMMON, ("^h", ""), ("t(?=i[ao])", "z")],  # notajo, huomo, natione
}
DOUBLED = re.compile(r"([a-z])(?=\1)")
CONTINUATIONS = (*ascii_lowercase, "ia", "io")


def spelling_rules(language: str) -> list[tuple[str, str]]:
    return _RULES.get(language, _COMMON)


@cache
def _compiled(language: str) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in spelling_rules(language)]


def respelled(word: str, language: str) -> str:
    for pattern, replacement in _compiled(language):
        word = pattern.sub(replacement, word)
    return word


def spelling_key(word: str, language: str) -> str:
    """Return the word respelled, and with no letter doubled."""
    return DOUBLED.sub("", respelled(word, language))
