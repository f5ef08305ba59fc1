"""Selects the sheets of a workbook that list units, and the one that describes the fonds."""

import re
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from publisher.basics.phrases import joined, phrase
from publisher.readers.spreadsheet.columns.column import FLAGS, visible
from publisher.readers.spreadsheet.columns.table import SheetTable, count_headers, find_table
from publisher.readers.spreadsheet.files import load_sheets
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.report import unrecognised
from publisher.readers.spreadsheet.units.fonds import count_labels
from publisher.settings.spreadsheets import ROLES, Role, SpreadsheetSettings
from publisher.vocabulary import Signal, in_name, words_in
from publisher.vocabulary.spelling import whole_words
from publisher.vocabulary.values import key_of

_ABOUT_THE_FONDS = re.compile(
    r"bestand(?:s?(?:beschreibung|info\w*|daten|angaben))?|deckblatt|titel(?:blatt|seite)?|einleitung|vorwort"
    r"|(?:description(?:du)?)?fonds|presentation|introduction|(?:scheda)?fondo|introduzione|collection|titlepage"
)
# Only whole words of a sheet's name count, so that "Sozialhilfe" and "Haushalt" are series.
_HELP = whole_words(
    r"\w*(?:anleitung|erläuterung|hinweis|beispiel)(?:en?)?|erklärung(?:en)?|hilfe|legend[ea]?|muster|vorlagen?",
    r"(?:beispiel|muster|auswahl|werte)(?:daten|zeilen?|eintrag|listen?|werte)|werte|auswahl",
    r"instructions?|explanat\w+|documentation|help|read ?me|examples?$|mappings?|taxonom\w+",
    r"exemples?|mode d emploi|aide$|istruzioni|esempio?",
)
_NO_HOLDINGS = whole_words(
    r"kassiert\w*|kassation\w*|kassanda|ausgesondert\w*|alt|\w*kopie|sicherung|schenker\w*|schenkung(?:en)?",
    r"leihgeber\w*|backup|copy|^old|donors?|donations?|donateurs?|donatori|elimin\w+|copie|scart(?:o|at[oaie])",
)


@dataclass(slots=True)
class SheetSelection:
    tables: list[SheetTable] = field(default_factory=list)
    fonds_sheet: Sheet | None = None
    closed_sheets: list[Sheet] = field(default_factory=list)  # by their names, or perhaps so; read or not


def load_file(path: Path, file: Sheet, settings: SpreadsheetSettings) -> list[Sheet]:
    mapped = frozenset(map(key_of, settings.columns))
    return load_sheets(path, file.file, settings, file.problems, partial(count_headers, mapped=mapped))


def find_tables(sheets: list[Sheet], file: Sheet, settings: SpreadsheetSettings) -> list[SheetTable]:
    """Return the table of each sheet that the settings name, or else of each that is shown."""
    about, asked = _named_sheets(sheets, file, settings)
    candidates = asked or [sheet for sheet in sheets if not sheet.is_hidden]
    found = [table for sheet in candidates if sheet is not about and (table := find_table(sheet, settings))]
    if not found:
        raise file.error(phrase("The file is empty. Save it again, or remove it."))
    return found


def _named_sheets(
    sheets: list[Sheet], file: Sheet, settings: SpreadsheetSettings
) -> tuple[Sheet | None, list[Sheet]]:
    """Return the sheet that the settings name for the fonds, and those that they name as lists."""
    unhidden = [sheet for sheet in sheets if not sheet.is_hidden]
    about = _named(settings.fonds_sheet, unhidden, file) if settings.fonds_sheet else None
    return about, [_named(name, unhidden, file) for name in settings.sheets if name and sheets[0].name]


def select_sheets(sheets: list[Sheet], file: Sheet, settings: SpreadsheetSettings) -> SheetSelection:
    """Select the sheets to read. A report of `publisher check` has none."""
    unhidden = [sheet for sheet in sheets if not sheet.is_hidden]
    about, asked = _named_sheets(sheets, file, settings)
    found = find_tables(sheets, file, settings)
    if any(table.is_our_report for table in found):
        file.warn("stray-file", phrase("This is a report of `publisher check`, and is never read."))
        return SheetSelection()
    tables = found if asked else likeliest(found)
    _refuse_if_columns_are_gone(tables, settings)
    for table in tables:
        if not table.describes_units:
            raise unrecognised(table)
    others = [sheet for sheet in unhidden if all(sheet is not table.sheet for table in tables)]
    about = about or next((sheet for sheet in others if _describes_fonds(sheet, tables[0])), None)
    for sheet in sheets:
        if sheet.is_hidden:
            sheet.note(phrase("This sheet is hidden, and is not read."))
        elif sheet is not about and any(sheet is other for other in others) and any(map(any, sheet.rows)):
            _report_unread(sheet, is_list=any(table.sheet is sheet and _is_list(table) for table in found))
    closed = [
        sheet
        for sheet in unhidden
        if in_name(sheet.name).signal >= Signal.DOUBTFUL and all(sheet is not own for own in (about, *asked))
    ]
    return SheetSelection(tables, about, closed)


