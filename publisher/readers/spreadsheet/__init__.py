"""Reads xlsx, xls, ods, CSV and TSV. No cell leaves this package.

`files` gives sheets of text, `columns` finds the table in each, `rows` sorts its rows, `units` makes a
tree of them, and `evidence` reports what else in a sheet may close them.
"""

from functools import partial
from pathlib import Path

from publisher.basics.problems import Problem
from publisher.model.source import FindingAid
from publisher.readers.spreadsheet.columns.table import count_headers
from publisher.readers.spreadsheet.files import load_sheets
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.finding_aids import assemble_finding_aids
from publisher.readers.spreadsheet.report import report_mapping
from publisher.readers.spreadsheet.sheet_selection import select_sheets
from publisher.settings.spreadsheets import SpreadsheetSettings
from publisher.vocabulary.values import key_of


def read_spreadsheet(
    path: Path, name: str, settings: SpreadsheetSettings
) -> tuple[list[FindingAid], list[Problem]]:
    file = Sheet(name, "", [])
    mapped = frozenset(map(key_of, settings.columns))
    sheets = load_sheets(path, name, settings, file.problems, partial(count_headers, mapped=mapped))
    selection = select_sheets(sheets, file, settings)
    if not selection.tables:
        return [], file.problems
    aids = assemble_finding_aids(selection, file, settings, path.stem)
    report_mapping(selection.tables)
    return aids, file.problems
