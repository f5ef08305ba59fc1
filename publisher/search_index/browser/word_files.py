"""Writes the postings again, divided by word, so that a browser loads only the words of its query.

A word is filed under its key, which it shares with its other endings and spellings. It is filed again under
the key of each tail at which a later part of a compound may begin, without its positions, or as a mere
pointer if its list is long.

Each part of the index cuts its postings into slices, by how their keys begin. The slices with one number are
then merged from all parts. An edit changes the slices of its own words, and only those are merged again.
"""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise, repeat
from operator import itemgetter

import msgspec
import numpy as np

from publisher.search_index.browser.index_files import Folder, packed, varint, varint_runs, varints
from publisher.search_index.browser.numbering import Numbering
from publisher.search_index.postings import Places, Postings
from publisher.search_index.ranking import DECADE, FIELDS, TRANSCRIPT
from publisher.search_index.spellings import spelling_key
from publisher.search_index.stems import stem, tails, word_key

# A finding aid is filed as a word too, so that a search within it needs no table.
FINDING_AID = "@"
_DECADE = "#"  # tells one from a number
FIELD_NUMBERS = {field: number for number, field in enumerate((*FIELDS, DECADE, TRANSCRIPT, FINDING_AID))}
_LONGEST_COPY = 600  # bytes of postings
_LONGEST_CHUNK = 200_000  # of one key, before it is packed

# Key, word, postings (none in a pointer), positions (none under a tail), number of postings, spelling.
_Entry = tuple[str, str, bytes, bytes, int, str]
_SLICE = msgspec.msgpack.Decoder(list[_Entry])


@dataclass(frozen=True, slots=True, kw_only=True)
class Division:
    """Says how finely the files are divided."""

    letters: int  # that the keys in a file share; a third letter counts by the quarter of the alphabet
    slices: int
    file_size: int
    records_in_a_file: int


# By the most units that each is for. Smaller files load sooner, but the list of contents names them all.
DIVISIONS = {
    1_500: Division(letters=0, slices=1, file_size=16_000, records_in_a_file=32),
    15_000: Division(letters=1, slices=32, file_size=16_000, records_in_a_file=32),
    150_000: Division(letters=2, slices=256, file_size=24_000, records_in_a_file=32),
    1 << 62: Division(letters=3, slices=1024, file_size=64_000, records_in_a_file=32),
}


def division_for(units: int) -> Division:
    return next(division for most, division in DIVISIONS.items() if units <= most)


@lru_cache(maxsize=1 << 15)
def _group(start: str, letters: int) -> str:
    """Return the group for a key's first three letters. Its keys are neighbours in alphabetical order."""
    if letters and start >= "\u0e00":  # a script of thousands of letters
        return chr(ord(start[0]) & ~0xFF)
    if letters < 3 or len(start) < 3:
        return start[:letters]
    return start[:2] + max(bound for bound in ("", "e", "m", "r") if bound <= start[2])


class _EncodedPlaces(dict[Places, bytes]):
    """A single position is doubled. An odd number is twice the count of the steps that follow, plus one."""

    def __missing__(self, places: Places) -> bytes:
        encoded = varint(2 * places) if isinstance(places, int) else varints((2 * len(places) + 1, *places))
        self[places] = encoded
        return encoded


def _by_word(
    fields: Mapping[str, Postings], numbering: Numbering
) -> dict[str, tuple[int, bytes, bytes, int]]:
    """Return for each word the number of fields that have it, its postings, their positions and their count.

    Postings are, for each field: its number, their count, the steps from unit to unit and the weights. In
    a title, the span of numbers beneath each unit follows.
    """
    found: dict[str, tuple[int, bytes, bytes, int]] = {}
    encoded = _EncodedPlaces().__getitem__
    for field, postings in fields.items():
        number, mark = varint(FIELD_NUMBERS[field]), _DECADE if field == DECADE else ""
        columns = [postings.row_steps(np.array(numbering.numbers, np.int64)), postings.weights]
        if field == "title":
            columns.append(np.array(numbering.spans, np.int64)[postings.rows])
        counts, all_places = postings.counts(), list(map(encoded, postings.places))
        runs = [varint_runs(column, postings.starts) for column in columns]
        for word, data, places, count in zip(
            map(mark.__add__, postings.words),
            map(b"".join, zip(repeat(number), map(varint, counts), *runs)),
            map(b"".join, map(all_places.__getitem__, postings.slices())),
            counts,
            strict=True,
        ):
            if before := found.get(word):
                found[word] = (before[0] + 1, before[1] + data, before[2] + places, before[3] + count)
            else:
                found[word] = (1, data, places, count)
    for folder, (first, span) in numbering.folders.items():
        posting = varints([FIELD_NUMBERS[FINDING_AID], 1, first, 1, span])
        found[FINDING_AID + folder] = (1, posting, varint(0), 1)
    return found


def slices(
    fields: Mapping[str, Postings],
    spellings: Mapping[str, str],
    numbering: Numbering,
    language: str,
    division: Division,
) -> list[bytes]:
    divided: list[list[_Entry]] = [[] for _ in range(division.slices)]
    filings = _filings(language, division)
    # In order, so that a slice does not change with the field in which a word first occurs.
    for word, (count_of_fields, postings, places, count) in sorted(_by_word(fields, numbering).items()):
        data = varint(count_of_fields) + postings
        key, number, others = filings(word)
        divided[number].append((key, word, data, places, count, spellings.get(word, "")))
        for key, number in others:
            divided[number].append((key, word, data if len(data) <= _LONGEST_COPY else b"", b"", 0, ""))
    return list(map(msgspec.msgpack.encode, divided))


