"""What an upload reports. These classes are part of the Python API."""

from dataclasses import dataclass

from publisher.basics.problems import Problem
from publisher.operations.report import BuildReport


@dataclass(frozen=True, slots=True)
class PageChange:
    """`change` is "take_down", "restrict", "open", "publish" or "update". Long lists lack some titles."""

    url: str
    change: str
    title: str


@dataclass(frozen=True, slots=True, kw_only=True)
class UploadReport:
    """Unless `is_done`, the host is as it was, and the rest says what an upload would do.

    `leftovers` are from a copy of the site that was put there by other means, and are among `removed`
    unless someone chose to keep them.
    """

    target: str
    build: BuildReport
    changes: tuple[PageChange, ...]
    sent: tuple[str, ...]
    sent_bytes: int
    removed: tuple[str, ...]
    leftovers: tuple[str, ...]
    is_done: bool
    problems: tuple[Problem, ...]
