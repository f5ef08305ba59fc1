"""Cuts text into the words that are indexed and searched.

Both engines must agree on every word, so the theme's `search/words.js` does the same in the browser, and a
test compares the two. That is also why the endings are a table of our own and no stemming library's.
"""

import re
from functools import cache, lru_cache
from itertools import chain

from publisher.model.spelling import unaccented

_IDEOGRAPHS = r"\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"\d+|[{_IDEOGRAPHS}]|[^\W\d_{_IDEOGRAPHS}]+")
# "Muehle" and "Mühle" meet in "muhle". In "Bauer", "Feuer" and "Quelle" the e is no umlaut.
_WRITTEN_OUT = re.compile(r"(?<=[ao])e|(?<=[^aeq]u)e|(?<=^u)e")
_LEADING_ZEROS = re.compile(r"\b0+(?=\d)")

# Plural and case endings. German ones come off everywhere, since a site's language is not its records'.
_GERMAN = "ern|em|en|er|es|e|(?<!s)s|(?<=e[lr])n|(?<=ni)ss"
ENDINGS = {
    "de": _GERMAN,
    "en": f"ies|(?<![aeiou])y|{_GERMAN}",
    "fr": f"(?<=a)ux|(?<=a)l|(?<=ea)u|x|{_GERMAN}",
    "it": f"(?<=[cg])h[ei]|[aio]|{_GERMAN}",
}


def words(text: str) -> list[str]:
    return list(chain.from_iterable(map(_cut, text.split())))


@lru_cache(maxsize=1 << 16)
def _cut(text: str) -> list[str]:
    return [_LEADING_ZEROS.sub("", _WRITTEN_OUT.sub("", word)) for word in _WORD.findall(unaccented(text))]


@cache
def _ending(language: str) -> re.Pattern[str]:
    return re.compile(rf"(?<=\D\D\D)(?:{ENDINGS[language]})$")


@lru_cache(maxsize=1 << 16)
def stem(word: str, language: str) -> str:
    """Always a prefix of the word."""
    for _ in range(3):
        word = _ending(language).sub("", word)
    return word


def shortest_part(language: str) -> int:
    """How long a stem must be to be looked for inside other words. German compounds have short parts."""
    return 4 if language == "de" else 6


def closeness(wanted: str, word: str, language: str) -> float:
    """How well a word in a text answers a word in a query, from 1 for the same word to 0."""
    if word == wanted:
        return 1.0
    root, other = stem(wanted, language), stem(word, language)
    if root == other:
        return 0.7
    if not root.isalpha():
        return 0.0
    shortest = shortest_part(language)
    is_inside = len(root) >= shortest and (other.startswith(root) or root in other[3:])
    is_last_part = len(root) >= shortest - 1 and other[3:].endswith(root)  # "Amt" in "Bauamt"
    return 0.3 if is_inside or is_last_part else 0.0


def code_keys(code: str) -> list[str]:
    """A reference code as one word, then the same without each leading abbreviation ("BArch B 153/386")."""
    parts = words(code)
    keys = [".".join(parts)] if parts else []
    while len(parts) > 2 and parts[0].isalpha():
        parts = parts[1:]
        keys.append(".".join(parts))
    return keys
