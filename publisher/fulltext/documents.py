"""What a search engine knows of one unit, and the table from which hits are filtered, counted and sorted."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import msgspec

from publisher.fulltext.words import code_keys, words
from publisher.model.description import NoteKind, Property, year_range
from publisher.model.spelling import natural_key
from publisher.model.text import plain_text
from publisher.model.view import Placed, State, View, ViewUnit
from publisher.wording import Wording

FIELDS = ("title", "reference", "creator", "term", "text")


class Record(msgspec.Struct, array_like=True, gc=False):
    """What a hit shows."""

    url: str
    title: str
    reference: str
    dates: str
    level: str
    state: str  # in words, and empty if the unit is open
    trail: list[tuple[str, str]]  # title and URL of each ancestor
    text: str


@dataclass(slots=True)
class Document:
    record: Record
    words: list[list[str]]  # for each of FIELDS
    codes: dict[str, int]  # reference code keys: 2 for the unit's own in full, 1 for any other
    folder: str
    position: int
    level: str
    years: tuple[int, int]
    digital: bool


class Table(msgspec.Struct):
    """Columns with a row for each document of one part of the index."""

    aids: list[tuple[str, str]]  # folder and title
    levels: list[str]
    aid: list[int]
    position: list[int]
    level: list[int]
    first: list[int]  # 0 for an undated unit
    last: list[int]
    digital: list[int]


class SortKeys(msgspec.Struct):
    title: list[str]
    reference: list[str]


@dataclass(frozen=True, slots=True)
class Part:
    """One part of the index, as both engines are given it."""

    documents: list[Document]
    table: Table
    sort_keys: SortKeys


def part_of(found: list[Document]) -> Part:
    return Part(found, _table(found), _sort_keys(found))


def documents(placed: Placed[View], positions: Iterable[int], wording: Wording) -> Iterator[Document]:
    units = placed.view.units
    trails: dict[int, list[tuple[str, str]]] = {}
    for position in positions:
        unit = units[position]
        own = unit.description
        if unit.parent not in trails:
            trails[unit.parent] = [
                (wording.title(units[p]), placed.path(p)) for p in placed.ancestors(position)
            ]
        creators, terms = (" · ".join([term.text for term in named]) for named in (own.creators, own.terms))
        codes = " · ".join([code.text for code in own.other_codes])
        title, dates = wording.title(unit), wording.dates(own)
        text = " · ".join(filter(None, _texts(unit, wording)))
        state = "" if unit.state is State.OPEN else wording.state(unit)
        shown = " · ".join(filter(None, (text, terms, creators, codes)))
        keys = dict.fromkeys([key for code in own.other_codes for key in code_keys(code.text)[:1]], 1)
        keys |= {key: 1 if number else 2 for number, key in enumerate(code_keys(own.reference))}
        stated_dates = "" if "dates" in unit.aggregated else dates
        searched = (title, f"{own.reference} {codes}", creators, terms, f"{text} {stated_dates}")
        yield Document(
            Record(
                placed.path(position),
                title,
                own.reference,
                dates,
                wording.level(own),
                state,
                trails[unit.parent],
                shown,
            ),
            [words(field) if field else [] for field in searched],
            keys,
            placed.folder,
            position,
            own.level.value,
            year_range(own.dates) or (0, 0),
            bool(own.objects),
        )


def _texts(unit: ViewUnit, wording: Wording) -> Iterator[str]:
    """A unit's own text. What it inherits or aggregates is found where it is stated."""
    own = unit.description
    for note in (*own.notes, *(unit.staff.notes if unit.staff else ())):
        if note.kind is not NoteKind.SOURCE_SYSTEM:
            text = plain_text(note.body)
            yield f"{note.label}: {text}" if note.label and note.kind is NoteKind.NOTE else text
    yield from (date.label for date in own.dates)
    for entry in own.objects:
        yield from (entry.name, entry.caption)
    yield from _property_texts(own.properties)
    if "forms" not in unit.aggregated:
        yield from (form.text for form in own.forms)
    if "extents" not in unit.aggregated:
        yield from map(wording.extent, own.extents)
    yield wording.containers(own)


def _property_texts(properties: tuple[Property, ...]) -> Iterator[str]:
    for entry in properties:
        yield f"{entry.key}: {entry.value}"
        yield from _property_texts(entry.children)


def _table(found: list[Document]) -> Table:
    titles = {d.folder: d.record.trail[0][0] if d.record.trail else d.record.title for d in found}
    aids = {folder: number for number, folder in enumerate(titles)}
    levels = sorted({document.level for document in found})
    return Table(
        list(titles.items()),
        levels,
        [aids[document.folder] for document in found],
        [document.position for document in found],
        [levels.index(document.level) for document in found],
        [document.years[0] for document in found],
        [document.years[1] for document in found],
        [int(document.digital) for document in found],
    )


def _sort_keys(found: list[Document]) -> SortKeys:
    return SortKeys(
        [natural_key(document.record.title[:40]) for document in found],
        [natural_key(document.record.reference) for document in found],
    )
