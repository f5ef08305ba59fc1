"""Reads what the columns about access say of a row. The gate decides; an unknown value closes."""

import re
from datetime import date

from publisher.basics.phrases import counted_phrase, phrase
from publisher.dates.iso import point
from publisher.model.description import NoteKind, last_day
from publisher.model.source import Embargo, Flag, Mark, Meaning, Unit
from publisher.readers.marks.names import looks_like_mark, mark_named
from publisher.readers.spreadsheet.columns import words
from publisher.readers.spreadsheet.columns.column import FLAGS, FOR_STAFF, Column
from publisher.readers.spreadsheet.files.sheet import DayAndMonthCell, Sheet, cell_name
from publisher.readers.spreadsheet.units.rows import Row
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role

_UNTIL = r"(?:bis(?: zum| Ende| einschl\.)?|until|jusqu['’](?:en|au|à)|fino al?)"
_DAY = (
    r"(?:(\d\d?)\. ?(\d\d?)\. ?|\d\d?[/.-](?:\d\d?[/-])?)?"  # "31.12." or, in either order, "01/02/"
    r"([12]\d{3})(?:-(\d\d)(?:-(\d\d)(?:[T ][\d:]+)?)?)?\.?"
)
_YEAR_FIRST = re.compile(r"(\d{4})[/.](\d\d)[/.](\d\d)")
_END = re.compile(rf"(?:(?P<words>[^\d]*?) ?(?P<until>{_UNTIL}) ?:? ?)?{_DAY}", re.IGNORECASE)
_TERM_WORDS = words.CLOSED | words.word_set("Schutzfrist, Sperrfrist, Sperre, embargo")
_NEGATIVE = (Role.CLOSED, Role.STAFF_ONLY, Role.RESTRICTED, Role.PRIVACY, Role.SECRECY)
_TERMS = (Role.RETENTION, Role.CLOSED_UNTIL)
_ROLE_FLAGS = {
    Role.PRIVACY: Flag.PRIVACY,
    Role.SECRECY: Flag.CLASSIFICATION,
    Role.RETENTION: Flag.RETENTION,
}
_NOT_CLOSED = words.NO | words.NONE | words.OPEN | words.PUBLISHED | words.UNPROTECTED
_CLOSING_ANYWHERE = words.CLOSED | words.UNPUBLISHED
_SURELY_CLOSING = _CLOSING_ANYWHERE | words.INTERNAL | words.PROTECTED | words.SECRET
_SHORT = 40  # no cell that is longer is a flag in the wrong place


