"""Recognises what each column holds, from the settings, its header, its neighbours and its values."""

import re
from collections.abc import Iterator

from publisher.basics.phrases import phrase
from publisher.model.description import Level, NoteKind
from publisher.readers.levels import read_level
from publisher.readers.spreadsheet.columns.column import FLAGS, HEADINGS, Column, visible
from publisher.readers.spreadsheet.columns.headers import guessed_meaning, meaning_of
from publisher.readers.spreadsheet.columns.vocabulary import HeaderMeaning, Kind, system_headers
from publisher.readers.spreadsheet.files.sheet import Sheet, column_index
from publisher.settings.spreadsheets import ROLES, Role
from publisher.vocabulary import Signal, in_text, values
from publisher.vocabulary.values import key_of

_LETTERS = re.compile(r"([A-Z]{1,2})(?::([A-Z]{1,2}))?")
_ACCESSION_NUMBER = re.compile(r"(?:[A-Za-z]{1,4}\.? ?)?\d+(?:[/.-]\d+)+")
_PARTNERS: dict[Kind, Role] = {
    Role.EXTENT: Role.EXTENT_UNIT,
    Role.CONTAINER: Role.CONTAINER_TYPE,
}
_NAMED_BY_HEADER = (Role.OTHER_CODE, Role.CONTAINER, NoteKind.NOTE)
_SINGLE_ROLES = (Role.TITLE, Role.REFERENCE, Role.ID, Role.PARENT, Role.DEPTH, Role.FONDS)


