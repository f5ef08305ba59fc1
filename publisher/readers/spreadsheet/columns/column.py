"""Defines a column and the groups of roles that it can have."""

from dataclasses import dataclass

from publisher.model.description import STAFF_ONLY, NoteKind
from publisher.readers.spreadsheet.columns.vocabulary import Kind
from publisher.readers.spreadsheet.files.sheet import column_letters
from publisher.settings.spreadsheets import Role

FLAGS = frozenset(
    {
        Role.ACCESS,
        Role.PUBLIC,
        Role.CLOSED,
        Role.PUBLISH,
        Role.STAFF_ONLY,
        Role.RESTRICTED,
        Role.PRIVACY,
        Role.SECRECY,
        Role.RETENTION,
        Role.CLOSED_UNTIL,
    }
)
DATES = frozenset({Role.DATES, Role.DATE_FROM, Role.DATE_TO, Role.DATE_NORMAL})
HEADINGS = frozenset({Role.FONDS, Role.HEADING, Role.PATH})
FOR_STAFF = frozenset({Role.STAFF, *STAFF_ONLY})


@dataclass(slots=True)
class Column:
    index: int
    header: str
    kind: Kind = NoteKind.UNKNOWN
    label: str = ""  # what the page calls its values
    is_hidden: bool = False
    is_mapped: bool = False
    is_guess: bool = False  # a flag whose header only resembles one: it can close, and never opens
    is_added: bool = False  # no address takes account of it; see vocabulary.py
    separator: str = ""  # between several values, besides the usual ones
    partner: int = -1  # the column that gives its unit of measure, its kind of container or its role
    published_by: tuple[int, ...] = ()  # columns in which a "no" keeps this one's value for staff

    @property
    def name(self) -> str:
        return self.header or column_letters(self.index)

    @property
    def is_public(self) -> bool:
        return not self.is_hidden and self.kind not in FOR_STAFF


def visible(columns: list[Column], *kinds: Kind) -> list[Column]:
    return [column for column in columns if column.kind in kinds and not column.is_hidden]


def first_index(columns: list[Column], kind: Kind) -> int:
    """Return the first column of a kind, hidden or not, or else -1, which is a row's empty last cell."""
    return next((column.index for column in columns if column.kind is kind), -1)
