"""Writes and reads postings in the block format of Whoosh 2.7.4's own codec, a word's in one block.

Whoosh's writer and its matchers handle one posting at a time, and take several times as long. A test compares
them with these.
"""

import pickle
import struct
from functools import lru_cache
from io import BytesIO
from itertools import accumulate
from typing import Any

import numpy as np

from publisher.search_index.postings import Places, Postings
from publisher.search_index.ranking import FULL_WEIGHT

_MAGIC = b"W3Bl"
_SHORTEST, _LONGEST = 1, 255  # bounds on field lengths, in Whoosh's one-byte code
_TERM_INFO = struct.Struct("!BfIBBfIIqi")
_LENGTH = struct.Struct("!i")


class _Encoded(dict[Places, bytes]):
    """Caches encoded positions for one field only, since pickle tells identical objects from equal ones."""

    def __missing__(self, places: Places) -> bytes:
        steps = (places,) if isinstance(places, int) else places
        self[places] = encoded = _LENGTH.pack(len(steps)) + pickle.dumps(steps, 2)
        return encoded


def write_field(writer: Any, name: str, field: Any, postings: Postings) -> None:
    """Write a field that stores positions through a `W3FieldWriter`."""
    writer.start_field(name, field)
    prefix, add_term = struct.pack("!H", writer._fieldid), writer._tindex.add
    offset, chunks = writer._postfile.tell(), []
    fractions, firsts = postings.weights / FULL_WEIGHT, postings.starts[:-1]
    steps, weights = tuple(postings.row_steps().tolist()), tuple(fractions.tolist())
    places = tuple(map(_Encoded().__getitem__, postings.places))
    for term, own, count, last, total, heaviest in zip(
        postings.words,
        postings.slices(),
        postings.counts(),
        postings.rows[postings.starts[1:] - 1].tolist(),
        np.add.reduceat(fractions, firsts).tolist(),
        np.maximum.reduceat(fractions, firsts).tolist(),
        strict=True,
    ):
        block = pickle.dumps((count, last, heaviest, 0, _SHORTEST, _LONGEST), 2)
        block += pickle.dumps((steps[own], weights[own], places[own]), 3)
        data = _MAGIC + _LENGTH.pack(-len(block)) + block  # a negative length marks the last block
        facts = _TERM_INFO.pack(
            False, total, count, _SHORTEST, _LONGEST, heaviest, steps[own.start], last, offset, len(data)
        )
        add_term(prefix + term.encode(), facts)
        chunks.append(data)
        offset += len(data)
    writer._postfile.write(b"".join(chunks))
    writer.finish_field()


def read_postings(reader: Any, field: str, term: str) -> tuple[list[int], list[float], list[bytes]]:
    """Return the steps from row to row, the weights and the encoded positions from a `W3TermsReader`."""
    start, _ = reader.term_info(field, term.encode()).extent()
    (length,) = _LENGTH.unpack(reader._postfile.get(start + len(_MAGIC), _LENGTH.size))
    block = BytesIO(reader._postfile.read(-length))
    pickle.load(block)  # the facts about the block
    steps, weights, positions = pickle.load(block)
    return steps, weights, positions


@lru_cache(maxsize=1 << 14)
def decoded_positions(value: bytes) -> frozenset[int]:
    return frozenset(accumulate(pickle.loads(value[4:])))
