"""Finds the colours that mark some rows, and tells them from those that only lay the table out."""

from publisher.basics.phrases import joined, phrase
from publisher.model.description import RECORD_LEVELS, Level
from publisher.model.doubts import Doubt, DoubtKind
from publisher.readers.spreadsheet.files.colours import Colour
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.rows.row import UnitRow

_FEWEST_OF_A_PATTERN = 3
_OF_RECORDS = (*RECORD_LEVELS, Level.OTHER)


def doubt_colours(sheet: Sheet, entries: list[UnitRow], legend: str) -> bool:
    """Put a doubt on the marked rows, and return whether there are any.

    A colour that looks like layout counts all the same if it is red, or a `legend` says that colours close.
    """
    if not sheet.coloured:
        return False
    owners = {number: entry for entry in entries for number in (entry.row.number, *entry.row.continued_in)}
    records: list[UnitRow] = []
    tiers: dict[tuple[Level, int], set[UnitRow]] = {}  # the other rows, by their level and depth
    for entry in entries:
        level = entry.unit.description.level
        if entry.is_record and level in _OF_RECORDS:
            records.append(entry)
        else:
            tiers.setdefault((level, _depth(entry)), set()).add(entry)
    marked: dict[Colour, set[UnitRow]] = {}
    for (colour, column), numbers in sheet.coloured.items():
        found = {owners[number] for number in numbers if number in owners}
        is_alarming = bool(legend) or colour.of == "unreadable" or colour.name == "red"
        for (level, _), tier in () if is_alarming else tiers.items():
            if tier <= found and (len(tier) > 1 or level not in _OF_RECORDS):
                found -= tier
        if found and (
            colour.of == "unreadable" or not _is_layout(found, records, column, colour, is_alarming)
        ):
            marked.setdefault(colour, set()).update(found)
    for colour, found in marked.items():
        seen = _sentence(colour)
        if legend:
            seen = joined([seen, phrase('The sheet says: "{words}".', words=legend)], " ")
        doubt = Doubt(DoubtKind.COLOUR, f"{colour.of} {colour.rgb}", seen)
        for entry in found:
            entry.unit.doubts += (doubt,)
    return bool(marked)


def _depth(entry: UnitRow) -> int:
    return _depth(entry.parent) + 1 if entry.parent else 0


def _is_layout(
    found: set[UnitRow], records: list[UnitRow], column: int, colour: Colour, is_alarming: bool
) -> bool:
    """Return whether the colour is on every record, on all that the column holds, or on every other row."""
    if len(found) >= len(records) and found.issuperset(records):
        return True
    if is_alarming or len(found) < _FEWEST_OF_A_PATTERN:
        return False
    filled = [entry for entry in records if any(entry.row.cells[column : column + 1])]
    if len(filled) >= _FEWEST_OF_A_PATTERN and found.issuperset(filled):
        return True
    parity = next(iter(found)).row.number % 2
    stripes = {entry for entry in records if entry.row.number % 2 == parity}
    return colour.is_pale and found >= stripes and all(entry.row.number % 2 == parity for entry in found)


def _sentence(colour: Colour) -> str:
    names = {
        "red": phrase("red"),
        "orange": phrase("orange"),
        "yellow": phrase("yellow"),
        "green": phrase("green"),
        "blue": phrase("blue"),
        "violet": phrase("violet"),
        "grey": phrase("grey"),
        "black": phrase("black"),
        "white": phrase("white"),
    }
    name = names[colour.name]
    if colour.of == "unreadable":
        return phrase(
            "These rows have text that cannot be seen against its background ({colour}).", colour=name
        )
    if colour.of == "fill":
        return phrase("These rows are marked by the colour of their background ({colour}).", colour=name)
    return phrase("These rows are marked by the colour of their text ({colour}).", colour=name)
