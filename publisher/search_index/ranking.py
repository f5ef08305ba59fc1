"""Defines the fields that both engines search, and the numbers by which they rank.

A word in a unit's own description earns its closeness (3 to 10) times its field's boost times its weight,
which is 16 in a field of the usual length, and `own` on top. Another spelling or a synonym has a closeness of
2 or 1, earns a third of that product and `forgiven`, and so stays below. The points are multiplied by how few
units have the word themselves, and summed over the query's words.
"""

import msgspec

FIELDS = ("title", "reference", "creator", "term", "text")
TRANSCRIPT = "transcript"  # the one field of a scanned page
DECADE = "decade"  # the field that holds a unit's years
# Each reference code ends at the last of so many positions, so that a query can tell a whole one.
CODE_PLACES = 32
FULL_WEIGHT = 16


class Ranking(msgspec.Struct, frozen=True, rename="camel"):
    boosts: dict[str, int]
    # For a word in a title above, times its closeness: the most units beneath that title, and the points.
    context: list[tuple[int, int]]
    own: int  # for any match of its own: more than any context earns, so that a fonds buries no better hit
    forgiven: int  # in its place, for another spelling or a synonym
    rarity: int
    neighbours: int  # for two of the query's words that stand side by side in the title
    code: int  # more than any words earn
    own_code: int  # more than any weight
    described: int  # for needing no text of a scan: more than any code earns


RANKING = Ranking(
    boosts={"title": 6, "reference": 1, "creator": 3, "term": 4, "text": 2, "decade": 2, TRANSCRIPT: 2},
    context=[(30, 6), (300, 4), (1 << 30, 2)],
    own=300,
    forgiven=100,
    rarity=4,
    neighbours=5000,
    code=1 << 22,
    own_code=64,
    described=1 << 30,
)
