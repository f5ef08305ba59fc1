"""The IIIF Presentation 3 manifest of a unit with scans."""

import json
import re
from dataclasses import dataclass
from typing import Any

from publisher.model.description import DigitalObject

# IIIF takes only these as `rights`, and in the spelling with http.
_RIGHTS = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:licenses|publicdomain)/[a-z-]+/\d\.\d(?:/[a-z]{2,3}(?=/|$))?"
    r"|rightsstatements\.org/(?:vocab|page)/[\w-]+/\d\.\d)"
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Work:
    """A unit as a manifest presents it. All addresses are absolute."""

    manifest_url: str
    page_url: str
    folder_url: str  # to which the paths of the images are relative
    language: str
    title: str
    facts: list[tuple[str, str]]  # label and value
    credit: tuple[str, str]  # what every viewer must show: label and value
    licence_url: str
    archive_name: str
    archive_url: str
    objects: tuple[DigitalObject, ...]


def manifest(work: Work) -> bytes:
    pages = [entry for entry in work.objects if entry.size]
    document: dict[str, Any] = {
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": work.manifest_url,
        "type": "Manifest",
        "label": _text(work.title, work.language),
        "metadata": [_fact(fact, work.language) for fact in work.facts if fact[1]],
        "requiredStatement": _fact(work.credit, work.language),
        "homepage": [_web_page(work.page_url, work.title, work.language)],
        "thumbnail": [_image(work, pages[0], "thumbnail")],
    }
    if rights := _RIGHTS.match(work.licence_url):
        document["rights"] = f"http://{rights[1].replace('/page/', '/vocab/')}/"
    if work.archive_url:
        name = _text(work.archive_name, work.language)
        home = _web_page(work.archive_url, work.archive_name, work.language)
        document["provider"] = [{"id": work.archive_url, "type": "Agent", "label": name, "homepage": [home]}]
    document["items"] = [_canvas(work, page, number) for number, page in enumerate(pages, 1)]
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()


def _canvas(work: Work, page: DigitalObject, number: int) -> dict[str, Any]:
    """It is named after its image, so that others' annotations stay in place when a page is inserted."""
    assert page.size
    size = {"width": page.size[0], "height": page.size[1]}
    image = _image(work, page, "image")
    url = (
        f"{work.manifest_url.rpartition('/')[0]}/canvas/{image['id'].rpartition('/')[2].removesuffix('.jpg')}"
    )
    painting = {
        "id": f"{url}/image",
        "type": "Annotation",
        "motivation": "painting",
        "body": image | size,
        "target": url,
    }
    return {
        "id": url,
        "type": "Canvas",
        "label": _text(page.name, work.language) if page.name else _text(str(number), "none"),
        **({"summary": _text(page.caption, work.language)} if page.caption else {}),
        **size,
        "thumbnail": [_image(work, page, "thumbnail")],
        "items": [{"id": f"{url}/page", "type": "AnnotationPage", "items": [painting]}],
    }


def _image(work: Work, page: DigitalObject, role: str) -> dict[str, Any]:
    path = next(link.url for link in page.links if link.role == role)
    return {"id": work.folder_url + path, "type": "Image", "format": "image/jpeg"}


def _web_page(url: str, title: str, language: str) -> dict[str, Any]:
    return {"id": url, "type": "Text", "label": _text(title, language), "format": "text/html"}


def _fact(fact: tuple[str, str], language: str) -> dict[str, Any]:
    return {"label": _text(fact[0], language), "value": _text(fact[1], language)}


def _text(text: str, language: str) -> dict[str, list[str]]:
    """Viewers read a value as HTML if it begins and ends with angle brackets. A space prevents that."""
    return {language: [f" {text}" if text.startswith("<") else text]}
