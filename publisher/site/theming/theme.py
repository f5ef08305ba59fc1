"""Finds a theme's folders: templates at the top, then `static/` and `locales/`."""

from dataclasses import dataclass
from pathlib import Path

from publisher.model.phrases import joined, phrase
from publisher.model.problems import SettingsError
from publisher.model.value import checksum, fingerprint

_PACKAGE = Path(__file__).parents[2]
# A wheel has the themes inside the package, and a checkout has them beside it.
SHIPPED = _PACKAGE / "themes" if (_PACKAGE / "themes").is_dir() else _PACKAGE.parent / "themes"
DEFAULT, READING_ROOM = SHIPPED / "default", SHIPPED / "reading-room"


@dataclass(frozen=True, slots=True)
class Theme:
    """A file in an earlier folder overrides the same file in a later one."""

    folders: tuple[Path, ...]
    version: str  # changes with any file but the static ones

    def static_files(self) -> dict[str, Path]:
        return {name: path for folder in reversed(self.folders) for name, path in _files(folder / "static")}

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


def _files(folder: Path) -> list[tuple[str, Path]]:
    found = (
        (path.relative_to(folder).as_posix(), path) for path in sorted(folder.rglob("*")) if path.is_file()
    )
    return [(name, path) for name, path in found if "/." not in f"/{name}"]
