"""Prints the figures of docs/performance.md. It needs ../shared, Chromium and about 6 GB of disk."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks import archives, measures


def report(name: str, figure: str) -> None:
    print(f"| {name} | {figure} |", flush=True)


def spread(seconds: list[float]) -> str:
    return f"median {median(seconds):.2f} s, slowest {max(seconds):.2f} s"


def searches(publisher: Path, project: Path) -> None:
    queries = archives.queries(archives.titles(project))
    slow, errors = measures.server_search(publisher, project, queries)
    report(
        f"Whoosh on `{project.name}`, 95th percentile",
        f"{slow * 1000:.0f} ms; {errors} errors with 20 clients",
    )
    for when, pause in (("in an open window", 2), ("while the window opens", 0)):
        seconds = measures.browser_search(project, queries[:10], pause)
        report(f"Browser search on `{project.name}`, cold, {when}", spread(seconds))


def rebuilds(publisher: Path, project: Path, full: float) -> None:
    files = sorted(project.glob("content/*.xml"))
    chosen, largest = random.Random(1).sample(files, 5), max(files, key=lambda path: path.stat().st_size)
    idle = median(measures.build(publisher, project).seconds for _ in range(5))
    report("Rebuild with nothing changed", f"{idle:.2f} s, {idle / full:.1%}")
    edits = {
        "one finding aid retitled": (chosen, False),
        "one unit of the largest finding aid edited": ([largest] * 3, True),
        "the largest finding aid retitled": ([largest], False),
    }
    for name, (paths, last) in edits.items():
        seconds = [measures.edit(path, last) and measures.build(publisher, project).seconds for path in paths]
        report(f"Rebuild with {name}", f"{median(seconds):.2f} s, {median(seconds) / full:.1%}")
    shown, searchable = measures.edits_in_preview(publisher, project, chosen)
    report(
        "An edit showing in `publisher serve`",
        f"{spread(shown)}; in its search after {median(searchable):.1f} s",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--publisher", type=Path, required=True, help="the command to measure")
    parser.add_argument("--language", default="en", help="the site's; with de, compounds are indexed too")
    parser.add_argument("--cbh-only", action="store_true")
    arguments = parser.parse_args()
    publisher = arguments.publisher.absolute()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        cbh = archives.real(scratch, "cbh", arguments.language)
        texts = archives.titles(cbh)
        full = measures.build(publisher, cbh)
        command = [sys.executable, archives.SHARED / "tools" / "baseline", cbh / "content"]
        baseline = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["total"]
        report(
            "Full build of `cbh`",
            f"{full.seconds:.1f} s, {full.seconds / baseline:.2f} × the baseline of {baseline:.1f} s",
        )
        rebuilds(publisher, cbh, full.seconds)
        searches(publisher, cbh)
        if arguments.cbh_only:
            return
        tamwag = archives.real(scratch, "tamwag", arguments.language)
        large = measures.build(publisher, tamwag, watch_memory=True)
        ratio = large.seconds / large.units / (full.seconds / full.units)
        report("Full build of `tamwag`", f"{large.seconds:.0f} s, {ratio:.2f} × the time a unit of `cbh`")
        report("Peak memory on `tamwag`", f"{large.megabytes:.0f} MB")
        searches(publisher, tamwag)
        small, huge = (
            measures.build(publisher, archives.generated(scratch, n, texts, arguments.language), True)
            for n in (10_000, 100_000)
        )
        ratio = huge.seconds / huge.units / (small.seconds / small.units)
        report(
            "One finding aid of 10,000 and of 100,000 units",
            f"{small.seconds:.1f} s and {huge.seconds:.1f} s, {ratio:.2f} × the time a unit; "
            f"{huge.megabytes:.0f} MB",
        )


if __name__ == "__main__":
    main()
