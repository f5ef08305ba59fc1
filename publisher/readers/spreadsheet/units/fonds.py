"""Reads the fonds' own description from a block above the header, its own sheet, or the settings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from publisher.model.description import Description, NoteKind
from publisher.model.links import safe_url
from publisher.model.source import Unit
from publisher.readers.spreadsheet.columns.column import FLAGS, HEADINGS, Column
from publisher.readers.spreadsheet.columns.headers import guessed_meaning, meaning_of
from publisher.readers.spreadsheet.columns.vocabulary import HeaderMeaning, Kind
from publisher.readers.spreadsheet.files.sheet import Sheet, UncalculatedCell, is_error
from publisher.readers.spreadsheet.rows.numbering import is_code
from publisher.readers.spreadsheet.rows.row import Row
from publisher.readers.spreadsheet.units.description import Describer
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import ROLES, Role
from publisher.vocabulary import Signal, WordMatch, in_name, in_text, in_value, values

_OF_THE_FONDS = re.compile(
    r"^(?:collection |fonds |gesamt|bestands-?)| (?:des Bestand[e]?s|du fonds|del fondo|of the \w+)$",
    re.IGNORECASE,
)
_CODE = r"(?:[A-Z][A-Za-z]{0,4}\.?[ -]?\d[\w/.-]*?|\d+ ?[A-Z][A-Za-z]{0,2}(?: \d+)?|\d{1,3}(?:[./-]\d+)*)"
_LETTERS_AND_TITLE = re.compile(r"([A-Z]{1,3})\s*[:–-]\s+(.+)")
_CODE_AND_TITLE = re.compile(rf"({_CODE})(?:\s*[:–—,]\s*|\s+-\s+|\s+(?=[^\W\d])|$)(.*)")
_TITLE_AND_CODE = re.compile(rf"(.+?) \((?:Bestand |Signatur |cote |segnatura )?({_CODE})\)")
_KIND_OF_LIST = re.compile(
    r"(?:Findbuch|Findliste|Repertorium|Verzeichnis|Aktenverzeichnis|Inventar(?:io)?|Inventaire|Répertoire"
    r"(?: numérique)?(?: détaillé)?|Finding aid|Box list|Inventory)\b"
    r"(?:\s*[:–-]| (?:zum|zu|zur|des|der|du|del|to the|of the)\b)?\s*",
    re.IGNORECASE,
)
_NAMES_A_FONDS = re.compile(
    r"\b(?:Bestand|Nachlass|Nachlaß|Sammlung|Depositum|Fonds|Fondo|Collection|Papers|Records)", re.IGNORECASE
)
_NAMES_AN_ARCHIVE = re.compile(r"\w*archi[vw](?:es|io)?\b", re.IGNORECASE)
_NO_TITLE = re.compile(
    r"(?:Stand|Version|erstellt|bearbeitet|Bearb|Export|Seite|Hinweis|Bitte|Achtung|Office use|Please|Created"
    r"|Generated|Last|Updated|établi|rédigé|mis à jour|Veuillez|a cura|aggiornato)|[^a-zA-Z]*$|.*@|.*[!?]$",
    re.IGNORECASE,
)
_ACCESS_WORDS = (
    values.OPEN | values.PUBLISHED | values.CLOSED | values.UNPUBLISHED | values.INTERNAL | values.NO
)
_LONGEST_TITLE = 150
_NO_LABEL = "–"
_NOT_OF_A_FONDS = {
    *HEADINGS,
    Role.ID,
    Role.PARENT,
    Role.DEPTH,
    Role.LEVEL,
    Role.RUNNING_NUMBER,
    NoteKind.REMARK,
}


_Cells = list[tuple[int, str]]  # the cells of a row that hold something, each with its column


@dataclass(slots=True)
class _Statement:
    label: str
    text: str
    place: tuple[int, int]
    kind: Kind = NoteKind.UNKNOWN
    shown_label: str = ""


@dataclass(frozen=True, slots=True)
class Notice:
    """A notice is a line outside the table that has closing words."""

    text: str
    match: WordMatch
    place: tuple[int, int]


def read_notice(text: str, place: tuple[int, int]) -> Notice | None:
    match = in_name(text) if len(text) <= _LONGEST_TITLE else in_text(text)
    return Notice(tidy(text), match, place) if match.signal >= Signal.DOUBTFUL else None


@dataclass(slots=True)
class FondsDescription:
    stated: Unit  # under labels, and whatever is kept for staff
    headline: Unit  # from a line that looks like its title
    notices: list[Notice]
    line: int = -1  # the first row that says something public


def _label_meaning(label: str, with_added: bool) -> HeaderMeaning | None:
    label = tidy(label).rstrip(" :")
    meaning = meaning_of(label, with_added) or meaning_of(_OF_THE_FONDS.sub("", label), with_added)
    return meaning if meaning and not meaning.is_bare else None


def read_block(sheet: Sheet, rows: range, date_order: str, with_added: bool) -> FondsDescription:
    """Read labels and lines. `with_added` is for a list that needs the added headers; see vocabulary.py."""
    statements = list(_statements(sheet, rows, with_added))
    for statement in statements:
        _read_label(statement, with_added)
        has_failed = isinstance(statement.text, UncalculatedCell) or is_error(statement.text)
        if (has_failed or _is_unseen(sheet, *statement.place)) and statement.kind not in FLAGS:
            statement.kind = NoteKind.INTERNAL
    lines = [own for own in statements if not own.label and own.kind is NoteKind.UNKNOWN]
    headline = _headline(lines)
    notices = []
    for own in statements:
        # The gate reads the public texts itself, and the technical ones not at all.
        is_loose = own.kind in (NoteKind.UNKNOWN, NoteKind.INTERNAL, Role.FONDS)
        if is_loose and (notice := read_notice(_with_label(own), own.place)):
            notices.append(notice)
            own.kind = own.kind if own.kind is Role.FONDS else NoteKind.TECHNICAL
    statements += [
        _Statement("", comment, (number, column), NoteKind.COMMENT)
        for number in rows
        for column, comment in sheet.comments.get(number, {}).items()
    ]
    stated = _describe(sheet, [own for own in statements if own is not headline], date_order)
    reference, title = _code_and_title(headline.text) if headline else ("", "")
    public = [own for own in statements if own is headline or Column(0, "", own.kind).is_public]
    return FondsDescription(
        stated=stated,
        headline=Unit(Description(reference, (title,) if title else ())),
        notices=notices,
        line=public[0].place[0] if public else -1,
    )


def _is_unseen(sheet: Sheet, row: int, column: int) -> bool:
    colours = (colour for (colour, index), rows in sheet.coloured.items() if index == column and row in rows)
    is_hidden = row in sheet.hidden_rows or row in sheet.filtered_rows or column in sheet.hidden_columns
    return is_hidden or row in sheet.struck or any(colour.of == "unreadable" for colour in colours)


def _with_label(statement: _Statement) -> str:
    """Return the line as it was typed, unless its label only says that it is a note for staff."""
    is_typed = statement.label not in ("", _NO_LABEL) and statement.kind is not NoteKind.INTERNAL
    return f"{statement.label}: {statement.text}" if is_typed else statement.text


def read_settings(file: Sheet, values: dict[str, str | int]) -> Unit:
    statements = [_Statement(name, str(text), (-1, -1), ROLES[name]) for name, text in values.items()]
    return _describe(file, statements, "")


def count_labels(sheet: Sheet) -> int:
    """Count the kinds of known labels, which tell a sheet of labels and values from a list."""
    meanings = (
        _label_meaning(own.label, False) for own in _statements(sheet, range(min(len(sheet.rows), 60)), False)
    )
    return len({meaning.kind for meaning in meanings if meaning})


def _statements(sheet: Sheet, rows: range, with_added: bool) -> Iterator[_Statement]:
    """Yield each value with the label that stands before or above it."""
    filled = {
        n: cells for n in rows if (cells := [(i, text) for i, text in enumerate(sheet.rows[n]) if text])
    }
    heading = ""  # such as "Einleitung", alone in a row above its paragraphs
    for number, cells in list(filled.items()):
        below = filled.get(number + 1)
        if number not in filled:
            continue
        if below and _are_labels(cells, with_added) and not _label_meaning(below[0][1], with_added):
            del filled[number + 1]
            yield from (
                _Statement(sheet.rows[number][i] or _NO_LABEL, text, (number + 1, i)) for i, text in below
            )
            continue
        (column, text), meaning = cells[0], _label_meaning(cells[0][1], with_added)
        found = list(_statements_in_row(number, cells, with_added))
        if len(cells) == 1 and meaning:
            heading = (
                text if isinstance(meaning.otherwise if meaning.rank else meaning.kind, NoteKind) else ""
            )
        elif len(cells) > 1 or any(own.label for own in found):
            heading = ""
        elif heading and (len(text) > _LONGEST_TITLE or in_value(text).signal < Signal.CLOSED):
            found = [_Statement(heading, text, (number, column))]
        yield from found


def _are_labels(cells: _Cells, with_added: bool) -> bool:
    known = sum(bool(_label_meaning(text, with_added)) for _, text in cells)
    is_in_turns = all(_label_meaning(text, with_added) for _, text in cells[::2]) and known * 2 == len(cells)
    return known > 1 and not is_in_turns and not any(text.endswith(":") for _, text in cells)


def _statements_in_row(number: int, cells: _Cells, with_added: bool) -> Iterator[_Statement]:
    is_line = len(cells) <= 3  # and no row of some other table
    while cells:
        (column, text), *cells = cells
        label, colon, value = text.partition(":")
        is_pair = len(cells) == 1 and cells[0][0] == column + 1 and len(text) < 25
        if cells and (
            _label_meaning(text, with_added) or text.endswith(":") or (is_pair and guessed_meaning(text))
        ):
            (column, value), *cells = cells
            yield _Statement(text, value, (number, column))
        elif colon and value.strip() and (_label_meaning(label, with_added) or guessed_meaning(label)):
            yield _Statement(label, value.strip(), (number, column))
        elif is_pair and not _NAMES_A_FONDS.match(text):  # a label that we do not know
            yield _Statement(text, cells.pop()[1], (number, column + 1))
        elif not _is_empty_label(text, with_added):
            yield _Statement("" if is_line else _NO_LABEL, text, (number, column))


def _is_empty_label(text: str, with_added: bool) -> bool:
    """Return whether the text is a label with no value. "Intern" and "Gesperrt" need none."""
    meaning, signal = _label_meaning(text, with_added), in_name(text).signal
    if text.endswith(":") or (meaning and meaning.kind in (Role.RETENTION, Role.CLOSED_UNTIL)):
        return signal < Signal.CLOSED
    return bool(meaning) and signal < Signal.DOUBTFUL


def _read_label(statement: _Statement, with_added: bool) -> None:
    statement.label = tidy(statement.label).rstrip(" :")
    meaning = _label_meaning(statement.label, with_added) or (
        guessed_meaning(statement.label) if statement.label else None
    )
    if meaning is None:
        return
    statement.kind, statement.shown_label = meaning.kind, meaning.label
    if meaning.kind is Role.FONDS:
        statement.kind = Role.REFERENCE if is_code(statement.text) else Role.FONDS
    elif meaning.kind is Role.ACCESS and values.key_of(statement.text) not in _ACCESS_WORDS:
        # Of a fonds this is said in prose, which the gate reads. A "Zugang" may also name its donor.
        statement.kind = NoteKind.INTERNAL if values.key_of(statement.label) == "zugang" else NoteKind.ACCESS
    elif meaning.kind in _NOT_OF_A_FONDS or (meaning.kind is Role.PUBLISH and safe_url(statement.text)):
        statement.kind = NoteKind.UNKNOWN
    elif meaning.rank and values.key_of(statement.label) not in ("name", "bezeichnung", "denominazione"):
        statement.kind = Role.REFERENCE if meaning.kind is Role.REFERENCE else meaning.otherwise


def _headline(lines: list[_Statement]) -> _Statement | None:
    """Pick the title from among the archive's name, the word "Findbuch" and the day of printing."""
    likely = [
        own
        for own in lines
        if len(own.text) <= _LONGEST_TITLE
        and not _NO_TITLE.match(own.text)
        and not _KIND_OF_LIST.fullmatch(own.text)
        and in_name(own.text).signal < Signal.CLOSED
        and in_value(own.text).signal < Signal.CLOSED
    ]
    return min(
        likely,
        key=lambda own: (not _NAMES_A_FONDS.search(own.text), bool(_NAMES_AN_ARCHIVE.match(own.text))),
        default=None,
    )


