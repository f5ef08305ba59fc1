"""One build at a time. The system frees a lock when its process ends, however it ends."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from publisher.model.problems import PublisherError
from publisher.model.value import fingerprint
from publisher.operations.options import Options
from publisher.project.paths import Project


@contextmanager
def locked(project: Project, options: Options) -> Iterator[None]:
    """Also turns a full disk or a missing permission into a plain message."""
    try:
        with _exclusive(
            project, lambda: options.progress("Another build is running. Waiting for it to finish", 0, 0)
        ):
            yield
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise PublisherError(
            f"{error.strerror or error}{place}. Mend that and run the command again."
        ) from None


@contextmanager
def _exclusive(project: Project, waiting: Callable[[], None]) -> Iterator[None]:
    """Locks the project for its ledger, and the output folder, which another project could name too."""
    project.state.mkdir(exist_ok=True)
    if not (project.state / ".gitignore").exists():
        (project.state / ".gitignore").write_text("# Confidential and disposable.\n*\n", "utf-8")
    output_lock = Path(
        tempfile.gettempdir(), f"publisher-{fingerprint(str(Path.home()), str(project.output))}.lock"
    )
    with ExitStack() as held:
        for path in (project.state / "lock", output_lock):
            lock = FileLock(path)
            try:
                held.enter_context(lock.acquire(timeout=0))
            except Timeout:
                waiting()
                held.enter_context(lock.acquire())
        yield
