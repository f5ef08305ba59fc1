"""Hands what a unit states down to those beneath it, until one of them says otherwise."""

from collections.abc import Callable

from publisher.model.description import Description, NoteKind
from publisher.model.view import Inherited


def _has_note(kind: NoteKind, is_legal_status: bool = False) -> Callable[[Description], bool]:
    return lambda own: any(
        note.kind is kind and note.is_legal_status == is_legal_status for note in own.notes
    )


# For each field of `Inherited`, whether a unit states it.
_IS_STATED: dict[str, Callable[[Description], object]] = {
    "reference": lambda own: own.reference,
    "creators": lambda own: any(creator.is_provenance for creator in own.creators),
    "acquisition": _has_note(NoteKind.ACQUISITION),
    "access": _has_note(NoteKind.ACCESS),
    "reproduction": _has_note(NoteKind.REPRODUCTION),
    "legal_status": _has_note(NoteKind.ACCESS, is_legal_status=True),
    "dates": lambda own: own.dates,
    "other_codes": lambda own: own.other_codes,
}
_BY_FORMAT = ("dates", "other_codes")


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
        if own.is_unnumbered:
            taken.pop("reference", None)
        result.append(Inherited(**taken))
    return result
