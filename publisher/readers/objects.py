"""Tells what a link to a digital object leads to."""

import re

from publisher.model.description import ObjectLink, ObjectRole
from publisher.model.links import IMAGE_ENDINGS
from publisher.model.spelling import keyword

_ROLES: dict[str, ObjectRole] = {
    "imagefull": "image",
    "imagethumb": "thumbnail",
    "maxresolution": "master",
    "externerviewer": "viewer",
    "externalviewer": "viewer",
    "mets": "mets",
}
_IIIF = re.compile(r"iiif[^?]*/manifest(?:\.json)?$|/manifest\.json$")


def object_link(address: str, role: str = "") -> ObjectLink:
    word, path = keyword(role), address.lower().partition("?")[0]
    if word in _ROLES:
        return ObjectLink(address, _ROLES[word])
    if "iiif" in word or _IIIF.search(path):
        return ObjectLink(address, "iiif")
    if path.endswith(IMAGE_ENDINGS) or (word == "image" and role.islower()):
        return ObjectLink(address, "thumbnail" if "thumb" in word else "image")
    return ObjectLink(address, "viewer")
