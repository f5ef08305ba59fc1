"""Measures what a takedown uploads, and how long the filters take on a slow line."""

import random
import re
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks import measures
from tests.support.chromium import launch
from tests.support.servers import plain_file_server

COMMON_WORDS = ("Brooklyn", "correspondence", "photographs", "church")
# As in ../shared/tools/slow-search: 1.6 Mbit/s and 150 ms.
_LINE = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 94_000}
_UNIT = re.compile(r"<c (?=(?:(?!<c ).)*?</c>)", re.DOTALL)  # one with none beneath it
_INDEX = "assets/search/index"


def index_size(project: Path) -> str:
    sizes = [size for path, size, _ in measures.site_files(project) if _INDEX in path]
    return f"{len(sizes):,} files, {sum(sizes) / 1e6:.0f} MB"


def takedowns(publisher: Path, project: Path, count: int = 10) -> Iterator[tuple[str, str]]:
    """Withhold units that are drawn at random, one after the other, and put their sources back at the end."""
    sources = {path: path.read_text("utf-8") for path in sorted(project.glob("content/*.xml"))}
    units = [(path, found.start()) for path, text in sources.items() for found in _UNIT.finditer(text)]
    drawn, sent = sorted(random.Random(1).sample(units, count), reverse=True), []
    for path, start in drawn:
        before, text = measures.site_files(project), path.read_text("utf-8")
        path.write_text(f'{text[:start]}<c audience="internal" {text[start + 3 :]}', "utf-8")
        measures.build(publisher, project)
        sent.append([(name, size) for name, size, _ in measures.site_files(project) - before])
    for path, _ in drawn:
        path.write_text(sources[path], "utf-8")
    measures.build(publisher, project)
    for name, part in (("To upload after withholding one unit", ""), ("Of that, the search index", _INDEX)):
        sizes = [[size for file, size in own if part in file] for own in sent]
        files, megabytes = list(map(len, sizes)), [sum(own) / 1e6 for own in sizes]
        yield (
            name,
            f"median {median(files):.0f} files, {median(megabytes):.1f} MB; "
            f"worst of {count}: {max(files)} files, {max(megabytes):.1f} MB",
        )


def filter_counts(site: Path, words: tuple[str, ...] = COMMON_WORDS) -> Iterator[tuple[str, str]]:
    """Time a first visit on a wide screen until the filters show, and until nothing more is loaded."""
    with plain_file_server(site) as url, sync_playwright() as playwright:
        browser = launch(playwright)
        for word in words:
            with browser.new_context() as context:
                page, sizes = context.new_page(), []
                time.sleep(1)  # the new window keeps Chromium busy
                network = context.new_cdp_session(page)
                network.send("Network.enable")
                network.send("Network.emulateNetworkConditions", _LINE)
                network.on(
                    "Network.loadingFinished", lambda event, to=sizes: to.append(event["encodedDataLength"])
                )
                start, steps = time.perf_counter(), []
                page.goto(f"{url}search.html?q={word}", wait_until="commit")
                for step, selector in (
                    ("first hit", "#hits li"),
                    ("counts", "#filters a"),
                    ("all", "[data-total]"),
                ):
                    page.wait_for_function(
                        "(own) => document.querySelector(own)", arg=selector, timeout=120_000
                    )
                    steps.append(f"{step} {time.perf_counter() - start:.1f} s, {sum(sizes) / 1000:.0f} kB")
                total = int(page.get_attribute("#total", "data-total"))
                yield f'Filter counts on a slow line for "{word}", {total:,} hits', "; ".join(steps)
