"""Creators and index terms."""

from publisher.model.description import NoteKind, Term, TermKind
from publisher.readers.draft import Draft
from publisher.readers.ead.notes import markup_for, read_note
from publisher.readers.ead.vocabulary import NOTES, TERMS
from publisher.readers.elements import Element, attributes, children, elements, name_of, own_text, text_of

_AGENT_KINDS: dict[str, TermKind] = {"person": "person", "family": "person", "corporatebody": "body"}


def read_term(element: Element, draft: Draft, role: str = "") -> Term:
    given = attributes(element)
    return Term(
        markup_for(draft).text(element) or given.get("normal", ""),
        TERMS.get(name_of(element), ""),
        role or given.get("role") or given.get("relator", ""),
        given.get("source") or given.get("vocabularysource", ""),
        given.get("authfilenumber") or given.get("identifier") or given.get("valueuri", ""),
    )


def read_origination(element: Element, draft: Draft) -> None:
    role = attributes(element).get("label", "").rstrip(": ")
    names = list(elements(element))
    if own_text(element) or any(name_of(name) not in TERMS for name in names):
        creators = [Term(markup_for(draft).text(element), role=role)]
    else:
        creators = [read_term(name, draft, role) for name in names]
    draft.creators += [creator for creator in creators if creator.text]


def read_controlled_access(element: Element, draft: Draft) -> None:
    draft.keep_stray_text(element)
    for part in elements(element):
        name = name_of(part)
        if name == "controlaccess":
            read_controlled_access(part, draft)
        elif name == "head":
            draft.add_text(NoteKind.TECHNICAL, text_of(part), name_of(element))
        elif name in TERMS or name in ("term", "subjectheading"):
            if (term := read_term(part, draft)).text:
                draft.terms.append(term)
        elif name in NOTES:
            read_note(part, draft)
        elif body := markup_for(draft).blocks(part):
            draft.add_note(NoteKind.INDEX, body)


def read_index(element: Element, draft: Draft) -> None:
    """Plain entries are index terms, as in EAD(DDB). An index that points to units keeps its form as well."""
    entries = list(elements(element))
    is_plain = not own_text(element)
    for entry in entries:
        parts = list(elements(entry))
        is_plain &= (
            name_of(entry) == "indexentry" and not own_text(entry) and all(name_of(p) in TERMS for p in parts)
        )
        if name_of(entry) == "indexentry":
            draft.terms += [
                term for part in parts if name_of(part) in TERMS and (term := read_term(part, draft)).text
            ]
    if not is_plain:
        read_note(element, draft)


def read_agents(element: Element, draft: Draft) -> None:
    """EAD 4 lists creators, the archive itself and the people written about as agents."""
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