def _report_unread(sheet: Sheet, is_list: bool) -> None:
    if in_name(sheet.name).signal >= Signal.CLOSED:
        message = phrase("This sheet is not online, because its name says so.")
    else:
        message = phrase("This sheet is not read. To publish it, name it as `sheet` under [[spreadsheets]].")
    if is_list:
        sheet.warn("unread-sheet", message)
    else:
        sheet.note(message)


def _is_called(sheet: Sheet, words: re.Pattern[str]) -> bool:
    return bool(words.search(" ".join(words_in(sheet.name))))


def _is_set_aside(sheet: Sheet) -> bool:
    return _is_called(sheet, _NO_HOLDINGS) or in_name(sheet.name).signal >= Signal.CLOSED


def _is_list(table: SheetTable) -> bool:
    return (
        table.describes_units and _length(table) > 0 and count_headers(table.sheet.rows[table.header_row]) > 1
    )


def _named(name: str, sheets: list[Sheet], file: Sheet) -> Sheet:
    for sheet in sorted(sheets, key=lambda sheet: sheet.name != name):
        if key_of(sheet.name) == key_of(name):
            return sheet
    message = phrase(
        'The settings name the sheet "{sheet}", which is missing or hidden. The file shows: {sheets}.',
        sheet=name,
        sheets=joined(f'"{sheet.name}"' for sheet in sheets),
    )
    raise file.error(message, code="missing-column")


def likeliest(tables: list[SheetTable]) -> list[SheetTable]:
    """Return the table that looks most like a finding aid, and the others that are laid out like it."""

    def is_ordinary(table: SheetTable) -> bool:
        is_about = _ABOUT_THE_FONDS.fullmatch(key_of(table.sheet.name)) and _length(table) <= 1
        return not (_is_called(table.sheet, _HELP) or _is_set_aside(table.sheet) or is_about)

    def score(table: SheetTable) -> tuple[bool, ...]:
        is_list = table.describes_units and _length(table) > 0
        has_codes = bool(visible(table.columns, Role.REFERENCE, Role.LEVEL))
        has_headers = count_headers(table.sheet.rows[table.header_row]) > 1
        return (
            not _is_set_aside(table.sheet),
            is_ordinary(table) and has_headers,
            is_list and not table.needs_added_headers,
            is_list,
            in_name(table.sheet.name).signal < Signal.DOUBTFUL,
            bool(table.recognition.found_entries),
            has_codes,
            table.recognition.has_sure_title,
        )

    def headers(table: SheetTable) -> set[str]:
        return {key_of(column.header) for column in table.columns if column.header}

    def is_alike(table: SheetTable) -> bool:
        own, model = headers(table), headers(main)
        is_read_alike = table.describes_units and table.needs_added_headers <= main.needs_added_headers
        return is_read_alike and len(own & model) * 3 >= min(len(own), len(model)) * 2

    main = max(tables, key=score)
    return [table for table in tables if table is main or (is_ordinary(table) and is_alike(table))]


def _length(table: SheetTable) -> int:
    return sum(map(any, table.sheet.rows[table.header.stop :]))


def _describes_fonds(sheet: Sheet, table: SheetTable) -> bool:
    """Return whether the sheet describes the fonds, and does not merely explain the columns."""
    if _is_called(sheet, _HELP) or _is_set_aside(sheet) or in_name(sheet.name).signal is Signal.DOUBTFUL:
        return False
    if _ABOUT_THE_FONDS.fullmatch(key_of(sheet.name)):
        return True
    labels = {key_of(next(filter(None, row))) for row in sheet.rows[:60] if any(row)}
    names_fonds = bool(
        labels & {"bestand", "bestandsname", "bestandssignatur", "fonds", "fondo", "collection"}
    )
    is_glossary = len(labels - {key_of(column.header) for column in table.columns}) < 2
    return count_labels(sheet) >= (2 if names_fonds else 4) and (names_fonds or not is_glossary)


def _refuse_if_columns_are_gone(tables: list[SheetTable], settings: SpreadsheetSettings) -> None:
    """Refuse a file that lacks a mapped column, which may have closed a unit or be public now."""
    for entry, role in settings.columns.items():
        lacking = [table for table in tables if entry not in table.recognition.found_entries]
        if len(lacking) == len(tables) or (lacking and ROLES[role] in FLAGS):
            message = phrase(
                'The settings name the column "{column}", which is not in this sheet. Bring it back, or '
                "correct [spreadsheets.columns]. The headers are: {headers}.",
                column=entry,
                headers=joined(f'"{column.name}"' for column in lacking[0].own_columns[:40]),
            )
            raise lacking[0].sheet.error(message, lacking[0].header_row, code="missing-column")
