"""Makes a unit of a row: its description, what names its page, its flags and its notes for staff."""

import re
from dataclasses import replace

from publisher.basics.phrases import phrase
from publisher.basics.value import short_digest
from publisher.model.description import Description, NoteKind
from publisher.model.source import Unit
from publisher.model.text import plain
from publisher.readers.spreadsheet.columns.column import DATES, FLAGS, Column, visible
from publisher.readers.spreadsheet.files.sheet import DateCell, FractionCell, Sheet
from publisher.readers.spreadsheet.rows.row import Row
from publisher.readers.spreadsheet.rows.shorthand import DITTO, Shorthand
from publisher.readers.spreadsheet.units.atom import Events, with_events
from publisher.readers.spreadsheet.units.fields import FieldReader
from publisher.readers.spreadsheet.units.flags import FlagReader
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role

_CODES = (
    Role.REFERENCE,
    Role.OTHER_CODE,
    Role.RUNNING_NUMBER,
    Role.CONTAINER,
    Role.HEADING_REFERENCE,
    Role.EXTENT,
)
_MADE_A_DATE = re.compile(r"\d\d?[-. ]+(?:Jan|Feb|M[aär][rz]|Apr|Ma[iy]|Ju[nl]|Aug|Sep|O[ck]t|Nov|De[cz])\.?")
_EXPONENT = re.compile(r"\d[.,]\d+E\+\d\d")


class Describer:
    def __init__(self, sheet: Sheet, columns: list[Column], rows: list[Row], date_order: str) -> None:
        self._sheet = sheet
        self._fields = FieldReader(sheet, columns, date_order)
        self.dates = self._fields.dates
        self.flags = FlagReader(sheet, columns, rows)
        self._shorthand, self._events = Shorthand(sheet, self._fields.columns), Events(columns)
        self._added = [column.index for column in columns if column.is_added and column.is_public]
        # Addresses are derived from the cells as they were typed. This second reading reports nothing.
        self._for_naming = FieldReader(
            replace(sheet, problems=[]), [c for c in columns if not c.is_added], date_order
        )
        self._for_staff = [
            (column, _kind_for_staff(column))
            for column in columns
            if not column.is_public or column.kind in FLAGS or column.kind in (Role.RUNNING_NUMBER, Role.ID)
        ]
        self._hidden_dates = [c.index for c in columns if c.kind in DATES and c.is_hidden]
        self._dates = {column.index for column in columns if column.kind in DATES}
        self._ids = visible(columns, Role.ID)
        self._codes, self._titles = visible(columns, *_CODES), visible(columns, Role.TITLE)
        self._reported: set[tuple[str, int]] = set()

    def describe(self, row: Row) -> Unit:
        cells = self._shorthand.written_out(row)
        terms, dates = self._events.take_others(row, cells)
        is_as_typed = cells == row.cells
        shown = row if is_as_typed else replace(row, cells=cells)
        description = named_after = self._fields.read(shown)
        if terms or dates:
            description = with_events(description, terms, dates)
        if not is_as_typed or any(cells[index] for index in self._added):
            named_after = self._for_naming.read(replace(row, staff_notes=[]))
        for column, kind in self._for_staff:
            if cell := row.cells[column.index]:
                row.keep_for_staff(cell, column.name, kind)
        stated_id = self._stated_id(row)
        has_running_number = not stated_id and bool(self._fields.running_number(row))
        unit = Unit(
            description=description,
            line=row.number + 1,
            source_id=_digest(named_after) if has_running_number else stated_id,
            staff_notes=tuple(row.staff_notes),
            has_internal_dates=self._has_doubtful_end(shown),
            sheet=self._sheet.name,
            closed_addresses=self._fields.closed_addresses(row),
            has_running_number=has_running_number,
            named_after=None if named_after is description else named_after,
        )
        self.flags.read(row, unit)
        self._check(row)
        return unit

    def _stated_id(self, row: Row) -> str:
        """Return the id that names the page, if there is one. A count of rows is never used."""
        cells = (row.cells[column.index] for column in self._ids)
        return next((tidy(cell) for cell in cells if cell and not cell.isdecimal()), "")

    def _has_doubtful_end(self, row: Row) -> bool:
        is_hidden = any(row.cells[index] for index in self._hidden_dates) or bool(row.struck & self._dates)
        return is_hidden or self.dates.is_doubtful(row)

    def _check(self, row: Row) -> None:
        for column in self._codes:
            cell = row.cells[column.index]
            if isinstance(cell, DateCell) or _MADE_A_DATE.fullmatch(cell) or _EXPONENT.fullmatch(cell):
                message = phrase(
                    'The spreadsheet program has turned a code into a date or a number: "{code}". Format the '
                    "column as text, and type the code again.",
                    code=cell,
                )
                self._sheet.warn("code-as-date", message, *row.place(column.index), unit=row.label)
            elif isinstance(cell, FractionCell) and column.kind is not Role.EXTENT:
                message = phrase(
                    'Codes such as "{code}" are stored as numbers, which lose a zero at their end. Format '
                    "the column as text, and check them.",
                    code=cell,
                )
                self._warn_once("code-as-number", message, row, column)
        if self._titles and DITTO.match(row.title):
            message = phrase(
                'Titles such as "{title}" are published as they stand, since the row above may be closed or '
                "be moved. Write them out.",
                title=row.title[:40],
            )
            self._warn_once("ditto", message, row, self._titles[0])

    def _warn_once(self, code: str, message: str, row: Row, column: Column) -> None:
        if (code, column.index) not in self._reported:
            self._reported.add((code, column.index))
            self._sheet.warn(code, message, *row.place(column.index))


def _digest(description: Description) -> str:
    """Return what names the page of a unit that has only a running number, which may change."""
    dates = [date.text or f"{date.start}/{date.end}" for date in description.dates]
    return short_digest(plain(description.title), *dates, length=10)


def _kind_for_staff(column: Column) -> NoteKind:
    if column.kind in FLAGS:
        return NoteKind.TECHNICAL  # or the gate would read its header as a note that closes
    return column.kind if isinstance(column.kind, NoteKind) and not column.is_hidden else NoteKind.INTERNAL
