"""Reads PREMIS rights. One that disallows publication or dissemination withholds while its term runs.

One that allows it only on a condition or at another time, or that disallows access, restricts.
"""

import re
from datetime import date, timedelta

from publisher.dates.iso import read_point
from publisher.model.description import NoteKind, first_day, last_day
from publisher.model.source import Embargo, Mark, Meaning
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft
from publisher.readers.xml.elements import Element, child, children, descendants, text_of

_PUBLISHING = re.compile(r"publi[sc]|disseminat|veroeffentlich|verbreit|diffus")
_USING = re.compile(r"access|display|view|^use$|zugang|zugriff|einsicht|anzeig|acces|consult|communi")
_CONDITIONAL = re.compile(r"condition|restrict|bedingt|eingeschraenkt")
_FORBIDDING = re.compile(r"disallow|notallow|prohibit|forbid|deny|denied|embargo|verbot|untersagt")


def read_rights(section: Element, draft: Draft) -> None:
    for grant in descendants(section, "rightsgranted"):
        draft.add_text(NoteKind.TECHNICAL, text_of(grant), "PREMIS")
        acts, restrictions = (
            keyword(" ".join(map(text_of, children(grant, n)))) for n in ("act", "restriction")
        )
        terms = children(grant, "termofrestriction")
        if _PUBLISHING.search(acts) and (_FORBIDDING.search(restrictions) or (terms and not restrictions)):
            draft.embargoes += [_embargo(term) for term in terms or children(grant, "termofgrant") or [grant]]
        elif _PUBLISHING.search(acts) or _USING.search(acts):
            draft.marks += [
                Mark(Meaning.CLOSED, "PREMIS", str(term.last or ""), is_guess=False, begins=term.first)
                for term in _restricted_terms(grant, acts, restrictions)
            ]


def _restricted_terms(grant: Element, acts: str, restrictions: str) -> list[Embargo]:
    terms = [_embargo(term) for term in children(grant, "termofrestriction")]
    granted = [_embargo(term) for term in children(grant, "termofgrant")]
    if _FORBIDDING.search(restrictions) or (_CONDITIONAL.search(restrictions) and _PUBLISHING.search(acts)):
        return terms or [Embargo(None, None)]
    day = timedelta(days=1)
    before = [Embargo(None, term.first - day) for term in granted if term.first and term.first > date.min]
    after = [Embargo(term.last + day, None) for term in granted if term.last and term.last < date.max]
    return terms + before + after


def _embargo(term: Element) -> Embargo:
    """Return the term of a right. It has no end if that is missing, "OPEN" or unreadable."""
    first, last = (read_point(text_of(child(term, name))) for name in ("startdate", "enddate"))
    return Embargo(
        date.fromisoformat(first_day(first)) if first else None,
        date.fromisoformat(last_day(last)) if last else None,
    )
