"""Collects what the search knows of one unit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import msgspec

from publisher.model.description import (
    Description,
    Level,
    Note,
    NoteKind,
    Property,
    Term,
    year_range,
    year_ranges,
)
from publisher.model.pictures import preview_of
from publisher.model.references import placed_references
from publisher.model.text import lines, plain
from publisher.model.view import Placed, State, View, ViewUnit
from publisher.wording import Wording, labels

# The notes that say what a unit is about, the most telling first.
_PROSE = (NoteKind.ABSTRACT, NoteKind.SCOPE, NoteKind.CREATOR_HISTORY, NoteKind.REMARK, NoteKind.NOTE)

Text = tuple[str, str]  # the name of a field, and what it says
Trail = list[tuple[str, str]]  # title and URL of each ancestor


class HitRecord(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    """Holds what a hit shows. The theme's `search/index-files.js` reads the fields in this order."""

    url: str
    title: str
    reference: str
    dates: str
    level: str
    state: str  # in words, and empty if the unit is open
    preview: str
    order_code: str | None  # what to ask for in the reading room, or None if the unit cannot be ordered
    prose: int  # how many of the texts, from the first, are worth showing when nothing in them matches
    texts: list[Text]


@dataclass(slots=True, kw_only=True)
class Document:
    record: HitRecord
    trail: Trail
    title: str  # the unit's own, without its series
    codes: list[str]  # its full reference code, which may be empty, and then any others
    creators: list[tuple[str, ...]]  # the forms of each name
    extent: str
    terms: list[str]
    texts: list[str]
    folder: str
    descendants: int  # they follow it
    level: str
    years: tuple[int, int]  # the first and the last that are named, or zeros
    spans: list[tuple[int, int]]  # all that it touches
    digital: bool
    index_terms: list[tuple[str, str]]  # kind and normal form


