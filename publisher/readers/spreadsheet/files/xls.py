"""Finds what is hidden, struck out, coloured, merged or commented on in an xls file."""

import io
import struct
from dataclasses import replace
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from publisher.readers.spreadsheet.files.appearance import Appearance, Style
from publisher.readers.spreadsheet.files.colours import BLACK, fill_colour, text_colours
from publisher.readers.spreadsheet.files.sheet import CellRange, Sheet, clean

# The types of records in [MS-XLS], section 2.3.
_BOF, _FILTER_MODE = 0x0809, 0x009B
_WORKSHEET = b"\x10\x00"


def inspect_xls(data: bytes, file: Sheet) -> list[Appearance]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    fonts = [_font(book, font) for font in book.font_list]
    styles = [_style(book, entry, fonts[entry.font_index]) for entry in book.xf_list]
    found = [_inspect_sheet(source, styles, fonts, file) for source in book.sheets()]
    for number in _filtered_sheets(data):
        found[number].sheet.filter_rows(range(found[number].height))
    return found


def _filtered_sheets(data: bytes) -> set[int]:
    """Return the numbers of the sheets in which a filter is on, which xlrd does not tell."""
    document = CompDoc(data, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    found, sheet, position = set(), -1, 0
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, position)
        if kind == _BOF and stream[position + 6 : position + 8] == _WORKSHEET:
            sheet += 1
        elif kind == _FILTER_MODE:
            found.add(sheet)
        position += 4 + length
    return found


def _rgb(book: Any, index: int) -> str:
    return bytes(book.colour_map.get(index) or ()).hex().upper()


def _font(book: Any, font: Any) -> Style:
    colours = text_colours(_rgb(book, font.colour_index), bool(font.underline_type))
    return Style(is_struck=bool(font.struck_out), is_bold=font.weight >= 700, text_colours=colours)


def _style(book: Any, entry: Any, font: Style) -> Style:
    number_format, background = book.format_map.get(entry.format_key), entry.background
    code = (number_format.format_str or "") if number_format else ""
    fill = (_rgb(book, background.pattern_colour_index) or BLACK) if background.fill_pattern else ""
    return replace(font, number_format="" if code == "General" else code, fill=fill_colour(fill))


def _inspect_sheet(source: Any, styles: list[Style], fonts: list[Style], file: Sheet) -> Appearance:
    sheet = Sheet(
        file=file.file,
        name=source.name,
        problems=file.problems,
        is_hidden=bool(source.visibility),
        hidden_rows={row for row, info in source.rowinfo_map.items() if info.hidden or not info.height},
        hidden_columns={
            column for column, info in source.colinfo_map.items() if info.hidden or not info.width
        },
        merged=[
            CellRange(top, left, bottom - 1, right - 1) for top, bottom, left, right in source.merged_cells
        ],
    )
    for (row, column), note in sorted(source.cell_note_map.items()):
        sheet.comments.setdefault(row, {})[column] = clean(note.text)
    appearance = Appearance(sheet)
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            if cell.ctype == xlrd.XL_CELL_BLANK:
                appearance.add_empty_cell(row, column, styles[cell.xf_index])
            elif cell.ctype != xlrd.XL_CELL_EMPTY:
                runs = [fonts[font] for _, font in source.rich_text_runlist_map.get((row, column), ())]
                appearance.add_cell(row, column, styles[cell.xf_index].with_runs(runs))
            if cell.ctype == xlrd.XL_CELL_ERROR:
                appearance.unread[row, column] = xlrd.error_text_from_code.get(cell.value, "#N/A")
    return appearance
