"""Builds, compares the site with its host, asks, and mirrors it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import (
    InputError,
    Problem,
    PublisherError,
    SettingsError,
    has_errors,
    input_error,
)
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError
from publisher.hosting.hosts.login import Prompter, log_in, target_folder
from publisher.hosting.inventory import Inventory
from publisher.hosting.listings import Listings
from publisher.hosting.paths import is_search
from publisher.hosting.plan import Plan, Planner
from publisher.hosting.record import HostRecord, new_upload_id
from publisher.hosting.transfer import Transfer
from publisher.incremental.cache import Cache
from publisher.incremental.locks import locked
from publisher.incremental.output import Output
from publisher.jobs.pages import page_states
from publisher.ledger.file import load_ledger
from publisher.model.view import State
from publisher.operations.build import build_locked
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.operations.upload import messages
from publisher.operations.upload.changes import page_changes
from publisher.operations.upload.report import UploadReport
from publisher.project.paths import Project
from publisher.settings.upload import check_upload


@dataclass(frozen=True, slots=True, kw_only=True)
class UploadRequest:
    yes: bool = False
    dry_run: bool = False
    overwrite: bool = False
    verify: bool = False
    password: str = field(default="", repr=False)
    person: Prompter | None = None
    show: Callable[[UploadReport], None] = lambda plan: None  # before the question


def upload(project: Project, options: Options, request: UploadRequest) -> UploadReport:
    _check_request(project)
    with locked(project.state, project.output, options.progress):
        built = _build(project, options, request)
        cache = Cache(project.cache_folder(project.output).with_suffix(".upload"))
        cache.folder.mkdir(parents=True, exist_ok=True)
        inventory = Inventory(Output(project.output), built.pages, cache, page_states, options.progress)

        with _connect(project, options, request) as connections:
            try:
                planner = Planner(connections, inventory, lambda: _pages_in_ledger(project), cache.folder)
                plan = planner.plan(request.verify)
                _settle_files_in_the_way(plan, request)
                report = _report(project, built, plan, inventory, connections)
            except HostError as error:
                raise messages.not_begun(error) from None
            request.show(report)

            is_confirmed, removes_leftovers = _ask(plan, request)
            if not removes_leftovers and is_confirmed and plan.leftovers:
                report = messages.with_leftovers_kept(report)
            if is_confirmed and (report.sent or report.removed or not plan.is_on_record):
                transfer = Transfer(connections, inventory, plan, new_upload_id())
                _mirror(transfer, plan, report, removes_leftovers, cache.folder)
    if has_errors(report.problems):
        raise InputError(problem for problem in report.problems if problem.severity == "error")
    return replace(report, is_done=is_confirmed or not (report.sent or report.removed or request.dry_run))


def _check_request(project: Project) -> None:
    settings = project.settings.upload
    check_upload(settings)
    if not settings.to:
        raise SettingsError(
            phrase(
                "the settings do not say where the site goes. Write under [upload]: "
                'to = "sftp://name@host.example.org/folder"'
            )
        )
    if folder := target_folder(settings, project.root):
        own = (project.state, project.output, project.root / "ledger", *project.sources)
        if any(folder.is_relative_to(path) or path.is_relative_to(folder) for path in own):
            raise SettingsError(
                phrase(
                    "upload.to must be a folder of its own. {folder} holds the project's files, or lies "
                    "among them.",
                    folder=folder,
                )
            )
    if project.looks_ahead:
        message = phrase(
            "the site as of {day} may show what is closed today, and is not uploaded before that day",
            day=project.as_of,
        )
        raise input_error("future", message)


def _connect(project: Project, options: Options, request: UploadRequest) -> Connections:
    settings = project.settings.upload
    first, connect = log_in(settings, project.root, request.password or None, request.person)
    return Connections(first, connect, settings.connections, options.progress)


def _build(project: Project, options: Options, request: UploadRequest) -> BuildReport:
    """Build the site. If that fails, ask the host which closed units are still online."""
    try:
        built = build_locked(project, options)
        if not built.ok:
            raise InputError(built.problems)
    except PublisherError as failure:
        raise messages.failed_build(failure, _still_online(project, options, request)) from None
    return built


def _still_online(project: Project, options: Options, request: UploadRequest) -> list[Problem] | None:
    """Return a warning for each closed unit that the host shows, or None if it cannot be read."""
    from publisher.operations.check import closed_but_published

    try:
        with _connect(project, options, request) as connections:
            record = HostRecord(connections, Listings(connections))
            files = record.files(record.sending) | record.files(record.lists)
        states = {state.value: state for state in State}
        published = {path: states[file.state] for path, file in files.items() if file.state in states}
        closed = closed_but_published(project, options.jobs, published) if published else None
    except PublisherError:
        return None
    # No flag closes a unit that was taken out of the sources. Only the last build shows that it is gone.
    if closed is not None and (built := page_states(Output(project.output).manifest)):
        closed += messages.not_in_last_build(published.keys() - built.keys())
    return closed


def _pages_in_ledger(project: Project) -> set[str]:
    owners = load_ledger(project.ledger_file).finding_aids
    return {f"{folder}/{name}.html" for folder, o in owners.items() for name in (*o.units, *o.retired)}


def _settle_files_in_the_way(plan: Plan, request: UploadRequest) -> None:
    """Ask before replacing foreign files, even with --yes: one may be the archive's own start page."""
    paths = messages.blocking(plan)
    may_ask = bool(paths) and not request.yes and not request.dry_run
    if request.overwrite or (
        may_ask and request.person and request.person.confirm(messages.overwrite_question(paths))
    ):
        plan.overwrite(paths)
    if messages.blocking(plan) and not (plan.record.names or plan.online or plan.leftovers):
        raise InputError(messages.host_problems(plan))  # with nothing of ours, it may be the wrong folder


def _report(
    project: Project, built: BuildReport, plan: Plan, inventory: Inventory, connections: Connections
) -> UploadReport:
    title = project.settings.site.title or project.settings.archive.name
    to_send = plan.to_send
    return UploadReport(
        target=project.settings.upload.to,
        build=built,
        changes=tuple(page_changes(plan, inventory, title, connections)),
        sent=tuple(to_send),
        sent_bytes=sum(plan.wanted[path].size for path in to_send),
        removed=tuple(sorted([*plan.to_remove, *plan.leftovers])),
        leftovers=tuple(sorted(plan.leftovers)),
        is_done=False,
        problems=tuple(messages.host_problems(plan)),
    )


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


def _mirror(transfer: Transfer, plan: Plan, report: UploadReport, removes_leftovers: bool, state: Path) -> None:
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
