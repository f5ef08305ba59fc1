"""Tells the archivist how a table was understood, and gives the settings that say the same."""

import json
from collections.abc import Iterable
from pathlib import PurePosixPath

from publisher.basics.phrases import joined, phrase
from publisher.basics.problems import InputError
from publisher.model.description import NoteKind
from publisher.readers.spreadsheet.columns.column import FLAGS, Column
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.files.sheet import column_letters
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Hierarchy, Role
from publisher.vocabulary.values import key_of

_SAMPLE_LENGTH = 50


def report_table(table: SheetTable, methods: Iterable[Hierarchy]) -> None:
    sheet, samples = table.sheet, _samples(table)
    if table.header_row >= 0:
        sheet.note(phrase("The header is in row {row}.", row=table.header_row + 1))
    sentences = {
        "parent": phrase("Units lie within the parent that they name."),
        "depth": phrase("Units are nested by their depth."),
        "level": phrase("Units lie within the last row of a higher level, so the order of the rows matters."),
        "reference": phrase("Units lie within the unit whose code begins their own."),
        "columns": phrase("Units lie under the headings that their columns name."),
        "headings": phrase(
            "Units lie under the last row that is a heading, so the order of the rows matters."
        ),
    }
    found = [sentences[method] for method in methods] or [phrase("All units stand side by side.")]
    sheet.note(joined(found, " "))
    if table.titles:
        sheet.note(
            phrase("No column holds titles, so they are made from the summary, or from kind and names.")
        )
    for column in table.own_columns:
        if column.index in samples or column.kind in FLAGS:
            sheet.note(_column_summary(column, samples.get(column.index, "")), code="spreadsheet-column")
        if (
            column.is_guess
            and column.index in samples
            and not column.is_mapped
            and key_of(column.header) != "status"
        ):
            message = phrase(
                'The column "{column}" looks like one about access, and is heeded where it closes. To '
                'settle it, put "{column}" = "{role}" or "staff" under [spreadsheets.columns].',
                column=column.name,
                role=column.kind.value,
            )
            sheet.warn("guessed-flag", message, table.header_row, column.index)


def report_mapping(tables: list[SheetTable]) -> None:
    message = phrase("To change any of this, paste these lines into the settings and edit them:")
    tables[-1].sheet.note(joined([message, mapping(tables)], "\n"), code="spreadsheet-mapping")


def samples_of(table: SheetTable, column: Column, most: int) -> list[str]:
    """Return the first values of a column that differ, if possible from rows that are no headings."""
    body = table.sheet.rows[table.header.stop :]
    full = [row for row in body[:50] if sum(map(bool, row)) > 2]
    samples: dict[str, None] = {}
    for cell in (row[column.index] for rows in (full, body) for row in rows):
        if cell and (text := tidy(cell)):
            samples[text if len(text) <= _SAMPLE_LENGTH else text[: _SAMPLE_LENGTH - 1] + "…"] = None
            if len(samples) == most:
                break
    return list(samples)


def _samples(table: SheetTable) -> dict[int, str]:
    return {column.index: text for column in table.own_columns for text in samples_of(table, column, most=1)}


def mapping_key(table: SheetTable, column: Column) -> str:
    """Return what a mapping calls the column: its header, or its letter if that is blank or repeats."""
    uses = sum(key_of(other.header) == key_of(column.header) for other in table.own_columns)
    return column.header if column.header and uses == 1 else column_letters(column.index)


def mapping_role(column: Column) -> str:
    return Role.STAFF.value if column.kind is NoteKind.UNKNOWN else column.kind.value


def _column_summary(column: Column, sample: str) -> str:
    meaning: str
    if column.kind in FLAGS:
        meaning = phrase("{role} (decides on access)", role=column.kind.value)
    elif column.is_hidden:
        meaning = phrase("hidden, so for staff only")
    elif column.kind is NoteKind.UNKNOWN:
        meaning = phrase("unknown, so for staff only")
    elif column.is_public:
        meaning = column.kind.value
    else:
        meaning = phrase("for staff only")
    return phrase(
        'Column {letter} "{header}": {meaning}. Example: "{sample}"',
        letter=column_letters(column.index),
        header=column.header,
        meaning=meaning,
        sample=sample,
    )


def mapping(tables: list[SheetTable], *further_lines: str) -> str:
    path = PurePosixPath(tables[0].sheet.file.replace("\\", "/"))
    pattern = str(path.relative_to("content")) if path.is_relative_to("content") else path.name
    roles: dict[str, str] = {}
    for table in tables:
        samples = _samples(table)
        for column in table.own_columns:
            key = mapping_key(table, column)
            is_everywhere = all(key in [c.header for c in other.columns] for other in tables)
            # A letter holds for every sheet, and a flag must be in every sheet.
            if (column.index in samples or column.kind in FLAGS) and (len(tables) == 1 or is_everywhere):
                roles.setdefault(key, mapping_role(column))
    entries = [f"{_quoted(name)} = {_quoted(role)}" for name, role in roles.items()]
    return "\n".join(
        [
            "[[spreadsheets]]",
            f"files = {_quoted(pattern)}",
            *further_lines,
            "[spreadsheets.columns]",
            *entries,
        ]
    )


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def unrecognised(table: SheetTable) -> InputError:
    message = phrase(
        "No column is known to hold the titles. If this is a finding aid, paste these lines into the "
        'settings, and write "title", "reference" or "dates" beside the columns that hold them. With no '
        "header, put header_row = 0 and name the columns by their letters."
    )
    sheet = [f"sheet = {_quoted(table.sheet.name)}"] if table.sheet.name else []
    lines = mapping([table], *sheet, f"header_row = {table.header_row + 1}")
    return table.sheet.error(joined([message, lines], "\n"), table.header_row, code="unrecognised-table")
