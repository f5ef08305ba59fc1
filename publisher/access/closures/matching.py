"""Finds the units that a closure concerns, in all the finding aids that were read."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from functools import cache

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.roster import Roster, code_and_beginnings, titled_code
from publisher.ledger.memory import AccessLevel, ClosingAid, Closure, HoldingKeys, sign
from publisher.model.spelling import code_key

_MOST_WITH_ONE_CODE = 4  # a code that more finding aids use, as a converter makes them, names no one unit


def is_same_holding(one: HoldingKeys, other: HoldingKeys) -> bool:
    """Return whether two finding aids describe one holding.

    Whole archives give every file one `eadid`, converters one code, and titles recur. So it takes two of
    these, or one with some of the same units, or one with nothing against it.
    """
    if one.is_tektonik or other.is_tektonik:
        return one.is_tektonik == other.is_tektonik
    if has_same_units(one, other) and (one.is_named_after_file or other.is_named_after_file):
        return True
    pairs = [({one.code}, {other.code}), (set(one.ids), set(other.ids)), ({one.title}, {other.title})]
    agree = [bool(ours & theirs) for ours, theirs in pairs if ours - {""} and theirs - {""}]
    if sum(agree) != 1:
        return any(agree)
    shares_a_unit = not set(one.sample).isdisjoint(other.sample)
    return all(agree) or has_same_units(one, other) or (shares_a_unit and _has_same_code(one, other))


def has_same_units(one: HoldingKeys, other: HoldingKeys) -> bool:
    """Return whether half of the units of the smaller finding aid are in the other too, by their samples."""
    shared = len(set(one.sample).intersection(other.sample))
    return shared > 0 and shared >= min(len(one.sample), len(other.sample)) / 2


def _has_same_code(one: HoldingKeys, other: HoldingKeys) -> bool:
    return bool(one.code) and one.code == other.code and not (one.is_tektonik or other.is_tektonik)


def _keys(holding: HoldingKeys) -> Iterable[str]:
    return ["tektonik"] if holding.is_tektonik else filter(None, (holding.code, holding.title, *holding.ids))


class ClosureMatcher:
    def __init__(self, aids: list[LoadedAid], closers: Iterable[ClosingAid]) -> None:
        """Index the finding aids for the `closers`, which are all that will be asked about."""
        self.copies = cache(self._copies)
        self._by_key: dict[str, list[LoadedAid]] = defaultdict(list)
        self._by_name: dict[str, list[tuple[LoadedAid, int]]] = defaultdict(list)
        self._by_code: dict[int, list[LoadedAid]] = defaultdict(list)
        self._aids = aids
        self._named_after_file = [aid for aid in aids if aid.summary.holding.is_named_after_file]
        wanted = {closure.code_number for closer in closers for closure in closer.closures}
        for aid in aids if wanted else ():
            for key in _keys(aid.summary.holding):
                self._by_key[key].append(aid)
            for position, names in aid.summary.holding_names.items():
                for name in names:
                    self._by_name[name].append((aid, position))
            for number in wanted.intersection(memoryview(aid.summary.code_numbers).cast("I")):
                self._by_code[number].append(aid)

    def _copies(self, holding: HoldingKeys) -> list[LoadedAid]:
        found = dict.fromkeys(aid for key in _keys(holding) for aid in self._by_key.get(key, ()))
        found |= dict.fromkeys(self._aids if holding.is_named_after_file else self._named_after_file)
        return [aid for aid in found if is_same_holding(holding, aid.summary.holding)]

    def concerned(
        self, closer: ClosingAid, spared: Container[LoadedAid]
    ) -> Iterator[tuple[Closure, LoadedAid, int]]:
        copies = self.copies(closer.holding)
        for closure in closer.closures:
            if closure.is_root and closure.grade > AccessLevel.RESTRICTED:
                # A fonds that is withheld as a whole is so in all the parts that it was described in.
                for aid in self._by_key.get(closer.holding.code, ()):
                    if aid not in spared and _has_same_code(closer.holding, aid.summary.holding):
                        yield closure, aid, 0
            for aid in copies:
                # Two Tektonik files need not describe the same part of the archive.
                is_apart = closure.is_root and closer.holding.is_tektonik
                if aid not in spared and not is_apart and not aid.closes_too(closure):
                    yield from ((closure, aid, position) for position in aid.roster.find(closure))
            for name in closure.names:
                named = self._by_name.get(name, ())
                linked = [
                    (aid, p) for aid, p in named if aid.summary.is_tektonik != closer.holding.is_tektonik
                ]
                yield from ((closure, aid, position) for aid, position in linked)
                # Ids come first. A restriction that has found its holding by one spares those with its code.
                if linked and closure.grade is AccessLevel.RESTRICTED:
                    break
            for aid in self._by_code.get(closure.code_number, ()):
                if aid not in spared and aid not in copies and not aid.closes_too(closure):
                    by_code_alone = closer.holding.is_tektonik and not aid.summary.is_tektonik
                    yield from ((closure, aid, p) for p in _with_code(aid.roster, closure, by_code_alone))

    def same_units(self, closer: ClosingAid, closure: Closure) -> Iterator[tuple[LoadedAid, list[int]]]:
        """Yield the finding aids of the closer's kind that list the closed unit, each with where it does."""
        copies = self.copies(closer.holding)
        for aid in dict.fromkeys((*copies, *self._by_code.get(closure.code_number, ()))):
            if aid.summary.is_tektonik == closer.holding.is_tektonik:
                found = (
                    aid.roster.find(closure)
                    if aid in copies
                    else list(_with_code(aid.roster, closure, False))
                )
                if found:
                    yield aid, found

    def with_code_or_beneath(self, closure: Closure) -> Iterator[tuple[LoadedAid, int]]:
        """Yield the units whose reference code is that of the closed unit, or begins with it."""
        aids = self._by_code.get(closure.code_number, [])
        for aid in aids if closure.signs.code and len(aids) <= _MOST_WITH_ONE_CODE else ():
            for position in aid.roster.with_code_number.get(closure.code_number, ()):
                if closure.signs.code in map(sign, code_and_beginnings(aid.roster.units[position].reference)):
                    yield aid, position


def _with_code(roster: Roster, closure: Closure, by_code_alone: bool) -> Iterator[int]:
    """Yield the units of another holding that have the closed unit's reference code and title."""
    for position in roster.with_code_number.get(closure.code_number, ()):
        unit = roster.units[position]
        has_code = sign(code_key(unit.reference)) == closure.signs.code
        if titled_code(unit) == closure.titled_code or (by_code_alone and has_code):
            yield position
