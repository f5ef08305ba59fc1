"""Asks about the units that their own files make doubtful, and turns each outcome into closures."""

from collections.abc import Mapping

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.orders import Orders
from publisher.access.closures.roster import doubt_setting
from publisher.access.closures.summary import ExternalClosure
from publisher.access.questions.earlier import EarlierSite
from publisher.access.questions.items import Item
from publisher.access.questions.kinds import TREATMENTS, Holds
from publisher.access.questions.register import Outcome, Questions
from publisher.ledger.memory import AccessLevel, Cause
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.view import Rule

# For each unit that has scans by their names, a digest of those names.
Scanned = Mapping[tuple[LoadedAid, int], str]


def ask_about_units(
    aids: list[LoadedAid], scanned: Scanned, earlier: EarlierSite, questions: Questions, orders: Orders
) -> None:
    asked = []
    for aid in aids:
        for doubted in aid.summary.doubts:
            holds_objects = TREATMENTS[doubted.doubt.kind].holds == "objects"
            with_scans = [p for p in doubted.if_scanned if (aid, p) in scanned] if scanned else []
            for number, position in enumerate(sorted((*doubted.units, *with_scans))):
                item = Item.of_unit(aid, position)
                item.cell = doubted.cell if number == 0 else ""
                item.was_online = earlier.was_online(aid, doubted, position)
                if holds_objects:
                    item.objects = doubted.units.get(position, "") + scanned.get((aid, position), "")
                asked.append((doubted.doubt, item))
    for (doubt, item), outcome in zip(asked, questions.ask_all(asked), strict=True):
        aid, position = item.unit
        treatment = TREATMENTS[doubt.kind]
        for each, order in orders_for(aid, position, outcome, doubt, treatment.holds):
            orders.add(aid, each, order)
            if not doubt.is_about_file and (treatment.is_remembered or outcome is not Outcome.HELD):
                cause = None if outcome is Outcome.HELD else Cause.ANSWER
                aid.add_closure(each, position, order.grade, doubt_setting(doubt), cause)


def orders_for(
    aid: LoadedAid, position: int, outcome: Outcome, doubt: Doubt, holds: Holds
) -> list[tuple[int, ExternalClosure]]:
    """Return the units that an outcome closes, each with its order for the gate."""
    if outcome is Outcome.WITHHELD:
        return [(position, ExternalClosure(AccessLevel.WITHHELD, Rule.ANSWER, ""))]
    if outcome is Outcome.RESTRICTED:
        order = ExternalClosure(AccessLevel.RESTRICTED, Rule.ANSWER_RESTRICTED, "")
        return [(each, order) for each in (aid.roster.subtree(position) if holds == "unit" else [position])]
    if outcome is Outcome.PUBLISHED:
        return []
    is_reopening = doubt.kind is DoubtKind.REOPENING
    if holds == "objects":
        rule = Rule.REMEMBERED_RESTRICTED if is_reopening else Rule.HELD_OBJECTS
        return [(position, ExternalClosure(AccessLevel.RESTRICTED, rule, ""))]
    if doubt.kind is DoubtKind.FLAG_VALUE:
        rule, detail = Rule.UNKNOWN_VALUE, doubt.evidence or doubt.subject
    else:
        rule, detail = Rule.REMEMBERED if is_reopening else Rule.HELD, ""
    return [(position, ExternalClosure(AccessLevel.WITHHELD, rule, detail))]
