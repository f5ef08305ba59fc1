"""Loads the sheets of a file, whose format is told from its content."""

from collections.abc import Callable
from pathlib import Path

from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import Problem
from publisher.model import limits
from publisher.readers.spreadsheet.files.delimited import read_delimited
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.files.workbook import is_workbook, read_workbook
from publisher.settings.spreadsheets import SpreadsheetSettings


def load_sheets(
    path: Path,
    name: str,
    settings: SpreadsheetSettings,
    problems: list[Problem],
    count_headers: Callable[[list[str]], int],
) -> list[Sheet]:
    """Return the file's sheets. `count_headers` counts a row's known headers, to find a CSV separator."""
    file = Sheet(name, "", problems)
    try:
        if (size := path.stat().st_size) > limits.SPREADSHEET_BYTES:
            message = phrase(
                "The file has {size} MB, and our limit for a spreadsheet is {limit} MB. Divide the list.",
                size=size >> 20,
                limit=limits.SPREADSHEET_BYTES >> 20,
            )
            raise file.error(message)
        data = path.read_bytes()
        if is_workbook(data):
            return read_workbook(data, file)
        read_delimited(data, file, settings, count_headers)
    except OSError as error:
        raise file.error(phrase("The file cannot be read: {cause}", cause=system_reason(error))) from None
    except MemoryError:
        message = phrase("The file does not fit into this computer's memory. Divide the list.")
        raise file.error(message) from None
    return [file]
