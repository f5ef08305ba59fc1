"""Divides the units among the parts of the search indexes, so that an edit rebuilds one part.

The division depends on what is published now and on nothing earlier, so an incremental build divides as a
clean one does.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from publisher.model.value import checksum

SMALLEST_LIMIT = 2500  # units in a part


@dataclass(frozen=True, slots=True)
class Run:
    folder: str
    positions: Sequence[int]


def divide(searchable: dict[str, Sequence[int]]) -> dict[str, list[Run]]:
    """The runs of each part, by the part's name."""
    total = sum(map(len, searchable.values()))
    # Small parts rebuild quickly, but the browser must ask every one.
    limit = SMALLEST_LIMIT * (1 if total <= 100_000 else 4 if total <= 400_000 else 8)
    length = limit * 2 // 5  # a large finding aid is dealt out in runs of this many units
    runs = [
        (int(checksum(f"{folder}/{start}".encode())[:15], 16), Run(folder, positions[start : start + length]))
        for folder, positions in sorted(searchable.items())
        for start in range(0, len(positions), length)
    ]
    return {f"p{number}": part for number, part in _halve(1, 0, runs, limit)}


def _halve(number: int, bit: int, runs: list[tuple[int, Run]], limit: int) -> Iterator[tuple[int, list[Run]]]:
    if sum(len(run.positions) for _, run in runs) > limit and bit < 60:
        for side in (0, 1):
            yield from _halve(
                number * 2 + side, bit + 1, [pair for pair in runs if pair[0] >> bit & 1 == side], limit
            )
    elif runs:
        yield number, [run for _, run in runs]
