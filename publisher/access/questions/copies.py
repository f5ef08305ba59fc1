"""Asks about files that may repeat what another file has: a whole finding aid, or a withheld unit."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.matching import ClosureMatcher, has_same_units, is_same_holding
from publisher.access.closures.orders import Orders
from publisher.access.questions.earlier import EarlierSite
from publisher.access.questions.items import Item
from publisher.access.questions.register import Outcome, Questions
from publisher.access.questions.units import orders_for
from publisher.basics.phrases import joined, phrase
from publisher.ledger.memory import AccessLevel, Closure, Memory
from publisher.model.doubts import Doubt, DoubtKind
from publisher.vocabulary import words_in

_COPY_WORDS = frozenset(
    "kopie copy copie copia backup sicherung sauvegarde alt old ancien vecchio oud konflikt conflict "
    "conflicted".split()
)
_NUMBERED_COPY = re.compile(r"\(\d\)$")


@dataclass
class Copies:
    left_out: set[LoadedAid]
    likely: set[str]  # the digests of the files that were ever left out as the likelier copy


def ask_about_copies(
    aids: list[LoadedAid], memory: Memory, earlier: EarlierSite, questions: Questions, orders: Orders
) -> Copies:
    """Leave out all but one of the files with the same units. The one that was published keeps its place."""
    candidates = [aid for aid in aids if aid.summary.public_claims and not aid.summary.is_tektonik]
    uses = Counter(checksum for aid in candidates for checksum in aid.summary.holding.sample)
    candidates = [  # most share no unit with another, and need no rank
        aid
        for aid in candidates
        if any(uses[checksum] > 1 for checksum in aid.summary.holding.sample)
        or aid.file_sign in memory.likely_copies
    ]
    published, copies = set(memory.published_files), Copies(set(), set(memory.likely_copies))
    by_unit: dict[int, list[LoadedAid]] = defaultdict(list)
    for aid in sorted(candidates, key=lambda aid: (aid.file_sign not in published, *_copy_rank(aid))):
        sample = aid.summary.holding.sample
        rivals = dict.fromkeys(other for checksum in sample for other in by_unit[checksum])
        original = next((other for other in rivals if _are_versions(aid, other)), None)
        if original or aid.file_sign in memory.likely_copies:
            doubt, item = _copy(aid, original, earlier) if original else _former_copy(aid)
            (outcome,) = questions.ask(doubt, [item])
            if outcome in (Outcome.HELD, Outcome.WITHHELD):
                copies.left_out.add(aid)
                if original and _would_leak(aid, original, outcome):
                    copies.likely.add(aid.file_sign)
                continue
            if original:
                copies.likely.discard(aid.file_sign)
            for position, order in orders_for(aid, 0, outcome, doubt, "unit"):
                orders.add(aid, position, order)
        for checksum in () if original else sample:
            by_unit[checksum].append(aid)
    return copies


def _would_leak(aid: LoadedAid, original: LoadedAid, outcome: Outcome) -> bool:
    """Return whether this is the copy, and may have something that was deleted in the original."""
    is_the_copy = outcome is Outcome.WITHHELD or _copy_rank(aid) >= _copy_rank(original)
    return is_the_copy and aid.digest != original.digest


def _copy_rank(aid: LoadedAid) -> tuple[bool, int, int]:
    """Return a key that sorts the likelier copy last: by its name, else by its age."""
    name = PurePosixPath(aid.summary.file)
    is_named_so = not _COPY_WORDS.isdisjoint(words_in(str(name))) or bool(_NUMBERED_COPY.search(name.stem))
    is_named_so |= any(doubted.doubt.is_about_file for doubted in aid.summary.doubts)
    return is_named_so, -aid.modified, len(name.stem)


def _are_versions(one: LoadedAid, other: LoadedAid) -> bool:
    ours, theirs = one.summary.holding, other.summary.holding
    shared, smaller = len(set(ours.sample) & set(theirs.sample)), min(len(ours.sample), len(theirs.sample))
    are_alike = shared > smaller / 2 or (has_same_units(ours, theirs) and ours.title == theirs.title)
    return one.number != other.number and are_alike and is_same_holding(ours, theirs)


def _copy(aid: LoadedAid, original: LoadedAid, earlier: EarlierSite) -> tuple[Doubt, Item]:
    other = original.summary.file
    likely = max(aid, original, key=_copy_rank).summary.file
    sentences = [
        phrase("This file and {other} describe the same units.", other=other),
        phrase("The likely copy is {file}. If so, remove it.", file=likely),
    ]
    item = Item.of_unit(aid, 0)
    # The first name stays the same when the two change places.
    pair = "\n".join(sorted((aid.file_sign, original.file_sign)))
    item.names = (f"{pair}\n{item.scope}", f"{aid.digest}\n{aid.index}")
    item.evidence = "copy"
    if earlier.is_upgrade:
        item.was_online = earlier.times_published(aid) > (aid.summary.folder == original.summary.folder)
    return Doubt(DoubtKind.COPY, other, joined(sentences, " ")), item


def _former_copy(aid: LoadedAid) -> tuple[Doubt, Item]:
    seen = phrase("This file was left out as the likely copy of another, which is no longer read.")
    item = Item.of_unit(aid, 0)
    item.names = (f"{aid.file_sign}\n{item.scope}",)
    return Doubt(DoubtKind.REOPENING, "copy", seen), item


def ask_about_codes(
    withheld: Iterable[Closure],
    left_out: Container[LoadedAid],
    matcher: ClosureMatcher,
    earlier: EarlierSite,
    questions: Questions,
    orders: Orders,
) -> None:
    """Hold the units whose reference code is that of a withheld unit, or continues it."""
    seen = phrase(
        "A reference code in this file is, or begins with, that of a unit which is not online. This may be "
        "the same unit under another title, or a part of it."
    )
    doubt = Doubt(DoubtKind.SAME_CODE, "", seen)
    items: dict[tuple[LoadedAid, int], Item] = {}
    for closure in withheld:
        for aid, position in matcher.with_code_or_beneath(closure):
            if aid not in left_out and orders.level(aid, position) < AccessLevel.STUB:
                item = items[aid, position] = Item.of_unit(aid, position)
                item.evidence = closure.signs.code
                item.was_online = earlier.is_upgrade and earlier.has_page(aid, position)
    for (aid, position), outcome in zip(items, questions.ask(doubt, items.values()), strict=True):
        for each, order in orders_for(aid, position, outcome, doubt, "unit"):
            orders.add(aid, each, order)
