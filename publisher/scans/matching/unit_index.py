"""Finds units by the codes in the names of scans."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from publisher.access.closures.scan_names import CodedUnit, UnitCodes, loose_key, relaxed_key

_NEIGHBOURS = 20  # on either side, among all codes in order


class ScanOwner(NamedTuple):
    aid: int  # among all that were read
    unit: CodedUnit

    @property
    def is_closed(self) -> bool:
        return self.unit.public_position < 0

    @property
    def code(self) -> str:
        return self.unit.codes[0]

    def is_beneath(self, other: "ScanOwner") -> bool:
        return self.aid == other.aid and other.unit.position < self.unit.position <= other.unit.last_beneath


class UnitIndex:
    """Unpacks a finding aid's units only when a name means one of them. All keys are loose keys."""

    def __init__(self, aids: Sequence[UnitCodes]) -> None:
        self.aids = aids
        self._unpacked: dict[int, dict[str, list[ScanOwner]]] = {}
        self._found: dict[str, list[ScanOwner]] = {}

    @cached_property
    def _keys_by_aid(self) -> list[frozenset[str]]:
        return [frozenset(aid.keys.split("\n")) for aid in self.aids]

    @cached_property
    def _keys(self) -> frozenset[str]:
        return frozenset[str]().union(*self._keys_by_aid) - {""}

    def exactly(self, key: str) -> list[ScanOwner]:
        """Return the units whose code has the same words and numbers."""
        return _without_tektonik(
            self.aids, [owner for owner in self._all(key) if key in map(loose_key, owner.unit.codes)]
        )

    def roughly(self, key: str) -> list[ScanOwner]:
        """Return those, or else the units whose code differs in "Nr." or in Roman numerals."""
        return self.exactly(key) or _without_tektonik(self.aids, self._all(key))

    def _all(self, key: str) -> list[ScanOwner]:
        if (key := relaxed_key(key)) not in self._keys:
            return []
        if key not in self._found:
            aids = (number for number, keys in enumerate(self._keys_by_aid) if key in keys)
            self._found[key] = list(dict.fromkeys(owner for aid in aids for owner in self._units(aid)[key]))
        return self._found[key]

    def _units(self, number: int) -> dict[str, list[ScanOwner]]:
        if number not in self._unpacked:
            aid, self._unpacked[number] = self.aids[number], defaultdict(list)
            units = (unit for unit in aid.units() for _ in unit.codes)
            for key, unit in zip(aid.keys.split("\n"), units, strict=True):
                self._unpacked[number][key].append(ScanOwner(number, unit))
        return self._unpacked[number]

    @cached_property
    def _squeezed(self) -> dict[str, str]:
        return {key.replace(" ", ""): key for key in sorted(self._keys, reverse=True)}

    @cached_property
    def _in_order(self) -> list[str]:
        return sorted(self._squeezed)

    def nearest(self, key: str) -> ScanOwner | None:
        """Return the file or item whose code stands in the name, else the unit with the most similar one."""
        tokens = relaxed_key(key).split()
        spans = [(start, end) for start in range(len(tokens)) for end in range(len(tokens), start + 1, -1)]
        within = (owner for start, end in spans for owner in self._all(" ".join(tokens[start:end])))
        if owner := next((owner for owner in within if owner.unit.is_record), None):
            return owner
        squeezed = "".join(tokens)
        # Where the first letter is wrong, the code stands elsewhere in the order.
        starts = [squeezed, *(initial + squeezed[1:] for initial in self._initials)]
        place = bisect(self._in_order, squeezed)
        near = self._in_order[max(0, place - _NEIGHBOURS) : place + _NEIGHBOURS]
        near += [start for start in starts if start in self._squeezed]
        close = get_close_matches(squeezed, near, n=5, cutoff=0.65)
        owners = [owner for found in close for owner in self._all(self._squeezed[found])]
        return min(owners, key=lambda owner: not owner.unit.is_record, default=None)

    @cached_property
    def _initials(self) -> list[str]:
        return sorted({key[0] for key in self._keys if key[0].isalpha()})


def _without_tektonik(aids: Sequence[UnitCodes], owners: list[ScanOwner]) -> list[ScanOwner]:
    """Drop a holding's entry in a Tektonik file, which is the same unit as the top of its finding aid."""
    return [owner for owner in owners if not aids[owner.aid].is_tektonik] or owners