class Documents:
    """Makes the documents of one finding aid."""

    def __init__(self, placed: Placed[View], searchable: Sequence[int], wording: Wording) -> None:
        self._placed, self._units, self._wording = placed, placed.view.units, wording
        self._references = placed_references(placed)
        self._trails: dict[int, Trail] = {-1: []}
        self._labels: dict[str, str] = {}
        self._descendants = [0] * len(self._units)
        is_searchable = set(searchable)
        for position in range(len(self._units) - 1, 0, -1):
            beneath = self._descendants[position] + (position in is_searchable)
            self._descendants[self._units[position].parent] += beneath

    def at(self, position: int, order_code: str | None) -> Document:
        unit, wording = self._units[position], self._wording
        own = unit.description
        creators = own.true_creators
        terms = (*own.terms, *[creator for creator in own.creators if creator not in creators])
        extent = wording.extents(own.extents) if own.extents else ""
        prose, details = self._texts(unit, extent)
        names = self._names(own, creators, terms) if creators or terms or own.other_codes else []
        dates, preview = wording.dates(own), preview_of(own)
        record = HitRecord(
            url=self._placed.path(position),
            title=wording.standalone_title(self._units, position),
            reference=self._references[position],
            dates=dates,
            level=wording.level(own),
            state="" if unit.state is State.OPEN else wording.state(unit),
            preview=preview and f"{self._placed.folder}/{preview}",
            order_code=order_code,
            prose=len(prose),
            texts=[*prose, *names, *details],
        )
        texts = [text for _, text in (*prose, *details)]
        texts += [note.label for note in own.notes if note.label and note.kind is NoteKind.NOTE]
        if "dates" not in unit.aggregated:
            texts += [dates, *[date.label for date in own.dates]]
        return Document(
            record=record,
            trail=self._trail(unit.parent),
            title=wording.title(unit),
            codes=[record.reference, *[code.text for code in own.other_codes]],
            creators=list(map(_forms, creators)),
            extent=extent,
            terms=[form for term in terms for form in (*_forms(term), term.heading) if form],
            texts=texts,
            folder=self._placed.folder,
            descendants=self._descendants[position],
            level=Level.CLASS.value if own.level_name == Level.CLASS else own.level.value,
            years=year_range(own.dates) or (0, 0),
            spans=year_ranges(own.dates),
            digital=bool(own.objects),
            index_terms=_index_terms(own) if own.terms or own.creators else [],
        )

    def _trail(self, parent: int) -> Trail:
        if parent not in self._trails:
            self._trails[parent] = [
                (self._wording.title(self._units[above]), self._placed.path(above))
                for above in (*self._placed.ancestors(parent), parent)
            ]
        return self._trails[parent]

    def _label(self, field: str) -> str:
        if field not in self._labels:
            is_known = field in labels.FIELDS
            self._labels[field] = self._wording.field(field) if is_known else self._wording.gettext(field)
        return self._labels[field]

    def _texts(self, unit: ViewUnit, extent: str) -> tuple[list[Text], list[Text]]:
        """Return a unit's own prose and other text, without what it inherits or sums up."""
        own, wording = unit.description, self._wording
        notes = (*own.notes, *unit.staff.notes) if unit.staff else own.notes
        prose = [self._note(note) for kind in _PROSE for note in notes if note.kind is kind]
        details = [
            self._note(n) for n in notes if n.kind not in _PROSE and n.kind is not NoteKind.SOURCE_SYSTEM
        ]
        for entry in own.objects:
            said = dict.fromkeys([entry.name, entry.caption, *[link.title for link in entry.links]])
            details += [(self._label("Digital objects"), text) for text in said]
        details += [(self._label("properties"), text) for text in _property_texts(own.properties)]
        if "forms" not in unit.aggregated:
            details += [(self._label("forms"), wording.form(form)) for form in own.forms]
        if "extents" not in unit.aggregated:
            details.append((self._label("extents"), extent))
        if own.containers:
            details.append((self._label("containers"), wording.containers(own, remarks=True)))
        return [text for text in prose if text[1]], [text for text in details if text[1]]

    def _note(self, note: Note) -> Text:
        label = self._wording.note_label(note).rstrip(": ") or self._label(note.kind)
        return label, "\n".join([plain(line) for line in lines(note.body)])

    def _names(self, own: Description, creators: Sequence[Term], terms: Sequence[Term]) -> list[Text]:
        by_field: dict[str, list[str]] = {}
        for term in creators:
            by_field.setdefault("creators", []).extend(_forms(term))
        for term in terms:
            by_field.setdefault(term.kind or "subject", []).extend(_forms(term))
        for code in own.other_codes:
            by_field.setdefault("other_codes", []).append(code.text)
        return [(self._label(field), "\n".join(names)) for field, names in by_field.items()]


def _forms(term: Term) -> tuple[str, ...]:
    return (term.text, term.wording) if term.wording else (term.text,)


def _index_terms(own: Description) -> list[tuple[str, str]]:
    terms = (*own.terms, *[creator for creator in own.creators if creator.kind])
    return list(dict.fromkeys([(term.kind or "subject", term.text) for term in terms]))


def _property_texts(properties: tuple[Property, ...]) -> Iterator[str]:
    for entry in properties:
        yield f"{entry.key}: {entry.value}"
        yield from _property_texts(entry.children)


class Block(msgspec.Struct, array_like=True):
    """Holds the records of a few neighbours, which share most of their trails."""

    above: list[tuple[str, str]]
    trails: list[list[int]]
    records: list[HitRecord]
    creators: list[list[str]]
    extents: list[str]

    def trail(self, number: int) -> Trail:
        return [self.above[step] for step in self.trails[number]]


def block_of(documents: Sequence[Document]) -> Block:
    above: dict[tuple[str, str], int] = {}
    trails = [[above.setdefault(step, len(above)) for step in document.trail] for document in documents]
    return Block(
        above=list(above),
        trails=trails,
        records=[document.record for document in documents],
        creators=[[forms[0] for forms in document.creators] for document in documents],
        extents=[document.extent for document in documents],
    )
