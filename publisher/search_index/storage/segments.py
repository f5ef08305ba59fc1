"""Writes the Whoosh index, one segment for each part of the archive.

A segment is always written whole and never has deleted documents, which Whoosh would keep in its files.
"""

import warnings
from array import array
from typing import Any

import msgspec

from publisher.search_index import words
from publisher.search_index.documents import block_of
from publisher.search_index.parts import Part
from publisher.search_index.ranking import DECADE, FIELDS
from publisher.search_index.storage.postings import write_field
from publisher.search_index.storage.sections import join_sections

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # Whoosh's source predates Python 3.8
    from whoosh import analysis, fields
    from whoosh.codec.whoosh3 import W3Codec, W3Segment
    from whoosh.filedb.compound import CompoundStorage
    from whoosh.filedb.filestore import RamStorage
    from whoosh.filedb.structfile import StructFile
    from whoosh.index import TOC

CATALOGUE = "catalogue.json"
FORMAT = 3
# The sections of the file beside each segment, which spares a search the visit to every hit's stored fields.
# The blocks of records follow them.
COLUMNS = ("aid", "level", "digital", "descendants", "first", "last", "spans", "mentions")
SECTIONS = ("vocabulary", "spellings", "title", "reference", "aids", "levels", "terms", *COLUMNS)
RECORDS_IN_A_BLOCK = 16
_INDEX = "MAIN"


class SegmentFacts(msgspec.Struct):
    name: str
    documents: int
    lengths: dict[str, int]


class SegmentList(msgspec.Struct):
    """Lists the segments that make up the index now."""

    format: int
    language: str
    segments: list[SegmentFacts]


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
    texts = {name: fields.TEXT(analyzer, stored=name in ("title", "reference")) for name in (*FIELDS, DECADE)}
    return fields.Schema(url=fields.STORED, **texts)


def _segment(facts: SegmentFacts, is_written: bool = True) -> Any:
    segment = W3Segment(W3Codec(compression=0), _INDEX, facts.documents, segid=facts.name)
    segment._fieldlengths, segment.compound = facts.lengths, is_written
    return segment


def file_names(name: str) -> tuple[str, str]:
    return f"{_INDEX}_{name}.seg", f"{name}.table"


def write_segment(name: str, part: Part) -> tuple[SegmentFacts, dict[str, bytes]]:
    storage, documents = _Memory(), part.documents
    segment = _segment(SegmentFacts(name, len(documents), {}), is_written=False)
    per_document = segment.codec().per_document_writer(storage, segment)
    for row, document in enumerate(documents):
        stored = {"title": document.title, "reference": document.record.reference}
        per_document.start_doc(row)
        per_document.add_field("url", None, document.record.url, 0)
        for field, lengths in part.lengths.items():
            if lengths[row] or field in stored:
                per_document.add_field(field, None, stored.get(field), lengths[row])
        per_document.finish_doc()
    per_document.close()

    writer = segment.codec().field_writer(storage, segment)
    for field, postings in sorted(part.postings.items()):
        write_field(writer, field, fields.TEXT(), postings)
    writer.close()
    segment.create_compound_file(storage)

    segment_file, table_file = file_names(name)
    files = {segment_file: storage.files[segment_file], table_file: _table_file(part)}
    return SegmentFacts(name, len(documents), dict(sorted(segment._fieldlengths.items()))), files


def _table_file(part: Part) -> bytes:
    table, documents = part.table, part.documents
    values = {
        # For each field its words, each on a line of its own.
        "vocabulary": {field: "\n".join(["", *own.words, ""]) for field, own in part.postings.items()},
        "spellings": part.spellings,
        **part.sort_keys,
        "aids": table.aids,
        "levels": table.levels,
        "terms": table.terms,
    }
    sections = [
        array("i", getattr(table, name)).tobytes()
        if name in COLUMNS
        else msgspec.msgpack.encode(values[name])
        for name in SECTIONS
    ]
    for start in range(0, len(documents), RECORDS_IN_A_BLOCK):
        sections.append(msgspec.msgpack.encode(block_of(documents[start : start + RECORDS_IN_A_BLOCK])))
    return join_sections(sections)


def write_contents(language: str, segments: list[SegmentFacts]) -> dict[str, bytes]:
    """Return our catalogue, and the table of contents with which `whoosh.index.open_dir` opens the folder."""
    storage, listed = _Memory(), list(map(_segment, segments))
    TOC(_schema(), listed, 1).write(storage, _INDEX)
    return {**storage.files, CATALOGUE: msgspec.json.encode(SegmentList(FORMAT, language, segments))}


def terms_reader(facts: SegmentFacts, file: object) -> Any:
    """Return Whoosh's reader of a segment's terms and postings."""
    segment = _segment(facts)
    return segment.codec().terms_reader(CompoundStorage(StructFile(file), use_mmap=False), segment)
