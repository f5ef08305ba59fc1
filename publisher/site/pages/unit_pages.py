"""Renders a page for every unit, and the print view of a finding aid."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from publisher.model.names import HOLDINGS
from publisher.model.view import Placed, View
from publisher.site.context import Pager, SiteNavigation, UnitContext
from publisher.site.description.chart import decades
from publisher.site.description.structured_data import component
from publisher.site.description.units import Units
from publisher.site.pages.dependencies import neighbours
from publisher.site.paging import paged
from publisher.site.theming.renderer import File, Renderer

PRINT_VIEW = "print.html"


class UnitPage(NamedTuple):
    """Describes one page of a unit, which has several if its list of children is long."""

    path: str
    position: int
    children: Sequence[int]
    pager: Pager | None


def pages_of(placed: Placed[View], positions: range) -> Iterator[UnitPage]:
    for position in positions:
        if placed.view.units[position].has_page:
            for name, children, pager in paged(placed.children[position], placed.names[position]):
                yield UnitPage(f"{placed.folder}/{name}", position, children, pager)


def unit_page(renderer: Renderer, units: Units, page: UnitPage, navigation: SiteNavigation) -> File:
    placed, position = units.placed, page.position
    unit, ancestors = units.context(position), [units.entry(above) for above in placed.ancestors(position)]
    positions = neighbours(units, position)
    near, own = [units.entry(other) for other in positions], positions.index(position)
    is_fonds = position == 0 and placed.folder != HOLDINGS
    description, parent = placed.view.units[position].description, ancestors[-1] if ancestors else None
    return renderer.page(
        "unit.html",
        page.path,
        unit.entry.title,
        unit=unit,
        entry=unit.entry,
        finding_aid="" if placed.folder == HOLDINGS else placed.folder,
        ancestors=ancestors,
        neighbours=near,
        previous=near[own - 1] if own else None,
        next=near[own + 1] if own + 1 < len(near) else None,
        children=[units.entry(child) for child in page.children],
        child_count=unit.entry.child_count,
        pager=page.pager,
        groups=navigation.groups if is_fonds else (),
        downloads=navigation.downloads if is_fonds else (),
        chart=decades(placed) if is_fonds else (),
        structured_data=component(renderer.site, placed.folder, unit.entry, description, parent),
    )


class _EveryUnit:
    """Yields every unit without its inherited fields, and holds only one in memory at a time."""

    def __init__(self, units: Units) -> None:
        self._units = units

    def __iter__(self) -> Iterator[UnitContext]:
        for position in range(len(self._units.placed.view.units)):
            yield self._units.context(position, inherited=False)


def print_view(renderer: Renderer, units: Units) -> File:
    contents = [units.entry(child) for child in units.placed.children[0] if units.placed.children[child]]
    path = f"{units.placed.folder}/{PRINT_VIEW}"
    return renderer.page("print.html", path, units.entry(0).title, units=_EveryUnit(units), contents=contents)
