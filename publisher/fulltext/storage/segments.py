"""Writes the Whoosh index, one segment for each part of the archive.

A segment is always written whole and never has deleted documents, which Whoosh would keep in its files.
"""

import warnings
from collections import defaultdict
from functools import cache
from typing import Any

import msgspec

from publisher.fulltext.documents import FIELDS, Part, Table
from publisher.fulltext.storage.postings import AT_THE_START, Postings, post, write_field

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # Whoosh's source predates Python 3.8
    from whoosh import analysis, fields
    from whoosh.codec.whoosh3 import W3Codec, W3Segment
    from whoosh.filedb.filestore import RamStorage
    from whoosh.index import TOC
    from whoosh.reading import SegmentReader

CATALOGUE = "catalogue.json"
FORMAT = 1
CODE = "code"
_INDEX = "MAIN"
_USUAL_LENGTH = dict(zip(FIELDS, (6, 5, 5, 8, 40), strict=True))


class SegmentFacts(msgspec.Struct):
    name: str
    documents: int
    lengths: dict[str, int]


class Catalogue(msgspec.Struct):
    """Lists the segments that make up the index now."""

    format: int
    language: str
    segments: list[SegmentFacts]


class Companion(msgspec.Struct):
    """CachedView beside each segment, so that a search need not visit every hit's stored fields."""

    table: Table
    vocabulary: dict[str, str]  # for each field its words, each on a line of its own
    sort_keys: msgspec.Raw


class _Memory(RamStorage):  # type: ignore[misc]
    """Whoosh's own would put temporary files into a folder that all processes share."""

    def temp_storage(self, name: str | None = None) -> "_Memory":
        return _Memory()


@cache
def _schema() -> Any:
    texts = {
        name: fields.TEXT(analysis.SimpleAnalyzer(), stored=name in ("title", "reference")) for name in FIELDS
    }
    codes = fields.TEXT(analyzer=analysis.IDAnalyzer())
    return fields.Schema(url=fields.STORED, record=fields.STORED, **texts, **{CODE: codes})


def _segment(facts: SegmentFacts) -> Any:
    segment = W3Segment(W3Codec(compression=0), _INDEX, facts.documents, segid=facts.name)
    segment._fieldlengths = facts.lengths
    return segment


def _written_segment(facts: SegmentFacts) -> Any:
    segment = _segment(facts)
    segment.compound = True
    return segment


def file_names(name: str) -> tuple[str, str]:
    return f"{_INDEX}_{name}.seg", f"{name}.table"


def write_segment(name: str, part: Part) -> tuple[SegmentFacts, dict[str, bytes]]:
    storage, schema, documents = _Memory(), _schema(), part.documents
    segment = _segment(SegmentFacts(name, len(documents), {}))
    postings: dict[str, Postings] = {field: defaultdict(list) for field in (*FIELDS, CODE)}
    per_document = segment.codec().per_document_writer(storage, segment)
    for number, document in enumerate(documents):
        record = document.record
        stored = {"title": record.title, "reference": record.reference}
        per_document.start_doc(number)
        per_document.add_field("url", None, record.url, 0)
        per_document.add_field("record", None, msgspec.msgpack.encode(record), 0)
        for field, words in zip(FIELDS, document.words, strict=True):
            if words or field in stored:
                per_document.add_field(field, None, stored.get(field), len(words))
                post(postings[field], number, words, _USUAL_LENGTH[field])
        per_document.finish_doc()
        for key, weight in document.codes.items():
            postings[CODE][key].append((number, float(weight), AT_THE_START))
    per_document.close()

    writer = segment.codec().field_writer(storage, segment)
    vocabulary = {}
    for field, terms in sorted(postings.items()):
        write_field(writer, field, schema[field], terms)
        vocabulary[field] = "\n" + "".join([f"{term}\n" for term in terms]) if field != CODE else ""
    writer.close()
    segment.create_compound_file(storage)

    companion = Companion(part.table, vocabulary, msgspec.Raw(msgspec.msgpack.encode(part.sort_keys)))
    segment_file, companion_file = file_names(name)
    files = {segment_file: storage.files[segment_file], companion_file: msgspec.msgpack.encode(companion)}
    return SegmentFacts(name, len(documents), dict(sorted(segment._fieldlengths.items()))), files


def write_contents(language: str, segments: list[SegmentFacts]) -> dict[str, bytes]:
    """Our catalogue, and the table of contents with which `whoosh.index.open_dir` opens the folder."""
    storage, listed = _Memory(), list(map(_written_segment, segments))
    TOC(_schema(), listed, 1).write(storage, _INDEX)
    return {**storage.files, CATALOGUE: msgspec.json.encode(Catalogue(FORMAT, language, segments))}


def open_segment(facts: SegmentFacts, data: bytes) -> Any:
    """A reader that holds no file open, since Windows could then not delete a segment that was taken down."""
    storage = _Memory()
    storage.files[file_names(facts.name)[0]] = data
    return SegmentReader(storage, _schema(), _written_segment(facts))
