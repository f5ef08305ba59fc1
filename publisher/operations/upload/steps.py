"""Builds, compares the site with its host, asks, and mirrors it."""

from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from pathlib import Path

from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import InputError, Problem, has_errors, input_error
from publisher.basics.value import fingerprint
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError
from publisher.hosting.inventory import Inventory
from publisher.hosting.paths import is_search
from publisher.hosting.plan import Plan, Planner
from publisher.hosting.transfer import Transfer
from publisher.incremental.locks import locked
from publisher.incremental.output import Output
from publisher.jobs.pages import page_states
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.operations.upload import messages
from publisher.operations.upload.building import UploadBuild, build_for_upload
from publisher.operations.upload.changes import HEAD, SiteComparison
from publisher.operations.upload.connection import check_target, connect
from publisher.operations.upload.history import UploadHistory
from publisher.operations.upload.report import UploadReport
from publisher.operations.upload.request import UploadRequest
from publisher.operations.upload.status import remember_attempt, remember_online, upload_cache
from publisher.project.paths import Project


def upload(project: Project, options: Options, request: UploadRequest) -> UploadReport:
    settings = project.settings.upload
    check_target(project, settings)
    _refuse_future(project)
    with locked(project.state, project.output, options.progress), ExitStack() as stack:
        # The host is reached after the build, or earlier if that fails.
        connected = cache(
            lambda: stack.enter_context(
                connect(project, settings, request.password, request.person, options.progress)
            )
        )
        built = build_for_upload(project, options, connected, stack)
        history, state = UploadHistory(project), upload_cache(project)
        site = Inventory(
            Output(built.report.output), built.report.pages, state, page_states, options.progress
        )

        # Compare, and show the differences.
        connections = connected()
        try:
            plan = Planner(connections, site, history.pages, state.folder).plan(request.verify)
            _settle_files_in_the_way(plan, request)
            report = _report(project, built.report, plan, site, history, connections)
        except HostError as error:
            raise messages.not_begun(error) from None
        _refuse_to_publish(built, report)
        request.show(report)
        unknown_uploads = [] if request.take_over else history.unknown_uploads(plan.record)
        _refuse_outdated(report, request, unknown_uploads)

        # Ask, and change the host.
        is_confirmed, removes_leftovers = _ask(plan, request)
        if not removes_leftovers and is_confirmed and plan.leftovers:
            report = messages.with_leftovers_kept(report)
        if is_confirmed and not unknown_uploads and _has_work(plan, report, history):
            upload_id = history.begin_upload(plan.record.uploads)
            remember_attempt(state, upload_id)
            transfer = Transfer(connections, site, plan, upload_id)
            report = _mirror(transfer, plan, report, removes_leftovers, state.folder)
        is_done = is_confirmed or not (report.sent or report.removed or request.dry_run)
        if is_done and history.uploads and not has_errors(report.problems):
            history.end_upload()
            remember_online(state, site, history.uploads[-1], built.report.pages)
    _raise_errors(report, is_done)
    return replace(report, is_done=is_done)


def _refuse_future(project: Project) -> None:
    if project.looks_ahead:
        message = phrase(
            "the site as of {day} may show what is closed today, and is not uploaded before that day",
            day=project.as_of,
        )
        raise input_error("future", message)


def _settle_files_in_the_way(plan: Plan, request: UploadRequest) -> None:
    """Ask before replacing foreign files, even with --yes: one may be the archive's own start page."""
    paths = messages.blocking(plan)
    person = request.person if paths and not request.yes and not request.dry_run else None
    if request.overwrite or (person and person.confirm(messages.overwrite_question(paths))):
        plan.overwrite(paths)
    if messages.blocking(plan) and not (plan.record.names or plan.online or plan.leftovers):
        raise InputError(messages.host_problems(plan))  # with nothing of ours, it may be the wrong folder


