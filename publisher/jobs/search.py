"""The search indexes, for the server and for the browser."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from publisher.archive.layout import CachedView, Layout
from publisher.fulltext.documents import documents, part_of
from publisher.fulltext.storage import segments
from publisher.fulltext.storage.segments import SegmentFacts
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job, facts_of
from publisher.incremental.output import JobResult, Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.search_parts import divide
from publisher.model.names import HOLDINGS
from publisher.model.problems import Problem
from publisher.model.value import fingerprint
from publisher.site.search import browser_search, pagefind

SEARCH_JOBS = "search"  # how their names begin


@dataclass(frozen=True, kw_only=True)
class SearchPartJob(Job[SegmentFacts]):
    context: JobContext
    part: str
    runs: list[tuple[CachedView, Sequence[int]]]
    for_browser: bool

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}/{self.part}"

    def key(self) -> str:
        engine = (program_version(), self.for_browser and pagefind.version())
        runs = [(view.key, positions[0], len(positions)) for view, positions in self.runs]
        return fingerprint(engine, self.context.site.language, self.context.theme.version, self.part, runs)

    def weight(self) -> int:
        return 2 * sum(len(positions) for _, positions in self.runs)

    def write(self, stage: Stage) -> SegmentFacts:
        context, scratch = self.context, stage.scratch(self.part)
        found = [
            document
            for view, positions in self.runs
            for document in documents(context.load(view), positions, context.renderer.wording)
        ]
        part = part_of(found)
        with ExitStack() as stack:
            browser_files = (
                stack.enter_context(
                    browser_search.part_files(self.part, part, context.site.language, scratch)
                )
                if self.for_browser
                else {}
            )
            facts, files = segments.write_segment(self.key()[:16], part)
        shutil.rmtree(scratch, ignore_errors=True)
        to_site(stage, browser_files.items())
        for file, data in files.items():
            stage.write(f"search/{file}", data)
        return facts


class SearchRuntimeJob(Job[None]):
    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}-runtime"

    def key(self) -> str:
        return fingerprint(program_version(), pagefind.version())

    def write(self, stage: Stage) -> None:
        to_site(stage, browser_search.runtime_files(stage.scratch("runtime")).items())


@dataclass(frozen=True, kw_only=True)
class SearchContentsJob(Job[None]):
    language: str
    segments: list[SegmentFacts]
    parts: dict[str, list[str]] | None  # the folders in each part, if the browser can search

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}-contents"

    def key(self) -> str:
        return fingerprint(program_version(), self.language, self.segments, self.parts)

    def write(self, stage: Stage) -> None:
        for file, data in segments.write_contents(self.language, self.segments).items():
            stage.write(f"search/{file}", data)
        units = sum(segment.documents for segment in self.segments)
        to_site(stage, [browser_search.contents_file(self.language, self.parts, units)])


class SearchJobs:
    """The parts first, and then the lists of what they hold."""

    def __init__(self, context: JobContext, layout: Layout, for_browser: bool) -> None:
        searchable: dict[str, Sequence[int]] = {view.folder: range(len(view.names)) for view in layout.views}
        self._is_too_large = for_browser and sum(map(len, searchable.values())) > browser_search.MOST_UNITS
        self._for_browser = for_browser and not self._is_too_large
        self._language = context.site.language
        views = {view.folder: view for view in (*layout.views, layout.overview)}
        self._parts = [
            SearchPartJob(
                context=context,
                part=name,
                runs=[(views[run.folder], run.positions) for run in runs],
                for_browser=self._for_browser,
            )
            for name, runs in divide(searchable | {HOLDINGS: layout.holdings.searchable}).items()
        ]

    def notes(self) -> Iterator[Problem]:
        if self._is_too_large:
            message = (
                f"with more than {browser_search.MOST_UNITS:,} units the site is too large for search in "
                "the browser. Run `publisher serve` or the WSGI app for its search page."
            )
            yield Problem("note", "no-browser-search", message)

    def first(self) -> Iterator[SearchPartJob | SearchRuntimeJob]:
        yield from self._parts
        if self._for_browser:
            yield SearchRuntimeJob()

    def later(self, results: dict[str, JobResult]) -> Iterator[Sequence[Job[Any]]]:
        """Round by round. The results of each are in `results` before the next is asked for."""
        yield list(self.closing(results))

    def closing(self, results: dict[str, JobResult]) -> Iterator[SearchContentsJob]:
        parts = {job.part: sorted({view.folder for view, _ in job.runs}) for job in self._parts}
        yield SearchContentsJob(
            language=self._language,
            segments=[facts_of(results[job.name], SegmentFacts) for job in self._parts],
            parts=parts if self._for_browser else None,
        )
