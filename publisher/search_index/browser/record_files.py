"""Writes the browser's files for one part: the records that hits show, its table and its sort keys."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from operator import sub

import msgspec
from msgspec.structs import replace

from publisher.search_index.browser.index_files import Folder, digest, packed, steps, varints
from publisher.search_index.browser.numbering import Numbering
from publisher.search_index.documents import Document, HitRecord, block_of
from publisher.search_index.excerpts import opening
from publisher.search_index.parts import FacetTable, Part
from publisher.search_index.transcripts import ScannedPage

# The list of contents names every file of records, so these names are short. The address that the browser
# asks for also has the part's version.
CHECK_LENGTH = 3
_TEXT_FILE_SIZE = 12_000
PAGES_IN_A_FILE = 64


class PartFiles(msgspec.Struct, kw_only=True):
    """Holds a part's entry in the list of contents."""

    name: str
    size: int
    gaps: list[tuple[int, int]]
    table: str
    terms: str
    title: str  # the sort keys
    reference: str
    checks: str  # the end of the name of each file of records
    version: str


class PageFiles(msgspec.Struct):
    """Holds the entry of a part with scanned pages."""

    name: str
    size: int
    files: list[str]


def page_files(name: str, pages: list[ScannedPage]) -> tuple[PageFiles, dict[str, bytes]]:
    """List the pages without their text, which the viewer's own scripts hold."""
    folder, listed = Folder(name), [(page.number, page.label, page.script) for page in pages]
    files = [folder.add(listed[at : at + PAGES_IN_A_FILE]) for at in range(0, len(listed), PAGES_IN_A_FILE)]
    return PageFiles(name, len(pages), files), folder.files


def part_files(
    name: str, part: Part, numbering: Numbering, records_in_a_file: int
) -> tuple[PartFiles, dict[str, bytes]]:
    folder, documents = Folder(name), part.documents
    firsts = [bisect_left(numbering.numbers, first) for first in range(0, numbering.size, records_in_a_file)]
    digests = [
        _add_records(folder, number, documents[start:end])
        for number, (start, end) in enumerate(pairwise([*firsts, len(documents)]))
    ]
    entry = PartFiles(
        name=name,
        size=len(documents),
        gaps=numbering.gaps(),
        table=folder.add(_table(part.table)),
        terms=folder.add(_terms(part.table)),
        title=folder.add(_sort_keys(part.sort_keys["title"])),
        reference=folder.add(_sort_keys(part.sort_keys["reference"])),
        checks="".join([own[:CHECK_LENGTH] for own in digests]),
        version=digest("".join(digests).encode()),
    )
    return entry, folder.files


def _add_records(folder: Folder, number: int, documents: Sequence[Document]) -> str:
    """Add a file of records. Long texts go into files of their own, which `longer` names by row."""
    block = block_of(documents)
    records, batches, room = [], list[list[tuple[int, HitRecord]]](), 0
    for row, record in enumerate(block.records):
        texts = opening(record)
        records.append(record if texts is record.texts else replace(record, texts=texts))
        if texts is not record.texts:
            size = sum([len(text) for _, text in record.texts])
            if size > room:
                batches.append([])
                room = _TEXT_FILE_SIZE
            batches[-1].append((row, record))
            room -= size
    longer: dict[int, tuple[str, int]] = {}
    for batch in batches:
        name = folder.add([record.texts for _, record in batch])
        longer |= {row: (name, place) for place, (row, _) in enumerate(batch)}
    content = {"above": block.above, "trails": block.trails, "records": records, "longer": longer}
    return folder.add(content, prefix=f"{number}-", length=CHECK_LENGTH)


def _table(table: FacetTable) -> dict[str, object]:
    columns = {
        "level": table.level,
        "digital": table.digital,
        "first": table.first,
        "length": map(sub, table.last, table.first),
        "spans": table.spans,
    }
    numbers = {name: packed(varints(column)) for name, column in columns.items()}
    return {"levels": table.levels, "columns": numbers}


def _terms(table: FacetTable) -> dict[str, object]:
    """Return the index terms, which are kept from the table since they are many and seldom needed."""
    return {
        "terms": table.terms,
        "rows": packed(varints(steps(table.mentions[::2]))),
        "mentions": packed(varints(table.mentions[1::2])),
    }


def _sort_keys(keys: list[str]) -> dict[str, object]:
    """Return each key once, and for each row the number of its key."""
    numbers = {key: number for number, key in enumerate(dict.fromkeys(keys))}
    return {"keys": list(numbers), "rows": packed(varints(map(numbers.__getitem__, keys)))}
