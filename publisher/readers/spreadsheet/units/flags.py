"""Reads what the columns about access say of a row. The gate decides what follows."""

import re
from collections import Counter
from datetime import date

from publisher.basics.phrases import counted_phrase, phrase
from publisher.dates.iso import point
from publisher.model.description import NoteKind, last_day
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.source import Embargo, Flag, Mark, Meaning, Unit
from publisher.readers.marks.names import looks_like_mark, mark_named
from publisher.readers.spreadsheet.columns.column import FLAGS, FOR_STAFF, Column
from publisher.readers.spreadsheet.files.sheet import DAY_ZERO, DateCell, DayAndMonthCell, Sheet, cell_name
from publisher.readers.spreadsheet.rows.row import Row, UnitRow
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role
from publisher.vocabulary import Signal, in_text, in_value, values

_UNTIL = r"(?:bis(?: zum| Ende| einschl\.)?|until|jusqu['’](?:en|au|à)|fino al?)"
_DAY = (
    r"(?:(\d\d?)\. ?(\d\d?)\. ?|\d\d?[/.-](?:\d\d?[/-])?)?"  # "31.12." or, in either order, "01/02/"
    r"([12]\d{3})(?:-(\d\d)(?:-(\d\d)(?:[T ][\d:]+)?)?)?\.?"
)
_YEAR_FIRST = re.compile(r"(\d{4})[/.](\d\d)[/.](\d\d)")
_END = re.compile(rf"(?:(?P<words>[^\d]*?) ?(?P<until>{_UNTIL}) ?:? ?)?{_DAY}", re.IGNORECASE)
_YEAR = re.compile(r"(?<!\d)[12]\d{3}(?!\d)")
_TERM_WORDS = values.CLOSED | values.word_set("Schutzfrist, Sperrfrist, Sperre, embargo")
_NEGATIVE = (Role.CLOSED, Role.STAFF_ONLY, Role.RESTRICTED, Role.PRIVACY, Role.SECRECY)
_TERMS = (Role.RETENTION, Role.CLOSED_UNTIL)
_ROLE_FLAGS = {
    Role.PRIVACY: Flag.PRIVACY,
    Role.SECRECY: Flag.CLASSIFICATION,
    Role.RETENTION: Flag.RETENTION,
}
_NOT_CLOSED = values.NO | values.NONE | values.OPEN | values.PUBLISHED | values.UNPROTECTED
_CLOSING_ANYWHERE = values.CLOSED | values.UNPUBLISHED
_SURELY_CLOSING = _CLOSING_ANYWHERE | values.INTERNAL | values.PROTECTED | values.SECRET
_KNOWN = _SURELY_CLOSING | _NOT_CLOSED | values.YES | values.UNCHECKED
# In a cell that is formatted as a date, 30 years and the year 2050 show as days in 1900 and 1905.
_TYPED_NUMBERS = frozenset([*range(3, 152), *range(2000, 2192)])
_SHORT = 40  # no cell that is longer is a flag in the wrong place


def answer_in(cell: str) -> str:
    """Return the key of a flag cell. A formula that is only TRUE or FALSE needs no stored value."""
    return values.key_of(re.sub(r"^=(\w+)(?:\(\))?$", r"\1", cell) if cell.startswith("=") else cell)


