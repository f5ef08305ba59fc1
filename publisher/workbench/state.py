"""Keeps the workbench's state in memory while it runs. All that lasts is in the project's files."""

import os
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal, TypeVar

from publisher.basics.files import stamp
from publisher.basics.value import fingerprint
from publisher.incremental.progress import Progress
from publisher.operations.options import Options
from publisher.project.content_changes import ContentFolder
from publisher.project.paths import LEDGER_FILE, SETTINGS_FILE, Project, open_project
from publisher.wording.system_language import user_language
from publisher.workbench.tasks import BackgroundTask

T = TypeVar("T")
Operation = Callable[[Project, Options], T]
PATIENCE = 1.5  # the seconds for which a page waits for a task, before it shows the progress instead


class BusyError(Exception):
    """A page cannot be shown until a task has ended."""


@dataclass(frozen=True, slots=True)
class StatusMessage:
    kind: Literal["done", "warning", "error"]
    text: str


class Workbench:
    def __init__(self, root: Path, jobs: int | None = 1) -> None:
        self.root, self.jobs = root.resolve(), jobs
        self.settings_file, self.content = self.root / SETTINGS_FILE, ContentFolder(self.root)
        self.language = user_language()
        self.preview_url = ""  # of the reading room, which has an origin of its own
        self.notices: list[StatusMessage] = []  # for the next page that is shown
        self.passwords: dict[str, str] = {}  # by the host's address
        self.has_news_from_host = False  # whether an upload has ended, and nobody has seen how
        self.task: BackgroundTask[Any] | None = None  # the latest. Only one runs at a time.
        self.tasks: dict[str, BackgroundTask[Any]] = {}  # the latest of each name
        self._valid_for: dict[str, tuple[str, str]] = {}
        self._starting = threading.RLock()

    def project(self) -> Project:
        """Read the settings afresh, since they may have been changed by hand."""
        return open_project(self.settings_file)

    def running(self) -> BackgroundTask[Any] | None:
        return self.task if self.task and not self.task.has_ended() else None

    def start(
        self, name: str, title: str, operation: Operation[T], blocks_changes: bool = False
    ) -> BackgroundTask[T]:
        """Start an operation, or raise BusyError if another one does not end soon."""
        with self._starting:
            if self.task and not self.task.has_ended(PATIENCE):
                raise BusyError

            def work(progress: Progress) -> T:
                try:
                    return operation(self.project(), Options(jobs=self.jobs, progress=progress))
                finally:  # the operation itself may have changed the ledger
                    self._valid_for[name] = (sources, self._ledger())

            sources = self._sources()
            self.task = self.tasks[name] = task = BackgroundTask(title, work, blocks_changes)
            return task

    def run(self, name: str, title: str, operation: Operation[T]) -> T:
        """Start an operation and wait for its end. `current` then has its result under this name."""
        task = self.start(name, title, operation)
        task.has_ended(patience=None)
        return self._result(name, task)

    def is_current(self, name: str) -> bool:
        """Return whether the project is as it was when the latest task of this name ended."""
        return self._valid_for.get(name) == (self._sources(), self._ledger())

    def current(self, name: str, title: str, operation: Operation[T]) -> T:
        """Return an operation's result for the project as it is now, or raise BusyError meanwhile."""
        with self._starting:
            if (task := self.tasks.get(name)) and not task.has_ended(PATIENCE):
                raise BusyError
            if task is None or not self.is_current(name):
                task = self.start(name, title, operation)
        if not task.has_ended(PATIENCE):
            raise BusyError
        result: T = self._result(name, task)
        return result

    def _result(self, name: str, task: BackgroundTask[T]) -> T:
        if task.error:  # the cause may pass, as when a file is open in another program
            self._valid_for.pop(name, None)
        return task.result()

    def forget_results(self) -> None:
        self._valid_for.clear()

    def _sources(self) -> str:
        site = self.project().settings.site
        files = [stamp(self.settings_file), site.logo and stamp(self.root / site.logo)]
        return fingerprint(
            date.today(), files, [*_stamps(self.content.folder), *_stamps(self.root / site.theme)]
        )

    def _ledger(self) -> str:
        return fingerprint(list(_stamps((self.root / LEDGER_FILE).parent)))


def _stamps(folder: Path) -> Iterator[tuple[bytes, str]]:
    for inner, _, names in os.walk(folder):
        for path in (os.path.join(inner, name) for name in sorted(names)):
            yield os.fsencode(path), stamp(path)
