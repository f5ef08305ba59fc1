"""What each page of a finding aid is made from, so that an edit renders only the pages that show it.

A page reads its unit, the units above it, the neighbours in the tree and the children in its list. All else
that it shows is in `_shape_of` or `_digest`. A test watches which units a page reads, and holds it to that.
"""

from collections.abc import Sequence
from hashlib import sha256

import msgspec

from publisher.site.description.units import Units

DIGEST_SIZE = 10
_NEIGHBOURS = 3  # siblings on each side in the tree, until the script loads the rest


def neighbours(units: Units, position: int) -> list[int]:
    """With the unit itself among them."""
    placed, rank = units.placed, units.entries.ranks[position]
    siblings = placed.children[placed.view.units[position].parent] if position else [0]
    return siblings[max(0, rank - _NEIGHBOURS) : rank + _NEIGHBOURS + 1]


def units_read(units: Units, position: int, children: Sequence[int]) -> list[int]:
    return [*units.placed.ancestors(position), *neighbours(units, position), *children]


class PageDigests:
    """For a public view. Its first page has none, since the chart there counts every unit."""

    def __init__(self, units: Units, look: str) -> None:
        self._units = units
        self._digests: dict[int, bytes] = {}
        self._shape = self._shape_of(look)

    def _shape_of(self, look: str) -> bytes:
        """A text may link to any unit, so every page depends on all addresses."""
        placed, entries = self._units.placed, self._units.entries
        urls = [entries.url(position) for position in range(len(placed.names))]
        return _hashed(msgspec.msgpack.encode((look, placed.folder, urls, entries.language)))

    def _digest(self, position: int) -> bytes:
        if position not in self._digests:
            placed, entries = self._units.placed, self._units.entries
            facts = (
                position,
                placed.view.units[position],
                len(placed.children[position]),
                entries.ranks[position],
                entries.references[position],
                entries.order_counts[position],
            )
            self._digests[position] = _hashed(msgspec.msgpack.encode(facts))
        return self._digests[position]

    def of_page(self, path: str, position: int, children: Sequence[int]) -> bytes:
        read = map(self._digest, units_read(self._units, position, children))
        return _hashed(b"".join([self._shape, *read, path.encode()]))


def _hashed(data: bytes) -> bytes:
    return sha256(data).digest()[:DIGEST_SIZE]
