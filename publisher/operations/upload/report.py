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
class NewFiles:
    """The number of scanned pages, and the paths of other files, that go online with the page at `url`."""

    url: str
    title: str
    scans: int
    files: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class UploadReport:
    """Unless `is_done`, the host is as it was, and the rest says what an upload would do.

    `leftovers` are from a copy of the site that was put there by other means, and are among `removed`
    unless someone chose to keep them. `reopened` are those of the `changes` that show what was closed before.
    `digest` stands for exactly these changes to this host.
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
    reopened: tuple[PageChange, ...] = ()
    new_files: tuple[NewFiles, ...] = ()
    digest: str = ""
