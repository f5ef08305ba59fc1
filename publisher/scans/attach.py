"""Gives units their scans, and lists the local files that go to the site."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import msgspec

from publisher.archive.layout import Layout
from publisher.archive.load_archive import Archive
from publisher.archive.text_pages import Texts
from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.value import Value, fingerprint
from publisher.incremental.cache import Cache
from publisher.model.names import HOLDINGS
from publisher.model.view import StaffView
from publisher.project.paths import Project
from publisher.scans.derivative_cache import ImagePage, ProcessedImage
from publisher.scans.digital_objects import DigitalObjectBuilder, derivative_names
from publisher.scans.local_files import TOP, LocalFiles, local_files, public_files
from publisher.scans.processing import ProcessedFiles
from publisher.scans.selection import LoadedScans

_MASTER_ON_A_PAGE = re.compile(r'(?<= src=")media/[^"]+\.(?:tiff?|jp[2fx]|j2k)(?=")')
_VIEWS = "views-with-images"


@dataclass(frozen=True, slots=True, kw_only=True)
class SiteImage:
    name: str  # from the site's root. Its derivatives lie beside it.
    source: str
    pages: tuple[ImagePage, ...]  # none if its derivatives are not used
    texts: tuple[str, ...]  # the digest of each page's text, or ""
    copy: str  # the digest of its copy without metadata, if that is offered


@dataclass(kw_only=True)
class Scans:
    layout: Layout  # with the derivatives in its views
    problems: list[Problem]
    looked_at: dict[str, str]
    used: set[str]  # the paths that are accounted for, among them all of the scans folder
    digests: set[str] = field(default_factory=set)  # of the views that were put into the cache
    with_images: set[str] = field(default_factory=set)  # the folders whose views have derivatives
    text_sizes: dict[str, int] = field(default_factory=dict)  # the characters of page text, by folder
    images: list[SiteImage] = field(default_factory=list)
    other_files: dict[str, dict[str, str]] = field(default_factory=dict)  # by folder and path in the site


class _ViewWithImages(Value, frozen=True):
    view: str
    shown: list[str]


def add_scans(project: Project, archive: Archive, loaded: LoadedScans, layout: Layout, cache: Cache) -> Scans:
    folders = local_files(archive, loaded.selection, layout)
    found = ProcessedFiles(project, list(folders.values()), loaded)
    loaded.cache.save(prune=archive.is_complete)
    others = (path for files in folders.values() for _, path, request in files if not request)
    scans = Scans(
        layout=layout,
        problems=found.problems,
        looked_at=loaded.matches.looked_at | {path: stamp(path) for path in others} | loaded.cache.looked_at,
        used=found.used,
    )

    views = _views_with_images(layout, folders, found, cache)
    texts, on_pages = _with_jpeg_for_masters(layout.texts, found.images)
    for folder, files in folders.items():
        _list_files(scans, folder, files, found, set(views[folder].shown) if folder in views else on_pages)
    if views or on_pages:
        scans.layout = _with_views(layout, {folder: new.view for folder, new in views.items()}, texts)
    scans.digests = {layout.overview.view, *(new.view for new in views.values())}
    scans.with_images = {folder for folder, new in views.items() if new.shown}
    if scans.with_images and layout.view_type is not StaffView and not project.settings.site.base_url:
        message = phrase("the scans get no IIIF manifests. For them, add the setting site.base_url.")
        scans.problems.append(Problem("note", "no-manifests", message))
    return scans


def check_scans(project: Project, archive: Archive, loaded: LoadedScans, texts: Texts) -> list[Problem]:
    """Return what a build would say of the scans."""
    return ProcessedFiles(project, public_files(archive, loaded.selection, texts), loaded).problems


def _views_with_images(
    layout: Layout, folders: dict[str, LocalFiles], found: ProcessedFiles, cache: Cache
) -> dict[str, _ViewWithImages]:
    """Return the new view of each folder. One is loaded only if it or one of its images has changed."""
    known = cache.load(_VIEWS, dict[str, _ViewWithImages]) or {}
    plain = {aid.folder: aid.edition.view for aid in layout.aids} | {HOLDINGS: layout.overview.view}
    views, keys = {}, {}
    for folder, files in folders.items():
        images = {name: found.image(files, name, path, request) for name, path, request in files if request}
        if folder == TOP or not (images or files.attached or files.folders):
            continue
        keys[folder] = fingerprint(plain[folder], images, files.attached, files.folders, files.labels)
        if keys[folder] in known:
            views[folder] = known[keys[folder]]
        else:
            builder = DigitalObjectBuilder(images, files)
            view = builder.with_images(cache.get(plain[folder], layout.view_type))
            views[folder] = _ViewWithImages(cache.put(view), sorted(builder.shown))
    if (current := {keys[folder]: view for folder, view in views.items()}) != known:
        cache.save(_VIEWS, current)
    return views


def _with_jpeg_for_masters(texts: Texts, results: dict[str, ProcessedImage]) -> tuple[Texts, set[str]]:
    """Return the pages with JPEGs for the images that browsers cannot show, and the names of those."""
    shown = set()

    def as_jpeg(found: re.Match[str]) -> str:
        if found[0] not in texts.media or not results[texts.media[found[0]]].pages:
            return found[0]
        shown.add(found[0])
        return derivative_names(found[0], 0)[0]

    pages = [replace(page, html=_MASTER_ON_A_PAGE.sub(as_jpeg, page.html)) for page in texts.pages]
    return replace(texts, pages=pages), shown


def _list_files(
    scans: Scans, folder: str, files: LocalFiles, found: ProcessedFiles, shown: Collection[str]
) -> None:
    for name, path, request in files:
        in_site = f"{folder}/{name}" if folder else name
        if request is None:
            scans.other_files.setdefault(folder, {})[in_site] = path
            continue
        image, processed = found.image(files, name, path, request), found.images[path]
        pages, copy = processed.pages if name in shown else (), processed.copy if image.is_copied else ""
        if pages and image.characters:
            scans.text_sizes[folder] = scans.text_sizes.get(folder, 0) + image.characters
        if pages or copy:
            scans.images.append(
                SiteImage(name=in_site, source=path, pages=pages, texts=image.texts, copy=copy)
            )


def _with_views(layout: Layout, views: dict[str, str], texts: Texts) -> Layout:
    aids = [
        replace(aid, edition=msgspec.structs.replace(aid.edition, view=views[aid.folder]))
        if aid.folder in views
        else aid
        for aid in layout.aids
    ]
    overview = replace(layout.overview, view=views.get(HOLDINGS, layout.overview.view))
    return replace(layout, aids=aids, overview=overview, texts=texts)
