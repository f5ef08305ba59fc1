"""Reads the header, the front matter and the institutions that EAD(DDB) names."""

from lxml import etree

from publisher.model.description import Institutions, NoteKind
from publisher.model.text import LineBreak, Paragraph, joined, lines
from publisher.readers.draft import Draft
from publisher.readers.ead.notes import markup_for
from publisher.readers.languages import read_language
from publisher.readers.xml.elements import (
    Element,
    attributes,
    children,
    descendants,
    elements,
    name_of,
    own_text,
    spelled_name,
    text_of,
)
from publisher.wording import labels

_SECTIONS = frozenset({"eadheader", "control", "filedesc", "titlestmt", "profiledesc", "frontmatter"})
_PUBLIC = {
    "subtitle": NoteKind.IMPRINT,
    "author": NoteKind.IMPRINT,
    "sponsor": NoteKind.IMPRINT,
    "editionstmt": NoteKind.IMPRINT,
    "publicationstmt": NoteKind.IMPRINT,
    "descrules": NoteKind.RULES,
    "conventiondeclaration": NoteKind.RULES,
    "creation": NoteKind.DESCRIPTION_DATES,
}
_LABELS = {"author": labels.AUTHOR, "creation": labels.CREATION, "publicationstmt": labels.PUBLICATION}


def read_header(parent: Element, described: Element, draft: Draft, is_ddb: bool) -> None:
    """Read the imprint for the public, and the rest, which is about the XML file, for staff."""
    draft.keep_stray_text(parent)
    for part in elements(parent):
        name = name_of(part)
        if part is described:
            continue
        if name in _SECTIONS:
            read_header(part, described, draft, is_ddb)
        elif name == "titleproper" and not draft.title:
            draft.title = markup_for(draft).inlines(part)
        elif name == "div":
            draft.add_note(NoteKind.NOTE, markup_for(draft).blocks(part))
        elif name in _PUBLIC and not is_ddb:
            markup = markup_for(draft)
            pieces = [part] if own_text(part) else list(elements(part))
            if content := joined(
                (line for piece in pieces for line in lines(markup.blocks(piece))), LineBreak()
            ):
                draft.add_note(_PUBLIC[name], (Paragraph(content),), _LABELS.get(name, ""))
        else:
            draft.add_text(NoteKind.TECHNICAL, text_of(part), spelled_name(part))


def language_of(root: Element) -> str:
    """Return the language that the finding aid is written in, if it names just one."""
    declarations = (
        declaration
        for header in children(root, "eadheader", "control")
        for declaration in descendants(header, "langusage", "languagedeclaration")
    )
    stated = (attributes(part) for declaration in declarations for part in declaration.iter(etree.Element))
    codes = {given.get("langcode") or given.get("languagecode", "") for given in stated} - {""}
    code = attributes(root).get("lang", "") if len(codes) != 1 else codes.pop()
    return read_language("", code).code


def read_institutions(root: Element) -> Institutions:
    parent = root.find(".//{*}repository/{*}corpname[@role='Übergeordnete Institution']")
    aggregator = root.find(".//{*}repository/{*}corpname[@role='Aggregator']")
    if aggregator is None:
        return Institutions(text_of(parent))
    return Institutions(
        text_of(parent),
        text_of(aggregator),
        aggregator.get("id", ""),
        aggregator.get("use_aggregator_logo", ""),
    )
