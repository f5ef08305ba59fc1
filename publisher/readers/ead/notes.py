"""Reads the elements that hold running text, and the key-value lists that packages put into them."""

import re

from msgspec.structs import replace

from publisher.model.description import Licence, Note, NoteKind, Property
from publisher.model.links import is_web, safe_url
from publisher.model.spelling import keyword
from publisher.model.text import Blocks
from publisher.readers.draft import Draft
from publisher.readers.ead.objects import read_objects
from publisher.readers.ead.text.markup import Markup
from publisher.readers.ead.vocabulary import NOTES, OBJECTS
from publisher.readers.marks.names import flag_named, mark_named
from publisher.readers.xml.elements import (
    Element,
    attributes,
    child,
    children,
    descendants,
    elements,
    name_of,
    own_text,
    text_of,
)

_BACK_LINK_ROLES = ("url_archivalunit", "url_findbuch", "url_bestand", "url_tektonik")
# Inside another field, these are part of its sentence.
_STAYS_IN_PLACE = frozenset({"note", "abstract", "repository", "materialspec", "dimensions", "physfacet"})
# Whatever stands inside a field for staff stays there, and so stays hidden.
_KEEPS_ITS_CONTENT = (NoteKind.ARCHIVIST, NoteKind.LOCATION, NoteKind.INTERNAL)
_ACCESS_KEYS = (
    "otheraccessconditions",
    "accessconditionsnotes",
    "retentionperiodconditions",
    "retentionperiodnotes",
)


def markup_for(draft: Draft, kind: NoteKind | None = None) -> Markup:
    """Return a converter that moves digital objects and nested fields to their own places."""

    def hoist(element: Element, name: str) -> bool:
        if kind in _KEEPS_ITS_CONTENT:
            return False
        if name in OBJECTS:
            read_objects(element, draft)
        elif name in NOTES and NOTES[name] is not kind and name not in _STAYS_IN_PLACE:
            read_note(element, draft)
        else:
            return False
        return True

    return Markup(draft, hoist)


def read_note(element: Element, draft: Draft) -> None:
    name = name_of(element)
    kind = NOTES.get(name, NoteKind.REMARK)
    if name == "userestrict" and _read_licence(element, draft):
        return
    if kind in (NoteKind.ACCESS, NoteKind.NOTE) and _read_key_values(element, draft, kind):
        return
    if name == "otherfindaid" and (link := _back_link(element)) is not None:
        kind, draft.back_link = NoteKind.SOURCE_SYSTEM, link
    markup = markup_for(draft, kind)
    head = child(element, "head") if len(element) else None
    label = markup.text(head) if head is not None else element.get("label", "")
    if name == "abstract":
        label = label or element.get("type") or element.get("localtype", "")
    label = " ".join(label.split()).rstrip(": ")
    is_legal_status = kind is NoteKind.ACCESS and _is_legal_status(element)
    body = markup.blocks(element, skip=head)
    if body and not label and kind is NoteKind.NOTE and (word := _type_in_words(element)):
        draft.add_note(kind, body, word)
        draft.literal.note(draft.notes[-1], replace(draft.notes[-1], label=""))
    else:
        draft.add_note(kind, body, label, is_legal_status)


def _type_in_words(element: Element) -> str:
    """Return the type of an `odd` for use as its heading, unless it is a system's key."""
    kind = (element.get("type") or element.get("localtype", "")).strip()
    is_word = len(kind) > 3 and kind.replace(" ", "").isalpha() and not re.search("[a-z][A-Z]", kind)
    if not is_word:
        return ""
    return kind.capitalize() if kind.isupper() else kind[:1].upper() + kind[1:]


def _is_legal_status(element: Element) -> bool:
    if name_of(element) == "legalstatus":
        return True
    parts = [part for part in elements(element) if name_of(part) != "head" and text_of(part)]
    return bool(parts) and not own_text(element) and all(map(_is_legal_status, parts))


def internal_note(element: Element, draft: Draft) -> Note | None:
    """Return an element marked `audience="internal"` as a note for the staff view."""
    scratch = Draft(draft.source, element)
    body: Blocks = markup_for(scratch, NoteKind.INTERNAL).blocks(element)
    for part in element.iter():
        given = attributes(part)
        scratch.add_text(NoteKind.INTERNAL, " ".join(given.get(name, "") for name in ("href", "normal")))
    body += tuple(block for note in scratch.notes for block in note.body)
    return Note(NoteKind.INTERNAL, body, name_of(element)) if body else None


def _back_link(element: Element) -> str | None:
    links = [attributes(link) for link in descendants(element, "extref")]
    return links[0].get("href", "") if len(links) == 1 and links[0].get("role") in _BACK_LINK_ROLES else None


def _read_licence(element: Element, draft: Draft) -> bool:
    """Read a typed `userestrict` that holds only a link, which is a licence in EAD(DDB)."""
    links = descendants(element, "extref")
    if element.get("type") not in ("ead", "dao") or len(links) != 1:
        return False
    url, name, heading = (
        safe_url(attributes(links[0]).get("href", "")),
        text_of(links[0]),
        text_of(child(element, "head")),
    )
    if not is_web(url):
        return False
    draft.licences.append(
        Licence("metadata" if element.get("type") == "ead" else "objects", url, name, heading)
    )
    return text_of(element) == f"{heading} {name}".strip()


def read_flags(element: Element, draft: Draft) -> None:
    """Read the flags that a definition list carries, where EAD is used as a package."""
    for entry in element.iter("{*}defitem"):
        key = text_of(child(entry, "label"))
        above = {name_of(ancestor) for ancestor in entry.iterancestors()}
        flag = flag_named(key)
        if flag and (keyword(key) != "classification" or above & {"accessrestrict", "accessconditions"}):
            draft.flags.append((flag, text_of(child(entry, "item"))))
        elif mark := mark_named(key, text_of(child(entry, "item"))):
            draft.marks.append(mark)


def _read_key_values(element: Element, draft: Draft, kind: NoteKind) -> bool:
    """Read a note that is only a list of keys and values as additional data."""
    lists = list(elements(element))
    entries = [entry for found in lists for entry in elements(found)]
    if not entries or any(name_of(entry) != "defitem" for entry in entries):
        return False
    pairs = [
        (text_of(child(entry, "label")), " ".join(map(text_of, children(entry, "item")))) for entry in entries
    ]
    if " ".join(filter(None, (text for pair in pairs for text in pair))) != text_of(element):
        return False
    if kind is NoteKind.ACCESS and not any(flag_named(key) for key, _ in pairs):
        return False
    for key, value in pairs:
        if keyword(key) in _ACCESS_KEYS:
            draft.add_text(NoteKind.ACCESS, value)
            draft.add_text(NoteKind.TECHNICAL, value, key)
        else:
            draft.properties.append(Property(key, value))
    return True
