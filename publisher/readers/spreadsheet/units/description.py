"""Makes the description of a unit from the cells of its row."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from publisher.basics.phrases import phrase
from publisher.basics.value import short_digest
from publisher.model.description import (
    Container,
    Description,
    DigitalObject,
    Labelled,
    Level,
    Note,
    NoteKind,
    Term,
    TermKind,
)
from publisher.model.source import Unit
from publisher.model.text import plain
from publisher.readers.cleaning import cleaned
from publisher.readers.extents import read_extent, typed_extent
from publisher.readers.languages import read_language
from publisher.readers.objects import object_link
from publisher.readers.spreadsheet.columns.column import DATES, FLAGS, Column, visible
from publisher.readers.spreadsheet.columns.vocabulary import Kind
from publisher.readers.spreadsheet.files.sheet import DateCell, FractionCell, Sheet
from publisher.readers.spreadsheet.rows.kinds import CONTAINS
from publisher.readers.spreadsheet.rows.row import Row
from publisher.readers.spreadsheet.units.dates import DateReader
from publisher.readers.spreadsheet.units.flags import FlagReader, answer_in
from publisher.readers.spreadsheet.units.levels import level_in
from publisher.readers.xml.elements import tidy, typed_paragraphs
from publisher.settings.spreadsheets import Role
from publisher.vocabulary import values

_TERMS: dict[Kind, TermKind] = {
    Role.PERSON: "person",
    Role.BODY: "body",
    Role.NAME: "",
    Role.PLACE: "place",
    Role.SUBJECT: "subject",
}
_CODES = (
    Role.REFERENCE,
    Role.OTHER_CODE,
    Role.RUNNING_NUMBER,
    Role.CONTAINER,
    Role.HEADING_REFERENCE,
    Role.EXTENT,
)
_SEVERAL = re.compile(r"[;|\n]")
_DITTO = re.compile(r'(?:ditto|dito|dto|desgl|desgleichen|idem|dsgl)\b|-? ?["〃„“”] ?-?$', re.IGNORECASE)
_MADE_A_DATE = re.compile(r"\d\d?[-. ]+(?:Jan|Feb|M[aär][rz]|Apr|Ma[iy]|Ju[nl]|Aug|Sep|O[ck]t|Nov|De[cz])\.?")
_EXPONENT = re.compile(r"\d[.,]\d+E\+\d\d")
_EMPTY = frozenset({"-", "–", "—", "NULL"})

Fields = defaultdict[str, list[Any]]  # the fields of `Description` that hold several values


class Describer:
    def __init__(self, sheet: Sheet, columns: list[Column], rows: list[Row], date_order: str) -> None:
        self._sheet = sheet
        self.dates = DateReader(sheet, columns, date_order)
        self.flags = FlagReader(sheet, columns, rows)
        readers: dict[Kind, Callable[[Fields, Column, str, Row], None]] = {
            **dict.fromkeys(NoteKind, _add_note),
            **dict.fromkeys(_TERMS, _add_terms),
            Role.CREATOR: _add_terms,
            Role.OTHER_CODE: _add_other_codes,
            Role.EXTENT: _add_extent,
            Role.CONTAINER: _add_container,
            Role.FORM: _add_forms,
            Role.LANGUAGES: _add_languages,
        }
        self._public = [(c, readers[c.kind]) for c in columns if c.is_public and c.kind in readers]
        self._numbers = [] if visible(columns, Role.REFERENCE) else visible(columns, Role.RUNNING_NUMBER)
        self._for_staff = [
            (column, _kind_for_staff(column))
            for column in columns
            if not column.is_public or column.kind in FLAGS or column.kind in (Role.RUNNING_NUMBER, Role.ID)
        ]
        self._hidden_dates = [c.index for c in columns if c.kind in DATES and c.is_hidden]
        self._dates = {column.index for column in columns if column.kind in DATES}
        self._levels, self._ids = visible(columns, Role.LEVEL), visible(columns, Role.ID)
        self._codes, self._titles = visible(columns, *_CODES), visible(columns, Role.TITLE)
        self._objects = visible(columns, Role.OBJECT, Role.THUMBNAIL, Role.OBJECT_TITLE)
        self._reported: set[tuple[str, int]] = set()

    def describe(self, row: Row) -> Unit:
        cells = row.cells
        fields: Fields = defaultdict(list)
        title = _split_title(row.title, fields)
        for column, add in self._public:
            if (cell := cells[column.index]) and cell not in _EMPTY and _is_released(column, row):
                add(fields, column, cell, row)
        for column, kind in self._for_staff:
            if cell := cells[column.index]:
                row.keep_for_staff(cell, column.name, kind)
        if self._objects:
            fields["objects"] = self._read_objects(row)
        fields["dates"] = self.dates.read(row)
        level, level_name = self._level(row)
        number = tidy(cells[self._numbers[0].index]) if self._numbers else ""
        lists: dict[str, Any] = {name: tuple(dict.fromkeys(values)) for name, values in fields.items()}
        description = Description(
            reference=row.reference or number,
            title=(title,) if title else (),
            level=level,
            level_name=level_name,
            **lists,
        )
        unit = Unit(
            description=cleaned(description),
            line=row.number + 1,
            source_id=self._stable_id(row, description, number),
            staff_notes=tuple(row.staff_notes),
            has_internal_dates=self._has_doubtful_end(row),
            sheet=self._sheet.name,
        )
        self.flags.read(row, unit)
        self._check(row)
        return unit

    def _level(self, row: Row) -> tuple[Level, str]:
        found = Level.CLASS if row.is_heading else Level.OTHER, ""
        for column in self._levels:
            if (cell := row.cells[column.index]) and not cell.isdecimal() and found[0] is Level.OTHER:
                found = level_in(tidy(cell))[:2]
        return found

    def _stable_id(self, row: Row, description: Description, number: str) -> str:
        """Return what names the page, if not the reference code. A count of rows is never used."""
        for column in self._ids:
            if (cell := row.cells[column.index]) and not cell.isdecimal():
                return tidy(cell)
        if not number:
            return ""
        dates = [date.text or f"{date.start}/{date.end}" for date in description.dates]
        return short_digest(plain(description.title), *dates, length=10)

    def _has_doubtful_end(self, row: Row) -> bool:
        is_hidden = any(row.cells[index] for index in self._hidden_dates) or bool(row.struck & self._dates)
        return is_hidden or self.dates.lacks_end(row)

    def _read_objects(self, row: Row) -> list[DigitalObject]:
        found: dict[Kind, list[str]] = defaultdict(list)
        for column in self._objects:
            if (cell := row.cells[column.index]) and cell not in _EMPTY and _is_released(column, row):
                found[column.kind] += [tidy(cell)] if column.kind is Role.OBJECT_TITLE else _several(cell)
        # "ja" says that there is a scan, and not where.
        links = [object_link(address) for address in found[Role.OBJECT] if "." in address or "/" in address]
        thumbnails = [object_link(address, "image_thumb") for address in found[Role.THUMBNAIL]]
        if len(links) == 1 or (thumbnails and not links):
            return [DigitalObject((*links, *thumbnails), " ".join(found[Role.OBJECT_TITLE]))]
        return [DigitalObject((link,)) for link in links]

    def _check(self, row: Row) -> None:
        for column in self._codes:
            cell = row.cells[column.index]
            if isinstance(cell, DateCell) or _MADE_A_DATE.fullmatch(cell) or _EXPONENT.fullmatch(cell):
                message = phrase(
                    'The spreadsheet program has turned a code into a date or a number: "{code}". Format the '
                    "column as text, and type the code again.",
                    code=cell,
                )
                self._sheet.warn("code-as-date", message, *row.place(column.index), unit=row.label)
            elif isinstance(cell, FractionCell) and column.kind is not Role.EXTENT:
                message = phrase(
                    'Codes such as "{code}" are stored as numbers, which lose a zero at their end. Format '
                    "the column as text, and check them.",
                    code=cell,
                )
                self._warn_once("code-as-number", message, row, column)
        if self._titles and _DITTO.match(row.title):
            message = phrase(
                'Titles such as "{title}" are published as they stand, since the row above may be closed or '
                "be moved. Write them out.",
                title=row.title[:40],
            )
            self._warn_once("ditto", message, row, self._titles[0])

    def _warn_once(self, code: str, message: str, row: Row, column: Column) -> None:
        if (code, column.index) not in self._reported:
            self._reported.add((code, column.index))
            self._sheet.warn(code, message, *row.place(column.index))


def _kind_for_staff(column: Column) -> NoteKind:
    if column.kind in FLAGS:
        return NoteKind.TECHNICAL  # or the gate would read its header as a note that closes
    return column.kind if isinstance(column.kind, NoteKind) and not column.is_hidden else NoteKind.INTERNAL


def _is_released(column: Column, row: Row) -> bool:
    for index in column.published_by:
        if row.cells[index] and answer_in(row.cells[index]) not in values.YES:
            row.keep_for_staff(row.cells[column.index], column.name)
            return False
    return True


def _split_title(cell: str, fields: Fields) -> str:
    """Return the title. A line that begins with "Enthält:" becomes a note, with all that follows it."""
    lines = cell.split("\n")
    starts = [number for number in range(1, len(lines)) if CONTAINS.match(lines[number].strip())]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        text = "\n".join(lines[start:end]).strip()
        label = CONTAINS.match(text)
        if label and (body := typed_paragraphs(text[label.end() :])):
            fields["notes"].append(Note(NoteKind.SCOPE, body, label[0].rstrip(" :")))
    return tidy(" ".join(lines[: starts[0]] if starts else lines))


def _several(cell: str) -> list[str]:
    return [part for part in map(tidy, _SEVERAL.split(cell)) if part and part not in _EMPTY]


def _add_note(fields: Fields, column: Column, cell: str, row: Row) -> None:
    label = column.label
    if label and (repeated := CONTAINS.match(cell)):
        label, cell = repeated[0].rstrip(" :"), cell[repeated.end() :]
    if body := typed_paragraphs(cell):
        fields["notes"].append(Note(NoteKind(column.kind), body, label))


def _add_terms(fields: Fields, column: Column, cell: str, row: Row) -> None:
    # ArchivesSpace takes a name with no role for the creator.
    role = (row.cells[column.partner] or "Creator") if column.partner >= 0 else column.label
    is_creator = column.kind is Role.CREATOR or role.lower() in ("creator", "source")
    role = "" if role.lower() in ("creator", "subject") else tidy(role)
    terms = [Term(name, _TERMS.get(column.kind, ""), role) for name in _several(cell)]
    fields["creators" if is_creator else "terms"] += terms


def _add_other_codes(fields: Fields, column: Column, cell: str, row: Row) -> None:
    fields["other_codes"] += [Labelled(code, column.label) for code in _several(cell)]


def _add_extent(fields: Fields, column: Column, cell: str, row: Row) -> None:
    text, measure = tidy(cell), tidy(row.cells[column.partner].replace("_", " "))
    is_number = re.fullmatch(r"\d+(?:[.,]\d{1,2})?", text) or isinstance(cell, FractionCell)
    measure = measure or ("" if any(map(str.isalpha, text)) else column.label)
    if is_number and measure:
        fields["extents"].append(typed_extent(text.replace(",", "."), measure))
    else:  # "1.200" too, which is another number in another country
        fields["extents"].append(read_extent(f"{text} {measure}".strip()))


def _add_container(fields: Fields, column: Column, cell: str, row: Row) -> None:
    label = tidy(row.cells[column.partner]) or column.label
    text = tidy(cell)
    fields["containers"].append(Container(text.removeprefix(f"{label} ") if label else text, label))


def _add_forms(fields: Fields, column: Column, cell: str, row: Row) -> None:
    fields["forms"] += map(Labelled, _several(cell))


def _add_languages(fields: Fields, column: Column, cell: str, row: Row) -> None:
    for name in _several(cell.replace(",", ";")):
        is_code = len(name) <= 3 and name.islower()
        fields["languages"].append(read_language("", name) if is_code else read_language(name))
