"""Puts each folder into the box that the source names for it, even where another unit describes that box."""

from itertools import pairwise

from msgspec.structs import replace

from publisher.model.description import Container, Description


def nest_containers(descriptions: list[Description]) -> None:
    """Nest the containers. Only the given units count, so a box that a withheld unit names stays unnamed."""
    known = {c.source_id: c for own in reversed(descriptions) for c in own.containers if c.source_id}
    for position, own in enumerate(descriptions):
        if not _is_one_place(own.containers):
            descriptions[position] = replace(own, containers=_nested(own.containers, known))


def _is_one_place(stated: tuple[Container, ...]) -> bool:
    """Return whether these are a box and perhaps a folder in it, which is the usual case."""
    if not stated or len(stated) > 2 or stated[0].parent_id:
        return not stated
    return stated[-1].parent_id in ("", stated[0].source_id)


def _nested(stated: tuple[Container, ...], known: dict[str, Container]) -> tuple[Container, ...]:
    own = {container.source_id: container for container in stated if container.source_id}
    places: dict[Container, dict[Container, None]] = {}  # by the outermost container
    for container in stated:
        if container.source_id and any(container in place for place in places.values()):
            continue
        chain = [container]
        while (outer := own.get(chain[0].parent_id) or known.get(chain[0].parent_id)) and outer not in chain:
            chain.insert(0, outer)
        places.setdefault(chain[0], {}).update(dict.fromkeys(chain))
    is_linked = any(len(place) > 1 for place in places.values())
    ordered = [container for place in places.values() for container in place] if is_linked else stated
    nested = [ordered[0]]
    for before, container in pairwise(ordered):
        # Without links, a second box after a folder begins a second place.
        is_outermost = (
            container in places if is_linked else container.label == ordered[0].label != before.label
        )
        nested.append(replace(container, begins_place=True) if is_outermost else container)
    return tuple(nested)
