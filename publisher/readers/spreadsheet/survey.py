"""Shows the sheets and columns of a file as they are understood, also where it would be refused."""

from dataclasses import dataclass
from pathlib import Path

from publisher.basics.problems import InputError
from publisher.model.description import NoteKind
from publisher.readers.spreadsheet.columns.column import FLAGS
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.files.sheet import Sheet, column_letters
from publisher.readers.spreadsheet.report import mapping_key, mapping_role, samples_of
from publisher.readers.spreadsheet.sheet_selection import find_tables, likeliest, load_file
from publisher.settings.spreadsheets import SpreadsheetSettings


@dataclass(frozen=True, slots=True, kw_only=True)
class ColumnPreview:
    key: str  # for [spreadsheets.columns]: its header, or its letter if that is blank or repeats
    letter: str
    header: str
    samples: tuple[str, ...]
    role: str  # a value of that setting
    is_known: bool
    is_mapped: bool
    is_public: bool
    decides_access: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetPreview:
    name: str
    is_read: bool  # as a list of units, once its columns are understood
    header_row: int = 0  # from 1, and 0 if there is none
    columns: tuple[ColumnPreview, ...] = ()


def survey(path: Path, name: str, settings: SpreadsheetSettings) -> list[SheetPreview]:
    """Return the sheets, or none if the file cannot be opened. Reading it tells why."""
    file = Sheet(name, "", [])
    try:
        sheets = load_file(path, file, settings)
        found = find_tables(sheets, file, settings)
    except InputError:
        return []
    read = {id(table) for table in (found if any(settings.sheets) else likeliest(found))}
    previews = {table.sheet.name: _preview(table, is_read=id(table) in read) for table in found}
    return [previews.get(sheet.name) or SheetPreview(name=sheet.name, is_read=False) for sheet in sheets]


def _preview(table: SheetTable, is_read: bool) -> SheetPreview:
    columns = [
        ColumnPreview(
            key=mapping_key(table, column),
            letter=column_letters(column.index),
            header=column.header,
            samples=tuple(samples),
            role=mapping_role(column),
            is_known=column.kind is not NoteKind.UNKNOWN,
            is_mapped=column.is_mapped,
            is_public=column.is_public and column.kind not in FLAGS,
            decides_access=column.kind in FLAGS,
        )
        for column in table.own_columns
        if (samples := samples_of(table, column, most=3)) or column.header
    ]
    return SheetPreview(
        name=table.sheet.name, is_read=is_read, header_row=table.header_row + 1, columns=tuple(columns)
    )