def _report(
    project: Project,
    built: BuildReport,
    plan: Plan,
    site: Inventory,
    history: UploadHistory,
    connections: Connections,
) -> UploadReport:
    def fetch_heads(paths: list[str]) -> dict[str, bytes]:
        heads = connections.each(lambda host, path: host.read(path, HEAD), paths)
        return {path: head for path, head in heads.items() if isinstance(head, bytes)}

    target, to_send = project.settings.upload.to, plan.to_send
    wanted = {path: file for path, file in plan.wanted.items() if path not in plan.in_the_way}
    comparison = SiteComparison(plan.online, wanted, site, project)
    removed = sorted([*plan.to_remove, *plan.leftovers])
    return UploadReport(
        target=target,
        build=built,
        changes=tuple(comparison.page_changes(plan.leftovers, fetch_heads)),
        sent=tuple(to_send),
        sent_bytes=sum(wanted[path].size for path in to_send),
        removed=tuple(removed),
        leftovers=tuple(sorted(plan.leftovers)),
        is_done=False,
        problems=(*messages.host_problems(plan), *map(messages.earlier_target, history.earlier_targets())),
        reopened=tuple(comparison.reopened(history.ledger.reopened)),
        new_files=tuple(comparison.new_files()),
        digest=fingerprint(target, plan.record.uploads, removed, [(path, wanted[path]) for path in to_send]),
    )


def _refuse_to_publish(built: UploadBuild, report: UploadReport) -> None:
    """Stop if an entry in `withhold` names nothing, and may have been meant for something new."""
    if built.refusal and (
        report.new_files or any(page.change in ("publish", "open") for page in report.changes)
    ):
        raise built.refusal


def _refuse_outdated(report: UploadReport, request: UploadRequest, unknown_uploads: list[str]) -> None:
    if unknown_uploads and (report.sent or report.removed):
        raise InputError([messages.ledger_behind(unknown_uploads)])
    if request.expected and request.expected != report.digest:
        message = phrase(
            "the site or the host has changed since the preview, so nothing was uploaded. Look at the "
            "changes again."
        )
        raise input_error("preview-outdated", message)


def _ask(plan: Plan, request: UploadRequest) -> tuple[bool, bool]:
    """Return whether to upload, and whether to remove what an earlier copy left."""
    if request.dry_run or request.yes or not request.person:
        is_confirmed = request.yes and not request.dry_run
        return is_confirmed, is_confirmed
    offer = counted_phrase(
        "Remove the {count} file that an earlier copy of the site left on the host?",
        "Remove the {count:,} files that an earlier copy of the site left on the host?",
        len(plan.leftovers),
    )
    removes_leftovers = bool(plan.leftovers) and request.person.confirm(offer)
    has_work = bool(plan.to_send or plan.to_remove or removes_leftovers)
    return not has_work or request.person.confirm(phrase("Change the host now?")), removes_leftovers


def _has_work(plan: Plan, report: UploadReport, history: UploadHistory) -> bool:
    """Return whether a file, a permission or the record differs. A record in format 1 names no upload."""
    is_entered = bool(plan.record.uploads) and set(plan.record.uploads) <= set(history.uploads)
    return bool(report.sent or report.removed) or not (plan.is_on_record and is_entered)


def _mirror(
    transfer: Transfer, plan: Plan, report: UploadReport, removes_leftovers: bool, state: Path
) -> UploadReport:
    closed = [page for page in report.changes if page.change in ("take_down", "restrict")]
    # After an interruption, or where the record is silent, any file may tell of something closed.
    is_closing = (
        bool(closed)
        or not all(map(is_search, report.removed))
        or (bool(plan.online) and not plan.record.is_reliable)
    )
    try:
        transfer.run(is_closing, removes_leftovers, state)
    except HostError as error:
        if not transfer.has_begun:
            raise messages.not_begun(error) from None
        raise InputError(messages.interrupted(error, transfer, closed)) from None
    if failures := list(messages.failures(transfer)):
        raise InputError(failures)
    return replace(
        report, problems=(*report.problems, *messages.private(transfer.private, is_mendable=False))
    )


def _raise_errors(report: UploadReport, is_done: bool) -> None:
    """Fail for the errors that did not keep the upload from doing what it could."""
    errors = [problem for problem in report.problems if problem.severity == "error"]
    if is_done and not report.build.ok:
        message = phrase(
            "the site was uploaded despite the errors, and what was taken down is gone. A finding aid that "
            "cannot be read is not online until it is mended and uploaded."
        )
        notes = [] if errors else [Problem("note", "uploaded-despite-errors", message)]
        errors += [*(problem for problem in report.build.problems if problem.severity == "error"), *notes]
    if errors:
        raise InputError(errors)
