"""Supplies the titles of a list that has no column for them: from its Regest, or from kind and writer."""

import re
import textwrap
from dataclasses import dataclass

from publisher.model.description import NoteKind
from publisher.readers.spreadsheet.columns.column import DATES, Column, visible
from publisher.readers.spreadsheet.columns.vocabulary import header_files, listed
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role
from publisher.vocabulary.values import key_of, keys_of

_LONGEST_TITLE = 200
_NAMES = (Role.CREATOR, Role.PERSON, Role.BODY, Role.NAME)
_UNCLEAR = (NoteKind.UNKNOWN, Role.DATE_FROM, Role.DATE_TO)  # what "Von" and "An" have been taken for
_MAY_HOLD_KINDS = ("kategorie", "art", "typ", "type", "tipo", "categorie", "categoria", "category", "nature")


@dataclass(frozen=True, slots=True)
class TitleColumns:
    """These are the indexes of the columns that a title is made from, each -1 if there is none."""

    summary: int
    kind: int
    sender: int
    recipient: int
    words: tuple[str, str]  # for "from" and "to"

    def take_title(self, cells: list[str]) -> str:
        """Return the row's title. A summary that fits into it whole is taken out of its cell."""
        summary = cells[self.summary]
        if len(summary) > _LONGEST_TITLE:
            return textwrap.shorten(summary, _LONGEST_TITLE * 3 // 4, placeholder=" …")
        if any(map(str.isalpha, summary)):
            cells[self.summary] = ""
            return summary
        kind, sender, recipient = (_name(cells[index]) for index in (self.kind, self.sender, self.recipient))
        parts = [kind]
        if sender:
            parts += [self.words[0] if kind else "", sender]
        if recipient:
            parts += [self.words[1], recipient]
        title = tidy(" ".join(parts))
        return title if sender and not kind else title[:1].upper() + title[1:]


def _name(cell: str) -> str:
    return "; ".join(cell.replace("|", "\n").splitlines()) if any(map(str.isalpha, cell)) else ""


def find_title_columns(columns: list[Column], body: list[list[str]]) -> TitleColumns | None:
    """Return the columns that make a title, and give a role to those that only their values reveal."""
    data = header_files()["charters_letters_photographs"]["titles"]
    summary = _summary(columns, body)
    kind = next(iter(visible(columns, Role.FORM)), None) or _column_of_kinds(
        columns, body, _keys(data["kinds"])
    )
    found = [
        (
            _party(columns, body, own["senders"]),
            _party(columns, body, own["recipients"]),
            (own["from"], own["to"]),
        )
        for own in data["languages"]
    ]
    sender, recipient, words = max(found, key=lambda own: bool(own[0]) + bool(own[1]))
    parties = [column for column in (sender, recipient) if column]
    # A list of payments may have names and dates under "Von" and "An" too.
    is_unclear = any(column.kind in _UNCLEAR for column in parties) and not kind
    signs = (Role.REFERENCE,) if is_unclear else (Role.REFERENCE, Role.RUNNING_NUMBER, *DATES)
    is_regest = summary is not None and "regest" in key_of(summary.header)
    if not (summary or len(parties) + bool(kind) > 1) or not (is_regest or visible(columns, *signs)):
        return None
    if kind:
        kind.kind = Role.FORM
    for column in parties:
        if column.kind in _UNCLEAR:
            column.kind, column.label = Role.PERSON, column.header
    indexes = [column.index if column else -1 for column in (summary, kind, sender, recipient)]
    return TitleColumns(
        summary=indexes[0], kind=indexes[1], sender=indexes[2], recipient=indexes[3], words=words
    )


def _summary(columns: list[Column], body: list[list[str]]) -> Column | None:
    """Return the Regest, or else the scope and content unless an unknown column may hold the titles."""
    if abstracts := visible(columns, NoteKind.ABSTRACT):
        return abstracts[0]
    for column in visible(columns, NoteKind.UNKNOWN):
        phrases = {cell for cell in _filled(column, body) if re.search(r"[^\W\d]{4}", cell)}
        if len(phrases) * 2 > sum(map(any, body)):
            return None
    return next((column for column in visible(columns, NoteKind.SCOPE) if not column.label), None)


def _keys(words: str) -> set[str]:
    return {key for word in listed(words) for key in keys_of(word)}


def _filled(column: Column, body: list[list[str]]) -> list[str]:
    return [row[column.index] for row in body if row[column.index]]


def _column_of_kinds(columns: list[Column], body: list[list[str]], kinds: set[str]) -> Column | None:
    for column in visible(columns, NoteKind.UNKNOWN, Role.HEADING):
        if not column.is_mapped and key_of(column.header) in _MAY_HOLD_KINDS:
            cells = _filled(column, body)
            if sum(key_of(cell) in kinds for cell in cells) * 2 > len(cells):
                return column
    return None


def _party(columns: list[Column], body: list[list[str]], headers: str) -> Column | None:
    keys = _keys(headers)
    for column in visible(columns, *_NAMES, *_UNCLEAR):
        if not {key_of(column.header), key_of(column.label)} & keys:
            continue
        if column.kind in _NAMES:
            return column
        cells = _filled(column, body)
        if not column.is_mapped and sum(any(map(str.isdigit, cell)) for cell in cells) * 2 < len(cells):
            return column
    return None
