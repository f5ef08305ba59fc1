"""Defines the tables [[spreadsheets]], which say which spreadsheets are read, and how."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from enum import StrEnum
from typing import Annotated, Any, Literal

import msgspec

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.model.description import NoteKind
from publisher.settings.table import SettingsTable, refuse


class Role(StrEnum):
    """A role is what a column holds, unless that is text of a `NoteKind`. The values are settings."""

    REFERENCE = "reference"
    RUNNING_NUMBER = "running_number"
    OTHER_CODE = "other_code"
    TITLE = "title"
    LEVEL = "level"
    DATES = "dates"
    DATE_FROM = "date_from"
    DATE_TO = "date_to"
    DATE_NORMAL = "date_normal"
    DATE_QUALIFIER = "date_qualifier"
    DATE_TYPE = "date_type"
    DATE_LABEL = "date_label"
    EXTENT = "extent"
    EXTENT_UNIT = "extent_unit"
    CONTAINER = "container"
    CONTAINER_TYPE = "container_type"
    FORM = "form"
    LANGUAGES = "languages"
    CREATOR = "creator"
    PERSON = "person"
    BODY = "body"
    NAME = "name"
    PLACE = "place"
    SUBJECT = "subject"
    OBJECT = "object"
    THUMBNAIL = "thumbnail"
    OBJECT_TITLE = "object_title"

    ID = "id"
    PARENT = "parent"
    DEPTH = "depth"
    OUTLINE = "outline"
    INDENTED = "indented"
    FONDS = "fonds"
    HEADING = "heading"
    HEADING_REFERENCE = "heading_reference"
    HEADING_DATES = "heading_dates"
    PATH = "path"

    ACCESS = "access"
    PUBLIC = "public"
    CLOSED = "closed"
    PUBLISH = "publish"
    STAFF_ONLY = "staff_only"
    RESTRICTED = "restricted"
    PRIVACY = "privacy"
    SECRECY = "secrecy"
    RETENTION = "retention_period"
    CLOSED_UNTIL = "closed_until"

    STAFF = "staff"


ROLES: dict[str, Role | NoteKind] = {role.value: role for role in (*Role, *NoteKind)}
Hierarchy = Literal["auto", "flat", "parent", "depth", "level", "reference", "columns", "headings"]


class SpreadsheetSettings(SettingsTable, frozen=True):
    files: str | tuple[str, ...] = ()
    sheet: str | tuple[str, ...] = ()
    fonds_sheet: str = ""
    header_row: Annotated[int, msgspec.Meta(ge=0)] | None = None  # 0 if there is none
    hierarchy: Hierarchy = "auto"
    separator: str = ""
    encoding: str = ""
    date_order: Literal["", "day-first", "month-first"] = ""
    columns: dict[str, str] = msgspec.field(default_factory=dict)  # a header or a letter, and its role
    fonds: dict[str, str | int] = msgspec.field(default_factory=dict)  # a role and its text
    number_separator: str = ""  # between the code of the fonds and a running number, such as "/" or "Nr."

    @property
    def patterns(self) -> tuple[str, ...]:
        return (self.files,) if isinstance(self.files, str) else self.files

    @property
    def spaced_separator(self) -> str:
        """Return the separator of running numbers as it is written: "Nr." gives " Nr. "."""
        text = self.number_separator.strip()
        if text.endswith(",") or any(map(str.isalpha, text)):
            return f" {text} " if text[0].isalpha() else f"{text} "
        return text

    @property
    def sheets(self) -> tuple[str, ...]:
        return (self.sheet,) if isinstance(self.sheet, str) else self.sheet


def matches(pattern: str, path: str) -> bool:
    """Return whether a path fits. `*` stays within a folder, `**/` spans folders, and brackets are text."""
    wildcards = {"**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}
    parts = re.split(r"(\*\*/|\*\*|\*|\?)", _plain(pattern).removeprefix("./"))
    return bool(re.fullmatch("".join(wildcards.get(part) or re.escape(part) for part in parts), _plain(path)))


def _plain(path: str) -> str:
    return unicodedata.normalize("NFC", path).replace("\\", "/").casefold()


def combined(tables: Iterable[SpreadsheetSettings]) -> SpreadsheetSettings:
    """Merge the tables that fit one file. A later one wins where they differ."""
    unset = SpreadsheetSettings()
    values: dict[str, Any] = {}
    for table in tables:
        for name, value in msgspec.structs.asdict(table).items():
            if name != "files" and value != getattr(unset, name):
                values[name] = values.get(name, {}) | value if isinstance(value, dict) else value
    return SpreadsheetSettings(**values)


def check_spreadsheets(tables: Iterable[SpreadsheetSettings]) -> None:
    for table in tables:
        if not table.patterns or not all(map(_is_within, table.patterns)):
            raise SettingsError(
                phrase(
                    "Every [[spreadsheets]] table needs a pattern within the content folder, such as "
                    'files = "lists/*.xlsx".'
                )
            )
        for column, role in table.columns.items():
            if role not in ROLES:
                refuse(f'spreadsheets.columns."{column}"', role, ROLES)
        for role in table.fonds:
            if role not in ROLES:
                refuse("spreadsheets.fonds", role, ROLES)
        if len(table.separator) > 1 or table.separator in ('"', "\n", "\r"):
            raise SettingsError(
                phrase('spreadsheets.separator must be one character, such as ";". A tab is written "\\t".')
            )
        if not re.fullmatch(r"[^\d\n]{0,12}", table.number_separator):
            raise SettingsError(
                phrase('spreadsheets.number_separator must be a sign or a short word, such as "/" or "Nr.".')
            )
        if table.encoding and not _is_encoding(table.encoding):
            refuse(
                "spreadsheets.encoding", table.encoding, ("utf-8", "cp1252", "cp1250", "cp850", "mac-roman")
            )


def _is_within(pattern: str) -> bool:
    return bool(pattern) and not re.search(r"^/|^[a-z]:|(?:^|/)\.\.(?:/|$)", _plain(pattern))


def _is_encoding(name: str) -> bool:
    try:
        "".encode(codecs.lookup(name).name)
    except (LookupError, ValueError):
        return False
    return True
