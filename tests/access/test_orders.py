"""Another file or an earlier build can close single units."""

from datetime import date

from publisher.access.gate import Gate
from publisher.model.description import Description, Level
from publisher.model.source import FindingAid, Flag, Unit
from publisher.model.view import Rule
from publisher.settings.access import AccessSettings


def rules(**orders):
    def unit(level, *children, **given):
        return Unit(Description("A", level=level), children=list(children), **given)

    private = unit(Level.FILE, flags=((Flag.PRIVACY, "true"),))
    root = unit(Level.FONDS, unit(Level.FILE, unit(Level.ITEM)), private)
    gate = Gate(FindingAid(root), AccessSettings(), date(2026, 6, 1), **orders)
    return [f"{decision.state} {decision.rule} {decision.detail}".strip() for decision in gate.decisions[1:]]


def test_a_unit_that_is_withheld_elsewhere_goes_with_all_beneath_it():
    assert rules(closed_elsewhere={1: (Rule.COPY, "b.xml"), 3: (Rule.REMEMBERED, "")}) == [
        "withheld copy b.xml",
        "withheld ancestor",
        "withheld privacy true",
    ]


def test_a_restriction_from_elsewhere_opens_nothing():
    order = (Rule.COPY_RESTRICTED, "b.xml")
    assert rules(restricted_elsewhere={2: order, 3: order}) == [
        "open open",
        "restricted copy_restricted b.xml",
        "withheld privacy true",
    ]