def _code_and_title(text: str) -> tuple[str, str]:
    text = tidy(text)
    if kind := _KIND_OF_LIST.match(text):
        text = text[kind.end() :]
    named = re.search(r"\b(?:Bestand(?:e?s)?|Fonds|Fondo|Collection):? ", text, re.IGNORECASE)
    rest = text[named.end() :] if named else text
    match = _CODE_AND_TITLE.fullmatch(rest) or _LETTERS_AND_TITLE.fullmatch(rest)
    if match and (named or not (match[1].isdecimal() or re.search(r"[a-z]{3} \d{4}", match[1]))):
        return match[1], match[2].strip('"„“”«» ')
    if match := _TITLE_AND_CODE.fullmatch(text):
        return match[2], match[1]
    return "", text[:1].upper() + text[1:]


def _describe(sheet: Sheet, statements: list[_Statement], date_order: str) -> Unit:
    """Describe the fonds as one row of a table whose headers are the labels."""
    row = Row(-1, [*(own.text for own in statements), ""], places=[own.place for own in statements])
    columns = []
    for index, own in enumerate(statements):
        kind = own.kind
        if kind is Role.TITLE and not row.title:
            row.title = own.text
        elif kind is Role.REFERENCE and not row.reference:
            row.reference = tidy(own.text)
        elif kind in (Role.TITLE, Role.REFERENCE, Role.FONDS):
            kind = NoteKind.INTERNAL
        columns.append(Column(index, own.label or _NO_LABEL, kind, own.shown_label, is_mapped=not own.label))
    for own in statements:
        if own.kind is Role.FONDS:
            is_abbreviation = row.title and len(own.text) <= 10
            reference, title = (own.text, "") if is_abbreviation else _code_and_title(own.text)
            row.reference, row.title = row.reference or reference, row.title or title
    describer = Describer(sheet, columns, [row], date_order)
    return describer.describe(row)
