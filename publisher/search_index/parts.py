"""Makes one part of the index for both engines: postings, and a table for filtering and counting."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from publisher.model.spelling import filing_key
from publisher.search_index.documents import Document
from publisher.search_index.postings import Postings, post_codes, post_texts, post_years
from publisher.search_index.ranking import DECADE, FIELDS
from publisher.search_index.words import LETTER, cut

_SPELLING = re.compile(rf"(?<![^\W\d_]|\u00ad){LETTER}{{3,40}}(?![^\W\d_]|[\u00ad\u0300-\u036f])")


@dataclass(frozen=True, slots=True, kw_only=True)
class FacetTable:
    """Names, and columns of numbers that have a row for each document unless they say otherwise."""

    aids: list[tuple[str, str]]  # folder and title
    levels: list[str]
    terms: list[tuple[str, str]]  # kind and normal form
    aid: list[int]
    level: list[int]
    digital: list[int]
    descendants: list[int]
    first: list[int]  # 0 for an undated unit
    last: list[int]
    spans: list[int]  # row, first and last year, for the dates that have a gap or an open end
    mentions: list[int]  # row and term


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    documents: list[Document]
    postings: dict[str, Postings]  # by field
    lengths: dict[str, list[int]]  # by field and row
    spellings: dict[str, str]  # "Mühle" for "muhle"
    table: FacetTable
    sort_keys: dict[str, list[str]]


def part_of(documents: list[Document]) -> Part:
    postings, lengths, pieces = {}, {}, list[str]()
    texts = {
        "term": [document.terms for document in documents],
        "creator": [list(chain(*document.creators)) for document in documents],
        "title": [[document.title] for document in documents],
        "text": [document.texts for document in documents],
    }
    for field, by_row in texts.items():
        postings[field], lengths[field], own = post_texts(field, by_row)
        pieces += own
    postings["reference"], lengths["reference"] = post_codes([document.codes for document in documents])
    postings[DECADE] = post_years(document.spans for document in documents)
    return Part(
        documents=documents,
        postings={field: postings[field] for field in (*FIELDS, DECADE)},
        lengths=lengths,
        spellings=dict(chain.from_iterable(map(_spellings, reversed(dict.fromkeys(pieces))))),
        table=_table(documents),
        sort_keys={
            "title": [sort_key("title", document.record.title) for document in documents],
            "reference": [sort_key("reference", document.record.reference) for document in documents],
        },
    )


def sort_key(field: str, text: str) -> str:
    return filing_key(text[:40] if field == "title" else text)


@lru_cache(maxsize=1 << 17)
def _spellings(piece: str) -> list[tuple[str, str]]:
    own, letters = cut(piece), piece.strip('.,;:"()')
    if len(own) == 1 and letters.isalpha() and 3 <= len(letters) <= 40:
        return [(own[0], letters)]
    found = _SPELLING.findall(piece)
    return [(cut(spelling)[0], spelling) for spelling in found if len(cut(spelling)) == 1]


def _table(documents: list[Document]) -> FacetTable:
    titles = {d.folder: d.trail[0][0] if d.trail else d.title for d in documents}
    aids = {folder: number for number, folder in enumerate(titles)}
    levels = sorted({document.level for document in documents})
    terms: dict[tuple[str, str], int] = {}
    spans: list[int] = []
    mentions: list[int] = []
    for row, document in enumerate(documents):
        for span in document.spans if document.spans != [document.years] else ():
            spans += (row, *span)
        for term in document.index_terms:
            mentions += (row, terms.setdefault(term, len(terms)))
    return FacetTable(
        aids=list(titles.items()),
        levels=levels,
        terms=list(terms),
        aid=[aids[document.folder] for document in documents],
        level=[levels.index(document.level) for document in documents],
        digital=[int(document.digital) for document in documents],
        descendants=[document.descendants for document in documents],
        first=[document.years[0] for document in documents],
        last=[document.years[1] for document in documents],
        spans=spans,
        mentions=mentions,
    )
