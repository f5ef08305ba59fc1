"""The strictest source wins: what one finding aid closes is closed in every other."""

from collections import defaultdict
from collections.abc import Container, Iterator

from msgspec.structs import replace

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.matching import ClosureMatcher
from publisher.access.closures.orders import Orders
from publisher.access.closures.summary import ExternalClosure
from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import Problem
from publisher.ledger.memory import AccessLevel, ClosingAid, Closure, MatchKeys
from publisher.model.view import WAITING, Rule


class Strictest:
    def __init__(self, matcher: ClosureMatcher, orders: Orders) -> None:
        self._matcher, self._orders = matcher, orders
        self._closed_by: dict[tuple[LoadedAid, str], set[int]] = defaultdict(set)  # by the other file

    def spread(self, source: LoadedAid) -> None:
        """Close in the other finding aids what this one closes."""
        for closure, aid, position, grade in self.concerned(source.closer, {source}):
            is_link = aid.summary.is_tektonik != source.summary.is_tektonik
            order = _order(closure, grade, source.summary.file, is_link)
            if self.close(aid, position, order) and not is_link and order.rule not in WAITING:
                self._closed_by[aid, source.summary.file].add(position)

    def concerned(
        self, closer: ClosingAid, spared: Container[LoadedAid]
    ) -> Iterator[tuple[Closure, LoadedAid, int, AccessLevel]]:
        """Yield each closure with a unit that it closes in another finding aid, and how far it does."""
        for closure, aid, position in self._matcher.concerned(closer, spared):
            if closer.holding.is_tektonik == aid.summary.is_tektonik:
                yield closure, aid, position, closure.grade
            elif closure.grade > AccessLevel.RESTRICTED:
                yield closure, aid, position, AccessLevel.WITHHELD
            else:  # a holding's entry speaks for all that is in the holding
                for each in [position] if aid.summary.is_tektonik else aid.roster.subtree(position):
                    yield closure, aid, each, closure.grade

    def close(self, aid: LoadedAid, position: int, order: ExternalClosure) -> bool:
        """Close a unit, and return whether it was closed less. A fonds takes its copies along."""
        if not self._orders.add(aid, position, order):
            return False
        if position == 0 and order.grade is AccessLevel.WITHHELD and not aid.summary.is_tektonik:
            names = aid.summary.holding_names[0]
            root = Closure(signs=MatchKeys(), grade=order.grade, is_root=True, names=names)
            for _, other, found, _ in self.concerned(replace(aid.closer, closures=(root,)), {aid}):
                is_entry = other.summary.is_tektonik and order.rule is Rule.COPY
                self.close(
                    other, found, ExternalClosure(order.grade, Rule.TEKTONIK, "") if is_entry else order
                )
        return True

    def warnings(self) -> Iterator[Problem]:
        for (aid, other), positions in self._closed_by.items():
            first = aid.roster.units[min(positions)]
            units = counted_phrase(
                "{count} unit ({first})",
                "{count:,} units (the first is {first})",
                len(positions),
                first=first.label,
            )
            message = phrase(
                "{other} closes what this file leaves open, so it is closed here too: {units}. If one of the "
                "two is an old copy, remove it.",
                other=other,
                units=units,
            )
            yield Problem(
                "warning", "closed-elsewhere", message, aid.summary.file, first.line, unit=first.label
            )


def _order(closure: Closure, grade: AccessLevel, file: str, is_link: bool) -> ExternalClosure:
    if grade <= AccessLevel.RESTRICTED:
        return ExternalClosure(grade, Rule.HELD_OBJECTS if closure.is_held else Rule.COPY_RESTRICTED, file)
    if closure.is_held:
        return ExternalClosure(AccessLevel.WITHHELD, Rule.HELD, "")
    return ExternalClosure(AccessLevel.WITHHELD, *((Rule.TEKTONIK, "") if is_link else (Rule.COPY, file)))
