"""Reads dates in words: "Mai 1921", "1914-18", "(1942) 1946 - 1956 (-1963)", "XIXe siècle".

The text is cut into pieces at dashes and commas, a piece that lacks its year or month borrows it from a
neighbour, and the range spans all pieces. One word that we do not know makes the whole date unreadable.

The address of a stub depends on the years that this module gives, so a new wording belongs in `rewording`.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from publisher.dates import vocabulary as words
from publisher.dates.iso import point
from publisher.model.description import first_day, last_day
from publisher.model.spelling import unaccented

_LONGEST = 600
_ORDINAL = r"(?:\.|eme|er|e|st|nd|rd|th|o|°)?"
_CENTURY_WORD = r"(?<![a-z])(?:jh|jhd|jhdt|jahrhunderts?|siecles?|s|century|centuries|cent|secolo|sec|eeuw)\b"
_CENTURY_NUMBER = r"(?:\d{1,2}|[ivx]+)"
_TOKEN = re.compile(
    rf"""(?P<iso>\d{{4}}-\d\d-\d\d(?!\d)|\d{{4}}[./]\d\d?[./]\d\d?(?![\d.]))
      | (?P<dotted>\d\d?\.\ ?\d\d?\.\ ?\d{{3,4}})
      | (?P<slashed>\d\d?[/-]\d\d?[/-]\d{{4}})
      | (?P<month_year>\d\d?[./]\d{{4}})
      | (?P<day_month>\d\d?\.\ ?\d\d?\.(?!\ ?(?:jh|jahrh)))
      | (?P<century>{_CENTURY_NUMBER}{_ORDINAL}
          (?=(?:\ ?[-/]\ ?{_CENTURY_NUMBER}{_ORDINAL})?\ ?{_CENTURY_WORD}))
      | (?P<decade>\d{{3}}0(?:'?s|er)\b|(?:annees|anni)\ \d{{3}}0|\d{{3}}[-?x_](?=\?|$))
      | (?P<republican>an\ [ivx]+\b(?:\ ?\([^)]*\))?)
      | (?P<number>\d+)(?:er|st|nd|rd|th)?
      | (?P<word>[a-z]+|[^\s.:\[\]'"])""",
    re.VERBOSE | re.ASCII,
)
_UNDATED = re.compile(rf"\b(?:{words.UNDATED})")
_PART_OF_CENTURY = re.compile(
    r"\b(?:[1-4]\.|erste[sr]?|zweite[sr]?|letzte[sr]?) ?(?:halfte|viertel|drittel)( des)?"
)
_ROMAN = {"i": 1, "v": 5, "x": 10}


class _UnreadableError(Exception):
    pass


@dataclass(slots=True)
class _Piece:
    follows: str = ""  # the separator before it
    year: int = 0
    last_year: int = 0  # of a decade or century
    month: int = 0
    number: int = 0  # a day, or the last two digits of a year
    year_first: bool = False

    def __bool__(self) -> bool:
        return bool(self.year or self.month or self.number)


def is_undated(text: str) -> bool:
    return not _UNDATED.sub("", unaccented(text)).strip(" .,;-–?[]()")


@lru_cache(maxsize=8192)
def read_prose(text: str, over_new_year: bool = False) -> tuple[str, str, bool] | None:
    """Return start, end and whether the date is approximate.

    `over_new_year` lets the year go on where the months begin anew: "1921 Dez. 28 - Jan. 3".
    """
    if len(text) > _LONGEST:
        return None
    text = re.sub(r"[\u2010-\u2015\u2212]|--+", "-", " ".join(unaccented(text).split()))
    text = _PART_OF_CENTURY.sub("", _UNDATED.sub("", text)).replace("[", "").replace("]", "")
    text = text.replace("not before", "after").replace("not after", "before").strip(" ,;")
    try:
        pieces, seen = _cut(text)
        open_start = bool(seen & words.BEFORE) or (
            len(pieces) > 1 and not pieces[0] and pieces[1].follows in words.UNTIL
        )
        open_end = bool(seen & words.AFTER) or (not pieces[-1] and pieces[-1].follows in words.UNTIL)
        pieces = [piece for piece in pieces if piece]
        if over_new_year:
            _carry_year_on(pieces)
        bounds = _bounds(pieces)
    except _UnreadableError:
        return None
    if not bounds:
        return None
    start, end = min(bounds, key=first_day), max(bounds, key=last_day)
    if {"zwischen", "between", "entre", "tra"} & seen or (open_start and open_end and len(set(bounds)) > 1):
        open_start = open_end = False  # "after 1900, before 1910"
    if open_start and open_end:
        return None
    return "" if open_start else start, "" if open_end else end, bool(seen & words.CIRCA)


def _cut(text: str) -> tuple[list[_Piece], set[str]]:
    pieces, seen = [_Piece()], set()
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup or ""
        value = token[kind]
        if kind != "word":
            _add_number(pieces, kind, value)
        elif value in words.MONTHS:
            if pieces[-1].month:
                raise _UnreadableError
            pieces[-1].month = words.MONTHS[value]
        elif value in words.UNTIL or value in words.AND:
            if pieces[-1] or value in words.UNTIL:
                pieces.append(_Piece(value))
        elif value in words.CIRCA | words.BEFORE | words.AFTER | words.NEUTRAL:
            seen.add(value)
        elif not re.fullmatch(_CENTURY_WORD, value):
            raise _UnreadableError
    return pieces, seen


def _add_number(pieces: list[_Piece], kind: str, value: str) -> None:
    numbers = [int(digits) for digits in re.findall(r"\d+", value)]
    if kind == "number" and len(value) <= 2:
        if pieces[-1].number:
            raise _UnreadableError
        pieces[-1].number = numbers[0] or 100  # "1899/00"
        return
    if pieces[-1].year:
        pieces.append(_Piece(","))
    piece = pieces[-1]
    piece.year_first = not piece
    if kind == "number" and len(value) == 8:
        piece.year, piece.month, piece.number = int(value[:4]), int(value[4:6]), int(value[6:])
    elif kind == "number":
        piece.year = numbers[0] or -1
    elif kind == "iso":
        piece.year, piece.month, piece.number = numbers
    elif kind == "dotted":
        piece.number, piece.month, piece.year = numbers
    elif kind == "slashed":
        first, second, piece.year = numbers
        if first == second or max(first, second) > 12:  # otherwise day and month cannot be told apart
            piece.month, piece.number = sorted((first, second))
    elif kind == "month_year":
        piece.month, piece.year = numbers
    elif kind == "day_month":
        piece.number, piece.month = numbers
    elif kind == "decade":
        piece.year = numbers[0] if numbers[0] > 999 else numbers[0] * 10
        piece.last_year = piece.year + (9 if piece.year % 100 or piece.year >= 2000 else 99)
    elif kind == "century":
        century = numbers[0] if numbers else roman(value)
        piece.year, piece.last_year = century * 100 - 99, century * 100
    else:  # a year of the French Republic runs from September to September
        piece.year = 1791 + roman(value[3:].partition("(")[0])
        piece.last_year = piece.year + 1


def roman(text: str) -> int:
    digits = [_ROMAN[letter] for letter in text if letter in _ROMAN]
    return sum(-d if d < following else d for d, following in zip(digits, [*digits[1:], 0], strict=True))


def _bounds(pieces: list[_Piece]) -> list[str]:
    _borrow(pieces)
    bounds = []
    for index, piece in enumerate(pieces):
        has_parts = index + 1 < len(pieces) and pieces[index + 1].follows == "(" and pieces[index + 1].month
        if has_parts and not piece.month and pieces[index + 1].year == piece.year:
            continue  # "1906 (2 novembre-31 décembre)"
        if piece.number and not piece.month:
            raise _UnreadableError
        bounds.append(point(piece.year, piece.month, piece.number))
        if piece.last_year:
            bounds.append(point(piece.last_year))
    if not all(bounds):
        raise _UnreadableError
    return bounds


def _carry_year_on(pieces: list[_Piece]) -> None:
    if pieces and pieces[-1].year and not pieces[-1].year_first:
        return  # "Nov.-Feb. 1921" takes its years from the end
    for before, piece in pairwise(pieces):
        if before.year and before.month and piece.month and not piece.year:
            is_range = piece.follows in words.UNTIL
            piece.year = before.year + (1 if is_range and piece.month < before.month else 0)
            piece.year_first = before.year_first


def _borrow(pieces: list[_Piece]) -> None:
    """Complete each piece from its neighbours."""
    for index, piece in enumerate(pieces):
        before = pieces[index - 1] if index else _Piece()
        after = pieces[index + 1] if index + 1 < len(pieces) else _Piece()
        if piece.year and not piece.month and not piece.number and before.month and not before.year:
            piece.month, piece.number, piece.year_first = before.month, before.number, False  # "May 3, 1921"
        elif piece.number and not piece.month and not piece.year:
            if before.month and before.number:
                piece.month = before.month  # "May 3-5"
            elif after.month and after.number:
                piece.month = after.month  # "3.-5. Mai"
            elif before.year and not before.month:
                _complete_year(before, piece)
    year = 0
    for piece in pieces:  # "1991 November/December"
        if piece.year:
            year = (
                piece.year if (piece.year_first and piece is pieces[0]) or (year and piece.year_first) else 0
            )
        elif year and not (pieces[-1].year and not pieces[-1].year_first):
            piece.year = year
    following = _Piece()
    for piece in reversed(pieces):  # "Nov.-Feb. 1921" begins in 1920
        if not piece.year and following.year:
            piece.year = following.year - (0 < following.month < piece.month)
        following = piece


def _complete_year(before: _Piece, piece: _Piece) -> None:
    """Read the "18" of "1914-18", or the "05" of "1914-05", which can only be a month."""
    year = before.year // 100 * 100 + piece.number % 100
    if year >= before.year:
        piece.year = year
    elif piece.follows == "-" and piece.number <= 12:
        before.month = piece.month = piece.number
        piece.year = before.year
    elif before.year - year > 70:
        piece.year = year + 100
    else:
        raise _UnreadableError
    piece.number = 0
