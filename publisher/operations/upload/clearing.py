"""Removes the site from the present host, or from an earlier one after `upload.to` has changed."""

import tempfile
from pathlib import Path

from msgspec.structs import replace

from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import InputError, SettingsError
from publisher.hosting.hosts.errors import HostError
from publisher.hosting.inventory import Inventory
from publisher.hosting.plan import Planner
from publisher.hosting.transfer import Transfer
from publisher.incremental.cache import Cache
from publisher.incremental.locks import locked
from publisher.incremental.output import Output
from publisher.incremental.progress import no_progress
from publisher.jobs.pages import page_states
from publisher.operations.options import Options
from publisher.operations.upload import messages
from publisher.operations.upload.connection import check_target, connect
from publisher.operations.upload.history import UploadHistory
from publisher.operations.upload.request import UploadRequest
from publisher.project.paths import Project
from publisher.settings.upload import UploadSettings


def clear_host(project: Project, target: str, options: Options, request: UploadRequest) -> int | None:
    """Remove our files from the target and return their number, or None if the user did not agree.

    A dry run only counts them.
    """
    with locked(project.state, project.output, options.progress), tempfile.TemporaryDirectory() as scratch:
        history = UploadHistory(project)
        is_present = history.is_same(target, project.settings.upload.to)
        settings = project.settings.upload if is_present else _earlier_settings(project, history, target)
        check_target(project, settings)
        nothing = Inventory(Output(Path(scratch)), 0, Cache(Path(scratch)), page_states, no_progress)
        with connect(project, settings, request.password, request.person, options.progress) as connections:
            try:
                plan = Planner(connections, nothing, history.pages, Path(scratch)).plan(verify=True)
            except HostError as error:
                raise messages.not_begun(error) from None
            if not is_present and history.is_present_host(plan.record, target):
                if not request.dry_run:  # it is another address of the present host
                    history.forget(target)
                return 0
            if (unknown := history.unknown_uploads(plan.record)) and not request.take_over:
                raise InputError([messages.ledger_behind(unknown)])

            count = len(plan.to_remove) + len(plan.leftovers)
            if request.dry_run:
                return count
            if count and not _is_agreed(request, target, count):
                return None
            transfer = Transfer(connections, nothing, plan, upload=max(plan.record.uploads, default=""))
            try:
                transfer.clear()
            except HostError as error:
                raise InputError(messages.interrupted(error, transfer, closed=[])) from None
        if failures := [*messages.failures(transfer), *messages.unlisted(plan)]:
            raise InputError(failures)
        history.forget(target)
    return count


def forget_host(project: Project, target: str) -> None:
    """Stop naming an earlier target, whose copy of the site was removed by other means."""
    with locked(project.state, project.output, no_progress):
        history = UploadHistory(project)
        history.forget(_earlier_settings(project, history, target).to)


def _earlier_settings(project: Project, history: UploadHistory, target: str) -> UploadSettings:
    known = history.find(target)
    if not known or history.is_same(known, project.settings.upload.to):
        earlier = ", ".join(history.earlier_targets()) or "–"
        raise SettingsError(
            phrase("that is no earlier place of the site. These are: {targets}", targets=earlier)
        )
    host = history.ledger.hosts[known]
    # Plain FTP was allowed when the site went there.
    return replace(
        project.settings.upload,
        to=known,
        fingerprint=host.fingerprint,
        key_file=host.key_file,
        plain_ftp=True,
    )


def _is_agreed(request: UploadRequest, target: str, count: int) -> bool:
    question = counted_phrase(
        "Remove the site from {target}? It has {count} file there.",
        "Remove the site from {target}? It has {count:,} files there.",
        count,
        target=target,
    )
    return request.yes or bool(request.person and request.person.confirm(question))
