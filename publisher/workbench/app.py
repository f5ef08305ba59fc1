"""Puts the pages together, with what all of them share."""

import traceback
from datetime import date, datetime
from pathlib import PurePosixPath
from typing import Any

from babel.dates import format_date, format_datetime
from flask import Flask, Response, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException

from publisher.basics.languages import LANGUAGES
from publisher.basics.phrases import Phrase, counted_phrase, phrase
from publisher.basics.problems import PublisherError
from publisher.server.site_app import TEXT_TYPES
from publisher.wording.translation import translated
from publisher.workbench.messages import plain_errors, plain_message, plain_place, plain_problem
from publisher.workbench.state import BusyError, Workbench
from publisher.workbench.tasks import unexpected
from publisher.workbench.views import (
    finding_aids,
    host,
    overview,
    publish,
    questions,
    scans,
    setup,
    texts,
    units,
)
from publisher.workbench.views.shared import back, notify, notify_failure, workbench

_HEADERS = {
    # Only our own files run here, whatever a title or a text holds.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_TYPING = ("setup", "texts")  # pages whose forms would lose what was typed, and take no lock
_BEFORE_THE_START = ("setup.page", "setup.start", "static", "language")


def create_app(state: Workbench) -> Flask:
    """Return the app, which has no guard of its own."""
    app = Flask(__name__)
    app.config.update(WORKBENCH=state, MAX_FORM_PARTS=None, MAX_FORM_MEMORY_SIZE=1 << 26)
    _prepare_templates(app, state)
    for module in (overview, setup, finding_aids, scans, questions, units, texts, publish, host):
        app.register_blueprint(module.blueprint)
    app.add_url_rule("/progress", "progress", _progress)
    app.add_url_rule("/language", "language", _choose_language, methods=["POST"])
    app.before_request(_check_state)
    app.after_request(_with_headers)
    app.register_error_handler(Exception, _failure)
    return app


def _prepare_templates(app: Flask, state: Workbench) -> None:
    def shown(value: Any) -> Any:
        return translated(value, state.language) if isinstance(value, Phrase) else value

    def moment(value: date) -> str:
        locale = "en_GB" if state.language == "en" else state.language
        if isinstance(value, datetime):
            return format_datetime(value.astimezone().replace(tzinfo=None), "short", locale=locale)
        return format_date(value, "long", locale)

    def take_notices() -> list[Any]:
        notices, state.notices = state.notices, []
        return notices

    app.jinja_options = {"finalize": shown, "undefined": StrictUndefined, "trim_blocks": True}
    app.jinja_env.globals.update(
        _=phrase,
        counted_phrase=counted_phrase,
        workbench=state,
        take_notices=take_notices,
        languages=LANGUAGES,
    )
    app.jinja_env.filters.update(
        moment=moment,
        number=lambda count: f"{count:,}".replace(",", LANGUAGES[state.language].thousands),
        message=lambda text: plain_message(text, state.language),
        problem=lambda problem: plain_problem(problem, state.language),
        place=lambda unit: plain_place(unit, state.language),
        errors=lambda error: plain_errors(error, state.language),
    )


def _check_state() -> ResponseReturnValue | None:
    """Lead to the set-up until there is a project, and hold back changes during an upload."""
    if not workbench().settings_file.exists() and request.endpoint not in _BEFORE_THE_START:
        return redirect(url_for("setup.page"), 303)
    task = workbench().running()
    if request.method == "POST" and task and task.blocks_changes and request.blueprint not in _TYPING:
        raise BusyError
    return None


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if request.endpoint == "static" and response.status_code == 200:
        response.mimetype = TEXT_TYPES[PurePosixPath(request.path).suffix]
    return response


def _progress() -> Response:
    task = workbench().running()
    if task is None:
        return jsonify(None)
    return jsonify(stage=translated(task.stage, workbench().language), done=task.done, total=task.total)


def _choose_language() -> ResponseReturnValue:
    if request.form["language"] in LANGUAGES:
        workbench().language = request.form["language"]
        workbench().forget_results()
    return back() if workbench().settings_file.exists() else redirect(url_for("setup.page"), 303)


def _failure(error: Exception) -> ResponseReturnValue:
    """Tell of a failed change on the page that it came from, and of anything else on a page of its own."""
    status = 200
    if isinstance(error, BusyError):
        if request.method != "POST":
            return render_template("waiting.html", task=workbench().task)
        notify(phrase("Other work was still under way, so this was not done. Please try again."), "warning")
        return back()
    if isinstance(error, HTTPException):
        status, error = error.code or 400, PublisherError(phrase("There is no such page."))
    elif not isinstance(error, PublisherError):
        traceback.print_exception(error)
        status, error = 500, unexpected(error)
    elif request.method == "POST":
        notify_failure(error)
        return back()
    return render_template("failure.html", error=error), status
