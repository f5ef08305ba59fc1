"""Reads the rows beneath the header as they are seen: merged, hidden, struck out or uncalculated."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from publisher.basics.phrases import phrase
from publisher.model.description import Note, NoteKind
from publisher.model.source import Unit
from publisher.readers.spreadsheet.columns.column import FLAGS, Column, first_index, visible
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.files.sheet import Sheet, UncalculatedCell, is_error
from publisher.readers.xml.elements import tidy, typed_paragraphs
from publisher.settings.spreadsheets import Role
from publisher.vocabulary.values import key_of

_DIGIT = re.compile(r"\d")
_RULE = re.compile(r"[-=_*–—]*")


@dataclass(slots=True)
class Row:
    number: int
    cells: list[str]
    title: str = ""
    reference: str = ""
    withheld: str = ""  # the message that says why, if the way it is shown withholds it
    is_filtered_out: bool = False
    staff_notes: list[Note] = field(default_factory=list)
    continued_in: tuple[int, ...] = ()  # the numbers of further rows that belong to it
    struck: frozenset[int] = frozenset()  # flags that are struck out, and so can only close
    struck_consent: tuple[int, ...] = ()  # those of them that say yes
    may_be_published: bool = False  # it says yes under a header such as "Online"
    is_merged_with_last: bool = False
    is_wide: bool = False  # its first cell is merged across the columns
    is_heading: bool = False
    may_continue: bool = False  # a title alone, which may be a unit or the second line of the one above
    is_blank: bool = False  # it has a code or an id, and describes nothing
    indent: int = 0  # the column in which it begins
    places: list[tuple[int, int]] | None = None  # where its cells are, if they are no row of the sheet

    def place(self, column: int) -> tuple[int, int]:
        return self.places[column] if self.places else (self.number, column)

    def may_continue_after(self, above: "Row") -> bool:
        """Return whether this may be a further line of that row, which may have several already."""
        return self.may_continue and self.number == max((above.number, *above.continued_in)) + 1

    @property
    def label(self) -> str:
        return tidy(f"{self.reference} {self.title}")[:100]

    def keep_for_staff(self, text: str, label: str = "", kind: NoteKind = NoteKind.INTERNAL) -> None:
        if body := typed_paragraphs(text):
            self.staff_notes.append(Note(kind, body, label))


@dataclass(slots=True, eq=False)
class UnitRow:
    unit: Unit
    row: Row  # its own, or the first that names it
    parent: "UnitRow | None" = None
    heading: "UnitRow | None" = None  # the nearest heading that it stands under, from a row or a column
    rank: int = 0  # of its level
    code: tuple[str, ...] = ()

    @property
    def is_record(self) -> bool:
        """Return whether it is neither a heading nor holds other units. The tree must be complete."""
        return not (self.row.is_heading or self.row.is_blank or self.unit.children)


def read_rows(table: SheetTable) -> Iterator[Row]:
    """Yield the filled rows, except repeats of the header and lines drawn with dashes."""
    sheet, columns = table.sheet, table.columns
    _refuse_if_cut_off(table)
    continued, wide = _spread_merged_cells(table)
    titles, references = visible(columns, Role.TITLE), visible(columns, Role.REFERENCE)
    steps = visible(columns, Role.INDENTED)
    naming = {column.index for column in (*titles, *references, *steps)}
    if table.titles:
        naming |= {table.titles.summary} - {-1}
    header = [sheet.rows[number] for number in table.header]
    header_keys = [list(map(key_of, cells)) for cells in header]
    calculated = [column for column in columns if column.is_public and column.kind not in FLAGS]
    failed: set[int] = set()
    for number in range(table.header.stop, len(sheet.rows)):
        cells = sheet.rows[number]
        whole = "".join(cells)
        if _RULE.fullmatch(whole) or cells in header:
            continue
        if not _DIGIT.search(whole) and list(map(key_of, cells)) in header_keys:
            continue
        row = Row(number, cells, is_merged_with_last=number in continued, is_wide=number in wide)
        if "#" in whole or "=" in whole or ":" in whole:
            _drop_failed_formulas(row, calculated, sheet, failed)
        _apply_appearance(row, table, naming)
        if table.titles:
            row.cells = cells = cells.copy()
            cells[columns[-1].index] = table.titles.take_title(cells)
        row.title = " ".join([cells[column.index] for column in titles if cells[column.index]])
        row.reference = tidy(" ".join([cells[column.index] for column in references]))
        if steps:
            _read_indented(row, steps)
        yield row


def _refuse_if_cut_off(table: SheetTable) -> None:
    if table.is_cut_off:
        message = phrase(
            "The file ends in the middle of this row, so it may be cut off. Save it again, or end the row "
            "with a line break."
        )
        raise table.sheet.error(message, len(table.sheet.rows) - 1)


def _spread_merged_cells(table: SheetTable) -> tuple[set[int], set[int]]:
    """Copy a merged cell to each of its rows. Return the rows that continue a unit, and the wide ones."""
    sheet = table.sheet
    rows, naming = sheet.rows, [first_index(table.columns, role) for role in (Role.TITLE, Role.REFERENCE)]
    areas = [
        (area, range(area.first_row + 1, min(area.last_row + 1, len(rows))))
        for area in sheet.merged
        if table.header.stop <= area.first_row < len(rows) and area.first_column < len(table.columns)
    ]
    flags = {column.index for column in table.columns if column.kind in FLAGS}
    for area, lower in areas:  # what the merged cell covers is still in the file
        for number in (area.first_row, *lower):
            for column in range(area.first_column, min(area.last_column + 1, len(table.columns))):
                if (number, column) != (area.first_row, area.first_column) and column not in flags:
                    rows[number][column] = ""
    continued = {
        number
        for area, lower in areas
        for number in lower
        if area.first_column in naming and not any(rows[number][column] for column in naming)
    }
    for area, lower in areas:
        for number in lower:
            if number not in continued:
                cell = rows[area.first_row][area.first_column]
                rows[number][area.first_column] = cell or rows[number][area.first_column]
                if area.first_column in sheet.struck.get(area.first_row, ()):
                    sheet.struck.setdefault(number, set()).add(area.first_column)
    return continued, {area.first_row for area, _ in areas if area.last_column > area.first_column}


def _drop_failed_formulas(row: Row, columns: list[Column], sheet: Sheet, reported: set[int]) -> None:
    for column in columns:
        cell = row.cells[column.index]
        if not cell or not (isinstance(cell, UncalculatedCell) or is_error(cell)):
            continue
        if column.kind in (Role.PARENT, Role.DEPTH):
            row.withheld = phrase(
                "This row is withheld, because the formula that names its place has failed."
            )
        row.cells[column.index] = ""
        row.keep_for_staff(cell, column.name, NoteKind.TECHNICAL)
        if column.index not in reported:
            reported.add(column.index)
            message = phrase(
                "The formula in this cell has no value ({value}), so it counts as empty, like any other "
                'such in the column "{column}". Open the file, mend the formula if need be, and save it.',
                value=cell[:40],
                column=column.name,
            )
            sheet.warn("failed-formula", message, row.number, column.index)


def _apply_appearance(row: Row, table: SheetTable, naming: set[int]) -> None:
    sheet, number = table.sheet, row.number
    for comment in sheet.comments.get(number, {}).values():
        row.keep_for_staff(comment, kind=NoteKind.COMMENT)
    row.is_filtered_out = number in sheet.filtered_rows
    if number in sheet.hidden_rows:
        row.withheld = phrase("This row is hidden, so it is not online.")
    elif number in table.overlong_rows:
        row.withheld = phrase(
            "This row is withheld, because it has more cells than the header. Put quotation marks around "
            "any text that holds the separator."
        )
    if number not in sheet.struck:
        return
    struck = {index for index in sheet.struck[number] if row.cells[index]}
    if struck & naming or not any(row.cells[index] for index in naming):
        row.withheld = row.withheld or phrase("This row is struck out, so it is withheld.")
        return
    row.struck = frozenset(struck)
    for column in (table.columns[index] for index in sorted(struck)):
        # Without its place in the hierarchy, a unit might slip out from under a closed one.
        if column.is_public and column.kind not in (*FLAGS, Role.ID, Role.PARENT, Role.DEPTH, Role.LEVEL):
            row.keep_for_staff(row.cells[column.index], column.name)
            row.cells[column.index] = ""
            message = phrase("This cell is struck out in whole or in part, so it is kept for staff.")
            sheet.warn("struck-cell", message, number, column.index)


def _read_indented(row: Row, steps: list[Column]) -> None:
    """Read a title, or a reference code and then a title, from columns that indent it."""
    if filled := [column.index for column in steps if row.cells[column.index]]:
        row.indent = filled[0]
        texts = [row.cells[index] for index in filled]
        if len(texts) > 1 and not row.reference:
            row.reference = tidy(texts.pop(0))
        row.title = " ".join([*texts, row.title]).strip()
