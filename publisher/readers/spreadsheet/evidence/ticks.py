"""Finds the columns of ticks whose meaning is not known."""

from collections import Counter

from publisher.basics.phrases import phrase
from publisher.model.description import NoteKind
from publisher.model.doubts import Doubt, DoubtKind
from publisher.readers.marks.names import looks_like_mark
from publisher.readers.spreadsheet.columns.column import Column
from publisher.readers.spreadsheet.rows.row import UnitRow
from publisher.readers.spreadsheet.units.flags import answer_in
from publisher.vocabulary import Signal, in_name, values
from publisher.vocabulary.headers import NAMES_NOTES, NAMES_THE_WEB

_TICKS = values.YES | values.word_set("xx, xxx, +, *, !, ●, •, ■, ✗, ✘, ×, √")
_UNTICKED = values.NO | values.NONE


def doubt_unknown_ticks(columns: list[Column], entries: list[UnitRow]) -> None:
    """Put a doubt on the rows that such a column may close. Unless its header tells, either answer may."""
    for column in columns:
        if column.is_mapped or column.kind not in (NoteKind.UNKNOWN, NoteKind.INTERNAL):
            continue
        cells = Counter(entry.row.cells[column.index] for entry in entries)
        key = values.key_of(column.header)
        closes = in_name(column.header).signal >= Signal.DOUBTFUL
        holds_reasons = closes and column.kind is NoteKind.UNKNOWN and not NAMES_NOTES.search(key)
        if not _are_ticks(cells) and not (holds_reasons and not looks_like_mark(column.header)):
            continue
        ticked, unticked, empty = _doubts(column)
        is_leave = not closes and bool(NAMES_THE_WEB.search(key))
        for entry in entries:
            cell = entry.row.cells[column.index]
            if cell and answer_in(cell) not in _UNTICKED:
                entry.unit.doubts += (ticked,)
            elif cell and not closes and (is_leave or answer_in(cell) in values.NO):
                entry.unit.doubts += (unticked,)
            elif is_leave and not cell and entry.is_record:
                entry.unit.doubts += (empty,)


def _are_ticks(cells: Counter[str]) -> bool:
    """Return whether most cells are ticks. A 1 is one only among zeros and empty cells, or else a count."""
    filled = Counter({cell: count for cell, count in cells.items() if cell and cell not in ("-", "–")})
    if filled.keys() <= {"0", "1"}:
        return "1" in filled and len(cells) > 1
    ticks = (cell for cell in filled if not cell.isdecimal() and answer_in(cell) in _TICKS | values.NO)
    return sum(filled[cell] for cell in ticks) * 2 >= filled.total()


def _doubts(column: Column) -> tuple[Doubt, ...]:
    name = column.name
    seen = {
        "yes": phrase(
            'These rows are marked in the column "{column}", whose meaning is not known.', column=name
        ),
        "no": phrase('These rows say no in the column "{column}", whose meaning is not known.', column=name),
        "empty": phrase('These rows have no tick in the column "{column}", while others have.', column=name),
    }
    return tuple(Doubt(DoubtKind.COLUMN, f"{name}: {answer}", text) for answer, text in seen.items())
