"""Shares work among several connections to the host, and makes a new one when a line breaks."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar

from publisher.hosting.hosts.host import Host, HostError, LineError, RefusedError
from publisher.incremental.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")
PAUSES = (0.0, 1.0, 3.0, 8.0)  # seconds before each new attempt


@dataclass(slots=True, eq=False)
class _Line:
    host: Host | None = None
    has_worked: bool = False

    def hang_up(self) -> None:
        host, self.host = self.host, None
        if host:
            host.close()


@dataclass
class _Batch(Generic[Item, Result]):
    work: Callable[[Host, Item], Result]
    waiting: deque[Item]
    results: dict[Item, Result | RefusedError] = field(default_factory=dict)
    stop: threading.Event = field(default_factory=threading.Event)


class Connections:
    def __init__(self, first: Host, connect: Callable[[], Host], most: int, progress: Progress) -> None:
        self._lines = [_Line(first, has_worked=True), *(_Line() for _ in range(most - 1))]
        self._connect, self._progress = connect, progress
        self._threads = ThreadPoolExecutor(most)
        self._failure = LineError("")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for line in self._lines:
            line.hang_up()
        self._threads.shutdown(wait=False)

    def one(self, work: Callable[[Host], Result]) -> Result:
        result = self.each(lambda host, _: work(host), [None])[None]
        if isinstance(result, RefusedError):
            raise result
        return result

    def each(
        self, work: Callable[[Host, Item], Result], items: Iterable[Item], stage: str = ""
    ) -> dict[Item, Result | RefusedError]:
        """A refusal is its item's result. Work is repeated after a broken line, so it must bear that."""
        batch = _Batch(work, deque(items))
        total = len(batch.waiting)
        try:
            while batch.waiting:
                if not self._lines:
                    raise self._failure
                lines = self._lines[: len(batch.waiting)]
                running = [self._threads.submit(self._serve, line, batch) for line in lines]
                while wait(running, 0.2).not_done:
                    if stage:
                        self._progress(stage, len(batch.results), total)
                lost = [line for line, future in zip(lines, running, strict=True) if not future.result()]
                self._lines = [line for line in self._lines if line not in lost]
        finally:
            batch.stop.set()
        if stage and total:
            self._progress(stage, total, total)
        return batch.results

    def _serve(self, line: _Line, batch: _Batch[Item, Result]) -> bool:
        """Works until nothing waits. False if the line is given up."""
        pauses = iter(PAUSES)
        while batch.waiting and not batch.stop.is_set():
            try:
                line.host = line.host or self._connect()
                line.has_worked = True
                self._take_one(line.host, batch)
                pauses = iter(PAUSES)
            except HostError as error:
                line.hang_up()
                if not line.has_worked:  # the host allows fewer connections than we would like
                    return False
                self._failure = LineError(error.reason)
                if (pause := next(pauses, None)) is None or not isinstance(error, LineError):
                    return False
                batch.stop.wait(pause)
            except BaseException:
                batch.stop.set()
                raise
        return True

    def _take_one(self, host: Host, batch: _Batch[Item, Result]) -> None:
        try:
            item = batch.waiting.popleft()
        except IndexError:  # another line was quicker
            return
        try:
            batch.results[item] = batch.work(host, item)
        except RefusedError as refusal:
            batch.results[item] = refusal
        except LineError:
            batch.waiting.appendleft(item)
            raise
