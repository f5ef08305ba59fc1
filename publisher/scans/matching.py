"""Sorts the files of the scans folder by their units, and says why any is left out."""

from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from publisher.access.closures.scan_names import UnitCodes, loose_key
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.project.content import Content
from publisher.project.media import TEXT_ENDINGS
from publisher.project.paths import Project
from publisher.scans.folder import ScanFile, list_scans
from publisher.scans.matcher import PathMatch, PathMatcher
from publisher.scans.memory import ClosedScans, ScanMemory
from publisher.scans.unit_index import ScanOwner, UnitIndex

_NAMED_IN_A_MESSAGE = 4


@dataclass(slots=True)
class Remark:
    files: list[ScanFile]
    suggestions: tuple[ScanOwner, ...] = ()  # for files that belong to no one unit


@dataclass(slots=True)
class ScanMatches:
    files: list[ScanFile] = field(default_factory=list)
    paths: set[str] = field(default_factory=set)  # of all that lies in the scans folder
    owned: dict[ScanOwner, list[ScanFile]] = field(default_factory=dict)  # by closed units too
    closed: dict[str, str] = field(default_factory=dict)  # by path: the code of a closed unit that it names
    closed_otherwise: Container[str] = ()  # the paths that a closed unit links, or that were closed before
    remarks: dict[Problem, Remark] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    looked_at: dict[str, str] = field(default_factory=dict)
    memory: ClosedScans = field(default_factory=dict)  # for the next build

    def is_closed(self, path: str) -> bool:
        return path in self.closed or path in self.closed_otherwise

    def remarks_apart_from(self, linked: set[str]) -> Iterator[Problem]:
        """Yield the remarks, except on files that a source links, which need no reference code for a name."""
        for problem, remark in self.remarks.items():
            if problem.code == "scan-above-closed" or any(file.path not in linked for file in remark.files):
                yield problem
        for file in (file for files in self.owned.values() for file in files):
            if file.path in self.closed_otherwise and file.path not in self.closed:
                message = phrase(
                    "not published, because a closed unit refers to this file, or did so before."
                )
                yield Problem("note", "scan-closed", message, file.shown)


def match_scans(
    project: Project,
    content: Content,
    aids: Sequence[UnitCodes],
    earlier: ClosedScans | None = None,
    released: Collection[str] = (),
) -> ScanMatches:
    """Match the files of the scans folder to `aids`, which lists all that was read, in order."""
    if not project.settings.images.folder:
        return ScanMatches(memory=earlier or {})
    listing = list_scans(project, content)
    matches = ScanMatches(
        listing.files, listing.paths, problems=listing.problems, looked_at=listing.looked_at
    )
    units = UnitIndex(aids)
    matcher = PathMatcher(listing.files, units)
    memory = ScanMemory(
        earlier or {}, {unit.sign for aid in aids if earlier for unit in aid.units()}, released
    )
    nearest: dict[tuple[str, ...], tuple[ScanOwner, ...]] = {}
    for file in listing.files:
        match = matcher.match(file)
        closed, suggestions = match.all_closed, match.owners
        if len(match.owners) == 1:
            matches.owned.setdefault(match.owners[0], []).append(file)
        for owner in closed:
            matches.closed.setdefault(file.path, owner.code)
            depth = match.depth if owner in match.owners else len(file.names) - 1
            memory.remember(file.names[: depth + 1], owner.unit.sign)
        if match.owners:
            problem = _remark(file, match, aids)
        else:
            depth = matcher.unmatched_depth(file)
            if (place := file.names[: depth + 1]) not in nearest:
                nearest[place] = _nearest(place, units)
            suggestions = nearest[place]
            problem = _unmatched(file.shown_up_to(depth), suggestions, is_closed=bool(closed))
        if not closed and (kept := memory.keeping_closed(file)):
            matches.closed[file.path] = file.names[0]
            problem = kept if len(match.owners) == 1 else problem
        if problem and file.ending not in TEXT_ENDINGS:
            matches.remarks.setdefault(problem, Remark([], suggestions)).files.append(file)
    matches.memory = memory.for_next_build()
    return matches


def _nearest(names: tuple[str, ...], units: UnitIndex) -> tuple[ScanOwner, ...]:
    key = loose_key(names[-1])
    owner = units.nearest(key if any(map(str.isalpha, key)) else loose_key("/".join(names[-2:])))
    return (owner,) if owner else ()


def _severity(is_closed: bool) -> Literal["warning", "note"]:
    """Return "note" for what a closure brings about, so that no takedown fails under --strict."""
    return "note" if is_closed else "warning"


def _unmatched(place: str, nearest: tuple[ScanOwner, ...], is_closed: bool) -> Problem:
    if nearest:
        message = phrase(
            "not published, because no unit has this name as its reference code. The nearest is {code}. If "
            "it belongs there, put it into a folder that is named after that code.",
            code=nearest[0].code,
        )
    else:
        message = phrase("not published, because no unit has this name as its reference code.")
    return Problem(_severity(is_closed), "scan-unmatched", message, place)


def _remark(file: ScanFile, match: PathMatch, aids: Sequence[UnitCodes]) -> Problem | None:
    place, first, closed = file.shown_up_to(match.depth), match.owners[0], match.all_closed
    if len(match.owners) > 1:
        units = [f"{owner.code} ({aids[owner.aid].file})" for owner in match.owners]
        listed = ", ".join([*units[:_NAMED_IN_A_MESSAGE], *(["…"] if units[_NAMED_IN_A_MESSAGE:] else [])])
        message = phrase("not published, because the name fits several units: {units}", units=listed)
        return Problem(_severity(bool(closed)), "scan-ambiguous", message, place)
    if closed:
        message = phrase("not published, because the scans of {code} are closed.", code=closed[0].code)
        return Problem("note", "scan-closed", message, place if first.is_closed else file.shown)
    if first.unit.holds_closed:
        message = phrase(
            "published with {code}, which is open, although units beneath it are closed. "
            "Make sure that the scans show nothing of those.",
            code=first.code,
        )
        return Problem("note", "scan-above-closed", message, place)
    return None