class FlagReader:
    def __init__(self, sheet: Sheet, columns: list[Column], rows: list[Row]) -> None:
        self._sheet = sheet
        self._flags = [column for column in columns if column.kind in FLAGS]
        # A cell that says nothing but "gesperrt" is a flag wherever it stands.
        self._others = [
            column
            for column in columns
            if not column.is_mapped
            and column.kind not in FLAGS
            and (column.is_hidden or column.kind in FOR_STAFF)
        ]
        self._marked = [c for c in self._others if c.kind is NoteKind.UNKNOWN and looks_like_mark(c.header)]
        self._access_notes = [column for column in columns if column.kind is NoteKind.ACCESS]
        self._answers = {column.index: _answers(column, rows) for column in self._flags}
        self._free_text = {c.index for c in self._flags if _holds_free_text(c, self._answers[c.index])}
        self._last: UnitRow | None = None

    def read(self, row: Row, unit: Unit) -> None:
        cells = row.cells
        if self._last and row.may_continue_after(self._last.row) and _may_be_withheld(self._last.unit):
            row.withheld = row.withheld or phrase(
                "This row is withheld, because it has only a title and may go on with the closed row above "
                "it."
            )
        self._last = UnitRow(unit, row)
        if row.withheld:
            withhold_indirectly(unit, "formatting")
            self._sheet.warn("withheld-row", row.withheld, row.number, unit=row.label)
        if row.is_filtered_out:
            seen = phrase(
                'A filter is on in the sheet "{sheet}", and hides these rows.', sheet=self._sheet.name
            )
            unit.doubts += (Doubt(DoubtKind.FILTER, self._sheet.name, seen),)
        for column in self._flags:
            if cells[column.index]:
                self._read_flag(row, column, unit)
        for column in self._others:
            if 0 < len(cell := cells[column.index]) < _SHORT:
                self._read_closing_words(cell, row, column.index, unit)
        for column in self._marked:
            if mark := mark_named(column.header, tidy(cells[column.index])):
                unit.marks += (mark,)
        for number in (row.number, *row.continued_in):
            for comment in self._sheet.comments.get(number, {}).values():
                last_line = comment.rpartition("\n")[2]  # after its author's name
                self._read_closing_words(last_line, row, -1, unit)
        for column in self._access_notes:
            if cell := cells[column.index]:
                if column.is_hidden or any(cells[index] for index in column.published_by):
                    unit.access_texts += (tidy(cell),)  # it may not reach the description
                if answer_in(cell) in values.YES and re.search(
                    "schraenk|restrict", values.key_of(column.header)
                ):
                    unit.marks += (Mark(Meaning.CLOSED, column.name),)

    def _read_flag(self, row: Row, column: Column, unit: Unit) -> None:
        cell, role = row.cells[column.index], column.kind
        if isinstance(cell, DateCell) and cell.serial in _TYPED_NUMBERS:  # its format may show only "1900"
            cell = date.fromordinal(DAY_ZERO.toordinal() + cell.serial).isoformat()
        answer = answer_in(cell)
        is_open = in_value(cell).signal is Signal.OPEN
        if is_open and (year := _YEAR.search(cell)):  # "frei seit 2021", which may be still to come
            unit.embargoes += (Embargo(None, date(int(year[0]) - 1, 12, 31)),)
        if role in _TERMS:
            is_known = answer in _NOT_CLOSED or is_open or _add_term(cell, column, unit)
        elif answer in values.UNCHECKED and role is not Role.PUBLISH and role is not Role.PUBLIC:
            is_known = True
        elif answer in _SURELY_CLOSING or answer in (values.YES if role in _NEGATIVE else values.NO):
            is_known = True
            _close(unit, column, answer)
        elif role in _NEGATIVE:
            is_known = answer in _NOT_CLOSED or is_open or _add_embargo(cell, unit)
        elif answer in values.YES | values.OPEN | values.PUBLISHED:
            is_known = True
            if not (column.is_guess or column.is_hidden or column.index in row.struck):
                if role is Role.PUBLISH or answer in values.PUBLISHED:
                    row.may_be_published = True
                else:
                    unit.flags += ((Flag.OPEN, "public"),)
            elif column.index in row.struck:
                row.struck_consent += (column.index,)
        else:
            # "Status" is mostly about the work on a description, and a dash under "Zugang" is an empty cell.
            says_nothing = role is Role.ACCESS and (column.is_guess or answer in ("-", "–"))
            is_known = _add_embargo(cell, unit) or says_nothing or (is_open and role is Role.ACCESS)
        if not is_known:
            # With its header, the value can be given a meaning in the settings for this column alone.
            flag = _ROLE_FLAGS.get(role, Flag.OPEN) if isinstance(role, Role) else Flag.OPEN
            spelling = tidy(cell if flag is not Flag.OPEN else f"{column.name}: {cell}")
            unit.flags += ((flag, spelling),)
            unit.flag_cells += ((spelling, cell_name(*row.place(column.index))),)
            if column.index in self._free_text and in_text(cell).signal < Signal.DOUBTFUL:
                seen = phrase(
                    'The column "{column}" may be about access, but holds text that says neither yes nor no.',
                    column=column.name,
                )
                unit.doubts += (Doubt(DoubtKind.COLUMN, column.name, seen, spelling),)

    def _read_closing_words(self, text: str, row: Row, column: int, unit: Unit) -> None:
        if values.key_of(text) in _CLOSING_ANYWHERE:
            unit.flags += ((Flag.OPEN, "not public"),)
        elif not _add_embargo(text, unit, needs_words=True):
            return
        message = phrase('"{words}" stands in no column for access, but is heeded all the same.', words=text)
        place = row.place(column) if column >= 0 else (row.number, -1)
        self._sheet.warn("guessed-flag", message, *place, unit=row.label)

    def read_missing_ticks(self, entries: list[UnitRow]) -> None:
        """Close the rows that lack a yes under a header such as "Online". The tree must be complete.

        A heading needs none, and goes with what is beneath it.
        """
        for column in self._flags:
            answers, is_leave = self._answers[column.index], column.kind in (Role.PUBLIC, Role.PUBLISH)
            counts_empty = is_leave and bool(answers or not column.is_guess)
            lacking = [
                entry
                for entry in entries
                if column.index in entry.row.struck_consent
                or (counts_empty and not entry.row.cells[column.index])
            ]
            if is_leave and answers and answers.keys() <= values.NO | _SURELY_CLOSING:
                _doubt_missing_ticks(lacking, column)
            elif lacking:
                self._withhold(lacking, column)

    def _withhold(self, entries: list[UnitRow], column: Column) -> None:
        rows = []
        for entry in entries:
            if entry.is_record:
                withhold_indirectly(entry.unit, column.name)
                rows.append(entry.row.number)
            else:
                entry.unit.is_implied = True
        if rows:
            message = counted_phrase(
                'This row is withheld, because it does not say yes in the column "{column}". If that column '
                'is not about access, put "{column}" = "staff" under [spreadsheets.columns].',
                '{count:,} rows are withheld, because they say nothing in the column "{column}". This is '
                'the first. If that column is not about access, put "{column}" = "staff" under '
                "[spreadsheets.columns].",
                len(rows),
                column=column.name,
            )
            self._sheet.warn("withheld-row", message, rows[0], column.index)


