"""Finds a unit, shows what becomes of it, and takes it down or releases it."""

import re
from urllib.parse import quote

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from publisher.access.questions.question import Question, QuestionUnit
from publisher.basics.phrases import phrase
from publisher.basics.value import fingerprint
from publisher.model.spelling import code_key
from publisher.model.view import Rule
from publisher.operations import decide
from publisher.operations.build import build, build_reading_room
from publisher.operations.report import CheckReport, UnitDecision
from publisher.workbench.views.shared import back, matching, notify, paged, review, workbench

blueprint = Blueprint("units", __name__, url_prefix="/units")


@blueprint.app_template_filter()
def state_of(unit: UnitDecision) -> str:
    """Return "open", "restricted" or "withheld", or "held" for a unit that waits for an answer."""
    return "held" if unit.rule == Rule.HELD else unit.decision


@blueprint.app_template_filter()
def unit_key(unit: UnitDecision) -> str:
    return fingerprint(unit.file, unit.line, unit.reference, unit.title, unit.staff_url)[:12]


@blueprint.get("")
def page() -> str:
    state, file, project = request.args.get("state"), request.args.get("file"), workbench().project()
    shown = project.shown(workbench().content.folder / file) if file else ""
    units = [
        unit for unit in review().units if state in (None, "", state_of(unit)) and shown in ("", unit.file)
    ]
    if wanted := request.args.get("q", "").strip():
        units = _found(units, wanted)
    return render_template("units.html", units=paged(units), taken_down=project.settings.access.withhold)


def _found(units: list[UnitDecision], wanted: str) -> list[UnitDecision]:
    """List the units with this code or address, then those beneath that code, then those with the words."""
    code, address = code_key(wanted), re.split("[?#]", wanted)[0]
    named: list[UnitDecision] = []
    beneath: list[UnitDecision] = []
    others: list[UnitDecision] = []
    for unit in units:
        own = code_key(unit.full_reference)
        if (code and own == code) or (unit.url and address.endswith(unit.url)):
            named.append(unit)
        else:
            (beneath if code and own.startswith(code) else others).append(unit)
    return [*named, *beneath, *matching(others, lambda unit: f"{unit.full_reference} {unit.title}")]


@blueprint.get("/<key>")
def unit_page(key: str) -> str:
    report = review()
    unit = next((unit for unit in report.units if unit_key(unit) == key), None) or abort(404)
    # An entry takes down every unit that has its code, so a shared code yields to the page's address.
    code = code_key(unit.full_reference)
    namesakes = sum(code in (code_key(one.reference), code_key(one.full_reference)) for one in report.units)
    entries = workbench().project().settings.access.withhold if unit.rule == Rule.TAKEDOWN else ()
    return render_template(
        "unit.html",
        unit=unit,
        entry=unit.full_reference if code and namesakes == 1 else unit.url,
        taken_down_as=max((entry for entry in entries if entry in unit.reason), key=len, default=""),
        questions=_questions_about(unit, report),
    )


def _questions_about(unit: UnitDecision, report: CheckReport) -> list[tuple[Question, QuestionUnit]]:
    """Return the unit's open questions, or none if an answer could be taken for that of a namesake."""
    place = (unit.file, unit.line, unit.title)
    codes = [one.full_reference for one in report.units if (one.file, one.line, one.title) == place]
    if codes.count(unit.full_reference) > 1:
        return []
    return [
        (question, own)
        for question in report.questions
        for own in question.units
        if (own.file, own.line, own.title) == place
        and (len(codes) == 1 or own.reference == unit.full_reference)
    ]


@blueprint.post("/take-down")
def take_down() -> Response:
    decide.take_down(workbench().project(), request.form["entry"])
    notify(phrase("Noted. If it is online now, it stays there until you publish."), "warning")
    return back()


@blueprint.post("/release")
def release() -> Response:
    decide.put_back(workbench().project(), request.form["entry"])
    notify(phrase("Released. It goes online when you publish, unless something else closes it."))
    return back()


@blueprint.get("/view/<any(public, staff):view>/<path:path>")
def view(view: str, path: str) -> Response:
    """Bring the view up to date, and go on to it. It has another origin than the workbench."""
    workbench().current("build", phrase("Preparing the preview"), build)
    if view == "staff":
        workbench().current("reading room", phrase("Preparing the preview"), build_reading_room)
    address = workbench().preview_url + ("public/" if view == "public" else "") + quote(path)
    return Response(status=303, headers={"Location": address})
