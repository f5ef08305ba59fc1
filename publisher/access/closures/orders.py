"""What the gate is to close in each finding aid, beyond what that finding aid closes by itself."""

from collections import defaultdict

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.summary import ExternalClosure
from publisher.ledger.memory import AccessLevel
from publisher.model.view import WAITING


class Orders:
    def __init__(self) -> None:
        self.by_aid: dict[LoadedAid, dict[int, ExternalClosure]] = defaultdict(dict)
        self._settled: dict[LoadedAid, dict[int, ExternalClosure]] = defaultdict(dict)  # without the holds

    def add(self, aid: LoadedAid, position: int, order: ExternalClosure) -> bool:
        """Return whether the order closes the unit further, or settles what was only held."""
        if order.grade <= aid.roster.units[position].grade:
            return False
        if order.rule not in WAITING:
            _keep_stricter(self._settled[aid], position, order)
        return _keep_stricter(self.by_aid[aid], position, order)

    def level(self, aid: LoadedAid, position: int, with_holds: bool = True) -> AccessLevel:
        """Return how far a unit is closed, by its own file, by an order, or with a unit above it."""
        orders, units = (self.by_aid if with_holds else self._settled).get(aid, {}), aid.roster.units
        level = max(units[position].grade, orders[position].grade if position in orders else AccessLevel.OPEN)
        while orders and (position := units[position].parent) >= 0:
            if position in orders and orders[position].grade is AccessLevel.WITHHELD:
                return AccessLevel.WITHHELD
        return level


def _keep_stricter(orders: dict[int, ExternalClosure], position: int, order: ExternalClosure) -> bool:
    earlier = orders.get(position)
    if earlier and (earlier.grade, earlier.rule not in WAITING) >= (order.grade, order.rule not in WAITING):
        return False
    orders[position] = order
    return True
