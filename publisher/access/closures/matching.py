"""Finds the units that a closure concerns, in all the finding aids that were read."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from publisher.access.closures.roster import Roster, RosterUnit, titled_code
from publisher.access.closures.summary import ClosureSummary
from publisher.ledger.memory import AccessLevel, ClosingAid, Closure, HoldingKeys, MatchKeys, sign
from publisher.model.spelling import code_key


@dataclass(eq=False)
class LoadedAid:
    """A finding aid as its own file has it, before anything else has had a say."""

    number: int  # of its file
    index: int  # in its file
    summary: ClosureSummary

    @cached_property
    def roster(self) -> Roster:
        return Roster(self.summary.roster.load(list[RosterUnit]))

    @cached_property
    def _grades(self) -> dict[MatchKeys, AccessLevel]:
        return {closure.signs: closure.grade for closure in self.summary.closures}

    def closes_too(self, closure: Closure) -> bool:
        """Most copies do, and then need not be searched."""
        return self._grades.get(closure.signs, AccessLevel.OPEN) >= closure.grade

    @cached_property
    def closer(self) -> ClosingAid:
        summary = self.summary
        return ClosingAid(file=sign(summary.file), holding=summary.holding, closures=summary.closures)


def is_same_holding(one: HoldingKeys, other: HoldingKeys) -> bool:
    """Whole archives give every file one `eadid`, converters one code, and titles recur.

    So it takes two of these, or one with some of the same units, or one with nothing against it.
    """
    if one.is_tektonik or other.is_tektonik:
        return one.is_tektonik == other.is_tektonik
    shared = len(set(one.sample).intersection(other.sample))
    has_same_units = 0 < 2 * shared >= min(len(one.sample), len(other.sample))
    if has_same_units and (one.is_named_after_file or other.is_named_after_file):
        return True
    pairs = [({one.code}, {other.code}), (set(one.ids), set(other.ids)), ({one.title}, {other.title})]
    agree = [bool(ours & theirs) for ours, theirs in pairs if ours - {""} and theirs - {""}]
    if sum(agree) != 1:
        return any(agree)
    return all(agree) or has_same_units or (bool(shared) and _has_same_code(one, other))


def _has_same_code(one: HoldingKeys, other: HoldingKeys) -> bool:
    return bool(one.code) and one.code == other.code and not (one.is_tektonik or other.is_tektonik)


def _keys(holding: HoldingKeys) -> Iterable[str]:
    return ["tektonik"] if holding.is_tektonik else filter(None, (holding.code, holding.title, *holding.ids))


class ClosureMatcher:
    def __init__(self, aids: list[LoadedAid], closers: Iterable[ClosingAid]) -> None:
        """`closers` are all that will be asked about."""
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

    def copies(self, holding: HoldingKeys) -> list[LoadedAid]:
        found = dict.fromkeys(aid for key in _keys(holding) for aid in self._by_key.get(key, ()))
        found |= dict.fromkeys(self._aids if holding.is_named_after_file else self._named_after_file)
        return [aid for aid in found if is_same_holding(holding, aid.summary.holding)]

    def concerned(
        self, closer: ClosingAid, spared: set[LoadedAid]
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


def _with_code(roster: Roster, closure: Closure, by_code_alone: bool) -> Iterator[int]:
    """In another holding, a unit is the same if its reference code and its title are."""
    for position in roster.with_code_number.get(closure.code_number, ()):
        unit = roster.units[position]
        has_code = sign(code_key(unit.reference)) == closure.signs.code
        if titled_code(unit) == closure.titled_code or (by_code_alone and has_code):
            yield position
