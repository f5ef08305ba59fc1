"""Times builds, the server and the browser. Every request goes to this computer's loopback address."""

import os
import re
import statistics
import subprocess
import sys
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
from playwright.sync_api import sync_playwright

from tests.support.chromium import launch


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
def _listening(command: list[object], folder: Path) -> Iterator[str]:
    with subprocess.Popen(
        list(map(str, command)), cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as run:
        try:
            url = next(
                found[0] for line in run.stdout if (found := re.search(r"http://127\.0\.0\.1:\d+/", line))
            )
            threading.Thread(target=run.stdout.read, daemon=True).start()
            yield url
        finally:
            run.kill()


def _get(url: str) -> str:
    with urlopen(url) as reply:
        return reply.read().decode()


def edits_in_preview(publisher: Path, project: Path, paths: list[Path]) -> tuple[list[float], list[float]]:
    """From saving a file until the server tells the browser to reload, and until search finds the edit."""
    seconds, searchable = [], []
    with _listening([publisher, "serve", "--port", 0], project) as url:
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

    with _listening([publisher, "serve", "--port", 0, "--no-watch"], project) as url:
        _get(f"{url}search.html?q=start")  # opens the index
        addresses = [f"{url}search.html?{urlencode(query)}" for query in queries]
        alone = list(map(timed, addresses))
        with ThreadPoolExecutor(20) as clients:
            errors = [*alone, *clients.map(timed, addresses * 2)].count(None)
    return statistics.quantiles(filter(None, alone), n=20)[-1], errors


def browser_search(project: Path, queries: list[dict[str, str]], pause: float) -> list[float]:
    """From opening the address in a new profile until the hits show, from a plain file server.

    `pause` lets Chromium finish drawing its new window first.
    """
    seconds = []
    command = [sys.executable, "-u", "-m", "benchmarks.file_server", project / "output"]
    with _listening(command, Path(__file__).parents[1]) as url, sync_playwright() as playwright:
        browser = launch(playwright)
        for query in queries:
            with browser.new_context() as context:
                page = context.new_page()
                time.sleep(pause)
                start = time.perf_counter()
                page.goto(f"{url}site/search.html?{urlencode(query)}", wait_until="commit")
                page.wait_for_function("document.querySelector('[data-total]')", polling=10)
                seconds.append(time.perf_counter() - start)
    return seconds
