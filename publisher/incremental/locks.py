"""Lets one build run at a time. The system frees a lock when its process ends, however it ends."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import PublisherError
from publisher.basics.value import fingerprint
from publisher.incremental.progress import Progress


@contextmanager
def locked(state: Path, output: Path, progress: Progress) -> Iterator[None]:
    """Hold the lock, and turn a full disk or a missing permission into a plain message."""

    def waiting() -> None:
        progress(phrase("Another build is running. Waiting for it to finish"), 0, 0)

    try:
        with _exclusive(state, output, waiting):
            yield
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise PublisherError(
            phrase(
                "{reason}{place}. Mend that and run the command again.",
                reason=system_reason(error),
                place=place,
            )
        ) from None


@contextmanager
def _exclusive(state: Path, output: Path, waiting: Callable[[], None]) -> Iterator[None]:
    """Lock the project's own folder, and the output folder, which another project could name too."""
    state.mkdir(exist_ok=True)
    if not (state / ".gitignore").exists():
        (state / ".gitignore").write_text("# Confidential and disposable.\n*\n", "utf-8")
    output_lock = Path(tempfile.gettempdir(), f"publisher-{fingerprint(str(Path.home()), str(output))}.lock")
    with ExitStack() as held:
        for path in (state / "lock", output_lock):
            lock = FileLock(path)
            try:
                held.enter_context(lock.acquire(timeout=0))
            except Timeout:
                waiting()
                held.enter_context(lock.acquire())
        yield
