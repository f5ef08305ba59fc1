"""Starts a project, and changes its usual settings."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import SettingsError
from publisher.basics.value import checksum
from publisher.project.starter.writing import Answers, start_project
from publisher.settings import Settings
from publisher.settings.editing import change_settings
from publisher.settings.loading import parse_settings
from publisher.settings.typed import archive_type, upload_address
from publisher.settings.upload import read_address
from publisher.workbench import fields
from publisher.workbench.fields import SettingField
from publisher.workbench.messages import plain_errors
from publisher.workbench.views import host
from publisher.workbench.views.shared import notify, notify_failure, to, workbench

blueprint = Blueprint("setup", __name__, url_prefix="/setup")
_LOGO_ENDINGS = (".png", ".jpg", ".jpeg", ".svg")
_HOST_PARTS = [part.name for part in fields.HOST_PARTS]
Texts = dict[str, str]  # by the names of the fields


@blueprint.get("")
def page() -> str:
    if not workbench().settings_file.exists():
        return _form("start.html", _as_typed(Settings()) | {"site.language": workbench().language})
    return _form("setup.html", _as_typed(workbench().project().settings))


@blueprint.post("/start")
def start() -> ResponseReturnValue:
    typed = _typed(fields.FIRST_START)
    values, errors = _read({name: text for name, text in typed.items() if text}, typed)
    if not typed["archive.name"]:
        errors["archive.name"] = phrase("Please enter the archive's name.")
    if errors:
        return _form("start.html", typed, errors=errors)
    if kind := archive_type(typed["archive.name"]):
        values["archive.type"] = kind
    start_project(workbench().root, Answers(values, wants_example=False, wants_outlines=True))
    notify(phrase("The project has been started in {folder}.", folder=workbench().root))
    return to("overview.page")


@blueprint.post("")
def save() -> ResponseReturnValue:
    """Write only the fields that were changed in the form, so that a change made by hand meanwhile stays."""
    present, shown = _as_typed(workbench().project().settings), _typed(fields.ALL_FIELDS, "was:")
    typed = _typed(fields.ALL_FIELDS)
    changed = {name: text for name, text in typed.items() if text != shown[name]}
    values, errors = _read(changed, present | changed)
    for name in changed:
        if present[name] not in (shown[name], typed[name]):
            errors[name] = phrase(
                "The settings file was changed meanwhile, and now says “{value}” here. Save again to replace "
                "that.",
                value=present[name],
            )
    logo = request.files.get("logo")
    ending = Path(logo.filename or "").suffix.lower() if logo else ""
    if logo and ending not in _LOGO_ENDINGS:
        errors["site.logo"] = phrase("A PNG, JPEG or SVG file")
    if errors:
        return _form("setup.html", present | changed, present, errors)
    try:
        if logo:
            values["site.logo"] = _store_logo(logo.read(), ending)
        if values:
            change_settings(workbench().settings_file, values)
    except SettingsError as error:
        notify_failure(error)
        return _form("setup.html", present | changed, present)
    if "test" in request.form:
        return host.start("test")
    notify(phrase("The settings are saved."))
    return to("setup.page")


def _form(template: str, typed: Texts, was: Texts | None = None, errors: Texts | None = None) -> str:
    return render_template(template, fields=fields, typed=typed, was=was or typed, errors=errors or {})


def _typed(offered: Sequence[SettingField], prefix: str = "") -> Texts:
    """Return the form's texts. A field that it lacks counts as unchanged."""
    names, form = (entry.name for entry in offered), request.form
    texts = {name: form.get(prefix + name, form.get(f"was:{name}", "")) for name in names}
    return {name: text.replace("\r\n", "\n").strip() for name, text in texts.items()}


def _as_typed(settings: Settings) -> Texts:
    address = read_address(settings.upload.to)
    parts = ["" if settings.upload.to else "sftp", "", "", settings.upload.to]
    if address:
        server = settings.upload.to.partition("://")[2].partition("/")[0].rpartition("@")[2]
        parts = [address.scheme, server, address.user, address.path]
    texts = dict(zip(_HOST_PARTS, parts, strict=True))
    for name in (entry.name for entry in fields.ALL_FIELDS if entry.name not in texts):
        table, key = name.split(".")
        value = getattr(getattr(settings, table), key)
        texts[name] = ("\n".join(value) if isinstance(value, tuple) else str(value)).strip()
    return texts


def _read(changed: Mapping[str, str], typed: Mapping[str, str]) -> tuple[dict[str, Any], Texts]:
    """Return the settings for the changed fields, and an error for each that the settings would refuse."""
    readers = {entry.name: entry.read for entry in fields.ALL_FIELDS if entry.name not in _HOST_PARTS}
    values = {
        name: readers[name](text) if text else None for name, text in changed.items() if name in readers
    }
    if changed.keys() - readers.keys():
        values["upload.to"] = upload_address(*(typed[name] for name in _HOST_PARTS)) or None
    errors: Texts = {}
    for name, value in values.items():
        table, key = name.split(".")
        try:
            parse_settings({table: {} if value is None else {key: value}})
        except SettingsError as error:
            if name == "upload.to":
                errors["host.server"] = phrase(
                    "Please enter the server, the user name and the folder as your provider names them, and "
                    "no password."
                )
            else:
                errors[name] = plain_errors(error, workbench().language)[0]
    return values, errors


def _store_logo(data: bytes, ending: str) -> str:
    """Name the file after its content, so that it replaces no other."""
    name = f"logo-{checksum(data)[:8]}{ending}"
    try:
        (workbench().root / name).write_bytes(data)
    except OSError as error:
        raise SettingsError(
            phrase("cannot save the settings: {reason}", reason=system_reason(error))
        ) from None
    return name
