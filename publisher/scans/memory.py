"""Absence opens nothing: a scan that was named after a closed unit stays closed when that unit has gone."""

from collections import defaultdict
from collections.abc import Collection

from publisher.access.closures.scan_names import loose_key
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.ledger.memory import sign
from publisher.scans.folder import ScanFile

# By the sign of a file or folder: the signs of the closed units that its name meant.
ClosedScans = dict[str, list[str]]


def _place(names: tuple[str, ...]) -> str:
    return sign("/".join(map(loose_key, names)))


def _release_key(place: str) -> str:
    return place[:6]


class ScanMemory:
    """A unit that is still `present` speaks for itself, whether it is open or closed."""

    def __init__(self, earlier: ClosedScans, present: set[str], released: Collection[str]) -> None:
        self._earlier = earlier
        self._absent = {
            place: absent
            for place, units in earlier.items()
            if _release_key(place) not in released and (absent := set(units) - present)
        }
        self._current: dict[tuple[str, ...], set[str]] = defaultdict(set)

    def remember(self, names: tuple[str, ...], unit: str) -> None:
        self._current[names].add(unit)

    def keeping_closed(self, file: ScanFile) -> Problem | None:
        for depth in range(len(file.names)) if self._absent else ():
            if (place := _place(file.names[: depth + 1])) in self._absent:
                message = phrase(
                    "not published, because this name meant a closed unit before, which has since gone or "
                    "changed. To publish it on purpose, run: publisher build --release {key}",
                    key=_release_key(place),
                )
                return Problem("warning", "kept-closed", message, file.shown_up_to(depth))
        return None

    def for_next_build(self) -> ClosedScans:
        closed = dict(self._absent)
        for names, units in self._current.items():
            place = _place(names)
            # A closed unit that has got a new title takes its own place.
            is_replaced = len(units) >= len(self._earlier.get(place, ()))
            closed[place] = units if is_replaced else units | self._absent.get(place, set())
        return {place: sorted(units) for place, units in sorted(closed.items())}
