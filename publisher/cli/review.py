"""Prints the report of `publisher check` as tables or for Excel."""

import csv
import dataclasses
import io
import re
import sys
from collections import Counter
from itertools import groupby

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from publisher.basics.phrases import counted_phrase, joined, phrase, site_phrase
from publisher.cli.output import counted_errors, counted_warnings, print_problems, problem_lines, show
from publisher.model.view import Rule, State
from publisher.operations.report import CheckReport, UnitDecision
from publisher.wording.access import STATES
from publisher.wording.review import (
    INCOMPLETE_UNIT,
    ReviewSection,
    open_questions,
    review_sections,
    tally,
    verdict,
)
from publisher.wording.translation import problem_message, translated

_CHANGES = {
    "publish": phrase("Newly published"),
    "open": phrase("Newly open"),
    "restrict": phrase("Newly restricted"),
    "take_down": phrase("Taken down"),
}
_COLUMNS = (
    phrase("Reference"),
    phrase("Title"),
    phrase("Decision"),
    phrase("Reason"),
    phrase("Opens"),
    phrase("Source"),
)
_MOST_ROWS = 200
_TABLE_WIDTH = 140  # in a narrower window, six columns would break every other word
# How many problems of one kind a section shows without --all. The other sections show them all.
_MOST_OF_A_KIND = {"warnings": 10, "incomplete": 50, "notes": 3}
_ALWAYS_LISTED = (
    "unsupported-image",
    "broken-pdf",
    "huge-pdf",
    "encrypted-pdf",
    "broken-text",
    "broken-image",
    "huge-image",
    "scan-outside",
    "scan-closed",
)
# Excel would run the first kind of cell as a formula, and turn the second into a date or drop its zeros.
_MISREAD = re.compile(r"\s*[=+\-@＝＋－＠].*|[\t\r\n].*|\d+[./-]\d+(?:[./-]\d+)?|0\d+|\d+[eE]\d+", re.DOTALL)


def print_tables(report: CheckReport, everything: bool, unlisted: int) -> None:
    """Print the report. `unlisted` is the number of open units that it leaves out."""
    console = Console(width=None if sys.stdout.isatty() else 200)
    sections = review_sections(report.problems, everything)
    for section in sections:
        _print_section(console, section, everything, is_first=section is sections[0])
    listed = [unit for unit in report.units if everything or unit.rule != Rule.OPEN]
    _print_table(console, phrase("Decisions as of {day}", day=report.as_of), listed, everything)
    for change, title in _CHANGES.items() if report.has_last_build else ():
        _print_table(console, title, [unit for unit in report.units if unit.change == change], everything)
    for page in report.removed_pages if everything else report.removed_pages[:_MOST_ROWS]:
        show(phrase("Taken down, since its unit is gone from the sources: {page}", page=page))
    print()
    _print_summary(report, sections, unlisted)


def _print_section(console: Console, section: ReviewSection, everything: bool, is_first: bool) -> None:
    console.print(Text(("" if is_first else "\n") + translated(section.heading), style="bold"))
    if section.name == "spreadsheets":
        for place, problems in groupby(
            section.problems, key=lambda own: dataclasses.replace(own, line=0, cell="").place
        ):
            show(f"{translated(place)}:")
            for problem in problems:
                show(f"  {problem_message(problem)}")
    else:
        most = None if everything else _MOST_OF_A_KIND.get(section.name)
        for line in problem_lines(section.problems, most, _ALWAYS_LISTED):
            show(line)


def _print_summary(report: CheckReport, sections: list[ReviewSection], unlisted: int) -> None:
    decisions, changes = Counter(u.decision for u in report.units), Counter(u.change for u in report.units)
    severities = Counter(problem.severity for problem in report.problems)
    unknown = sum(problem.code == "unknown-element" for problem in report.problems)
    faults = [
        counted_errors(severities["error"]),
        counted_warnings(severities["warning"]),
        counted_phrase("{count:,} unknown element", "{count:,} unknown elements", unknown),
    ]
    units = tally(len(report.units) + unlisted, decisions["restricted"], decisions["withheld"])
    show(phrase("{units} {faults}.", units=units, faults=joined(faults)))
    if report.has_last_build:
        show(
            phrase(
                "A build would newly publish {published:,}, open {opened:,}, restrict {restricted:,} and "
                "take down {taken_down:,}.",
                published=changes["publish"],
                opened=changes["open"],
                restricted=changes["restrict"],
                taken_down=changes["take_down"] + len(report.removed_pages),
            )
        )
    else:
        show(
            phrase(
                "There is no earlier build, so a build would newly publish all {count:,}.",
                count=changes["publish"] + unlisted,
            )
        )
    if report.questions:
        show(open_questions(len(report.questions)))
    # A terminal shows the end of a long review, so the end says what stands at the top.
    if any(section.name == "decisions" for section in sections):
        where = phrase("See the top of this review, or the reading room: publisher serve --staff")
        show(joined([verdict(sections), where], " "))
    elif report.ok:
        show(verdict(sections))


def _print_table(console: Console, title: str, units: list[UnitDecision], everything: bool) -> None:
    if not units:
        return
    console.print(Text(f"\n{translated(title)}", style="bold"))
    states = {state.value: translated(site_phrase(STATES[state])) for state in State}
    rows = [_cells(unit, states[unit.decision]) for unit in (units if everything else units[:_MOST_ROWS])]
    if console.width >= _TABLE_WIDTH:
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
        for heading in _COLUMNS:
            table.add_column(translated(heading), overflow="fold")
        for row in rows:
            table.add_row(*map(Text, row))
        console.print(table)
    else:
        for reference, name, state, reason, day, source in rows:
            opening = [phrase("Opens on {day}.", day=day)] if day else []
            show(f"{reference} {name}  ({source})".strip())
            show(joined([f"    {state}:", reason, *opening], " "))
    if len(units) > len(rows):
        show(phrase("{count:,} more. Use --all or --csv to see them.", count=len(units) - len(rows)))


def _cells(unit: UnitDecision, state: str) -> tuple[str, ...]:
    is_own = not unit.origin or unit.origin == f"{unit.reference} {unit.title}".strip()
    inherited = phrase("{reason} From: {origin}", reason=unit.reason, origin=unit.origin)
    return (
        unit.reference,
        unit.title,
        state,
        unit.reason if is_own else translated(inherited),
        str(unit.published_on or unit.opens_on or ""),
        f"{unit.file}:{unit.line}",
    )


def print_csv(report: CheckReport) -> None:
    """Print with a byte-order mark and semicolons, as Excel expects in the German-speaking countries."""
    print_problems(problem for problem in report.problems if problem.code != INCOMPLETE_UNIT)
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
