"""Prints the figures of docs/performance.md. It needs ../shared, Chromium and about 25 GB of disk."""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from statistics import median

from benchmarks import archives, known_items, measures, page_text, review, scans, search, spreadsheets
from benchmarks.slow_search import slow_search

Figures = Iterator[tuple[str, str]]
PARTS = ("cbh", "tamwag", "million", "search", "scans", "text", "pdf", "spreadsheets")


def _ratio(ours: list[float], others: list[float]) -> float:
    return median(one / other for one, other in zip(ours, others, strict=True))


class Benchmark:
    """Each of PARTS is a method. The larger archives are compared with `cbh`."""

    def __init__(self, publisher: Path, scratch: Path, language: str, rounds: int) -> None:
        self._rounds = rounds
        self._publisher, self._scratch, self._language = publisher, scratch, language

    @cached_property
    def _cbh(self) -> Path:
        return archives.real(self._scratch, "cbh", self._language)

    @cached_property
    def _full(self) -> list[measures.Build]:
        return [self._clean_build(self._cbh)]

    @cached_property
    def _ordinary(self) -> list[str]:
        """Five of the finding aids that describe more than their fonds."""
        paths = sorted(self._cbh.glob("content/*.xml"))
        return random.Random(1).sample([path.name for path in paths if b"<c " in path.read_bytes()], 5)

    def _clean_build(self, project: Path, watch_memory: bool = False) -> measures.Build:
        """Move the last build aside. For a minute after many deletions, ext4 is slow to make new files."""
        aside = tempfile.mkdtemp(dir=self._scratch)
        for folder in filter(Path.exists, (project / name for name in ("output", ".publisher", "ledger"))):
            shutil.move(folder, aside)
        return measures.build(self._publisher, project, watch_memory)

    def _edit_time(self, paths: Iterable[Path], last: bool = True) -> float:
        seconds = []
        for path in paths:
            measures.edit(path, last)
            seconds.append(measures.build(self._publisher, path.parents[1]).seconds)
        return median(seconds)

    def _check_time(self, paths: list[Path]) -> float:
        review.check_seconds(self._publisher, paths[0].parents[1])  # the first one fills its cache
        return review.check_after_edits(self._publisher, paths)

    def _upload(self, path: Path) -> str:
        before = measures.site_files(path.parents[1])
        self._edit_time([path])
        changed = [size for _, size, _ in measures.site_files(path.parents[1]) - before]
        return f"{len(changed)} files, {sum(changed) / 1e6:.2f} MB"

    def _rebuilds(self) -> dict[str, float]:
        project = self._cbh
        largest = max(project.glob("content/*.xml"), key=lambda path: path.stat().st_size)
        ordinary = [project / "content" / name for name in self._ordinary]
        return {
            "One title edited in an ordinary finding aid": self._edit_time(ordinary),
            "One title edited in the largest finding aid": self._edit_time([largest]),
            "The title of an ordinary fonds edited": self._edit_time(ordinary[:3], last=False),
            "`publisher check` after one edit": self._check_time(ordinary),
            "Nothing changed": median(measures.build(self._publisher, project).seconds for _ in range(3)),
        }

    def cbh(self) -> Figures:
        """A machine's speed drifts, so each ratio is taken within one round."""
        project, baselines, rebuilds = self._cbh, [], []
        command = [sys.executable, archives.SHARED / "tools" / "baseline", project / "content"]
        self._full = []
        for _ in range(self._rounds):
            self._full.append(self._clean_build(project))  # first, since the baseline ends by deleting
            os.sync()
            baselines.append(
                json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["total"]
            )
            rebuilds.append(self._rebuilds())
        full = [build.seconds for build in self._full]
        runs = ", ".join(map("{:.1f} s against {:.1f} s".format, full, baselines))
        yield "Full build of `cbh`", f"{_ratio(full, baselines):.2f} × the baseline ({runs})"
        for name in rebuilds[0]:
            seconds = [own[name] for own in rebuilds]
            yield name, f"{median(seconds):.2f} s, {_ratio(seconds, full):.1%} of the full build"

        ordinary = [project / "content" / name for name in self._ordinary]
        yield "To upload after an edit on `cbh`", self._upload(ordinary[0])
        shown, searchable = measures.edits_in_preview(self._publisher, project, ordinary)
        yield (
            "An edit showing in `publisher serve`",
            f"{median(shown):.2f} s; in its search after {median(searchable):.1f} s",
        )
        yield from self._searches(project)
        seconds = review.answer_seconds(self._publisher, project)
        yield (
            "In the workbench on `cbh`, from an answer to the next page",
            f"median {median(seconds):.2f} s, at most {max(seconds):.2f} s of {len(seconds)}",
        )
        measures.build(self._publisher, project)

    def _large_build(self, project: Path) -> Figures:
        usual = median(build.seconds / build.units for build in self._full)
        build = self._clean_build(project, watch_memory=True)
        yield (
            f"Full build of `{project.name}`, {build.units:,} units",
            f"{build.seconds:.0f} s, {build.seconds / build.units / usual:.2f} × the time a unit of `cbh`; "
            f"{build.megabytes:.0f} MB",
        )

    def tamwag(self) -> Figures:
        project = archives.real(self._scratch, "tamwag", self._language)
        yield from self._large_build(project)
        yield from self._searches(project)

    def million(self) -> Figures:
        project = archives.million(self._scratch, self._language)
        yield from self._large_build(project)
        ordinary = [project / "content" / f"0-{name}" for name in self._ordinary]
        here, on_cbh = [], []
        for name, path in zip(self._ordinary, ordinary, strict=True):
            here.append(self._edit_time([path]))
            on_cbh.append(self._edit_time([self._cbh / "content" / name]))
        yield (
            "One title edited among a million units",
            f"{median(here):.2f} s, {_ratio(here, on_cbh):.1f} × that on `cbh`",
        )
        yield "To upload after that edit", self._upload(ordinary[0])
        seconds = self._edit_time(ordinary[:3], last=False)
        yield "The title of a fonds edited among a million units", f"{seconds:.2f} s"
        first_check = review.check_seconds(self._publisher, project)
        seconds = review.check_after_edits(self._publisher, ordinary[:3])
        yield (
            "`publisher check` after one edit among them",
            f"{seconds:.1f} s; the first took {first_check:.0f} s",
        )
        query = archives.queries(archives.titles(self._cbh))[0]["q"]
        for name, first in (
            ("`publisher search`", measures.command_search),
            ("The server's first answer", measures.first_answer),
        ):
            seconds, megabytes = zip(*(first(self._publisher, project, query) for _ in range(5)), strict=True)
            yield f"{name} on a million units", f"{median(seconds):.2f} s, {max(megabytes):.0f} MB"
        yield from self._searches(project)

    def _searches(self, project: Path) -> Figures:
        queries = archives.queries(archives.titles(project))
        slow, errors = measures.server_search(self._publisher, project, queries)
        yield (
            f"Whoosh on `{project.name}`, 95th percentile",
            f"{slow * 1000:.0f} ms; {errors} errors with 20 clients",
        )
        worst = slow_search(project / "output" / "site", queries)
        yield f"Browser search on `{project.name}` on a slow line, worst of ten", worst

    def search(self) -> Figures:
        project = self._cbh
        measures.build(self._publisher, project)
        yield "The browser's index of `cbh`", search.index_size(project)
        site, queries = project / "output" / "site", archives.queries(archives.titles(project))
        yield "Browser search on `cbh` on a slow line, worst of ten", slow_search(site, queries)
        yield from search.filter_counts(site)
        yield from search.takedowns(self._publisher, project)
        for listed in known_items.LISTS:
            found = known_items.ranks(listed, archives.SHARED / "archives", self._scratch / listed.stem)
            yield f"The queries of `{listed.name}`", known_items.figure(found)

    def scans(self) -> Figures:
        yield from scans.scan_figures(self._publisher, self._scratch)

    def text(self) -> Figures:
        yield from page_text.search_figures(self._publisher, self._scratch, self._language)

    def pdf(self) -> Figures:
        yield from page_text.pdf_figures(self._publisher, self._scratch)

    def spreadsheets(self) -> Figures:
        texts = archives.titles(self._cbh)
        seconds = spreadsheets.processor_seconds([self._publisher], self._scratch, texts, self._language)
        yield "A spreadsheet of 100,000 rows", spreadsheets.figure(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=PARTS, help=f"of {', '.join(PARTS)}; by default all")
    parser.add_argument("--publisher", type=Path, required=True, help="the command to measure")
    parser.add_argument("--language", default="de", help="the site's")
    parser.add_argument(
        "--rounds", type=int, default=3, help="of the baseline, the build and the edits on cbh"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(
            arguments.publisher.absolute(), Path(folder), arguments.language, arguments.rounds
        )
        for part in arguments.parts:
            for name, figure in getattr(benchmark, part)():
                print(f"| {name} | {figure} |", flush=True)


if __name__ == "__main__":
    main()
