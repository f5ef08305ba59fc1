"""Gathers the local files of each folder of the site: those that sources link, and the scans of its units."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from publisher.archive.layout import Layout
from publisher.archive.load_archive import Archive
from publisher.archive.text_pages import Texts
from publisher.basics.value import short_digest
from publisher.model.names import HOLDINGS, slug
from publisher.model.view import StaffView
from publisher.project.media import RASTER_ENDINGS
from publisher.scans.derivative_cache import ImageRequest
from publisher.scans.matching.names import labels, without_code
from publisher.scans.pages import Scan
from publisher.scans.selection import Selection

TOP = ""  # the folder of the Markdown pages


@dataclass
class LocalFiles:
    """Lists files by their paths within one folder of the site."""

    linked: dict[str, str] = field(default_factory=dict)
    scans: dict[str, str] = field(default_factory=dict)
    attached: dict[int, list[str]] = field(default_factory=dict)  # by the position in the view
    folders: dict[str, list[str]] = field(default_factory=dict)  # the scans of each folder that is linked
    labels: dict[str, str] = field(default_factory=dict)
    texts: dict[str, list[str]] = field(default_factory=dict)  # the files that may hold an image's text
    shows_pdfs: bool = True

    @classmethod
    def of_links(cls, media: dict[str, str], selection: Selection) -> "LocalFiles":
        files = cls({name: path for name, path in media.items() if not name.endswith("/")})
        for name, path in media.items():
            if name.endswith("/"):
                files.folders[name] = files._add(name.split("/")[1], (), selection.shown(path), selection)
            elif scan := selection.by_file.get(path):
                files.texts[name] = selection.texts(scan)
        return files

    def __iter__(self) -> Iterator[tuple[str, str, ImageRequest | None]]:
        """Yield name, source, and what is to be made of an image. A scan's own file stays off the site."""
        for files, is_linked in ((self.linked, True), (self.scans, False)):
            for name, path in files.items():
                if name.endswith(RASTER_ENDINGS):
                    yield name, path, ImageRequest(pages=True, copy=is_linked)
                elif name.endswith((".svg", ".pdf")):
                    yield name, path, ImageRequest(pages=self.shows_pdfs and name.endswith(".pdf"), copy=True)
                else:
                    yield name, path, None

    @cached_property
    def _linked_as(self) -> dict[str, str]:
        return {path: name for name, path in self.linked.items()}

    def attach(self, position: int, codes: tuple[str, ...], scans: list[Scan], selection: Selection) -> None:
        if scans:
            self.attached[position] = self._add(slug(codes[0], 30), codes, scans, selection)

    def _add(self, start: str, codes: tuple[str, ...], scans: list[Scan], selection: Selection) -> list[str]:
        names = []
        own_labels = labels([without_code(scan.file.names[-1], codes) for scan in scans])
        for scan, label in zip(scans, own_labels, strict=True):
            name = next((self._linked_as[f.path] for f in scan.forms if f.path in self._linked_as), "")
            if not name:
                name = site_name(start, scan)
                self.scans[name] = scan.file.path
            self.labels[name], self.texts[name] = label, selection.texts(scan)
            names.append(name)
        return names


def site_name(start: str, scan: Scan) -> str:
    """Return the path that a scan has on the site. It has a digest in place of the file's own name."""
    digest = short_digest(unicodedata.normalize("NFC", "/".join(scan.address)), length=8)
    return f"media/{start or 'scan'}-{digest}{scan.file.ending}"


def local_files(archive: Archive, selection: Selection, layout: Layout) -> dict[str, LocalFiles]:
    """Return the files of each folder. The reading room gets those of closed units too."""
    is_staff, owners = layout.view_type is StaffView, selection.owners
    media = {aid.folder: aid.edition.media for aid in layout.aids if aid.edition.media}
    media[HOLDINGS] = {
        name: path for own in layout.tektonik_files for name, path in own.edition.media.items()
    }
    folders = {folder: LocalFiles.of_links(own, selection) for folder, own in media.items()}
    folders[TOP] = LocalFiles(layout.texts.media, shows_pdfs=False)
    places = {id(aid.summary): (aid.folder, range(len(aid.names))) for aid in layout.aids if owners}
    in_overview = iter(layout.holdings.searchable)
    for tektonik in layout.tektonik_files if owners else ():
        own = [next(in_overview) for _ in tektonik.edition.claims]
        places[id(tektonik.summary)] = (HOLDINGS, range(own[0], own[-1] + 1))
    for owner in owners:
        folder, positions = places[id(archive.aids[owner.aid][1])]
        position = positions[owner.unit.position if is_staff else owner.unit.public_position]
        files = folders.setdefault(folder, LocalFiles())
        files.attach(position, owner.unit.codes, selection.shown(owner), selection)
    return folders


def public_files(archive: Archive, selection: Selection, texts: Texts) -> list[LocalFiles]:
    """Return the files of a public build, for a check, which has no layout."""
    files = {
        number: LocalFiles.of_links(aid.public.media, selection)
        for number, (_, aid) in enumerate(archive.aids)
        if aid.public
    }
    for owner in selection.owners:
        files[owner.aid].attach(
            owner.unit.public_position, owner.unit.codes, selection.shown(owner), selection
        )
    return [*files.values(), LocalFiles(texts.media, shows_pdfs=False)]
