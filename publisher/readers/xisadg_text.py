"""Reads the running text of xIsadg's fields, with the properties and periods that it holds."""

import re
from typing import NamedTuple

from publisher.dates.qualifiers import period_in_words
from publisher.model.description import RECORD_LEVELS, Note, NoteKind
from publisher.model.spelling import keyword, unaccented
from publisher.readers.draft import Draft
from publisher.readers.xml.elements import (
    Element,
    attributes,
    child,
    children,
    descendants,
    elements,
    name_of,
    text_of,
    tidy,
    typed_paragraphs,
)

DATE_PARTS = ("fromdate", "todate", "fromyear", "toyear", "pointoftime", "commentdate")
_SCOPE_BLOCK = re.compile(r'\[scope:block key="([^"]*)"\](.*?)\[/scope:block\]', re.DOTALL)
_FILE_PATH = re.compile(
    r"(?:^|\s)(?:/|\.\.?/|~/|[A-Za-z]:/|file:)\S|\\|\w\.[A-Za-z][A-Za-z0-9]{1,4}\s*$|^\S+/\S+$"
)
# Where converters say that a property comes from the folders and files of a package.
_OF_FILES = re.compile(r"ordner|datei|mappe|folder|file|pfad|path|repr(?:ae|ä|e)sentation", re.IGNORECASE)
_ORDER = (
    r"(?:chronolog|cronolog|alphabet|alfabet|numeri|themat|temat|systemat|topograf|geograf|sachlich)\w*"
    r"|\w*(?:geordnet|gegliedert|sortiert|abgelegt|gliederung|aktenplan|registraturplan)|ordnung\w*"
    r"|klassifikation|arranged|ordered|sorted|filed|order|classe(?:es?|s|ment)?|ordre|ordinat[aeio]|ordine"
)
_ORDER_WORDS = re.compile(rf"(?:{_ORDER})(?:/(?:{_ORDER}))+\.?")
_SPEAKS_OF_ORDER = re.compile(rf"\b(?:{_ORDER})\b|^(?:nach|by|par|per) ")
_SENTENCE = re.compile(r"\S+ \S+.*[.!]|(?:\S+ ){5}.*")


class Passage(NamedTuple):
    heading: str
    text: str
    literal: str  # what addresses are derived from


def passages(element: Element) -> list[Passage]:
    """Return the element's text with its headings: scopeArchiv's blocks, dates and nested properties."""
    texts = [element.text or "", *[part.tail or "" for part in element]]
    pieces, literal = (_SCOPE_BLOCK.split(gap.join(texts)) for gap in (" ", ""))
    pieces = pieces if len(literal) == len(pieces) else literal
    found = [Passage("", " ".join(pieces[::3]), " ".join(literal[::3]))]
    found += map(Passage, pieces[1::3], pieces[2::3], literal[2::3])
    if ends := children(element, *DATE_PARTS):
        points = " – ".join(text_of(end) for end in ends if name_of(end) != "commentdate")
        found.append(Passage("", period(element), f"{points} {text_of(child(element, 'commentdate'))}"))
    for part in elements(element):
        if name_of(part) not in DATE_PARTS:
            given = attributes(part)
            inner = [Passage("", given.get("value", ""), given.get("value", "")), *passages(part)]
            found += [own._replace(heading=own.heading or given.get("key", "")) for own in inner]
    return [passage for passage in found if passage.literal.strip()]


def add_passage(passage: Passage, kind: NoteKind, label: str, draft: Draft) -> None:
    if not passage.text.strip():
        draft.add_for_naming(Note(kind, typed_paragraphs(passage.literal), label))
        return
    draft.add_text(kind, passage.text, label)
    if passage.text != passage.literal:
        draft.literal.note(typed_paragraphs(passage.text), typed_paragraphs(passage.literal))


def period(element: Element) -> str:
    ends = [(text_of(end), is_circa(end)) for end in children(element, *DATE_PARTS[:-1])]
    return f"{period_in_words(ends)} {text_of(child(element, 'commentdate'))}".strip()


def is_circa(end: Element | None) -> bool:
    return end is not None and keyword(end.get("circa", "")) in ("true", "1")


def read_arrangement(element: Element, draft: Draft) -> None:
    """Read the arrangement. Prose is public, and what may be the name of a folder or file is for staff."""
    pointer = element.get("xpointer", "")
    draft.add_text(NoteKind.TECHNICAL, pointer, "xpointer")
    # In a record's arrangement, converters list its folders and files, with or without a slash or an ending.
    properties = descendants(element, "property") if draft.level in RECORD_LEVELS else []
    lists_files = any(_OF_FILES.search(own.get(name, "")) for own in properties for name in ("origin", "key"))
    for passage in passages(element):
        paths = [line for line in map(str.strip, passage.literal.splitlines()) if _FILE_PATH.search(line)]
        has_path = not all(_ORDER_WORDS.fullmatch(unaccented(path)) for path in paths)
        if pointer or lists_files or has_path or (properties and not _is_prose(passage)):
            draft.add_text(NoteKind.FILE_PATH, passage.literal, passage.heading)
        elif not properties and not paths:
            add_passage(passage, NoteKind.ARRANGEMENT, passage.heading, draft)
        else:
            draft.add_text(NoteKind.ARRANGEMENT, passage.text, passage.heading)
            draft.literal.note_addition(draft.notes[-1])


def _is_prose(passage: Passage) -> bool:
    text = tidy(passage.text)
    speaks_of_order = any(_SPEAKS_OF_ORDER.search(unaccented(words)) for words in (passage.heading, text))
    return bool(text) and (speaks_of_order or _SENTENCE.fullmatch(text) is not None)
