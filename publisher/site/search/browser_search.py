"""Search with no server: a Pagefind index for each part of the archive, merged in the browser.

Pagefind is given our own words, so that it finds what Whoosh finds. It reports hits by an id; what the page
needs to filter, sort and show them is in files of ours beside each index, and its own fragments are dropped.
"""

import gzip
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import accumulate, chain
from pathlib import Path

import msgspec

from publisher.fulltext.documents import Document, Part, part_of
from publisher.fulltext.words import ENDINGS, shortest_part, stem, words
from publisher.site.search import pagefind

FOLDER = "pagefind"
MOST_UNITS = 500_000
_RECORDS_IN_A_FILE, _LONGEST_TEXT = 100, 3000
# Pagefind matches any prefix, and falls back on shorter words when it finds none. A mark at the end of every
# word stops both. Folded words never contain this letter.
_END = "þ"
_SYLLABLE = re.compile(
    r"(?=(?:sch[lmnrw]?|s[pt]r?|pf[lr]?|[bfgkp][lr]|[dt]r|[cpt]h|kn|zw|[b-df-hj-np-tv-z])?[aeiou])"
)


@cache
def _tokeniser(language: str) -> Callable[[str], str]:
    return lru_cache(maxsize=1 << 16)(lambda word: stem(word, language) + _END)


@lru_cache(maxsize=1 << 16)
def _last_parts(word: str) -> tuple[str, ...]:
    """Pagefind finds how a word begins, so each possible later part of a compound is a word of its own."""
    root = stem(word, "de")
    starts = (found.start() for found in _SYLLABLE.finditer(root, 3)) if root.isalpha() else ()
    return tuple(root[start:] + _END for start in starts if len(root) - start >= shortest_part("de") - 1)


def _text(document: Document, language: str) -> str:
    own = list(chain.from_iterable(document.words))
    parts = dict.fromkeys(chain.from_iterable(map(_last_parts, own))) if language == "de" else ()
    return " ".join([*map(_tokeniser(language), own), *parts, _END])


def _packed(value: object, before: bytes = b"") -> bytes:
    return gzip.compress(before + msgspec.json.encode(value), 5, mtime=0)


def _index_files(index: pagefind.Index, part: Part) -> dict[str, bytes]:
    """All that opens a part is in one file, since the browser opens every part."""
    # Where each field ends and how long the reference code is, for ranking and for a search in one field.
    ends = [
        n for d in part.documents for n in (*accumulate(map(len, d.words)), len(words(d.record.reference)))
    ]
    table = msgspec.structs.asdict(part.table)
    table |= {"ends": ends, "entry": index.entry, "chunkStarts": index.chunk_starts}
    return {"part.bin": _packed(table, before=len(index.meta).to_bytes(4) + index.meta), **index.chunks}


@contextmanager
def part_files(name: str, part: Part, language: str, scratch: Path) -> Iterator[dict[str, bytes]]:
    """Gives a dictionary that holds the part's files by their paths, once the block has ended."""
    result: dict[str, bytes] = {}
    files, documents = {"order.bin": _packed(part.sort_keys)}, part.documents
    with pagefind.indexing(scratch, name, (_text(document, language) for document in documents)):
        for start in range(0, len(documents), _RECORDS_IN_A_FILE):
            records = [document.record for document in documents[start : start + _RECORDS_IN_A_FILE]]
            shortened = [
                msgspec.structs.replace(record, text=record.text[:_LONGEST_TEXT]) for record in records
            ]
            files[f"records-{start // _RECORDS_IN_A_FILE}.bin"] = _packed(shortened)
        yield result
    files |= _index_files(pagefind.read_index(scratch, name), part)
    result |= {f"{FOLDER}/{name}/{file}": data for file, data in files.items()}


def runtime_files(scratch: Path) -> dict[str, bytes]:
    """Pagefind's script, with the empty index into which the parts are merged."""
    with pagefind.indexing(scratch, "main", [_END]):
        pass
    files = pagefind.read_runtime(scratch) | _index_files(pagefind.read_index(scratch, "main"), part_of([]))
    return {f"{FOLDER}/main/{name}": data for name, data in files.items()}


def contents_file(language: str, parts: dict[str, list[str]] | None, units: int) -> tuple[str, bytes]:
    """`parts` names the finding aids in each part, and is None for an archive too large for the browser."""
    rules = {"endings": ENDINGS[language], "shortest": shortest_part(language), "records": _RECORDS_IN_A_FILE}
    return f"{FOLDER}/parts.json", msgspec.json.encode({**rules, "units": units, "parts": parts})
