"""Loads the archive together with its scans, since a scan's name can close it for all who link it."""

from collections.abc import Collection

from publisher.access.closures.settings import ComparedSettings
from publisher.archive.load_archive import Archive, ArchiveLoader
from publisher.archive.load_cache import LoadCache
from publisher.scans.matching import ScanMatches, match_scans


def load_with_scans(
    readings: LoadCache, settings: ComparedSettings, released: Collection[str] = ()
) -> tuple[Archive, ScanMatches]:
    loader = ArchiveLoader(readings, settings, released)
    matches = match_scans(
        settings.project, readings.content, loader.unit_codes(), settings.memory.scans, released
    )
    matches.closed_otherwise = loader.closed_media
    loader.close_media(matches.closed)
    return loader.finish(matches.memory), matches
