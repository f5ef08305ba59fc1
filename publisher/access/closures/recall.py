"""Absence opens nothing: which closures of earlier builds still hold, because nothing has answered them."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from typing import Literal

from msgspec.structs import replace

from publisher.access.closures.matching import ClosureMatcher, LoadedAid, is_same_holding
from publisher.access.closures.roster import TAKEDOWN
from publisher.access.closures.settings import LOST, ComparedSettings
from publisher.ledger.memory import ClosingAid, Closure, sign

AccidentalChange = Literal["", "column", "moved"]


def release_key(closer: ClosingAid, closure: Closure) -> str:
    """What `--release` takes. One key covers all that one file, or one entry, kept closed."""
    return sign(closer.file, closure.setting or "source")[:6]


def binds_own_file(closure: Closure) -> bool:
    """A file can take back its own flag, and cannot take back a setting."""
    return closure.setting.startswith((LOST, TAKEDOWN))


class Recall:
    def __init__(self, aids: list[LoadedAid], matcher: ClosureMatcher, is_complete: bool) -> None:
        self._matcher, self._is_complete = matcher, is_complete
        self._by_file: dict[str, list[LoadedAid]] = defaultdict(list)
        for aid in aids:
            self._by_file[aid.closer.file].append(aid)

    def own_aids(self, closer: ClosingAid) -> list[LoadedAid]:
        """The finding aid that its file holds now."""
        aids = self._by_file.get(closer.file, [])
        same = [aid for aid in aids if is_same_holding(closer.holding, aid.summary.holding)]
        return same or (aids if len(aids) == 1 else [])

    def accidental_change(self, closer: ClosingAid, closure: Closure) -> AccidentalChange:
        """What may have opened a row of a spreadsheet although nobody took a flag out."""
        columns = set(closer.holding.flag_columns)
        for aid in self.own_aids(closer) if columns or closure.above else ():
            if not columns.issubset(aid.summary.holding.flag_columns):
                return "column"
            above = (
                aid.roster.find(Closure(signs=closure.above, grade=closure.grade)) if closure.above else []
            )
            if above and _all_closed(aid, above, closure):
                return "moved"
        return ""

    def unanswered(
        self, settings: ComparedSettings, released: Collection[str], today: date
    ) -> list[ClosingAid]:
        left = []
        for closer in settings.memory.closers:
            own = self.own_aids(closer)
            if any(aid.closer == closer for aid in own):
                continue
            # A file that was renamed closes the same units under its new name.
            is_renamed = not own and self._is_complete
            heirs = self._matcher.copies(closer.holding) if is_renamed else own
            current = {(c.signs, c.setting): c.grade for aid in heirs for c in aid.summary.closures}
            closures = []
            for closure in closer.closures:
                setting = settings.fate(closure.setting)
                if setting is None or (closure.until and closure.until <= today):
                    continue
                closure = replace(closure, setting=setting)
                is_restated = current.get((closure.signs, setting), -1) >= closure.grade
                is_answered = is_restated or (
                    not self.accidental_change(closer, closure)
                    and any(self._answers(aid, closer, closure) for aid in own)
                )
                if not is_answered and release_key(closer, closure) not in released:
                    closures.append(closure)
            if closures:
                left.append(replace(closer, closures=tuple(closures)))
        return left

    def _answers(self, aid: LoadedAid, closer: ClosingAid, closure: Closure) -> bool:
        """Whether the file that closed a unit has a say on it today."""
        if not binds_own_file(closure):
            is_same = is_same_holding(closer.holding, aid.summary.holding)
            found = aid.roster.find(closure) if is_same else []
            # An id may have moved to another unit, so it can confirm a closure and cannot lift one.
            return bool(found) and bool(
                aid.roster.find(closure, by_id=False) or _all_closed(aid, found, closure)
            )
        found = aid.roster.find(closure)
        if closure.setting.startswith(LOST):
            return bool(found) and _all_closed(aid, found, closure)
        settings = {p: c.setting for p, c in zip(aid.summary.closed, aid.summary.closures, strict=True)}
        return bool(found) and all(settings.get(position) == closure.setting for position in found)


def _all_closed(aid: LoadedAid, positions: list[int], closure: Closure) -> bool:
    return all(aid.roster.units[position].grade >= closure.grade for position in positions)
