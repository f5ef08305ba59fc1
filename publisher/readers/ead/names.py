"""Reads creators and index terms."""

import re

from publisher.model.description import NoteKind, Term, TermKind
from publisher.readers.draft import Draft
from publisher.readers.ead.notes import markup_for, read_note
from publisher.readers.ead.vocabulary import NOTES, TERMS
from publisher.readers.xml.elements import (
    Element,
    attributes,
    child,
    children,
    detach,
    elements,
    name_of,
    own_text,
    text_of,
)

# Some systems put a key into `@normal`: an address, a number, or the code of a country or a language.
_KEY = re.compile(r".*://.*|[\W\d_]*|[A-Z]{2,3}(?:-[A-Z\d]{1,3})?|[a-z]{2,3}|[^\s,]*\d{3}[^\s,]*")
_AGENT_KINDS: dict[str, TermKind] = {"person": "person", "family": "person", "corporatebody": "body"}


def read_term(element: Element, draft: Draft, role: str = "", heading: str = "") -> Term:
    """Read a name or subject. `role` is that of the field around it."""
    given = attributes(element)
    wording, normal = markup_for(draft).text(element), given.get("normal", "")
    if wording and _KEY.fullmatch(normal):
        normal = ""
    if parts := children(element, "term"):  # EAD 4
        wording = " -- ".join(map(text_of, parts))
    own_role = given.get("role") or given.get("relator", "")
    return Term(
        text=normal or wording,
        kind=TERMS.get(name_of(element), ""),
        role=role or own_role,
        authority=given.get("source") or given.get("vocabularysource", ""),
        number=given.get("authfilenumber") or given.get("identifier") or given.get("valueuri", ""),
        wording=wording if normal and normal != wording else "",
        relator=own_role if role else "",
        heading=heading,
    )


def read_origination(element: Element, draft: Draft) -> None:
    role = attributes(element).get("label", "").rstrip(": ")
    names = list(elements(element))
    if own_text(element) or any(name_of(name) not in TERMS for name in names):
        relators = {attributes(name).get("role") or attributes(name).get("relator", "") for name in names}
        relator = relators.pop() if len(relators) == 1 else ""
        creators = [Term(text=markup_for(draft).text(element), role=role, relator=relator)]
    else:
        creators = [read_term(name, draft, role) for name in names]
    draft.creators += [creator for creator in creators if creator.text]


def read_controlled_access(element: Element, draft: Draft) -> None:
    draft.keep_stray_text(element)
    # A heading over terms of several kinds, such as "Index terms", says less than our own.
    kinds = {TERMS[name] for part in element if (name := name_of(part)) in TERMS}
    heading = text_of(child(element, "head")).rstrip(": ") if len(kinds) == 1 else ""
    for part in elements(element):
        name = name_of(part)
        if name == "controlaccess":
            read_controlled_access(part, draft)
        elif name == "head":
            draft.add_text(NoteKind.TECHNICAL, text_of(part), name_of(element))
        elif name in TERMS or name in ("term", "subjectheading"):
            if (term := read_term(part, draft, heading=heading)).text:
                draft.terms.append(term)
        elif name in NOTES:
            read_note(part, draft)
        elif body := markup_for(draft).blocks(part):
            draft.add_note(NoteKind.INDEX, body)


def read_index(element: Element, draft: Draft) -> None:
    """Read plain entries as index terms. An index that points to units is kept as text too."""
    entries = list(elements(element))
    is_plain = not own_text(element)
    for entry in entries:
        parts = list(elements(entry))
        is_plain &= (
            name_of(entry) == "indexentry" and not own_text(entry) and all(name_of(p) in TERMS for p in parts)
        )
        if name_of(entry) == "indexentry":
            for part in parts:
                if name_of(part) in TERMS and (term := read_term(part, draft)).text:
                    draft.add_index_term(term, entry)
    if not is_plain:
        read_note(element, draft)


def read_places(element: Element, draft: Draft) -> None:
    """Read EAD 4's places. One with a type or a role may be where the records lie, and is for staff."""
    for place in children(element, "place"):
        names = children(place, "placename", "label")
        if len(names) == len(place) and not attributes(place).keys() & {"placetype", "localtype"}:
            draft.terms += [Term(text, "place") for name in names if (text := text_of(name))]
            detach(place)
    read_note(element, draft)


def read_agents(element: Element, draft: Draft) -> None:
    """Read EAD 4's agents: creators, the archive itself and the people written about."""
    draft.keep_stray_text(element)
    for agent in elements(element):
        names = children(agent, "agentname", "label")
        roles = children(agent, "agentrole", "role", "relationship")
        role = ", ".join(map(text_of, roles))
        kind = _AGENT_KINDS.get(attributes(agent).get("agenttype", "").lower(), "")
        name = ", ".join(map(text_of, names))
        if any(word in role.lower() for word in ("holding", "repository")):
            draft.add_text(NoteKind.REPOSITORY, name, role)
        elif name:
            (draft.creators if "creat" in role.lower() else draft.terms).append(Term(name, kind, role))
        for part in elements(agent):
            if part not in names and (part not in roles or not name):
                draft.keep_unknown(part)
        draft.keep_stray_text(agent)
