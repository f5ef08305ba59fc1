"""Asks before a unit opens that an earlier build kept closed, unless its closure was plainly lifted."""

from collections.abc import Container

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.recall import Standing
from publisher.access.closures.strictest import Strictest
from publisher.access.questions.items import Item
from publisher.access.questions.register import Outcome, Questions
from publisher.access.questions.units import orders_for
from publisher.basics.phrases import phrase
from publisher.ledger.memory import AccessLevel, Cause
from publisher.model.doubts import Doubt, DoubtKind

_UNLIFTED = phrase(
    "These rows were closed because they were hidden or struck through, or lacked a yes. That has changed, "
    "but nothing says that they may go online."
)
_SEEN = {
    Cause.OTHER_FILE: phrase(
        "This file opens what another file had closed. It may be a new export, or an old copy."
    ),
    Cause.OLDER_FILE: phrase(
        "This file, or that of the settings, is older than the one that closed these units. It may have "
        "been restored from a backup."
    ),
    Cause.MOVED: phrase(
        "These units had their closure from a heading or another unit, and no longer stand with it. The rows "
        "may have been sorted, or one deleted."
    ),
    Cause.COLUMN: phrase("A column that may have closed these units has gone, or has another heading."),
    Cause.RETURNED: phrase(
        "These units were closed, then missing from the file, and are back without what closed them."
    ),
    Cause.NO_YES: _UNLIFTED,
    Cause.APPEARANCE: _UNLIFTED,
    Cause.ANSWER: phrase("An answer had closed these units, and what it was about has changed since."),
    Cause.SETTINGS: phrase(
        "The setting that closed these units has gone. The settings may have been emptied or replaced, "
        "or the units were missing when it was taken out."
    ),
    Cause.UPGRADE: phrase("An earlier version closed these units for a reason that is not plain."),
    Cause.ENTRY: phrase(
        "These units were taken down, and their entry in the list of takedowns no longer names them. Correct "
        "the entry to keep them down."
    ),
}


def ask_about_reopening(
    standing: list[Standing], left_out: Container[LoadedAid], strictest: Strictest, questions: Questions
) -> None:
    """Hold the units that would open, and mark the closures as released whose units may all be published."""
    concerned: dict[tuple[LoadedAid, int], list[tuple[AccessLevel, Standing]]] = {}
    for old in standing:
        for aid, position, grade in old.units(strictest) if old.is_in_force else ():
            if aid not in left_out and grade > aid.roster.units[position].grade:
                concerned.setdefault((aid, position), []).append((grade, old))
    asked = [_doubted(aid, position, closures) for (aid, position), closures in concerned.items()]
    outcomes: dict[Standing, set[Outcome]] = {}
    for (doubt, item), outcome in zip(asked, questions.ask_all(asked), strict=True):
        aid, position = item.unit
        for each, order in orders_for(aid, position, outcome, doubt, item.holds or "unit"):
            strictest.close(aid, each, order)
        for _, old in concerned[item.unit]:
            outcomes.setdefault(old, set()).add(outcome)
    for old, found in outcomes.items():
        old.is_released = found == {Outcome.PUBLISHED}


def _doubted(
    aid: LoadedAid, position: int, closures: list[tuple[AccessLevel, Standing]]
) -> tuple[Doubt, Item]:
    grade, old = max(closures, key=lambda pair: pair[0])
    item = Item.of_unit(aid, position)
    item.holds = "objects" if grade is AccessLevel.RESTRICTED else "unit"
    item.evidence = " ".join(sorted({each.evidence for _, each in closures}))
    item.old_key = old.old_key
    seen = _SEEN[old.cause]
    return Doubt(DoubtKind.REOPENING, seen, seen), item
