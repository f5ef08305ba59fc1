"""Divides the units among the parts of the search indexes, so that an edit rebuilds one part.

It depends only on how many numbers each finding aid has, so a rebuild divides as a clean build does.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from publisher.basics.value import checksum

# Units in a part. Small parts rebuild quickly, but a search must ask every one.
SMALLEST_LIMIT = 3000
LARGE_ARCHIVE, LARGEST_LIMIT = 150_000, 8000


@dataclass(frozen=True, slots=True)
class Run:
    folder: str
    share: range  # of the finding aid's numbers


def divide(sizes: Mapping[str, int]) -> dict[str, list[Run]]:
    """Return the runs of each part, by the part's name.

    A finding aid that is too large for one gets parts of its own. They follow one another, so that the units
    beneath a title have consecutive numbers.
    """
    limit = SMALLEST_LIMIT if sum(sizes.values()) <= LARGE_ARCHIVE else LARGEST_LIMIT
    parts, small = {}, []
    for folder, size in sorted(sizes.items()):
        digest = checksum(folder.encode())[:12]
        if size > limit:
            length = math.ceil(size / math.ceil(size / limit))
            for start in range(0, size, length):
                parts[f"q{digest}n{start // length}"] = [Run(folder, range(size)[start : start + length])]
        elif size:
            small.append((int(digest, 16), Run(folder, range(size))))
    return parts | {f"p{number}": runs for number, runs in _halve(1, 0, small, limit)}


def _halve(number: int, bit: int, runs: list[tuple[int, Run]], limit: int) -> Iterator[tuple[int, list[Run]]]:
    if sum(len(run.share) for _, run in runs) > limit and bit < 48:
        for side in (0, 1):
            half = [pair for pair in runs if pair[0] >> bit & 1 == side]
            yield from _halve(number * 2 + side, bit + 1, half, limit)
    elif runs:
        yield number, [run for _, run in runs]
