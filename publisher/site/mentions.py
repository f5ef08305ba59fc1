"""What a finding aid contributes to the indexes of the whole archive."""

from publisher.model.description import Term
from publisher.model.value import Value
from publisher.model.view import View
from publisher.wording import Wording

INDEX_NAMES = {"person": "persons", "body": "bodies", "place": "places", "subject": "subjects"}


class Mention(Value, frozen=True):
    """The terms of one unit."""

    position: int
    label: str
    terms: tuple[Term, ...]


def mentions(view: View, wording: Wording) -> list[Mention]:
    found = []
    for position, unit in enumerate(view.units):
        own = unit.description
        if terms := own.terms + tuple(creator for creator in own.creators if creator.kind):
            found.append(Mention(position, f"{own.reference} {wording.title(unit)}".strip()[:120], terms))
    return found
