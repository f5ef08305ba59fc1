"""Writes the IIIF Presentation 3 manifest of a unit with scans."""

import json
import re
from dataclasses import dataclass
from posixpath import basename, dirname
from typing import Any

from publisher.model.description import DigitalObject

# IIIF takes only these as `rights`, and in the spelling with http.
_RIGHTS = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:licenses|publicdomain)/[a-z-]+/\d\.\d(?:/[a-z]{2,3}(?=/|$))?"
    r"|rightsstatements\.org/(?:vocab|page)/[\w-]+/\d\.\d)"
)


@dataclass(frozen=True, slots=True, kw_only=True)
class ManifestFacts:
    """Holds what a manifest says of a unit. All addresses are absolute."""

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


def manifest(unit: ManifestFacts) -> bytes:
    pages = [entry for entry in unit.objects if entry.size]
    document: dict[str, Any] = {
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": unit.manifest_url,
        "type": "Manifest",
        "label": _text(unit.title, unit.language),
        "metadata": [_fact(fact, unit.language) for fact in unit.facts if fact[1]],
        "requiredStatement": _fact(unit.credit, unit.language),
        "homepage": [_web_page(unit.page_url, unit.title, unit.language)],
        "thumbnail": [_image(unit, pages[0], "thumbnail")],
    }
    if rights := _RIGHTS.match(unit.licence_url):
        document["rights"] = f"http://{rights[1].replace('/page/', '/vocab/')}/"
    if unit.archive_url:
        name = _text(unit.archive_name, unit.language)
        home = _web_page(unit.archive_url, unit.archive_name, unit.language)
        document["provider"] = [{"id": unit.archive_url, "type": "Agent", "label": name, "homepage": [home]}]
    document["items"] = [_canvas(unit, page, number) for number, page in enumerate(pages, 1)]
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()


def _canvas(unit: ManifestFacts, page: DigitalObject, number: int) -> dict[str, Any]:
    """Return a canvas named after its image, so that annotations stay in place when a page is inserted."""
    assert page.size
    size = {"width": page.size[0], "height": page.size[1]}
    image = _image(unit, page, "image")
    url = f"{dirname(unit.manifest_url)}/canvas/{basename(image['id']).removesuffix('.jpg')}"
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
        "label": _text(page.name, unit.language) if page.name else _text(page.label or str(number), "none"),
        **({"summary": _text(page.caption, unit.language)} if page.caption else {}),
        **size,
        "thumbnail": [_image(unit, page, "thumbnail")],
        "items": [{"id": f"{url}/page", "type": "AnnotationPage", "items": [painting]}],
    }


def _image(unit: ManifestFacts, page: DigitalObject, role: str) -> dict[str, Any]:
    path = next(link.url for link in page.links if link.role == role)
    return {"id": unit.folder_url + path, "type": "Image", "format": "image/jpeg"}


def _web_page(url: str, title: str, language: str) -> dict[str, Any]:
    return {"id": url, "type": "Text", "label": _text(title, language), "format": "text/html"}


def _fact(fact: tuple[str, str], language: str) -> dict[str, Any]:
    return {"label": _text(fact[0], language), "value": _text(fact[1], language)}


def _text(text: str, language: str) -> dict[str, list[str]]:
    """Return a language map. A space before "<" keeps viewers from reading the value as HTML."""
    return {language: [f" {text}" if text.startswith("<") else text]}
