"""Removes files from the output and moves staged ones in. A file that is locked holds up no other."""

import os
import shutil
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

from publisher.basics import files


class Mover:
    """Names are relative to the output, with "/" in them."""

    def __init__(self, output: Path, staged: Path) -> None:
        self._output = output
        self._final, self._staged = files.long_path(output), files.long_path(staged)
        self._failed: dict[str, tuple[Callable[[], object], OSError]] = {}

    def _try(self, name: str, step: Callable[[], object]) -> None:
        try:
            step()
        except OSError as error:
            self._failed[name] = (step, error)

    def recased(self, names: list[str], ours: set[str]) -> dict[str, str]:
        """Map each name that the file system takes for one of ours in another letter case to that one."""
        folded = {name.casefold(): name for name in ours} if names else {}
        pairs = ((name, folded[name.casefold()]) for name in names if name.casefold() in folded)
        return {new: old for new, old in pairs if _is_same_file(self._final(new), self._final(old))}

    def rename(self, recased: dict[str, str]) -> None:
        for new, old in recased.items():
            self._try(old, partial(os.rename, self._final(old), self._final(new)))

    def remove(self, names: Iterable[str]) -> None:
        for name in sorted(filter(_is_inside, names)):
            self._try(name, partial(_unlink, self._final(name)))

    def move_in(self) -> None:
        """Move new files in first, then the replacements that link to them, and lists last."""
        replacements: list[str] = []
        if os.path.isdir(self._staged("")):
            self._move_new("", replacements)
        for name in sorted(replacements, key=lambda name: name.endswith((".json", ".toc"))):
            self._try(name, partial(os.replace, self._staged(name), self._final(name)))

    def _move_new(self, folder: str, replacements: list[str]) -> None:
        for entry in list(os.scandir(self._staged(folder))):
            name = folder + entry.name
            if not os.path.lexists(self._final(name)):
                self._try(name, partial(os.rename, self._staged(name), self._final(name)))
            elif entry.is_dir():
                self._move_new(f"{name}/", replacements)
            else:
                replacements.append(name)

    def retry(self) -> dict[Path, OSError]:
        """Try all failed steps again after pauses, and return those that fail for good."""
        for pause in files.PAUSES:
            if self._failed:
                time.sleep(pause)
                failed, self._failed = self._failed, {}
                for name, (step, _) in failed.items():
                    self._try(name, step)
        for name in self._failed:
            with suppress(OSError):
                self._overwrite(name)
        return {self._output / name: error for name, (_, error) in self._failed.items()}

    def _overwrite(self, name: str) -> None:
        """Write over a file that another program holds against deletion, which often still works."""
        if os.path.isfile(self._staged(name)):
            shutil.copyfile(self._staged(name), self._final(name))
        elif os.path.isfile(self._final(name)):
            os.truncate(self._final(name), 0)

    def remove_empty_folders(self, removed: Iterable[str]) -> None:
        parents = {name.rpartition("/")[0] for name in filter(_is_inside, removed)}
        folders = {above.as_posix() for folder in parents for above in (Path(folder), *Path(folder).parents)}
        for folder in sorted(folders - {"."}, reverse=True):
            with suppress(OSError):  # it still holds something
                os.rmdir(self._final(folder))


def _is_inside(name: str) -> bool:
    return ".." not in name.split("/") and not os.path.isabs(name)


def _unlink(path: str) -> None:
    with suppress(FileNotFoundError, NotADirectoryError):
        os.unlink(path)


def _is_same_file(one: str, other: str) -> bool:
    try:
        return os.path.samefile(one, other)
    except OSError:
        return False
