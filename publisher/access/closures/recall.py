"""Finds the closures of earlier builds that still stand, because nothing has lifted them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from msgspec.structs import astuple, replace

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.matching import ClosureMatcher, is_same_holding
from publisher.access.closures.roster import Roster, media_sign
from publisher.access.closures.settings import ComparedSettings
from publisher.access.closures.strictest import Strictest
from publisher.ledger.memory import LOST, QUESTION, TAKEDOWN, AccessLevel, Cause, ClosingAid, Closure, sign

_Places = list[tuple[LoadedAid, list[int]]]


class ClosedBefore(NamedTuple):
    """What a question needs to know of the closure that a file had."""

    evidence: str
    old_key: str


@dataclass(eq=False, kw_only=True)
class Standing:
    """A closure of an earlier build that no file states any more, and that was not lifted."""

    closer: ClosingAid
    closure: Closure
    cause: Cause
    own: list[LoadedAid]  # the finding aids that its file holds now
    is_in_force: bool  # on the day that the build is for
    is_released: bool = False  # by an answer. It is kept, since the answer can be taken back.

    @property
    def evidence(self) -> str:
        """Return a digest that differs once the unit has been closed anew."""
        return sign(self.closer.file, f"{self.closer.modified}{astuple(self.closure.signs)}")

    @property
    def old_key(self) -> str:
        return _old_key(self.closer, self.closure)

    def units(self, strictest: Strictest) -> Iterator[tuple[LoadedAid, int, AccessLevel]]:
        """Yield the units that it closes today, and how far."""
        closer = replace(self.closer, closures=(self.closure,))
        yield from (
            (aid, position, grade) for _, aid, position, grade in strictest.concerned(closer, self.own)
        )
        for aid in self.own if self.cause is not Cause.OTHER_FILE else ():
            yield from ((aid, position, self.closure.grade) for position in aid.roster.find(self.closure))


def _old_key(closer: ClosingAid, closure: Closure) -> str:
    return sign(closer.file, closure.setting or "source")[:6]


class Recall:
    """Sorts the remembered closures into those that are stated again, have `ended`, or are `standing`."""

    def __init__(
        self, aids: list[LoadedAid], matcher: ClosureMatcher, settings: ComparedSettings, is_complete: bool
    ) -> None:
        self._matcher, self._settings, self._is_complete = matcher, settings, is_complete
        self._today = min(settings.project.as_of, date.today())
        self._by_file: dict[str, list[LoadedAid]] = defaultdict(list)
        for aid in aids if settings.memory.closers else ():
            self._by_file[aid.file_sign].append(aid)
        self.standing: list[Standing] = []
        self.ended: list[tuple[Closure, LoadedAid, int]] = []  # with the units that they closed
        self.media: dict[str, ClosedBefore] = {}  # the files that closed units had, and may not have now
        for closer in settings.memory.closers:
            own = self._own_aids(closer)
            if not any(aid.closer.closures == closer.closures for aid in own):
                self._namesakes = Counter(closure.signs.text for closure in closer.closures)
                for closure in closer.closures:
                    self._judge(closer, closure, own)

    def _own_aids(self, closer: ClosingAid) -> list[LoadedAid]:
        aids = self._by_file.get(closer.file, [])
        same = [aid for aid in aids if is_same_holding(closer.holding, aid.summary.holding)]
        return same or (aids if len(aids) == 1 else [])

    def _judge(self, closer: ClosingAid, closure: Closure, own: list[LoadedAid]) -> None:
        setting = self._settings.fate(closure.setting, closer.settings_modified)
        has_expired = closure.until is not None and closure.until <= self._today
        if has_expired or setting is None:
            places = self._places(closer, closure, own)
            # An entry that is taken out while its unit is missing was most likely taken for outdated.
            if has_expired or places:
                self._end(closure, places)
                return
        if setting != closure.setting:
            closure = replace(closure, setting=setting or LOST + closure.setting)
        if self._is_restated(closer, closure, own):
            return
        same = [aid for aid in own if is_same_holding(closer.holding, aid.summary.holding)]
        # An id may have moved to another unit, so it can confirm a closure and cannot lift one.
        listed = [(aid, found) for aid in same if (found := aid.roster.find(closure, by_id=False))]
        cause = self._cause(closer, closure, own, listed)
        if cause is None:
            self._end(closure, listed)
            closure, cause = self._leftover_media(closure, *listed[0]), Cause.OTHER_FILE
            if not closure.media:
                return
        is_in_force = closure.until is None or self._settings.project.as_of < closure.until
        if cause is Cause.OLDER_FILE:  # or the next edit of the older file would lift it
            closure = replace(closure, cause=cause)
        elif same and not listed and not closure.cause:
            closure = replace(closure, cause=Cause.RETURNED)
        spared = same if cause is Cause.OTHER_FILE else own
        self.standing.append(
            Standing(closer=closer, closure=closure, cause=cause, own=spared, is_in_force=is_in_force)
        )

    def _places(self, closer: ClosingAid, closure: Closure, own: list[LoadedAid]) -> _Places:
        """Return where the unit is listed now: in its own file, else in the files that took it over."""
        listed = [(aid, found) for aid in own if (found := aid.roster.find(closure))]
        return listed or (list(self._matcher.same_units(closer, closure)) if self._is_complete else [])

    def _end(self, closure: Closure, places: _Places) -> None:
        if closure.grade and not closure.is_released:
            self.ended += [(closure, aid, position) for aid, found in places for position in found]

    def _is_restated(self, closer: ClosingAid, closure: Closure, own: list[LoadedAid]) -> bool:
        """Return whether a file closes the unit as much today, or raises the question that closed it."""
        heirs = own or (self._matcher.copies(closer.holding) if self._is_complete else [])
        for aid in heirs:
            if self._hand_over(closer, closure, aid, aid.positions_by_keys.get(closure.signs, [])):
                return True
        places = self._places(closer, closure, own)
        for aid, found in places:
            # A unit that has a new number is known by its words, unless it had them in common with another.
            by_words = aid.roster.with_key("text", closure.signs.text)
            is_renumbered = len(by_words) >= self._namesakes[closure.signs.text]
            if self._hand_over(closer, closure, aid, found) or (
                is_renumbered and self._hand_over(closer, closure, aid, by_words)
            ):
                return True
        if closure.setting.startswith(QUESTION) and any(self._is_asked(closure, *place) for place in places):
            self._end(closure, places)
            return True
        return False

    def _hand_over(self, closer: ClosingAid, closure: Closure, aid: LoadedAid, positions: list[int]) -> bool:
        """Pass the closure's files on to these units, if they are closed as much. Return whether they are."""
        if not positions or not all(
            any(_covers(now, closure) for now in aid.closures_by_position.get(p, ())) for p in positions
        ):
            return False
        stated = {file for now in aid.closures_by_position.get(positions[0], ()) for file in now.media}
        if files := set(closure.media) - stated:
            files -= self._linked(aid, positions)
            aid.add_media(positions[0], files)
            self.media |= dict.fromkeys(files, ClosedBefore(closer.file, _old_key(closer, closure)))
        return True

    def _is_asked(self, closure: Closure, aid: LoadedAid, positions: list[int]) -> bool:
        """Return whether the unit raises the same question as before, or one like it that holds it."""
        if closure.above:
            positions = aid.roster.find(Closure(signs=closure.above, grade=closure.grade))
        holds = self._settings.access.questions == "hold"
        wanted = closure.setting.rpartition(":")[0] if holds else closure.setting
        return bool(positions) and all(
            any(setting.startswith(wanted) for setting in aid.doubt_settings.get(p, ())) for p in positions
        )

    def _cause(
        self, closer: ClosingAid, closure: Closure, own: list[LoadedAid], listed: _Places
    ) -> Cause | None:
        """Return why the closure is not lifted, or None if its own file or setting has lifted it."""
        if closure.setting.startswith(LOST):
            is_older = self._settings.modified < closer.settings_modified or closure.cause is Cause.OLDER_FILE
            return Cause.OLDER_FILE if is_older else Cause.SETTINGS
        if closure.setting.startswith(TAKEDOWN):
            return Cause.ENTRY
        if any(not set(closer.holding.flag_columns) <= set(aid.summary.holding.flag_columns) for aid in own):
            return Cause.COLUMN
        if not listed:
            return Cause.OTHER_FILE
        aid, positions = listed[0]
        says_yes = all(aid.roster.units[position].is_flagged_public for position in positions)
        if closure.cause and not (closure.cause is Cause.NO_YES and says_yes):
            return closure.cause
        if _has_moved(closure, aid.roster, positions):
            return Cause.MOVED
        is_doubtful = any(position in aid.doubt_settings for position in positions)
        if is_doubtful and not closer.modified and self._settings.access.questions == "list":
            return Cause.UPGRADE
        is_older = (aid.modified, self._settings.modified) < (closer.modified, closer.settings_modified)
        return Cause.OLDER_FILE if is_older else None

    def _leftover_media(self, closure: Closure, aid: LoadedAid, positions: list[int]) -> Closure:
        """Keep a lifted closure's files closed if its code or title may now be another unit's."""
        known = [(kind, key) for kind in ("code", "text") if (key := getattr(closure.signs, kind))]
        is_same = all(set(positions) & set(aid.roster.with_key(kind, key)) for kind, key in known)
        files = set() if is_same or closure.is_root else set(closure.media) - self._linked(aid, positions)
        return Closure(signs=closure.signs, grade=AccessLevel.OPEN, media=tuple(sorted(files)))

    def _linked(self, aid: LoadedAid, positions: list[int]) -> set[str]:
        return {media_sign(aid.root, path) for p in positions for path in aid.roster.units[p].media}


def _covers(now: Closure, before: Closure) -> bool:
    """Return whether today's closure can replace an earlier one. A hold cannot, since answers end it."""
    if (now.grade, now.until or date.max) < (before.grade, before.until or date.max):
        return False
    if before.setting.startswith(QUESTION):
        return True
    is_lost = before.setting.startswith(LOST) and not now.setting.startswith(QUESTION)
    return is_lost or now.setting == before.setting


def _has_moved(closure: Closure, roster: Roster, positions: list[int]) -> bool:
    """Return whether the unit has parted from the one that closed it, without that one being opened."""
    if closure.above is None:
        return False
    origins = roster.find(Closure(signs=closure.above, grade=closure.grade), by_id=False)
    return not any(
        roster.units[origin].grade < closure.grade or all(roster.are_in_line(origin, p) for p in positions)
        for origin in origins
    )
