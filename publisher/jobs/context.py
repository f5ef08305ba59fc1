"""Provides what all jobs of one build share."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path

from publisher.archive.layout import CachedView, Layout
from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.basics.value import fingerprint
from publisher.incremental.cache import Cache, program_version
from publisher.incremental.output import Stage
from publisher.jobs.templates import caching_renderer
from publisher.model.links import IMAGE_ENDINGS, safe_url
from publisher.model.view import Placed, View
from publisher.project.paths import Project
from publisher.site.context import PageLink, Site
from publisher.site.theming.renderer import Renderer
from publisher.site.theming.theme import Theme
from publisher.wording import wording_for


@dataclass(frozen=True, slots=True, kw_only=True)
class JobContext:
    site: Site
    theme: Theme
    cache: Cache
    view_type: type[View]
    as_of: date
    look: str  # a digest of what every page depends on: the program, the site's settings and the theme

    @property
    def renderer(self) -> Renderer:
        return _renderer(self.site, self.theme, self.cache.folder)

    def load(self, cached: CachedView) -> Placed[View]:
        names = list(cached.names)
        return Placed(_view(self.cache.folder, cached.view, self.view_type), cached.folder, names)


def job_context(project: Project, layout: Layout, theme: Theme, cache: Cache) -> JobContext:
    site = _describe_site(project, layout)
    return JobContext(
        site=site,
        theme=theme,
        cache=cache,
        view_type=layout.view_type,
        as_of=project.as_of,
        look=fingerprint(program_version(), site, theme.version),
    )


def _describe_site(project: Project, layout: Layout) -> Site:
    site, archive = project.settings.site, project.settings.archive
    if site.logo and not (site.logo.lower().endswith(IMAGE_ENDINGS) and (project.root / site.logo).is_file()):
        raise SettingsError(phrase("site.logo: {path} is no image file", path=project.root / site.logo))
    return Site(
        title=site.title or archive.name or wording_for(site.language).gettext("Finding aids"),
        language=site.language,
        base_url=site.base_url,
        logo=site.logo and f"assets/logo{Path(site.logo).suffix.lower()}",
        archive=archive,
        menu=tuple(
            PageLink(page.title, page.path) for page in layout.texts.pages if page.path != "index.html"
        ),
        footer_links=tuple(
            PageLink(link.label, safe_url(link.url) or link.url) for link in site.footer_links
        ),
        object_licence=project.settings.ddb.object_licence,
        has_delivery=layout.has_delivery,
    )


_renderer = lru_cache(maxsize=2)(caching_renderer)


@lru_cache(maxsize=2)
def _view(folder: Path, digest: str, view_type: type[View]) -> View:
    """Load a view once for the several jobs that share a large finding aid."""
    return Cache(folder).get(digest, view_type)


def to_site(stage: Stage, files: Iterable[tuple[str, bytes]]) -> None:
    for path, data in files:
        stage.write(f"site/{path}", data)
