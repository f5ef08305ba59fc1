"""Collects a unit while a reader fills it in, with the rules that all XML formats share."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from lxml import etree

from publisher.basics.phrases import phrase
from publisher.dates import reread
from publisher.model.description import (
    Carrier,
    Container,
    Date,
    Description,
    DigitalObject,
    Extent,
    Labelled,
    Language,
    Level,
    Licence,
    Note,
    NoteKind,
    Property,
    Term,
)
from publisher.model.source import Embargo, Flag, Mark, Meaning, Unit
from publisher.model.spelling import keyword
from publisher.model.text import Blocks, Inlines, Paragraph, lines, paragraph, plain, plain_text
from publisher.readers.cleaning import cleaned
from publisher.readers.literal import LiteralReading
from publisher.readers.marks.in_xml import headed_mark
from publisher.readers.marks.names import flag_named, is_for_staff, looks_like_mark
from publisher.readers.xml.elements import (
    Element,
    attributes,
    elements,
    line_of,
    name_of,
    own_text,
    spelled_name,
    text_of,
    typed_paragraphs,
)
from publisher.readers.xml.loading import Source

T = TypeVar("T")

# Their labels are names of elements, and no headings.
_NOT_HEADED = (NoteKind.TECHNICAL, NoteKind.UNKNOWN, NoteKind.INTERNAL, NoteKind.ARCHIVIST)
_MAY_BE_STATUS = (NoteKind.ACCESS, NoteKind.REPRODUCTION, NoteKind.NOTE, NoteKind.REMARK)
_CARRIERS: dict[str, Carrier] = {
    "digital": "digital",
    "analog": "analogue",
    "nichtdigital": "analogue",
    "hybrid": "hybrid",
    "gemischt": "hybrid",
    "notdefined": "",
    "keineangabe": "",
    "": "",
}


@dataclass(slots=True)
class Draft:
    source: Source
    element: Element
    source_id: str = ""
    reference: str = ""
    call_number: str = ""
    title: Inlines = ()
    title_type: str = ""
    level: Level = Level.OTHER
    level_name: str = ""
    carrier: Carrier = ""
    audience: str = ""
    back_link: str = ""
    has_internal_dates: bool = False
    is_holding: bool = False
    written_in: str = ""
    inherits: tuple[str, ...] = ()
    literal: LiteralReading = field(default_factory=LiteralReading)
    other_codes: list[Labelled] = field(default_factory=list)
    dates: list[Date] = field(default_factory=list)
    extents: list[Extent] = field(default_factory=list)
    forms: list[Labelled] = field(default_factory=list)
    containers: list[Container] = field(default_factory=list)
    creators: list[Term] = field(default_factory=list)
    languages: list[Language] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    staff_notes: list[Note] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    objects: list[DigitalObject] = field(default_factory=list)
    licences: list[Licence] = field(default_factory=list)
    properties: list[Property] = field(default_factory=list)
    flags: list[tuple[Flag, str]] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    obligations: list[tuple[Flag, str]] = field(default_factory=list)
    term_targets: list[tuple[Term, tuple[str, ...]]] = field(default_factory=list)
    embargoes: list[Embargo] = field(default_factory=list)
    access_texts: list[str] = field(default_factory=list)
    closed_addresses: list[str] = field(default_factory=list)
    problems_at: list[int] = field(default_factory=list)  # in the list of the source
    anchors: list[str] = field(default_factory=list)
    children: list[Unit] = field(default_factory=list)

    def add_title(self, title: Inlines, label: str = "") -> None:
        if not self.title:
            self.title, self.title_type = title, label
        elif title and title != self.title:
            self.add_note(NoteKind.OTHER_TITLE, (Paragraph(title),), label)

    def add_reference(self, code: str, label: str = "") -> None:
        if not self.reference:
            self.reference = code
        elif code and code != self.reference:
            self.other_codes.append(Labelled(code, label))

    def add_date(self, date: Date, where: Element) -> None:
        if reread(date).unreadable:
            message = phrase(
                "the date {date} is shown as it is, but cannot be used to sort or filter",
                date=repr(date.text),
            )
            self._report(self.source.warn, "unreadable-date", message, where)
        elif date.text and not date.is_gregorian and not date.periods:
            message = phrase(
                "the date {date} is of another era or calendar, and is not used to sort or filter",
                date=repr(date.text),
            )
            self._report(self.source.remark, "unplaced-date", message, where)
        if date.text or date.start or date.end:
            self.dates.append(date)

    def add_note(self, kind: NoteKind, body: Blocks, label: str = "", is_legal_status: bool = False) -> None:
        if label and kind not in _NOT_HEADED:
            kind = self._obey_heading(kind, body, label)
        if body or label:
            self.notes.append(Note(kind, body, label, is_legal_status and kind is NoteKind.ACCESS))
        if label and not body and kind is NoteKind.ACCESS:
            self.access_texts.append(label)  # it may be all that closes the unit

    def add_for_naming(self, note: Note) -> None:
        """Add a note that is not shown, but counts when units with the same name are told apart."""
        placeholder = Note(note.kind, paragraph("-" * (len(self.notes) + 1)))
        self.notes.append(placeholder)
        self.literal.note(placeholder, note)

    def _obey_heading(self, kind: NoteKind, body: Blocks, label: str) -> NoteKind:
        mark = headed_mark(label, plain_text(body)) if looks_like_mark(label) else None
        # In a bibliography, "Published: no" is not about the description.
        if mark and (mark.meaning is not Meaning.WITHHELD or kind in _MAY_BE_STATUS):
            self.marks.append(mark)
        if not is_for_staff(label) or not body or (kind is NoteKind.ACCESS and "intern" not in label.lower()):
            return kind  # over an access note, "Confidential" is said of the records
        self.marks.append(Mark(Meaning.STAFF_NOTE, "head", label, is_guess=False))
        if kind is NoteKind.ACCESS:
            self.access_texts += map(plain, lines(body))
        return NoteKind.INTERNAL

    def add_index_term(self, term: Term, entry: Element) -> None:
        """Add a term from an entry of an index. It is dropped if the entry leads only to withheld units."""
        self.terms.append(term)
        given = [attributes(part) for part in entry.iter(etree.Element)]
        pointers = [own.get("target", "") for own in given]
        pointers += [own["href"][1:] for own in given if own.get("href", "").startswith("#")]
        if targets := tuple(" ".join(pointers).split()):
            self.term_targets.append((term, targets))

    def add_text(self, kind: NoteKind, text: str, label: str = "") -> None:
        if body := typed_paragraphs(text):
            self.add_note(kind, body, label)

    def add_carrier(self, text: str) -> None:
        carrier = _CARRIERS.get(keyword(text))
        if carrier is None:
            self.add_text(NoteKind.PHYSICAL_CONDITION, text.removeprefix("other:"))
        elif carrier:
            self.carrier = carrier if self.carrier in ("", carrier) else "hybrid"

    def add_properties(self, properties: Iterable[Property]) -> None:
        """Keep additional data, and obey the flags that some systems put there."""
        for entry in properties:
            self.properties.append(entry)
            self._obey(entry)

    def _obey(self, entry: Property) -> None:
        # Among an archive's own keys, "classification" is as likely to be a place in a filing plan.
        if (flag := flag_named(entry.key)) and entry.value and keyword(entry.key) != "classification":
            self.flags.append((flag, entry.value))
        for inner in entry.children:
            self._obey(inner)

    def obey_flags_in(self, element: Element) -> None:
        """Report the flags in an element. A flag in the wrong place can close, and cannot open."""
        for part in element.iter(etree.Element):
            if flag := flag_named(name_of(part)):
                self.marks.append(Mark(Meaning.FLAG, spelled_name(part), text_of(part), flag))

    def keep_unknown(self, element: Element) -> None:
        """Keep an element that has no place in the model for staff, and obey any flag inside it."""
        self.obey_flags_in(element)
        if text := text_of(element):
            name = spelled_name(element)
            self.add_text(NoteKind.UNKNOWN, text, name)
            message = phrase("<{name}> has no place here and is kept for staff", name=name)
            self._report(self.source.remark, "unknown-element", message, element)

    def keep_stray_text(self, parent: Element) -> None:
        """Keep for staff any text that stands between elements, where the format allows none."""
        text = parent.text
        if (text and not text.isspace()) or any(part.tail and not part.tail.isspace() for part in parent):
            name = spelled_name(parent)
            self.add_text(NoteKind.UNKNOWN, own_text(parent), name)
            message = phrase("loose text in <{name}> is kept for staff", name=name)
            self._report(self.source.remark, "unknown-element", message, parent)

    def _report(
        self, report: Callable[[str, str, Element], None], code: str, message: str, where: Element
    ) -> None:
        """Report a problem, which gets the unit's name once that is read."""
        count = len(self.source.problems)
        report(code, message, where)
        self.problems_at += range(count, len(self.source.problems))

    def finish(self) -> Unit:
        read = Description(
            self.reference,
            self.title,
            self.title_type,
            self.level,
            self.level_name,
            _distinct(self.other_codes),
            _distinct(self.dates),
            tuple(self.extents),
            _distinct(self.forms),
            self.carrier,
            tuple(self.containers),
            _distinct(self.creators),
            _distinct(self.languages),
            _distinct(self.notes),
            _distinct(self.terms),
            _distinct(self.objects),
            _distinct(self.licences),
            tuple(self.properties),
            is_holding=self.is_holding,
            written_in=self.written_in,
            inherits=self.inherits,
            call_number=self.call_number,
        )
        description, named_after = cleaned(read), self.literal.description(read)
        for at in self.problems_at:
            name = f"{description.reference} {plain(description.title)}".strip()
            self.source.problems[at] = replace(self.source.problems[at], unit=name)
        return Unit(
            description,
            line_of(self.element),
            self.source_id,
            self.children,
            tuple(self.staff_notes),
            tuple(self.flags),
            tuple(self.embargoes),
            tuple(self.access_texts),
            self.audience,
            self.has_internal_dates,
            tuple(self.anchors),
            self.back_link,
            closed_addresses=tuple(self.closed_addresses),
            named_after=None if named_after is description else named_after,
            marks=_distinct([mark for mark in self.marks if (mark.flag, mark.value) not in self.flags]),
            obligations=tuple(self.obligations),
            term_targets=self._terms_that_only_point() if self.term_targets else (),
        )

    def _terms_that_only_point(self) -> tuple[tuple[Term, tuple[str, ...]], ...]:
        stated_otherwise = Counter(self.terms) - Counter(term for term, _ in self.term_targets)
        return tuple(pair for pair in self.term_targets if pair[0] not in stated_otherwise)


def _distinct(values: list[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(values) if len(values) > 1 else values)


def owner_of(element: Element, root: Element, is_unit: Callable[[Element], bool]) -> Element:
    """Return the unit that an element belongs to."""
    return next((above for above in element.iterancestors() if above is root or is_unit(above)), root)


def take_comments(root: Element, is_unit: Callable[[Element], bool]) -> dict[Element, list[Note]]:
    """Remove the XML comments, and return them as notes for the staff view of each unit."""
    notes: dict[Element, list[Note]] = defaultdict(list)
    for comment in root.iter(etree.Comment):
        if body := typed_paragraphs(" ".join((comment.text or "").split())):
            notes[owner_of(comment, root, is_unit)].append(Note(NoteKind.COMMENT, body))
    etree.strip_tags(root, etree.Comment)
    return notes


def as_property(element: Element) -> Property:
    """Read foreign XML as additional data. A `key` or `name` attribute is the key, as in property lists."""
    given = attributes(element)
    key = given.pop("key", "") or given.pop("name", "")
    value = " ".join(filter(None, (given.pop("value", ""), own_text(element))))
    inner = [] if key else [Property(name, text) for name, text in given.items() if text]
    return Property(key or spelled_name(element), value, (*inner, *map(as_property, elements(element))))
