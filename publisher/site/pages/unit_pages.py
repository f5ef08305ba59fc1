"""A page for every unit, and the print view of a finding aid."""

from collections.abc import Iterator

from publisher.model.names import HOLDINGS
from publisher.site.context import Surroundings, UnitContext
from publisher.site.description.chart import decades
from publisher.site.description.structured_data import component
from publisher.site.description.units import Units
from publisher.site.paging import paged
from publisher.site.theming.renderer import File, Renderer

_NEIGHBOURS = 3  # siblings on each side in the tree, until the script loads the rest


def unit_pages(renderer: Renderer, units: Units, positions: range, around: Surroundings) -> Iterator[File]:
    placed, site = units.placed, renderer.site
    for position in positions:
        own = placed.view.units[position]
        if not own.has_page:
            continue
        ancestors = [units.entry(above) for above in placed.ancestors(position)]
        unit = units.context(position)
        siblings, rank = placed.children[own.parent] if position else [0], units.entries.ranks[position]
        is_first_page = position == 0 and placed.folder != HOLDINGS
        context = {
            "unit": unit,
            "entry": unit.entry,
            "finding_aid": "" if placed.folder == HOLDINGS else placed.folder,
            "ancestors": ancestors,
            "groups": around.groups if is_first_page else (),
            "downloads": around.downloads if is_first_page else (),
            "chart": decades(placed) if is_first_page else (),
            "neighbours": [
                units.entry(near) for near in siblings[max(0, rank - _NEIGHBOURS) : rank + _NEIGHBOURS + 1]
            ],
            "previous": units.entry(siblings[rank - 1]) if rank else None,
            "next": units.entry(siblings[rank + 1]) if rank + 1 < len(siblings) else None,
            "child_count": len(placed.children[position]),
            "structured_data": component(
                site, placed.folder, unit.entry, own.description, ancestors[-1] if ancestors else None
            ),
        }
        for name, children, pager in paged(placed.children[position], placed.names[position]):
            entries = [units.entry(child) for child in children]
            path = f"{placed.folder}/{name}"
            yield renderer.page("unit.html", path, unit.entry.title, children=entries, pager=pager, **context)


class _EveryUnit:
    """Every unit in order, without what it only inherits. Only one is held in memory at a time."""

    def __init__(self, units: Units) -> None:
        self._units = units

    def __iter__(self) -> Iterator[UnitContext]:
        for position in range(len(self._units.placed.view.units)):
            yield self._units.context(position, inherited=False)


def print_view(renderer: Renderer, units: Units) -> File:
    contents = [units.entry(child) for child in units.placed.children[0] if units.placed.children[child]]
    path = f"{units.placed.folder}/print.html"
    return renderer.page("print.html", path, units.entry(0).title, units=_EveryUnit(units), contents=contents)
