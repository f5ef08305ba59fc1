"""Runs the jobs whose files are out of date, and switches the output to the result."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from publisher.incremental.job import Job
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Output, Stage
from publisher.incremental.pool import Task, WorkerPool
from publisher.incremental.unchanged import Presence


class _Staged(NamedTuple):
    result: JobResult
    existing: list[str]  # those of its files that the output had already
    written: int


def _run(job: Job[Any], key: str, output: Path, earlier: JobResult | None) -> _Staged:
    stage = Stage(output, earlier)
    facts = job.write(stage)
    result = JobResult.of(key, sorted(stage.files), b"" if facts is None else msgspec.msgpack.encode(facts))
    return _Staged(result, stage.existing, stage.written)


class Runner:
    def __init__(self, output: Output, presence: Presence, pool: WorkerPool, is_clean: bool) -> None:
        self._output, self._presence, self._pool = output, presence, pool
        self._earlier: dict[str, JobResult] = {} if is_clean else dict(output.manifest.results)
        self._existing: list[str] = []
        self.results: dict[str, JobResult] = {}
        self.redone: set[str] = set()
        self.written = 0
        self._is_all_seen = True

    def run(self, stage: str, jobs: Iterable[Job[Any]]) -> None:
        names, tasks = [], []
        for job in jobs:
            name, key = job.name, job.key()
            earlier = self._earlier.get(name)
            if (
                earlier
                and earlier.key == key
                and job.still_holds(earlier)
                and self._presence.has_all(earlier)
            ):
                self.results[name] = earlier
            else:
                names.append(name)
                tasks.append(Task(partial(_run, job, key, self._output.folder, earlier), job.weight()))
        for name, staged in zip(names, self._pool.run(stage, tasks), strict=True):
            self.results[name] = staged.result
            self.redone.add(name)
            self._existing += staged.existing
            self.written += staged.written

    def keep(self, prefix: str) -> None:
        """Leave the files of the jobs whose names begin so as they are."""
        kept = {name: result for name, result in self._earlier.items() if name.startswith(prefix)}
        self._is_all_seen &= all(map(self._presence.has_all, kept.values()))
        self.results |= kept

    def mark(self, name: str) -> None:
        """Enter a name with no files in the output's list."""
        self.results[name] = JobResult.of("", [])
        if name not in self._output.manifest.results:
            self.redone.add(name)

    def switch(self, then: Callable[[], object] = lambda: None, remove_last: str = "") -> int:
        """Switch the output to the results, and return how many files were removed."""
        removed = self._output.switch(self.results, self.redone, self._existing, then, remove_last)
        if self._is_all_seen:
            self._presence.save(self._output.manifest.seal, [self.results[name] for name in self.redone])
        return removed
