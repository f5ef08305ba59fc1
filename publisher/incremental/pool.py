"""Runs tasks in a pool of processes, the largest first. Small amounts of work stay in this process.

Each worker has a pipe of its own, which ends when the worker does. `ProcessPoolExecutor` shares its pipes,
and can wait for ever on one that a stopped worker left half read or half written.
"""

import gc
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from publisher.basics.phrases import phrase
from publisher.basics.problems import PublisherError
from publisher.incremental.progress import Progress

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

# A task's weight is roughly the number of units that it handles.
_WORTH_A_POOL, _BATCH = 4000, 500


T = TypeVar("T")


@dataclass(slots=True)
class Task(Generic[T]):
    call: Callable[[], T]  # it is pickled: a module's function, or a `partial` of one
    weight: int


def _run(batch: list[Task[T]]) -> list[T]:
    return [task.call() for task in batch]


class WorkerPool:
    def __init__(self, jobs: int | None, progress: Progress, stays: bool = False) -> None:
        """Workers that stay serve one build after another, until one fails or `stop` is called."""
        available = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
        self._jobs = min(jobs or available, 32)
        self._progress, self._stays = progress, stays
        self._pool: dict[Connection, BaseProcess] = {}
        self._stop_pipe: list[Connection] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if failure:
            self.stop()
        self.finish()

    def finish(self) -> None:
        """Give back the workers' memory after a build's last task, unless they stay."""
        if not self._stays:
            self.stop()

    def warm_up(self, load: Callable[[], None]) -> None:
        """Start the processes and have each call `load`, so that the first real task need not wait."""
        if self._jobs > 1 and not self._pool:
            list(self._in_pool([[Task(load, 0)]] * self._jobs))

    def stop(self) -> None:
        """End the workers, whatever they are doing, and wait until none is left."""
        for end in self._stop_pipe:
            end.close()
        for process in self._pool.values():
            process.join()
        self._pool, self._stop_pipe = {}, []

    def run(self, stage: str, tasks: Sequence[Task[T]]) -> list[T]:
        """Run the tasks, and return their results in the same order."""
        total, done = sum(task.weight for task in tasks), 0
        batches: list[list[int]] = []
        room = 0
        for index in sorted(range(len(tasks)), key=lambda index: -tasks[index].weight):
            if room <= 0:
                batches.append([])
                room = _BATCH
            batches[-1].append(index)
            room -= tasks[index].weight
        results: list[Any] = [None] * len(tasks)
        work = [[tasks[index] for index in batch] for batch in batches]
        beside_the_largest = total - max((task.weight for task in tasks), default=0)
        is_worth_it = self._jobs > 1 and len(work) > 1 and (self._pool or beside_the_largest >= _WORTH_A_POOL)
        for number, found in self._in_pool(work) if is_worth_it else enumerate(map(_run, work)):
            for index, result in zip(batches[number], found, strict=True):
                results[index] = result
                done += tasks[index].weight
            self._progress(stage, done, total)
        return results

    def _grow_to(self, size: int) -> None:
        import multiprocessing

        context = multiprocessing.get_context("spawn")
        self._stop_pipe = self._stop_pipe or list(context.Pipe(duplex=False))
        while len(self._pool) < size:
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs, self._stop_pipe[0]), daemon=True)
            process.start()
            theirs.close()
            self._pool[ours] = process

    def _in_pool(self, work: list[list[Task[T]]]) -> Iterator[tuple[int, list[T]]]:
        from multiprocessing.connection import wait

        self._grow_to(min(self._jobs, len(work)))
        waiting = enumerate(work)
        busy: dict[Connection, int] = {}

        def hand_out(line: "Connection") -> None:
            if following := next(waiting, None):
                busy[line], batch = following
                with _worker_alive():
                    line.send(batch)

        for line in self._pool:
            hand_out(line)
        while busy:
            ready = wait(list(busy), timeout=1)  # with a timeout, so that Windows notices Ctrl-C
            for line in [line for line in busy if line in ready]:
                with _worker_alive():
                    number, found = busy.pop(line), line.recv()
                if isinstance(found, Exception):
                    raise found
                hand_out(line)
                yield number, found


@contextmanager
def _worker_alive() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise PublisherError(
            phrase("a worker process was ended, perhaps for lack of memory. Try --jobs 1.")
        ) from None


def _serve(line: "Connection", stop_pipe: "Connection") -> None:
    signal.signal(signal.SIGINT, lambda *_: None)  # the main process decides
    gc.set_threshold(100_000, 20, 100)  # a build makes many objects and few cycles
    threading.Thread(target=_end_with, args=(stop_pipe,), daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            line.send(_outcome(line.recv()))


def _outcome(batch: list[Task[T]]) -> list[T] | Exception:
    try:
        return _run(batch)
    except Exception as error:
        error.add_note(f"In the worker:\n{traceback.format_exc()}")
        return error


def _end_with(stop_pipe: "Connection") -> None:
    """End this worker when the pipe closes, as it does when the main process stops the pool or is killed."""
    with suppress(EOFError, OSError):
        stop_pipe.recv()
    os._exit(0)
