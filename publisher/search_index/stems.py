"""Which words answer which: endings, and the parts of compounds.

The endings are a table of our own and no stemming library's, since the browser must apply the same.
"""

import re
from functools import cache, lru_cache

# Plural and case endings. A site's language is not its records', so the German ones come off everywhere, and
# so do those of "salary" and "salaries".
_COMMON = r"ern|em|en|er|es|e|(?<!s)s|(?<=e[lr])n|(?<=ni)ss|(?<=\D{4}[^aeiou])[iy]"
ENDINGS = {
    "en": f"ies|(?<![aeiou])y|{_COMMON}",
    "fr": f"(?<=a)ux|(?<=a)l|(?<=ea)u|x|{_COMMON}",
    "it": f"(?<=[cg])h[ei]|[aio]|{_COMMON}",
}
# Where a later part of a compound may begin: at a syllable that is more than a suffix.
PART_START = (
    "(?=(?:sch[lmnrw]?|s[pt][lr]?|s[chkz]|pf[lr]?|[bcfgkp][lr]|[dt]r|[cpt]hr?|rh|kn|zw|[b-df-hj-np-tv-z])?"
    "[aeiouy])"
    "(?!(?:[^aeiou]?(?:ung|ion|isch|ig|ity|ial|ian|enc|anc|ent)|[^aeiour]?ing|t?ation|lich|[hk]eit|schaft)$)"
)
SHORTEST_HEAD, LONGEST_COMPOUND = 3, 64
# How well a word in a text answers a word in a query.
SAME_WORD, SAME_STEM, INSIDE = 10, 7, 3

_PART_START = re.compile(PART_START)


def endings(language: str) -> str:
    return ENDINGS.get(language, _COMMON)


@cache
def _ending(language: str) -> re.Pattern[str]:
    return re.compile(rf"(?<=\D\D\D)(?:{endings(language)})$")


@lru_cache(maxsize=1 << 16)
def stem(word: str, language: str) -> str:
    """Return the word without its endings, which is always a prefix of it."""
    for _ in range(3):
        if not (ending := _ending(language).search(word, max(0, len(word) - 3))):
            break
        word = word[: ending.start()]
    return word


def shortest_part(language: str) -> int:
    """Return how long a stem must be to be sought inside words. A last part may be one letter shorter."""
    return 4 if language == "de" else 6


def part_starts(word: str, shortest: int) -> list[int]:
    """Return where a later part may begin that has at least so many letters."""
    if not SHORTEST_HEAD + shortest <= len(word) <= LONGEST_COMPOUND:
        return []
    starts = [found.start() for found in _PART_START.finditer(word, SHORTEST_HEAD)]
    return [start for start in starts if len(word) - start >= shortest]


def tails(root: str, language: str) -> list[str]:
    """Return the stem from each place on where a later part may begin: "bauamt" has "amt"."""
    return [root[start:] for start in part_starts(root, shortest_part(language) - 1)]


def is_sought_inside(root: str, language: str) -> bool:
    return len(root) >= shortest_part(language) and not root.isdecimal()


@lru_cache(maxsize=1 << 14)
def closeness(wanted: str, word: str, language: str) -> int:
    """Return how well a word answers the wanted one, or 0."""
    if word == wanted:
        return SAME_WORD
    root, other = stem(wanted, language), stem(word, language)
    if root == other:
        return SAME_STEM
    if root not in other:
        return 0
    if is_sought_inside(root, language):
        return INSIDE if any(part.startswith(root) for part in (other, *tails(other, language))) else 0
    return INSIDE if root in tails(other, language) else 0
