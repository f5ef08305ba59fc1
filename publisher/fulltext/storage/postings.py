"""Writes and reads postings in the block format of Whoosh 2.7.4's own codec, a word's in one block.

Whoosh's writer and its matchers handle one posting at a time, and take several times as long. A test compares
them with these.
"""

import pickle
import struct
from functools import lru_cache
from io import BytesIO
from itertools import accumulate
from operator import sub
from typing import Any

from publisher.fulltext.parts import FULL_WEIGHT, Places, Postings

_MAGIC = b"W3Bl"
_SHORTEST, _LONGEST = 1, 255  # bounds on field lengths, in Whoosh's one-byte code
_TERM_INFO = struct.Struct("!BfIBBfIIqi")
_LENGTH = struct.Struct("!i")
_WEIGHTS = [weight / FULL_WEIGHT for weight in range(3 * FULL_WEIGHT)]


class _Encoded(dict[Places, bytes]):
    """Pickle writes the same object twice in another way than two equal ones, so this lasts for one field."""

    def __missing__(self, places: Places) -> bytes:
        steps = (places,) if isinstance(places, int) else places
        self[places] = encoded = _LENGTH.pack(len(steps)) + pickle.dumps(steps, 2)
        return encoded


def write_field(writer: Any, name: str, field: Any, postings: Postings) -> None:
    """`writer` is a `W3FieldWriter`, and `field` stores positions."""
    writer.start_field(name, field)
    prefix, add_term = struct.pack("!H", writer._fieldid), writer._tindex.add
    offset, chunks = writer._postfile.tell(), []
    encoded, as_fraction = _Encoded().__getitem__, _WEIGHTS.__getitem__
    for term in sorted(postings):
        flat = postings[term]
        first, last, count = flat[0], flat[-3], len(flat) // 3
        if count == 1:  # most are
            total = heaviest = _WEIGHTS[flat[1]]
            columns: Any = ((first,), (total,), (encoded(flat[2]),))
        else:
            rows, weights = flat[::3], tuple(map(as_fraction, flat[1::3]))
            total, heaviest = sum(weights), max(weights)
            columns = ((first, *map(sub, rows[1:], rows)), weights, tuple(map(encoded, flat[2::3])))
        block = pickle.dumps((count, last, heaviest, 0, _SHORTEST, _LONGEST), 2) + pickle.dumps(columns, 3)
        data = _MAGIC + _LENGTH.pack(-len(block)) + block  # a negative length marks the last block
        facts = (total, count, _SHORTEST, _LONGEST, heaviest, first, last)
        add_term(prefix + term.encode(), _TERM_INFO.pack(False, *facts, offset, len(data)))
        chunks.append(data)
        offset += len(data)
    writer._postfile.write(b"".join(chunks))
    writer.finish_field()


def read_postings(reader: Any, field: str, term: str) -> tuple[list[int], list[float], list[bytes]]:
    """The steps from row to row, the weights and the encoded positions. `reader` is a `W3TermsReader`."""
    start, _ = reader.term_info(field, term.encode()).extent()
    (length,) = _LENGTH.unpack(reader._postfile.get(start + len(_MAGIC), _LENGTH.size))
    block = BytesIO(reader._postfile.read(-length))
    pickle.load(block)  # the facts about the block
    steps, weights, positions = pickle.load(block)
    return steps, weights, positions


@lru_cache(maxsize=1 << 14)
def decoded_positions(value: bytes) -> frozenset[int]:
    return frozenset(accumulate(pickle.loads(value[4:])))
