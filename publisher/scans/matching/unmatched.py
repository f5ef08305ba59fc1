"""Lists the scans that belong to no one unit, and moves them into the folder of the unit that is chosen."""

import os
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from publisher.access.closures.scan_names import file_name, loose_key
from publisher.basics.files import patiently
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.problems import input_error
from publisher.project.paths import Project
from publisher.scans.matching.folder import ScanFile, scans_folder
from publisher.scans.matching.matcher import PathMatcher
from publisher.scans.matching.matches import ScanMatches
from publisher.scans.matching.names import text_key
from publisher.scans.matching.unit_index import ScanOwner, UnitIndex
from publisher.vocabulary import Signal, in_name


@dataclass(frozen=True, slots=True)
class UnmatchedScan:
    path: str  # of a file or a whole folder, as messages show it
    files: int
    suggestions: tuple[str, ...]  # the code of the nearest unit, or of those that the name fits


def unmatched(matches: ScanMatches, linked: Container[str]) -> Iterator[tuple[UnmatchedScan, list[ScanFile]]]:
    """Yield each with all that moves with it. Moving a file must not open it, or break a link."""
    owned = {file for files in matches.owned.values() for file in files}
    related: dict[str, list[ScanFile]] = {}
    for file in matches.files if matches.remarks else ():
        if file not in owned:
            related.setdefault(f"{file.shown.rpartition('/')[0]}\n{text_key(file.names)}", []).append(file)
    for problem, remark in matches.remarks.items():
        if problem.code not in ("scan-unmatched", "scan-ambiguous"):
            continue
        if (first := remark.files[0]).shown == problem.file:
            files = related[f"{first.shown.rpartition('/')[0]}\n{text_key(first.names)}"]
        else:
            files = [file for file in matches.files if file.shown.startswith(f"{problem.file}/")]
        must_stay = (file in owned or file.path in linked or matches.is_closed(file.path) for file in files)
        if not any(must_stay) and all(in_name(name).signal < Signal.DOUBTFUL for name in first.names):
            codes = tuple(dict.fromkeys(owner.code for owner in remark.suggestions))
            yield UnmatchedScan(problem.file, len(files), codes), files


def move_to_unit(project: Project, place: str, files: list[ScanFile], code: str, units: UnitIndex) -> str:
    """Move the files at `place` into the unit's folder, and return where they then are."""
    named = units.roughly(loose_key(code))
    owners = [owner for owner in named if code.strip() in owner.unit.codes] or named
    folder = file_name(owners[0].code) if len(owners) == 1 else ""
    is_folder = all(file.shown != place for file in files)
    depth = len(files[0].names) - files[0].shown.removeprefix(place).count("/") - 1
    stem = min((file.names[depth] for file in files), key=len)
    # A name that fits another unit, or that is taken, gives way to a number.
    for name in (stem, *(f"{number:03}" for number in range(1, 10_000))) if folder else ():
        moved = [_renamed(file, depth, (folder, name), stem, is_folder) for file in files]
        paths = [
            scans_folder(project).joinpath(*file.names[:-1], file.names[-1] + file.ending) for file in moved
        ]
        if not _belong(moved, owners[0], units):
            if name != stem:
                break
        elif _is_free(paths, scans_folder(project) / folder / name):
            _move(project, dict(zip(files, paths, strict=True)))
            return project.shown(scans_folder(project) / folder / name if is_folder else paths[0])
    message = phrase(
        "{code!r} is not the reference code of exactly one unit that can take these scans.", code=code
    )
    raise input_error("scan-unmatched", message, place)


def _renamed(file: ScanFile, depth: int, start: tuple[str, str], stem: str, is_folder: bool) -> ScanFile:
    folder, name = start
    own = name if is_folder else name + file.names[depth].removeprefix(stem)
    return replace(file, names=(folder, own, *file.names[depth + 1 :]))


def _is_free(paths: list[Path], start: Path) -> bool:
    """Return whether no file would be replaced, or be taken for another form of a page that is there."""
    taken = os.listdir(start.parent) if start.parent.is_dir() else []
    return text_key([start.name]) not in {text_key([Path(name).stem]) for name in taken} and not any(
        path.exists() for path in paths
    )


def _belong(files: list[ScanFile], owner: ScanOwner, units: UnitIndex) -> bool:
    matcher = PathMatcher(files, units)
    matches = list(map(matcher.match, files))
    return all(match.owners == (owner,) and (owner.is_closed or not match.all_closed) for match in matches)


def _move(project: Project, targets: dict[ScanFile, Path]) -> None:
    for file, target in targets.items():
        source = project.root / file.shown
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            patiently(os.rename, source, target)
        except OSError as error:
            message = phrase("cannot be moved: {cause}", cause=system_reason(error))
            raise input_error("unmovable-file", message, file.shown) from None
        for folder in source.parents:
            if folder == scans_folder(project) or any(folder.iterdir()):
                break
            folder.rmdir()
