"""A pool that is stopped, or loses a worker, at any moment of its work."""

import multiprocessing
import os
from functools import partial

import pytest

from publisher import PublisherError
from publisher.incremental.pool import Task, WorkerPool

LARGE = 5_000_000  # far more than a pipe holds


def tasks(function, *arguments, count=8):
    return [Task(partial(function, *arguments), weight=10_000)] * count


def run(work, progress=lambda *_: None):
    before = set(multiprocessing.active_children())
    try:
        with WorkerPool(2, progress) as workers:
            return workers.run("Working", work)
    finally:
        assert set(multiprocessing.active_children()) <= before


def test_results_come_in_the_order_of_the_tasks():
    assert run([Task(partial(abs, -n), weight=1000 * n) for n in range(9)]) == list(range(9))


def test_two_other_processes_do_the_work():
    assert len(set(run(tasks(os.getpid))) - {os.getpid()}) == 2


@pytest.mark.parametrize("work", [tasks(len, bytes(LARGE)), tasks(bytes, LARGE)])
def test_ctrl_c_stops_workers_that_are_being_written_to_or_are_writing(work):
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(work, interrupt)


def test_a_lost_worker_is_an_error_that_names_the_likely_cause():
    with pytest.raises(PublisherError, match="lack of memory"):
        run([*tasks(os._exit, 9, count=1), *tasks(len, bytes(LARGE))])


def test_the_error_of_a_task_arrives_as_itself(tmp_path):
    with pytest.raises(FileNotFoundError, match="missing"):
        run(tasks(os.stat, tmp_path / "missing"))
