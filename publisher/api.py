"""The operations of the command line, for programs. docs/commands.md describes them.

Each imports what it needs when it is called, so that a build with nothing to do starts quickly.
"""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from publisher.access.questions.question import GivenAnswer, Question
from publisher.basics.problems import InputError
from publisher.incremental.progress import Progress, no_progress
from publisher.operations.options import Options
from publisher.operations.report import BuildReport, CheckReport, DeliveryReport
from publisher.operations.upload.report import UploadReport
from publisher.project.paths import PathLike, open_project, reopen_project
from publisher.search_index.results import SearchRequest, SearchResult

if TYPE_CHECKING:
    from wsgiref.types import WSGIApplication


def init(folder: PathLike = ".") -> Path:
    """Start a project, and return the path of its settings file."""
    from publisher.project.starter.writing import Answers, start_project

    return start_project(Path(folder), Answers())


def build(
    sources: Sequence[PathLike] = (),
    *,
    config: PathLike | None = None,
    output: PathLike | None = None,
    as_of: date | None = None,
    jobs: int | None = 1,
    keep_going: bool = False,
    strict: bool = False,
    clean: bool = False,
    progress: Progress = no_progress,
    release: Sequence[str] = (),
) -> BuildReport:
    """Write the site, the search index and the delivery.

    `jobs=None` uses every core. With more than one job, a script needs `if __name__ == "__main__":`.
    `release` answers the questions with these keys with "publish".
    """
    from publisher.operations import build as building

    options = Options(
        jobs=jobs,
        keep_going=keep_going,
        strict=strict,
        clean=clean,
        release=(release,) if isinstance(release, str) else tuple(release),
        progress=progress,
    )
    return building.build(open_project(config, output, sources, as_of), options)


def check(
    sources: Sequence[PathLike] = (),
    *,
    config: PathLike | None = None,
    output: PathLike | None = None,
    as_of: date | None = None,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> CheckReport:
    """Report problems, questions, decisions and what a build would change, and change nothing."""
    from publisher.operations import check as checking

    return checking.check(open_project(config, output, sources, as_of), jobs, progress)


def decide(
    key: str,
    answer: str,
    *,
    user: str = "",
    config: PathLike | None = None,
    output: PathLike | None = None,
    as_of: date | None = None,
    jobs: int | None = 1,
) -> tuple[Question, ...]:
    """Answer a question or one of its units with "publish", "restrict" or "withhold".

    Return the questions that are still open. The site follows with the next build.
    """
    from publisher.operations import decide as deciding

    return deciding.answer(reopen_project(config, output, as_of), {key: answer}, user, jobs)


def answers(
    *,
    config: PathLike | None = None,
    output: PathLike | None = None,
    as_of: date | None = None,
    jobs: int | None = 1,
) -> tuple[GivenAnswer, ...]:
    """Return the answers that were given, each with the units that it covers now."""
    from publisher.operations import decide as deciding

    return deciding.list_answers(reopen_project(config, output, as_of), jobs)


def take_back(key: str, *, config: PathLike | None = None, output: PathLike | None = None) -> None:
    """Delete the answer with this key, so that its question is open again."""
    from publisher.operations import decide as deciding

    deciding.take_back(open_project(config, output), [key])


def search(
    query: str, *, config: PathLike | None = None, output: PathLike | None = None, limit: int = 20
) -> SearchResult:
    """Query the built index."""
    from publisher.search_index.engine.index import SearchIndex
    from publisher.search_index.engine.search import Engine

    index = SearchIndex(open_project(config, output).output / "search")
    return Engine(index).search(SearchRequest(query, limit=limit))


def deliver(
    *,
    config: PathLike | None = None,
    output: PathLike | None = None,
    as_of: date | None = None,
    since: date | None = None,
    schemas: PathLike | None = None,
    jobs: int | None = 1,
    progress: Progress = no_progress,
    portal: str = "ddb",
) -> DeliveryReport:
    """Bring the last build up to date, check its delivery and pack it.

    `portal` is "ddb" or "ape", as the two commands are called.
    """
    from publisher.operations import deliver as delivery

    options = Options(jobs=jobs, commits_to_day=True, progress=progress)
    project = reopen_project(config, output, as_of)
    return delivery.deliver(project, options, since, Path(schemas) if schemas else None, portal)


def upload(
    *,
    config: PathLike | None = None,
    output: PathLike | None = None,
    as_of: date | None = None,
    yes: bool = False,
    dry_run: bool = False,
    verify: bool = False,
    overwrite: bool = False,
    password: str = "",
    jobs: int | None = 1,
    progress: Progress = no_progress,
    take_over: bool = False,
) -> UploadReport:
    """Build, and mirror the site to its host. It asks nothing, and changes the host only with `yes`."""
    from publisher.operations.upload import steps
    from publisher.operations.upload.request import UploadRequest

    request = UploadRequest(
        yes=yes, dry_run=dry_run, verify=verify, overwrite=overwrite, take_over=take_over, password=password
    )
    project = reopen_project(config, output, as_of)
    report = steps.upload(project, Options(jobs=jobs, progress=progress), request)
    if not report.build.ok:  # the preview of a takedown that would go through all the same
        raise InputError(report.build.problems)
    return report


def create_app(*, config: PathLike | None = None, output: PathLike | None = None) -> "WSGIApplication":
    """Return a WSGI app for the site, its search, OAI-PMH and SRU. It follows builds, and makes none."""
    from publisher.server.app import App

    project = open_project(config, output)
    return App(lambda: project)
