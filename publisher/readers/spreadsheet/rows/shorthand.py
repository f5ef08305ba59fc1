"""Writes out what cells only hint at: a ditto mark, NULL, and a system's own separator between values."""

import re

from publisher.basics.phrases import phrase
from publisher.model.description import NoteKind
from publisher.readers.spreadsheet.columns.column import DATES, Column
from publisher.readers.spreadsheet.columns.headers import meaning_of
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.rows.row import Row
from publisher.settings.spreadsheets import Role

DITTO = re.compile(
    r'(?:ditto|dito|dto|desgl|desgleichen|idem|dsgl)\b\.?|-? ?["〃„“”»] ?-?$|\'\'$|,,$', re.IGNORECASE
)
_BOXES = (Role.CONTAINER, Role.CONTAINER_TYPE)


def _is_location(kind_of_container: str) -> bool:
    """Return whether a container is a shelf or the like, which only staff may know."""
    meaning = meaning_of(kind_of_container)
    return meaning is not None and meaning.kind is NoteKind.LOCATION


class Shorthand:
    """The rows must come in their order, since a ditto mark takes its box from the row above."""

    def __init__(self, sheet: Sheet, columns: list[Column]) -> None:
        self._sheet, self._columns = sheet, columns
        self._boxes: dict[int, str] = {}  # the last one that each column named
        self._reported: set[int] = set()

    def written_out(self, row: Row) -> list[str]:
        """Return a copy of the row's cells."""
        cells = row.cells.copy()
        for column in self._columns:
            if not (cell := cells[column.index]):
                continue
            if len(cell) < 13 and DITTO.fullmatch(cell) and column.kind not in DATES:
                cells[column.index] = self._ditto(row, column)
            elif column.kind is Role.CONTAINER and _is_location(row.cells[column.partner]):
                row.keep_for_staff(cell, row.cells[column.partner], NoteKind.LOCATION)
                cells[column.index] = ""
            elif column.kind in _BOXES:
                self._boxes[column.index] = "" if row.withheld else cell
            elif cell == "NULL":
                cells[column.index] = ""
            elif column.separator and column.separator in cell:
                parts = cell.split(column.separator)
                cells[column.index] = "\n\n".join(part for part in parts if part.strip() != "NULL")
        return cells

    def _ditto(self, row: Row, column: Column) -> str:
        """Return the box of the row above. Nothing else is copied, since that row may be closed."""
        if box := self._boxes.get(column.index):
            return box
        if any(map(str.isalpha, row.cells[column.index])):
            return row.cells[column.index]
        row.keep_for_staff(row.cells[column.index], column.name)
        if column.index not in self._reported:
            self._reported.add(column.index)
            message = phrase(
                'Ditto marks in the column "{column}" are not shown, since the row above may be closed or be '
                "moved. Write them out.",
                column=column.name,
            )
            self._sheet.note(message, row.number, code="ditto")
        return ""
