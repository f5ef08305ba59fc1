"""Holds the profile's closed lists, and maps our values onto them."""

import re

from publisher.model.description import DigitalObject

MEDIA_TYPES = {
    "BILD": r"\.(?:jpe?g|png|gif|webp|avif|svg|tiff?)$",
    "AUDIO": r"\.(?:mp3|ogg|wav|flac|m4a)$",
    "TEXT": r"\.(?:pdf|txt)$",
    "VOLLTEXT": r"(?!)",
    "SONSTIGES": r"\.(?:mp4|webm)$",  # the field table allows VIDEO, but the schemas do not
    "OHNE MEDIENTYP": r"(?!)",
}
OBJECT_ROLES = ("image_full", "externer_viewer", "METS")
OLDER_OBJECT_ROLE = "max_resolution"  # in the official example of 1.1


def is_portal_image(url: str) -> bool:
    """Return whether the address may be a JPEG, PNG or TIFF, which is what the portal takes."""
    return not re.search(r"\.(?:gif|webp|avif|svg|bmp|jp2|heic|pdf)$", url.lower().partition("?")[0])


def media_type(entry: DigitalObject) -> str:
    if entry.media_type.upper() in MEDIA_TYPES:
        return entry.media_type.upper()
    if any(link.role in ("image", "thumbnail", "master") for link in entry.links):
        return "BILD"
    paths = [link.url.lower().partition("?")[0] for link in entry.links]
    return next(
        (name for name, ending in MEDIA_TYPES.items() for path in paths if re.search(ending, path)),
        "SONSTIGES",
    )
