"""How a build is to run."""

from collections.abc import Callable
from dataclasses import dataclass

# Stage, work done and work in all. With no work in all, the stage is a message of its own.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    pass


@dataclass(frozen=True, slots=True)
class Options:
    jobs: int | None = 1
    keep_going: bool = False
    strict: bool = False
    clean: bool = False
    staff: bool = False  # build the reading room's view, and not the public one
    pages_only: bool = False  # leave the search indexes to a build that follows at once
    progress: Progress = no_progress