class ColumnRecognizer:
    """This recognises the columns of one table. `names` has the headers of each, the likeliest first."""

    def __init__(
        self, sheet: Sheet, names: list[list[str]], header_row: int, body: list[list[str]], with_added: bool
    ) -> None:
        self._sheet, self._names, self._row, self._body = sheet, names, header_row, body
        self._keys = [[key_of(name) for name in own] for own in names]
        self._with_added = with_added
        self._system = system_headers([name for own in names for name in own], with_added)
        self.found_entries: set[str] = set()  # of the mapping
        self.ambiguous: list[tuple[int, str]] = []  # a column, and the other way in which it could be read
        self.has_sure_title = False

    def columns(self, mapping: dict[str, str]) -> list[Column]:
        meanings = [self._meaning(index) for index in range(len(self._names))]
        columns = [
            Column(
                index=index,
                header=own[0] if own else "",
                kind=meaning.kind,
                label=meaning.label,
                is_hidden=index in self._sheet.hidden_columns,
                is_guess=meaning.is_guess,
                separator=self._separator(index),
            )
            for index, (own, meaning) in enumerate(zip(self._names, meanings, strict=True))
        ]
        self._pair_ends(columns, meanings)
        self._decide_by_values(columns)
        self._apply(mapping, columns)
        self._choose_among_candidates(columns, meanings)
        self._find_partners(columns)
        return columns

    def _meaning(self, index: int) -> HeaderMeaning:
        for key in self._keys[index]:
            for pattern, kind in self._system.patterns.items():
                if re.fullmatch(pattern, key):
                    return HeaderMeaning(kind)
        meanings = {name: meaning_of(name, self._with_added) for name in self._names[index]}
        known = list(filter(None, meanings.values()))
        found = [*known, *filter(None, (guessed_meaning(name) for name, own in meanings.items() if not own))]
        # Where two rows name a column, the name that closes wins. A sentence of help closes nothing.
        closing = (s for s in found if s.kind is NoteKind.INTERNAL or (s.kind in FLAGS and s in known))
        return next(closing, found[0] if found else HeaderMeaning(NoteKind.UNKNOWN))

    def _separator(self, index: int) -> str:
        fitting = (
            s for p, s in self._system.separators.items() for key in self._keys[index] if re.fullmatch(p, key)
        )
        return next(fitting, "")

    def _pair_ends(self, columns: list[Column], meanings: list[HeaderMeaning]) -> None:
        """Read "von" and "bis" as dates only in a pair, and "bis" after "Gesperrt" as the end of a period."""
        for column, meaning in zip(columns, meanings, strict=True):
            if not meaning.is_bare:
                continue
            before = columns[column.index - 1].kind if column.index else None
            after = meanings[column.index + 1].kind if column.index + 1 < len(columns) else None
            if column.kind is Role.DATE_FROM and after is not Role.DATE_TO:
                column.kind = NoteKind.UNKNOWN
            elif column.kind is Role.DATE_TO and before in FLAGS:
                column.kind = Role.CLOSED_UNTIL
            elif column.kind is Role.DATE_TO and before is Role.DATES:
                columns[column.index - 1].kind = Role.DATE_FROM
            elif column.kind is Role.DATE_TO and before is not Role.DATE_FROM:
                column.kind = NoteKind.UNKNOWN

    def apply_comments(self, columns: list[Column]) -> None:
        """Keep a column for staff if a comment on its header says "nicht veröffentlichen" or the like."""
        for index, comment in self._sheet.comments.get(self._row, {}).items():
            if index >= len(columns) or columns[index].is_mapped or in_text(comment).signal < Signal.DOUBTFUL:
                continue
            column = columns[index]
            if column.is_public and column.kind not in (*FLAGS, *_SINGLE_ROLES, *HEADINGS, Role.LEVEL):
                column.kind = NoteKind.INTERNAL
                message = phrase(
                    'The column "{column}" is kept for staff, because a comment on it says "{words}".',
                    column=column.name,
                    words=in_text(comment).words,
                )
                self._sheet.warn("guessed-flag", message, self._row, index)

    def _values(self, column: Column) -> set[str]:
        return {row[column.index] for row in self._body} - {"", *self._names[column.index]}

    def _decide_by_values(self, columns: list[Column]) -> None:
        """Decide by their values what the few headers with two meanings hold."""
        for column in columns:
            key = key_of(column.header)
            if column.kind is Role.HEADING and key in ("klassifikation", "classification", "classificazione"):
                self._decide_secrecy(column, columns)
            elif column.kind is Role.ACCESS and key == "zugang":
                cells = self._values(column)
                if cells and all(map(_ACCESSION_NUMBER.fullmatch, cells)):
                    column.kind = Role.STAFF
            elif column.kind is Role.PATH and (cells := self._values(column)):
                if all(value.isdecimal() for value in cells):
                    column.kind = Role.DEPTH
                elif all(read_level(value)[0] is not Level.OTHER for value in cells):
                    column.kind = Role.LEVEL
            elif key in ("typ", "art", "type", "tipo") and column.kind is NoteKind.UNKNOWN:
                levels = {read_level(value)[0] for value in self._values(column)}
                if len(levels) > 1 and Level.OTHER not in levels and not visible(columns, Role.LEVEL):
                    column.kind = Role.LEVEL

    def _decide_secrecy(self, column: Column, columns: list[Column]) -> None:
        """Read "Klassifikation" as secrecy in a Swiss filing plan, and else as the arrangement."""
        keys = set(map(key_of, self._values(column)))
        secrecy = values.SECRET | values.UNPROTECTED
        is_swiss = any(key_of(c.header) in ("datenschutzstufe", "oeffentlichkeitsstatus") for c in columns)
        has_other_words = bool(keys - secrecy - values.INTERNAL - values.OPEN)
        if keys & secrecy or (keys and not has_other_words) or (is_swiss and not keys):
            column.kind = Role.SECRECY
            if has_other_words:
                self.ambiguous.append((column.index, Role.HEADING.value))

    def _apply(self, mapping: dict[str, str], columns: list[Column]) -> None:
        # A letter is more exact than a header, which may repeat.
        for entry in sorted(mapping, key=lambda entry: bool(_LETTERS.fullmatch(entry))):
            for column in self._named(entry, columns):
                self.found_entries.add(entry)
                kind, column.is_mapped = ROLES[mapping[entry]], True
                if kind is not column.kind:
                    column.kind, column.is_guess = kind, False
                    column.label = column.header if kind in _NAMED_BY_HEADER else ""
        self.ambiguous = [(index, other) for index, other in self.ambiguous if not columns[index].is_mapped]

    def _named(self, entry: str, columns: list[Column]) -> Iterator[Column]:
        if found := [column for column in columns if key_of(entry) in self._keys[column.index]]:
            yield from found
        elif letters := _LETTERS.fullmatch(entry):
            yield from columns[column_index(letters[1]) : column_index(letters[2] or letters[1]) + 1]

    def _choose_among_candidates(self, columns: list[Column], meanings: list[HeaderMeaning]) -> None:
        """Keep the likeliest of several columns that could be the title, the reference code or the dates."""

        def rank(column: Column) -> int:
            return -1 if column.is_mapped else meanings[column.index].rank

        for role in (*_SINGLE_ROLES, Role.DATES):
            candidates = sorted((c for c in columns if c.kind is role), key=lambda c: (c.is_hidden, rank(c)))
            if role is Role.TITLE:
                self.has_sure_title = bool(candidates) and rank(candidates[0]) <= 2
            has_ends = role is Role.DATES and visible(columns, Role.DATE_FROM)
            for column in candidates[0 if has_ends else 1 :]:
                if column.is_mapped or (role is Role.DATES and not rank(column)):
                    continue
                if role is Role.FONDS and "signatur" in key_of(column.header + candidates[0].header):
                    code = column if "signatur" in key_of(column.header) else candidates[0]
                    code.kind = Role.HEADING_REFERENCE
                    continue
                column.kind = meanings[column.index].otherwise
                column.label = column.header if column.kind is Role.OTHER_CODE else ""
                if (
                    rank(column) == rank(candidates[0])
                    and not column.is_hidden
                    and column.kind is NoteKind.UNKNOWN
                ):
                    self.ambiguous.append((column.index, role.value))
        if not visible(columns, *HEADINGS):
            for column in visible(columns, Role.HEADING_REFERENCE):
                column.kind = Role.HEADING

    def _find_partners(self, columns: list[Column]) -> None:
        for role, partner_role in _PARTNERS.items():
            for partner in visible(columns, partner_role):
                step = 1 if role is Role.CONTAINER else -1  # "box, 1", but "2, metres"
                beside = (partner.index + step, partner.index - step)
                free = (columns[i] for i in beside if 0 <= i < len(columns) and columns[i].partner < 0)
                if column := next((column for column in free if column.kind is role), None):
                    column.partner = partner.index
                elif not partner.is_mapped:
                    partner.kind = NoteKind.UNKNOWN
        places = {own[0]: index for index, own in enumerate(self._keys) if own}
        for key, index in places.items() if self._system.published_by else ():
            if "agentheader" in key:
                columns[index].partner = places.get(key.replace("header", "role"), -1)
            for pattern, others in self._system.published_by.items():
                if match := re.fullmatch(pattern, key):
                    names = match.expand(others).split()
                    columns[index].published_by = tuple(places[name] for name in names if name in places)

    def report_ambiguous(self, columns: list[Column]) -> None:
        for index, other in self.ambiguous:
            message = phrase(
                'The column "{column}" can be read in two ways, and was read as "{taken}". To settle it, put '
                '"{column}" = "{taken}" or "{other}" under [spreadsheets.columns].',
                column=columns[index].name,
                taken=Role.STAFF.value
                if columns[index].kind is NoteKind.UNKNOWN
                else columns[index].kind.value,
                other=other,
            )
            self._sheet.warn("ambiguous-column", message, self._row, index)
