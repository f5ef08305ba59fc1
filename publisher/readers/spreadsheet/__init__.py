"""Reads xlsx, xls, ods, CSV and TSV. No cell leaves this package.

`files` gives sheets of text, `columns` finds the table in each, `rows` sorts its rows, `units` makes a
tree of them, and `evidence` reports what else in a sheet may close them.
"""

from pathlib import Path

from publisher.basics.problems import Problem
from publisher.model.source import FindingAid
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.finding_aids import assemble_finding_aids
from publisher.readers.spreadsheet.report import report_mapping
from publisher.readers.spreadsheet.sheet_selection import load_file, select_sheets
from publisher.settings.spreadsheets import SpreadsheetSettings


def read_spreadsheet(
    path: Path, name: str, settings: SpreadsheetSettings
) -> tuple[list[FindingAid], list[Problem]]:
    file = Sheet(name, "", [])
    selection = select_sheets(load_file(path, file, settings), file, settings)
    if not selection.tables:
        return [], file.problems
    aids = assemble_finding_aids(selection, file, settings, path.stem)
    report_mapping(selection.tables)
    return aids, file.problems
