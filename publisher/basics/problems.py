"""Errors and warnings, as the user reads them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from publisher.basics.phrases import Pattern, Phrase, phrase


@dataclass(frozen=True, slots=True)
class Problem:
    """An error, a warning or a note. `code` names its kind for programs; `line` is 0 where there is none.

    `unit` is the reference code and title of the unit that it is about. `message` is always English, and
    `pattern` lets the command line translate it. In a spreadsheet, `line` is the row.
    """

    severity: Literal["error", "warning", "note"]
    code: str
    message: str
    file: str = ""
    line: int = 0
    unit: str = field(default="", compare=False)
    pattern: Pattern | None = field(default=None, compare=False, repr=False)
    sheet: str = ""
    cell: str = ""  # such as "F7"

    def __post_init__(self) -> None:
        if isinstance(self.message, Phrase):
            object.__setattr__(self, "pattern", self.message.pattern)
            object.__setattr__(self, "message", str(self.message))

    @property
    def place(self) -> str:
        file = (
            phrase('{file}, sheet "{sheet}"', file=self.file, sheet=self.sheet) if self.sheet else self.file
        )
        if self.cell:
            return phrase("{file}, cell {cell}", file=file, cell=self.cell)
        if self.line and self.sheet:
            return phrase("{file}, row {row}", file=file, row=self.line)
        return phrase("{file}, line {line}", file=file, line=self.line) if self.line else file

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)


class PublisherError(Exception):
    """Something that the user can mend. It is reported without a traceback."""


class SettingsError(PublisherError):
    """The settings, the theme or the arguments are wrong."""


class InputError(PublisherError):
    """The input or a check failed. `problems` says where and why."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems if problem.severity == "error")


def input_error(code: str, message: str, file: str = "", line: int = 0) -> InputError:
    return InputError([Problem("error", code, message, file, line)])
