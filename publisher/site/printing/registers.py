"""Makes the indexes and concordances of a printed Findbuch."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from publisher.model.description import Term
from publisher.model.spelling import natural_key
from publisher.model.view import ViewUnit
from publisher.site.printing.markup import Data
from publisher.wording import Wording

_LONGEST_CODE = 35  # a longer one is a database's key or an address, which nobody looks up on paper


def indexes(terms: Iterable[Sequence[Term]], wording: Wording) -> Iterator[Data]:
    """Yield the indexes of the units' terms. Each has letters, and each letter has terms with their units."""
    titles = {
        "person": wording.gettext("Index of persons"),
        "body": wording.gettext("Index of corporate bodies"),
        "place": wording.gettext("Index of places"),
        "subject": wording.gettext("Index of subjects"),
    }
    found: dict[str, dict[str, list[tuple[Term, int]]]] = {kind: defaultdict(list) for kind in titles}
    for position, own in enumerate(terms):
        for term in own:
            found[term.kind or "subject"][term.text].append((term, position))
    for kind, title in titles.items():
        entries = [entry for mentions in found[kind].values() for entry in _namesakes_apart(mentions)]
        entries.sort(key=lambda entry: (natural_key(entry[0]), entry[0]))
        letters = [(letter, list(rows)) for letter, rows in groupby(entries, lambda row: _initial(row[0]))]
        if letters:
            yield {"title": title, "letters": letters}


def _namesakes_apart(mentions: list[tuple[Term, int]]) -> list[tuple[str, list[int]]]:
    """Split the mentions of a name by authority number, since two numbers are two people."""
    has_namesakes = len({term.number for term, _ in mentions if term.number}) > 1
    positions: dict[str, list[int]] = defaultdict(list)
    for term, position in mentions:
        number = f"{term.authority.upper()} {term.number}".strip() if has_namesakes and term.number else ""
        positions[f"{term.text} ({number})" if number else term.text].append(position)
    return list(positions.items())


def _initial(text: str) -> str:
    first = natural_key(text)[:1]
    return first.upper() if first.isalpha() else "#"


def concordances(units: Sequence[ViewUnit], references: list[str], wording: Wording) -> Iterator[Data]:
    """Yield the concordances, the present codes first. A row has a code, the present one and units."""
    present = wording.field("reference")
    rows: dict[str, dict[tuple[str, str], list[int]]] = {present: {}}
    for position, (unit, reference) in enumerate(zip(units[1:], references[1:], strict=True), 1):
        if reference:
            rows[present].setdefault((reference, ""), []).append(position)
        for code in unit.description.other_codes:
            label = wording.source_label(code.label) or wording.field("other_codes")
            if label != present and len(code.text) <= _LONGEST_CODE and "://" not in code.text:
                rows.setdefault(label, {}).setdefault((code.text, reference), []).append(position)
    for label, own in rows.items():
        if own:
            yield {
                "title": label if label == present else f"{label} – {present}",
                "rows": [
                    (*codes, own[codes]) for codes in sorted(own, key=lambda pair: [*map(natural_key, pair)])
                ],
            }
