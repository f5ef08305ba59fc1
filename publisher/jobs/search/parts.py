"""Indexes one part: some thousand units, or the text of some thousand scanned pages."""

import gc
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from typing import Any

import msgspec
from msgspec.structs import replace

from publisher.archive.layout import CachedView
from publisher.basics.value import fingerprint
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job, facts_of
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.search import SEARCH_JOBS
from publisher.ledger.gaps import Gaps
from publisher.model.pictures import page_texts
from publisher.scans.file_cache import image_cache
from publisher.search_index.browser.numbering import Numbering, numbers_of, rows_within
from publisher.search_index.browser.overview import part_summary
from publisher.search_index.browser.record_files import PageFiles, PartFiles, page_files, part_files
from publisher.search_index.browser.word_files import Division, slices
from publisher.search_index.documents import Document, Documents
from publisher.search_index.parts import part_of
from publisher.search_index.storage import segments
from publisher.search_index.storage.sections import join_sections
from publisher.search_index.transcripts import ScannedPage, page_part_of, running_text
from publisher.site.description.entries import Entries

_DIGEST_SIZE = 8


class PartFacts(msgspec.Struct, kw_only=True):
    segment: segments.SegmentFacts
    digests: bytes = b""  # of each of its slices
    records: PartFiles | None = None
    pages: PageFiles | None = None
    units: list[tuple[str, list[int]]] = []  # by finding aid, the row of each page's unit

    def digest_of(self, number: int) -> bytes:
        return self.digests[number * _DIGEST_SIZE : (number + 1) * _DIGEST_SIZE]


@dataclass(frozen=True, slots=True, kw_only=True)
class ViewRun:
    """Holds the share of one finding aid that belongs to a part."""

    view: CachedView | None  # None if it is no longer published
    searchable: Sequence[int]  # positions, in all parts
    gaps: Gaps
    share: range
    size: int  # of which that is a share


@dataclass(frozen=True, kw_only=True)
class PartJob(Job[PartFacts]):
    context: JobContext
    part: str
    runs: list[ViewRun]
    division: Division | None  # None if the browser gets no index

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}/{self.part}"

    @property
    def slices_file(self) -> str:
        """Return its name in the output. The cache would not last as long as this job is skipped."""
        return f"search/{self.part}.words"

    def key(self) -> str:
        runs = [
            (
                run.view and run.view.key,
                len(run.searchable),
                run.gaps,
                run.share.start,
                run.share.stop,
                run.size,
            )
            for run in self.runs
        ]
        wording = (self.context.site.language, self.context.theme.version)
        return fingerprint(program_version(), wording, self.division, self.part, runs)

    def weight(self) -> int:
        return sum(len(run.share) for run in self.runs)

    def _unless_unchanged(self, stage: Stage, content: Any, write: Callable[[str], PartFacts]) -> PartFacts:
        """Keep the earlier files if they were made from this content, as in most parts after an edit."""
        language, earlier = self.context.site.language, stage.earlier
        name = fingerprint(program_version(), language, self.division, self.part, content)[:16]
        is_same = earlier and f"search/{segments.file_names(name)[0]}" in earlier.files
        if earlier and is_same and all(stage.find(file).is_file() for file in earlier.files):
            for file in earlier.files:
                stage.keep(file)
            return facts_of(earlier, PartFacts)
        gc.disable()  # indexing makes millions of objects and no cycles
        try:
            return write(name)
        finally:
            gc.enable()

    def _stage(self, stage: Stage, segment_files: dict[str, bytes], sliced: list[bytes]) -> bytes:
        """Write the segment and the slices, and return their digests."""
        for file, data in segment_files.items():
            stage.write(f"search/{file}", data)
        if sliced:
            stage.write(self.slices_file, join_sections(sliced))
        return b"".join([blake2b(data, digest_size=_DIGEST_SIZE).digest() for data in sliced])


class UnitPartJob(PartJob):
    def write(self, stage: Stage) -> PartFacts:
        documents, numbering = list[Document](), Numbering()
        for run in self.runs:
            numbers = numbers_of(len(run.searchable), run.gaps)
            own = list(self._documents(run, rows_within(numbers, run.share)))
            folder = run.view.folder if run.view else ""
            numbering.add(folder, numbers, run.share, [document.descendants for document in own])
            documents += own
        return self._unless_unchanged(
            stage, (documents, numbering), lambda name: self._write(stage, name, documents, numbering)
        )

    def _documents(self, run: ViewRun, rows: range) -> Iterator[Document]:
        if run.view and rows:
            placed, wording = self.context.load(run.view), self.context.renderer.wording
            documents, entries = Documents(placed, run.searchable, wording), Entries(placed, wording)
            for position in run.searchable[rows.start : rows.stop]:
                yield documents.at(position, entries.order_code(position))

    def _write(self, stage: Stage, name: str, documents: list[Document], numbering: Numbering) -> PartFacts:
        part, language = part_of(documents), self.context.site.language
        segment, segment_files = segments.write_segment(name, part, language)
        records, sliced = None, []
        if self.division:
            records, files = part_files(self.part, part, numbering, self.division.records_in_a_file)
            to_site(stage, files.items())
            sliced = slices(part.postings, part.spellings, numbering, language, self.division)
            sliced.append(part_summary(part.table))
        return PartFacts(segment=segment, digests=self._stage(stage, segment_files, sliced), records=records)


class PagePartJob(PartJob):
    """Its runs are shares of the length of a finding aid's text, and it takes that share of the pages."""

    def write(self, stage: Stage) -> PartFacts:
        pages, units = list[tuple[ScannedPage, str]](), []
        for run in self.runs:
            every = list(self._pages(run))
            own = every[len(every) * run.share.start // run.size : len(every) * run.share.stop // run.size]
            pages += [(page, digest) for _, page, digest in own]
            units.append((run.view.folder if run.view else "", [row for row, _, _ in own]))
        facts = self._unless_unchanged(stage, pages, lambda name: self._write(stage, name, pages))
        return replace(facts, units=units)

    def _pages(self, run: ViewRun) -> Iterator[tuple[int, ScannedPage, str]]:
        """Yield each page without its text, after the row of its unit and before the text's digest."""
        if run.view:
            placed, gettext = self.context.load(run.view), self.context.renderer.wording.gettext
            label = gettext("Text of page %(number)s")
            for row, position in enumerate(run.searchable):
                for text in page_texts(placed.view.units[position].description):
                    page = ScannedPage(
                        url=placed.path(position),
                        number=text.number,
                        label=label % {"number": text.number},
                        script=f"{placed.folder}/{text.path}",
                    )
                    yield row, page, text.digest

    def _write(self, stage: Stage, name: str, pages: list[tuple[ScannedPage, str]]) -> PartFacts:
        texts, language = image_cache(self.context.cache), self.context.site.language
        part = page_part_of([replace(page, text=running_text(texts.get(key, str))) for page, key in pages])
        segment, segment_files = segments.write_page_segment(name, part, language)
        listed, sliced = None, []
        if self.division:
            listed, files = page_files(self.part, part.pages)
            to_site(stage, files.items())
            sliced = slices(part.postings, {}, Numbering.without_gaps(len(pages)), language, self.division)
        return PartFacts(segment=segment, digests=self._stage(stage, segment_files, sliced), pages=listed)
