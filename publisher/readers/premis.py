"""PREMIS rights: one that disallows publication or dissemination withholds while its term runs."""

import re
from datetime import date

from publisher.dates.iso import read_point
from publisher.model.description import NoteKind, first_day, last_day
from publisher.model.source import Embargo
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft
from publisher.readers.elements import Element, child, children, descendants, text_of

_PUBLISHING = re.compile(r"publi[sc]|disseminat|veroeffentlich|verbreit|diffus")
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


def _embargo(term: Element) -> Embargo:
    """An end that is missing, "OPEN" or unreadable is open."""
    first, last = (read_point(text_of(child(term, name))) for name in ("startdate", "enddate"))
    return Embargo(
        date.fromisoformat(first_day(first)) if first else None,
        date.fromisoformat(last_day(last)) if last else None,
    )
