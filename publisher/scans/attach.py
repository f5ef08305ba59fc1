"""Gives units their scans, and lists the local files that go to the site."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

import msgspec

from publisher.archive.layout import Layout
from publisher.archive.load_archive import Archive
from publisher.archive.text_pages import Texts
from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.value import Value, fingerprint
from publisher.incremental.cache import Cache
from publisher.incremental.pool import WorkerPool
from publisher.model.names import HOLDINGS
from publisher.model.view import StaffView
from publisher.project.paths import Project
from publisher.scans.derivative_cache import ImageRequest, ProcessedImage, fault_warning, process_images
from publisher.scans.digital_objects import DigitalObjectBuilder, LocalImage, derivative_names
from publisher.scans.local_files import TOP, LocalFiles, local_files, public_files
from publisher.scans.matching import ScanMatches

_TIFF_ON_A_PAGE = re.compile(r'(?<=<img src=")media/[^"]+\.tiff?(?=")')
_VIEWS = "views-with-images"


@dataclass(frozen=True, slots=True, kw_only=True)
class SiteImage:
    name: str  # from the site's root. Its derivatives lie beside it.
    source: str
    processed: ProcessedImage
    is_copied: bool
    is_shown: bool  # whether its derivatives are used


@dataclass(kw_only=True)
class Scans:
    layout: Layout  # with the derivatives in its views
    problems: list[Problem]
    looked_at: dict[str, str]
    used: set[str]  # the paths in the scans folder, all of which are accounted for
    digests: set[str] = field(default_factory=set)  # of the views that were put into the cache
    with_images: set[str] = field(default_factory=set)  # the folders whose views have derivatives
    images: list[SiteImage] = field(default_factory=list)
    other_files: dict[str, dict[str, str]] = field(default_factory=dict)  # by folder and path in the site


class _ViewWithImages(Value, frozen=True):
    view: str
    shown: list[str]


def add_scans(
    project: Project, archive: Archive, matches: ScanMatches, layout: Layout, cache: Cache, pool: WorkerPool
) -> Scans:
    folders = local_files(archive, matches, layout)
    stamps = {path: stamp(path) for files in folders.values() for path in files.scans.values()}
    results = process_images(_requests(folders.values()), cache, pool, store=True, prune=archive.is_complete)
    # After a fault that may pass, the next build must not conclude that nothing has changed.
    stamps |= {path: "to be tried again" for path, image in results.items() if not image.record}
    scans = Scans(
        layout=layout,
        problems=_problems(project, matches, folders.values(), results),
        looked_at=matches.looked_at | stamps,
        used={file.path for file in matches.files},
    )

    views = _views_with_images(layout, folders, results, cache)
    texts, on_pages = _with_jpeg_for_tiff(layout.texts, results)
    for folder, files in folders.items():
        _list_files(scans, folder, files, results, set(views[folder].shown) if folder in views else on_pages)
    if views or on_pages:
        scans.layout = _with_views(layout, {folder: new.view for folder, new in views.items()}, texts)
    scans.digests = {layout.overview.view, *(new.view for new in views.values())}
    scans.with_images = {folder for folder, new in views.items() if new.shown}
    if scans.with_images and layout.view_type is not StaffView and not project.settings.site.base_url:
        message = phrase("the scans get no IIIF manifests. For them, add the setting site.base_url.")
        scans.problems.append(Problem("note", "no-manifests", message))
    return scans


def check_scans(
    project: Project, archive: Archive, matches: ScanMatches, texts: Texts, pool: WorkerPool
) -> list[Problem]:
    """Return what a build would say of the images. The last build's cache is read and left alone."""
    files = public_files(archive, matches, texts)
    cache = Cache(project.cache_folder(project.output))
    results = process_images(_requests(files), cache, pool, store=False, prune=False)
    return _problems(project, matches, files, results)


def _requests(folders: Iterable[LocalFiles]) -> dict[str, ImageRequest]:
    wanted: dict[str, ImageRequest] = {}
    for files in folders:
        for _, path, request in files:
            if request and (request.copy or path not in wanted):
                wanted[path] = request
    return wanted


def _problems(
    project: Project,
    matches: ScanMatches,
    folders: Iterable[LocalFiles],
    results: dict[str, ProcessedImage],
) -> list[Problem]:
    linked = {path for files in folders for path in files.linked.values()}
    faults = (
        fault_warning(image, project.shown(Path(path))) for path, image in results.items() if image.fault
    )
    return [*matches.problems, *matches.remarks_apart_from(linked), *faults]


def _views_with_images(
    layout: Layout, folders: dict[str, LocalFiles], results: dict[str, ProcessedImage], cache: Cache
) -> dict[str, _ViewWithImages]:
    """Return the new view of each folder. One is loaded only if it or one of its images has changed."""
    known = cache.load(_VIEWS, dict[str, _ViewWithImages]) or {}
    plain = {aid.folder: aid.edition.view for aid in layout.aids} | {HOLDINGS: layout.overview.view}
    views, keys = {}, {}
    for folder, files in folders.items():
        images = {name: _local_image(results[path], request) for name, path, request in files if request}
        if folder == TOP or not (images or files.attached):
            continue
        keys[folder] = fingerprint(plain[folder], images, files.attached)
        if keys[folder] in known:
            views[folder] = known[keys[folder]]
        else:
            builder = DigitalObjectBuilder(images, files.attached)
            view = builder.with_images(cache.get(plain[folder], layout.view_type))
            views[folder] = _ViewWithImages(cache.put(view), sorted(builder.shown))
    if (current := {keys[folder]: view for folder, view in views.items()}) != known:
        cache.save(_VIEWS, current)
    return views


def _local_image(image: ProcessedImage, request: ImageRequest) -> LocalImage:
    sizes = tuple(page.size for page in image.pages)
    return LocalImage(sizes, request.copy and bool(image.copy), bool(image.fault))


def _with_jpeg_for_tiff(texts: Texts, results: dict[str, ProcessedImage]) -> tuple[Texts, set[str]]:
    """Return the pages with JPEGs for the TIFFs that browsers cannot show, and the names of those."""
    shown = set()

    def as_jpeg(found: re.Match[str]) -> str:
        if found[0] not in texts.media or not results[texts.media[found[0]]].pages:
            return found[0]
        shown.add(found[0])
        return derivative_names(found[0], 0)[0]

    pages = [replace(page, html=_TIFF_ON_A_PAGE.sub(as_jpeg, page.html)) for page in texts.pages]
    return replace(texts, pages=pages), shown


def _list_files(
    scans: Scans, folder: str, files: LocalFiles, results: dict[str, ProcessedImage], shown: Collection[str]
) -> None:
    for name, path, request in files:
        in_site = f"{folder}/{name}" if folder else name
        if request is None:
            scans.other_files.setdefault(folder, {})[in_site] = path
            continue
        image = SiteImage(
            name=in_site,
            source=path,
            processed=results[path],
            is_copied=request.copy and bool(results[path].copy),
            is_shown=name in shown,
        )
        scans.images.append(image)


def _with_views(layout: Layout, views: dict[str, str], texts: Texts) -> Layout:
    aids = [
        replace(aid, edition=msgspec.structs.replace(aid.edition, view=views[aid.folder]))
        if aid.folder in views
        else aid
        for aid in layout.aids
    ]
    overview = replace(layout.overview, view=views.get(HOLDINGS, layout.overview.view))
    return replace(layout, aids=aids, overview=overview, texts=texts)
