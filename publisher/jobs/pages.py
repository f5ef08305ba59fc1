"""A page for every unit."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from publisher.archive.layout import CachedView, Layout
from publisher.incremental.job import Job, facts_of
from publisher.incremental.output import Manifest, Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.names import HOLDINGS
from publisher.model.value import fingerprint
from publisher.model.view import State
from publisher.site.context import Link, Surroundings
from publisher.site.description.units import Units
from publisher.site.pages.unit_pages import unit_pages
from publisher.wording import wording_for

_PAGES_IN_A_JOB = 4000


@dataclass(frozen=True, kw_only=True)
class PagesJob(Job[dict[str, State]]):
    """Finds out the states of the pages that are not open, against which `check` compares."""

    context: JobContext
    view: CachedView
    positions: range
    around: Surroundings
    public: CachedView | None  # for the reading room: where the public finds these units

    @property
    def name(self) -> str:
        return f"pages/{self.view.folder}/{self.positions.start}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.view.key, self.around, self.public and self.public.key)

    def weight(self) -> int:
        return 2 + len(self.positions)

    def write(self, stage: Stage) -> dict[str, State]:
        units = units_of(self.context, self.view, self.public)
        to_site(stage, unit_pages(self.context.renderer, units, self.positions, self.around))
        listed = ((self.view.names[p], units.placed.view.units[p]) for p in self.positions)
        return {name: unit.state for name, unit in listed if unit.state is not State.OPEN and unit.has_page}


def page_jobs(
    context: JobContext, layout: Layout, downloads: Callable[[CachedView], tuple[Link, ...]]
) -> Iterator[PagesJob]:
    groups = _groups(layout, context.site.language)
    surrounded = [(view, Surroundings(groups.get(view.folder, ()), downloads(view))) for view in layout.views]
    for view, around in (*surrounded, (layout.overview, Surroundings())):
        for start in range(0, len(view.names), _PAGES_IN_A_JOB):
            yield PagesJob(
                context=context,
                view=view,
                positions=range(start, min(start + _PAGES_IN_A_JOB, len(view.names))),
                around=around,
                public=layout.public.get(view.folder),
            )


def _groups(layout: Layout, language: str) -> dict[str, tuple[Link, ...]]:
    """For each finding aid, the groups of the holdings overview above it."""
    units, names = layout.holdings.units, layout.overview.names
    wording = wording_for(language)
    trails: list[tuple[Link, ...]] = [()]
    for unit, name in zip(units[1:], names[1:], strict=True):
        own = () if unit.holding else (Link(wording.title(unit), f"../{HOLDINGS}/{name}.html"),)
        trails.append(trails[unit.parent] + own)
    return {unit.holding: trail for unit, trail in zip(units, trails, strict=True) if unit.holding}


def units_of(context: JobContext, view: CachedView, public: CachedView | None = None) -> Units:
    def public_path(position: int) -> str:
        if public and position >= 0:
            return f"{public.folder}/{public.names[position]}.html"
        return f"{HOLDINGS}/index.html"

    return Units(context.load(view), context.site, context.renderer.wording, public_path)


def page_states(manifest: Manifest) -> dict[str, State]:
    """The units' pages in an output, by their paths in the site."""
    states = {}
    for name, result in manifest.results.items():
        if name.startswith("pages/"):
            closed = facts_of(result, dict[str, State])
            for file in result.files:
                if "." not in (page := file.rpartition("/")[2].removesuffix(".html")):
                    states[file.removeprefix("site/")] = closed.get(page, State.OPEN)
    return states
