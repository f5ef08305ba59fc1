"""Finds the local files that units and pages refer to."""

import os
import re
import unicodedata
from collections.abc import Container
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from publisher.basics.files import stamp
from publisher.basics.value import short_digest
from publisher.model.links import IMAGE_ENDINGS, is_web, safe_url
from publisher.model.names import slug

# Nothing else is ever copied, and so no source file is.
MEDIA_ENDINGS = frozenset(
    {*IMAGE_ENDINGS, ".tif", ".tiff", ".pdf", ".mp3", ".ogg", ".wav", ".flac", ".m4a", ".mp4", ".webm"}
)
TEXT_ENDINGS = (".xml", ".alto", ".hocr", ".html", ".txt")  # of the text of a scan, the most exact first
# What editors, operating systems and network drives leave behind
SYSTEM_FILES = re.compile(
    r"\..*|~\$.*|thumbs\.db|desktop\.ini|__macosx|@eadir|[#@$]recycle(?:\.bin)?|#snapshot|@recently-snapshot"
    r"|@__thumb|system volume information|lost\+found",
    re.IGNORECASE,
)
_TRANSCRIPT = re.compile(rb"<(?:\w+:)?(?:alto|PcGts)[\s>]|class=.ocr_page")


def is_transcript(path: Path) -> bool:
    """Return whether a file is plain text, ALTO, PAGE or hOCR."""
    if (ending := path.suffix.lower()) not in TEXT_ENDINGS:
        return False
    with suppress(OSError), path.open("rb") as file:
        return ending == ".txt" or bool(_TRANSCRIPT.search(file.read(1 << 12).replace(b"\0", b"")))
    return False


class MediaFinder:
    """Resolves addresses for the file in `folder`. A local file counts only if it lies inside `root`."""

    def __init__(self, folder: Path, root: Path, closed: Container[str] = ()) -> None:
        self._closed = closed
        self._found: dict[str, Path | None] = {}
        self._folder, self._root = folder, root.resolve()
        self.copies: dict[str, str] = {}  # the published path of each file found, and where it is
        self.looked_at: dict[str, str] = {}  # every path tried, with its stamp
        self.missing: list[str] = []
        self.refused: list[str] = []  # the files that were found, and are among the `closed`

    def locate(self, address: str) -> str:
        if is_web(address.lower()):
            return safe_url(address)
        if self.find(address):
            return self.copy_of(address)
        if not is_web(url := safe_url(address)):
            self.missing.append(address)
            return ""
        return url

    def copy_of(self, address: str) -> str:
        """Return the path under which a local file is published, or "" if there is none or it is closed."""
        if (path := self.find(address)) is None:
            return ""
        if str(path) in self._closed:
            self.refused.append(str(path))
            return ""
        digest = short_digest(address.replace("\\", "/"), length=6)
        name = f"media/{slug(path.stem, 30) or 'file'}-{digest}{path.suffix.lower()}"
        self.copies[name] = str(path)
        return name

    def find(self, address: str) -> Path | None:
        if address not in self._found:
            self._found[address] = self._search(address.replace("\\", "/"))
        return self._found[address]

    def _search(self, address: str) -> Path | None:
        if os.path.splitext(address)[1].lower() not in MEDIA_ENDINGS or address[0] == "/" or ":" in address:
            return None
        names = [address, unquote(address)]
        # macOS writes "ü" in a file's name as "u" and a mark.
        names += [unicodedata.normalize(form, name) for form in ("NFC", "NFD") for name in names]
        for candidate in dict.fromkeys(base / name for base in (self._folder, self._root) for name in names):
            self.looked_at[str(candidate)] = found = stamp(candidate)
            if found:
                path = candidate.resolve()
                if (
                    path.is_file()
                    and path.is_relative_to(self._root)
                    and path.suffix.lower() in MEDIA_ENDINGS
                ):
                    return path
        return None
