"""Writes a page for every unit, and the print view of a finding aid that one job holds whole."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import msgspec

from publisher.archive.layout import CachedView, Layout
from publisher.basics.value import Value, fingerprint
from publisher.incremental.cache import DamagedCacheError
from publisher.incremental.job import Job
from publisher.incremental.manifest import JobResult, Manifest
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.names import HOLDINGS
from publisher.model.view import PublicView, State
from publisher.site.context import PageLink, SiteNavigation
from publisher.site.description.units import Units
from publisher.site.pages.dependencies import changed_units, units_read
from publisher.site.pages.unit_pages import PRINT_VIEW, UnitPage, pages_of, print_view, unit_page
from publisher.wording import wording_for

PAGES_IN_A_JOB = 4000
_FEW_PAGES = 50  # these are rendered sooner than it is found out which of them have changed


class _WrittenPages(Value, frozen=True):
    closed: dict[str, State]  # the states of the pages that are not open, against which `check` compares
    made_from: bytes  # a digest of the theme, settings and page names, and that of the view


@dataclass(frozen=True, kw_only=True)
class PagesJob(Job[_WrittenPages]):
    context: JobContext
    view: CachedView
    positions: range
    navigation: SiteNavigation
    public: CachedView | None  # for the reading room: where the public finds these units

    @property
    def name(self) -> str:
        return f"pages/{self.view.folder}/{self.positions.start}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.view.key, self.navigation, self.public and self.public.key)

    def weight(self) -> int:
        return 2 + len(self.positions)

    def write(self, stage: Stage) -> _WrittenPages:
        renderer, units = self.context.renderer, units_of(self.context, self.view, self.public)
        to_site(
            stage,
            (unit_page(renderer, units, page, self.navigation) for page in self._outdated(stage, units)),
        )
        if len(self.positions) == len(self.view.names) and self.view.folder != HOLDINGS:
            to_site(stage, [print_view(renderer, units)])
        listed = ((self.view.names[p], units.placed.view.units[p]) for p in self.positions)
        states = ((name, unit.effective_state) for name, unit in listed if unit.has_page)
        return _WrittenPages(
            {name: state for name, state in states if state is not State.OPEN},
            self._frame() + self.view.view.encode(),
        )

    def _frame(self) -> bytes:
        """Return a digest of what the pages are made from, apart from the view."""
        return fingerprint(self.context.look, self.view.names.key).encode()

    def _outdated(self, stage: Stage, units: Units) -> Iterator[UnitPage]:
        """Yield the pages to render, and keep the others. The first has a chart that counts every unit."""
        changed = self._changed_units(stage, units)
        for page in pages_of(units.placed, self.positions):
            is_unchanged = changed is not None and changed.isdisjoint(
                units_read(units, page.position, page.children)
            )
            if not (is_unchanged and page.position and stage.keep(f"site/{page.path}")):
                yield page

    def _changed_units(self, stage: Stage, units: Units) -> set[int] | None:
        """Compare the view with that of the last build. Return None if there is none to compare with."""
        # The reading room's pages also tell of other units and other files.
        if (
            not stage.earlier
            or len(self.view.names) <= _FEW_PAGES
            or not isinstance(units.placed.view, PublicView)
        ):
            return None
        _, has_frame, view = _written(stage.earlier).made_from.partition(self._frame())
        try:
            before = units_of(self.context, replace(self.view, view=view.decode())) if has_frame else None
        except DamagedCacheError:
            return None  # the cache has been emptied since
        return changed_units(before, units) if before else None


def _written(result: JobResult) -> _WrittenPages:
    """Decode a job's result. An output of the first release has the states alone."""
    facts = msgspec.msgpack.decode(result.facts, type=_WrittenPages | dict[str, State])
    return facts if isinstance(facts, _WrittenPages) else _WrittenPages(facts, b"")


def page_jobs(
    context: JobContext, layout: Layout, downloads: Callable[[CachedView], tuple[PageLink, ...]]
) -> Iterator[PagesJob]:
    groups = _groups(layout, context.site.language)
    views = [(view, SiteNavigation(groups.get(view.folder, ()), downloads(view))) for view in layout.views]
    for view, navigation in (*views, (layout.overview, SiteNavigation())):
        for start in range(0, len(view.names), PAGES_IN_A_JOB):
            yield PagesJob(
                context=context,
                view=view,
                positions=range(start, min(start + PAGES_IN_A_JOB, len(view.names))),
                navigation=navigation,
                public=layout.public.get(view.folder),
            )


def _groups(layout: Layout, language: str) -> dict[str, tuple[PageLink, ...]]:
    """Return for each finding aid the groups of the holdings overview above it."""
    units, names = layout.holdings.units, layout.overview.names
    wording = wording_for(language)
    trails: list[tuple[PageLink, ...]] = [()]
    for unit, name in zip(units[1:], names[1:], strict=True):
        own = () if unit.holding else (PageLink(wording.title(unit), f"../{HOLDINGS}/{name}.html"),)
        trails.append(trails[unit.parent] + own)
    return {unit.holding: trail for unit, trail in zip(units, trails, strict=True) if unit.holding}


def units_of(context: JobContext, view: CachedView, public: CachedView | None = None) -> Units:
    def public_path(position: int) -> str:
        if public and position >= 0:
            return f"{public.folder}/{public.names[position]}.html"
        return f"{HOLDINGS}/index.html"

    return Units(context.load(view), context.site, context.renderer.wording, public_path)


def page_states(manifest: Manifest) -> dict[str, State]:
    """Return the state of each unit's page in an output, by its path in the site."""
    states = {}
    for name, result in manifest.results.items():
        if name.startswith("pages/"):
            closed = _written(result).closed
            for file in result.files:
                page = file.rpartition("/")[2].removesuffix(".html")
                if "." not in page and not file.endswith(f"/{PRINT_VIEW}"):
                    states[file.removeprefix("site/")] = closed.get(page, State.OPEN)
    return states
