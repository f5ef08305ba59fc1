"""Sorts the files of the scans folder by their units, and says why any is left out."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from typing import Literal

from publisher.access.closures.scan_names import UnitCodes, loose_key
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.ledger.memory import sign
from publisher.project.content import Content
from publisher.project.media import TEXT_ENDINGS
from publisher.project.paths import Project
from publisher.scans.matching.folder import ScanFile, list_scans
from publisher.scans.matching.matcher import PathMatch, PathMatcher
from publisher.scans.matching.unit_index import ScanOwner, UnitIndex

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
    meant: set[ScanOwner] = field(default_factory=set)  # all units that a name may mean
    closed: dict[str, list[ScanOwner]] = field(default_factory=dict)  # the closed units that each path names
    closed_places: dict[ScanOwner, set[str]] = field(default_factory=dict)  # the digests of those names
    left_out: set[str] = field(default_factory=set)  # the paths that a question or a warning explains
    closed_otherwise: Container[str] = ()  # the paths that a closed unit links, or that were closed before
    remarks: dict[Problem, Remark] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    looked_at: dict[str, str] = field(default_factory=dict)

    def is_closed(self, path: str) -> bool:
        return path in self.closed or path in self.left_out or path in self.closed_otherwise

    def remarks_apart_from(self, linked: set[str]) -> Iterator[Problem]:
        """Yield the remarks, except on files that a source links, which need no reference code for a name."""
        for problem, remark in self.remarks.items():
            paths = {file.path for file in remark.files}
            if problem.code == "scan-above-closed" or paths - linked - self.left_out:
                yield problem
        for file in (file for files in self.owned.values() for file in files):
            if (
                file.path in self.closed_otherwise
                and file.path not in self.closed
                and file.path not in self.left_out
            ):
                message = phrase(
                    "not published, because a closed unit refers to this file, or did so before."
                )
                yield Problem("note", "scan-closed", message, file.shown)


def match_scans(project: Project, content: Content, aids: Sequence[UnitCodes]) -> ScanMatches:
    """Match the files of the scans folder to `aids`, which lists all that was read, in order."""
    if not project.settings.images.folder:
        return ScanMatches()
    listing = list_scans(project, content)
    matches = ScanMatches(
        listing.files, listing.paths, problems=listing.problems, looked_at=listing.looked_at
    )
    units = UnitIndex(aids)
    matcher, nearest = PathMatcher(listing.files, units), cache(partial(_nearest, units))
    for file in listing.files:
        match = matcher.match(file)
        closed, suggestions = match.all_closed, match.owners
        matches.meant.update(match.owners, closed)
        if len(match.owners) == 1:
            matches.owned.setdefault(match.owners[0], []).append(file)
        for owner in closed:
            matches.closed.setdefault(file.path, []).append(owner)
            depth = match.depth if owner in match.owners else len(file.names) - 1
            matches.closed_places.setdefault(owner, set()).add(_place(file.names[: depth + 1]))
        if match.owners:
            problem = _remark(file, match, aids)
        else:
            depth = matcher.unmatched_depth(file)
            suggestions = nearest(file.names[: depth + 1])
            problem = _unmatched(file.shown_up_to(depth), suggestions, is_closed=bool(closed))
        if problem and file.ending not in TEXT_ENDINGS:
            matches.remarks.setdefault(problem, Remark([], suggestions)).files.append(file)
    return matches


def places_of(file: ScanFile) -> list[str]:
    """Return the digests by which the ledger may know the file or one of its folders."""
    return [_place(file.names[: depth + 1]) for depth in range(len(file.names))]


@lru_cache(maxsize=64)
def _place(names: tuple[str, ...]) -> str:
    return sign("/".join(map(loose_key, names)))


def _nearest(units: UnitIndex, names: tuple[str, ...]) -> tuple[ScanOwner, ...]:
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
