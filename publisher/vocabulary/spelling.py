"""Brings texts and the vocabulary into the form in which they are compared."""

import re
import unicodedata
from collections.abc import Collection
from itertools import groupby

from publisher.model.spelling import transliterated

_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_CASE = re.compile(r"(?<=[a-zäöüé])(?=[A-ZÄÖÜ])")
# People write "ä" as "ae" and as "a".
_UMLAUTS = str.maketrans({"ä": "ae?", "ö": "oe?", "ü": "ue?"})


def typed_words(text: str) -> list[str]:
    """Split a text into words as they were typed: "4_NichtOnline" gives "4", "Nicht" and "Online"."""
    return _WORD.findall(_CAMEL_CASE.sub(" ", unicodedata.normalize("NFC", text)))


def words_in(text: str) -> list[str]:
    """Split a text into words in lower case, without accents, and with "ae" for "ä"."""
    return transliterated(" ".join(typed_words(text))).split()


def any_of(*patterns: str) -> str:
    """Join patterns into one that matches any of them, and an umlaut in either of its spellings."""
    return f"(?:{'|'.join(patterns)})".translate(_UMLAUTS)


def whole_words(*patterns: str) -> re.Pattern[str]:
    return re.compile(rf"\b{any_of(*patterns)}\b")


def stems(*texts: str) -> re.Pattern[str]:
    """Return a pattern that finds any of these plain texts, wherever it stands."""
    return re.compile(_by_first_letter(texts))


def _by_first_letter(texts: Collection[str]) -> str:
    """Write the beginning that texts share only once, since `re` tries one alternative after the other."""
    if "" in texts:
        return ""
    groups = groupby(sorted(texts), lambda text: text[0])
    branches = [re.escape(letter) + _by_first_letter([text[1:] for text in own]) for letter, own in groups]
    return branches[0] if len(branches) == 1 else f"(?:{'|'.join(branches)})"
