"""Loads the archive together with its scans, since a scan's name can close it for all who link it."""

from collections import Counter

from publisher.access.closures.recall import ClosedBefore
from publisher.archive.load_archive import Archive, ArchiveLoader
from publisher.basics.value import fingerprint
from publisher.incremental.cache import Cache
from publisher.scans.doubts import FileDoubts
from publisher.scans.file_cache import FileCache
from publisher.scans.matching.matches import ScanMatches, match_scans
from publisher.scans.selection import LoadedScans, select


def load_with_scans(loader: ArchiveLoader) -> tuple[Archive, LoadedScans]:
    project, content = loader.settings.project, loader.load_cache.content
    cache = _file_cache(loader)

    # A doubtful note is a question only where there are scans, and its answer may close them.
    matches = match_scans(project, content, loader.unit_codes())
    scanned = {
        (owner.aid, owner.unit.position): fingerprint([file.names for file in files])
        for owner, files in matches.owned.items()
    }
    if loader.resolve(scanned, has_scans=bool(matches.files)) and matches.files:
        matches = match_scans(project, content, loader.unit_codes())

    # What is named after a closed unit is closed, and is remembered with that unit.
    old_places = _old_places(loader.settings.memory.scans, matches)
    loader.recall_media({place: ClosedBefore(place, old_key=place[:6]) for place in old_places})
    for owner, places in matches.closed_places.items():
        loader.remember_media(owner.aid, owner.unit.position, places)
    matches.closed_otherwise = loader.closed_media
    loader.close_media({path: owners[0].code for path, owners in matches.closed.items()})

    # Make pages of the rest, and hold what is doubtful.
    doubts = FileDoubts(loader, matches, cache)
    doubts.close_reopened()
    doubts.close_by_names()
    selection = select(project, content, matches, loader.linked_media("public"), cache, is_staff=False)
    doubts.hold_strays(selection)
    if loader.load_cache.purpose == "staff":
        selection = select(project, content, matches, loader.linked_media("staff"), cache, is_staff=True)
    cache.save(prune=False)
    return loader.finish(old_places), LoadedScans(
        content=content, matches=matches, selection=selection, cache=cache
    )


def _file_cache(loader: ArchiveLoader) -> FileCache:
    """Return the cache. A check reads that of the last build, and leaves it alone."""
    load_cache, project = loader.load_cache, loader.settings.project
    if load_cache.purpose == "check":
        return FileCache(Cache(project.cache_folder(project.output)), load_cache.pool, store=False)
    return FileCache(load_cache.cache, load_cache.pool, store=True)


def _old_places(stored: dict[str, list[str]], matches: ScanMatches) -> dict[str, list[str]]:
    """Return what version 0.1 remembered of scans, as far as no unit of today has taken it over.

    It stored for a file or folder the closed units that its name meant. One that a name still means speaks
    for itself, and a closed unit that has got a new title takes its own place.
    """
    present = {owner.unit.sign for owner in matches.meant}
    closing = Counter(place for places in matches.closed_places.values() for place in places)
    absent = {place: sorted(set(units) - present) for place, units in stored.items()}
    return {place: units for place, units in absent.items() if units and closing[place] < len(stored[place])}
