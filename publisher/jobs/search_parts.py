"""Divides the units among the parts of the search indexes, so that an edit rebuilds one part.

The division depends on what is published now and on nothing earlier, so an incremental build divides as a
clean one does.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from publisher.basics.value import checksum

# Units in a part. Small parts rebuild quickly, but a search must ask every one.
SMALLEST_LIMIT = 4000


@dataclass(frozen=True, slots=True)
class Run:
    folder: str
    positions: Sequence[int]


def divide(searchable: dict[str, Sequence[int]]) -> dict[str, list[Run]]:
    """The runs of each part, by the part's name.

    A finding aid that is too large for one gets parts of its own. They follow one another, so that the units
    beneath a title have consecutive numbers.
    """
    total = sum(map(len, searchable.values()))
    limit = SMALLEST_LIMIT * (1 if total <= 150_000 else 2)
    parts, small = {}, []
    for folder, positions in sorted(searchable.items()):
        digest = checksum(folder.encode())[:12]
        if len(positions) > limit:
            length = math.ceil(len(positions) / math.ceil(len(positions) / limit))
            for start in range(0, len(positions), length):
                parts[f"q{digest}n{start // length}"] = [Run(folder, positions[start : start + length])]
        elif positions:
            small.append((int(digest, 16), Run(folder, positions)))
    return parts | {f"p{number}": runs for number, runs in _halve(1, 0, small, limit)}


def _halve(number: int, bit: int, runs: list[tuple[int, Run]], limit: int) -> Iterator[tuple[int, list[Run]]]:
    if sum(len(run.positions) for _, run in runs) > limit and bit < 48:
        for side in (0, 1):
            half = [pair for pair in runs if pair[0] >> bit & 1 == side]
            yield from _halve(number * 2 + side, bit + 1, half, limit)
    elif runs:
        yield number, [run for _, run in runs]
