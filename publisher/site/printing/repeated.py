"""Says once, at a heading, what would stand under every entry beneath it, such as the provenance."""

from collections import Counter
from typing import NamedTuple

from publisher.model.view import Placed, View

Facts = dict[str, str]  # by label


class PrintedFacts(NamedTuple):
    own: Facts  # what differs from that which holds above
    beneath: Facts  # what holds for all records beneath, unless they say otherwise


def without_repeats(placed: Placed[View], facts: list[Facts], is_heading: list[bool]) -> list[PrintedFacts]:
    """Move facts up to headings, but only where every record beneath has one of that label."""
    counts, records = _counted(placed, facts, is_heading)
    stated: list[PrintedFacts] = []
    holding: list[Facts] = []
    for position, unit in enumerate(placed.view.units):
        above = holding[unit.parent] if position else {}
        own = {label: text for label, text in facts[position].items() if above.get(label) != text}
        holds = above | own
        beneath = {}
        for label, texts in counts[position].items() if is_heading[position] else ():
            text, count = texts.most_common(1)[0]
            is_usual = texts.total() == records[position] and count > max(1, records[position] / 2)
            if is_usual and holds.get(label) != text:
                beneath[label] = text
        stated.append(PrintedFacts(own, beneath))
        holding.append(holds | beneath)
    return stated


def _counted(
    placed: Placed[View], facts: list[Facts], is_heading: list[bool]
) -> tuple[list[dict[str, Counter[str]]], list[int]]:
    """Count for each heading how often each fact occurs among its records, and how many those are."""
    counts: list[dict[str, Counter[str]]] = [{} for _ in facts]
    records = [0] * len(facts)
    for position, own in enumerate(facts):
        for above in placed.ancestors(position) if not is_heading[position] else ():
            if is_heading[above] and is_heading[placed.view.units[position].parent]:
                records[above] += 1
                for label, text in own.items():
                    counts[above].setdefault(label, Counter())[text] += 1
    return counts, records
