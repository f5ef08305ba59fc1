"""Reads xlsx, xls, ods, CSV and TSV. No cell leaves this package.

`files` gives sheets of text, `columns` finds the table in each, and `units` makes a tree of its rows.
"""

from functools import partial
from pathlib import Path

from publisher.basics.problems import Problem
from publisher.model.source import FindingAid
from publisher.readers.spreadsheet.columns.table import count_headers
from publisher.readers.spreadsheet.columns.words import key_of
from publisher.readers.spreadsheet.files import load_sheets
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.finding_aids import assemble_finding_aids, read_list
from publisher.readers.spreadsheet.report import report_mapping
from publisher.readers.spreadsheet.sheet_selection import select_sheets
from publisher.settings.spreadsheets import SpreadsheetSettings


def read_spreadsheet(
    path: Path, name: str, settings: SpreadsheetSettings
) -> tuple[list[FindingAid], list[Problem]]:
    file = Sheet(name, "", [])
    mapped = frozenset(map(key_of, settings.columns))
    sheets = load_sheets(path, name, settings, file.problems, partial(count_headers, mapped=mapped))
    selection = select_sheets(sheets, file, settings)
    if not selection.tables:
        return [], file.problems
    lists = [read_list(table, settings) for table in selection.tables]
    aids = assemble_finding_aids(lists, selection.fonds_sheet, file, settings, path.stem)
    report_mapping(selection.tables)
    return aids, file.problems
