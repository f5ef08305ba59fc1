"""Writes a page for every unit, and the print view of a finding aid that one job holds whole."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import msgspec

from publisher.archive.layout import CachedView, Layout
from publisher.basics.value import Value, fingerprint
from publisher.incremental.job import Job
from publisher.incremental.manifest import JobResult, Manifest
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.names import HOLDINGS
from publisher.model.view import PublicView, State
from publisher.site.context import PageLink, SiteNavigation
from publisher.site.description.units import Units
from publisher.site.pages.dependencies import DIGEST_SIZE, PageDigests
from publisher.site.pages.unit_pages import PRINT_VIEW, UnitPage, pages_of, print_view, unit_page
from publisher.wording import wording_for

PAGES_IN_A_JOB = 4000
_FEW_PAGES = 50  # these are rendered sooner than it is found out which of them have changed


class _WrittenPages(Value, frozen=True):
    closed: dict[str, State]  # the states of the pages that are not open, against which `check` compares
    digests: bytes  # of what each page was made from, one after the other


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
        digests: list[bytes] = []
        pages = self._outdated(stage, units, digests)
        to_site(stage, (unit_page(renderer, units, page, self.navigation) for page in pages))
        if len(self.positions) == len(self.view.names) and self.view.folder != HOLDINGS:
            to_site(stage, [print_view(renderer, units)])
        listed = ((self.view.names[p], units.placed.view.units[p]) for p in self.positions)
        return _WrittenPages(
            {name: unit.state for name, unit in listed if unit.state is not State.OPEN and unit.has_page},
            b"".join(digests),
        )

    def _outdated(self, stage: Stage, units: Units, digests: list[bytes]) -> Iterator[UnitPage]:
        """Yield the pages that must be rendered, keep the others, and add each page's digest to `digests`."""
        pages = pages_of(units.placed, self.positions)
        # The reading room's pages also tell of other units and other files.
        if len(self.view.names) <= _FEW_PAGES or not isinstance(units.placed.view, PublicView):
            yield from pages
            return
        stored = _written(stage.earlier).digests if stage.earlier else b""
        earlier = {stored[start : start + DIGEST_SIZE] for start in range(0, len(stored), DIGEST_SIZE)}
        current = PageDigests(units, self.context.look)
        for page in pages:
            digests.append(current.of_page(page.path, page.position, page.children))
            if not (page.position and digests[-1] in earlier and stage.keep(f"site/{page.path}")):
                yield page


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
