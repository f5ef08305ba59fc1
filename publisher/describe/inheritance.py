"""Hands what a unit states down to those beneath it, until one of them says otherwise."""

import re
from collections.abc import Callable
from functools import lru_cache

from publisher.model.description import Description, Note, NoteKind
from publisher.model.text import plain_text
from publisher.model.view import Inherited


def _has_note(kind: NoteKind, is_legal_status: bool = False) -> Callable[[Description], bool]:
    return lambda own: any(
        note.kind is kind and note.is_legal_status == is_legal_status for note in own.notes
    )


# For each field of `Inherited`, whether a unit states it.
_IS_STATED: dict[str, Callable[[Description], object]] = {
    "reference": lambda own: own.reference or own.call_number,
    "creators": lambda own: any(creator.is_provenance for creator in own.creators),
    "acquisition": _has_note(NoteKind.ACQUISITION),
    "access": _has_note(NoteKind.ACCESS),
    "reproduction": _has_note(NoteKind.REPRODUCTION),
    "legal_status": _has_note(NoteKind.ACCESS, is_legal_status=True),
    "dates": lambda own: own.dates,
    "other_codes": lambda own: own.other_codes,
}
_BY_FORMAT = ("dates", "other_codes")
_SENTENCE_END = re.compile(r"(?<=[.;!]) +(?=[^\W\d_])(?<!Nr\. )")
_CONTAINERS = re.compile(
    r"(?:(?:\w+ ){1,2}(?:in|of|dans|nella) )?(?:(?:the|der|die|den|l[aei]s?|il|de) )?"
    r"(box|folder|[ck]arton|kasten|schachtel|mappe|boîte|bust[ae]|doos)(?:e?s|n)? (?:nr\. |no\. |#)?"
    r"(\d+(?:(?: ?[-–] ?|,? (?:and|und|et|e|en|bis|to|through|à) |, )\d+)*)\b",
    re.IGNORECASE,
)
# The sentence goes on to other containers, or to all the rest.
_OTHERS = re.compile(
    r"\b(?:others?|rest|remain\w+|all|alles?|only|übrige\w*|andere\w*|nur|autres?|reste|tou[st]|altr[aeio]|overige"
    r"|box\w*|folders?|[ck]artons?|series?)\b",
    re.IGNORECASE,
)


def inherit(descriptions: list[Description], parents: list[int]) -> list[Inherited]:
    """Return for each unit the ancestors that supply what it does not state."""
    has_children = set(parents)
    handed_down: dict[int, dict[str, int]] = {-1: {}}
    result = []
    for position, (own, parent) in enumerate(zip(descriptions, parents, strict=True)):
        above = handed_down[parent]
        if position in has_children:
            stated = [name for name, states in _IS_STATED.items() if states(own)]
            names = (name for name in stated if name not in _BY_FORMAT or name in own.inherits)
            handed_down[position] = above | dict.fromkeys(names, position)
        taken = {name: at for name, at in above.items() if not _IS_STATED[name](own)}
        while own.containers and "access" in taken and _is_of_other_boxes(descriptions[taken["access"]], own):
            taken["access"] = handed_down[parents[taken["access"]]].get("access", -1)
            if taken["access"] < 0:
                del taken["access"]
        if own.is_unnumbered:
            taken.pop("reference", None)
        result.append(Inherited(**taken))
    return result


def _is_of_other_boxes(above: Description, own: Description) -> bool:
    """Return whether the conditions of access are all about numbered containers that the unit is not in."""
    named = _containers_named(above.notes)
    kinds = {container.label[:3].casefold() for container in own.containers}
    if not named or not kinds.issuperset(kind for kind, _, _ in named):
        return False
    return not any(
        not container.text.isdecimal() or first <= int(container.text) <= last
        for kind, first, last in named
        for container in own.containers
        if container.label[:3].casefold() == kind
    )


@lru_cache(maxsize=64)
def _containers_named(notes: tuple[Note, ...]) -> list[tuple[str, int, int]]:
    """Return the kinds and ranges of containers that the sentences begin with, or none if one does not."""
    named = []
    conditions = (note.body for note in notes if note.kind is NoteKind.ACCESS and not note.is_legal_status)
    for sentence in _SENTENCE_END.split(" ".join(map(plain_text, conditions))):
        subject = _CONTAINERS.match(sentence)
        if not subject or _OTHERS.search(sentence, subject.end()):
            return []
        ranges = re.findall(r"(\d+)(?: ?(?:[-–]|bis|to|through|à) ?(\d+))?", subject[2])
        named += [(subject[1][:3].casefold(), int(first), int(last or first)) for first, last in ranges]
    return named
