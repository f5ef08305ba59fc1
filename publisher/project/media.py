"""Finds the local files that units and pages refer to."""

import os
from pathlib import Path
from urllib.parse import unquote

from publisher.model.files import stamp
from publisher.model.links import IMAGE_ENDINGS, is_web, safe_url
from publisher.model.names import slug
from publisher.model.value import short_digest

# Nothing else is ever copied, and so no source file is.
MEDIA_ENDINGS = frozenset(
    {*IMAGE_ENDINGS, ".tif", ".tiff", ".pdf", ".mp3", ".ogg", ".wav", ".flac", ".m4a", ".mp4", ".webm"}
)


class MediaFinder:
    """Resolves addresses for the file in `folder`. A local file counts only if it lies inside `root`."""

    def __init__(self, folder: Path, root: Path) -> None:
        self._folder, self._root = folder, root.resolve()
        self.copies: dict[str, str] = {}  # the published path of each file found, and where it is
        self.looked_at: dict[str, str] = {}  # every path tried, with its stamp
        self.missing: list[str] = []

    def locate(self, address: str) -> str:
        if is_web(address.lower()):
            return safe_url(address)
        if local := self.copy_of(address):
            return local
        if not is_web(url := safe_url(address)):
            self.missing.append(address)
            return ""
        return url

    def copy_of(self, address: str) -> str:
        address = address.replace("\\", "/")
        if (
            os.path.splitext(address)[1].lower() not in MEDIA_ENDINGS
            or address.startswith("/")
            or ":" in address
        ):
            return ""
        for candidate in dict.fromkeys(
            base / name for base in (self._folder, self._root) for name in (address, unquote(address))
        ):
            self.looked_at[str(candidate)] = found = stamp(candidate)
            path = candidate.resolve() if found else candidate
            if (
                found
                and path.is_file()
                and path.is_relative_to(self._root)
                and path.suffix.lower() in MEDIA_ENDINGS
            ):
                name = (
                    f"media/{slug(path.stem, 30) or 'file'}-{short_digest(address, length=6)}"
                    f"{path.suffix.lower()}"
                )
                self.copies[name] = str(path)
                return name
        return ""
