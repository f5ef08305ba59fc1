"""Completes reference codes, so that a unit can be fetched: "NL Koch 192" where the source says "192"."""

import re
from collections import defaultdict
from collections.abc import Sequence

from publisher.model.description import RECORD_LEVELS, Description, Level
from publisher.model.names import HOLDINGS
from publisher.model.spelling import code_key
from publisher.model.view import Placed, View

_COUNTING_WORD = (
    r"(?:(?:lfd|inv)\.? ?)?(?:nr|no|n°|nummer|bd|band|fasz|karton|mappe|box|folder|doos|map|vol)\.? ?"
)
_NUMBER = rf"(?:{_COUNTING_WORD})?\d+(?: ?(?:[a-z]|bis|ter)\b|[a-z]{{2}})?"
_BARE = re.compile(
    rf"(?i:{_NUMBER}(?:(?: ?[-–/.,:] ?| (?={_COUNTING_WORD})){_NUMBER})*\.?)|[A-Z]\d{{3,}}[a-z]?"
)
# The part of a file: "c", "IV", "B2"
_PART = re.compile(r"(?:[A-Za-z]{1,2}|[IVX]{1,5}|[A-Za-z]\.?\d\d?)[.)]?")
_RANGE_AT_END = re.compile(r"(?:^|[ /])(\d+)[A-Za-z]? ?[-–] ?(\d+)[A-Za-z]?$")
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_HOLDINGS = (Level.FONDS, Level.SUBFONDS)
_HEADINGS = (Level.CLASS, Level.SERIES, Level.SUBSERIES)


def full_references(descriptions: Sequence[Description], parents: Sequence[int]) -> list[str]:
    """Return each unit's own code or "", completed from above if it is a mere number."""
    return [forms[0] for forms in reference_forms(descriptions, parents)]


def placed_references(placed: Placed[View]) -> list[str]:
    units = placed.view.units
    if placed.folder == HOLDINGS:  # a holding's code is whole, however short
        return [unit.description.reference for unit in units]
    return full_references([unit.description for unit in units], [unit.parent for unit in units])


def reference_forms(descriptions: Sequence[Description], parents: Sequence[int]) -> list[tuple[str, ...]]:
    """Return each unit's full code, and then the one that it would have among other neighbours.

    Whether a series belongs into the code depends on the units that are published with it, so a takedown
    must know both.
    """
    forms = _numbered_forms(descriptions, parents, " ")
    if descriptions and descriptions[0].number_separator:
        chosen = _numbered_forms(descriptions, parents, descriptions[0].number_separator)
        forms = [tuple(dict.fromkeys(own + plain)) for own, plain in zip(chosen, forms, strict=True)]
    files = [-1] * len(forms)  # for each unit, the nearest one with a code, if that is a file
    for position, (own, parent) in enumerate(zip(descriptions, parents, strict=True)):
        file, code = files[parent] if parent > 0 else -1, own.reference
        files[position] = file if not code else position if own.level in RECORD_LEVELS else -1
        if code and file >= 0:
            above, full = forms[file], forms[position][0]
            if full == code and _PART.fullmatch(code):
                forms[position] = (_within_file(code, descriptions[file].reference, above[0]), code)
            elif above[0] != above[-1] and full.startswith(f"{descriptions[file].reference}/"):
                forms[position] = (
                    above[0] + full.removeprefix(descriptions[file].reference),
                    *forms[position],
                )
    return [
        (own.call_number, *found) if own.call_number else found
        for own, found in zip(descriptions, forms, strict=True)
    ]


def names_fonds(code: str, fonds: str) -> bool:
    """Return whether the code has that of the fonds in it, or begins as that does."""
    own, whole = (_TOKEN.findall(text.casefold()) for text in (code, _without_range(fonds)))
    if len(whole) == 1 and whole[0].isdigit():
        return own[:1] == whole and len(own) > (code != fonds)
    return own[:2] == whole[:2] or f" {' '.join(whole)} " in f" {' '.join(own)} "


def with_fonds(code: str, fonds: str) -> str:
    """Return a heading's code so that it can stand alone: "N 7, Series II"."""
    return code if not fonds or names_fonds(code, fonds) else f"{fonds}, {code}"


