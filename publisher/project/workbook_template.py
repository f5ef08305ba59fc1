"""Writes the workbook that `publisher init` offers: a list that needs no mapping, with invented examples."""

import tomllib
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

_WORDS = Path(__file__).with_suffix(".toml")
_WIDTHS = (18, 14, 48, 16, 44, 14, 18, 18, 22, 32)
_LEVEL, _ACCESS = 1, 7  # the columns that have drop-down lists
_LAST_ROW = 1_048_576
_TEXT = "@"  # keeps Excel from making a date of "1/4" and a number of "1979.10"
_WRAPPED = Alignment(wrap_text=True, vertical="top")


def template_name(language: str) -> str:
    return str(_words(language)["file"])


def write_template(path: Path, language: str) -> None:
    words, workbook = _words(language), Workbook()
    workbook.remove(workbook.worksheets[0])
    _write_list(workbook.create_sheet(words["list_sheet"]), words)
    _write_pairs(workbook.create_sheet(words["fonds_sheet"]), words["fonds"])
    _write_pairs(workbook.create_sheet(words["help_sheet"]), words["help"])
    workbook.properties.creator = None
    workbook.save(path)


def _words(language: str) -> dict[str, Any]:
    languages = tomllib.loads(_WORDS.read_text("utf-8"))
    return dict(languages.get(language, languages["en"]))


def _write_list(sheet: Worksheet, words: dict[str, Any]) -> None:
    for row in (words["headers"], *words["examples"]):
        sheet.append([cell or None for cell in row])
    _lay_out(sheet, _WIDTHS)
    for cell in sheet[1]:
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E4E9EC")
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation = "landscape"
    for column, choices in ((_LEVEL, words["levels"]), (_ACCESS, words["access"])):
        letter = get_column_letter(column)
        drop_down = DataValidation(
            "list", formula1=f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=True
        )
        drop_down.add(f"{letter}2:{letter}{_LAST_ROW}")
        sheet.add_data_validation(drop_down)


def _write_pairs(sheet: Worksheet, pairs: list[list[str]]) -> None:
    for label, text in pairs:
        sheet.append([label, text or None])
    _lay_out(sheet, (28, 100))
    for cell in sheet["A"]:
        cell.font = Font(bold=True)


def _lay_out(sheet: Worksheet, widths: tuple[int, ...]) -> None:
    for number, width in enumerate(widths, 1):
        column = sheet.column_dimensions[get_column_letter(number)]
        column.width, column.number_format, column.alignment = width, _TEXT, _WRAPPED
    for row in sheet.iter_rows():
        for cell in row:
            cell.number_format, cell.alignment = _TEXT, _WRAPPED
