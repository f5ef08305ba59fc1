"""Collects the terms that a finding aid contributes to the indexes of the whole archive."""

from publisher.basics.value import Value
from publisher.model.description import Term
from publisher.model.references import full_references
from publisher.model.view import View
from publisher.site.shortening import cut
from publisher.wording import Wording

INDEX_NAMES = {"person": "persons", "body": "bodies", "place": "places", "subject": "subjects"}


class Mention(Value, frozen=True):
    """Holds the terms of one unit."""

    position: int
    label: str
    terms: tuple[Term, ...]


def mentions(view: View, wording: Wording) -> dict[str, list[Mention]]:
    """Return the units that have terms, by the kind of term."""
    found: dict[str, list[Mention]] = {}
    references: list[str] = []
    for position, unit in enumerate(view.units):
        own = unit.description
        by_kind: dict[str, list[Term]] = {}
        for term in (*own.terms, *[creator for creator in own.creators if creator.kind]):
            by_kind.setdefault(term.kind or "subject", []).append(term)
        for kind, terms in by_kind.items():
            references = references or full_references(
                [other.description for other in view.units], [other.parent for other in view.units]
            )
            label = f"{references[position]} {wording.standalone_title(view.units, position)}".strip()
            found.setdefault(kind, []).append(Mention(position, cut(label, 120), tuple(terms)))
    return found
