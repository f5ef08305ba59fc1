"""Tells units from what stands among them: headings, second lines, footers and rows filled in advance."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from publisher.basics.phrases import counted_phrase
from publisher.model.description import NoteKind
from publisher.readers.spreadsheet.columns.column import DATES, FLAGS, HEADINGS, Column, first_index, visible
from publisher.readers.spreadsheet.columns.headers import meaning_of
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.rows.numbering import is_code, is_number, number_of, word_of
from publisher.readers.spreadsheet.rows.row import Row, read_rows
from publisher.settings.spreadsheets import Hierarchy, Role
from publisher.vocabulary import Signal, in_name

CONTAINS = re.compile(
    r"(?:Enth(?:ält|\.)(?: u\. ?a\.| v\. ?a\.| auch| nur)?|Darin(?: auch)?"
    r"|Intus|Contient|Contiene|Contains|Includes)(?: ?:|(?<=\.)(?= ))",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r"(?:(?:gesamt)?summe|gesamt|insgesamt|anzahl|total[e]?|stand|erstellt|bearbeitet)\b", re.IGNORECASE
)
_CODES = (Role.REFERENCE, Role.RUNNING_NUMBER, Role.ID)
_NOT_DESCRIPTIVE = FLAGS | {
    Role.CONTAINER_TYPE,
    Role.EXTENT_UNIT,
    Role.DATE_TYPE,
    Role.DATE_LABEL,
    Role.DATE_QUALIFIER,
}
_STRUCTURE = {*_CODES, Role.LEVEL, Role.DEPTH, Role.PARENT}
_FILLED_IN_ADVANCE = {Role.LANGUAGES, Role.CREATOR, Role.FORM, NoteKind.REPOSITORY, NoteKind.REPRODUCTION}


@dataclass(slots=True)
class ClassifiedRows:
    units: list[Row] = field(default_factory=list)  # headings included
    others: list[Row] = field(default_factory=list)  # text that belongs to no unit, and is kept for staff
    notices: list[Row] = field(default_factory=list)  # those of them that may speak of the list


class RowClassifier:
    def __init__(self, table: SheetTable, hierarchy: Hierarchy) -> None:
        self._table, self._sheet = table, table.sheet
        self._descriptive = [
            c for c in table.columns if c.is_public and c.kind not in _NOT_DESCRIPTIVE and not c.is_added
        ]
        self._codes = visible(table.columns, *_CODES)
        self._links = [
            c.index for c in table.columns if c.kind in (Role.ID, Role.PARENT, Role.DEPTH, Role.LEVEL)
        ]
        self._outline = first_index(table.columns, Role.OUTLINE)
        self._has_heading_columns = bool(visible(table.columns, Role.HEADING, Role.PATH))
        self._seeks_headings = hierarchy in ("auto", "headings") and not visible(table.columns, Role.INDENTED)
        self._trusts_headings = hierarchy == "headings"
        self._rows = list(read_rows(table))
        self._second_table = self._take_second_table()
        # What units look like in this sheet is what headings are told from.
        full = [row for row in self._rows if len(self._filled(row)) > 2]
        shapes = Counter(_shape(code) for row in full or self._rows if (code := self._code(row)))
        self._usual_shape = shapes.most_common(1)[0][0] if shapes else ""
        self._is_coded = shapes.total() * 3 >= len(full or self._rows)
        self._are_units_fuller = len(full) * 3 >= len(self._rows)

    def sort(self) -> ClassifiedRows:
        result = ClassifiedRows()
        legends, footer = self._take_legends(), self._take_footer()
        if self._seeks_headings:
            self._mark_headings()
        unused = []
        for position, row in enumerate(self._rows):
            last = result.units[-1] if result.units else None
            if self._outline >= 0 and not (row.cells[self._outline] or is_code(row.reference)):
                result.others.append(row)
            elif self._continues_unit(row, position):
                if last:
                    self._append(row, last)
                else:
                    result.others.append(row)
            elif row.title or self._has_description(row):
                result.units.append(row)
            elif row.reference or any(row.cells[c.index] for c in self._table.columns if c.kind is Role.ID):
                row.is_blank = True
                result.units.append(row)
            else:
                unused.append(row)
        result.notices = legends + footer
        result.others += legends + footer + self._second_table
        self._report(unused, result.others)
        return result

    def _code(self, row: Row) -> str:
        return row.reference or next(filter(None, [row.cells[column.index] for column in self._codes]), "")

    def _filled(self, row: Row) -> list[Column]:
        return [column for column in self._descriptive if row.cells[column.index]]

    def _take_legends(self) -> list[Row]:
        """Remove and return lines such as "rot = gesperrt", in rows of their own or beside the table."""
        legends, kept = [], []
        for row in self._rows:
            found = (
                [c for c in self._table.columns if _is_legend(row.cells[c.index])]
                if "=" in "".join(row.cells)
                else []
            )
            if found and all(c in found or c.kind is Role.RUNNING_NUMBER for c in self._filled(row)):
                legends.append(row)
                continue
            kept.append(row)
            for column in (own for own in found if not own.header and own.kind is NoteKind.UNKNOWN):
                legends.append(Row(row.number, [row.cells[column.index]]))
                row.cells[column.index] = ""
        self._rows = kept
        return legends

    def _has_description(self, row: Row) -> bool:
        kinds = {column.kind for column in self._filled(row)} - _STRUCTURE
        return bool(kinds - _FILLED_IN_ADVANCE or (kinds and row.reference))

    def _take_second_table(self) -> list[Row]:
        """Remove and return what follows another header after an empty row. It may be a list of donors."""
        level = first_index(self._table.columns, Role.LEVEL)
        for position, (last, row) in enumerate(pairwise(self._rows), 1):
            if row.number > last.number + 1 and not any(map(str.isdigit, "".join(row.cells))):
                meanings = [meaning_of(cell) for index, cell in enumerate(row.cells) if index != level]
                kinds = [meaning.kind for meaning in meanings if meaning]
                if len(kinds) > 1 and (Role.TITLE in kinds or Role.REFERENCE in kinds):
                    self._rows, rest = self._rows[:position], self._rows[position:]
                    return rest
        return []

    def _take_footer(self) -> list[Row]:
        """Remove and return the last lines, set off by an empty row, their column or a word like "Summe"."""
        rows, start = self._rows, len(self._rows)
        for position in reversed(range(1, len(rows))):
            row, filled = rows[position], self._filled(rows[position])
            if not filled:
                continue
            text = row.cells[filled[0].index]
            is_total = _FOOTER.match(text) and all(column.kind is Role.EXTENT for column in filled[1:])
            if not is_total and (len(filled) > 1 or number_of(text) or filled[0].kind in HEADINGS):
                break
            is_apart = row.number > rows[position - 1].number + 1
            is_in_place = filled[0].kind is Role.TITLE or filled[0].kind is Role.INDENTED
            if (
                is_total
                or (is_apart and (self._is_coded or not is_in_place))
                or (filled[0].kind in _CODES and not is_code(text))
            ):
                start = position
        if start < len(rows):
            self._rows = rows[:start]
        return rows[start:]

    def _mark_headings(self) -> None:
        """Mark the headings from the end, since "1" is known for one by the "1.1" that follows it."""
        doubtful, following, is_numbered = [], "", False
        for row in reversed(self._rows):
            filled = self._filled(row)
            if len(filled) > 2 and row.title and self._code(row):
                following = ""
                continue
            is_linked = len(filled) > 1 and any(row.cells[index] for index in self._links)
            text = "" if is_linked else self._heading_text(row, filled, following)
            if text:
                row.is_heading, row.indent = True, filled[0].index
                row.title, row.reference = text, ""
                for column in filled:
                    if column is filled[0] or column.kind is Role.TITLE:
                        row.cells[column.index] = ""
            elif [column.kind for column in filled] == [Role.TITLE] and not _is_second_line(row.title):
                doubtful.append(row)
            following = number_of(text)
            is_numbered = is_numbered or bool(following)
        # A title by itself is a heading where units have codes and other headings have no numbers.
        if self._trusts_headings or (self._is_coded and not is_numbered and not self._has_heading_columns):
            for row in doubtful:
                row.is_heading, row.indent = row is not self._rows[-1], self._filled(row)[0].index
        for row in doubtful:
            row.may_continue = self._is_coded and not row.is_heading

    def _heading_text(self, row: Row, filled: list[Column], following: str) -> str:
        if not filled:
            return ""
        first, text = filled[0], row.cells[filled[0].index]
        stands_out = row.is_wide or row.number in self._sheet.bold_rows
        if first.kind is Role.TITLE:
            lacks_code = self._is_coded and not self._code(row)
            is_numbered = bool(number_of(text)) and (
                lacks_code or (len(filled) == 1 and ("." in number_of(text) or bool(word_of(text))))
            )
            is_heading = is_numbered or (stands_out and (len(filled) == 1 or lacks_code))
            return text if is_heading and not CONTAINS.match(text) else ""
        if not row.title:
            has_words = bool(number_of(text)) or (len(filled) == 1 and not is_code(text))
            is_spread = row.is_wide and len(filled) == 1 and first.kind not in HEADINGS
            is_heading = (first.kind in (*_CODES, Role.CONTAINER) and has_words) or (
                is_spread and first is self._descriptive[0]
            )
            return text if is_heading and not _is_second_line(text) else ""
        if len(filled) != 2 or not is_number(text):
            return ""
        if first.kind in (Role.HEADING, Role.HEADING_REFERENCE):
            is_heading = self._is_coded
        elif first.kind in (Role.REFERENCE, Role.RUNNING_NUMBER) and self._usual_shape != "1.1":
            leads_on = following.rstrip(".").startswith(text.rstrip(".") + ".")
            is_unusual = _shape(text) != self._usual_shape and (
                self._are_units_fuller or not text.isdecimal()
            )
            is_heading = stands_out or leads_on or is_unusual
        else:
            is_heading = False
        return f"{text} {row.title}" if is_heading else ""

    def _continues_unit(self, row: Row, position: int) -> bool:
        """Return whether the row is a further line of the unit above, and so is open or closed with it."""
        if row.is_merged_with_last:
            return True
        if row.is_heading or (row.title and row.reference):
            return False
        kinds = {column.kind for column in self._filled(row)}
        if kinds & (_STRUCTURE | HEADINGS | {Role.INDENTED}):
            return False
        if row.title:
            return bool(CONTAINS.match(row.title)) or (self._is_coded and _is_second_line(row.title))
        if kinds - _FILLED_IN_ADVANCE:
            return self._is_coded or not kinds & {*DATES, Role.CONTAINER, Role.OBJECT}
        beside = self._rows[max(position - 1, 0) : position + 2 : 2]
        return len(beside) == 2 and all(other.title for other in beside)

    def _append(self, row: Row, last: Row) -> None:
        last.staff_notes += row.staff_notes
        last.continued_in += (row.number,)
        last.is_filtered_out |= row.is_filtered_out
        for column in self._table.columns:
            cell, before = row.cells[column.index], last.cells[column.index]
            if not cell or cell == before:
                continue
            if row.withheld and column.kind not in FLAGS:
                last.keep_for_staff(cell, column.name)
            elif column.kind is Role.TITLE:
                last.title = f"{last.title}\n{cell}"
            else:
                last.cells[column.index] = f"{before}\n{cell}" if before else cell
                if row.withheld or column.index in row.struck:
                    last.struck |= {column.index}
        if row.withheld:
            self._sheet.warn("withheld-row", row.withheld, row.number, unit=last.label)

    def _report(self, unused: list[Row], others: list[Row]) -> None:
        if unused:
            message = counted_phrase(
                "This row has no title, reference code or description, and is passed over.",
                "{count:,} rows have no title, reference code or description, and are passed over. This is "
                "the first.",
                len(unused),
            )
            self._sheet.note(message, unused[0].number)
        if others:
            message = counted_phrase(
                "This row is taken for a remark and no unit, and is kept for staff.",
                "{count:,} rows are taken for remarks and no units, and are kept for staff. This is the "
                "first.",
                len(others),
            )
            self._sheet.warn("loose-row", message, others[0].number)


def _is_legend(cell: str) -> bool:
    return "=" in cell[1:] and in_name(cell).signal >= Signal.DOUBTFUL


def _shape(code: str) -> str:
    if not is_number(code):
        return "other"
    if not code[0].isdigit():
        return "I"
    if re.match(r"\d+\.\d", code):
        return "1.1"
    return "1" if code.isdecimal() else "1."


def _is_second_line(text: str) -> bool:
    return bool(CONTAINS.match(text)) or ((text[0].islower() or text[0] in "(-–") and not number_of(text))
