"""Runs the jobs whose files are out of date, and switches the output to the result."""

from collections.abc import Iterable
from pathlib import Path

from publisher.incremental.output import Lot, Output
from publisher.incremental.pool import Task, Workers
from publisher.jobs.job import Job, Workshop
from publisher.ledger.file import Ledger, prepare_ledger


class Work:
    def __init__(self, shop: Workshop, output: Output, workers: Workers, is_clean: bool) -> None:
        self._shop, self._output, self._workers = shop, output, workers
        self.earlier: dict[str, Lot] = {} if is_clean else dict(output.manifest.lots)
        self.lots: dict[str, Lot] = {}
        self.redone: set[str] = set()
        self.written = 0
        self._existing: list[str] = []

    def do(self, stage: str, jobs: Iterable[Job]) -> None:
        stale = []
        for job in jobs:
            lot = self.earlier.get(job.name)
            if lot and lot.key == job.key and self._output.has_all(lot):
                self.lots[job.name] = lot
            else:
                stale.append(job)
        tasks = [Task("publisher.jobs.job:run_job", (self._shop, job), job.weight) for job in stale]
        for job, (lot, existing, written) in zip(stale, self._workers.run(stage, tasks), strict=True):
            self.lots[job.name] = lot
            self.redone.add(job.name)
            self._existing += existing
            self.written += written

    def keep(self, prefix: str) -> None:
        """Leave the lots whose names begin so as they are."""
        self.lots |= {name: lot for name, lot in self.earlier.items() if name.startswith(prefix)}

    def switch(self, ledger: Ledger, ledger_file: Path | None) -> int:
        """Returns how many files were removed. With no file, the ledger is not written."""
        if ledger_file is None:
            return self._output.switch(self.lots, self.redone, self._existing, then=lambda: None)
        prepared = prepare_ledger(ledger, ledger_file)
        try:
            return self._output.switch(
                self.lots, self.redone, self._existing, then=lambda: prepared.replace(ledger_file)
            )
        finally:
            prepared.unlink(missing_ok=True)
