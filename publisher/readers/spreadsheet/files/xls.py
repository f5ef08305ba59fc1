"""Finds what is hidden, struck out, merged or commented on in an xls file."""

import io
from dataclasses import replace
from typing import Any

import xlrd

from publisher.readers.spreadsheet.files.appearance import Appearance, Style
from publisher.readers.spreadsheet.files.sheet import CellRange, Sheet, clean


def inspect_xls(data: bytes, file: Sheet) -> list[Appearance]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    styles = [_style(book, entry) for entry in book.xf_list]
    return [_inspect_sheet(book, source, styles, file) for source in book.sheets()]


def _style(book: Any, entry: Any) -> Style:
    font, number_format = book.font_list[entry.font_index], book.format_map.get(entry.format_key)
    code = (number_format.format_str or "") if number_format else ""
    return Style(bool(font.struck_out), font.weight >= 700, "" if code == "General" else code)


def _inspect_sheet(book: Any, source: Any, styles: list[Style], file: Sheet) -> Appearance:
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
    for (row, _), note in sorted(source.cell_note_map.items()):
        sheet.comments.setdefault(row, []).append(clean(note.text))
    appearance = Appearance(sheet)
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            if cell.ctype not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                style = styles[cell.xf_index]
                runs = source.rich_text_runlist_map.get((row, column), ())
                has_struck_words = any(book.font_list[font].struck_out for _, font in runs)
                appearance.add_cell(
                    row, column, replace(style, is_struck=True) if has_struck_words else style
                )
            if cell.ctype == xlrd.XL_CELL_ERROR:
                appearance.unread[row, column] = xlrd.error_text_from_code.get(cell.value, "#N/A")
    return appearance
