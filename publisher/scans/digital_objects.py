"""Puts the derivatives of local images and PDFs into a view: a digital object for each page."""

import posixpath

from msgspec.structs import replace

from publisher.basics.value import Value
from publisher.model.description import DigitalObject, ObjectLink, ObjectRole
from publisher.model.links import is_web
from publisher.model.pictures import PREVIEW_ENDING, WEB_ENDING
from publisher.model.view import View
from publisher.scans.local_files import LocalFiles

# Of the forms of one object, the first of these that is a local image gives the pages.
_SOURCE_ROLES: tuple[ObjectRole, ...] = ("image", "master", "viewer", "thumbnail")


class LocalImage(Value, frozen=True):
    sizes: tuple[tuple[int, int], ...]  # of its pages; a drawing or a broken image has none
    is_copied: bool
    is_broken: bool
    texts: tuple[str, ...] = ()  # the digest of each page's text, or ""
    characters: int = 0  # in all of them


def _is_pdf(name: str) -> bool:
    return name.endswith(".pdf")


def derivative_names(name: str, page: int) -> tuple[str, str]:
    """Return the names of the web-size image and the preview of a page, counted from 0."""
    stem = name if _is_pdf(name) else posixpath.splitext(name)[0]  # an image may have a PDF's name
    stem += f".{page + 1}" if page else ""
    return stem + WEB_ENDING, stem + PREVIEW_ENDING


class DigitalObjectBuilder:
    """Adds the scans of units and of linked folders to a view. Names are paths within the view's folder."""

    def __init__(self, images: dict[str, LocalImage], files: LocalFiles) -> None:
        self._images, self._files = images, files
        self.shown: set[str] = set()  # the images whose derivatives the view uses

    def with_images(self, view: View) -> View:
        units = list(view.units)
        for position, unit in enumerate(units):
            if unit.description.objects or position in self._files.attached:
                linked = [own for entry in unit.description.objects for own in self._unfolded(entry)]
                objects = self._with_scans(linked, self._files.attached.get(position, []))
                pages = tuple(page for entry in objects for page in self._pages(entry))
                units[position] = replace(unit, description=replace(unit.description, objects=pages))
        return replace(view, units=units)

    def _scan(self, name: str) -> DigitalObject:
        role: ObjectRole = "image" if name in self._images and not _is_pdf(name) else "viewer"
        return DigitalObject((ObjectLink(name, role),), label=self._files.labels[name])

    def _unfolded(self, entry: DigitalObject) -> list[DigitalObject]:
        """Return an object for each scan of a linked folder. The first gets what the source says of it."""
        folders = self._files.folders
        scans = [self._scan(name) for link in entry.links for name in folders.get(link.url, ())]
        others = tuple(link for link in entry.links if link.url not in folders)
        if not scans:
            return [replace(entry, links=others)]
        return [replace(entry, links=(*scans[0].links, *others), label=scans[0].label), *scans[1:]]

    def _with_scans(self, linked: list[DigitalObject], scans: list[str]) -> list[DigitalObject]:
        """Return linked objects and attached scans. One that is both keeps its caption and appears once."""
        by_url = {link.url: entry for entry in linked for link in entry.links}
        placed = dict.fromkeys(by_url.get(name) or self._scan(name) for name in scans)
        return [*(entry for entry in linked if entry not in placed), *placed]

    def _pages(self, entry: DigitalObject) -> list[DigitalObject]:
        sources = self._sources(entry)
        if not sources:
            links = tuple(link for link in map(self._unless_broken, entry.links) if link)
            return [replace(entry, links=links)] if links or entry.name or entry.caption else []
        self.shown.update(source.url for source in sources)
        pages = [
            DigitalObject(
                (ObjectLink(web, "image"), ObjectLink(preview, "thumbnail")),
                media_type=entry.media_type,
                size=size,
                text=image.texts[number] if number < len(image.texts) else "",
            )
            for source in sources
            for image in [self._images[source.url]]
            for number, size in enumerate(image.sizes)
            for web, preview in [derivative_names(source.url, number)]
        ]
        originals = [link for link in map(self._as_original, entry.links) if link]
        first = replace(entry, links=(*pages[0].links, *originals), size=pages[0].size, text=pages[0].text)
        return [first, *pages[1:]]

    def _sources(self, entry: DigitalObject) -> list[ObjectLink]:
        local = [link for link in entry.links if link.url in self._images and self._images[link.url].sizes]
        if volumes := [link for link in local if _is_pdf(link.url) and len(self._images[link.url].sizes) > 1]:
            return volumes  # an image beside a PDF of several pages is its cover
        role = next((role for role in _SOURCE_ROLES if any(link.role == role for link in local)), None)
        if role == "thumbnail" and any(link.role == "image" and is_web(link.url) for link in entry.links):
            return []
        return [link for link in local if link.role == role]

    def _as_original(self, link: ObjectLink) -> ObjectLink | None:
        """Return the link to offer beside the derivatives, if any."""
        image = self._images.get(link.url)
        if link.role == "thumbnail" or (image and not image.is_copied):
            return None
        is_image = not _is_pdf(link.url) if image else link.role == "image"
        return replace(link, role="master") if is_image else link

    def _unless_broken(self, link: ObjectLink) -> ObjectLink | None:
        """Turn the link to a broken or huge image into one to a file, or drop it if there is no copy."""
        image = self._images.get(link.url)
        if not image or not image.is_broken:
            return link
        return replace(link, role="viewer") if image.is_copied else None
