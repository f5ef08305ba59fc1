"""Removes placeholders, escaped markup and repetitions from a unit of any format."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from msgspec.structs import replace

from publisher.model.description import (
    Container,
    Date,
    Description,
    Extent,
    Labelled,
    Language,
    Note,
    NoteKind,
    Property,
    Term,
)
from publisher.model.spelling import keyword
from publisher.model.text import (
    CrossReference,
    Heading,
    Inlines,
    Paragraph,
    lines,
    paragraph,
    plain,
    plain_text,
)
from publisher.readers.escaped import is_escaped, unescaped_blocks, unescaped_inlines, unescaped_text
from publisher.readers.objects import join_forms, one_address_each

Worded = TypeVar("Worded", Labelled, Container, Term, Extent, Language)

_PLACEHOLDER = re.compile(r"[-–—_?./\s]+|[\[(][-–—_?.\s]*[\])]|#?[nN]/[aA]")
_ADDRESS = re.compile(r"[(<\[]?((?:https?://|\bark:/|\burn:nbn:)[^\s<>]*[^\s<>)\].,;])[)>\]]?", re.IGNORECASE)
_NUMBERS_ONLY = re.compile(r"[\d\s./–-]*")
_CURRENT_CODES = ("", "signatur", "callnumber", "cote", "local")
# "Arkivnummer" only begins like "ARK".
_NO_IDENTIFIER = re.compile(r"arki[sv]")
# A heading with nothing under it may be a statement all the same.
_MAY_CLOSE = (NoteKind.ACCESS, NoteKind.REPRODUCTION, NoteKind.NOTE, NoteKind.REMARK)
_STATEMENT = re.compile(
    r"\d{4}|gesperrt|\b(?:closed|sealed|restricted|confidential|vertraulich|geheim|verboten|riservat[oa]"
    r"|gesloten|incommunicable|reserved|vorbehalten|nicht|keine|not?|non|niet)\b",
    re.IGNORECASE,
)
# The text was typed into the heading: "Ancienne cote : album 23", or a whole sentence.
_TEXT_AS_HEADING = re.compile(r"[^:]+: .*\d.*|(?:\S+ ){8}.+")
# Headings over what a catalogue notes for itself, as Kalliope's "Steuerfelder".
_CONTROL_FIELDS = re.compile(
    r"steuerfeld(?:er)?|system(?:daten|felder|data|fields)|controlfields?|(?:champs|zones)decontrole"
    r"|(?:erfassungs|modifikations|synchronisierungs)datum|lastmodified|record(?:created|modified)"
)
# Converters from eCH-0160 put the package's type, schema and version beside the office that transferred it.
_SIP = Note(NoteKind.ACQUISITION, paragraph("SIP"))
_OF_PACKAGE = re.compile(r"SIP|GEVER|FILES|\d\.\d|https?://bar\.admin\.ch/\S+")
# These are kept as the source has them.
_VERBATIM = (NoteKind.TECHNICAL, NoteKind.FILE_PATH, NoteKind.COMMENT, NoteKind.UNKNOWN)


def is_placeholder(text: str) -> bool:
    return _PLACEHOLDER.fullmatch(text) is not None


def is_statement(heading: str) -> bool:
    return _STATEMENT.search(heading) is not None


def cleaned(own: Description) -> Description:
    """Return the cleaned description, which is the same object if there is nothing to do."""
    changes = _codes(own)
    for name, clean in _FIELDS.items():
        if (value := getattr(own, name)) and (new := clean(value)) != value:
            changes[name] = new
    return replace(own, **changes) if changes else own


def _codes(own: Description) -> dict[str, Any]:
    """Split web addresses off the codes, and promote a further code where the first one was none."""
    codes = [code for stated in own.other_codes for code in _split(stated)]
    reference = ""
    if own.reference:
        first = _split(Labelled(own.reference))
        if first and not _ADDRESS.match(first[0].text):
            reference = first.pop(0).text
        elif candidates := [
            c for c in codes if keyword(c.label) in _CURRENT_CODES and not _ADDRESS.match(c.text)
        ]:
            reference = candidates[0].text
            codes.remove(candidates[0])
        codes += first
    elif candidates := [code for code in codes if _NO_IDENTIFIER.match(keyword(code.label))]:
        reference = candidates[0].text
        codes.remove(candidates[0])
    other_codes = tuple(dict.fromkeys(codes))
    is_same = (reference, other_codes) == (own.reference, own.other_codes)
    if is_same:
        return {}
    is_unnumbered = not reference and is_placeholder(own.reference)
    return {"reference": reference, "other_codes": other_codes, "is_unnumbered": is_unnumbered}


def _split(code: Labelled) -> list[Labelled]:
    text = unescaped_text(code.text)
    addresses = _ADDRESS.findall(text) if ":" in text else []
    text = " ".join(_ADDRESS.sub(" ", text).split()).strip(" ,;:") if addresses else text
    if not text or is_placeholder(text):
        return [Labelled(address, code.label) for address in addresses]
    return [Labelled(text, code.label), *map(Labelled, addresses)]


def _title(title: Inlines) -> Inlines:
    text = plain(title)
    if is_escaped(text):
        return unescaped_inlines(title)
    return () if is_placeholder(text) and not _has_cross_reference(title) else title


def _has_cross_reference(content: Inlines) -> bool:
    """Return whether the text has a cross-reference, which gets its words only from the gate."""
    return any(isinstance(part, CrossReference) for part in content)


def _worded(values: tuple[Worded, ...]) -> tuple[Worded, ...]:
    kept = [value for value in values if not is_placeholder(value.text)]
    return tuple([replace(v, text=unescaped_text(v.text)) if is_escaped(v.text) else v for v in kept])


def _dates(dates: tuple[Date, ...]) -> tuple[Date, ...]:
    kept: list[Date] = []
    for date in dates:
        if is_placeholder(date.text):
            date = replace(date, text="", unreadable=False)
        elif is_escaped(date.text):
            date = replace(date, text=unescaped_text(date.text))
        if date.text or date.periods:
            kept.append(date)
    for date in kept[::-1] if len(kept) > 1 else ():
        if any(other is not date and _repeats(date, other) for other in kept):
            kept = [other for other in kept if other is not date]
    return tuple(kept)


def _repeats(date: Date, other: Date) -> bool:
    """Return whether a date only repeats another. EAD3 gives one in words and again as a structure."""
    ends = {(other.start, other.end), *((part.start, part.end) for part in other.parts)}
    return bool(
        date.periods
        and _NUMBERS_ONLY.fullmatch(date.text)
        and (date.start, date.end) in ends
        # "1793-1794" says what "an II" does not.
        and (not other.text or all(year in other.text for year in re.findall(r"\d{4}", date.text)))
        and (date.bulk, date.of_records, date.calendar) == (other.bulk, other.of_records, other.calendar)
        and date.label in ("", other.label)
        and date.certainty in ("", other.certainty)
        and (other.circa or not date.circa)
    )


def _notes(notes: tuple[Note, ...]) -> tuple[Note, ...]:
    if len(notes) > 2 and _SIP in notes:
        notes = tuple(
            replace(note, kind=NoteKind.TECHNICAL) if _is_of_package(note) else note for note in notes
        )
    return tuple([new for note in notes if (new := note if note.kind in _VERBATIM else _note(note))])


def _is_of_package(note: Note) -> bool:
    return note.kind is NoteKind.ACQUISITION and _OF_PACKAGE.fullmatch(plain_text(note.body)) is not None


def _note(note: Note) -> Note | None:
    if note.label and note.kind is NoteKind.NOTE and _CONTROL_FIELDS.fullmatch(keyword(note.label)):
        return replace(note, kind=NoteKind.TECHNICAL)
    first = note.body[0] if note.body else None
    text = (
        plain(first.content)
        if len(note.body) == 1 and isinstance(first, Paragraph)
        else plain_text(note.body)
    )
    if is_escaped(text):
        note = replace(note, body=unescaped_blocks(note.body))
        text = plain_text(note.body)
    if is_placeholder(text) and not any(map(_has_cross_reference, lines(note.body))):
        # Staff may still want to know of the field.
        return (
            Note(NoteKind.TECHNICAL, paragraph(f"{note.label}: {text}"), note.kind.value)
            if note.label
            else None
        )
    repeats_label = text == f"{note.label}:" or (note.kind is NoteKind.ABSTRACT and text == note.label != "")
    if repeats_label or all(isinstance(block, Heading) for block in note.body):
        label = text or note.label
        if (note.kind in _MAY_CLOSE and is_statement(label)) or _TEXT_AS_HEADING.fullmatch(label):
            return replace(note, body=paragraph(label), label="")
        # A label is no content. Staff may still want to know of a field that has nothing else.
        return Note(NoteKind.TECHNICAL, paragraph(label), note.kind.value) if label else None
    return note


def _properties(properties: tuple[Property, ...]) -> tuple[Property, ...]:
    return tuple([entry for entry in properties if entry.children or not is_placeholder(entry.value)])


_FIELDS: dict[str, Callable[[Any], object]] = {
    "title": _title,
    "dates": _dates,
    "notes": _notes,
    "objects": lambda objects: join_forms(one_address_each(objects)),
    "properties": _properties,
    **dict.fromkeys(("extents", "forms", "containers", "creators", "languages", "terms"), _worded),
}