@lru_cache(maxsize=2)
def _filings(language: str, division: Division) -> Callable[[str], tuple[str, int, list[tuple[str, int]]]]:
    """Return a function that gives a word's key and slice, and those of its tails."""

    def slice_of(key: str) -> int:
        return zlib.crc32(_group(key[:3], division.letters).encode()) % division.slices

    @lru_cache(maxsize=1 << 16)
    def filed_tail(tail: str) -> tuple[str, int]:
        key = spelling_key(tail, language)
        return key, slice_of(key)

    @lru_cache(maxsize=1 << 17)
    def filings(word: str) -> tuple[str, int, list[tuple[str, int]]]:
        if word[0] in (_DECADE, FINDING_AID):
            return word, slice_of(word), []
        key = word_key(word, language)
        others = dict(map(filed_tail, tails(stem(word, language), language)))
        return key, slice_of(key), [pair for pair in others.items() if pair[0] != key]

    return filings


class WordFiles(msgspec.Struct):
    """Holds what one slice adds to the list of contents: the first key in each file, and the file's name.

    A key with a long list has files of its own, whose names are joined by "+" and follow a "=".
    """

    postings: list[tuple[str, str]]
    spellings: list[tuple[str, str]]


@dataclass(slots=True)
class _Word:
    key: str
    word: str
    parts: list[tuple[int, bytes, bytes]]  # the part's number, postings and positions; none for a pointer
    size: int


def word_files(
    name: str, of_each_part: Sequence[bytes], division: Division
) -> tuple[WordFiles, dict[str, bytes]]:
    """Merge one slice into files of the folder with this name."""
    merged: dict[tuple[str, str], list[tuple[int, _Entry]]] = defaultdict(list)
    for number, data in enumerate(of_each_part):
        for entry in _SLICE.decode(data):
            merged[entry[:2]].append((number, entry))
    folder, listed = Folder(name), WordFiles([], [])
    for _, pairs in groupby(sorted(merged), lambda pair: _group(pair[0][:3], division.letters)):
        group = [merged[pair] for pair in pairs]
        keys = [list(own) for _, own in groupby(map(_word, group), lambda word: word.key)]
        for run in _runs(keys, division.file_size):
            files = "+".join([folder.add(_postings_file(chunk)) for chunk in _chunks(run, len(of_each_part))])
            listed.postings.append((run[0].key, f"={files}" if run[0].key == run[-1].key else files))
        if spellings := list(filter(None, map(_spelling, group))):
            listed.spellings.append((group[0][0][1][0], folder.add(" ".join(spellings))))
    return listed, folder.files


def _word(entries: list[tuple[int, _Entry]]) -> _Word:
    key, word, _, places, _, _ = entries[0][1]
    parts = [(number, entry[2], entry[3]) for number, entry in entries]
    size = sum([len(postings) + len(own) for _, postings, own in parts])
    if not places and (size > _LONGEST_COPY or not all(map(itemgetter(1), parts))):
        parts, size = [], 0
    return _Word(key, word, parts, size + 2 * len(word))


def _spelling(entries: list[tuple[int, _Entry]]) -> str:
    """Return the word as written, and how common it is, so roughly that few edits change that."""
    spelling = next((entry[5] for _, entry in entries if entry[5]), "")
    return spelling and f"{spelling} {sum([entry[4] for _, entry in entries]).bit_length()}"


def _runs(keys: list[list[_Word]], limit: int) -> Iterator[list[_Word]]:
    """Cut where a key's checksum is least, and not by size, so that a new word moves no other cut."""
    sizes = [sum([word.size for word in own]) for own in keys]
    ranks = [zlib.crc32(own[0].key.encode()) for own in keys] if sum(sizes) > limit else []
    waiting = [(0, len(keys))]
    while waiting:
        start, end = waiting.pop()
        if end - start == 1 or sum(sizes[start:end]) <= limit:
            yield [word for own in keys[start:end] for word in own]
            continue
        longest = max(range(start, end), key=sizes.__getitem__)
        if sizes[longest] > limit // 2:
            cuts = sorted({start, longest, longest + 1, end})
        else:
            margin = (end - start) // 4
            cuts = [start, min(range(start + max(1, margin), end - margin), key=ranks.__getitem__), end]
        waiting += pairwise(cuts)


def _chunks(run: list[_Word], parts: int) -> Iterator[list[_Word]]:
    """Divide the longest lists by part, so that an edit uploads only a piece of each."""
    count = 1 << (sum([word.size for word in run]) // _LONGEST_CHUNK).bit_length()
    if count == 1:
        yield run
        return
    for chunk in range(count):
        words = [
            _Word(word.key, word.word, own, 0)
            for word in run
            if (own := [part for part in word.parts if part[0] * count // parts == chunk])
            or not (word.parts or chunk)
        ]
        if words:
            yield words


def _postings_file(words: list[_Word]) -> dict[str, str]:
    postings = [b"".join([varint(number) + data for number, data, _ in word.parts]) for word in words]
    places = [b"".join(map(itemgetter(2), word.parts)) for word in words]
    return {
        "key": words[0].key,  # or two jobs would write one file for a word that is filed under two keys
        "words": " ".join([word.word for word in words]),
        "postings": packed(varints([*map(len, postings), *map(len, places)]) + b"".join(postings)),
        "places": packed(b"".join(places)),
    }
