"""Merges the parts into the browser's files for words, and the lists of contents."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from publisher.basics.value import fingerprint
from publisher.incremental.cache import program_version
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import to_site
from publisher.jobs.search import SEARCH_JOBS
from publisher.search_index.browser.contents import BrowserContents, contents_files
from publisher.search_index.browser.overview import overview_file
from publisher.search_index.browser.word_files import Division, WordFiles, word_files
from publisher.search_index.storage import segments
from publisher.search_index.storage.sections import damaged_index, read_section

Facts = TypeVar("Facts")


@dataclass(frozen=True, kw_only=True)
class SliceJob(Job[Facts]):
    """Merges the slice with one number from every part."""

    folder: str  # within the browser's index
    number: int
    files: list[str]  # that hold the slices of each part
    digests: bytes  # of its slice in each
    division: Division
    size: int  # of all parts

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}-{self.folder}/{self.number}"

    def key(self) -> str:
        return fingerprint(program_version(), self.division, self.digests)

    def weight(self) -> int:
        return 1 + self.size // self.division.slices // 4

    def _slices(self, stage: Stage) -> Iterator[bytes]:
        for path in map(stage.find, self.files):
            try:
                yield read_section(path, self.number)
            except ValueError as error:
                raise damaged_index(path.parent, error) from None


class WordsJob(SliceJob[WordFiles]):
    def write(self, stage: Stage) -> WordFiles:
        listed, files = word_files(self.folder, list(self._slices(stage)), self.division)
        to_site(stage, files.items())
        return listed


class SearchOverviewJob(SliceJob[str]):
    def write(self, stage: Stage) -> str:
        name, files = overview_file(self._slices(stage))
        to_site(stage, files.items())
        return name


@dataclass(frozen=True)
class ContentsJob(Job[None]):
    catalogue: segments.SegmentList
    for_browser: BrowserContents | None

    @property
    def name(self) -> str:
        return f"{SEARCH_JOBS}-contents"

    def key(self) -> str:
        return fingerprint(program_version(), self.catalogue, self.for_browser)

    def write(self, stage: Stage) -> None:
        for file, data in segments.write_contents(self.catalogue).items():
            stage.write(f"search/{file}", data)
        if self.for_browser:
            to_site(stage, contents_files(self.catalogue, self.for_browser).items())
