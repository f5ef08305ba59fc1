"""Connects to the host: to test it, to list the changes, to upload, and to clear an old copy."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import partial

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug import Response

from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, Problem, PublisherError
from publisher.hosting.hosts.errors import LoginError
from publisher.operations.options import Options
from publisher.operations.upload.clearing import clear_host, forget_host
from publisher.operations.upload.connection import ConnectionCheck, check_connection, trust_host
from publisher.operations.upload.report import UploadReport
from publisher.operations.upload.request import UploadRequest
from publisher.operations.upload.steps import upload
from publisher.project.paths import Project
from publisher.settings.editing import change_settings
from publisher.workbench.state import PATIENCE, BusyError, Workbench
from publisher.workbench.views.shared import remarks, to, workbench

blueprint = Blueprint("host", __name__, url_prefix="/host")
_TITLES = {
    "test": phrase("Testing the connection"),
    "compare": phrase("Comparing with what is online"),
    "upload": phrase("Uploading"),
    "clear": phrase("Removing the old copy"),
}
# What a person may allow once an upload has stopped to ask
_CONSENTS = ("take_over", "overwrite", "keep_going")


@dataclass(slots=True, kw_only=True)
class Visit:
    """Records one attempt to do something on the host, and how far it came."""

    action: str
    target: str
    consents: list[str]
    expected: str  # the digest of the changes that were shown
    password: str = field(repr=False)
    connection: ConnectionCheck | None = None
    report: UploadReport | None = None
    error: PublisherError | None = None

    @property
    def needs_login(self) -> bool:
        """Return whether the login is still to come. A full host must not hinder a takedown."""
        return self.connection is not None and self.connection.state not in ("ok", "not-writable")

    @property
    def problems(self) -> list[Problem]:
        if isinstance(self.error, InputError):
            return list(self.error.problems)
        return [*self.report.problems, *self.report.build.problems] if self.report else []


@blueprint.post("/<any(test, compare, upload, clear):action>")
def start(action: str) -> Response:
    form, state, project = request.form, workbench(), workbench().project()
    target = form["target"] if action == "clear" else project.settings.upload.to
    if fingerprint := form.get("trust"):
        trust_host(project, fingerprint)
    if fingerprint := form.get("new_fingerprint"):
        change_settings(state.settings_file, {"upload.fingerprint": fingerprint})
    visit = Visit(
        action=action,
        target=target,
        consents=[name for name in _CONSENTS if name in form],
        expected=form["expected"] if action == "upload" else "",
        password=form.get("password") or state.passwords.get(target, ""),
    )
    if action == "upload" and not visit.expected:
        abort(400)
    state.start("host", _TITLES[action], partial(_visit, state, visit), blocks_changes=True)
    return to("host.page")


def _visit(state: Workbench, visit: Visit, project: Project, options: Options) -> Visit:
    state.passwords.pop(visit.target, None)
    try:
        if visit.action != "clear":
            visit.connection = check_connection(project, visit.password)
        if not visit.needs_login:
            _act(visit, project, options)
    except LoginError as error:
        refusal = "password-refused" if visit.password else "password-needed"
        visit.connection = ConnectionCheck(refusal, error.reason)
    except PublisherError as error:
        visit.error = error
    if not (visit.connection and visit.connection.state == "password-refused"):
        state.passwords[visit.target] = visit.password
    state.has_news_from_host = visit.action == "upload"
    return visit


def _act(visit: Visit, project: Project, options: Options) -> None:
    def keep(report: UploadReport) -> None:
        visit.report = report

    wanted = UploadRequest(
        yes=visit.action != "compare",
        dry_run=visit.action == "compare",
        take_over="take_over" in visit.consents,
        overwrite="overwrite" in visit.consents,
        expected=visit.expected,
        password=visit.password,
        show=keep,
    )
    if visit.action == "clear":
        clear_host(project, visit.target, options, wanted)
    elif visit.action != "test":
        keep(upload(project, replace(options, keep_going="keep_going" in visit.consents), wanted))


@blueprint.get("")
def page() -> ResponseReturnValue:
    task = workbench().tasks.get("host")
    if task is None:
        return to("publish.page")
    if not task.has_ended(PATIENCE):
        raise BusyError
    workbench().has_news_from_host = False
    visit: Visit = task.result()
    pages = defaultdict(list)
    for change in visit.report.changes if visit.report else ():
        pages[change.change].append(change)
    return render_template(
        "host.html",
        visit=visit,
        pages=pages,
        codes={problem.code for problem in visit.problems},
        problems=remarks(visit.problems),
        base_url=workbench().project().settings.site.base_url,
    )


@blueprint.post("/forget")
def forget() -> Response:
    forget_host(workbench().project(), request.form["target"])
    return to("publish.page")
