"""Loads the known headers from the files in known/: general ones, and one file for each system.

In a file, each table has roles as its keys, and every table may be missing:

    [headers]           Headers that mean the same in every list, divided by commas. Case, accents, spaces and
                        punctuation do not matter. A header that no file has is for staff.
    [labelled]          The same for headers that say more than the field's name. Pages show this spelling.
    [spellings]         Other spellings of a labelled header, which is the key.
    [[second_choices]]  Headers that have `role`, or `otherwise` if a column of a lower `rank` has it.
    [date_ends]         A word from `dates` and one from `from` or `to`, in any order, name an end of a date.
    [patterns]          Regular expressions for `key_of(header)`. They apply only in a list that has a header
                        for each pattern in `signs`, and the first that fits wins.
    [separators]        For a pattern, what divides several values in such a list.
    [published_by]      For a pattern, the columns in which a no keeps that column's value for staff.

New headers go into a file with `is_added = true`. Addresses are derived from a list's columns, so in a list
that can be read without such headers they only add fields, and no address takes account of them.
"""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from publisher.model.description import NoteKind
from publisher.settings.spreadsheets import ROLES, Role
from publisher.vocabulary.values import key_of, keys_of

Kind = Role | NoteKind
ARCHIVESSPACE = "archivesspacefieldcode"  # how the row of field names begins in its template


@dataclass(frozen=True, slots=True)
class HeaderMeaning:
    kind: Kind
    label: str = ""
    rank: int = 0  # of its claim to `kind`: where a column has a lower one, this one is `otherwise`
    otherwise: Kind = NoteKind.UNKNOWN
    is_guess: bool = False
    is_bare: bool = False  # "von" or "bis", which mean dates only as a pair
    is_added: bool = False


@dataclass(frozen=True, slots=True)
class SystemHeaders:
    """This holds the patterns of all systems whose signs a list has."""

    patterns: dict[str, Kind]
    separators: dict[str, str]
    published_by: dict[str, str]


@cache
def header_files() -> dict[str, dict[str, Any]]:
    paths = sorted(Path(__file__).with_name("known").rglob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text("utf-8")) for path in paths}


def listed(words: str) -> list[str]:
    return re.split(r",\s+", words.strip())


@cache
def known_headers(with_added: bool) -> dict[str, HeaderMeaning]:
    """Return the meaning of each header that holds in every list, by its key."""
    meanings: dict[str, HeaderMeaning] = {}
    for file in _files(with_added):
        for header, meaning in entries_of(file):
            meanings.update(dict.fromkeys(keys_of(header), meaning))
    return meanings


def entries_of(file: dict[str, Any]) -> Iterator[tuple[str, HeaderMeaning]]:
    plain = HeaderMeaning(NoteKind.UNKNOWN, is_added=file.get("is_added", False))
    ends = file.get("date_ends")
    for role, side in ((Role.DATE_FROM, "from"), (Role.DATE_TO, "to")) if ends else ():
        for end in listed(file["date_ends"][side]):
            yield end, replace(plain, kind=role, is_bare=True)
            meaning = replace(plain, kind=role)
            for word in listed(file["date_ends"]["dates"]):
                yield from ((header, meaning) for header in (word + end, end + word, f"{end}s{word}"))
    for name, headers in file.get("headers", {}).items():
        meaning = replace(plain, kind=ROLES[name])
        yield from ((header, meaning) for header in listed(headers))
    labelled = {
        header: replace(plain, kind=ROLES[name], label=header)
        for name, headers in file.get("labelled", {}).items()
        for header in listed(headers)
    }
    yield from labelled.items()
    for label, spellings in file.get("spellings", {}).items():
        yield from ((header, labelled[label]) for header in listed(spellings))
    for choice in file.get("second_choices", ()):
        meaning = replace(
            plain, kind=ROLES[choice["role"]], rank=choice["rank"], otherwise=ROLES[choice["otherwise"]]
        )
        yield from ((header, meaning) for header in listed(choice["headers"]))


def system_headers(headers: list[str], with_added: bool) -> SystemHeaders:
    keys = set(map(key_of, headers))
    found = SystemHeaders({}, {}, {})
    for file in _files(with_added):
        signs = file.get("signs", ())
        if signs and all(any(re.fullmatch(sign, key) for key in keys) for sign in signs):
            found.patterns.update(
                {pattern: ROLES[name] for name, pattern in file.get("patterns", {}).items()}
            )
            found.separators.update(file.get("separators", {}))
            found.published_by.update(file.get("published_by", {}))
    return found


def _files(with_added: bool) -> list[dict[str, Any]]:
    return [file for file in header_files().values() if with_added or not file.get("is_added")]
