"""Results go to standard output; progress, warnings and errors go to standard error."""

import io
import re
import sys
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Self

import msgspec

from publisher.fulltext.results import SearchResult
from publisher.model.problems import InputError, Problem, PublisherError
from publisher.operations.report import BuildReport, DeliveryReport

if TYPE_CHECKING:
    from rich.progress import Progress

_MOST_OF_A_KIND = 10
_ALWAYS_LISTED = ("unknown-value", "all-withheld", "stray-file")
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def prepare_streams() -> None:
    """A pipe on Windows would get the local code page, which cannot hold every title."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def say(text: str) -> None:
    print(_CONTROL_CHARACTERS.sub(" ", text), file=sys.stderr, flush=True)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class ProgressDisplay:
    """A bar on a terminal. Elsewhere it is silent, but for a message that comes with no work."""

    def __init__(self) -> None:
        self._bar: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def clear(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    def __call__(self, stage: str, done: int, total: int) -> None:
        if not total:
            say(f"{stage}.")
        elif sys.stderr.isatty():
            if self._bar is None:
                from rich.console import Console
                from rich.progress import Progress

                self._bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
                self._bar.add_task(stage)
                self._bar.start()
            self._bar.update(self._bar.task_ids[0], description=stage, completed=done, total=total)


def problem_lines(problems: Iterable[Problem], everything: bool = False) -> list[str]:
    """Errors last, where they are seen. Of a warning that repeats, only the first few."""
    lines, seen = [], Counter[str]()
    ordered = sorted(
        problems, key=lambda problem: (problem.severity == "error", problem.code == "renumbered")
    )
    for problem in ordered:
        seen[problem.code] += 1
        if (
            everything
            or problem.severity == "error"
            or problem.code in _ALWAYS_LISTED
            or seen[problem.code] <= _MOST_OF_A_KIND
        ):
            rule = "!" * 78 + "\n" if problem.code == "renumbered" else ""
            lines.append(f"{rule}{problem.severity}: {problem}\n{rule}".rstrip())
        elif seen[problem.code] == _MOST_OF_A_KIND + 1:
            more = sum(other.code == problem.code for other in ordered) - _MOST_OF_A_KIND
            lines.append(
                f"{problem.severity}: {more:,} more of this kind ({problem.code}). `publisher check --all` "
                "lists them."
            )
    return lines


def print_failure(error: PublisherError) -> None:
    for line in problem_lines(error.problems) if isinstance(error, InputError) else [f"error: {error}"]:
        say(line)


def print_build(report: BuildReport) -> None:
    for line in problem_lines(report.problems):
        say(line)
    severities = Counter(problem.severity for problem in report.problems)
    errors = f", {counted(severities['error'], 'error')}" if severities["error"] else ""
    print(
        f"Published {counted(report.finding_aids, 'finding aid')} with {counted(report.pages, 'page')}: "
        f"{report.restricted:,} restricted, {report.withheld:,} withheld, "
        f"{counted(severities['warning'], 'warning')}{errors}.\n"
        f"{counted(report.files_written, 'file')} written and {report.files_removed:,} removed. "
        f"The site is in {report.output / 'site'}",
        flush=True,
    )


def print_delivery(report: DeliveryReport) -> None:
    for line in problem_lines(report.problems):
        say(line)
    if report.package is None:
        print("The delivery passes the check. Nothing has changed since that day, so nothing was packed.")
    else:
        print(
            f"The delivery passes the check. Packed {counted(report.finding_aids, 'finding aid')} with "
            f"{counted(report.units, 'unit')} and {counted(len(report.removed_ids), 'removed id')}"
            f":\n{report.package}"
        )


def print_hits(result: SearchResult) -> None:
    for hit in result.hits:
        print("  ".join(filter(None, (hit.reference, hit.title, hit.dates))) + f"\n    {hit.url}")
    print(
        counted(result.total, "hit") + (f". Did you mean: {result.suggestion}" if result.suggestion else "")
    )


def print_json(value: object) -> None:
    plain = msgspec.to_builtins(value)
    for problem in plain.get("problems", ()):
        del problem["pattern"]
    print(msgspec.json.format(msgspec.json.encode(plain)).decode())
