"""Writes the start page and the other fixed pages, the colours and the sitemaps."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from publisher.archive.layout import CachedView, Layout
from publisher.basics.value import fingerprint
from publisher.incremental.job import Job, facts_of
from publisher.incremental.manifest import read_manifest
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.pages import units_of
from publisher.model.names import HOLDINGS
from publisher.site.context import Site, TextPage
from publisher.site.description.mentions import INDEX_NAMES
from publisher.site.pages.fixed_pages import fixed_pages
from publisher.site.pages.sitemaps import robots_file, sitemaps
from publisher.site.theming.colours import colour_sheet

_SITE_JOB = "site"


@dataclass(frozen=True)
class FixedPagesJob(Job[None]):
    context: JobContext
    pages: list[TextPage]
    holdings: CachedView

    @property
    def name(self) -> str:
        return "fixed-pages"

    def key(self) -> str:
        return fingerprint(self.context.look, self.pages, self.holdings.key)

    def write(self, stage: Stage) -> None:
        to_site(stage, fixed_pages(self.context.renderer, self.pages, units_of(self.context, self.holdings)))


@dataclass(frozen=True)
class SiteSettingsJob(Job[Site]):
    """Leaves what the server needs to render its pages like the others."""

    context: JobContext
    colour: str

    @property
    def name(self) -> str:
        return _SITE_JOB

    def key(self) -> str:
        return fingerprint(self.context.look, self.colour)

    def write(self, stage: Stage) -> Site:
        stage.write("site/assets/colour.css", colour_sheet(self.colour))
        return self.context.site


def built_site(output: Path) -> Site | None:
    result = read_manifest(output).results.get(_SITE_JOB)
    return facts_of(result, Site) if result else None


@dataclass(frozen=True)
class SitemapsJob(Job[None]):
    context: JobContext
    paths: list[str]  # those outside the finding aids
    views: list[CachedView]

    @property
    def name(self) -> str:
        return "sitemaps"

    def key(self) -> str:
        return fingerprint(
            self.context.look, self.paths, [(view.folder, view.names.key) for view in self.views]
        )

    def write(self, stage: Stage) -> None:
        base_url = self.context.site.base_url
        units = [f"{view.folder}/{name}.html" for view in self.views for name in view.names]
        to_site(stage, [*sitemaps(base_url, self.paths + units), robots_file(base_url)])


def sitemap_jobs(context: JobContext, layout: Layout) -> Iterator[SitemapsJob]:
    if context.site.base_url:
        paths = ["index.html", *(link.url for link in context.site.menu)]
        overview = zip(layout.overview.names, layout.holdings.units, strict=True)
        paths += [f"{HOLDINGS}/{name}.html" for name, unit in overview if unit.has_page]
        paths += [f"indexes/{name}.html" for name in INDEX_NAMES.values()]
        yield SitemapsJob(context, paths, sorted(layout.views, key=lambda view: view.folder))
