"""Defines a sheet as rows of text with their formatting. Indexes begin at 0."""

import re
from dataclasses import dataclass, field
from datetime import date

from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, Problem
from publisher.model import limits
from publisher.readers.spreadsheet.files.colours import Colour

LAST_COLUMN = 16_384
DAY_ZERO = date(1899, 12, 30)  # from which spreadsheet programs count days


class DateCell(str):
    """A real date reads YYYY-MM-DD, or YYYY-MM or YYYY if the sheet shows no more of it."""

    serial = 0  # the number by which the program stores it


class DayAndMonthCell(DateCell):
    """This date is shown without its year. Excel makes one of "01/04", and adds the current year."""


class FractionCell(str):
    """This number has decimals and no fixed format. If it was typed as 1979.10, the zero is lost."""


class UncalculatedCell(str):
    """This is a formula whose value the file does not hold."""


@dataclass(frozen=True, slots=True)
class CellRange:
    first_row: int
    first_column: int
    last_row: int
    last_column: int


@dataclass(slots=True)
class Sheet:
    file: str  # for messages
    name: str  # empty for a CSV file
    problems: list[Problem]  # shared by all sheets of the file
    rows: list[list[str]] = field(default_factory=list)  # only in a CSV file can they differ in length
    is_hidden: bool = False
    ends_within_row: bool = False  # a CSV file whose last line has no line end
    hidden_rows: set[int] = field(default_factory=set)
    filtered_rows: set[int] = field(default_factory=set)  # hidden by a filter, and not among `hidden_rows`
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=dict)  # for a row, the columns that are struck out
    bold_rows: set[int] = field(default_factory=set)  # judged by their first cell
    merged: list[CellRange] = field(default_factory=list)
    comments: dict[int, dict[int, str]] = field(default_factory=dict)  # by row and column
    coloured: dict[tuple[Colour, int], set[int]] = field(default_factory=dict)  # rows, by colour and column

    def warn(self, code: str, message: str, row: int = -1, column: int = -1, unit: str = "") -> None:
        place = {"sheet": self.name, "cell": cell_name(row, column)}
        self.problems.append(Problem("warning", code, message, self.file, row + 1, unit, None, **place))

    def note(self, message: str, row: int = -1, code: str = "spreadsheet-layout") -> None:
        self.problems.append(Problem("note", code, message, self.file, row + 1, sheet=self.name))

    def error(
        self, message: str, row: int = -1, column: int = -1, code: str = "unreadable-file"
    ) -> InputError:
        cell = cell_name(row, column)
        return InputError([Problem("error", code, message, self.file, row + 1, sheet=self.name, cell=cell)])

    def other_format(self) -> InputError:
        return self.error(
            phrase(
                "This is no xlsx, xls, ods or CSV file, whatever its name says. Open it, and save it as xlsx."
            )
        )

    def filter_rows(self, rows: range) -> None:
        """Put the hidden rows in the range of a filter down to that filter, as the file does not tell."""
        self.filtered_rows |= {row for row in self.hidden_rows if row in rows}
        self.hidden_rows -= self.filtered_rows

    def check_size(self, rows: int, columns: int) -> None:
        if rows * columns > limits.SHEET_CELLS:
            message = phrase(
                "The sheet reaches as far as cell {cell}, and our limit is {limit:,} cells. Delete any stray "
                "entry far out in the sheet, or divide the list.",
                cell=cell_name(rows - 1, columns - 1),
                limit=limits.SHEET_CELLS,
            )
            raise self.error(message)


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}" if row >= 0 and column >= 0 else ""


_LINE_END = re.compile(r"(?:\r|_x000D_)\n?|[\x0b\u2028\u2029]")
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_INVISIBLE = re.compile(r"[\u200b\u2060\ufeff]")


def clean(text: str) -> str:
    """Return the text with one kind of line end, and without invisible or control characters."""
    if not text.isprintable() or "_x000D_" in text:
        text = _INVISIBLE.sub("", _CONTROL_CHARACTERS.sub(" ", _LINE_END.sub("\n", text)))
    return text.strip()


_ERROR = re.compile(r"#(?:[A-ZÄÖÜ][A-ZÄÖÜ/.0 ]*[!?]|N/?[ADV]|N\.D\.|NV|#+)|Err:\d{3}|Fehler:\d{3}")


def is_error(cell: str) -> bool:
    """Return whether the cell shows a failed formula, such as #N/A or #BEZUG!"""
    return cell[0] in "#EF" and bool(_ERROR.fullmatch(cell))
