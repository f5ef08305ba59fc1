"""Times builds and the server. Every request goes to this computer's loopback address."""

import os
import re
import statistics
import subprocess
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import urlopen

import psutil


@dataclass
class Build:
    seconds: float
    units: int
    megabytes: float


def build(publisher: Path, project: Path, watch_memory: bool = False) -> Build:
    """Memory is the peak of the summed resident sizes of all its processes."""
    os.sync()  # so that the writes of the last run are not charged to this one
    start, peak = time.perf_counter(), 0
    with psutil.Popen(
        [publisher, "build"], cwd=project, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as run:
        while watch_memory and run.poll() is None:
            with suppress(psutil.Error):
                peak = max(
                    peak, sum(process.memory_info().rss for process in (run, *run.children(recursive=True)))
                )
            time.sleep(0.2)
        said = run.communicate()[0]
    seconds = time.perf_counter() - start
    return Build(seconds, int(re.search(r"([\d,]+) pages", said)[1].replace(",", "")), peak / 1e6)


def edit(path: Path, last: bool = False) -> str:
    """Changes the fonds' title, which all pages of the finding aid and the archive's own lists show.

    With `last`, it changes the title of the last unit.
    """
    word = f"Edit{time.time_ns()}"
    text = path.read_text("utf-8")
    before, tag, after = text.rpartition("<unittitle>") if last else text.partition("<unittitle>")
    path.write_text(f"{before}{tag}{word} {after}", "utf-8")
    return word


@contextmanager
def listening(command: list[object], folder: Path) -> Iterator[tuple[str, int]]:
    """The address and the process id."""
    with subprocess.Popen(
        list(map(str, command)), cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as run:
        try:
            url = next(
                found[0]
                for line in run.stdout
                if (found := re.search(r"http://127\.0\.0\.1:\d+/(\?token=[\w-]+)?", line))
            )
            threading.Thread(target=run.stdout.read, daemon=True).start()
            yield url, run.pid
        finally:
            run.kill()


def _get(url: str) -> str:
    with urlopen(url) as reply:
        return reply.read().decode()


def edits_in_preview(publisher: Path, project: Path, paths: list[Path]) -> tuple[list[float], list[float]]:
    """From saving a file until the server tells the browser to reload, and until search finds the edit."""
    seconds, searchable = [], []
    with listening([publisher, "serve", "--port", 0], project) as (url, _):
        for path in paths:
            time.sleep(3)
            version, start, word = _get(f"{url}.live"), time.perf_counter(), edit(path)
            while _get(f"{url}.live") == version and time.perf_counter() - start < 60:
                time.sleep(0.05)
            seconds.append(time.perf_counter() - start)
            while "<mark>" not in _get(f"{url}search.html?q={word}"):
                if time.perf_counter() - start > 60:
                    raise SystemExit(f"the edit of {path} did not show")
                time.sleep(0.05)
            searchable.append(time.perf_counter() - start)
    return seconds, searchable


def server_search(publisher: Path, project: Path, queries: list[dict[str, str]]) -> tuple[float, int]:
    """The 95th percentile of whole result pages in seconds, and the errors when 20 clients ask at once."""

    def timed(address: str) -> float | None:
        start = time.perf_counter()
        try:
            _get(address)
        except OSError:
            return None
        return time.perf_counter() - start

    with listening([publisher, "serve", "--port", 0, "--no-watch"], project) as (url, _):
        _get(f"{url}search.html?q=start")  # opens the index
        addresses = [f"{url}search.html?{urlencode(query)}" for query in queries]
        alone = list(map(timed, addresses))
        with ThreadPoolExecutor(20) as clients:
            errors = [*alone, *clients.map(timed, addresses * 2)].count(None)
    return statistics.quantiles(filter(None, alone), n=20)[-1], errors


def site_files(project: Path) -> set[tuple[str, int, int]]:
    """Path, size and date of each. A build leaves the date of a file that it does not change."""
    paths = (
        os.path.join(folder, n) for folder, _, names in os.walk(project / "output" / "site") for n in names
    )
    return {(path, (facts := os.stat(path)).st_size, facts.st_mtime_ns) for path in paths}


def command_search(publisher: Path, project: Path, query: str) -> tuple[float, float]:
    """Seconds and megabytes of the whole command."""
    start, peak = time.perf_counter(), 0.0
    with psutil.Popen([publisher, "search", query], cwd=project, stdout=subprocess.DEVNULL) as run:
        while run.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, run.memory_info().rss / 1e6)
            time.sleep(0.005)
    if run.returncode:
        raise SystemExit("publisher search failed")
    return time.perf_counter() - start, peak


def first_answer(publisher: Path, project: Path, query: str) -> tuple[float, float]:
    """Seconds from the first request to a new server until its result page, and its peak megabytes."""
    with listening([publisher, "serve", "--port", 0, "--no-watch"], project) as (url, server):
        start = time.perf_counter()
        _get(f"{url}search.html?{urlencode({'q': query})}")
        seconds = time.perf_counter() - start
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server}/status").read_text())[1]
        return seconds, int(peak) / 1e3
