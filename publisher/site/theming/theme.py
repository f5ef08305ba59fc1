"""Finds a theme's folders: templates at the top, then `static/` and `locales/`."""

import re
from dataclasses import dataclass
from pathlib import Path

from publisher.basics.phrases import joined, phrase
from publisher.basics.problems import SettingsError
from publisher.basics.value import checksum, fingerprint

_PACKAGE = Path(__file__).parents[2]
# A wheel has the themes inside the package, and a checkout has them beside it.
SHIPPED = _PACKAGE / "themes" if (_PACKAGE / "themes").is_dir() else _PACKAGE.parent / "themes"
DEFAULT, READING_ROOM = SHIPPED / "default", SHIPPED / "reading-room"
_ONCE_MODULES = ("site.js", "order.js", "tree.js")


@dataclass(frozen=True, slots=True)
class Theme:
    """Lists a theme's folders. A file in an earlier one overrides the same file in a later one."""

    folders: tuple[Path, ...]
    version: str  # changes with any file but the static ones

    def static_files(self) -> dict[str, Path]:
        outdated = set(self.outdated_scripts())
        found = (pair for folder in reversed(self.folders) for pair in _files(folder / "static"))
        return {name: path for name, path in found if path not in outdated}

    def outdated_scripts(self) -> list[Path]:
        """Return the copies of earlier releases' scripts that would break a page, and are passed over."""
        outdated: list[Path] = []
        for folder in (folder for folder in self.folders if folder not in (DEFAULT, READING_ROOM)):
            static = folder / "static"
            scripts = sorted(static.glob("search/*.js"))
            if (static / "search" / "parts.js").is_file():  # these read Pagefind's index
                outdated += scripts
            else:
                outdated += filter(_reads_an_earlier_index, scripts)
            # As modules they work only together, and with the head that loads them so.
            modules = [path for path in (static / name for name in _ONCE_MODULES) if _is_module(path)]
            if len(modules) < len(_ONCE_MODULES) or not (folder / "parts" / "head.html").is_file():
                outdated += modules
        return outdated

    def find(self, name: str) -> Path:
        return next(folder / name for folder in self.folders if (folder / name).is_file())


def find_theme(name: str, root: Path, staff: bool) -> Theme:
    own = []
    if name != "default":
        if not (root / name).is_dir():
            message = phrase(
                'site.theme: {path} is no folder. Name a folder, or "default".', path=root / name
            )
            if name == READING_ROOM.name:
                message = joined([message, phrase("That is for `publisher serve --staff`.")], " ")
            raise SettingsError(message)
        own = [(root / name).resolve()]
    folders = (*[READING_ROOM] * staff, *own, DEFAULT)
    files = [
        (n, checksum(p.read_bytes()))
        for folder in folders
        for n, p in _files(folder)
        if not n.startswith("static/")
    ]
    return Theme(folders, fingerprint(files))


def _reads_an_earlier_index(script: Path) -> bool:
    """Return whether a theme's copy of one of our search scripts lacks the line that names the format."""
    ours = DEFAULT / "static" / "search" / script.name
    named = re.search(rb"for index format \d+", ours.read_bytes()) if ours.is_file() else None
    return bool(named and named[0] not in script.read_bytes())


def _is_module(path: Path) -> bool:
    return path.is_file() and bool(re.search(rb"(?m)^(?:import|export) ", path.read_bytes()))


def _files(folder: Path) -> list[tuple[str, Path]]:
    found = (
        (path.relative_to(folder).as_posix(), path) for path in sorted(folder.rglob("*")) if path.is_file()
    )
    return [(name, path) for name, path in found if "/." not in f"/{name}"]
