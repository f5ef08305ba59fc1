"""Stages new files, and switches the output folder to them.

New files are staged first, so a build that fails leaves the output as it was. Only listed files are ever
replaced or deleted.
"""

import filecmp
import os
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from publisher.basics.files import long_path, patiently, write_durably, write_file
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import InputError, Problem, SettingsError
from publisher.incremental.manifest import (
    JOURNAL,
    MANIFEST,
    JobResult,
    Journal,
    Manifest,
    packed_manifest,
    read_manifest,
    sealed,
)
from publisher.incremental.mover import Mover

STAGING = ".publisher-staging"


def _in_the_way(path: Path) -> SettingsError:
    return SettingsError(
        phrase(
            "{path} is in the way, and there is no record that this program wrote it. Choose another output "
            "folder. If it is from an earlier build, delete the folders site, search and ddb there yourself.",
            path=path,
        )
    )


class Stage:
    """A job puts its files here. One that the output already has is not staged, and so keeps its date."""

    def __init__(self, output: Path, earlier: JobResult | None = None) -> None:
        """`earlier` is what the same job left in the last build."""
        self._output, self.earlier = output, earlier
        self._earlier_files = frozenset(earlier.files if earlier else ())
        self._final, self._staged = long_path(output), long_path(output / STAGING / "new")
        self._folders: dict[str, bool] = {}  # whether each one exists in the output
        self._made: set[str] = set()
        self.files: list[str] = []
        self.existing: list[str] = []
        self.written = 0

    def scratch(self, name: str) -> Path:
        """Return a place for a job's working files, which is removed when the build ends."""
        return Path(self._output, STAGING, name)

    def _exists(self, name: str) -> bool:
        self.files.append(name)
        folder = name.rpartition("/")[0]
        if folder not in self._folders:
            self._folders[folder] = os.path.isdir(self._final(folder))
            for above in (Path(folder), *Path(folder).parents) if not self._folders[folder] else ():
                if os.path.isfile(self._final(str(above))):
                    raise _in_the_way(Path(self._output, above))
        if self._folders[folder] and os.path.lexists(self._final(name)):
            self.existing.append(name)
            return os.path.isfile(self._final(name))
        return False

    def _place(self, name: str) -> str:
        if (folder := name.rpartition("/")[0]) not in self._made:
            os.makedirs(self._staged(folder), exist_ok=True)
            self._made.add(folder)
        self.written += 1
        return self._staged(name)

    def write(self, name: str, data: bytes) -> None:
        if self._exists(name):
            with open(self._final(name), "rb") as old:
                if old.read() == data:
                    return
        write_file(self._place(name), data)

    def find(self, name: str) -> Path:
        """Return the path of a file that an earlier job wrote, whether it is staged or in the output."""
        staged = self._staged(name)
        return Path(staged if os.path.exists(staged) else self._final(name))

    def keep(self, name: str) -> bool:
        """Leave a file of the earlier result as it is, and return whether it is there."""
        return name in self._earlier_files and os.path.isfile(self._final(name)) and self._exists(name)

    def copy(self, name: str, source: str | Path) -> None:
        filecmp.clear_cache()
        if not (self._exists(name) and filecmp.cmp(source, self._final(name), shallow=False)):
            shutil.copyfile(source, self._place(name))


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.staging = folder / STAGING
        self.manifest = read_manifest(folder)

    def _stage(self, name: str, parts: tuple[bytes, bytes]) -> Path:
        self.staging.mkdir(parents=True, exist_ok=True)
        write_durably(self.staging / name, *parts)
        return self.staging / name

    def check_is_ours(self) -> None:
        """Fail early on what `switch` would refuse after all the work."""
        start = self.folder / "site" / "index.html"
        if self.folder.is_file() or (start.exists() and self.manifest.is_empty):
            raise _in_the_way(self.folder if self.folder.is_file() else start)

    def discard_staged(self) -> None:
        shutil.rmtree(long_path(self.staging)(""), ignore_errors=True)

    def switch(
        self,
        results: dict[str, JobResult],
        redone: set[str],
        existing: list[str],
        then: Callable[[], object],
        remove_last: str = "",
    ) -> int:
        """Make `results` the output, and return how many files went. `then` runs when the rest is in place.

        All that needs disk space is done first. Removals come before additions, since they may be takedowns.
        The files of the jobs whose names begin with `remove_last` stay until their successors are there.
        """
        before = self.manifest
        kept = {name: result for name, result in results.items() if name not in redone}
        dropped = {name: result for name, result in before.results.items() if name not in kept}
        old = {*before.journal.loose, *_files(dropped.values())}
        new = _files(results[name] for name in redone)
        # Several jobs may list one file. It is ours, and it stays, for as long as any of them does.
        shared = _listed_by(kept.values(), (old - new) | (set(existing) - old))
        unknown = [name for name in existing if name not in old and name not in shared]
        mover = Mover(self.folder, self.staging / "new")
        recased = mover.recased(unknown, old)
        if foreign := [name for name in unknown if name not in recased]:
            raise _in_the_way(self.folder / foreign[0])
        if not old and not redone and not dropped and not before.journal.void:
            then()
            return 0
        gone = old - new - shared - set(recased.values())
        last = (
            _files(r for name, r in dropped.items() if name.startswith(remove_last)) if remove_last else set()
        )
        journal = Journal(before.journal.void | dropped.keys() | redone, old | new)
        seal, listed = packed_manifest(results)
        during, after = self._stage("during", sealed(journal)), self._stage("after", (seal, listed))
        patiently(os.replace, during, self.folder / JOURNAL)
        mover.remove(gone - last)
        mover.rename(recased)
        mover.move_in()
        mover.remove(gone & last)
        stuck = mover.retry()
        mover.remove_empty_folders(gone)
        self.manifest = Manifest(kept, journal, before.seal)
        then()
        if stuck:  # the journal stays, so that the next build does these jobs again
            raise _stuck(stuck)
        patiently(os.replace, after, self.folder / MANIFEST)
        patiently(os.unlink, self.folder / JOURNAL)
        self.manifest = Manifest(results, seal=seal.decode())
        return len(gone)


def _files(results: Iterable[JobResult]) -> set[str]:
    return {file for result in results for file in result.files}


def _listed_by(results: Iterable[JobResult], names: set[str]) -> set[str]:
    """Return those of the names that one of the results lists. Only lists that may have one are unpacked."""
    folders = {name.rpartition("/")[0] for name in names}
    return names & _files(result for result in results if not folders.isdisjoint(result.folders))


def _stuck(files: dict[Path, OSError]) -> InputError:
    return InputError(
        Problem(
            "error",
            "locked-file",
            phrase(
                "could not be removed or replaced ({reason}), and may STILL SHOW WHAT IS CLOSED. The rest of "
                "the output is up to date. Close the program that holds this file, and build again before "
                "you upload.",
                reason=system_reason(error),
            ),
            str(path),
        )
        for path, error in sorted(files.items())
    )
