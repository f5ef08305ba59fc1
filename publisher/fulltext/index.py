"""An open Whoosh index, and which documents answer a clause."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import msgspec

from publisher.fulltext.documents import FIELDS, Record, SortKeys
from publisher.fulltext.query import Clause
from publisher.fulltext.storage.segments import (
    CATALOGUE,
    CODE,
    FORMAT,
    Catalogue,
    Companion,
    SegmentFacts,
    file_names,
    open_segment,
)
from publisher.fulltext.words import closeness, shortest_part, stem
from publisher.model.problems import input_error

Scores = dict[int, float]
_BOOSTS = dict(zip(FIELDS, (3.0, 2.0, 1.5, 2.0, 1.0), strict=True))


class _Segment:
    def __init__(self, folder: Path, facts: SegmentFacts) -> None:
        segment_file, companion_file = file_names(facts.name)
        self.reader = open_segment(facts, (folder / segment_file).read_bytes())
        self.companion = msgspec.msgpack.decode((folder / companion_file).read_bytes(), type=Companion)

    def words_with(self, field: str, needle: str) -> Iterator[str]:
        """The field's words that contain the needle. A line break in it stands for a word's edge."""
        vocabulary = self.companion.vocabulary[field]
        end = 0
        while (found := vocabulary.find(needle, end)) >= 0:
            start, end = vocabulary.rfind("\n", 0, found + 1) + 1, vocabulary.index("\n", found + 1)
            yield vocabulary[start:end]

    def postings(self, field: str, word: str) -> Iterator[tuple[int, float]]:
        matcher = self.reader.postings(field, word)
        while matcher.is_active():
            yield matcher.id(), matcher.weight()
            matcher.next()

    def phrase(self, field: str, words: tuple[str, ...]) -> Iterator[tuple[int, float]]:
        if not all(f"\n{word}\n" in self.companion.vocabulary[field] for word in words):
            return
        matchers = [self.reader.postings(field, word) for word in words]
        while all(matcher.is_active() for matcher in matchers):
            numbers = [matcher.id() for matcher in matchers]
            if min(numbers) == (furthest := max(numbers)):
                starts = [{p - n for p in m.value_as("positions")} for n, m in enumerate(matchers)]
                if set.intersection(*starts):
                    yield furthest, sum(matcher.weight() for matcher in matchers)
                furthest += 1
            for matcher in matchers:
                matcher.skip_to(furthest)


class Index:
    """The index as it was when it was opened. Documents are numbered across all segments.

    Opening it unpickles parts of it, so open only an index that this program wrote.
    """

    def __init__(self, folder: Path, previous: "Index | None" = None) -> None:
        known = previous._segments if previous else {}
        try:
            catalogue = msgspec.json.decode((folder / CATALOGUE).read_bytes(), type=Catalogue)
            if catalogue.format != FORMAT:
                raise ValueError("it is from another version of the program")
            self._segments: dict[str, _Segment] = {
                facts.name: known.get(facts.name) or _Segment(folder, facts) for facts in catalogue.segments
            }
        except FileNotFoundError:
            raise input_error(
                "no-index", "there is no search index here. Run: publisher build", str(folder)
            ) from None
        except Exception as error:  # Whoosh and pickle raise whatever a damaged file leads them into
            raise input_error(
                "no-index",
                f"the search index is damaged ({error}). Run: publisher build --clean",
                str(folder),
            ) from None
        self.language = catalogue.language
        self._parts = list(self._segments.values())
        self._offsets: list[int] = []
        self.titles = dict(sorted(aid for part in self._parts for aid in part.companion.table.aids))
        self.folders = list(self.titles)
        self.aid: list[int] = []
        self.order: list[int] = []  # finding aid by finding aid, and in document order within one
        self.level: list[str] = []
        self.years: list[tuple[int, int]] = []
        self.digital: list[int] = []
        self._tabulate()

    def _tabulate(self) -> None:
        ranks = {folder: rank for rank, folder in enumerate(self.folders)}
        spans: dict[tuple[int, int], tuple[int, int]] = {}
        for part in self._parts:
            table = part.companion.table
            aids = [ranks[table.aids[number][0]] for number in table.aid]
            self._offsets.append(len(self.aid))
            self.aid += aids
            self.order += [aid << 32 | position for aid, position in zip(aids, table.position, strict=True)]
            self.level += [table.levels[number] for number in table.level]
            self.years += [spans.setdefault(span, span) for span in zip(table.first, table.last, strict=True)]
            self.digital += table.digital

    @cached_property
    def sort_keys(self) -> SortKeys:
        parts = [msgspec.msgpack.decode(part.companion.sort_keys, type=SortKeys) for part in self._parts]
        return SortKeys([key for p in parts for key in p.title], [key for p in parts for key in p.reference])

    @cached_property
    def vocabulary(self) -> dict[str, list[str]]:
        """Every word, by its first letter."""
        known = {
            word
            for part in self._parts
            for text in part.companion.vocabulary.values()
            for word in text.split()
        }
        by_letter: dict[str, list[str]] = {}
        for word in sorted(filter(str.isalpha, known)):
            by_letter.setdefault(word[0], []).append(word)
        return by_letter

    def record(self, document: int) -> Record:
        number = bisect_right(self._offsets, document) - 1
        stored = self._parts[number].reader.stored_fields(document - self._offsets[number])
        return msgspec.msgpack.decode(stored["record"], type=Record)

    def with_code(self, key: str) -> Scores:
        return {
            offset + number: weight
            for offset, part in zip(self._offsets, self._parts, strict=True)
            if (CODE, key) in part.reader
            for number, weight in part.postings(CODE, key)
        }

    def matching(self, clause: Clause) -> Scores:
        if clause.years:
            first, last = clause.years
            return {
                number: 0.0 for number, span in enumerate(self.years) if span[0] <= last and span[1] >= first
            }
        scores: Scores = {}
        for offset, part in zip(self._offsets, self._parts, strict=True):
            for field in [clause.field] if clause.field else FIELDS:
                for factor, postings in self._postings(part, field, clause):
                    factor *= _BOOSTS[field]
                    for number, weight in postings:
                        if factor * weight > scores.get(offset + number, 0.0):
                            scores[offset + number] = factor * weight
        rarity = math.log(1 + len(self.aid) / (1 + len(scores)))
        return {number: score * rarity for number, score in scores.items()}

    def _postings(self, part: _Segment, field: str, clause: Clause) -> Iterator[tuple[float, Any]]:
        wanted = clause.words[0]
        if len(clause.words) > 1:
            yield 1.0, part.phrase(field, clause.words)
        elif clause.exact or (wanted.isdecimal() and not clause.prefix):
            yield from ((1.0, part.postings(field, word)) for word in part.words_with(field, f"\n{wanted}\n"))
        elif clause.prefix:
            yield from ((1.0, part.postings(field, word)) for word in part.words_with(field, f"\n{wanted}"))
        else:
            root = stem(wanted, self.language)
            needle = root if len(root) >= shortest_part(self.language) - 1 else f"\n{root}"
            for word in part.words_with(field, needle):
                if factor := closeness(wanted, word, self.language):
                    yield factor, part.postings(field, word)
