"""Long work reports its progress through this callback."""

from collections.abc import Callable

# Stage, work done and work in all. With no work in all, the stage is a message of its own.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    pass
