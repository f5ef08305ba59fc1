"""Remembers where published units have gone, so that the units after them keep their numbers in the search.

Only names that a build has published are counted, so a unit that was never public leaves no gap.
"""

from collections.abc import Mapping, Sequence

# How many numbers are free before the unit at each position. The position after the last unit is the end.
Gaps = dict[int, int]


def gaps_after(before: Sequence[str], gaps: Mapping[int, int], names: Sequence[str]) -> Gaps:
    """Return the gaps among `names`, which succeed `before` with its `gaps`. A new unit may fill one."""
    staying = {*names, ""}
    free, run = {}, 0
    for position, name in enumerate([*before, ""]):
        run += gaps.get(position, 0)
        if name in staying:
            free[name], run = run, 0
        else:
            run += 1
    found, added = {}, 0
    for position, name in enumerate([*names, ""]):
        if name not in free:
            added += 1
            continue
        if free[name] > added:
            found[position] = free[name] - added
        added = 0
    return found
