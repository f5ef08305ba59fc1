"""Finds the rows that make up a sheet's header, and so the table beneath them."""

import re
from dataclasses import dataclass, replace

from publisher.model.description import NoteKind
from publisher.readers.marks.names import looks_like_mark
from publisher.readers.spreadsheet.columns.column import DATES, HEADINGS, Column, visible
from publisher.readers.spreadsheet.columns.headers import meaning_of
from publisher.readers.spreadsheet.columns.recognition import ColumnRecognizer
from publisher.readers.spreadsheet.columns.titles import TitleColumns, find_title_columns
from publisher.readers.spreadsheet.columns.vocabulary import ARCHIVESSPACE
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role, SpreadsheetSettings
from publisher.vocabulary.values import key_of

_SEARCHED_ROWS = 60  # that hold anything
_OUR_REPORT = {"file", "line", "reference", "title", "level", "decision", "rule"}
_OF_THE_STRUCTURE = {Role.TITLE, Role.ID, Role.PARENT, Role.DEPTH, Role.LEVEL, *HEADINGS}
_HELP = re.compile(
    r"pflichtfeld|\(?(?:optional|required|mandatory|obligatoire|obbligatorio)\b", re.IGNORECASE
)


@dataclass(slots=True)
class SheetTable:
    sheet: Sheet
    columns: list[Column]
    header_row: int  # -1 if there is none
    header: range  # all rows of the header, with any help between them
    recognition: ColumnRecognizer
    overlong_rows: set[int]  # in a CSV file, those with more cells than they should have
    is_cut_off: bool  # a CSV file that ends in its only short row
    needs_added_headers: bool = False  # to be read as a finding aid at all
    titles: TitleColumns | None = None  # if they are supplied, in a last column that the sheet does not have

    @property
    def own_columns(self) -> list[Column]:
        return self.columns[:-1] if self.titles else self.columns

    @property
    def is_our_report(self) -> bool:
        return {key_of(column.header) for column in self.columns} >= _OUR_REPORT

    @property
    def describes_units(self) -> bool:
        """Return whether this lists records. A doubtful title needs a second sign: it may name donors."""
        columns = self.columns
        if self.recognition.has_sure_title or self.titles or visible(columns, Role.INDENTED):
            return True
        if not visible(columns, Role.TITLE):
            return len(visible(columns, *HEADINGS)) > 1 or bool(visible(columns, Role.PATH))
        title = meaning_of(visible(columns, Role.TITLE)[0].header)
        signs = [Role.LEVEL, Role.PARENT, Role.CONTAINER, Role.EXTENT, Role.FORM, Role.HEADING]
        if title and title.otherwise is Role.STAFF:
            codes = (meaning_of(column.header) for column in visible(columns, Role.REFERENCE))
            return bool(visible(columns, *signs)) or any(code and not code.rank for code in codes)
        return bool(visible(columns, *signs, *DATES, Role.REFERENCE, Role.RUNNING_NUMBER))


def count_headers(row: list[str], mapped: frozenset[str] = frozenset()) -> int:
    return len({cell for cell in row if cell and (key_of(cell) in mapped or meaning_of(tidy(cell)))})


def find_table(sheet: Sheet, settings: SpreadsheetSettings) -> SheetTable | None:
    """Return the table, or None for an empty sheet. All rows are padded to end in one empty cell."""
    rows = sheet.rows
    filled = [number for number, row in enumerate(rows) if any(row)]
    if not filled:
        return None
    lengths = [len(row) for row in rows]
    width = max(lengths)
    for row in rows:
        row += [""] * (width + 1 - len(row))
    if settings.header_row is None:
        main = _likeliest_header(sheet, filled[:_SEARCHED_ROWS], frozenset(map(key_of, settings.columns)))
    else:
        main = min(settings.header_row, len(rows)) - 1
    naming = _naming_rows(sheet, main, filled[: _SEARCHED_ROWS + 5]) if main >= 0 else []
    end = _skip_help(sheet, max(naming) + 1) if naming else 0
    names = _names(sheet, main, naming, width)
    recognition = ColumnRecognizer(sheet, names, main, rows[end:], with_added=False)
    table = SheetTable(
        sheet=sheet,
        columns=recognition.columns(settings.columns),
        header_row=main,
        header=range(min(naming, default=0), end),
        recognition=recognition,
        overlong_rows=_overlong(sheet, lengths, main, [number for number in filled if number >= end]),
        is_cut_off=sheet.ends_within_row
        and lengths[-1] < min((lengths[n] for n in filled[:-1] if n >= main), default=0),
    )
    _apply_added_headers(table, ColumnRecognizer(sheet, names, main, rows[end:], with_added=True), settings)
    return table