def answer_in(cell: str) -> str:
    """Return the key of a flag cell. A formula that is only TRUE or FALSE needs no stored value."""
    return words.key_of(re.sub(r"^=(\w+)(?:\(\))?$", r"\1", cell))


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
        self._needing_yes = [column for column in self._flags if _needs_yes(column, rows)]
        self._unanswered: list[tuple[Unit, Row, Column]] = []
        self._last: Unit | None = None
        self.to_publish: list[Unit] = []

    def read(self, row: Row, unit: Unit) -> None:
        cells = row.cells
        if row.may_continue and self._last and self._last.line == row.number and _may_be_withheld(self._last):
            row.withheld = row.withheld or phrase(
                "This row is withheld, because it has only a title and may go on with the closed row above "
                "it."
            )
        self._last = unit
        if row.withheld:
            unit.audience = "internal"
            self._sheet.warn("withheld-row", row.withheld, row.number, unit=row.label)
        for column in self._flags:
            if cells[column.index]:
                self._read_flag(row, column, unit)
            elif column in self._needing_yes:
                self._unanswered.append((unit, row, column))
        for column in self._others:
            if 0 < len(cell := cells[column.index]) < _SHORT:
                self._read_closing_words(cell, row, column.index, unit)
        for column in self._marked:
            if mark := mark_named(column.header, tidy(cells[column.index])):
                unit.marks += (mark,)
        for comment in self._sheet.comments.get(row.number, ()):
            self._read_closing_words(comment.rpartition("\n")[2], row, -1, unit)  # after its author's name
        for column in self._access_notes:
            if cell := cells[column.index]:
                if column.is_hidden or any(cells[index] for index in column.published_by):
                    unit.access_texts += (tidy(cell),)  # it may not reach the description
                if answer_in(cell) in words.YES and re.search(
                    "schraenk|restrict", words.key_of(column.header)
                ):
                    unit.marks += (Mark(Meaning.CLOSED, column.name),)

    def _read_flag(self, row: Row, column: Column, unit: Unit) -> None:
        cell, role = row.cells[column.index], column.kind
        answer = answer_in(cell)
        if role in _TERMS:
            is_known = answer in _NOT_CLOSED or _add_term(cell, column, unit)
        elif answer in words.UNCHECKED and role is not Role.PUBLISH and role is not Role.PUBLIC:
            is_known = True
        elif answer in _SURELY_CLOSING or answer in (words.YES if role in _NEGATIVE else words.NO):
            is_known = True
            _close(unit, column, answer)
        elif role in _NEGATIVE:
            is_known = answer in _NOT_CLOSED or _add_embargo(cell, unit)
        elif answer in words.YES | words.OPEN | words.PUBLISHED:
            is_known = True
            if not (column.is_guess or column.is_hidden or column.index in row.struck):
                self._open(unit, column, answer)
            elif column.index in row.struck:
                self._unanswered.append((unit, row, column))
        else:
            # "Status" is mostly about the work on a description, and a dash under "Zugang" is an empty cell.
            says_nothing = role is Role.ACCESS and (column.is_guess or answer in ("-", "–"))
            is_known = _add_embargo(cell, unit) or says_nothing
        if not is_known:
            # With its header, the value can be given a meaning in the settings for this column alone.
            flag = _ROLE_FLAGS.get(role, Flag.OPEN) if isinstance(role, Role) else Flag.OPEN
            spelling = tidy(cell if flag is not Flag.OPEN else f"{column.name}: {cell}")
            unit.flags += ((flag, spelling),)
            unit.flag_cells += ((spelling, cell_name(*row.place(column.index))),)

    def _open(self, unit: Unit, column: Column, answer: str) -> None:
        if column.kind is Role.PUBLISH or answer in words.PUBLISHED:
            self.to_publish.append(unit)
        else:
            unit.flags += ((Flag.OPEN, "public"),)

    def _read_closing_words(self, text: str, row: Row, column: int, unit: Unit) -> None:
        if words.key_of(text) in _CLOSING_ANYWHERE:
            unit.flags += ((Flag.OPEN, "not public"),)
        elif not _add_embargo(text, unit, needs_words=True):
            return
        message = phrase('"{words}" stands in no column for access, but is heeded all the same.', words=text)
        place = row.place(column) if column >= 0 else (row.number, -1)
        self._sheet.warn("guessed-flag", message, *place, unit=row.label)

    def replace(self, old: Unit, new: Unit) -> None:
        """Move what was noted for the row just read to the existing unit that it describes."""
        if self.to_publish and self.to_publish[-1] is old:
            self.to_publish[-1] = new
        for position in range(max(len(self._unanswered) - len(self._flags), 0), len(self._unanswered)):
            unit, row, column = self._unanswered[position]
            self._unanswered[position] = (new if unit is old else unit, row, column)

    def withhold_unanswered(self) -> None:
        """Withhold the units that lack a yes. A heading needs none, and goes with what is beneath it."""
        withheld: dict[int, list[tuple[Row, Column]]] = {}
        for unit, row, column in self._unanswered:
            if unit.children or row.is_heading or row.is_blank:
                unit.is_implied = True
            else:
                unit.audience = "internal"
                withheld.setdefault(column.index, []).append((row, column))
        for index, found in withheld.items():
            message = counted_phrase(
                'This row is withheld, because it does not say yes in the column "{column}". If that column '
                'is not about access, put "{column}" = "staff" under [spreadsheets.columns].',
                '{count:,} rows are withheld, because they say nothing in the column "{column}". This is '
                'the first. If that column is not about access, put "{column}" = "staff" under '
                "[spreadsheets.columns].",
                len(found),
                column=found[0][1].name,
            )
            self._sheet.warn("withheld-row", message, found[0][0].number, index)


def _may_be_withheld(unit: Unit) -> bool:
    closing = [value for flag, value in unit.flags if flag is not Flag.RETENTION and value != "public"]
    return bool(closing or unit.embargoes or unit.audience == "internal")


def _needs_yes(column: Column, rows: list[Row]) -> bool:
    """Return whether an empty cell is a missing tick, as it is unless the column only marks exceptions."""
    if column.kind is not Role.PUBLIC and column.kind is not Role.PUBLISH:
        return False
    answers = {answer_in(cell) for cell in {row.cells[column.index] for row in rows} if cell}
    return bool(answers - words.NO - _SURELY_CLOSING) or not (answers or column.is_guess)


def _close(unit: Unit, column: Column, answer: str) -> None:
    if column.kind is Role.RESTRICTED:
        unit.marks += (Mark(Meaning.CLOSED, column.name, is_guess=column.is_guess),)
    elif column.kind is Role.PRIVACY:
        unit.flags += ((Flag.PRIVACY, "true"),)
    elif column.kind is Role.SECRECY:
        unit.flags += ((Flag.CLASSIFICATION, "classified"),)
    elif column.kind in (Role.PUBLISH, Role.STAFF_ONLY) or answer in words.UNPUBLISHED | words.INTERNAL:
        # It is the description that is held back, so this leaves no stub and does not rise to the file.
        unit.audience = "internal"
    else:
        unit.flags += ((Flag.OPEN, "not public"),)


def _end_in(cell: str) -> tuple[re.Match[str], str] | None:
    """Return the last day that the cell can mean: the end of the year if day and month are in doubt."""
    if isinstance(cell, DayAndMonthCell):
        return None
    match = _END.fullmatch(_YEAR_FIRST.sub(r"\1-\2-\3", tidy(cell)))
    if not match or (match["words"] and words.key_of(match["words"]) not in _TERM_WORDS):
        return None
    day, month, year, iso_month, iso_day = match.groups()[2:]
    end = point(int(year), int(month or iso_month or 0), int(day or iso_day or 0))
    return (match, last_day(end)) if end else None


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