def _numbered_forms(
    descriptions: Sequence[Description], parents: Sequence[int], separator: str
) -> list[tuple[str, ...]]:
    """Complete the codes that are mere numbers."""
    codes = [description.reference for description in descriptions]
    is_bare = [bool(code and _BARE.fullmatch(code)) for code in codes]
    forms: list[tuple[str, ...]] = [(code,) for code in codes]
    if not any(is_bare[1:]):
        return forms
    has_children = set(parents)
    is_heading = [
        own.level in _HEADINGS and position in has_children for position, own in enumerate(descriptions)
    ]
    coded_parents = [-1] * len(codes)
    for position, parent in enumerate(parents):
        if parent >= 0:
            coded_parents[position] = parent if codes[parent] else coded_parents[parent]
    numbered = [p for p in range(1, len(codes)) if is_bare[p] and not is_heading[p]]
    restarting = _restarting(numbered, codes, coded_parents)

    stems = [""] * len(codes)  # what a running number beneath each unit is put after
    paths = [""] * len(codes)  # the same for numbers that begin anew in each series
    for position, (code, own) in enumerate(zip(codes, descriptions, strict=True)):
        above = coded_parents[position]
        stem, path = (stems[above], paths[above]) if above >= 0 else ("", "")
        if not code:
            continue
        if is_bare[position] and stem and not is_heading[position] and not _repeats(code, stem):
            is_in_file = descriptions[above].level in RECORD_LEVELS and codes[above] != stem
            if is_in_file and not _is_range(codes[above]):
                forms[position] = (_within_file(code, codes[above], forms[above][0]),)
            else:
                number = (separator if code[0].isdigit() else " ") + code
                both = (stem + number, (stem if _continues(code, codes[above]) else path) + number)
                forms[position] = tuple(dict.fromkeys(reversed(both) if above in restarting else both))
        full = _without_range(forms[position][0])
        if not stem:
            stems[position] = paths[position] = "" if is_heading[position] and is_bare[position] else full
        elif _continues(code, stem) or (own.level in _HOLDINGS and len(_TOKEN.findall(full)) > 1):
            is_group = _is_range(code) or own.level in RECORD_LEVELS
            stems[position], paths[position] = (stem, path) if is_group else (full, full)
        else:
            start = path.removesuffix(f" {codes[above]}") if _continues(code, codes[above]) else path
            stems[position], paths[position] = stem, f"{start} {code}"
    return forms


def _restarting(numbered: list[int], codes: list[str], coded_parents: list[int]) -> set[int]:
    """Return the units beneath which most numbers are also used elsewhere."""
    users: dict[str, set[int]] = defaultdict(set)
    for position in numbered:
        users[codes[position]].add(coded_parents[position])
    balance: dict[int, int] = defaultdict(int)
    for position in numbered:
        balance[coded_parents[position]] += 1 if len(users[codes[position]]) > 1 else -1
    repeating = {parent for parent, count in balance.items() if count > 0}
    # The longest series shares few of its numbers, but begins with 1 like the others.
    return repeating | (users["1"] if len(users["1"]) > 1 else set())


def _within_file(code: str, file_code: str, full_file_code: str) -> str:
    if _continues(code, file_code):
        return full_file_code.removesuffix(file_code) + code
    return f"{full_file_code}/{code}"


def _continues(code: str, above: str) -> bool:
    """Return whether the code already begins with the one above it, as "12/3" does with "12"."""
    own, start = (_TOKEN.findall(text.casefold()) for text in (code, _without_range(above)))
    if _is_range(above) or code_key(above)[:1].isalpha():
        return len(own) > 1 and own[:1] == start[:1]
    return len(own) > len(start) > 0 and own[: len(start)] == start


def _repeats(code: str, stem: str) -> bool:
    """Return whether the code has the stem in it, or is a part of it, as "6 M" is of "1 F; 6 M"."""
    own, whole = (_TOKEN.findall(text.casefold()) for text in (code, stem))
    is_part = own[0] == whole[0] or f" {' '.join(own)} " in f" {' '.join(whole)} " if whole else False
    return len(own) > 1 and is_part and (len(whole) > 1 or not own[1].isalpha())


def _is_range(code: str) -> bool:
    return _without_range(code) != code


def _without_range(code: str) -> str:
    """Remove the range of numbers from a code: "12 Fi" for "12 Fi 1-37" and for "12 Fi 1-12 Fi 37"."""
    first, dash, last = code.partition("-")
    stem = first.rstrip().rstrip("0123456789")
    if dash and stem and stem != first.rstrip() and last.strip().startswith(stem):
        return stem.rstrip(" /")
    match = _RANGE_AT_END.search(code)
    # "Rep. 5-12" may be a name. The numbers of a whole fonds begin with 1.
    is_range = match and int(match[1]) <= int(match[2]) and (match[1] == "1" or not match.start())
    return code[: match.start()] if match and is_range else code
