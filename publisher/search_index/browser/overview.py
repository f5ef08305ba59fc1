"""Writes the file from which the browser counts hits by finding aid and by index term.

The terms of all parts are megabytes. Those that head the filters for a common word are common themselves, so
this file has the commonest, and says how common any other can be.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, pairwise

import msgspec

from publisher.model.description import TERM_KINDS
from publisher.search_index.browser.index_files import Folder, packed, steps, varints
from publisher.search_index.parts import FacetTable

LISTED_TERMS = 120  # of each kind
LISTED_FINDING_AIDS = 100  # the largest. The title of another is read from its record.


class _PartSummary(msgspec.Struct, array_like=True):
    size: int
    aids: list[tuple[int, str, str]]  # first row, folder and title
    terms: list[tuple[str, str]]
    mentions: list[int]


def part_summary(table: FacetTable) -> bytes:
    firsts = {aid: row for row, aid in reversed(list(enumerate(table.aid)))}
    aids = [(firsts[number], folder, title) for number, (folder, title) in enumerate(table.aids)]
    return msgspec.msgpack.encode(_PartSummary(len(table.aid), aids, table.terms, table.mentions))


def overview_file(summaries: Iterable[bytes]) -> tuple[str, dict[str, bytes]]:
    """Return the file's name, and the file."""
    aids: dict[str, tuple[int, str]] = {}
    units: dict[tuple[str, str], list[int]] = defaultdict(list)
    size = 0
    for part in (msgspec.msgpack.decode(data, type=_PartSummary) for data in summaries):
        for row, folder, title in part.aids:
            aids.setdefault(folder, (size + row, title))
        for row, term in zip(part.mentions[::2], part.mentions[1::2], strict=True):
            units[part.terms[term]].append(size + row)
        size += part.size

    starts = [start for start, _ in aids.values()]
    sizes = dict(zip(aids, (end - start for start, end in pairwise([*starts, size])), strict=True))
    largest = sorted(aids, key=lambda folder: -sizes[folder])[:LISTED_FINDING_AIDS]
    by_count = sorted(units, key=lambda term: -len(units[term]))
    terms = {kind: [term for term in by_count if term[0] == kind][: LISTED_TERMS + 1] for kind in TERM_KINDS}
    listed = {kind: own[:LISTED_TERMS] for kind, own in terms.items()}
    lists = ((len(units[term]), *steps(units[term])) for term in chain(*listed.values()))
    content = {
        "starts": packed(varints(steps(starts))),
        "aids": {aids[folder][0]: (folder, aids[folder][1]) for folder in largest},
        "terms": {kind: [name for _, name in own] for kind, own in listed.items()},
        "others": {kind: sum(len(units[term]) for term in own[LISTED_TERMS:]) for kind, own in terms.items()},
        "units": packed(varints(chain.from_iterable(lists))),
    }
    files = Folder("words")
    return files.add(content), files.files
