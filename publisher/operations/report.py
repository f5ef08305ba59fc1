"""What the operations report. These classes are part of the Python API."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from publisher.access.questions.question import Question
from publisher.basics.problems import Problem, has_errors


@dataclass(frozen=True, slots=True)
class BuildReport:
    """`pages` counts the units that have one. `problems` holds errors only after `keep_going`."""

    output: Path
    finding_aids: int
    pages: int
    restricted: int
    withheld: int
    has_delivery: bool
    files_written: int
    files_removed: int
    problems: tuple[Problem, ...]
    questions: tuple[Question, ...] = ()

    @property
    def ok(self) -> bool:
        return not has_errors(self.problems)


@dataclass(frozen=True, slots=True)
class UnitDecision:
    """`change` compares with the last build: "publish", "take_down", "open", "restrict" or ""."""

    file: str
    line: int
    reference: str
    title: str
    level: str
    decision: str
    rule: str
    reason: str
    origin: str
    published_on: date | None
    opens_on: date | None
    url: str
    change: str
    staff_url: str = ""  # its page in the reading room
    full_reference: str = ""  # with the code of the fonds, where `reference` is a mere number


@dataclass(frozen=True, slots=True)
class CheckReport:
    """`removed_pages` are the pages of the last build whose units are no longer in the sources."""

    as_of: date
    has_last_build: bool
    problems: tuple[Problem, ...]
    units: tuple[UnitDecision, ...]
    removed_pages: tuple[str, ...]
    questions: tuple[Question, ...] = ()

    @property
    def ok(self) -> bool:
        return not has_errors(self.problems)


@dataclass(frozen=True, slots=True)
class DeliveryReport:
    """`package` is None if nothing has changed since the given day."""

    package: Path | None
    finding_aids: int
    units: int
    removed_ids: tuple[str, ...]
    problems: tuple[Problem, ...]
