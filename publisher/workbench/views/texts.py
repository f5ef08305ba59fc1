"""Edits the site's own texts: the start page, the legal pages and any others."""

import io
import re
import time
from dataclasses import dataclass, replace

import msgspec
from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from publisher.basics.phrases import phrase
from publisher.basics.problems import PublisherError
from publisher.basics.value import fingerprint
from publisher.project.starter.leftovers import GAP_MARKS, gaps_in
from publisher.project.starter.outlines import existing_page, outline
from publisher.settings.loading import read_typed_text
from publisher.site.pages.markdown import MarkdownText, read_markdown
from publisher.workbench.views.shared import notify, notify_failure, to, workbench

blueprint = Blueprint("texts", __name__, url_prefix="/texts")
_GAP = re.compile(rf"(<[^>]*>)|\[(?:{GAP_MARKS})\b[^\]<]*\]")  # outside a tag
_LABELS = {
    "start": phrase("Start page"),
    "legal": phrase("Legal notice"),
    "privacy": phrase("Privacy statement"),
    "accessibility": phrase("Accessibility statement"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class SiteText:
    """`text` is an outline as long as the file does not exist."""

    name: str
    label: str
    text: str
    exists: bool

    @property
    def version(self) -> str:
        return fingerprint(self.exists, self.text)

    @property
    def gaps(self) -> int:
        return len(gaps_in(self.text))


def _texts() -> dict[str, SiteText]:
    settings, content = workbench().project().settings, workbench().content
    labels, outlines = {}, {}
    for kind, label in _LABELS.items():
        name, outlines[name] = outline(kind, settings.site.language, msgspec.structs.asdict(settings.archive))
        found = existing_page(kind, content.folder)
        labels[found.name if found else name] = label
    others = sorted(
        map(content.name, [*content.folder.glob("[!.]*.md"), *content.folder.glob("[!.]*/index.md")])
    )
    texts = {}
    for name in dict.fromkeys([*labels, *others]):
        exists = (path := content.folder / name).is_file()
        text = read_typed_text(path) if exists else outlines.get(name, "")
        texts[name] = SiteText(name=name, label=labels.get(name, name), text=text, exists=exists)
    return texts


def _rendered(text: str) -> MarkdownText:
    """Render as the site does, where HTML stays text. A link within the site leads nowhere here."""
    page = read_markdown(text, lambda address: "")
    return replace(page, html=_GAP.sub(lambda found: found[1] or f"<mark>{found[0]}</mark>", page.html))


@blueprint.get("")
def page() -> str:
    versions = [old for old in workbench().content.earlier_versions() if old.name.endswith(".md")]
    return render_template("texts.html", texts=_texts().values(), versions=versions)


@blueprint.route("/edit", methods=["GET", "POST"])
def edit() -> ResponseReturnValue:
    stored = _texts().get(request.args["file"]) or abort(404)
    typed = request.form.get("text", stored.text).replace("\r\n", "\n")
    version = request.form.get("version", stored.version)
    has_changed = "save" in request.form and version != stored.version
    if "save" in request.form and not has_changed:
        try:
            if typed != stored.text or not stored.exists:
                workbench().content.add(stored.name, io.BytesIO(typed.encode()), time.time())
        except PublisherError as error:
            notify_failure(error)
        else:
            notify(phrase("“{name}” is saved.", name=stored.label))
            return to(".page")
    return render_template(
        "text.html",
        stored=stored,
        typed=typed,
        version=stored.version if has_changed else version,
        has_changed=has_changed,
        rendered=_rendered(typed),
    )


@blueprint.post("/preview")
def preview() -> str:
    return render_template("parts/text_preview.html", rendered=_rendered(request.form["text"]))
