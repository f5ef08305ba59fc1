"""Tells what a link to a digital object leads to, and which links are forms of one object."""

import re

from msgspec.structs import replace

from publisher.model.description import DigitalObject, ObjectLink, ObjectRole
from publisher.model.links import IMAGE_ENDINGS
from publisher.model.spelling import keyword

_ROLES: dict[str, ObjectRole] = {
    "imagefull": "image",
    "maxresolution": "master",
    "externerviewer": "viewer",
    "externalviewer": "viewer",
    "mets": "mets",
}
_IIIF = re.compile(r"iiif[^?]*/manifest(?:\.json)?$|/manifest\.json$")
_BETWEEN_ADDRESSES = re.compile(r"(?:[\s;|]|%20|,(?= ))+(?=https?://|www\.)")
_THUMBNAIL = re.compile(r"thumb|vignette|vorschaubild|miniatur")
_SIZE_IN_NAME = re.compile(r"thumb(?:nail)?s?|vignettes?|small|klein|full|large|gross|[_-](?:t|tn|th)$|[\W_]")


def is_thumbnail(role: str) -> bool:
    return _THUMBNAIL.search(keyword(role)) is not None


def split_addresses(text: str) -> list[str]:
    """Split an attribute that holds several web addresses. One inside another, as in a query, stays there."""
    return _BETWEEN_ADDRESSES.split(text)


def object_link(address: str, role: str = "") -> ObjectLink:
    word, path = keyword(role), address.lower().partition("?")[0]
    if word in _ROLES:
        return ObjectLink(address, _ROLES[word])
    if is_thumbnail(word):
        return ObjectLink(address, "thumbnail")
    if "iiif" in word or _IIIF.search(path):
        return ObjectLink(address, "iiif")
    if path.endswith(IMAGE_ENDINGS) or (word == "image" and role.islower()):
        return ObjectLink(address, "image")
    return ObjectLink(address, "viewer")


def one_address_each(objects: tuple[DigitalObject, ...]) -> tuple[DigitalObject, ...]:
    """Return the objects, with a further one for each further address that was written into a link."""
    found = []
    for entry in objects:
        split = [(link, split_addresses(link.url)) for link in entry.links]
        found.append(replace(entry, links=tuple(replace(link, url=urls[0]) for link, urls in split)))
        found += [DigitalObject((object_link(url),), entry.name) for _, urls in split for url in urls[1:]]
    return tuple(found)


def join_forms(objects: tuple[DigitalObject, ...]) -> tuple[DigitalObject, ...]:
    """Return the objects, with each thumbnail and each master that stands alone joined to its image."""
    for role in ("master", "thumbnail"):
        roles = [{link.role for link in entry.links} for entry in objects]
        alone = [n for n, own in enumerate(roles) if own == {role}]
        incomplete = [
            n for n, own in enumerate(roles) if role not in own and (role == "thumbnail" or "image" in own)
        ]
        if alone and incomplete:
            images = [n for n in incomplete if "image" in roles[n]]
            partners = _partners(
                objects, alone, images if images and len(alone) != len(incomplete) else incomplete
            )
            taken = set(partners.values())
            objects = tuple(
                _joined(entry, objects[partners[n]]) if n in partners else entry
                for n, entry in enumerate(objects)
                if n not in taken
            )
    return objects


def _partners(objects: tuple[DigitalObject, ...], alone: list[int], incomplete: list[int]) -> dict[int, int]:
    """Find each image's other form: by the files' names, else in their order, else its neighbour."""
    by_name: dict[str, list[int]] = {}
    for n in incomplete:
        by_name.setdefault(_stem(objects[n]), []).append(n)
    partners: dict[int, int] = {}
    for n in alone:
        if len(same := by_name.get(_stem(objects[n]), [])) == 1:
            partners.setdefault(same[0], n)
    taken = set(partners.values())
    alone, incomplete = [n for n in alone if n not in taken], [n for n in incomplete if n not in partners]
    if len(alone) == len(incomplete):
        return partners | dict(zip(incomplete, alone, strict=True))
    step = 1 if alone[:1] < incomplete[:1] else -1
    free = set(incomplete)
    return partners | {n + step: n for n in alone if n + step in free}


def _stem(entry: DigitalObject) -> str:
    name = entry.links[0].url.lower().rpartition("/")[2]
    return _SIZE_IN_NAME.sub("", name.rpartition(".")[0] or name)


def _joined(image: DigitalObject, other: DigitalObject) -> DigitalObject:
    name = image.name or other.name
    title = other.name if other.name != name else ""
    return replace(
        image,
        links=(*image.links, *(replace(link, title=link.title or title) for link in other.links)),
        name=name,
        caption=" ".join(dict.fromkeys(filter(None, (image.caption, other.caption)))),
        media_type=image.media_type or other.media_type,
        source_id=image.source_id or other.source_id,
    )
