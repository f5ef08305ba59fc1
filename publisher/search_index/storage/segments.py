"""Writes the Whoosh index, one segment for each part of the archive.

A segment is always written whole and never has deleted documents, which Whoosh would keep in its files.
"""

import warnings
import zlib
from array import array
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any, TypeVar

import msgspec
import numpy as np
from numpy.typing import NDArray

from publisher.search_index import words
from publisher.search_index.documents import block_of
from publisher.search_index.parts import Part
from publisher.search_index.ranking import DECADE, FIELDS, TRANSCRIPT
from publisher.search_index.stems import word_key
from publisher.search_index.storage.postings import write_field
from publisher.search_index.storage.sections import join_sections
from publisher.search_index.synonyms import Words
from publisher.search_index.transcripts import PagePart

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # Whoosh's source predates Python 3.8
    from whoosh import analysis, fields
    from whoosh.codec.whoosh3 import W3Codec, W3Segment
    from whoosh.filedb.compound import CompoundStorage
    from whoosh.filedb.filestore import RamStorage
    from whoosh.filedb.structfile import StructFile
    from whoosh.index import TOC

CATALOGUE = "catalogue.json"
FORMAT = 4
# The sections of the file beside each segment, which spares a search the visit to every hit's stored fields.
# The blocks of records follow them.
COLUMNS = ("aid", "level", "digital", "descendants", "first", "last", "spans", "mentions")
SECTIONS = ("vocabulary", "keys", "spellings", "title", "reference", "aids", "levels", "terms", *COLUMNS)
RECORDS_IN_A_BLOCK = 16
_INDEX = "MAIN"

T = TypeVar("T")


class SegmentFacts(msgspec.Struct):
    name: str
    documents: int
    lengths: dict[str, int]


class SegmentList(msgspec.Struct, kw_only=True):
    """Lists the segments that make up the index now."""

    format: int
    language: str
    segments: list[SegmentFacts]
    synonyms: list[list[Words]] = []
    page_segments: list[SegmentFacts] = []  # with the text of scans
    page_units: str = ""  # the number of each page's unit


def packed_units(units: list[int]) -> str:
    return zlib.compress(array("i", units).tobytes()).hex()


def unpacked_units(data: str) -> NDArray[np.int32]:
    return np.frombuffer(zlib.decompress(bytes.fromhex(data)), np.int32)


class _Memory(RamStorage):  # type: ignore[misc]
    """Keeps temporary files in memory too. Whoosh would put them into a folder that all processes share."""

    def temp_storage(self, name: str | None = None) -> "_Memory":
        return _Memory()


def _schema() -> Any:
    """Return a schema whose analyzer gives the terms that `words` gives, from Whoosh's own parts alone."""
    analyzer = (
        analysis.RegexTokenizer(words.UNFOLDED_WORD)
        | analysis.LowercaseFilter()
        | analysis.CharsetFilter(words.folding_table())
        | analysis.SubstitutionFilter(f"{words.WRITTEN_OUT}|^0+(?=.)", "")
    )
    texts = {
        name: fields.TEXT(analyzer, stored=name in ("title", "reference"))
        for name in (*FIELDS, DECADE, TRANSCRIPT)
    }
    return fields.Schema(url=fields.STORED, **texts)


def _segment(facts: SegmentFacts, is_written: bool = True) -> Any:
    segment = W3Segment(W3Codec(compression=0), _INDEX, facts.documents, segid=facts.name)
    segment._fieldlengths, segment.compound = facts.lengths, is_written
    return segment


def file_names(name: str) -> tuple[str, str]:
    return f"{_INDEX}_{name}.seg", f"{name}.table"


def write_segment(name: str, part: Part, language: str) -> tuple[SegmentFacts, dict[str, bytes]]:
    table, documents = part.table, part.documents
    stored = [{"url": d.record.url, "title": d.title, "reference": d.record.reference} for d in documents]
    sections = {"spellings": part.spellings, **part.sort_keys}
    sections |= {section: getattr(table, section) for section in ("aids", "levels", "terms", *COLUMNS)}
    return _written(name, part, language, stored, sections, list(map(block_of, _in_blocks(documents))))


def write_page_segment(name: str, part: PagePart, language: str) -> tuple[SegmentFacts, dict[str, bytes]]:
    stored = [{"url": f"{page.url}#page-{page.number}"} for page in part.pages]
    return _written(name, part, language, stored, {}, _in_blocks(part.pages))


def _in_blocks(rows: list[T]) -> list[list[T]]:
    return [rows[start : start + RECORDS_IN_A_BLOCK] for start in range(0, len(rows), RECORDS_IN_A_BLOCK)]


def _written(
    name: str,
    part: Part | PagePart,
    language: str,
    stored: list[dict[str, str]],
    sections: Mapping[str, Any],
    blocks: Sequence[object],
) -> tuple[SegmentFacts, dict[str, bytes]]:
    if not stored:
        return SegmentFacts(name, 0, {}), {}
    storage, segment = _Memory(), _segment(SegmentFacts(name, len(stored), {}), is_written=False)
    per_document = segment.codec().per_document_writer(storage, segment)
    for row, values in enumerate(stored):
        per_document.start_doc(row)
        per_document.add_field("url", None, values["url"], 0)
        for field, lengths in part.lengths.items():
            if lengths[row] or field in values:
                per_document.add_field(field, None, values.get(field), lengths[row])
        per_document.finish_doc()
    per_document.close()

    writer = segment.codec().field_writer(storage, segment)
    for field, postings in sorted(part.postings.items()):
        write_field(writer, field, fields.TEXT(), postings)
    writer.close()
    segment.create_compound_file(storage)

    sections = {**sections, **_word_lists(part, language)}
    encoded = [
        array("i", sections.get(own, ())).tobytes()
        if own in COLUMNS
        else msgspec.msgpack.encode(sections.get(own))
        for own in SECTIONS
    ]
    segment_file, table_file = file_names(name)
    table = join_sections([*encoded, *map(msgspec.msgpack.encode, blocks)])
    facts = SegmentFacts(name, len(stored), dict(sorted(segment._fieldlengths.items())))
    return facts, {segment_file: storage.files[segment_file], table_file: table}


def _word_lists(part: Part | PagePart, language: str) -> dict[str, dict[str, bytes]]:
    """Return for each field its words, and after its key each that does not begin with that, line by line."""
    vocabulary, keys = {}, {}
    for field, postings in part.postings.items():
        vocabulary[field] = "\n".join(["", *postings.words, ""]).encode()
        keys[field] = "\n".join(
            ["", *filter(None, map(_key_line, postings.words, repeat(language))), ""]
        ).encode()
    return {"vocabulary": vocabulary, "keys": keys}


@lru_cache(maxsize=1 << 17)
def _key_line(word: str, language: str) -> str:
    key = word_key(word, language)
    return "" if word.startswith(key) else f"{key} {word}"


def write_contents(catalogue: SegmentList) -> dict[str, bytes]:
    """Return our catalogue, and the table of contents with which `whoosh.index.open_dir` opens the folder."""
    storage, listed = _Memory(), list(map(_segment, [*catalogue.segments, *catalogue.page_segments]))
    TOC(_schema(), listed, 1).write(storage, _INDEX)
    return {**storage.files, CATALOGUE: msgspec.json.encode(catalogue)}


def terms_reader(facts: SegmentFacts, file: object) -> Any:
    """Return Whoosh's reader of a segment's terms and postings."""
    segment = _segment(facts)
    return segment.codec().terms_reader(CompoundStorage(StructFile(file), use_mmap=False), segment)
