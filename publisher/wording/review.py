"""Orders the review of `publisher check` and the reading room, with what needs a decision first."""

from collections.abc import Iterable
from dataclasses import dataclass

from publisher.basics.phrases import Phrase, counted_phrase, phrase
from publisher.basics.problems import Problem

# These keep their order, in which those come first whose units are online already.
_QUESTIONS = ("question", "kept-closed", "unknown-value")
# The program has chosen for the archivist, or cannot choose. The gravest come first.
NEEDS_DECISION = (
    "still-online",
    "renumbered",
    *_QUESTIONS,
    "closed-by-name",
    "closed-elsewhere",
    "closed-media",
    "pattern-in-heading",
    "guessed-flag",
    "ignored-flag",
    "contradictory-flags",
    "public-beneath-withheld",
    "all-withheld",
    "identity-clash",
    "stray-file",
    "withheld-row",
    "ambiguous-column",
    "ambiguous-date",
    "code-as-date",
    "unread-sheet",
    "missing-parent",
    "conditional-format",
    "scan-ambiguous",
    "scan-unmatched",
    "scan-above-closed",
    "starter-left",
    "closing-note",
)
SPREADSHEET_REPORT = ("spreadsheet-layout", "spreadsheet-column", "spreadsheet-mapping")
# One note for each finding aid sums up those for each of its units.
INCOMPLETE_AID, INCOMPLETE_UNIT = "incomplete", "missing-elements"

_HEADINGS = {
    "errors": phrase("Errors: these stop a build"),
    "decisions": phrase("What needs a decision"),
    "warnings": phrase("Warnings"),
    "spreadsheets": phrase("How the spreadsheets were read"),
    "incomplete": phrase("Where the description is incomplete"),
    "notes": phrase("Notes: nothing needs to be done"),
}


@dataclass(frozen=True, slots=True)
class ReviewSection:
    name: str
    heading: Phrase
    problems: list[Problem]


def review_sections(problems: Iterable[Problem], everything: bool = False) -> list[ReviewSection]:
    """Sort the problems into sections, and return those that are not empty."""
    found: dict[str, list[Problem]] = {name: [] for name in _HEADINGS}
    for problem in problems:
        if everything or problem.code != INCOMPLETE_UNIT:
            found[_section_name(problem)].append(problem)
    found["decisions"].sort(
        key=lambda own: NEEDS_DECISION.index("question" if own.code in _QUESTIONS else own.code)
    )
    for name in ("warnings", "notes"):
        found[name].sort(key=lambda problem: problem.code)
    return [ReviewSection(name, _HEADINGS[name], listed) for name, listed in found.items() if listed]


def _section_name(problem: Problem) -> str:
    if problem.severity == "error":
        return "errors"
    if problem.code in NEEDS_DECISION:
        return "decisions"
    if problem.severity == "warning":
        return "warnings"
    if problem.code in SPREADSHEET_REPORT:
        return "spreadsheets"
    return "incomplete" if problem.code in (INCOMPLETE_AID, INCOMPLETE_UNIT) else "notes"


def verdict(sections: Iterable[ReviewSection]) -> Phrase:
    count = sum(len(section.problems) for section in sections if section.name == "decisions")
    if not count:
        return phrase("Nothing needs a decision.")
    return counted_phrase("{count:,} point needs a decision.", "{count:,} points need a decision.", count)


def open_questions(count: int) -> Phrase:
    return counted_phrase(
        "{count:,} question is open. To answer it, run: publisher decide",
        "{count:,} questions are open. To answer them, run: publisher decide",
        count,
    )


def more_units(key: str, count: int) -> Phrase:
    return phrase("{count:,} more. To see all: publisher decide {key}", count=count, key=key)


def tally(units: int, restricted: int, withheld: int) -> Phrase:
    return counted_phrase(
        "{count:,} unit: {open:,} open, {restricted:,} restricted, {withheld:,} withheld.",
        "{count:,} units: {open:,} open, {restricted:,} restricted, {withheld:,} withheld.",
        units,
        open=units - restricted - withheld,
        restricted=restricted,
        withheld=withheld,
    )
