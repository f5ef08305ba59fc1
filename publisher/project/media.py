"""Finds the local files that units and pages refer to."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Container
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urljoin

from publisher.basics.files import are_unchanged, stamp
from publisher.basics.value import short_digest
from publisher.model.links import IMAGE_ENDINGS, is_web, safe_url
from publisher.model.names import slug

MASTER_ENDINGS = (".tif", ".tiff", ".jp2", ".j2k", ".jpf", ".jpx", ".bmp")
RASTER_ENDINGS = (*(ending for ending in IMAGE_ENDINGS if ending != ".svg"), ".jfif", *MASTER_ENDINGS)
# Nothing else is ever copied, and so no source file is.
MEDIA_ENDINGS = frozenset(
    {*RASTER_ENDINGS, ".svg", ".pdf", ".mp3", ".ogg", ".wav", ".flac", ".m4a", ".mp4", ".webm"}
)
TEXT_ENDINGS = (".xml", ".alto", ".hocr", ".html", ".txt")  # of the text of a scan, the most exact first
# What editors, operating systems and network drives leave behind
SYSTEM_FILES = re.compile(
    r"\..*|~\$.*|thumbs\.db|desktop\.ini|__macosx|@eadir|[#@$]recycle(?:\.bin)?|#snapshot|@recently-snapshot"
    r"|@__thumb|system volume information|lost\+found",
    re.IGNORECASE,
)
_TRANSCRIPT = re.compile(rb"<(?:\w+:)?(?:alto|PcGts)[\s>]|class=.ocr_page")
_ON_A_DISK = re.compile(r"file:|[a-z]:[\\/]|\\\\", re.IGNORECASE)
_SCHEME = re.compile(r"[a-z][a-z0-9+.-]*:", re.IGNORECASE)
# A name that any folder of scans may have
_COMMON_NAME = re.compile(r"(?:img|image|bild|scan|dsc[fn]?|seite|page|[sp])?[\W\d_]*[rv]?(?:\.\w+)?")

Names = tuple[str, ...]


def is_transcript(path: Path) -> bool:
    """Return whether a file is plain text, ALTO, PAGE or hOCR."""
    if (ending := path.suffix.lower()) in (".txt", ".hocr", ".alto") or ending not in TEXT_ENDINGS:
        return ending in TEXT_ENDINGS
    with suppress(OSError), path.open("rb") as file:
        return bool(_TRANSCRIPT.search(file.read(1 << 12).replace(b"\0", b"")))
    return False


def _names(path: str) -> Names:
    parts = re.split(r"[\\/]", unicodedata.normalize("NFC", path).casefold())
    return tuple(part.strip() for part in parts if part not in ("", ".", ".."))


def _is_media(path: str | Path) -> bool:
    return os.path.splitext(path)[1].lower() in MEDIA_ENDINGS


class MediaTree:
    """Lists all files within a folder. The stamps of its folders change when one comes or goes."""

    def __init__(self, root: Path) -> None:
        self._root, self.stamps, self.files = root, dict[str, str](), list[str]()
        for folder, folders, files in os.walk(root):
            self.stamps[folder] = stamp(folder)
            folders[:] = sorted(name for name in folders if not SYSTEM_FILES.fullmatch(name))
            self.files += [os.path.join(folder, n) for n in sorted(files) if not SYSTEM_FILES.fullmatch(n)]

    @cached_property
    def _by_name(self) -> dict[str, list[tuple[Names, str]]]:
        media = list(filter(_is_media, self.files))
        folders = {
            str(above) for path in set(map(os.path.dirname, media)) for above in (path, Path(path).parent)
        }
        found = defaultdict(list)
        for path in (*media, *sorted(folders)):
            if path.startswith(start := os.path.join(self._root, "")):
                names = _names(path.removeprefix(start))
                found[names[-1]].append((names, path))
        return found

    def closest(self, address: str) -> list[str]:
        """Return the media files or folders whose paths agree with most of the end of the address."""
        wanted = _names(address)
        named = self._by_name.get(wanted[-1], []) if wanted else []
        scores = {path: _agreement(wanted, names) for names, path in named}
        best = max(scores.values(), default=0)
        return [path for path, score in scores.items() if score == best > 0]


def _agreement(wanted: Names, given: Names) -> int:
    """Count the names at the end that agree. "Akte 7/1.jpg" and "Akte 5/1.jpg" have nothing in common."""
    pairs = list(zip(reversed(wanted), reversed(given), strict=False))
    count = next((n for n, (one, other) in enumerate(pairs) if one != other), len(pairs))
    if count == len(wanted):
        return count + 1 if wanted == given else count
    are_numbered = count < len(pairs) and all(re.search(r"\d", name) for name in pairs[count])
    return 0 if (are_numbered and count == 1) or all(map(_COMMON_NAME.fullmatch, wanted[-count:])) else count


_trees: dict[Path, MediaTree] = {}


def _tree(root: Path) -> MediaTree:
    """Return the listing that this process made for an earlier file, while it holds."""
    if root not in _trees or not are_unchanged(_trees[root].stamps):
        _trees.clear()
        _trees[root] = MediaTree(root)
    return _trees[root]


class MediaFinder:
    """Resolves addresses for the file in `folder`. A local file counts only if it lies inside `root`.

    If it `searches`, an address that does not fit as it stands is looked for in all of `root`, and may name a
    folder. A relative address that leads to nothing there leads to `base_url`.
    """

    def __init__(
        self,
        folder: Path,
        root: Path,
        closed: Container[str] = (),
        searches: bool = False,
        base_url: str = "",
    ) -> None:
        self._closed, self._searches, self._base_url = closed, searches, base_url
        self._found: dict[str, list[Path]] = {}
        self._folder, self._root = folder, root.resolve()
        self.copies: dict[str, str] = {}  # the published path of each file or folder found, and where it is
        self.looked_at: dict[str, str] = {}  # every path tried, with its stamp
        self.missing: dict[str, list[Path]] = {}  # by address, with the files if it fits several
        self.refused: list[str] = []  # the files that were found, and are among the `closed`

    def locate(self, address: str) -> str:
        if is_web(address.lower()):
            return safe_url(address)
        if len(found := self._candidates(address)) == 1:
            return self.copy_of(address)
        if is_web(url := safe_url(address)):
            return url
        if self._base_url and not (found or _ON_A_DISK.match(address) or _SCHEME.match(address)):
            return safe_url(urljoin(safe_url(self._base_url).rstrip("/") + "/", address.replace("\\", "/")))
        self.missing[address] = found
        return ""

    def copy_of(self, address: str) -> str:
        """Return the path under which a local file is published, or "" if there is none or it is closed.

        That of a folder ends in a slash, and stands for the pages that are made of it later.
        """
        if len(found := self._candidates(address)) != 1:
            return ""
        if str(path := found[0]) in self._closed:
            self.refused.append(str(path))
            return ""
        digest = short_digest(address.replace("\\", "/"), length=6)
        name = (
            f"media/{slug(path.stem, 30) or 'file'}-{digest}{'/' if path.is_dir() else path.suffix.lower()}"
        )
        self.copies[name] = str(path)
        return name

    def all_meant(self, address: str) -> list[str]:
        """Return every file that an address may mean, so that a closed unit closes them all."""
        found = [] if is_web(address.lower()) else self._candidates(address)
        if len(found) > 1 and all(map(_COMMON_NAME.fullmatch, _names(address))):
            return []
        files = [str(path) for path in found if not path.is_dir()]
        for start in (os.path.join(path, "") for path in found if path.is_dir()):
            files += [os.path.realpath(p) for p in self._tree.files if p.startswith(start) and _is_media(p)]
        return files

    def _candidates(self, address: str) -> list[Path]:
        if address not in self._found:
            found = self._as_it_stands(address.replace("\\", "/"))
            is_local = _ON_A_DISK.match(address) or not (_SCHEME.match(address) or safe_url(address))
            if not found and self._searches and is_local:
                paths = self._tree.closest(address) or self._tree.closest(unquote(address))
                found = list(dict.fromkeys(filter(None, (self._if_inside(Path(path)) for path in paths))))
            self._found[address] = found
        return self._found[address]

    @cached_property
    def _tree(self) -> MediaTree:
        tree = _tree(self._root)
        self.looked_at |= tree.stamps
        return tree

    def _as_it_stands(self, address: str) -> list[Path]:
        if not _is_media(address) or address[0] == "/" or ":" in address:
            return []
        names = [address, unquote(address)]
        # macOS writes "ü" in a file's name as "u" and a mark.
        names += [unicodedata.normalize(form, name) for form in ("NFC", "NFD") for name in names]
        for candidate in dict.fromkeys(base / name for base in (self._folder, self._root) for name in names):
            self.looked_at[str(candidate)] = found = stamp(candidate)
            if found and (path := self._if_inside(candidate)) and path.is_file():
                return [path]
        return []

    def _if_inside(self, candidate: Path) -> Path | None:
        path = candidate.resolve()
        if not path.is_dir():
            self.looked_at[str(candidate)] = stamp(candidate)
        return path if path.is_relative_to(self._root) and (path.is_dir() or _is_media(path)) else None
