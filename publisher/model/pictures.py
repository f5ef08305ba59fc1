"""Tells lists, search hits and pages where a unit's pictures are."""

from typing import NamedTuple

from publisher.model.description import Description, DigitalObject
from publisher.model.links import is_web

WEB_ENDING, PREVIEW_ENDING, TEXT_ENDING = ".web.jpg", ".preview.jpg", ".text.js"


class PageText(NamedTuple):
    number: int  # as in #page-N
    digest: str
    path: str  # of the script that holds it, within the finding aid's folder


def preview_of(description: Description) -> str:
    """Return a small picture of the unit, as a path within its finding aid's folder, or "".

    One on the web does not count: a list would ask another host for a hundred images of any size.
    """
    for entry in description.objects:
        for link in entry.links:
            is_drawing = link.role in ("image", "thumbnail") and link.url.endswith(".svg")
            if (is_drawing or link.url.endswith(PREVIEW_ENDING)) and not is_web(link.url):
                return link.url
    return ""


def has_scans(description: Description) -> bool:
    """Return whether the build made images of the unit from local files."""
    links = (link for entry in description.objects for link in entry.links)
    return any(link.url.endswith(WEB_ENDING) and not is_web(link.url) for link in links)


def text_path(entry: DigitalObject) -> str:
    """Return the path of the script with a page's text, or "" if the page has none."""
    return entry.links[0].url.removesuffix(WEB_ENDING) + TEXT_ENDING if entry.text else ""


def page_texts(description: Description) -> list[PageText]:
    """Return the texts of the unit's scans, with the numbers that the viewer gives to their pages."""
    pages = (e for e in description.objects if any(link.role in ("image", "thumbnail") for link in e.links))
    return [PageText(number, page.text, text_path(page)) for number, page in enumerate(pages, 1) if page.text]


def manifest_path(page_name: str) -> str:
    """Return the path of a unit's IIIF manifest within its finding aid's folder."""
    return f"iiif/{page_name}/manifest.json"
