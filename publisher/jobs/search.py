"""The search indexes, for the server and for the browser."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from typing import Any

import msgspec

from publisher.archive.layout import CachedView, Layout
from publisher.basics.value import fingerprint
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job, facts_of
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.search_parts import divide
from publisher.model.names import HOLDINGS
from publisher.search_index.browser.contents import contents_files
from publisher.search_index.browser.record_files import PartFiles, part_files
from publisher.search_index.browser.word_files import Division, WordFiles, division_for, slices, word_files
from publisher.search_index.documents import Document, Documents
from publisher.search_index.parts import Part, part_of
from publisher.search_index.storage import segments
from publisher.search_index.storage.sections import damaged_index, join_sections, read_section
from publisher.site.description.entries import Entries

SEARCH_JOBS = "search"  # how their names begin
_DIGEST_SIZE = 8


class PartFacts(msgspec.Struct):
    segment: segments.SegmentFacts
    for_browser: PartFiles | None = None
    slices: bytes = b""  # the digest of each


def _slices_file(part: str) -> str:
    """It lies in the output and not in the cache, since it must last as long as its job is skipped."""
    return f"search/{part}.words"


@dataclass(frozen=True, slots=True)
class ViewRun:
    """The units of one view that belong to a part."""

    view: CachedView
    positions: Sequence[int]
    searchable: Sequence[int]  # in all parts


@dataclass(frozen=True, kw_only=True)
class SearchPartJob(Job[PartFacts]):
    context: JobContext
    part: str
    runs: list[ViewRun]
    division: Division | None  # None if the browser gets no index

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}/{self.part}"

    def key(self) -> str:
        runs = [(run.view.key, run.positions[0], len(run.positions)) for run in self.runs]
        wording = (self.context.site.language, self.context.theme.version)
        return fingerprint(program_version(), wording, self.division, self.part, runs)

    def weight(self) -> int:
        return sum(len(run.positions) for run in self.runs)

    def _documents(self) -> Iterator[Document]:
        wording = self.context.renderer.wording
        for run in self.runs:
            placed = self.context.load(run.view)
            documents, entries = Documents(placed, run.searchable, wording), Entries(placed, wording)
            yield from (documents.at(position, entries.order_code(position)) for position in run.positions)

    def write(self, stage: Stage) -> PartFacts:
        documents = list(self._documents())
        name = fingerprint(
            program_version(), self.context.site.language, self.division, self.part, documents
        )[:16]
        # An edit leaves most parts of a large finding aid as they were, and a new theme all.
        earlier = stage.earlier
        is_same = earlier and f"search/{segments.file_names(name)[0]}" in earlier.files
        if earlier and is_same and all(stage.find(file).is_file() for file in earlier.files):
            for file in earlier.files:
                stage.keep(file)
            return facts_of(earlier, PartFacts)
        return self._write_part(stage, name, part_of(documents))

    def _write_part(self, stage: Stage, name: str, part: Part) -> PartFacts:
        segment, files = segments.write_segment(name, part)
        for file, data in files.items():
            stage.write(f"search/{file}", data)
        if not self.division:
            return PartFacts(segment)
        entry, files = part_files(self.part, part, self.division.records_in_a_file)
        to_site(stage, files.items())
        sliced = slices(part, self.context.site.language, self.division)
        stage.write(_slices_file(self.part), join_sections(sliced))
        digests = b"".join([blake2b(data, digest_size=_DIGEST_SIZE).digest() for data in sliced])
        return PartFacts(segment, entry, digests)


@dataclass(frozen=True, kw_only=True)
class SearchWordsJob(Job[WordFiles]):
    """Merges one slice of every part into the browser's files for those words."""

    number: int
    parts: list[str]
    digests: bytes  # of its slice in each part
    division: Division
    units: int

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}-words/{self.number}"

    def key(self) -> str:
        return fingerprint(program_version(), self.division, self.digests)

    def weight(self) -> int:
        return 1 + self.units // self.division.slices // 4

    def write(self, stage: Stage) -> WordFiles:
        sliced = []
        for path in [stage.find(_slices_file(part)) for part in self.parts]:
            try:
                sliced.append(read_section(path, self.number))
            except ValueError as error:
                raise damaged_index(path.parent, error) from None
        listed, files = word_files(sliced, self.division)
        to_site(stage, files.items())
        return listed


@dataclass(frozen=True, kw_only=True)
class SearchContentsJob(Job[None]):
    language: str
    segments: list[segments.SegmentFacts]
    division: Division | None
    parts: list[PartFiles]
    words: list[WordFiles]

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}-contents"

    def key(self) -> str:
        return fingerprint(
            program_version(), self.language, self.segments, self.division, self.parts, self.words
        )

    def write(self, stage: Stage) -> None:
        for file, data in segments.write_contents(self.language, self.segments).items():
            stage.write(f"search/{file}", data)
        if self.division:
            to_site(stage, contents_files(self.language, self.division, self.parts, self.words).items())


class SearchJobs:
    """The parts first, then the browser's files for words, and last the lists of what they all hold.

    The reading room has no index for the browser: any web page may load a script from this computer.
    """

    def __init__(self, context: JobContext, layout: Layout, for_browser: bool) -> None:
        searchable: dict[str, Sequence[int]] = {view.folder: range(len(view.names)) for view in layout.views}
        searchable[HOLDINGS] = layout.holdings.searchable
        self._units = sum(map(len, searchable.values()))
        self._division = division_for(self._units) if for_browser else None
        self._language = context.site.language
        views = {view.folder: view for view in (*layout.views, layout.overview)}
        self._parts = [
            SearchPartJob(
                context=context,
                part=name,
                runs=[ViewRun(views[run.folder], run.positions, searchable[run.folder]) for run in runs],
                division=self._division,
            )
            for name, runs in divide(searchable).items()
        ]

    def first(self) -> list[SearchPartJob]:
        return self._parts

    def later(self, results: dict[str, JobResult]) -> Iterator[Sequence[Job[Any]]]:
        """Round by round. The results of each are in `results` before the next is asked for."""
        facts = [facts_of(results[job.name], PartFacts) for job in self._parts]
        words = list(self._word_jobs(facts))
        yield words
        contents = SearchContentsJob(
            language=self._language,
            segments=[own.segment for own in facts],
            division=self._division,
            parts=[own.for_browser for own in facts if own.for_browser],
            words=[facts_of(results[job.name], WordFiles) for job in words],
        )
        yield [contents]

    def _word_jobs(self, facts: list[PartFacts]) -> Iterator[SearchWordsJob]:
        if not self._division:
            return
        parts = [job.part for job in self._parts]
        for number in range(self._division.slices):
            own = slice(number * _DIGEST_SIZE, (number + 1) * _DIGEST_SIZE)
            yield SearchWordsJob(
                number=number,
                parts=parts,
                digests=b"".join([part.slices[own] for part in facts]),
                division=self._division,
                units=self._units,
            )
