"""Finds the words that a text means and does not spell out. Each is indexed where a written one stands."""

import re
from functools import lru_cache
from itertools import accumulate, compress, count, pairwise

from publisher.search_index.stems import part_starts
from publisher.search_index.words import BRACKETS, LETTER, cut, folded, joined, typed_words, words

_AND = frozenset("und u. oder bzw. sowie & + / and or en of et ou e o".split())
# What a word stands for too. "St." is a saint only before a name.
_ALSO = {
    **dict.fromkeys("saint sankt sanct sint san santa santo".split(), "st"),
    **{"sainte": "st ste", "bd": "band", "bde": "band", "band": "bd", "nr": "nummer", "nummer": "nr"},
    **{"vol": "volume", "vols": "volume", "volume": "vol", "jh": "jahrhundert", "jahrhundert": "jh"},
    **{"janv": "janvier", "feb": "februar february", "febr": "februar", "fevr": "fevrier", "apr": "april"},
    **{"aug": "august", "juil": "juillet", "sep": "september", "okt": "oktober"},
    **{"oct": "october octobre", "nov": "november novembre", "dez": "dezember", "dec": "december decembre"},
}
# Without the stop, these are a name and a French number.
_WITH_A_STOP = {"jan": "januar january", "sept": "september septembre"}
_ORDINARY = re.compile(r'["(]*(?:[A-Za-zÀ-ÿ]{4,}|\d[-\d./]*)[.,;:")]*')
_ABBREVIATED_SAINT = re.compile(r"(?<!\w)(?:Ste?|STE?)(?:\.?-|\.(?=[^\W\d])|\.?$)")
_INITIALS = re.compile(r"\W*(?:[^\W\d_]\.)+\W*")
_BRACKET = re.compile(f"[{BRACKETS}]")
_BRACKETED = re.compile(rf"[\[(⟨]{LETTER}+[\])⟩]")
_NAME_WITH_APOSTROPHE = re.compile(r"\b[^\W\d]{1,4}['’][A-ZÀ-Þ]\w+")
_OPEN_END = re.compile(r"[^\W\d]{2}[-‐‑][,/]?$")
_OPEN_START = re.compile(r"[-‐‑][^\W\d]{3}")
_HYPHENATED = re.compile(r"(?<![^\W\d_])[^\W\d_]+(?:[\])]?[-‐‑=⸗][\[(]?[^\W\d_]+)+")
_MOST_JOINED = 5
_SLASH_AFTER_HYPHEN = re.compile(r"(?<=-)/")


def variants(pieces: list[str]) -> list[tuple[int, str]]:
    """Return the variants in a text that is split at its spaces, each with the position of its word."""
    if not any(map(may_have_variants, pieces)):
        return []
    starts = list(accumulate(map(len, map(cut, pieces)), initial=0))
    return [
        (starts[number] + offset, word)
        for number in compress(count(), map(may_have_variants, pieces))
        for offset, word in variants_at(pieces, number)
    ]


def variants_at(pieces: list[str], number: int) -> list[tuple[int, str]]:
    """Return the variants of one piece, with positions that count from its own first word."""
    piece = pieces[number]
    return [*_within(piece), *[(len(cut(piece)) - 1, word) for word in _with_neighbours(pieces, number)]]


@lru_cache(maxsize=1 << 17)
def may_have_variants(piece: str) -> bool:
    own = cut(piece)
    if _ORDINARY.fullmatch(piece):
        return any(word in _ALSO or word in _WITH_A_STOP or word.endswith("str") for word in own)
    patterns = (_OPEN_END.search, _OPEN_START.match, _INITIALS.fullmatch, _ABBREVIATED_SAINT.search)
    return bool(own) and (any(matches(piece) for matches in patterns) or bool(_within(piece)))


