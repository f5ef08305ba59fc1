"""Prints the report of `publisher check` as tables or for Excel."""

import csv
import dataclasses
import io
import re
import sys
from collections import Counter

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from publisher.cli.printing import counted, problem_lines, say
from publisher.operations.report import CheckReport, UnitDecision

_CHANGES = {
    "publish": "Newly published",
    "open": "Newly open",
    "restrict": "Newly restricted",
    "take_down": "Taken down",
}
_MOST_ROWS = 200
# Excel would run the first kind of cell as a formula, and turn the second into a date or drop its zeros.
_MISREAD = re.compile(r"\s*[=+\-@＝＋－＠].*|[\t\r\n].*|\d+[./-]\d+(?:[./-]\d+)?|0\d+|\d+[eE]\d+", re.DOTALL)


def print_tables(report: CheckReport, everything: bool) -> None:
    for line in problem_lines(report.problems, everything):
        print(line)
    console = Console(width=None if sys.stdout.isatty() else 200)
    listed = [unit for unit in report.units if everything or unit.decision != "open"]
    _print_table(console, f"Decisions as of {report.as_of}", listed, everything)
    for change, title in _CHANGES.items() if report.has_last_build else ():
        _print_table(console, title, [unit for unit in report.units if unit.change == change], everything)
    for page in report.removed_pages if everything else report.removed_pages[:_MOST_ROWS]:
        print(f"Taken down, since its unit is gone from the sources: {page}")
    decisions, changes = Counter(u.decision for u in report.units), Counter(u.change for u in report.units)
    severities = Counter(problem.severity for problem in report.problems)
    unknown = sum(problem.code == "unknown-element" for problem in report.problems)
    print(
        f"\n{counted(len(report.units), 'unit')}: {decisions['open']:,} open, {decisions['restricted']:,} "
        "restricted, "
        f"{decisions['withheld']:,} withheld. {counted(severities['error'], 'error')}, "
        f"{counted(severities['warning'], 'warning')}, {counted(unknown, 'unknown element')}."
    )
    if report.has_last_build:
        taken_down = changes["take_down"] + len(report.removed_pages)
        print(
            f"A build would newly publish {changes['publish']:,}, open {changes['open']:,}, restrict "
            f"{changes['restrict']:,} and take down {taken_down:,}."
        )
    else:
        print(f"There is no earlier build, so a build would newly publish all {changes['publish']:,}.")


def _print_table(console: Console, title: str, units: list[UnitDecision], everything: bool) -> None:
    if not units:
        return
    table = Table(
        title=f"\n{title}", title_justify="left", title_style="bold", box=box.SIMPLE_HEAD, pad_edge=False
    )
    for heading in ("Reference", "Title", "Decision", "Reason", "Opens", "Source"):
        table.add_column(heading, overflow="fold")
    for unit in units if everything else units[:_MOST_ROWS]:
        is_own = unit.origin == f"{unit.reference} {unit.title}".strip()
        reason = unit.reason if is_own else f"{unit.reason} From: {unit.origin}"
        cells = (
            unit.reference,
            unit.title,
            unit.decision,
            reason,
            unit.published_on or unit.opens_on or "",
            f"{unit.file}:{unit.line}",
        )
        table.add_row(*(Text(str(cell)) for cell in cells))
    console.print(table)
    if not everything and len(units) > _MOST_ROWS:
        print(f"{len(units) - _MOST_ROWS:,} more. Use --all or --csv to see them.")


def print_csv(report: CheckReport) -> None:
    """With a byte-order mark and semicolons, as Excel expects them in the German-speaking countries."""
    for line in problem_lines(report.problems):
        say(line)
    names = [field.name for field in dataclasses.fields(UnitDecision)]
    text = io.StringIO()
    writer = csv.DictWriter(text, names, delimiter=";", quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows({name: _cell(getattr(unit, name)) for name in names} for unit in report.units)
    writer.writerows({"url": _cell(page), "change": "take_down"} for page in report.removed_pages)
    sys.stdout.flush()
    sys.stdout.buffer.write(text.getvalue().encode("utf-8-sig"))


def _cell(value: object) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    # An Excel that splits at commas would begin a new cell after one, in spite of the quotation marks.
    value = re.sub(r",(?=[\s\"]*[=+\-@])", ",'", value)
    return f"'{value}" if _MISREAD.fullmatch(value) else value
