"""Reads the descriptions embedded in METS and XFDU packages: Dublin Core, MODS, EAD and property lists."""

from collections.abc import Callable
from copy import deepcopy

from publisher.dates import date_for_naming, read_date
from publisher.dates.qualifiers import with_calendar, with_certainty
from publisher.model.description import Labelled, NoteKind, Term, TermKind
from publisher.model.source import Flag
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft, as_property
from publisher.readers.ead import describe_from_ead
from publisher.readers.extents import read_extent
from publisher.readers.extract_marks import take_marks
from publisher.readers.languages import read_language
from publisher.readers.levels import read_level
from publisher.readers.marks.names import flag_named
from publisher.readers.marks.repositories import repository_marks
from publisher.readers.xml.elements import (
    Element,
    attributes,
    child,
    children,
    elements,
    name_of,
    own_text,
    text_of,
)

_NOTES = {
    "description": NoteKind.SCOPE,
    "abstract": NoteKind.ABSTRACT,
    "tableofcontents": NoteKind.SCOPE,
    "alternative": NoteKind.OTHER_TITLE,
    "provenance": NoteKind.ARCHIVAL_HISTORY,
    "format": NoteKind.PHYSICAL_DESCRIPTION,
    "form": NoteKind.PHYSICAL_DESCRIPTION,
    "medium": NoteKind.MATERIAL,
    "rights": NoteKind.REPRODUCTION,
    "license": NoteKind.REPRODUCTION,
    "accessrights": NoteKind.ACCESS,
    "accesscondition": NoteKind.ACCESS,
    "source": NoteKind.ORIGINALS,
    "relation": NoteKind.RELATED,
    "ispartof": NoteKind.RELATED,
    "relateditem": NoteKind.RELATED,
    "note": NoteKind.REMARK,
    "physicallocation": NoteKind.LOCATION,
    "recordinfo": NoteKind.TECHNICAL,
}
_TERMS: dict[str, TermKind] = {
    "subject": "subject",
    "topic": "subject",
    "temporal": "subject",
    "coverage": "place",
    "spatial": "place",
    "geographic": "place",
    "place": "place",
}
_DATES = ("date", "created", "issued", "datecreated", "dateissued", "creationdate")
_EAD = ("ead", "archdesc", "c", "did")
_WRAPPERS = frozenset(
    "mdwrap metadatawrap xmldata dublincore dc qualifieddc record metadata mods modscollection "
    "origininfo physicaldescription location descriptionset".split()
)


def describe(section: Element, draft: Draft) -> None:
    """Add what a metadata section says. Whatever has no place in the model is kept as additional data."""
    _describe(obey_marks(section, draft), draft)


def obey_marks(section: Element, draft: Draft) -> Element:
    """Return a copy of the section without its internal parts. Several units may share it."""
    copy = deepcopy(section)
    draft.marks += repository_marks(copy)
    take_marks(copy, draft, lambda part: name_of(part) in _EAD)
    return copy


def _describe(element: Element, draft: Draft) -> None:
    for part in elements(element):
        name, given = name_of(part), attributes(part)
        has_parts = any(True for _ in elements(part))
        if name in _EAD:
            describe_from_ead(part, draft)
        elif name in _WRAPPERS or (has_parts and name in ("subject", "description")):
            _describe(part, draft)
        elif name == "statement":  # the Eprints profile of Dublin Core
            _add(given.get("propertyuri", "").rpartition("/")[2], text_of(part), part, draft)
        elif name == "property":
            _add(given.get("key", ""), given.get("value") or own_text(part), part, draft)
        elif name in _MODS and has_parts:
            _MODS[name](part, draft)
        elif name not in ("mdref", "metadatareference") and not (
            given.get("point") == "end" and name in _DATES
        ):
            _add(name, _with_end(part) if given.get("point") == "start" else text_of(part), part, draft)
        elif given.get("point") and len(children(element, name)) == 1:
            _add(name, f"- {text_of(part)}", part, draft)


def _with_end(start: Element) -> str:
    ends = [end for end in children(start.getparent(), name_of(start)) if end.get("point") == "end"]
    return " - ".join(map(text_of, [start, *ends[:1]]))


def _add(key: str, text: str, element: Element, draft: Draft) -> None:
    name = keyword(key)
    if not add_field(name, text, element, draft, is_property=name_of(element) == "property") and (
        text or len(element)
    ):
        draft.add_properties([as_property(element)])


def add_field(name: str, text: str, element: Element, draft: Draft, is_property: bool) -> bool:
    """Put one named value in its place, if it has one."""
    flag = Flag.OPEN if name == "access" else flag_named(name)
    if flag and (is_property or name != "classification"):  # in MODS that is a shelf classification
        draft.flags.append((flag, text))
    elif not text:
        return False
    elif name in ("title", "titel", "unittitle"):
        draft.add_title((text,))
    elif name in ("identifier", "shelflocator", "referencecode", "signatur"):
        if "://" in text or text.startswith("urn:"):
            draft.other_codes.append(Labelled(text, element.get("type", "")))
        else:
            draft.add_reference(text, element.get("type", ""))
    elif name in _DATES:
        date = with_calendar(read_date(text, text), element.get("calendar", ""))
        date = with_certainty(date, element.get("qualifier", ""))
        draft.literal.note(date, date_for_naming(text, text))
        draft.add_date(date, element)
    elif name in ("creator", "contributor", "publisher"):
        draft.creators.append(Term(text, role="" if name == "creator" else name))
    elif name in ("type", "genre", "typeofresource"):
        draft.forms.append(Labelled(text))
    elif name == "extent":
        draft.extents.append(read_extent(text))
    elif name == "language":
        draft.languages.append(read_language(text))
    elif name == "unittype":
        draft.level, draft.level_name = read_level(text)
    elif name in _TERMS:
        draft.terms.append(Term(text, _TERMS[name]))
    elif name == "accesscondition" and "reproduction" in element.get("type", "").lower():
        draft.add_text(NoteKind.REPRODUCTION, text)
        draft.access_texts.append(text)
    elif name in _NOTES:
        draft.add_text(_NOTES[name], text)
    else:
        return False
    return True


def _read_mods_title(element: Element, draft: Draft) -> None:
    if title := text_of(element):
        draft.add_title((title,), element.get("type", ""))


def _read_mods_name(element: Element, draft: Draft) -> None:
    given = attributes(element)
    parts = sorted(children(element, "namepart"), key=lambda part: part.get("type", "family") != "family")
    normal = ", ".join(filter(None, (text_of(part).rstrip(" ,") for part in parts)))
    wording = text_of(child(element, "displayform"))
    name = normal or wording
    kind: TermKind = "body" if given.get("type") in ("corporate", "conference") else "person"
    # A role may be given in words and again as a code.
    roles = [
        sorted(children(role, "roleterm"), key=lambda t: t.get("type") == "code")
        for role in children(element, "role")
    ]
    term = Term(
        text=name,
        kind=kind,
        role=", ".join(text_of(terms[0]) for terms in roles if terms),
        authority=given.get("authority", ""),
        number=given.get("valueuri", ""),
        wording=wording if wording != name else "",
    )
    parent = element.getparent()
    if name:
        (draft.terms if parent is not None and name_of(parent) == "subject" else draft.creators).append(term)


_MODS: dict[str, Callable[[Element, Draft], None]] = {"titleinfo": _read_mods_title, "name": _read_mods_name}
