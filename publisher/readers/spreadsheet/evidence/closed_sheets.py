"""Finds the units that are listed again on a sheet with a name such as "Gesperrt"."""

from publisher.basics.phrases import phrase
from publisher.model.description import RECORD_LEVELS, Level
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.spelling import code_key
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.rows.numbering import codes_above, parts_of
from publisher.readers.spreadsheet.rows.row import UnitRow
from publisher.readers.spreadsheet.units.flags import withhold_indirectly
from publisher.vocabulary import Signal, in_name


def sheet_doubt(sheet: Sheet) -> Doubt | None:
    """Return the doubt about a sheet whose name may be an instruction, such as "Datenschutz"."""
    match = in_name(sheet.name)
    if match.signal is not Signal.DOUBTFUL:
        return None
    seen = phrase(
        'These rows are on a sheet called "{sheet}", which may be an instruction.', sheet=sheet.name
    )
    return Doubt(DoubtKind.INSTRUCTION, match.key, seen)


def close_listed_units(sheet: Sheet, entries: list[UnitRow], closed_sheet: Sheet) -> None:
    """Close the units of `sheet` that `closed_sheet` names by their code, or by number and title."""
    rows_with: dict[str, set[int]] = {}
    for number, cells in enumerate(closed_sheet.rows):
        for cell in filter(None, cells):
            rows_with.setdefault(code_key(cell), set()).add(number)
    doubt = sheet_doubt(closed_sheet)
    for entry in entries:
        code, title = code_key(entry.unit.description.reference), code_key(entry.row.title)
        keys = [code] if code and not code.isdecimal() else [key for key in (code, title) if key]
        if not keys or not set.intersection(*(rows_with.get(key, set()) for key in keys)):
            continue
        if not entry.is_record and not _is_file_with_parts(entry, rows_with, closed_sheet):
            continue
        if doubt:
            entry.unit.doubts += (doubt,)
        else:
            withhold_indirectly(entry.unit, closed_sheet.name)
            message = phrase(
                'This row is not online, since the sheet "{sheet}" lists it too.', sheet=closed_sheet.name
            )
            sheet.warn("withheld-row", message, entry.row.number, unit=entry.row.label)


def _is_file_with_parts(entry: UnitRow, rows_with: dict[str, set[int]], closed_sheet: Sheet) -> bool:
    """Tell a file from a series or a fonds, which the closed sheet may repeat above its own units."""
    own = entry.unit.description
    if own.level is not Level.OTHER:
        return own.level in RECORD_LEVELS
    keys = (code_key(own.reference), code_key(entry.row.title))
    if not all(key in rows_with for key in keys):
        return False
    code = parts_of(own.reference)
    return not any(code in codes_above(parts_of(cell)) for cells in closed_sheet.rows for cell in cells)
