"""Cuts text into the words that are indexed and searched.

Both engines must agree on every word, so the theme's `search/words.js` does the same in the browser. It gets
the tables and patterns from here, and a test compares the two.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import chain

# Scripts that put no space between words: Thai, Lao, Burmese, Khmer, Japanese, Chinese and Korean, whose
# particles are joined on. Each letter is a word, and a query asks for them in a row.
UNSPACED = (
    "\u0e01-\u0eff\u1000-\u103f\u1780-\u17b3\u3005\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff\uac00-\ud7a3"
    "\U00020000-\U0003134f"
)
# With the modifier letters of romanisations, as in "Qurʾān" and "Igorʹ".
APOSTROPHES = "'`´‘’\u02b9-\u02bf\u02c8"
INVISIBLE = "\u00ad\u200b-\u200f\u2060\ufeff"
BRACKETS = r"\[\]()⟨⟩"
LETTERS = dict(zip("ßæœøłđðþıς", "ss ae oe o l d d th i σ".split(), strict=True))
# "Muehle" and "Mühle" meet in "muhle". In "Bauer", "Feuer" and "Quelle" the e is no umlaut.
WRITTEN_OUT = "e(?:(?<=[ao]e)|(?<=[^aeq]ue)|(?<=^ue))"
# French and Italian words that lose their vowel: "l'écurie", "dell'acquedotto".
ELIDED = "[cdjlmnst]|qu|jusqu|lorsqu|puisqu|all|coll|dall|dell|nell|sull|quell|quest|un"
NUMBER_SIGNS = ("nr", "no", "lfd")

LETTER = rf"[^\W\d_{UNSPACED}]"
# Accents that stand by themselves, in Latin, Hebrew, Arabic and Indian scripts.
MARKS = "\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0900-\u0963\ufe20-\ufe2f"
# A word before it is folded, for Whoosh's analyzer, which cuts first.
_LETTERS = rf"(?![{APOSTROPHES}]){LETTER}(?:(?![{APOSTROPHES}]){LETTER}|[{MARKS}{INVISIBLE}])*"
UNFOLDED_WORD = rf"\d+|[{UNSPACED}]|{_LETTERS}(?:[{BRACKETS}]{_LETTERS})*"
_WORD = re.compile(rf"\d+|[{UNSPACED}]|{LETTER}+")
_RUN = re.compile(rf"\d+|[{UNSPACED}]+|{LETTER}+")
_APOSTROPHE = re.compile(f"[{APOSTROPHES}]")
_INVISIBLE = re.compile(f"[{INVISIBLE}]")
_WRITTEN_OUT = re.compile(WRITTEN_OUT)
_INNER_BRACKET = re.compile(rf"(?<={LETTER})[{BRACKETS}](?={LETTER})")
_ADDED_ON = re.compile(rf"(?<![\w'])(?:{ELIDED})'(?={LETTER}{{2}})|(?<={LETTER})'s(?!\w)")
_JOINT = re.compile(rf"(?<={LETTER})'(?={LETTER})|(?<={LETTER})(?<!{LETTER}{{2}})\.(?={LETTER}(?!{LETTER}))")


class _Plain(dict[int, str]):
    """Makes `str.translate` drop accents, but not the marks that tell バ from パ."""

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        is_accent = unicodedata.category(letter).startswith("M") and letter not in "\u3099\u309a"
        self[code] = "" if is_accent or _INVISIBLE.match(letter) else LETTERS.get(letter, letter)
        return self[code]


_PLAIN = _Plain()


def folded(text: str) -> str:
    """Return the text in lower case, without accents, and with one kind of apostrophe."""
    if text.isascii():
        return text.lower().replace("`", "'")
    letters = unicodedata.normalize("NFKD", _APOSTROPHE.sub("'", text)).lower().translate(_PLAIN)
    return unicodedata.normalize("NFC", letters)


@cache
def folding_table() -> dict[int, str]:
    """Return what `folded` makes of each small letter that it changes, and "" for brackets."""
    letters = map(chr, chain(range(0x80, 0x2200), range(0xFB00, 0xFF5F)))
    table = {ord(own): folded(own) for own in letters if own == own.lower() != folded(own)}
    return table | dict.fromkeys(map(ord, BRACKETS), "")


def words(text: str) -> list[str]:
    return list(chain.from_iterable(map(cut, text.split())))


@lru_cache(maxsize=1 << 17)
def cut(piece: str) -> list[str]:
    """Return the words in a piece of text without spaces. Brackets, as in "Kor[r]espondenz", cut none."""
    plain = folded(piece)
    if plain.isascii() and (letters := plain.strip('.,;:"()')).isalpha():  # most are
        return [_WRITTEN_OUT.sub("", letters) if "e" in letters else letters]
    found = _WORD.findall(_INNER_BRACKET.sub("", plain))
    return [(word.lstrip("0") or "0") if word[0] == "0" else _WRITTEN_OUT.sub("", word) for word in found]


def joined(parts: Iterable[str]) -> str:
    """Return the word that these would be if they were written as one."""
    return _WRITTEN_OUT.sub("", "".join(parts))


def without_number_signs(code: Sequence[str]) -> list[str]:
    """Return the words of a reference code so that "B 2 Nr. 14" and "B 2/14" are the same."""
    return [word for word in code[:-1] if word not in NUMBER_SIGNS] + list(code[-1:])


def typed_words(piece: str) -> list[list[str]]:
    """Return what a piece of a query asks for: words, and rows of letters in a script without spaces.

    "l'écurie" asks for "ecurie", "Koch's" for "koch", "Qur'an" for "quran" and "S.B.B." for "sbb".
    """
    plain = _JOINT.sub("", _ADDED_ON.sub("", _INNER_BRACKET.sub("", folded(piece))))
    return [cut(run) for run in _RUN.findall(plain)]
