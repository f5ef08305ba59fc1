"""Runs an operation in the background, so that it goes on when the browser's tab is closed."""

import threading
import traceback
from collections.abc import Callable
from typing import Generic, TypeVar

from publisher.basics.phrases import phrase
from publisher.basics.problems import PublisherError
from publisher.incremental.progress import Progress

T = TypeVar("T")


class BackgroundTask(Generic[T]):
    """Starts at once. `blocks_changes` says that the project must stay as it is until it has ended."""

    def __init__(self, title: str, work: Callable[[Progress], T], blocks_changes: bool = False) -> None:
        self.title, self.blocks_changes = title, blocks_changes
        self.stage, self.done, self.total = "", 0, 0
        self.error: PublisherError | None = None
        self._ended = threading.Event()
        threading.Thread(target=self._run, args=[work], daemon=True).start()

    def _run(self, work: Callable[[Progress], T]) -> None:
        try:
            self._result = work(self._note_progress)
        except PublisherError as error:
            self.error = error
        except Exception as error:  # a fault of ours must not leave a page waiting for ever
            traceback.print_exc()
            self.error = unexpected(error)
        finally:
            self._ended.set()

    def _note_progress(self, stage: str, done: int, total: int) -> None:
        self.stage, self.done, self.total = stage, done, total

    def has_ended(self, patience: float | None = 0) -> bool:
        return self._ended.wait(patience)

    def result(self) -> T:
        """Return what the ended operation returned, or raise what it raised."""
        if self.error:
            raise self.error
        return self._result


def unexpected(error: Exception) -> PublisherError:
    return PublisherError(
        phrase(
            "The program has met a fault of its own ({cause}). The workbench's window has the details.",
            cause=type(error).__name__,
        )
    )
