"""The first step of every operation: read all sources, and apply closures, questions and answers."""

import getpass
from collections.abc import Collection, Iterator

from msgspec.structs import replace

from publisher.access.closures.memory_file import recalled
from publisher.access.closures.settings import ComparedSettings
from publisher.access.questions.earlier import EarlierSite
from publisher.archive.layout import name_public
from publisher.archive.load_archive import Archive, ArchiveLoader
from publisher.archive.load_cache import LoadCache
from publisher.archive.naming import numbered_pages
from publisher.archive.summary import Purpose
from publisher.archive.text_pages import read_texts
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.incremental.cache import Cache
from publisher.incremental.pool import WorkerPool
from publisher.jobs.pages import page_states
from publisher.ledger.file import Ledger
from publisher.project.content import Content
from publisher.project.paths import Project
from publisher.scans.load import load_with_scans
from publisher.scans.selection import LoadedScans


class Sources:
    """A project's files, which can be loaded several times at the cost of once."""

    def __init__(
        self,
        project: Project,
        ledger: Ledger,
        content: Content,
        purpose: Purpose,
        cache: Cache,
        pool: WorkerPool,
    ) -> None:
        self._project, self._ledger, self._content = project, ledger, content
        self.memory = recalled(project, ledger)
        settings = ComparedSettings(project, self.memory)
        numbered = numbered_pages(ledger, settings.access.withhold)
        self._load_cache = LoadCache(settings, content, purpose, cache, pool, numbered)
        self._earlier = EarlierSite(ledger, project.output, page_states)

    def load(self, release: Collection[str] = ()) -> tuple[Archive, LoadedScans]:
        """Load the archive, after answering the questions with the keys in `release` with "publish"."""
        # A key that stays in a script releases nothing more the next time.
        if new := set(release) - {given.key for given in self.memory.answers if given.choice == "publish"}:
            answers = self.for_questions().questions.with_answers(
                dict.fromkeys(sorted(new), "publish"), user_name()
            )
            self.memory = replace(self.memory, answers=answers)
        archive, loaded = load_with_scans(self._loader(is_listing=False))
        archive.problems += _released(archive, release)
        return archive, loaded

    def for_questions(self) -> Archive:
        """Load only as much as it takes to raise every question."""
        archive, _ = load_with_scans(self._loader(is_listing=True))
        if self._content.pages:
            read_texts(self._content, archive, name_public(archive, self._ledger)[0])
        return archive

    def _loader(self, is_listing: bool) -> ArchiveLoader:
        settings = ComparedSettings(self._project, self.memory)
        return ArchiveLoader(self._load_cache, settings, self._earlier, is_listing)


def _released(archive: Archive, keys: Collection[str]) -> Iterator[Problem]:
    for answer in archive.questions.given_answers() if keys else ():
        for unit in answer.units if answer.key in keys else ():
            message = phrase("released by the key {key}", key=answer.key)
            yield Problem("note", "released", message, unit.file, unit.line, unit.label, sheet=unit.sheet)


def user_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # as in a container whose user has no name
        return ""