@lru_cache(maxsize=1 << 14)
def _within(piece: str) -> list[tuple[int, str]]:
    """Return the variants that one piece has by itself."""
    own = cut(piece)
    found = [(place, also) for place, word in enumerate(own) for also in _ALSO.get(word, "").split()]
    for place, word in enumerate(own if "." in piece else ()):
        found += [(place, month) for month in _WITH_A_STOP.get(word, "").split()]
    found += [(place, f"{word}asse") for place, word in enumerate(own) if word.endswith("str")]
    # "Qurʾān", "S.B.B." and "d'Arc" as one word, and "Kor[r]espondenz" as it was written, and in its pieces.
    others = [word for run in typed_words(piece) for word in run]
    others += ["".join(cut(name)) for name in _NAME_WITH_APOSTROPHE.findall(piece)]
    if _BRACKET.search(piece):
        others += [*cut(_BRACKETED.sub("", folded(piece))), *words(_BRACKET.sub(" ", piece))]
    if len(halves := _SLASH_AFTER_HYPHEN.split(piece)) == 2 and all(map(cut, halves)):  # "Ein-/Ausfuhr"
        others += _completed(cut(halves[0])[-1], cut(halves[1])[0])
    for chain in map(cut, _HYPHENATED.findall(piece)):  # "Zoll-Vergehen"
        others += [*map(joined, pairwise(chain)), joined(chain)] if len(chain) <= _MOST_JOINED else []
    for word in dict.fromkeys(others):
        if word not in own:
            found.append((next((place for place, part in enumerate(own) if word.startswith(part)), 0), word))
    return found


def _with_neighbours(pieces: list[str], number: int) -> list[str]:
    piece, following = pieces[number], pieces[number + 1 : number + 8]
    if saint := _ABBREVIATED_SAINT.search(piece):
        name = piece[saint.end() :] or "".join(following[:1])
        spelled_out = ["sainte"] if "e" in saint[0].lower() else ["saint", "sankt"]
        return spelled_out if name[:1].isupper() else []  # "Main St. bridge" has none
    if _INITIALS.fullmatch(piece):
        return _initials(pieces, number)
    if _OPEN_END.search(piece):
        return _open_end(cut(piece)[-1], following)
    if _OPEN_START.match(piece):
        return _open_start(cut(piece)[0], pieces[max(0, number - 7) : number])
    return []


def _initials(pieces: list[str], number: int) -> list[str]:
    """Return the joined initials, such as "js", for the last piece of "J. S."."""
    if number + 1 < len(pieces) and _INITIALS.fullmatch(pieces[number + 1]):
        return []
    start = number
    while start and _INITIALS.fullmatch(pieces[start - 1]):
        start -= 1
    return cut("".join(words(" ".join(pieces[start : number + 1])))) if start < number else []


def _open_end(head: str, following: list[str]) -> list[str]:
    """Return "Postdienst" for "Post- und Telegrafendienst", and "Wasserwerk" for "Wasser- werk"."""
    if (
        following
        and following[0].islower()
        and following[0] not in _AND
        and not _OPEN_END.search(following[0])
    ):
        return [head + word for word in cut(following[0])[:1]]
    for number, piece in enumerate(following):
        if piece not in _AND and not _OPEN_END.search(piece) and (own := cut(piece)):
            whole = [] if number else [joined((head, own[0]))]  # "Atoxyl- Therapie"
            return whole + ([head + own[-1]] if len(own) > 1 else _completed(head, own[0]))
    return []


def _completed(head: str, compound: str) -> list[str]:
    """Join the head to the compound's last part, from each place at which that may begin."""
    return [head + compound[start:] for start in part_starts(compound, 3)]


def _open_start(tail: str, before: list[str]) -> list[str]:
    """Return "Jugendheime" for "Jugendverbände und -heime"."""
    for piece in reversed(before):
        if piece not in _AND and not _OPEN_START.match(piece) and (own := cut(piece)):
            return [own[-1][:end] + tail for end in part_starts(own[-1], 3)]
    return []