def _doubt_missing_ticks(entries: list[UnitRow], column: Column) -> None:
    """Report the empty cells of a column that says only no. It may mark exceptions, or have lost its yes."""
    seen = phrase(
        'The column "{column}" says no in some rows and yes in none. These rows leave it empty.',
        column=column.name,
    )
    for entry in entries:
        if entry.is_record:
            entry.unit.doubts += (Doubt(DoubtKind.COLUMN, f"{column.name}: empty", seen),)
        elif entry.unit.children:
            entry.unit.is_implied = True


def withhold_indirectly(unit: Unit, cause: str) -> None:
    """Withhold a unit for how its row looks or for what it lacks, which may change by accident."""
    unit.audience = "internal"
    unit.marks += (Mark(Meaning.WITHHELD, cause, is_guess=False, is_indirect=True),)


def _may_be_withheld(unit: Unit) -> bool:
    closing = [value for flag, value in unit.flags if flag is not Flag.RETENTION and value != "public"]
    return bool(closing or unit.embargoes or unit.audience == "internal")


def _answers(column: Column, rows: list[Row]) -> Counter[str]:
    return Counter(answer_in(cell) for row in rows if (cell := row.cells[column.index]))


def _holds_free_text(column: Column, answers: Counter[str]) -> bool:
    """Return whether a header with other meanings, such as "Zugang", has mostly unknown words beneath it."""
    if column.is_mapped or column.kind not in (Role.ACCESS, Role.STAFF_ONLY):
        return False
    return sum(count for answer, count in answers.items() if answer in _KNOWN) * 2 < answers.total()


def _close(unit: Unit, column: Column, answer: str) -> None:
    if column.kind is Role.RESTRICTED:
        unit.marks += (Mark(Meaning.CLOSED, column.name, is_guess=column.is_guess),)
    elif column.kind is Role.PRIVACY:
        unit.flags += ((Flag.PRIVACY, "true"),)
    elif column.kind is Role.SECRECY:
        unit.flags += ((Flag.CLASSIFICATION, "classified"),)
    elif column.kind in (Role.PUBLISH, Role.STAFF_ONLY) or answer in values.UNPUBLISHED | values.INTERNAL:
        # It is the description that is held back, so this leaves no stub and does not rise to the file.
        unit.audience = "internal"
    else:
        unit.flags += ((Flag.OPEN, "not public"),)


def _end_in(cell: str) -> tuple[re.Match[str], str] | None:
    """Return the last day that the cell can mean: the end of the year if day and month are in doubt."""
    if isinstance(cell, DayAndMonthCell):
        return None
    match = _END.fullmatch(_YEAR_FIRST.sub(r"\1-\2-\3", tidy(cell)))
    if not match or (match["words"] and values.key_of(match["words"]) not in _TERM_WORDS):
        return None
    day, month, year, iso_month, iso_day = match.groups()[2:]
    end = point(int(year), int(month or iso_month or 0), int(day or iso_day or 0))
    is_typed_number = len(end) == 10 and (date.fromisoformat(end) - DAY_ZERO).days in _TYPED_NUMBERS
    return (match, last_day(end)) if end and not is_typed_number else None


def _add_embargo(cell: str, unit: Unit, needs_words: bool = False) -> bool:
    """Add the embargo of a cell such as "bis 2050". A bare date might be the day of closing, and is none."""
    found = _end_in(cell) if cell[-1:].isdigit() or cell.endswith(".") else None
    if not found or not found[0]["until"] or (needs_words and not found[0]["words"]):
        return False
    unit.embargoes += (Embargo(None, date.fromisoformat(found[1])),)
    return True


def _add_term(cell: str, column: Column, unit: Unit) -> bool:
    if found := _end_in(cell):
        unit.marks += (Mark(Meaning.CLOSED, column.name, found[1], is_guess=column.is_guess),)
    return bool(found)


def flag_as_public(root: Unit, to_publish: list[Unit]) -> None:
    """Flag as public the units that may be published, but not those under a period, which it would lift."""
    wanted = set(map(id, to_publish))
    stack = [(root, False)] if wanted else []
    while stack:
        unit, has_term = stack.pop()
        has_term = has_term or bool(unit.marks) or any(flag is Flag.RETENTION for flag, _ in unit.flags)
        if id(unit) in wanted and not has_term:
            unit.flags += ((Flag.OPEN, "public"),)
        stack += [(child, has_term) for child in unit.children]
