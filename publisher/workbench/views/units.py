"""Finds a unit, shows what becomes of it, and takes it down or releases it."""

from collections import Counter
from urllib.parse import quote

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from publisher.basics.phrases import phrase
from publisher.basics.value import fingerprint
from publisher.model.spelling import code_key
from publisher.model.view import Rule
from publisher.operations import decide
from publisher.operations.build import build, build_reading_room
from publisher.operations.report import UnitDecision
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
    units, state, file = review().units, request.args.get("state"), request.args.get("file")
    shown = workbench().project().shown(workbench().content.folder / file) if file else ""
    wanted = request.args.get("q", "").strip()
    chosen = [unit for unit in units if (not state or state_of(unit) == state) and shown in ("", unit.file)]
    # A reference code in any spelling, or a page's address, comes before what only holds the words.
    code = code_key(wanted)
    named = [
        u for u in chosen if wanted and (code_key(u.reference) == code or (u.url and wanted.endswith(u.url)))
    ]
    found = [*named, *(u for u in matching(chosen, lambda u: f"{u.reference} {u.title}") if u not in named)]
    return render_template(
        "units.html", units=paged(found), taken_down=workbench().project().settings.access.withhold
    )


@blueprint.get("/<key>")
def unit_page(key: str) -> str:
    report = review()
    unit = next((unit for unit in report.units if unit_key(unit) == key), None) or abort(404)
    is_unique = Counter(code_key(other.reference) for other in report.units)[code_key(unit.reference)] == 1
    entries = workbench().project().settings.access.withhold if unit.rule == Rule.TAKEDOWN else ()
    place = (unit.file, unit.line, unit.title)
    return render_template(
        "unit.html",
        unit=unit,
        entry=unit.reference if unit.reference and is_unique else unit.url,
        taken_down_as=max((entry for entry in entries if entry in unit.reason), key=len, default=""),
        questions=[
            (question, own)
            for question in report.questions
            for own in question.units
            if (own.file, own.line, own.title) == place
        ],
    )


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
    builder = build if view == "public" else build_reading_room
    workbench().current(builder.__name__, phrase("Preparing the preview"), builder)
    address = workbench().preview_url + ("public/" if view == "public" else "") + quote(path)
    return Response(status=303, headers={"Location": address})
