"""Applies the formatting that changes what cells say. calamine gives only their values."""

import datetime
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from publisher.readers.spreadsheet.files.colours import Colour, colours_of
from publisher.readers.spreadsheet.files.sheet import (
    DAY_ZERO,
    DateCell,
    DayAndMonthCell,
    FractionCell,
    Sheet,
    clean,
)

Value = int | float | str | bool | datetime.time | datetime.date | datetime.datetime | datetime.timedelta

_LITERAL = r'(?:"[^"]*"|\\.|[ /-])*'
_PADDED = re.compile(rf"({_LITERAL})(0+)(?:\.(0+))?({_LITERAL})")
_NO_PART_OF_A_DATE = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|;.*')
INVISIBLE = ";;;"  # the number format that shows nothing


@dataclass(frozen=True, slots=True)
class Style:
    is_struck: bool = False
    is_bold: bool = False
    number_format: str = ""  # in Excel's notation, and empty for "General"
    text_colours: tuple[str, ...] = ()
    fill: str = ""

    def with_runs(self, runs: list["Style"]) -> "Style":
        """Add what is struck out or coloured in some words of the cell."""
        if not runs:
            return self
        parts = (self, *runs)
        colours = tuple(dict.fromkeys(colour for part in parts for colour in part.text_colours))
        return replace(self, is_struck=any(part.is_struck for part in parts), text_colours=colours)


PLAIN = Style()


@dataclass(slots=True)
class Appearance:
    """This collects the formatting of a sheet, before its values are read."""

    sheet: Sheet
    number_formats: dict[int, dict[int, str]] = field(default_factory=dict)  # by row and column
    unread: dict[tuple[int, int], str] = field(default_factory=dict)  # errors and formulas with no value
    height: int = 0
    width: int = 0

    def add_cell(self, row: int, column: int, style: Style) -> None:
        """Record the style of a filled cell. Cells must come row by row."""
        if row >= self.height or column >= self.width:
            if style.is_bold and row >= self.height:
                self.sheet.bold_rows.add(row)
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            self.sheet.check_size(self.height, self.width)
        if style is not PLAIN:
            if style.is_struck or style.number_format == INVISIBLE:
                self.sheet.struck.setdefault(row, set()).add(column)
            if style.number_format:
                self.number_formats.setdefault(row, {})[column] = style.number_format
            if style.fill or style.text_colours:
                for colour in colours_of(style.fill, style.text_colours):
                    self.sheet.coloured.setdefault((colour, column), set()).add(row)

    def add_empty_cell(self, row: int, column: int, style: Style) -> None:
        if style.fill:
            self.sheet.coloured.setdefault((Colour("fill", style.fill), column), set()).add(row)

    def fill(self, values: list[list[Value]]) -> None:
        rows = self.sheet.rows
        width = max(self.width, len(values[0]) if values else 0)
        for number, cells in enumerate(values):
            formats = self.number_formats.get(number, {})
            row = [
                (cell and clean(cell)) if isinstance(cell, str) else _as_text(cell, formats.get(column, ""))
                for column, cell in enumerate(cells)
            ]
            rows.append(row + [""] * (width - len(row)))
        rows += [[""] * width for _ in range(len(rows), self.height)]
        for (number, column), text in self.unread.items():
            rows[number][column] = text


def _as_text(value: Value, number_format: str) -> str:
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return _number(value, number_format)
    if isinstance(value, datetime.date):
        cell = _date(value.isoformat()[:10], _date_parts(number_format))
        cell.serial = value.toordinal() - DAY_ZERO.toordinal()
        return cell
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _date(day: str, shown: frozenset[str]) -> DateCell:
    if "y" not in shown:
        return DayAndMonthCell(day) if "d" in shown else DateCell(day)
    return DateCell(day if "d" in shown else day[:7] if "m" in shown else day[:4])


@lru_cache(maxsize=256)
def _date_parts(number_format: str) -> frozenset[str]:
    return frozenset(_NO_PART_OF_A_DATE.sub("", number_format).lower())


def _number(value: float, number_format: str) -> str:
    """Return the number with the zeros and text of its format, as in 007 and 1979.10, but never rounded."""
    if number_format and (padded := _PADDED.fullmatch(number_format)):
        before, whole, decimals, after = padded.groups("")
        width = len(whole) + (len(decimals) + 1 if decimals else 0)
        digits = f"{value:0{width}.{len(decimals)}f}"
        if float(digits) == value:
            return clean(re.sub(r'["\\]', "", before + digits + after))
    text = f"{value:.15g}"
    return FractionCell(text) if "." in text else text
