"""Leads to the upload, and makes the packages for portals."""

from collections import Counter
from dataclasses import replace

from flask import Blueprint, abort, render_template, request, send_file
from werkzeug import Response

from publisher.basics.phrases import phrase
from publisher.operations.deliver import deliver
from publisher.operations.report import DeliveryReport
from publisher.portals.choice import PortalChoice, portals_for
from publisher.settings.editing import change_settings
from publisher.workbench.state import PATIENCE, BusyError
from publisher.workbench.tasks import BackgroundTask
from publisher.workbench.views.overview import current_status
from publisher.workbench.views.shared import notify, remarks, to, workbench

blueprint = Blueprint("publish", __name__, url_prefix="/publish")


def _portal(key: str) -> PortalChoice:
    return next(
        (one for one in portals_for(workbench().project().settings) if one.key == key), None
    ) or abort(404)


@blueprint.get("")
def page() -> str:
    settings, (status, failure) = workbench().project().settings, current_status()
    return render_template(
        "publish.html",
        settings=settings,
        status=status,
        failure=failure,
        changes=Counter(page.change for page in status.changes),
        portals=portals_for(settings),
    )


@blueprint.post("/portals/<key>/switch")
def switch(key: str) -> Response:
    change_settings(workbench().settings_file, {f"portals.{_portal(key).key}": request.form["on"] == "yes"})
    notify(phrase("The settings are saved."))
    return to(".page")


@blueprint.post("/portals/<key>")
def pack(key: str) -> Response:
    if _portal(key).is_on is False:
        change_settings(workbench().settings_file, {f"portals.{key}": True})
    workbench().start(
        f"package:{key}",
        phrase("Making the package"),
        lambda project, options: deliver(project, replace(options, commits_to_day=True), portal=key),
        blocks_changes=True,
    )
    return to(".package", key=key)


def _packed(key: str) -> DeliveryReport:
    """Return the latest package's report. One from before a change may hold what was taken down since."""
    task: BackgroundTask[DeliveryReport] = workbench().tasks.get(f"package:{key}") or abort(404)
    if not task.has_ended(PATIENCE):
        raise BusyError
    return task.result() if workbench().is_current(f"package:{key}") else replace(task.result(), package=None)


@blueprint.get("/portals/<key>")
def package(key: str) -> str:
    report = _packed(key)
    problems = [problem for problem in remarks(report.problems) if problem.severity != "note"]
    return render_template("package.html", portal=_portal(key), report=report, problems=problems)


@blueprint.get("/portals/<key>/download")
def download(key: str) -> Response:
    file = _packed(key).package
    return send_file(file, "application/zip", as_attachment=True) if file and file.is_file() else abort(404)
