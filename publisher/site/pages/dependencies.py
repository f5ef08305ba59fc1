"""Finds the pages that an edit has changed, so that only these are rendered again.

A page reads its unit, the units above it, the neighbours in the tree and the children in its list. All else
that it shows is compared in `changed_units`. A test watches which units a page reads.
"""

from collections.abc import Iterator, Sequence

from publisher.site.description.units import Units

_NEIGHBOURS = 3  # siblings on each side in the tree, until the script loads the rest


def neighbours(units: Units, position: int) -> list[int]:
    """Return the unit and its nearest siblings."""
    placed, rank = units.placed, units.entries.ranks[position]
    siblings = placed.children[placed.view.units[position].parent] if position else [0]
    return siblings[max(0, rank - _NEIGHBOURS) : rank + _NEIGHBOURS + 1]


def units_read(units: Units, position: int, children: Sequence[int]) -> list[int]:
    return [*units.placed.ancestors(position), *neighbours(units, position), *children]


def changed_units(before: Units, now: Units) -> set[int] | None:
    """Compare two public views with the same page names. Return None if every page may have changed."""
    if _common(before) != _common(now):
        return None
    pairs = zip(_shown(before), _shown(now), strict=True)
    return {position for position, (old, new) in enumerate(pairs) if old != new}


def _common(units: Units) -> object:
    """Return the language, the tree's shape, and where each unit leads, since a text may link to any."""
    return units.entries.language, [(u.parent, u.has_page, u.holding) for u in units.placed.view.units]


def _shown(units: Units) -> Iterator[object]:
    return zip(units.placed.view.units, units.entries.references, units.entries.order_counts, strict=True)
