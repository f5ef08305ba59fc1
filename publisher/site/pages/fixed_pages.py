"""Renders the start page, the Markdown pages, search, the order list, 404 and plain lists."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from urllib.parse import urlsplit

from markupsafe import Markup

from publisher.site.context import Entry, TextPage
from publisher.site.description.structured_data import organisation
from publisher.site.description.units import Units
from publisher.site.paging import paged
from publisher.site.theming.renderer import File, Renderer

_ON_THE_START_PAGE = 24


def fixed_pages(renderer: Renderer, pages: Sequence[TextPage], holdings: Units) -> Iterator[File]:
    site, gettext = renderer.site, renderer.wording.gettext
    start = next((page for page in pages if page.path == "index.html"), TextPage("index.html", "", ""))
    children = holdings.placed.children
    top = [position for group in children[0] for position in (group, *children[group])]
    top = top if len(top) <= _ON_THE_START_PAGE else children[0]  # a small archive shows two levels
    yield renderer.page(
        "start.html",
        start.path,
        start.title or site.title,
        content=Markup(start.html),
        children=[_from_the_root(holdings, position) for position in top[:_ON_THE_START_PAGE]],
        child_count=len(top),
        structured_data=organisation(site),
    )
    for page in pages:
        if page is not start:
            yield renderer.page("page.html", page.path, page.title, content=Markup(page.html))
    yield renderer.page("search.html", "search.html", gettext("Search the archive"), search=None)
    yield renderer.page("order.html", "order.html", gettext("Order list"))
    yield not_found_page(renderer, urlsplit(site.base_url).path or "/")


def _from_the_root(holdings: Units, position: int) -> Entry:
    """Return a holding's entry for the start page, without excerpts."""
    return replace(holdings.entry(position), url=holdings.placed.path(position), excerpts=[], preview="")


def not_found_page(renderer: Renderer, root: str) -> File:
    """Render the 404 page. It is served at any depth, so its links begin at the host's root."""
    return renderer.page(
        "404.html", "404.html", renderer.wording.gettext("Page not found"), root=root, canonical=""
    )


def list_pages(
    renderer: Renderer, template: str, folder: str, name: str, title: str, rows: Sequence[object]
) -> Iterator[File]:
    title = renderer.wording.gettext(title)
    for file, shown, pager in paged(rows, name, 200):
        yield renderer.page(template, f"{folder}/{file}", title, rows=shown, count=len(rows), pager=pager)
