"""The output folder: the list of the files that we wrote there, the staging area, and the switch.

New files are staged first, so a build that fails leaves the output as it was. Only listed files are ever
replaced or deleted. The list is kept in the output folder itself, since a takedown must work without a cache.
"""

import filecmp
import os
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import msgspec

from publisher.model.files import write_durably, write_file
from publisher.model.problems import SettingsError
from publisher.model.value import checksum

MANIFEST, STAGING = ".publisher-files", ".publisher-staging"


class JobResult(msgspec.Struct, array_like=True):
    """The files that one job wrote, with the key of what went into them and what the job found out."""

    key: str
    files: list[str]
    facts: bytes = b""


class Manifest(msgspec.Struct):
    results: dict[str, JobResult] = msgspec.field(default_factory=dict, name="lots")  # by the jobs' names
    loose: list[str] = []


def _in_the_way(path: Path) -> SettingsError:
    return SettingsError(
        f"{path} is in the way, and there is no record that this program wrote it. Choose another output "
        "folder. "
        "If it is from an earlier build, delete the folders site, search and ddb there yourself."
    )


class Stage:
    """Where a job puts its files. One that the output already has is not staged, and so keeps its date."""

    def __init__(self, output: Path) -> None:
        self._output, self._staging = f"{output}/", f"{output / STAGING}/new/"
        self._folders: dict[str, bool] = {}  # whether each one exists in the output
        self._made: set[str] = set()
        self.files: list[str] = []
        self.existing: list[str] = []
        self.written = 0

    def scratch(self, name: str) -> Path:
        """A place for a job's working files, which goes when the build ends."""
        return Path(self._output, STAGING, name)

    def _exists(self, name: str) -> bool:
        self.files.append(name)
        folder = name.rpartition("/")[0]
        if folder not in self._folders:
            self._folders[folder] = os.path.isdir(self._output + folder)
            for above in (Path(folder), *Path(folder).parents) if not self._folders[folder] else ():
                if os.path.isfile(self._output + str(above)):
                    raise _in_the_way(Path(self._output, above))
        if self._folders[folder] and os.path.lexists(self._output + name):
            self.existing.append(name)
            return os.path.isfile(self._output + name)
        return False

    def _place(self, name: str) -> str:
        if (folder := name.rpartition("/")[0]) not in self._made:
            os.makedirs(self._staging + folder, exist_ok=True)
            self._made.add(folder)
        self.written += 1
        return self._staging + name

    def write(self, name: str, data: bytes) -> None:
        if self._exists(name):
            with open(self._output + name, "rb") as old:
                if old.read() == data:
                    return
        write_file(self._place(name), data)

    def copy(self, name: str, source: str | Path) -> None:
        filecmp.clear_cache()
        if not (self._exists(name) and filecmp.cmp(source, self._output + name, shallow=False)):
            shutil.copyfile(source, self._place(name))


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.staging = folder / STAGING
        self.manifest = self._read_manifest()
        self._listings: dict[str, set[str]] = {}

    def _read_manifest(self) -> Manifest:
        try:
            data = (self.folder / MANIFEST).read_bytes()
        except OSError:
            data = b""
        is_sound = data[:64] == checksum(data[64:]).encode()
        return msgspec.msgpack.decode(data[64:], type=Manifest) if is_sound else Manifest()

    def _stage_manifest(self, name: str, manifest: Manifest) -> Path:
        data = msgspec.msgpack.encode(manifest)
        self.staging.mkdir(parents=True, exist_ok=True)
        write_durably(self.staging / name, checksum(data).encode() + data)
        return self.staging / name

    def check_is_ours(self) -> None:
        """Fails early on what `switch` would refuse after all the work."""
        start = self.folder / "site" / "index.html"
        if self.folder.is_file() or (
            start.exists() and not self.manifest.results and not self.manifest.loose
        ):
            raise _in_the_way(self.folder if self.folder.is_file() else start)

    def has_all(self, result: JobResult) -> bool:
        for name in result.files:
            folder, _, file = name.rpartition("/")
            if folder not in self._listings:
                try:
                    self._listings[folder] = set(os.listdir(f"{self.folder}/{folder}"))
                except OSError:
                    self._listings[folder] = set()
            if file not in self._listings[folder]:
                return False
        return True

    def discard_staged(self) -> None:
        shutil.rmtree(self.staging, ignore_errors=True)

    def switch(
        self, results: dict[str, JobResult], redone: set[str], existing: list[str], then: Callable[[], object]
    ) -> int:
        """Make `results` the output, and return how many files went. `then` runs before they go.

        New files come first, then replacements, then deletions, so that links hold at every moment. All that
        needs disk space is done before the first of them.
        """
        before = self.manifest
        kept = {name: result for name, result in results.items() if name not in redone}
        old = {
            *before.loose,
            *(file for name, result in before.results.items() if name not in kept for file in result.files),
        }
        new = {file for name in redone for file in results[name].files}
        if foreign := [name for name in existing if name not in old]:
            raise _in_the_way(self.folder / foreign[0])
        if not old and not redone:
            then()
            return 0
        gone = (
            old
            - new
            - ({file for result in kept.values() for file in result.files} if before.loose else set())
        )
        during = self._stage_manifest("during", Manifest(kept, sorted(old | new)))
        after = self._stage_manifest("after", Manifest(dict(sorted(results.items()))))
        _patiently(os.replace, during, self.folder / MANIFEST)
        replacements: list[tuple[str, str]] = []
        if (self.staging / "new").is_dir():
            _move_new(str(self.staging / "new"), str(self.folder), replacements)
        # The lists of the search indexes and of the delivery go after the files that they name.
        for source, target in sorted(replacements, key=lambda pair: pair[0].endswith((".json", ".toc"))):
            _patiently(os.replace, source, target)
        then()
        self._delete(gone)
        _patiently(os.replace, after, self.folder / MANIFEST)
        self.manifest = Manifest(results)
        return len(gone)

    def _delete(self, names: set[str]) -> None:
        paths = [
            self.folder / name for name in names if ".." not in name.split("/") and not os.path.isabs(name)
        ]
        for path in paths:
            with suppress(FileNotFoundError, NotADirectoryError):
                _patiently(os.unlink, path)
        folders = {above for path in paths for above in path.parents if self.folder in above.parents}
        for folder in sorted(folders, reverse=True):
            with suppress(OSError):  # it still holds something
                folder.rmdir()


def _move_new(source: str, target: str, replacements: list[tuple[str, str]]) -> None:
    for entry in list(os.scandir(source)):
        destination = os.path.join(target, entry.name)
        if not os.path.lexists(destination):
            _patiently(os.rename, entry.path, destination)
        elif entry.is_dir():
            _move_new(entry.path, destination, replacements)
        else:
            replacements.append((entry.path, destination))


def _patiently(operation: Callable[..., object], *paths: str | Path) -> None:
    """Windows refuses while a virus scanner or a web server has the file open, which is soon over."""
    for pause in (0.05, 0.2, 0.5, 1, 2):
        with suppress(PermissionError):
            operation(*paths)
            return
        time.sleep(pause)
    operation(*paths)
