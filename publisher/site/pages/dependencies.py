"""Tracks what each page is made from, so that an edit renders only the pages that show it.

A page reads its unit, the units above it, the neighbours in the tree and the children in its list. All else
that it shows is in `_common_digest` or `_digest`. A test watches which units a page reads.
"""

from collections.abc import Sequence
from hashlib import sha256

import msgspec

from publisher.site.description.units import Units

DIGEST_SIZE = 10
_NEIGHBOURS = 3  # siblings on each side in the tree, until the script loads the rest


def neighbours(units: Units, position: int) -> list[int]:
    """Return the unit and its nearest siblings."""
    placed, rank = units.placed, units.entries.ranks[position]
    siblings = placed.children[placed.view.units[position].parent] if position else [0]
    return siblings[max(0, rank - _NEIGHBOURS) : rank + _NEIGHBOURS + 1]


def units_read(units: Units, position: int, children: Sequence[int]) -> list[int]:
    return [*units.placed.ancestors(position), *neighbours(units, position), *children]


class PageDigests:
    """Digests the pages of a public view. The first is always rendered, since its chart counts every unit."""

    def __init__(self, units: Units, look: str) -> None:
        self._units = units
        self._digests: dict[int, bytes] = {}
        self._common = self._common_digest(look)

    def _common_digest(self, look: str) -> bytes:
        """Digest what all pages depend on. A text may link to any unit, so that includes all addresses."""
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
        return _hashed(b"".join([self._common, *read, path.encode()]))


def _hashed(data: bytes) -> bytes:
    return sha256(data).digest()[:DIGEST_SIZE]
