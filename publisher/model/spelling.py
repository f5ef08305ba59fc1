"""Comparing words that people spell in more than one way."""

import re
import unicodedata
from functools import lru_cache

_LETTERS = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "ς": "σ"}
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015\u200b\ufeff]+")


def unaccented(text: str) -> str:
    """Lower case without accents: "Hôpital" gives "hopital", "Fluß" gives "fluss"."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).lower().translate(_LETTERS)
    return "".join([c for c in letters if c < "\u0300" or not unicodedata.category(c).startswith("M")])


def transliterated(text: str) -> str:
    """Like `unaccented`, but "Mühle" gives "muehle"."""
    return unaccented(unicodedata.normalize("NFC", text).lower().translate(_UMLAUTS))


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """The form in which controlled values are compared: no case, accents, spaces, hyphens or `other:`."""
    word = _SEPARATORS.sub("", transliterated(text))
    return word.removeprefix("other:") or word.removesuffix(":")


def code_key(code: str) -> str:
    """The form in which reference codes and ids from the settings are compared: no case or spaces."""
    return "".join(unicodedata.normalize("NFC", code).casefold().split())


def natural_key(text: str) -> str:
    """Sorts "A 2" before "A 10"."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), " ".join(re.findall(r"\w+", unaccented(text))))
