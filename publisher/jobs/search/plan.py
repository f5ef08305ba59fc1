"""Lists the jobs of the search: the parts, then the browser's files for words, and last the contents."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from publisher.incremental.job import Job, facts_of
from publisher.incremental.manifest import JobResult
from publisher.jobs.context import JobContext
from publisher.jobs.search.division import divide
from publisher.jobs.search.merging import ContentsJob, SearchOverviewJob, SliceJob, WordsJob
from publisher.jobs.search.parts import PagePartJob, PartFacts, PartJob, UnitPartJob, ViewRun
from publisher.ledger.file import FolderOwner
from publisher.ledger.gaps import gaps_after
from publisher.model.names import HOLDINGS
from publisher.scans.attach import Scans
from publisher.search_index.browser.contents import PAGES, WORDS, BrowserContents
from publisher.search_index.browser.word_files import WordFiles, division_for
from publisher.search_index.storage.segments import FORMAT, SegmentList, packed_units
from publisher.search_index.synonyms import synonym_groups
from publisher.settings.search import SearchSettings

_CHARACTERS_OF_A_UNIT = 500  # so much text of scans costs as much to index as a unit's description


class SearchJobs:
    def __init__(
        self,
        context: JobContext,
        scans: Scans,
        settings: SearchSettings,
        published: Mapping[str, FolderOwner] | None,
    ) -> None:
        """`published` are the ledger's finding aids, or None for the reading room.

        That has no index for the browser, since any web page may load a script from this computer.
        """
        layout = scans.layout
        self._context, self._for_browser = context, published is not None
        self._synonyms = synonym_groups(context.site.language, settings.synonyms)
        self._views = {view.folder: view for view in (*layout.views, layout.overview)}
        self._searchable: dict[str, Sequence[int]] = {
            **{view.folder: range(len(view.names)) for view in layout.views},
            HOLDINGS: layout.holdings.searchable,
        }
        self._gaps = {aid.folder: aid.owner.gaps for aid in layout.aids}
        for folder, owner in (published or {}).items():
            if folder not in self._views:
                self._gaps[folder] = gaps_after(owner.names(), owner.gaps, [])
        numbers = {
            folder: len(self._searchable.get(folder, ())) + sum(self._gaps.get(folder, {}).values())
            for folder in (*self._gaps, HOLDINGS)
        }
        text = {folder: -(-size // _CHARACTERS_OF_A_UNIT) for folder, size in scans.text_sizes.items()}
        self._units = self._part_jobs(UnitPartJob, "", numbers)
        self._pages = self._part_jobs(PagePartJob, "t", text)

    def _part_jobs(self, kind: type[PartJob], prefix: str, sizes: dict[str, int]) -> list[PartJob]:
        division = division_for(sum(sizes.values())) if self._for_browser else None

        def view_run(folder: str, share: range) -> ViewRun:
            return ViewRun(
                view=self._views.get(folder),
                searchable=self._searchable.get(folder, ()),
                gaps=self._gaps.get(folder, {}),
                share=share,
                size=sizes[folder],
            )

        return [
            kind(
                context=self._context,
                part=prefix + name,
                runs=[view_run(run.folder, run.share) for run in runs],
                division=division,
            )
            for name, runs in divide(sizes).items()
        ]

    def first(self) -> list[PartJob]:
        return [*self._units, *self._pages]

    def later(self, results: dict[str, JobResult]) -> Iterator[Sequence[Job[Any]]]:
        """Yield the other jobs in rounds. `results` must have those of each before the next is asked for."""
        units = [facts_of(results[job.name], PartFacts) for job in self._units]
        pages = [facts_of(results[job.name], PartFacts) for job in self._pages]
        words = _slice_jobs(WordsJob, WORDS, self._units, units)
        overview = _slice_jobs(SearchOverviewJob, WORDS, self._units, units)
        page_words = _slice_jobs(WordsJob, PAGES, self._pages, pages)
        yield [*words, *overview, *page_words]

        division = self._units[0].division if self._units else None
        for_browser = BrowserContents(
            records_in_a_file=division.records_in_a_file if division else 1,
            parts=[part.records for part in units if part.records],
            words=[facts_of(results[job.name], WordFiles) for job in words],
            overview="".join([facts_of(results[job.name], str) for job in overview]),
            page_parts=[part.pages for part in pages if part.pages],
            page_words=[facts_of(results[job.name], WordFiles) for job in page_words],
        )
        yield [ContentsJob(self._catalogue(units, pages), for_browser if self._for_browser else None)]

    def _catalogue(self, units: list[PartFacts], pages: list[PartFacts]) -> SegmentList:
        starts, size = {}, 0
        for run in chain.from_iterable(job.runs for job in self._units):
            if run.view and run.view.folder not in starts:
                starts[run.view.folder] = size
                size += len(run.searchable)
        of_pages = [starts[folder] + row for part in pages for folder, rows in part.units for row in rows]
        return SegmentList(
            format=FORMAT,
            language=self._context.site.language,
            segments=[part.segment for part in units if part.segment.documents],
            synonyms=self._synonyms,
            page_segments=[part.segment for part in pages if part.segment.documents],
            page_units=packed_units(of_pages),
        )


def _slice_jobs(
    kind: type[SliceJob[Any]], folder: str, parts: list[PartJob], facts: list[PartFacts]
) -> list[SliceJob[Any]]:
    if not parts or not (division := parts[0].division):
        return []
    files, size = [part.slices_file for part in parts], sum(part.weight() for part in parts)
    return [
        kind(
            folder=folder,
            number=number,
            files=files,
            digests=b"".join([part.digest_of(number) for part in facts]),
            division=division,
            size=size,
        )
        # The overview is made from one more slice, which follows those of the words.
        for number in ([division.slices] if kind is SearchOverviewJob else range(division.slices))
    ]
