"""Opens a Whoosh index. It reads what a query needs, and leaves the rest on the disk."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, islice
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import msgspec
import numpy as np
from numpy.typing import NDArray

from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, input_error
from publisher.search_index.ranking import FIELDS, FULL_WEIGHT, TRANSCRIPT
from publisher.search_index.storage import segments
from publisher.search_index.storage.postings import read_postings
from publisher.search_index.storage.sections import damaged_index, read_section
from publisher.search_index.synonyms import Synonyms

Numbers = NDArray[np.int32]
Mask = NDArray[np.bool_]
T = TypeVar("T")

_READING = ("read", "readline", "seek", "tell")


@dataclass(frozen=True, slots=True)
class WordPostings:
    """Says where words stand in one field. Units are numbered across all segments."""

    units: Numbers
    weights: Numbers
    positions: list[bytes]


class _FileOnDemand:
    """Is open only during a search, since Windows could otherwise not delete a segment in a takedown."""

    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def _file(self) -> BinaryIO:
        return open(self._path, "rb")

    def __getattr__(self, name: str) -> Any:
        """Keep the file's own method, since Whoosh reads a few bytes at a time."""
        if name not in _READING:
            raise AttributeError(name)
        vars(self)[name] = method = getattr(self._file, name)
        return method

    def close(self) -> None:
        for name in _READING:
            vars(self).pop(name, None)
        if file := vars(self).pop("_file", None):
            file.close()


class Segment:
    def __init__(self, folder: Path, facts: segments.SegmentFacts) -> None:
        segment_file, table_file = segments.file_names(facts.name)
        self._facts, self._table, self.size = facts, folder / table_file, facts.documents
        self._file = _FileOnDemand(folder / segment_file)
        self._kept: dict[str, Any] = {}

    def section(self, name: str, shape: Any = Any) -> Any:
        data = read_section(self._table, segments.SECTIONS.index(name))
        if name in segments.COLUMNS:
            return np.frombuffer(data, np.int32)
        return msgspec.msgpack.decode(data, type=shape)

    def kept(self, name: str) -> Any:
        """Return a section that most searches need, and keep it in memory."""
        if name not in self._kept:
            self._kept[name] = self.section(name)
        return self._kept[name]

    def words_with(self, field: str, needle: str, section: str) -> Iterator[str]:
        """Yield the word on each line that has the needle. A line break in it stands for a line's edge."""
        lines: bytes = self.kept(section).get(field, b"")
        sought, end = needle.encode(errors="replace"), 0
        while (found := lines.find(sought, end)) >= 0:
            start, end = lines.rfind(b"\n", 0, found + 1) + 1, lines.index(b"\n", found + 1)
            yield lines[start:end].rpartition(b" ")[2].decode()

    @cached_property
    def _reader(self) -> Any:
        return segments.terms_reader(self._facts, self._file)

    def postings(self, field: str, words: list[str]) -> list[tuple[list[int], list[float], list[bytes]]]:
        try:
            return [read_postings(self._reader, field, word) for word in words]
        finally:
            self._file.close()  # an index may have more segments than a process may have open files

    def block(self, number: int, shape: type[T]) -> T:
        return msgspec.msgpack.decode(read_section(self._table, len(segments.SECTIONS) + number), type=shape)


class SegmentSet:
    """Numbers the documents of several segments as one: those of the units, or those of the scanned pages."""

    def __init__(self, listed: list[Segment], fields: tuple[str, ...], language: str) -> None:
        self.segments, self.fields, self.language = listed, fields, language
        *self.offsets, self.size = accumulate((segment.size for segment in listed), initial=0)
        self._columns: dict[str, Numbers] = {}

    def column(self, name: str) -> Numbers:
        if name not in self._columns:
            self._columns[name] = joined(segment.section(name) for segment in self.segments)
        return self._columns[name]

    def words_with(self, field: str, needle: str, section: str = "vocabulary") -> dict[str, list[int]]:
        """Return the words that contain the needle, each with the numbers of the segments that have it."""
        found = defaultdict(list)
        for number, segment in enumerate(self.segments):
            for word in segment.words_with(field, needle, section):
                found[word].append(number)
        return found

    def postings(self, field: str, word: str) -> WordPostings:
        return self.postings_of(field, self.words_with(field, f"\n{word}\n"))

    def postings_of(self, field: str, words: dict[str, list[int]]) -> WordPostings:
        """Return the postings of words that `words_with` gave. A unit comes once for each that it has."""
        by_segment = defaultdict(list)
        for word, numbers in words.items():
            for number in numbers:
                by_segment[number].append(word)
        units: list[int] = []
        weights: list[float] = []
        positions: list[bytes] = []
        for number, own in by_segment.items():
            for steps, own_weights, own_positions in self.segments[number].postings(field, own):
                units += islice(accumulate(steps, initial=self.offsets[number]), 1, None)
                weights += own_weights
                positions += own_positions
        whole = (np.array(weights) * FULL_WEIGHT).astype(np.int32)
        return WordPostings(np.array(units, np.int32), whole, positions)

    def block_of(self, document: int, shape: type[T]) -> tuple[T, int]:
        """Return the block that holds a document's record, and its row there."""
        number = bisect_right(self.offsets, document) - 1
        block_number, row = divmod(document - self.offsets[number], segments.RECORDS_IN_A_BLOCK)
        return self.segments[number].block(block_number, shape), row


class SearchIndex(SegmentSet):
    """Reads the index as its catalogue listed it when it was opened.

    A search unpickles parts of it, so open only an index that this program wrote.
    """

    def __init__(self, folder: Path, previous: "SearchIndex | None" = None) -> None:
        self._folder = folder
        if not (folder / segments.CATALOGUE).is_file():
            message = phrase("there is no search index here. Run: publisher build")
            raise input_error("no-index", message, str(folder))
        with self.reading():
            listed = msgspec.json.decode(
                (folder / segments.CATALOGUE).read_bytes(), type=segments.SegmentList
            )
        if listed.format != segments.FORMAT:
            message = phrase("the search index is from another version of the program. Run: publisher build")
            raise input_error("no-index", message, str(folder))
        known = previous._by_name if previous else {}
        self._by_name: dict[str, Segment] = {
            facts.name: known.get(facts.name) or Segment(folder, facts)
            for facts in (*listed.segments, *listed.page_segments)
        }
        super().__init__([self._by_name[facts.name] for facts in listed.segments], FIELDS, listed.language)
        pages = [self._by_name[facts.name] for facts in listed.page_segments]
        self.pages = SegmentSet(pages, (TRANSCRIPT,), listed.language)
        self.synonyms = Synonyms(listed.synonyms, listed.language)
        with self.reading():
            self.page_units = segments.unpacked_units(listed.page_units)

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # Whoosh and pickle raise whatever a damaged file leads them into
            raise damaged_index(self._folder, error) from error


def joined(columns: Iterable[Numbers]) -> Numbers:
    return np.concatenate([np.zeros(0, np.int32), *columns])
