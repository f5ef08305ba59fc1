"""Reads the numbers of headings, and reference codes that lie within one another."""

import re
from collections.abc import Iterator

_MORE = r"(?:\.\d{1,3})"
_NUMBER = rf"\d{{1,3}}{_MORE}*\.?|(?:[IVX]{{1,5}}|[A-Z])(?:{_MORE}*[.)]|{_MORE}+)|[IVX]{{1,5}}|[a-z\d]\)"
_ALONE = re.compile(rf"{_NUMBER}|[A-Z]")
_LEADING = re.compile(rf"({_NUMBER})\s+(?=[^\W\d_]|[\"„«])")
_WORDED = re.compile(
    r"((?:sub-?|unter|sous-|sotto)*(?:s[eé]ries?|group|gruppe)|teil|abschnitt|kapitel|chapitre|part|parte|partie)"
    rf" ((?-i:{_NUMBER}|[A-Z]))[:.,]?\s+(?=\S)",
    re.IGNORECASE,
)
_BETWEEN_PARTS = re.compile(r"[\s/._:\-–]+")


def is_number(text: str) -> bool:
    """Return whether the text is a heading's number, such as "2", "2.1", "II." or "B"."""
    return bool(_ALONE.fullmatch(text))


def number_of(title: str) -> str:
    if match := _LEADING.match(title):
        return match[1]
    return match[2] if (match := _WORDED.match(title)) else ""


def word_of(title: str) -> str:
    """Return the "series" of "Series II: Diaries"."""
    return match[1].lower() if (match := _WORDED.match(title)) else ""


def parts_of(code: str) -> tuple[str, ...]:
    return tuple(filter(None, _BETWEEN_PARTS.split(code.casefold())))


def codes_above(parts: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """Yield the enclosing codes, the nearest first. A range such as "A 1-A 5" lies within neither end."""
    for end in range(len(parts) - 1, 0, -1):
        if not parts[end].startswith(",") and not (parts[0].isalpha() and parts[0] in parts[end:]):
            yield parts[:end]


def style_of(number: str, earlier: list[str]) -> str:
    """Return the style that sibling headings share. `earlier` has the numbers of the open headings."""
    first, *rest = parts_of(number.rstrip(")"))
    if first.isdecimal():
        style = "1"
    elif number[0].islower():
        style = "a"
    else:
        # "I." is a letter after "H.", and "C." and "D." are never numerals in a list of headings.
        is_letter = len(first) == 1 and any(other[:1] == chr(ord(number[0]) - 1) for other in earlier)
        style = "I" if not first.strip("ivx") and not is_letter else "A"
    return style + ".1" * len(rest) + (")" if number.endswith(")") else "")


def is_code(text: str) -> bool:
    """Return whether a cell holds a reference code, and no words."""
    return len(text) <= 30 and any(map(str.isdigit, text)) and not re.search(r"[^\W\d_][a-zß-ÿ]{4}", text)
