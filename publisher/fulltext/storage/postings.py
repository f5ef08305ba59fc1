"""Collects postings, and writes them in the block format of Whoosh 2.7.4's own codec.

Whoosh's writer handles one posting at a time, and takes about three times as long. A test compares the two.
"""

import pickle
import struct
from collections import defaultdict
from functools import lru_cache
from itertools import pairwise
from typing import Any

Posting = tuple[int, float, bytes]  # document, weight, positions
Postings = defaultdict[str, list[Posting]]

_BLOCK = 128
_MAGIC = b"W3Bl"
_SHORTEST, _LONGEST = 1, 255  # bounds on field lengths, in Whoosh's one-byte code
_TERM_INFO = struct.Struct("!BfIBBfIIqi")


@lru_cache(maxsize=1 << 14)
def _encoded(*positions: int) -> bytes:
    deltas = [later - earlier for earlier, later in pairwise((0, *positions))]
    return struct.pack("!I", len(deltas)) + pickle.dumps(deltas, 2)


AT_THE_START = _encoded(0)


def post(postings: Postings, document: int, words: list[str], usual_length: int) -> None:
    """Weights are BM25's term frequency part against a fixed length, so no segment depends on another."""
    damping = 1.2 * (0.4 + 0.6 * len(words) / usual_length)
    once = 2.2 / (1 + damping)
    places: dict[str, int] = {}
    repeated: dict[str, list[int]] = {}
    for place, word in enumerate(words):
        if word not in places:
            places[word] = place
        elif word in repeated:
            repeated[word].append(place)
        else:
            repeated[word] = [places[word], place]
    for word, found in repeated.items():
        del places[word]
        postings[word].append((document, 2.2 * len(found) / (len(found) + damping), _encoded(*found)))
    for word, place in places.items():
        postings[word].append((document, once, _encoded(place)))


def write_field(writer: Any, name: str, field: Any, postings: Postings) -> None:
    """`writer` is a `W3FieldWriter`, and `field` stores positions."""
    writer.start_field(name, field)
    prefix, add_term = struct.pack("!H", writer._fieldid), writer._tindex.add
    offset, chunks = writer._postfile.tell(), []
    for term in sorted(postings):
        documents, weights, values = zip(*postings[term], strict=True)
        data, heaviest = _MAGIC, max(weights)
        for start in range(0, len(documents), _BLOCK):
            ids = documents[start : start + _BLOCK]
            deltas = (ids[0], *map(int.__sub__, ids[1:], ids))
            block = pickle.dumps((len(ids), ids[-1], heaviest, 0, _SHORTEST, _LONGEST), 2)
            block += pickle.dumps(
                (deltas, weights[start : start + _BLOCK], values[start : start + _BLOCK]), 3
            )
            is_last = start + _BLOCK >= len(documents)
            data += struct.pack("!i", -len(block) if is_last else len(block)) + block
        facts = (sum(weights), len(documents), _SHORTEST, _LONGEST, heaviest, documents[0], documents[-1])
        add_term(prefix + term.encode(), _TERM_INFO.pack(False, *facts, offset, len(data)))
        chunks.append(data)
        offset += len(data)
    writer._postfile.write(b"".join(chunks))
    writer.finish_field()
