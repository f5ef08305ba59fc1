"""Supplies the separator between two words that only a tag parts. Exports leave it to their stylesheet."""

import re

# These may begin or end inside a word.
_FORMATTING = frozenset("emph i em b strong u span abbr expan".split())
_RAISED = frozenset({"sup", "sub"})
# Their children are the fields of one entry.
LISTS_FIELDS = frozenset("archref bibref imprint repository dateset namegrp ptrgrp physdesc".split())
_ADDS_A_FIELD = frozenset({"subarea", "physfacet", "dimensions"})
_ENDS_WORD = re.compile(r"[^\W\u2e80-\ud7ff]|[.,;:!?)\]”]")
_BEGINS_WORD = re.compile(r"[^\W\u2e80-\ud7ff]|[“„\[]")
# "<geogname>Berlin</geogname>er" is one word.
_SUFFIX = re.compile(r"(?:e[snr]?|[sn]|er[ns]|erin(?:nen)?|i?sche?[mnrs]?|ians?|st|nd|rd|th|ème|me)\b")
_ENDS_PART = re.compile(r"(?:[,;:-]|(?:\w{5}|\))\.)$")  # but not in the stop of an initial
_PUNCTUATION = tuple(",;:.([/-–—")


def before_element(before: str, text: str, name: str, render: str, parent: str, has_prose: bool) -> str:
    """Return the separator between the line so far, `before`, and the element's own `text`."""
    if not before.strip() or not text.strip() or name in _RAISED or "super" in render or "sub" in render:
        return ""
    if name in _FORMATTING:
        return _at_formatting(before, text)
    is_field = not has_prose and parent in LISTS_FIELDS
    touches = not before[-1].isspace() and not text[0].isspace()
    wants_comma = is_field or (touches and name in _ADDS_A_FIELD)
    if wants_comma and not before.rstrip().endswith(_PUNCTUATION) and _BEGINS_WORD.match(text.lstrip()):
        return ", "
    return " " if _ENDS_WORD.match(before[-1]) and _BEGINS_WORD.match(text) else ""


def after_element(before: str, tail: str, name: str, render: str) -> str:
    if not before or name in _RAISED or "super" in render or "sub" in render:
        return ""
    if name in _FORMATTING:
        return _at_formatting(before, tail)
    is_glued = _ENDS_WORD.match(before[-1]) and _BEGINS_WORD.match(tail)
    return " " if is_glued and not (tail[0].islower() and _SUFFIX.match(tail)) else ""


def before_name_part(before: str, text: str) -> str:
    """Return the separator before a part of a name, which may bring its own punctuation."""
    if text.startswith((",", ".", ";")):
        return ""
    return " " if _ENDS_PART.search(before) or text.startswith(("(", "-")) else ", "


def _at_formatting(before: str, after: str) -> str:
    """Return the separator at a formatting tag. Only a capital or a colon begins a new word."""
    last, first = before[-1], after[:1]
    is_new_word = first.isupper() and (
        last.islower() or last in ",;" or (last == "." and before[-3:-1].islower())
    )
    return " " if is_new_word or (last == ":" and before[-2:-1].isalpha() and first.isalnum()) else ""
