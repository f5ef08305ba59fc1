"""Results go to standard output; progress, warnings and errors go to standard error."""

import io
import logging
import re
import sys
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, TextIO

import msgspec

from publisher.basics.phrases import Phrase, counted_phrase, joined, phrase
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.operations.report import BuildReport, DeliveryReport
from publisher.wording.translation import error_text, problem_text, translated

if TYPE_CHECKING:
    from rich.progress import Progress

_log = logging.getLogger(__name__)
_MOST_OF_A_KIND = 10
_ALWAYS_LISTED = ("unknown-value", "all-withheld", "stray-file", "still-online", "kept-closed", "released")
_GRAVEST = ("renumbered", "still-online")
_RULE = "!" * 78
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def prepare_streams() -> None:
    """Write UTF-8. A pipe on Windows would get the local code page, which cannot hold every title."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def show(text: str, stream: TextIO | None = None) -> None:
    print(_CONTROL_CHARACTERS.sub(" ", translated(text)), file=stream, flush=True)


def say(text: str) -> None:
    show(text, sys.stderr)


class ProgressDisplay(AbstractContextManager["ProgressDisplay"]):
    """Shows a bar on a terminal. Elsewhere it shows only the messages that come with no total."""

    def __init__(self) -> None:
        self._bar: Progress | None = None
        self._stage = ""

    def __exit__(self, *_: object) -> None:
        self.clear()

    def clear(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    def __call__(self, stage: str, done: int, total: int) -> None:
        stage = translated(stage)
        if not total:
            say(stage if stage.endswith((".", "?", "!")) else f"{stage}.")
        elif _log.isEnabledFor(logging.INFO):
            if stage != self._stage or done == total:
                _log.info("%s %d/%d", stage, done, total)
            self._stage = stage
        elif sys.stderr.isatty():
            if self._bar is None:
                from rich.console import Console
                from rich.progress import Progress

                self._bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
                self._bar.add_task(stage)
                self._bar.start()
            self._bar.update(self._bar.task_ids[0], description=stage, completed=done, total=total)


def problem_lines(
    problems: Sequence[Problem], most_of_a_kind: int | None, always_listed: Container[str]
) -> Iterator[str]:
    """Yield a line for each problem, but only the first few of a warning or note that repeats."""
    totals, seen = Counter(problem.code for problem in problems), Counter[str]()
    for problem in problems:
        seen[problem.code] += 1
        is_always_listed = problem.severity == "error" or problem.code in always_listed
        if most_of_a_kind is None or is_always_listed or seen[problem.code] <= most_of_a_kind:
            line = labelled(problem.severity, problem_text(problem))
            yield from (_RULE, line, _RULE) if problem.code == "renumbered" else (line,)
        elif seen[problem.code] == most_of_a_kind + 1:
            rest = phrase(
                "{count:,} more of this kind ({code}). `publisher check --all` lists them.",
                count=totals[problem.code] - most_of_a_kind,
                code=problem.code,
            )
            yield labelled(problem.severity, rest)


def labelled(severity: str, message: str) -> str:
    labels = {
        "error": phrase("error: {message}", message=message),
        "warning": phrase("warning: {message}", message=message),
        "note": phrase("note: {message}", message=message),
    }
    return translated(labels[severity])


def print_problems(problems: Iterable[Problem]) -> None:
    """Print the problems with the errors last, where they are seen."""
    ordered = sorted(problems, key=lambda problem: (problem.severity == "error", problem.code in _GRAVEST))
    most = None if _log.isEnabledFor(logging.INFO) else _MOST_OF_A_KIND
    for line in problem_lines(ordered, most, _ALWAYS_LISTED):
        say(line)


def print_failure(error: PublisherError) -> None:
    _log.info("%s", type(error).__name__, exc_info=error)
    if isinstance(error, InputError):
        print_problems(error.problems)
    else:
        say(labelled("error", error_text(error)))


def counted_errors(count: int) -> Phrase:
    return counted_phrase("{count:,} error", "{count:,} errors", count)


def counted_warnings(count: int) -> Phrase:
    return counted_phrase("{count:,} warning", "{count:,} warnings", count)


def _counted_finding_aids(count: int) -> Phrase:
    return counted_phrase("{count:,} finding aid", "{count:,} finding aids", count)


def print_build(report: BuildReport) -> None:
    print_problems(report.problems)
    severities = Counter(problem.severity for problem in report.problems)
    faults = [counted_warnings(severities["warning"])]
    if severities["error"]:
        faults.append(counted_errors(severities["error"]))
    show(
        phrase(
            "Published {finding_aids} with {pages}: "
            "{restricted:,} restricted, {withheld:,} withheld, {faults}.",
            finding_aids=_counted_finding_aids(report.finding_aids),
            pages=counted_phrase("{count:,} page", "{count:,} pages", report.pages),
            restricted=report.restricted,
            withheld=report.withheld,
            faults=joined(faults),
        )
    )
    show(
        counted_phrase(
            "{count:,} file written and {removed:,} removed. The site is in {folder}",
            "{count:,} files written and {removed:,} removed. The site is in {folder}",
            report.files_written,
            removed=report.files_removed,
            folder=report.output / "site",
        )
    )


def print_delivery(report: DeliveryReport) -> None:
    print_problems(report.problems)
    if report.package is None:
        show(
            phrase(
                "The delivery passes the check. Nothing has changed since that day, so nothing was packed."
            )
        )
        return
    show(
        phrase(
            "The delivery passes the check. Packed {finding_aids} with {units} and {removed}:\n{package}",
            finding_aids=_counted_finding_aids(report.finding_aids),
            units=counted_phrase("{count:,} unit", "{count:,} units", report.units),
            removed=counted_phrase("{count:,} removed id", "{count:,} removed ids", len(report.removed_ids)),
            package=report.package,
        )
    )


def print_json(value: object) -> None:
    plain = msgspec.to_builtins(value, enc_hook=str)
    for problem in plain.get("problems", ()):
        del problem["pattern"]
    print(msgspec.json.format(msgspec.json.encode(plain)).decode())
