"""Gathers the local files of each folder of the site: those that sources link, and the scans of its units."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from publisher.archive.layout import Layout
from publisher.archive.load_archive import Archive
from publisher.archive.text_pages import Texts
from publisher.basics.value import short_digest
from publisher.model.links import IMAGE_ENDINGS
from publisher.model.names import HOLDINGS, slug
from publisher.model.view import StaffView
from publisher.scans.derivative_cache import ImageRequest
from publisher.scans.folder import ScanFile
from publisher.scans.matching import ScanMatches, ScanOwner

TOP = ""  # the folder of the Markdown pages
# Of scans that differ only in their ending, the first counts: a copy for use goes before its master.
_RASTER = (*(ending for ending in IMAGE_ENDINGS if ending != ".svg"), ".tif", ".tiff")


@dataclass
class LocalFiles:
    """Lists files by their paths within one folder of the site."""

    linked: dict[str, str] = field(default_factory=dict)
    scans: dict[str, str] = field(default_factory=dict)
    attached: dict[int, list[str]] = field(default_factory=dict)  # by the position in the view

    def __iter__(self) -> Iterator[tuple[str, str, ImageRequest | None]]:
        """Yield name, source, and what is to be made of an image. A scan's own file stays off the site."""
        for files, is_linked in ((self.linked, True), (self.scans, False)):
            for name, path in files.items():
                if name.endswith(_RASTER):
                    yield name, path, ImageRequest(pages=True, copy=is_linked)
                else:
                    yield name, path, ImageRequest(pages=False, copy=True) if name.endswith(".svg") else None

    @cached_property
    def _linked_as(self) -> dict[str, str]:
        return {path: name for name, path in self.linked.items()}

    def attach(self, position: int, code: str, scans: Iterable[list[ScanFile]]) -> None:
        for forms in scans:
            name = next((self._linked_as[file.path] for file in forms if file.path in self._linked_as), "")
            if not name:  # the file's own name may be telling
                digest = short_digest(unicodedata.normalize("NFC", "/".join(forms[0].names)), length=8)
                name = f"media/{slug(code, 30) or 'scan'}-{digest}{forms[0].ending}"
                self.scans[name] = forms[0].path
            self.attached.setdefault(position, []).append(name)


def local_files(archive: Archive, matches: ScanMatches, layout: Layout) -> dict[str, LocalFiles]:
    """Return the files of each folder. The reading room gets those of closed units too."""
    is_staff = layout.view_type is StaffView
    folders = {aid.folder: LocalFiles(aid.edition.media) for aid in layout.aids if aid.edition.media}
    folders[HOLDINGS] = LocalFiles({n: p for t in layout.tektonik_files for n, p in t.edition.media.items()})
    folders[TOP] = LocalFiles(layout.texts.media)
    places = {id(aid.summary): (aid.folder, range(len(aid.names))) for aid in layout.aids if matches.owned}
    in_overview = iter(layout.holdings.searchable)
    for tektonik in layout.tektonik_files if matches.owned else ():
        own = [next(in_overview) for _ in tektonik.edition.claims]
        places[id(tektonik.summary)] = (HOLDINGS, range(own[0], own[-1] + 1))
    for owner in matches.owned:
        if is_staff or not owner.is_closed:
            folder, positions = places[id(archive.aids[owner.aid][1])]
            position = positions[owner.unit.position if is_staff else owner.unit.public_position]
            scans = _scans_of(owner, matches, is_staff)
            folders.setdefault(folder, LocalFiles()).attach(position, owner.unit.codes[0], scans)
    return folders


def public_files(archive: Archive, matches: ScanMatches, texts: Texts) -> list[LocalFiles]:
    """Return the files of a public build, for a check, which has no layout."""
    files = {n: LocalFiles(aid.public.media) for n, (_, aid) in enumerate(archive.aids) if aid.public}
    for owner in matches.owned:
        if not owner.is_closed:
            scans = _scans_of(owner, matches, is_staff=False)
            files[owner.aid].attach(owner.unit.public_position, owner.unit.codes[0], scans)
    return [*files.values(), LocalFiles(texts.media)]


def _scans_of(owner: ScanOwner, matches: ScanMatches, is_staff: bool) -> Iterator[list[ScanFile]]:
    """Yield each scan in all its forms, the best first. What closes one form closes all."""
    scans: dict[tuple[str, ...], list[ScanFile]] = {}
    for file in matches.owned[owner]:
        scans.setdefault((*file.names, "" if file.ending in _RASTER else file.ending), []).append(file)
    for forms in scans.values():
        if is_staff or not any(matches.is_closed(file.path) for file in forms):
            yield sorted(forms, key=lambda file: _RASTER.index(file.ending) if file.ending in _RASTER else 0)
