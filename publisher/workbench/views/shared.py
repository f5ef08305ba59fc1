"""Provides what several pages need."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, TypeVar

from flask import current_app, redirect, request, url_for
from werkzeug import Response
from werkzeug.datastructures import FileStorage

from publisher.access.questions.question import QUESTION_CODES
from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.incremental.progress import Progress
from publisher.operations.check import BriefReview, check, check_briefly
from publisher.operations.report import CheckReport
from publisher.project.media import SYSTEM_FILES
from publisher.project.paths import Project
from publisher.wording.review import INCOMPLETE_UNIT, SPREADSHEET_REPORT
from publisher.workbench.messages import plain_errors
from publisher.workbench.state import StatusMessage, Workbench

T = TypeVar("T")
ON_A_PAGE = 50
# The pages show these in a form of their own. The settings of a removed list stay, in case it comes back.
_SHOWN_OTHERWISE = {*QUESTION_CODES, *SPREADSHEET_REPORT, INCOMPLETE_UNIT, "unmatched-pattern"}


def workbench() -> Workbench:
    state: Workbench = current_app.config["WORKBENCH"]
    return state


def review() -> CheckReport:
    return _checked("review", check)


def brief_review() -> BriefReview:
    """Return the review without the units that are simply open, which in a large archive is much quicker."""
    return _checked("brief review", check_briefly)


def _checked(name: str, checking: Callable[[Project, int | None, Progress, str], T]) -> T:
    language = workbench().language
    return workbench().current(
        name,
        phrase("Reading the finding aids"),
        lambda project, options: checking(project, options.jobs, options.progress, language),
    )


def remarks(problems: Iterable[Problem]) -> list[Problem]:
    """Return the problems that a list should show, the gravest first."""
    shown = [entry for entry in problems if entry.severity == "error" or entry.code not in _SHOWN_OTHERWISE]
    return sorted(shown, key=lambda problem: ("error", "warning", "note").index(problem.severity))


def notify(text: str, kind: Literal["done", "warning", "error"] = "done") -> None:
    workbench().notices.append(StatusMessage(kind, text))


def notify_failure(error: PublisherError) -> None:
    for line in plain_errors(error, workbench().language)[:10]:
        notify(line, "error")


def to(endpoint: str, **values: str) -> Response:
    return redirect(url_for(endpoint, **values), 303)  # type: ignore[arg-type]


def back() -> Response:
    """Return to the page that the form was on."""
    is_ours = request.referrer and request.referrer.startswith(request.root_url)
    return redirect(request.referrer if is_ours else request.root_url, 303)


@dataclass(frozen=True, slots=True)
class Paging:
    """Holds one page of a long list, with the addresses of its neighbours."""

    rows: Sequence[object]
    total: int
    previous: str
    following: str


def paged(rows: Sequence[object]) -> Paging:
    last = max(0, len(rows) - 1) // ON_A_PAGE
    page = min(max(0, request.args.get("page", 0, int)), last)

    def address(number: int) -> str:
        values = {**request.args.to_dict(), "page": number}
        return url_for(request.endpoint or "", **values) if 0 <= number <= last else ""  # type: ignore[arg-type]

    shown = rows[page * ON_A_PAGE : (page + 1) * ON_A_PAGE]
    return Paging(rows=shown, total=len(rows), previous=address(page - 1), following=address(page + 1))


def matching(rows: Iterable[T], text: Callable[[T], str]) -> list[T]:
    """Keep the rows that hold every word of the page's search field. A short word must begin one."""
    words = request.args.get("q", "").split()
    patterns = [re.compile((r"(?<!\w)" if len(word) < 3 else "") + re.escape(word), re.I) for word in words]
    return [row for row in rows if all(pattern.search(text(row)) for pattern in patterns)]


def store_dropped(place: Callable[[str], str]) -> list[str]:
    """Store the form's files where `place` says for each name, and return their names within content/."""
    stored, replaced = [], 0
    for file, modified in _dropped():
        try:
            name = place(file.filename or "")
            replaced += workbench().content.add(name, file.stream, modified)
            stored.append(name)
        except InputError as error:
            notify_failure(error)
    if added := len(stored) - replaced:
        notify(counted_phrase("{count:,} file was added.", "{count:,} files were added.", added))
    if replaced:
        message = counted_phrase(
            "{count:,} file was replaced. Its earlier version can be brought back.",
            "{count:,} files were replaced. Their earlier versions can be brought back.",
            replaced,
        )
        notify(message)
    return stored


def _dropped() -> Iterator[tuple[FileStorage, float | None]]:
    """Yield each file with the time of its last change, which the page's script adds in milliseconds."""
    files = [file for file in request.files.getlist("files") if file.filename]
    times: Sequence[float | None] = [None] * len(files)
    with suppress(ValueError):
        told = [int(text) / 1000 for text in request.form.get("modified", "").split()]
        times = told if len(told) == len(files) and all(0 <= time < 2**32 for time in told) else times
    if not files:
        notify(phrase("Please choose a file first."), "warning")
    for file, modified in zip(files, times, strict=True):
        if not SYSTEM_FILES.fullmatch((file.filename or "").rpartition("/")[2]):
            yield file, modified
