"""Tells which words answer which, by their endings, their spelling and the parts of compounds.

The endings are a table of our own and no stemming library's, since the browser must apply the same.
"""

import re
from functools import cache, lru_cache

from publisher.search_index.spellings import respelled, spelling_key

# Plural and case endings. A site's language is not its records', so the German ones come off everywhere, and
# so do those of "salary" and "salaries".
_COMMON = r"ern|em|en|er|es|e|(?<!s)s|(?<=e[lr])n|(?<=ni)ss|(?<=\D{4}[^aeiou])[iy]"
ENDINGS = {
    "en": f"ies|(?<![aeiou])y|{_COMMON}",
    "fr": f"(?<=a)ux|(?<=a)l|(?<=ea)u|x|{_COMMON}",
    "it": f"(?<=[cg])h[ei]|[aijo]|{_COMMON}",
}
# Where a later part of a compound may begin: at a syllable that is more than a suffix.
PART_START = (
    "(?=(?:sch[lmnrw]?|s[pt][lr]?|s[chkz]|pf[lr]?|[bcfgkp][lr]|[dt]r|[cpt]hr?|rh|kn|zw|[b-df-hj-np-tv-z])?"
    "[aeiouy])"
    "(?!(?:[^aeiou]?(?:ung|ion|isch|ig|ity|ial|ian|enc|anc|ent)|[^aeiour]?ing|t?ation|lich|[hk]eit|schaft)$)"
)
SHORTEST_HEAD, LONGEST_COMPOUND = 3, 64
SHORTEST_HALF, MOST_HALVINGS, MOST_HITS_FOR_HALVES = 4, 6, 100
# How well a word in a text answers a word in a query.
SAME_WORD, SAME_STEM, INSIDE, OTHER_SPELLING, OTHER_SPELLING_INSIDE = 10, 7, 3, 2, 1
SAME_MEANING = (SAME_WORD, SAME_STEM, OTHER_SPELLING)
SHORTEST_KEY = 4
NO_SPELLING = re.compile(r"^(?:..?$|[ivx]+$|[0-9])")  # letters and numbers, as in codes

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


def halves(word: str) -> list[tuple[str, str]]:
    """Return the pairs of words of which a typed word may be made, such as "sitzungs" and "protokoll"."""
    starts = [start for start in part_starts(word, SHORTEST_HALF) if start >= SHORTEST_HALF]
    return [(word[:start], word[start:]) for start in starts[:MOST_HALVINGS]]


@lru_cache(maxsize=1 << 17)
def word_key(word: str, language: str) -> str:
    """Return what a word has in common with its other endings and spellings."""
    return spelling_key(stem(word, language), language)


def _is_inside(root: str, parts: list[str], language: str) -> bool:
    """Return whether the root is a part of a compound. `parts` are its stem and the tails of that."""
    if len(root) >= shortest_part(language):
        return any(part.startswith(root) for part in parts)
    return root in parts[1:]


@lru_cache(maxsize=1 << 14)
def closeness(wanted: str, word: str, language: str) -> int:
    """Return how well a word answers the wanted one, or 0."""
    if word == wanted:
        return SAME_WORD
    root, other = stem(wanted, language), stem(word, language)
    if root == other:
        return SAME_STEM
    if (
        root in other
        and not root.isdecimal()
        and _is_inside(root, [other, *tails(other, language)], language)
    ):
        return INSIDE
    key, other_key = word_key(wanted, language), word_key(word, language)
    if key not in other_key or NO_SPELLING.match(wanted):
        return 0
    # Short stems are too much alike: "Mutter" is no spelling of "Mut", nor "Metall" a compound of "Tal".
    is_short = len(key) < SHORTEST_KEY
    if key == other_key:
        is_same = not is_short or spelling_key(wanted, language) == spelling_key(word, language)
        return OTHER_SPELLING if is_same else 0
    if len(key) < shortest_part(language) - 1:
        return 0
    fold = respelled if is_short else spelling_key
    parts = [fold(part, language) for part in (other, *tails(other, language))]
    return OTHER_SPELLING_INSIDE if _is_inside(fold(root, language), parts, language) else 0
