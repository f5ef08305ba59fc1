"""Normalises words that people spell in more than one way."""

import re
import unicodedata
from functools import lru_cache
from itertools import pairwise

_LETTERS = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "ς": "σ"}
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015\u200b\ufeff]+")
# From II to XCIX. Higher ones, such as CD and MM, are mostly abbreviations.
_ROMAN = re.compile(r"\b(?=[IVXLC]{2})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})(?<=[IVXLC])(?=[a-z]?\b)")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_LAST_NUMBER = re.compile(
    r"(?:[\s,/]*(?<![^\W\d])(?:lfd\.? ?)?(?:nr|no|n°|nº|n\.|num|nummer)\.?\s*|\s*/\s*|\s+)0*(\d+ ?[a-z]?)$",
    re.IGNORECASE,
)
_NUMBER, _WORD = re.compile(r"\d+"), re.compile(r"\w+")


def unaccented(text: str) -> str:
    """Return the text in lower case without accents: "Hôpital" gives "hopital", "Fluß" gives "fluss"."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).lower().translate(_LETTERS)
    return "".join([c for c in letters if c < "\u0300" or not unicodedata.category(c).startswith("M")])


def transliterated(text: str) -> str:
    """Return the text as `unaccented` does, except that "Mühle" gives "muehle"."""
    return unaccented(unicodedata.normalize("NFC", text).lower().translate(_UMLAUTS))


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """Normalise a controlled value by dropping case, accents, spaces, hyphens and `other:`."""
    word = _SEPARATORS.sub("", transliterated(text))
    return word.removeprefix("other:") or word.removesuffix(":")


def code_key(code: str) -> str:
    """Normalise a reference code or an id from the settings by dropping case and spaces."""
    return "".join(unicodedata.normalize("NFC", code).casefold().split())


def numbered_code_key(code: str) -> str:
    """Return one key for "B 2/14", "B 2 Nr. 14" and "B 2 14". Other codes give their `code_key`."""
    found = _LAST_NUMBER.search(code := code.strip())
    if not found or not found.start():
        return code_key(code)
    return f"{code_key(code[: found.start()])}/{code_key(found[1])}"


def natural_key(text: str) -> str:
    """Return a key that sorts "A 2" before "A 10"."""
    return _NUMBER.sub(lambda number: number[0].zfill(9), " ".join(_WORD.findall(unaccented(text))))


def filing_key(text: str) -> str:
    """Return a key like `natural_key` that also sorts "Rep. V" before "Rep. IX"."""
    return natural_key(_ROMAN.sub(_filed_numeral, text)) if text else ""


def _filed_numeral(numeral: re.Match[str]) -> str:
    """Return a key that sorts the numeral after I, V or X, which stay since they may be letters."""
    digits = [_ROMAN_DIGITS[letter] for letter in numeral[0]]
    value = sum(-digit if digit < after else digit for digit, after in pairwise([*digits, 0]))
    return f"{'i' if value < 5 else 'v' if value < 10 else 'x'}{value}"