def _apply_added_headers(
    table: SheetTable, recognition: ColumnRecognizer, settings: SpreadsheetSettings
) -> None:
    """Read the table with all known headers. Where the added ones are not needed, they only add fields."""
    columns, rows = recognition.columns(settings.columns), table.sheet.rows
    if table.describes_units:
        table.columns = [_with_added(old, new) for old, new in zip(table.columns, columns, strict=True)]
    else:
        table.columns, table.recognition, table.needs_added_headers = columns, recognition, True
    table.recognition.apply_comments(table.columns)
    if table.describes_units:
        return
    if titles := find_title_columns(columns, rows[table.header.stop :]):
        for column in visible(columns, Role.TITLE):  # it was too doubtful to count
            column.kind = Role.STAFF
        table.titles = titles
        columns.append(Column(len(columns), "", Role.TITLE))
        for row in rows:
            row.append("")


def _with_added(old: Column, new: Column) -> Column:
    if old.kind is not NoteKind.UNKNOWN or new.kind in _OF_THE_STRUCTURE or looks_like_mark(old.header):
        return replace(old, separator=new.separator)
    if new.kind is Role.REFERENCE:
        new.kind, new.label = Role.OTHER_CODE, new.header
    return replace(new, is_added=True)


def _likeliest_header(sheet: Sheet, candidates: list[int], mapped: frozenset[str]) -> int:
    def score(number: int) -> tuple[bool, int]:
        row = sheet.rows[number]
        return key_of(row[0]).startswith(ARCHIVESSPACE), count_headers(row, mapped)

    best = max(candidates, key=score)
    if score(best)[1] > 1:
        return best
    # No row has two known headers. The first that is as full as any is the one to show in the message.
    return max(candidates, key=lambda number: sum(map(bool, sheet.rows[number])))


def _naming_rows(sheet: Sheet, main: int, filled: list[int]) -> list[int]:
    """Return the main row of the header, and those near it that name the columns again or divide them."""
    rows = sheet.rows

    def kinds(number: int) -> set[tuple[int, object]]:
        meanings = ((index, meaning_of(tidy(cell))) for index, cell in enumerate(rows[number]))
        return {(index, meaning.kind) for index, meaning in meanings if meaning}

    def divides(number: int) -> bool:
        """Return whether this row and the main one make up headers such as "Laufzeit" over "von"."""
        top = min(number, main)
        is_merged = any(area.first_row == top < area.last_row for area in sheet.merged)
        meanings = [meaning_of(cell) for cell in rows[top + 1]]
        ends = [index for index, meaning in enumerate(meanings) if meaning and meaning.is_bare]
        if number > main:
            return is_merged or (bool(ends) and len(kinds(number)) == sum(map(bool, rows[number])))
        return bool(kinds(number)) and (is_merged or any(rows[number][index] for index in ends))

    def names_again(number: int) -> bool:
        """Return whether this row repeats the header. A row with numbers, as in "Titel 1", is a unit."""
        shared = {
            (index, kind) for index, kind in kinds(number) & own if not rows[number][index][-1].isdigit()
        }
        between = rows[min(number, main) + 1 : max(number, main)]
        if not all(map(any, between)) or any(
            cell.isdecimal() for row in (rows[number], *between) for cell in row
        ):
            return False
        return len(shared) > 1 and any(kind in (Role.TITLE, Role.REFERENCE) for _, kind in shared)

    own = kinds(main)
    near = [number for number in filled if 0 < abs(number - main) <= 3]
    again = [number for number in near if names_again(number)]
    if key_of(rows[main][0]).startswith(ARCHIVESSPACE):
        labels = [n for n in near if n > main and key_of(rows[n][0]) == "fieldname"]
        return [main, *range(main), *labels]
    return [main, *again, *(n for n in near if abs(n - main) == 1 and n not in again and divides(n))]


def _skip_help(sheet: Sheet, row: int) -> int:
    cells = sheet.rows[row] if row < len(sheet.rows) else []
    return row + 1 if sum(bool(_HELP.match(cell)) for cell in cells) > 1 else row


def _names(sheet: Sheet, main: int, naming: list[int], width: int) -> list[list[str]]:
    if not naming:
        return [[] for _ in range(width)]
    if key_of(sheet.rows[main][0]).startswith(ARCHIVESSPACE):
        naming = [main]  # its labels repeat, and "Publish?" is mostly about the note beside it
    texts = {number: [_unbroken(cell) for cell in sheet.rows[number]] for number in naming}
    names = [[texts[number][index] for number in naming if texts[number][index]] for index in range(width)]
    for upper in (main - 1, main):
        if upper in texts and upper + 1 in texts:
            above = ""
            for index, lower in enumerate(texts[upper + 1][:width]):
                above = texts[upper][index] or (above if lower else "")
                if above and (meaning := meaning_of(lower)) and meaning.is_bare:
                    names[index] = [f"{above} {lower}"]
    return names


def _unbroken(header: str) -> str:
    return tidy(re.sub(r"[-\xad]\n(?=[a-zäöü])", "", header))


def _overlong(sheet: Sheet, lengths: list[int], main: int, body: list[int]) -> set[int]:
    """Return the rows with too many cells, where an unquoted separator may have moved a flag."""
    if main < 0 or len(set(lengths)) == 1:
        return set()
    longer = [number for number in body if lengths[number] > lengths[main]]
    if len(longer) == len(body) and len({lengths[number] for number in body}) == 1 and len(body) > 1:
        return set()  # every row ends in a separator, or has a column that the header leaves out
    return set(longer)
