"""Reference code, creator, transferring office and access notes hold for the units beneath."""

from publisher.model.description import Description, NoteKind
from publisher.model.view import Inherited


def inherit(descriptions: list[Description], parents: list[int]) -> list[Inherited]:
    """For each unit, the ancestors that supply what it does not state."""
    nearest: list[tuple[int, ...]] = []
    result = []
    for position, (description, parent) in enumerate(zip(descriptions, parents, strict=True)):
        kinds = [note.kind for note in description.notes]
        states = (
            description.reference,
            description.creators,
            NoteKind.ACQUISITION in kinds,
            NoteKind.ACCESS in kinds,
        )
        above = nearest[parent] if parent >= 0 else (-1, -1, -1, -1)
        nearest.append(tuple([position if own else at for own, at in zip(states, above, strict=True)]))
        result.append(Inherited(*[-1 if at == position else at for at in nearest[-1]]))
    return result
