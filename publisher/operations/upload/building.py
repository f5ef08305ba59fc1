"""Builds the site for an upload. Errors stop it, unless the host shows something that is to be taken down."""

import shutil
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace

from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError
from publisher.hosting.listings import Listings
from publisher.hosting.record import HostRecord
from publisher.incremental.output import Output
from publisher.jobs.pages import page_states
from publisher.model.view import State
from publisher.operations.build import build_locked
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.operations.upload import messages
from publisher.project.paths import Project


@dataclass(frozen=True, slots=True)
class UploadBuild:
    """`refusal` is set if the upload must publish nothing new, and is the error to raise if it would."""

    report: BuildReport
    refusal: PublisherError | None = None


def build_for_upload(
    project: Project, options: Options, connected: Callable[[], Connections], stack: ExitStack
) -> UploadBuild:
    """Build the site. `stack` removes what was built for this upload alone."""
    try:
        return UploadBuild(build_locked(project, options))
    except PublisherError as error:
        failure = error
    problems = failure.problems if isinstance(failure, InputError) else ()
    try:
        online = _still_online(project, options, connected)
    except HostError as error:
        raise messages.failed_build(failure, None, host_error=error) from None

    # An entry that has never named a unit may mean one in the broken file, or be misspelled.
    unmatched = {problem.severity for problem in problems if problem.code == "unmatched-entry"}
    refusal = messages.failed_build(failure, online)
    is_due = online is not None and ("warning" in unmatched or any(p.code == "still-online" for p in online))
    if not is_due or not problems:
        raise refusal
    try:
        report = _build_takedown(project, replace(options, keep_going=True, is_takedown=True), stack)
    except PublisherError as error:
        raise messages.failed_build(error, online) from None
    report = replace(report, problems=tuple(map(_as_takedown, report.problems)))
    is_misspelled = any(p.code == "unmatched-entry" and p.severity == "error" for p in report.problems)
    return UploadBuild(report, refusal if unmatched or is_misspelled else None)


def _build_takedown(project: Project, options: Options, stack: ExitStack) -> BuildReport:
    """Build in spite of errors, and into another folder if a program holds a file in the output."""
    try:
        return build_locked(project, options)
    except InputError as error:
        if not (locked := [problem for problem in error.problems if problem.code == "locked-file"]):
            raise
    elsewhere = replace(project, output=project.state / "takedown")
    for folder in (elsewhere.output, elsewhere.cache_folder(elsewhere.output)):
        stack.callback(shutil.rmtree, folder, ignore_errors=True)
    report = build_locked(elsewhere, options)
    return replace(report, problems=(*report.problems, *locked))


def _as_takedown(problem: Problem) -> Problem:
    """Turn the lack of any finding aid into a warning, since removing the last one is a takedown too."""
    if problem.code != "nothing-to-publish":
        return problem
    message = phrase("there is no finding aid any more, so the site on the host will show none")
    return Problem("warning", problem.code, message, problem.file)


def _still_online(
    project: Project, options: Options, connected: Callable[[], Connections]
) -> list[Problem] | None:
    """Return a warning for each page that the host should no longer show, or None if that is not known."""
    from publisher.operations.check import closed_but_published

    record = HostRecord(connected(), Listings(connected()))
    files = record.files(record.sending) | record.files(record.lists)
    states = {state.value: state for state in State}
    published = {path: states[file.state] for path, file in files.items() if file.state in states}
    try:
        due = closed_but_published(project, options.jobs, published) if published else None
    except PublisherError:
        return None
    # A whole file may have been removed, or be the broken one. The last build may show that it is gone.
    if due == [] and (built := page_states(Output(project.output).manifest)):
        due += messages.not_in_last_build(published.keys() - built.keys())
    return due
