"""Reads the cells of a row into the fields of a description."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any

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
from publisher.readers.cleaning import cleaned
from publisher.readers.extents import read_extent, typed_extent
from publisher.readers.languages import read_language
from publisher.readers.objects import object_link
from publisher.readers.spreadsheet.columns.column import DATES, Column, visible
from publisher.readers.spreadsheet.columns.vocabulary import Kind
from publisher.readers.spreadsheet.files.sheet import FractionCell, Sheet
from publisher.readers.spreadsheet.rows.kinds import CONTAINS
from publisher.readers.spreadsheet.rows.row import Row
from publisher.readers.spreadsheet.units.dates import DateReader
from publisher.readers.spreadsheet.units.flags import answer_in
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
_SEVERAL = re.compile(r"[;|\n]")
_SECOND_NAME = re.compile(r"(?<=\w); (?:Castilian|Flemish|Valencian)")  # of one language in ISO 639-2
_EMPTY = frozenset({"-", "–", "—", "NULL"})

Fields = defaultdict[str, list[Any]]  # the fields of `Description` that hold several values


class FieldReader:
    def __init__(self, sheet: Sheet, columns: list[Column], date_order: str) -> None:
        self.dates = DateReader(sheet, columns, date_order)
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
        self._levels = visible(columns, Role.LEVEL)
        self._objects = visible(columns, Role.OBJECT, Role.THUMBNAIL, Role.OBJECT_TITLE)
        # The columns that are shown, and that give a unit neither its name nor its place.
        self.columns = [column for column, _ in self._public]
        self.columns += visible(columns, Role.CONTAINER_TYPE, Role.EXTENT_UNIT, Role.OBJECT, *DATES)

    def running_number(self, row: Row) -> str:
        """Return the number that is shown for want of a reference code, if any."""
        return tidy(row.cells[self._numbers[0].index]) if self._numbers else ""

    def closed_addresses(self, row: Row) -> tuple[str, ...]:
        """Return the addresses of the digital objects that another column says are not published."""
        links = (c for c in self._objects if c.kind is not Role.OBJECT_TITLE and _is_held_back(c, row))
        return tuple(address for column in links for address in _several(row.cells[column.index]))

    def read(self, row: Row) -> Description:
        cells = row.cells
        fields: Fields = defaultdict(list)
        title = _split_title(row.title, fields)
        for column, add in self._public:
            if (cell := cells[column.index]) and cell not in _EMPTY and _is_released(column, row):
                add(fields, column, cell, row)
        if self._objects:
            fields["objects"] = self._read_objects(row)
        fields["dates"] = self.dates.read(row)
        level, level_name = self._level(row)
        lists: dict[str, Any] = {name: tuple(dict.fromkeys(values)) for name, values in fields.items()}
        description = Description(
            reference=row.reference or self.running_number(row),
            title=(title,) if title else (),
            level=level,
            level_name=level_name,
            **lists,
        )
        return cleaned(description)

    def _level(self, row: Row) -> tuple[Level, str]:
        found = Level.CLASS if row.is_heading else Level.OTHER, ""
        for column in self._levels:
            if (cell := row.cells[column.index]) and not cell.isdecimal() and found[0] is Level.OTHER:
                found = level_in(tidy(cell))[:2]
        return found

    def _read_objects(self, row: Row) -> list[DigitalObject]:
        found: dict[Kind, list[str]] = defaultdict(list)
        for column in self._objects:
            if (cell := row.cells[column.index]) and cell not in _EMPTY and _is_released(column, row):
                found[column.kind] += [tidy(cell)] if column.kind is Role.OBJECT_TITLE else _several(cell)
        # "ja" says that there is a scan, and not where.
        links = [object_link(address) for address in found[Role.OBJECT] if re.search(r"[./\\]", address)]
        thumbnails = [object_link(address, "image_thumb") for address in found[Role.THUMBNAIL]]
        is_one_object = len(links) == 1 or sorted(link.role for link in links) == ["iiif", "image"]
        if is_one_object or (thumbnails and not links):
            return [DigitalObject((*links, *thumbnails), " ".join(found[Role.OBJECT_TITLE]))]
        return [DigitalObject((link,)) for link in links]


def _is_released(column: Column, row: Row) -> bool:
    if column.published_by and _is_held_back(column, row):
        row.keep_for_staff(row.cells[column.index], column.name)
        return False
    return True


def _is_held_back(column: Column, row: Row) -> bool:
    return any(row.cells[i] and answer_in(row.cells[i]) not in values.YES for i in column.published_by)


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
    for name in _several(_SECOND_NAME.sub("", cell).replace(",", ";")):
        is_code = len(name) <= 3 and name.islower()
        fields["languages"].append(read_language("", name) if is_code else read_language(name))
