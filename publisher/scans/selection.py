"""Arranges the scans of every unit and linked folder, and picks those that an output shows."""

import os
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from publisher.project.content import Content
from publisher.project.media import RASTER_ENDINGS, TEXT_ENDINGS
from publisher.project.paths import Project
from publisher.scans.file_cache import FileCache
from publisher.scans.matching.folder import ScanFile, linked_folder, scan_files
from publisher.scans.matching.matches import ScanMatches
from publisher.scans.matching.names import text_key
from publisher.scans.matching.unit_index import ScanOwner
from publisher.scans.pages import Scan, UnitFiles, arrange


@dataclass(kw_only=True)
class Selection:
    scans: dict[ScanOwner | str, list[Scan]]  # by unit, or by the path of a linked folder
    by_file: dict[str, Scan]  # the linked files that have a text
    is_closed: Callable[[str], bool]
    held: set[str] = field(default_factory=set)  # the paths of doubtful scans that no answer has let through

    @cached_property
    def owners(self) -> list[ScanOwner]:
        return [key for key in self.scans if isinstance(key, ScanOwner)]

    def unclosed(self, key: ScanOwner | str) -> list[Scan]:
        """Return the scans that nothing closes. What closes one form of a page closes all."""
        forms = (file for scan in self.scans[key] for file in scan.forms)
        closed = {_name_of(file) for file in forms if self.is_closed(file.path)}
        return [scan for scan in self.scans[key] if closed.isdisjoint(map(_name_of, scan.forms))]

    def shown(self, key: ScanOwner | str) -> list[Scan]:
        return [scan for scan in self.unclosed(key) if self.held.isdisjoint(f.path for f in scan.forms)]

    def texts(self, scan: Scan) -> list[str]:
        """Return the files with the scan's text, unless that may have been read from what is not shown."""
        if any(self.is_closed(file.path) or file.path in self.held for file in scan.rivals):
            return []
        return [file.path for file in scan.texts if not self.is_closed(file.path)]


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadedScans:
    content: Content
    matches: ScanMatches
    selection: Selection
    cache: FileCache


def _name_of(file: ScanFile) -> tuple[str, ...]:
    return (*file.names, "" if file.ending in RASTER_ENDINGS else file.ending)


def select(
    project: Project,
    content: Content,
    matches: ScanMatches,
    linked: Collection[str],
    cache: FileCache,
    is_staff: bool,
) -> Selection:
    """Arrange the files. `linked` has the files and folders that the units of this output link."""
    units: dict[ScanOwner | str, UnitFiles] = {
        owner: UnitFiles(files, owner.unit.codes)
        for owner, files in matches.owned.items()
        if is_staff or not owner.is_closed
    }
    for folder in filter(os.path.isdir, linked):
        listing = linked_folder(project, folder)
        units[folder] = UnitFiles(listing.files, (os.path.basename(folder),))
        matches.looked_at |= listing.looked_at
    beside = dict(_beside_links(project, content, linked)) if project.settings.images.text else {}
    # Of several files with one name, only one is linked, so a text must fit them all.
    alone = (scans[0] for scans in arrange(beside, cache).values() if len(scans) == 1)
    return Selection(
        scans=arrange(units, cache),
        by_file={file.path: scan for scan in alone for file in scan.forms},
        is_closed=(lambda _: False) if is_staff else matches.is_closed,
    )


def _beside_links(
    project: Project, content: Content, linked: Collection[str]
) -> Iterator[tuple[str, UnitFiles]]:
    """Yield, for each linked file that has a text, all files that are named as it is."""
    home, named = (project.root / "content").resolve(), defaultdict(list)
    if linked and any(file.path.suffix.lower() in TEXT_ENDINGS for file in content.media):
        paths = [str(file.path) for file in content.media if file.path.is_relative_to(home)]
        for file in scan_files(project, paths, home, home):
            named[text_key(file.names)].append(file)
    for key, files in named.items():
        if any(file.path in linked for file in files) and any(file.ending in TEXT_ENDINGS for file in files):
            yield key, UnitFiles(files)
