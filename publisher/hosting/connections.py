"""Shares work among several connections to the host, and reconnects when one is lost."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar

from publisher.hosting.hosts.errors import HostError, NetworkError, RefusedError
from publisher.hosting.hosts.host import Host
from publisher.incremental.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")
PAUSES = (0.0, 1.0, 3.0, 8.0)  # seconds before each new attempt


@dataclass(slots=True, eq=False)
class _Connection:
    host: Host | None = None
    has_worked: bool = False

    def close(self) -> None:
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
    def __init__(self, first: Host, connect: Callable[[], Host], limit: int, progress: Progress) -> None:
        self._connections = [_Connection(first, has_worked=True), *(_Connection() for _ in range(limit - 1))]
        self._connect, self._progress = connect, progress
        self._threads = ThreadPoolExecutor(limit)
        self._failure = NetworkError("")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for connection in self._connections:
            connection.close()
        self._threads.shutdown(wait=False)

    def one(self, work: Callable[[Host], Result]) -> Result:
        result = self.each(lambda host, _: work(host), [None])[None]
        if isinstance(result, RefusedError):
            raise result
        return result

    def each(
        self, work: Callable[[Host, Item], Result], items: Iterable[Item], stage: str = ""
    ) -> dict[Item, Result | RefusedError]:
        """Return each item's result or refusal. `work` is repeated after a lost connection."""
        batch = _Batch(work, deque(items))
        total = len(batch.waiting)
        try:
            while batch.waiting:
                if not self._connections:
                    raise self._failure
                connections = self._connections[: len(batch.waiting)]
                running = [self._threads.submit(self._serve, connection, batch) for connection in connections]
                while wait(running, 0.2).not_done:
                    if stage:
                        self._progress(stage, len(batch.results), total)
                for connection, future in zip(connections, running, strict=True):
                    if not future.result():
                        self._connections.remove(connection)
        finally:
            batch.stop.set()
        if stage and total:
            self._progress(stage, total, total)
        return batch.results

    def _serve(self, connection: _Connection, batch: _Batch[Item, Result]) -> bool:
        """Work until no item waits, and return whether the connection can still be used."""
        pauses = iter(PAUSES)
        while batch.waiting and not batch.stop.is_set():
            try:
                connection.host = connection.host or self._connect()
                connection.has_worked = True
                self._take_one(connection.host, batch)
                pauses = iter(PAUSES)
            except HostError as error:
                connection.close()
                if not connection.has_worked:  # the host allows fewer connections than we would like
                    return False
                self._failure = NetworkError(error.reason)
                if (pause := next(pauses, None)) is None or not isinstance(error, NetworkError):
                    return False
                batch.stop.wait(pause)
            except BaseException:
                batch.stop.set()
                raise
        return True

    def _take_one(self, host: Host, batch: _Batch[Item, Result]) -> None:
        try:
            item = batch.waiting.popleft()
        except IndexError:  # another connection was quicker
            return
        try:
            batch.results[item] = batch.work(host, item)
        except RefusedError as refusal:
            batch.results[item] = refusal
        except NetworkError:
            batch.waiting.appendleft(item)
            raise
