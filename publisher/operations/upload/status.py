"""Tells what is online, and what has changed since, without connecting to the host."""

from dataclasses import dataclass, replace
from datetime import datetime

import msgspec

from publisher.hosting.inventory import Inventory
from publisher.hosting.record import Files, upload_time
from publisher.incremental.cache import Cache
from publisher.incremental.locks import locked
from publisher.incremental.output import Output
from publisher.incremental.progress import no_progress
from publisher.jobs.pages import page_states
from publisher.operations.upload.changes import SiteComparison
from publisher.operations.upload.history import UploadHistory
from publisher.operations.upload.report import PageChange
from publisher.project.paths import Project

_ATTEMPT = "attempt"  # in the cache: the id of the last upload that began here
_ONLINE = "online"  # in the cache: the last upload, and with "online-" a copy of each of its lists


@dataclass(frozen=True, slots=True, kw_only=True)
class OnlineStatus:
    """The last upload beside the last build. None stands for what this computer does not know."""

    target: str
    uploaded: datetime | None
    earlier_targets: tuple[str, ...]
    pages: int | None = None
    is_current: bool | None = None
    changes: tuple[PageChange, ...] = ()


class _LastUpload(msgspec.Struct):
    upload: str
    pages: int
    lists: list[str]


def upload_cache(project: Project) -> Cache:
    cache = Cache(project.cache_folder(project.output).with_suffix(".upload"))
    cache.folder.mkdir(parents=True, exist_ok=True)
    return cache


def remember_attempt(cache: Cache, upload: str) -> None:
    cache.save(_ATTEMPT, upload)


def remember_online(cache: Cache, inventory: Inventory, upload: str, pages: int) -> None:
    """Note that the host matches the site, as of the upload with this id."""
    last = cache.load(_ONLINE, _LastUpload)
    for name in inventory.lists.keys() - set(last.lists if last else ()):
        cache.save(f"{_ONLINE}-{name}", inventory.files([name]))
    cache.save(_ONLINE, _LastUpload(upload, pages, list(inventory.lists)))
    for path in cache.folder.glob(f"{_ONLINE}-*"):
        if path.name.removeprefix(f"{_ONLINE}-") not in inventory.lists:
            path.unlink()


def online_status(project: Project) -> OnlineStatus:
    with locked(project.state, project.output, no_progress):
        history, cache = UploadHistory(project), upload_cache(project)
        upload, last = (history.uploads or ("",))[-1], cache.load(_ONLINE, _LastUpload)
        known = OnlineStatus(
            target=project.settings.upload.to,
            uploaded=upload_time(upload),
            earlier_targets=tuple(history.earlier_targets()),
        )
        if cache.load(_ATTEMPT, str) == upload and (last is None or last.upload != upload):
            finished = last.upload if last and last.upload in history.uploads else ""
            return replace(known, uploaded=upload_time(finished), is_current=False)
        output = Output(project.output)
        if last is None or last.upload != upload or not output.manifest.results:
            return known

        inventory = Inventory(output, last.pages, cache, page_states, no_progress)
        online: Files = {}
        for name in set(last.lists) - inventory.lists.keys():
            if (files := cache.load(f"{_ONLINE}-{name}", Files)) is None:
                return known
            online |= files
        wanted = inventory.files(inventory.lists.keys() - set(last.lists))
        comparison = SiteComparison(online, wanted, inventory, project)
        changes = tuple(comparison.page_changes())
    return replace(known, pages=last.pages, is_current=not comparison.differing, changes=changes)
