"""Numbers the units in the browser's files.

A unit that was published and is gone leaves its number free. The others keep theirs, so a takedown changes
only the files that held that unit. The browser closes the gaps as it reads, and then counts as Whoosh does.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

import msgspec


class Numbering(msgspec.Struct):
    """Holds the numbers of one part."""

    size: int = 0  # with the gaps
    numbers: list[int] = []  # by row
    spans: list[int] = []  # by row: how many numbers follow that are beneath the unit
    folders: dict[str, tuple[int, int]] = {}  # the first number of each finding aid, and how many follow

    @classmethod
    def without_gaps(cls, size: int) -> "Numbering":
        return cls(size, list(range(size)))

    def add(self, folder: str, numbers: Sequence[int], share: range, descendants: Sequence[int]) -> None:
        """Append a share of a finding aid's `numbers`. `descendants` are those of each unit in it."""
        shift = self.size - share.start
        for row, count in zip(rows_within(numbers, share), descendants, strict=True):
            self.numbers.append(numbers[row] + shift)
            self.spans.append(numbers[row + count + 1] - numbers[row] - 1 if count else 0)
        if descendants:
            self.folders[folder] = (self.size, len(share) - 1)
        self.size += len(share)

    def gaps(self) -> list[tuple[int, int]]:
        """Return the first number and the length of each."""
        bounds = pairwise([-1, *self.numbers, self.size])
        return [(last + 1, following - last - 1) for last, following in bounds if following > last + 1]


def numbers_of(units: int, gaps: Mapping[int, int]) -> Sequence[int]:
    """Return the number of each unit within its finding aid, and last how many numbers that has."""
    if not gaps:
        return range(units + 1)
    return list(accumulate((1 + gaps.get(row, 0) for row in range(units + 1)), initial=-1))[1:]


def rows_within(numbers: Sequence[int], share: range) -> range:
    units = len(numbers) - 1
    return range(bisect_left(numbers, share.start, hi=units), bisect_left(numbers, share.stop, hi=units))
