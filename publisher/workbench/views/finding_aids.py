"""Adds and removes the files of finding aids, and sets how each list is read."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path, PurePosixPath

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem, SettingsError, input_error
from publisher.operations.lists import hierarchy_choices, preview_list, role_choices
from publisher.project.content import scan
from publisher.project.paths import Project
from publisher.project.spreadsheets import SPREADSHEET_ENDINGS
from publisher.project.starter.settings_text import LISTS
from publisher.settings.editing import change_spreadsheet
from publisher.workbench.views.shared import (
    back,
    brief_review,
    matching,
    notify,
    paged,
    remarks,
    store_dropped,
    to,
    workbench,
)
from publisher.workbench.views.units import state_of

blueprint = Blueprint("finding_aids", __name__, url_prefix="/finding-aids")
_ENDINGS = (".xml", ".ead", ".zip", *sorted(SPREADSHEET_ENDINGS))


@dataclass(frozen=True, slots=True, kw_only=True)
class FileRow:
    name: str
    title: str
    modified: datetime
    is_list: bool
    is_read: bool
    states: Counter[str]
    problems: list[Problem]


def _is_list(name: str) -> bool:
    return PurePosixPath(name).suffix.lower() in SPREADSHEET_ENDINGS


def _files(project: Project) -> dict[str, bool]:
    """Return whether each finding aid is read. A list that the settings do not name is not."""
    content = workbench().content
    if not content.folder.is_dir():
        return {}
    found = scan(project, lambda path: ("", 0))
    others = [project.root / problem.file for problem in found.problems if problem.file]
    passed_over = [path for path in others if path.suffix.lower() in _ENDINGS and path.is_file()]
    files = dict.fromkeys(passed_over, False) | {file.path: True for file in found.finding_aids}
    return {
        content.name(path): is_read for path, is_read in files.items() if path.is_relative_to(content.folder)
    }


@blueprint.get("")
def page() -> str:
    project, content = workbench().project(), workbench().content
    files = _files(project)
    review = brief_review() if files else None
    states: dict[str, Counter[str]] = defaultdict(Counter)
    problems: dict[str, list[Problem]] = defaultdict(list)
    if review:
        for file, count in review.unlisted.items():
            states[file]["open"] = count
        for unit in review.report.units:
            states[unit.file][state_of(unit)] += 1
        for problem in remarks(review.report.problems):
            problems[problem.file].append(problem)

    def row(name: str) -> FileRow:
        shown = project.shown(content.folder / name)
        return FileRow(
            name=name,
            title=review.titles.get(shown, "") if review else "",
            modified=datetime.fromtimestamp((content.folder / name).lstat().st_mtime),
            is_list=_is_list(name),
            is_read=files[name],
            states=states[shown],
            problems=problems[shown],
        )

    rows = sorted(
        map(row, files), key=lambda row: all(problem.severity != "error" for problem in row.problems)
    )
    return render_template(
        "finding_aids.html",
        files=paged(matching(rows, lambda row: f"{row.name} {row.title}")),
        endings=_ENDINGS,
        versions=[old for old in content.earlier_versions() if old.name.lower().endswith(_ENDINGS)],
    )


@blueprint.post("")
def add() -> Response:
    """Store the dropped files. One replaces the file of its name, or the file in whose row it was chosen."""
    files, replaced = _files(workbench().project()), request.form.get("replaces", "")

    def place(name: str) -> str:
        ending = Path(name).suffix.lower()
        if ending not in _ENDINGS:
            raise input_error("file-kind", phrase("This is neither an XML file nor a list."), name)
        if replaced and ending != Path(replaced).suffix.lower():
            message = phrase("This is another kind of file. Add it, and then remove the earlier one.")
            raise input_error("file-kind", message, name)
        workbench().content.path(name)
        namesakes = [known for known in files if known.rpartition("/")[2].casefold() == name.casefold()]
        if len(namesakes) > 1 and not replaced:
            message = phrase("Several files have this name. Use “Replace” beside the one that is meant.")
            raise input_error("file-name", message, name)
        return replaced or next(iter(namesakes), f"{LISTS}/{name}" if _is_list(name) else name)

    lists = [name for name in store_dropped(place) if _is_list(name) and name not in files]
    unread = [name for name, is_read in _files(workbench().project()).items() if not is_read]
    for name in (name for name in lists if name in unread):
        change_spreadsheet(workbench().settings_file, name, {})
    return to(".list_page", file=lists[0]) if len(lists) == 1 else to(".page")


@blueprint.post("/remove")
def remove() -> Response:
    workbench().content.remove(name := request.form["file"])
    notify(phrase("{file} has been removed. You can bring it back under “Earlier versions”.", file=name))
    return back()


@blueprint.post("/bring-back")
def bring_back() -> Response:
    notify(
        phrase("{file} has been brought back.", file=workbench().content.bring_back(request.form["version"]))
    )
    return back()


@blueprint.get("/list")
def list_page() -> str:
    name, files = request.args["file"], _files(workbench().project())
    if name not in files or not _is_list(name):
        abort(404)
    path = workbench().content.folder / name
    preview = workbench().current(
        f"list:{name}", phrase("Reading the finding aids"), lambda project, _: preview_list(project, path)
    )
    return render_template(
        "list.html",
        name=name,
        is_read=files[name],
        preview=preview,
        problems=remarks(preview.problems),
        roles=role_choices(),
        hierarchies=hierarchy_choices(),
    )


@blueprint.post("/list")
def save_list() -> Response:
    """Write the choices that were changed in the form, and have the list read from now on."""
    form, name = request.form, request.args["file"]
    if name not in _files(workbench().project()):
        abort(404)
    changed = {key: form[key] for key in form if form.get(f"was:{key}", form[key]) != form[key]}
    changes: dict[str, object] = {
        key: changed[key] or None for key in ("hierarchy", "number_separator") if key in changed
    }
    if "header_row" in changed:
        changes["header_row"] = form.get("header_row", type=int)
    if form.getlist("sheet") != form.getlist("read_sheet"):
        if not form.getlist("sheet"):  # an empty setting would have every sheet read
            raise SettingsError(phrase("Please tick at least one sheet, or remove the list."))
        changes["sheet"] = form.getlist("sheet")
    if columns := {key.removeprefix("column:"): changed[key] for key in changed if key.startswith("column:")}:
        changes["columns"] = columns
    change_spreadsheet(workbench().settings_file, name, changes)
    notify(phrase("Saved. The preview shows the result."))
    return to(".list_page", file=name)
