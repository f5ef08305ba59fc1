"""Loads the archive together with its scans, since a scan's name can close it for all who link it."""

from publisher.archive.load_archive import Archive, ArchiveLoader
from publisher.basics.value import fingerprint
from publisher.scans.matching import ScanMatches, match_scans


def load_with_scans(loader: ArchiveLoader) -> tuple[Archive, ScanMatches]:
    # A doubtful note is a question only where there are scans, and its answer may close them.
    matches = _match(loader)
    scanned = {
        (owner.aid, owner.unit.position): fingerprint([file.names for file in files])
        for owner, files in matches.owned.items()
    }
    if loader.resolve(scanned, has_scans=bool(matches.files)) and matches.files:
        matches = _match(loader)
    matches.closed_otherwise = loader.closed_media
    loader.close_media(matches.closed)
    return loader.finish(matches.memory), matches


def _match(loader: ArchiveLoader) -> ScanMatches:
    settings = loader.settings
    return match_scans(
        settings.project, loader.load_cache.content, loader.unit_codes(), settings.memory.scans
    )
