"""Adds scans, and gives to a unit those that match none."""

import os
import threading
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, render_template, request
from werkzeug import Response

from publisher.basics.phrases import phrase
from publisher.basics.problems import input_error
from publisher.model.spelling import natural_key
from publisher.operations.scans import assign_scan, unmatched_scans
from publisher.project.media import MEDIA_ENDINGS, SYSTEM_FILES, TEXT_ENDINGS
from publisher.scans.images.derivatives import derivatives
from publisher.scans.images.errors import UnusableFileError
from publisher.settings.editing import change_settings
from publisher.workbench.views.shared import (
    brief_review,
    matching,
    notify,
    paged,
    remarks,
    store_dropped,
    to,
    workbench,
)

blueprint = Blueprint("scans", __name__, url_prefix="/scans")
_DRAWING = threading.Lock()  # a scan may take much memory
_ENDINGS = (*sorted(MEDIA_ENDINGS), *TEXT_ENDINGS)


def _folder() -> str:
    return "/".join(workbench().project().settings.images.folder_names) or "scans"


@blueprint.get("")
def page() -> str:
    project, content, folder = workbench().project(), workbench().content, _folder()
    names = [
        content.name(Path(inner, name))
        for inner, _, names in os.walk(content.folder / folder)
        for name in names
        if not SYSTEM_FILES.fullmatch(name)
    ]
    is_used = bool(names and project.settings.images.folder)
    problems = remarks(brief_review().report.problems) if is_used else []
    unmatched = is_used and workbench().current(
        "unmatched",
        phrase("Matching the scans"),
        lambda project, options: unmatched_scans(project, options.jobs),
    )
    start = f"{project.shown(content.folder / folder)}/"
    return render_template(
        "scans.html",
        folder=folder,
        start=start,
        count=len(names),
        images=project.settings.images,
        files=paged(matching(sorted(names, key=natural_key), str)),
        unmatched=unmatched or [],
        problems=[
            entry for entry in problems if entry.file.startswith(start) and entry.code != "scan-unmatched"
        ],
        endings=_ENDINGS,
        versions=[old for old in content.earlier_versions() if old.name.startswith(f"{folder}/")],
    )


@blueprint.post("")
def add() -> Response:
    folder = _folder()

    def place(name: str) -> str:
        if not name.lower().endswith(_ENDINGS):
            raise input_error(
                "file-kind", phrase("This is no image, PDF, recording or text of a scan."), name
            )
        workbench().content.path(name)
        return f"{folder}/{name.removeprefix(f'{folder}/')}"

    was_empty = not (workbench().content.folder / folder).exists()
    # Files that were in the folder already are published only when someone says so.
    if store_dropped(place) and was_empty:
        change_settings(workbench().settings_file, {"images.folder": folder})
    return to(".page")


@blueprint.get("/thumbnail")
def thumbnail() -> Response:
    """Send a small picture of a file, or of the first in a folder. It is drawn anew, and never the file."""
    path = workbench().content.path(request.args["path"].removeprefix("content/"))
    for file in sorted(path.glob("[!.]*"))[:1] if path.is_dir() else [path]:
        if file.suffix.lower() != ".pdf":  # PDFium bears only one thread, and a build may be using it
            with _DRAWING, suppress(UnusableFileError, OSError, StopIteration):
                return Response(next(derivatives(str(file))).preview, mimetype="image/jpeg")
    return to("static", filename="file.svg")


@blueprint.post("/use")
def use_folder() -> Response:
    change_settings(workbench().settings_file, {"images.folder": _folder()})
    return to(".page")


@blueprint.post("/assign")
def assign() -> Response:
    path, code = request.form["path"], request.form["code"].strip()
    assign_scan(workbench().project(), path, code, workbench().jobs)
    notify(phrase("{file} now belongs to {code}.", file=path.rpartition("/")[2], code=code))
    return to(".page")


@blueprint.post("/text")
def choose_text() -> Response:
    change_settings(workbench().settings_file, {"images.text": "text" in request.form})
    notify(phrase("The settings are saved."))
    return to(".page")
