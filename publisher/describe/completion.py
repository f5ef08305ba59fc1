"""Completes the descriptions of one view. Only the units of that view have a say."""

from publisher.describe.aggregation import aggregate
from publisher.describe.containers import nest_containers
from publisher.describe.inheritance import inherit
from publisher.describe.tidying import tidied
from publisher.model.description import Description
from publisher.model.view import Inherited


def complete(
    descriptions: list[Description], parents: list[int]
) -> tuple[list[Inherited], list[tuple[str, ...]]]:
    """Complete the descriptions in place, and return what each inherits and which fields were derived."""
    descriptions[:] = map(tidied, descriptions)
    nest_containers(descriptions)
    return inherit(descriptions, parents), aggregate(descriptions, parents)
