"""One finding aid among the others: its units, and what it closes."""

import os
import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from msgspec.structs import replace

from publisher.access.closures.roster import (
    Roster,
    RosterUnit,
    code_number,
    doubt_setting,
    media_sign,
    titled_code,
)
from publisher.access.closures.summary import ClosureSummary
from publisher.incremental.cache import CacheRef
from publisher.ledger.memory import AccessLevel, Cause, ClosingAid, Closure, MatchKeys, sign


@dataclass(eq=False, kw_only=True)
class LoadedAid:
    """A finding aid as its own file has it, with the closures that its own doubts add."""

    number: int  # of its file
    index: int  # in its file
    summary: ClosureSummary
    path: Path
    digest: str  # of its file
    root: Path  # the project's
    _added: list[tuple[int, Closure]] = field(default_factory=list)
    _added_media: dict[int, set[str]] = field(default_factory=dict)

    @cached_property
    def roster(self) -> Roster:
        return _roster(self.summary.roster)

    @cached_property
    def file_sign(self) -> str:
        return sign(self.summary.file)

    @cached_property
    def modified(self) -> int:
        return modified(self.path)

    @cached_property
    def doubt_settings(self) -> dict[int, list[str]]:
        """Return for each doubted unit the `setting` that a closure by each of its doubts has."""
        settings = defaultdict(list)
        for doubted in self.summary.doubts:
            setting = doubt_setting(doubted.doubt)
            for position in (*doubted.units, *doubted.if_scanned):
                settings[position].append(setting)
        return settings

    def add_closure(
        self, position: int, origin: int, grade: AccessLevel, setting: str, cause: Cause | None
    ) -> None:
        """Add what a doubt about the unit at `origin` closes, before any closure is looked at."""
        unit = self.roster.units[position]
        closure = Closure(
            signs=self.roster.keys_of(position),
            grade=grade,
            setting=setting,
            above=self.roster.keys_of(origin) if origin != position else None,
            is_root=position == 0,
            code_number=code_number(unit.reference),
            titled_code=titled_code(unit),
            names=self.summary.holding_names.get(position, ()),
            media=tuple(sorted({media_sign(self.root, path) for path in unit.media})),
            cause=cause,
        )
        self._added.append((position, closure))

    def add_media(self, position: int, digests: Iterable[str]) -> None:
        """Remember more files with a closed unit than those that it links."""
        self._added_media.setdefault(position, set()).update(digests)

    @cached_property
    def _closures(self) -> list[tuple[int, Closure]]:
        return [*zip(self.summary.closed, self.summary.closures, strict=True), *self._added]

    @cached_property
    def closer(self) -> ClosingAid:
        closures = tuple(closure for _, closure in self._closures)
        return ClosingAid(file=self.file_sign, holding=self.summary.holding, closures=closures)

    @cached_property
    def closures_by_position(self) -> dict[int, list[Closure]]:
        closures = defaultdict(list)
        for position, closure in self._closures:
            closures[position].append(closure)
        return closures

    @cached_property
    def positions_by_keys(self) -> dict[MatchKeys, list[int]]:
        positions = defaultdict(list)
        for position, closure in self._closures:
            positions[closure.signs].append(position)
        return positions

    @cached_property
    def _grades(self) -> dict[MatchKeys, AccessLevel]:
        return {closure.signs: closure.grade for closure in self.summary.closures}

    def closes_too(self, closure: Closure) -> bool:
        """Return whether its own flags close the same. Most copies do, and then need not be searched."""
        return self._grades.get(closure.signs, AccessLevel.OPEN) >= closure.grade

    def closures_with_media(self) -> tuple[Closure, ...]:
        """Return its closures with the added files. A unit that has none gets one for its files."""
        media = {position: digests for position, digests in self._added_media.items() if digests}
        closures = [
            replace(closure, media=tuple(sorted({*closure.media, *media.pop(p)}))) if p in media else closure
            for p, closure in self._closures
        ]
        closures += [
            Closure(signs=self.roster.keys_of(position), grade=AccessLevel.OPEN, media=tuple(sorted(digests)))
            for position, digests in sorted(media.items())
        ]
        return tuple(closures)


@lru_cache(maxsize=32)
def _roster(stored: CacheRef) -> Roster:
    """Load a roster once, with its keys, since the archive is loaded again for every answer."""
    return Roster(stored.load(list[RosterUnit]))


def modified(path: Path | None) -> int:
    """Return when a file was last changed, in nanoseconds, but no date in the future."""
    try:
        return min(os.stat(path).st_mtime_ns, time.time_ns()) if path else 0
    except OSError:
        return 0
