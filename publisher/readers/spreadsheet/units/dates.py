"""Reads a unit's dates from a column of wording, from two columns of ends, or from both."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from msgspec.structs import replace

from publisher.basics.phrases import phrase
from publisher.dates import read_date, read_span, reread
from publisher.dates.iso import point, read_point
from publisher.dates.qualifiers import with_label
from publisher.model.description import Date
from publisher.readers.spreadsheet.columns.column import DATES, Column, visible
from publisher.readers.spreadsheet.files.sheet import DateCell, DayAndMonthCell, Sheet
from publisher.readers.spreadsheet.rows.row import Row
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role
from publisher.vocabulary import values

_MIDNIGHT = r"(?:[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|Z)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){_MIDNIGHT}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}){_MIDNIGHT}")
_SHORT_YEAR = re.compile(r"\d\d? ?([-/.]) ?(?:\d\d?|[^\W\d]{3,4})\1\d\d|[^\W\d]{3}[- ]\d\d")
_SERIAL_NUMBER = re.compile(r"[3-9]\d{3}|[1-4]\d{4}")
# Spreadsheet programs count days from 1900, so the year 1950 shows as 3 May 1905.
_YEARS, _EARLY_DAYS = range(1000, 2100), range(-1500, 3700)
_APPROXIMATE = values.YES | values.word_set("approximate, inferred, questionable, circa, ca")
_NO_WORDING = values.NO | _APPROXIMATE - {"ca", "circa"}  # qualifiers that are not put before the date
_ROLES = (
    Role.DATES,
    Role.DATE_FROM,
    Role.DATE_TO,
    Role.DATE_NORMAL,
    Role.DATE_QUALIFIER,
    Role.DATE_TYPE,
    Role.DATE_LABEL,
)


@dataclass(frozen=True, slots=True)
class _DateColumns:
    wording: int
    first: int
    last: int
    normal: int
    qualifier: int
    type: int
    label: int


class DateReader:
    def __init__(self, sheet: Sheet, columns: list[Column], order: str) -> None:
        self._sheet, self._order = sheet, order
        indexes = ([column.index for column in visible(columns, role)] for role in _ROLES)
        self._sets = [_DateColumns(*own) for own in zip_longest(*indexes, fillvalue=-1)]
        self._columns = [column.index for column in visible(columns, *DATES)]
        self._in_doubt: set[int] = set()
        self._has_early_days: dict[int, bool] = {}  # by column

    def read(self, row: Row) -> list[Date]:
        for column in self._columns:
            if year := self._typed_year(row, column):
                message = phrase(
                    'The date "{date}" may be the year {year}, typed into a cell that is formatted as a '
                    "date. If so, format the cell as text, and type the year again.",
                    date=row.cells[column],
                    year=year,
                )
                self._sheet.warn("year-as-date", message, *row.place(column), unit=row.label)
        return [date for columns in self._sets for date in self._read_set(row, columns)]

    def is_doubtful(self, row: Row) -> bool:
        """Return whether no period can be counted: a first date has no last one, or may be a typed year."""
        cells = row.cells
        return any(self._typed_year(row, column) for column in self._columns) or any(
            cells[own.first]
            and own.last >= 0
            and not (cells[own.last] or cells[own.wording] or cells[own.type])
            for own in self._sets
        )

    def _typed_year(self, row: Row, column: int) -> int:
        """Return the year that the cell may have been meant for, unless other dates are of that time too."""
        cell = row.cells[column]
        if not isinstance(cell, DateCell) or cell.serial not in _YEARS:
            return 0
        if column not in self._has_early_days:
            others = (cells[row.place(column)[1]] for cells in self._sheet.rows)
            serials = (other.serial for other in others if isinstance(other, DateCell))
            self._has_early_days[column] = any(n in _EARLY_DAYS and n not in _YEARS for n in serials)
        return 0 if self._has_early_days[column] else cell.serial

    def read_cell(self, row: Row, column: int) -> list[Date]:
        return [self._checked(self._worded(row, column, row.cells[column], ""), row, column)]

    def _read_set(self, row: Row, columns: _DateColumns) -> list[Date]:
        cells = row.cells
        wording, qualifier = _whole(cells[columns.wording]), cells[columns.qualifier]
        column = next(
            (i for i in (columns.wording, columns.first, columns.last, columns.normal) if cells[i]), -1
        )
        if column < 0 or wording in ("-", "–"):
            return []
        if not wording:
            found = self._from_ends(row, columns)
        elif "|" in wording:  # AtoM's events, which run in parallel across its columns
            events = zip_longest(
                *(cells[i].split("|") for i in (columns.wording, columns.first, columns.last))
            )
            found = [event_date(*(part or "" for part in event)) for event in events]
        else:
            if qualifier and values.key_of(qualifier) not in _NO_WORDING:
                wording, qualifier = f"{qualifier} {wording}", ""
            found = [self._worded(row, column, wording, self._normal(row, columns))]
        if qualifier and values.key_of(qualifier) not in values.NO:
            found = [_qualified(date, qualifier) for date in found]
        if (label := tidy(cells[columns.label])) and label.lower() != "creation":
            found = [with_label(date, label) for date in found]
        if cells[columns.type].lower() == "bulk":
            found = [replace(date, bulk=True) for date in found]
        return [self._checked(date, row, column) for date in found if date.text or date.start or date.end]

    def _from_ends(self, row: Row, columns: _DateColumns) -> list[Date]:
        first, last = (self._end(row, column) for column in (columns.first, columns.last))
        if not first and not last:
            return [self._worded(row, columns.normal, "", row.cells[columns.normal])]
        if "|" in first + last:
            events = zip_longest(first.split("|"), last.split("|"), fillvalue="")
            return [event_date("", *event) for event in events]
        if any(len(end) == 2 and end.isdigit() for end in (first, last)):  # no century, as it is in xIsadg
            return [read_date(f"{first}-{last}".strip("-"))]
        if not last or first == last:
            return [Date("", first, first) if read_point(first) == first else read_date(first)]
        return [read_span(first, last)]

    def _end(self, row: Row, column: int) -> str:
        cell = row.cells[column]
        if isinstance(cell, DayAndMonthCell):
            return _day_and_month(cell)
        return cell and (self._day(row, column, cell) or tidy(_whole(cell)))

    def _normal(self, row: Row, columns: _DateColumns) -> str:
        first, last = (read_point(self._end(row, column)) for column in (columns.first, columns.last))
        return row.cells[columns.normal] or (f"{first}/{last}" if first and last else "")

    def _worded(self, row: Row, column: int, wording: str, normal: str) -> Date:
        if isinstance(wording, DayAndMonthCell):
            return Date(_day_and_month(wording), unreadable=True)
        if isinstance(wording, DateCell) and len(wording) == 7:
            return Date("", str(wording), str(wording))
        if len(wording) > 7 and (day := self._day(row, column, wording)):
            return Date("", day, day)
        if not normal and _SHORT_YEAR.fullmatch(wording):
            return Date(tidy(wording), unreadable=True)
        return read_date(tidy(wording.replace("\n", ", ")), normal)

    def _day(self, row: Row, column: int, text: str) -> str:
        """Return a day in figures as ISO 8601. Their order is the program's choice, and no wording."""
        if match := _YEAR_FIRST.fullmatch(text):
            return point(int(match[1]), int(match[3]), int(match[4]))
        if not (match := _YEAR_LAST.fullmatch(text)):
            return ""
        day, month = int(match[1]), int(match[3])
        if match[2] != "." and (self._order == "month-first" or (not self._order and month > 12)):
            day, month = month, day
        elif match[2] != "." and not self._order and month != day <= 12:
            self._report_ambiguous_order(row, column, text)
            return ""
        return point(int(match[4]), month, day)

    def _report_ambiguous_order(self, row: Row, column: int, text: str) -> None:
        if column not in self._in_doubt:
            self._in_doubt.add(column)
            message = phrase(
                'In "{date}" and dates like it, day and month cannot be told apart, so only the year is '
                'used. Put date_order = "day-first" or "month-first" under [[spreadsheets]].',
                date=text,
            )
            self._sheet.warn("ambiguous-date", message, *row.place(column))

    def _checked(self, date: Date, row: Row, column: int) -> Date:
        if not reread(date).unreadable:
            return date
        if isinstance(row.cells[column], DayAndMonthCell) or _SHORT_YEAR.fullmatch(date.text):
            message = phrase(
                'The date "{date}" lacks its year or its century, so it cannot be used to sort or filter. '
                "The spreadsheet program may have rewritten it: type it again, with a year of four digits.",
                date=date.text,
            )
        elif _SERIAL_NUMBER.fullmatch(date.text):
            message = phrase(
                'The date "{date}" cannot be used to sort or filter. If it is the number by which Excel '
                "counts days, format the cell as a date.",
                date=date.text,
            )
        else:
            message = phrase(
                'The date "{date}" is shown as it is, but cannot be used to sort or filter.', date=date.text
            )
        self._sheet.warn("unreadable-date", message, *row.place(column), unit=row.label)
        return date


def _whole(cell: str) -> str:
    """Return 1950 for 1950.0, as some programs write a year."""
    return cell[:4] if len(cell) == 6 and cell.endswith(".0") else cell


def _day_and_month(cell: DayAndMonthCell) -> str:
    return f"{cell[8:]}.{cell[5:7]}."


def event_date(wording: str, first: str, last: str) -> Date:
    """Return the date of one of AtoM's events, or an empty one."""
    wording, first, last = ("" if part == "NULL" else tidy(part) for part in (wording, first, last))
    first, last = read_point(first), read_point(last)
    return read_date(wording, f"{first}/{last or first}") if wording or first else Date()


def _qualified(date: Date, qualifier: str) -> Date:
    if values.key_of(qualifier) in _APPROXIMATE:
        return replace(date, circa=True)
    ends = "-".join(dict.fromkeys(filter(None, (date.start, date.end))))
    return read_date(tidy(f"{qualifier} {date.text or ends}"))
