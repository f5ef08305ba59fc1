"""Tells from their names which unit each scan belongs to. In doubt it belongs to none."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from publisher.access.closures.scan_names import CodedUnit, UnitCodes, exact_key, loose_key
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.project.content import Content
from publisher.project.paths import Project
from publisher.scans.folder import ScanFile, list_scans
from publisher.scans.memory import ClosedScans, ScanMemory

_NAMED_IN_A_MESSAGE = 4


class ScanOwner(NamedTuple):
    aid: int  # among all that were read
    unit: CodedUnit

    @property
    def is_closed(self) -> bool:
        return self.unit.public_position < 0

    def is_beneath(self, other: "ScanOwner") -> bool:
        return self.aid == other.aid and other.unit.position < self.unit.position <= other.unit.last_beneath


@dataclass(slots=True)
class ScanMatches:
    files: list[ScanFile] = field(default_factory=list)
    owned: dict[ScanOwner, list[ScanFile]] = field(default_factory=dict)  # by closed units too
    closed: dict[str, str] = field(default_factory=dict)  # by path: the code of a closed unit that it names
    closed_otherwise: Container[str] = ()  # the paths that a closed unit links, or that were closed before
    remarks: dict[Problem, list[str]] = field(default_factory=dict)  # with the paths that each is about
    problems: list[Problem] = field(default_factory=list)
    looked_at: dict[str, str] = field(default_factory=dict)
    memory: ClosedScans = field(default_factory=dict)  # for the next build

    def is_closed(self, path: str) -> bool:
        return path in self.closed or path in self.closed_otherwise

    def remarks_apart_from(self, linked: set[str]) -> Iterator[Problem]:
        """Yield the remarks, except on files that a source links, which need no reference code for a name."""
        for remark, paths in self.remarks.items():
            if remark.code == "scan-above-closed" or not linked.issuperset(paths):
                yield remark
        for file in (file for files in self.owned.values() for file in files):
            if file.path in self.closed_otherwise and file.path not in self.closed:
                message = phrase(
                    "not published, because a closed unit refers to this file, or did so before."
                )
                yield Problem("note", "scan-closed", message, file.shown)


@dataclass(frozen=True, slots=True)
class _Match:
    """Holds the units that a path names, down to one of its parts."""

    owners: tuple[ScanOwner, ...] = ()
    depth: int = -1  # of the name that decided
    closed: tuple[ScanOwner, ...] = ()  # other units that it may mean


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
    matches = ScanMatches(listing.files, problems=listing.problems, looked_at=listing.looked_at)
    matcher = _Matcher(listing.files, aids)
    memory = ScanMemory(earlier or {}, matcher.signs(), released)
    for file in listing.files:
        match = matcher.match(file)
        closed = [owner for owner in (*match.owners, *match.closed) if owner.is_closed]
        remark = _remark(file, match, closed, matcher, aids)
        if len(match.owners) == 1:
            matches.owned.setdefault(match.owners[0], []).append(file)
        for owner in closed:
            matches.closed.setdefault(file.path, owner.unit.codes[0])
            depth = match.depth if owner in match.owners else len(file.names) - 1
            memory.remember(file.names[: depth + 1], owner.unit.sign)
        if not closed and (kept := memory.keeping_closed(file)):
            matches.closed[file.path] = file.names[0]
            remark = kept if len(match.owners) == 1 else remark
        if remark:
            matches.remarks.setdefault(remark, []).append(file.path)
    matches.memory = memory.for_next_build()
    return matches


def _spellings(names: tuple[str, ...]) -> Iterator[str]:
    """Yield the last name, and then with ever more of the folders above it: "A 1/23" may be a path."""
    return ("/".join(names[start:]) for start in reversed(range(len(names))))


class _Matcher:
    def __init__(self, files: list[ScanFile], aids: Sequence[UnitCodes]) -> None:
        paths = {file.names[: depth + 1] for file in files for depth in range(len(file.names))}
        self._keys = {name: loose_key(name) for path in paths for name in _spellings(path)}
        self._units = _units_by_key(aids, set(self._keys.values()) - {""})
        self._folders: dict[tuple[str, ...], _Match] = {(): _Match()}
        self._paths = {file: self._within(file.names, is_file=True) for file in files}
        # Folders that sort scans, and are no volume of pages.
        self._sorting = {
            file.names[:depth]
            for file, match in self._paths.items()
            for depth in range(match.depth + 1)
            if match.owners
        }

    def match(self, file: ScanFile) -> _Match:
        """Return the match. A stray name in the folder of a fonds or series is a mistyped code, no page."""
        match = self._paths[file]
        inner = file.names[match.depth + 1 :]
        if inner and match.owners and not any(owner.unit.is_record for owner in match.owners):
            folder = file.names[: match.depth + 1]
            continues_code = self._keys[inner[0]].startswith(self._keys[folder[-1]] + " ")
            if continues_code or folder in self._sorting:
                return _Match(closed=(*match.closed, *match.owners))
        return match

    def signs(self) -> set[str]:
        """Return the digests of all units that any name may mean."""
        return {owner.unit.sign for owners in self._units.values() for owner in owners}

    def unmatched_depth(self, file: ScanFile) -> int:
        """Return the depth of the outermost folder in which nothing matches, to report a volume once."""
        depths = range(self._paths[file].depth + 1, len(file.names) - 1)
        return next((d for d in depths if file.names[: d + 1] not in self._sorting), len(file.names) - 1)

    def _folder(self, names: tuple[str, ...]) -> _Match:
        if names not in self._folders:
            self._folders[names] = self._within(names, is_file=False)
        return self._folders[names]

    def _within(self, names: tuple[str, ...], is_file: bool) -> _Match:
        above, depth = self._folder(names[:-1]), len(names) - 1
        own, *with_folders = _spellings(names)
        # Within a folder, a mere number counts pages. "S 1.jpg" may too, even where a fonds is so called.
        is_number = not any(map(str.isalpha, own))
        named = [] if depth and is_number else self._named(own)
        if depth and is_file:
            named = [o for o in named if o.unit.is_record or any(map(o.is_beneath, above.owners))]
        continued = [owner for spelling in with_folders for owner in self._named(spelling)]
        closed = (*above.closed, *(owner for owner in (*named, *continued) if owner.is_closed))
        if not any(owner.unit.is_record for owner in above.owners):
            named = named or continued
        if beneath := [owner for owner in named if any(map(owner.is_beneath, above.owners))]:
            # An open unit may stand beneath a restricted one.
            closed = tuple(other for other in closed if not all(o.is_beneath(other) for o in beneath))
            return _Match(_closest(beneath, own), depth, closed)
        if others := [owner for owner in named if owner not in above.owners]:
            return _Match((*above.owners, *_closest(others, own)), depth, closed)
        return _Match(above.owners, above.depth, closed)

    def _named(self, spelling: str) -> list[ScanOwner]:
        return self._units.get(self._keys[spelling], [])


def _closest(owners: list[ScanOwner], name: str) -> tuple[ScanOwner, ...]:
    """Prefer the units that are spelled like the name: "A 1_2" is "A 1/2" and not "A 1.2"."""
    exact = [owner for owner in owners if exact_key(name) in map(exact_key, owner.unit.codes)]
    return tuple(dict.fromkeys(exact or owners))


def _units_by_key(aids: Sequence[UnitCodes], wanted: set[str]) -> dict[str, list[ScanOwner]]:
    found: dict[str, list[ScanOwner]] = defaultdict(list)
    for number, aid in enumerate(aids):
        if not wanted.isdisjoint(keys := aid.keys.split("\n")):
            coded = (unit for unit in aid.units() for _ in unit.codes)
            for key, unit in zip(keys, coded, strict=True):
                if key in wanted:
                    found[key].append(ScanOwner(number, unit))
    # A holding's entry in a Tektonik file is the same unit as the top of its finding aid.
    return {
        key: [owner for owner in owners if not aids[owner.aid].is_tektonik] or owners
        for key, owners in found.items()
    }


def _remark(
    file: ScanFile, match: _Match, closed: list[ScanOwner], matcher: _Matcher, aids: Sequence[UnitCodes]
) -> Problem | None:
    """Return what to say of a file. A closure gives only a note, so that no takedown fails under --strict."""
    severity: Literal["warning", "note"] = "note" if closed else "warning"
    if not match.owners:
        message = phrase("not published, because no unit has this name as its reference code.")
        return Problem(severity, "scan-unmatched", message, file.shown_up_to(matcher.unmatched_depth(file)))
    place, first = file.shown_up_to(match.depth), match.owners[0]
    if len(match.owners) > 1:
        units = [f"{owner.unit.codes[0]} ({aids[owner.aid].file})" for owner in match.owners]
        listed = ", ".join([*units[:_NAMED_IN_A_MESSAGE], *(["…"] if units[_NAMED_IN_A_MESSAGE:] else [])])
        message = phrase("not published, because the name fits several units: {units}", units=listed)
        return Problem(severity, "scan-ambiguous", message, place)
    if closed:
        message = phrase(
            "not published, because the scans of {code} are closed.", code=closed[0].unit.codes[0]
        )
        return Problem("note", "scan-closed", message, place if first.is_closed else file.shown)
    if first.unit.holds_closed:
        message = phrase(
            "published with {code}, which is open, although units beneath it are closed. "
            "Make sure that the scans show nothing of those.",
            code=first.unit.codes[0],
        )
        return Problem("note", "scan-above-closed", message, place)
    return None
