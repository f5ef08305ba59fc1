"""The browser's files for one part of the index: the records that hits show, its table and its sort keys."""

from collections.abc import Sequence
from itertools import chain
from operator import sub

import msgspec
from msgspec.structs import replace

from publisher.search_index.browser.index_files import Folder, digest, packed, varints
from publisher.search_index.documents import Document, HitRecord, block_of
from publisher.search_index.excerpts import opening
from publisher.search_index.parts import FacetTable, Part

# The list of contents names every file of records, so these names are short. The address that the browser
# asks for also has the part's version.
CHECK_LENGTH = 3
_TEXT_FILE_SIZE = 6000


class PartFiles(msgspec.Struct, kw_only=True):
    """A part's entry in the list of contents."""

    name: str
    size: int
    table: str
    names: str
    title: str  # the sort keys
    reference: str
    checks: str  # the end of the name of each file of records
    version: str


def part_files(name: str, part: Part, records_in_a_file: int) -> tuple[PartFiles, dict[str, bytes]]:
    folder, documents = Folder(name), part.documents
    digests = [
        _add_records(folder, number, documents[start : start + records_in_a_file])
        for number, start in enumerate(range(0, len(documents), records_in_a_file))
    ]
    entry = PartFiles(
        name=name,
        size=len(documents),
        table=folder.add(_table(part.table)),
        names=folder.add(_names(part.table)),
        title=folder.add(_sort_keys(part.sort_keys["title"])),
        reference=folder.add(_sort_keys(part.sort_keys["reference"])),
        checks="".join([own[:CHECK_LENGTH] for own in digests]),
        version=digest("".join(digests).encode()),
    )
    return entry, folder.files


def _add_records(folder: Folder, number: int, documents: Sequence[Document]) -> str:
    """Long texts go into files of their own. `longer` has the file's name and the place in it, by row."""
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
        "aid": _steps(table.aid),
        "level": table.level,
        "digital": table.digital,
        "first": table.first,
        "length": map(sub, table.last, table.first),
        "spans": table.spans,
    }
    numbers = {name: packed(varints(column)) for name, column in columns.items()}
    return {"folders": [folder for folder, _ in table.aids], "levels": table.levels, "columns": numbers}


def _names(table: FacetTable) -> dict[str, object]:
    """Apart from the table, since they are most of it and most filters do without them."""
    return {
        "aids": table.aids,
        "terms": table.terms,
        "rows": packed(varints(_steps(table.mentions[::2]))),
        "mentions": packed(varints(table.mentions[1::2])),
    }


def _steps(rising: list[int]) -> list[int]:
    return list(map(sub, rising, chain([0], rising)))


def _sort_keys(keys: list[str]) -> dict[str, object]:
    """Each key once, and for each row the number of its key."""
    numbers = {key: number for number, key in enumerate(dict.fromkeys(keys))}
    return {"keys": list(numbers), "rows": packed(varints(map(numbers.__getitem__, keys)))}
