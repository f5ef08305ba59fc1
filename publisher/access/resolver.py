"""Works out for the whole archive what other files, earlier builds, doubts and answers close in each file."""

from collections import defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.matching import ClosureMatcher
from publisher.access.closures.orders import Orders
from publisher.access.closures.recall import ClosedBefore, Recall
from publisher.access.closures.roster import media_sign
from publisher.access.closures.settings import ComparedSettings
from publisher.access.closures.strictest import Strictest
from publisher.access.questions.closed_files import ClosedMedia
from publisher.access.questions.copies import ask_about_codes, ask_about_copies
from publisher.access.questions.earlier import EarlierSite
from publisher.access.questions.items import Item
from publisher.access.questions.kinds import Holds
from publisher.access.questions.register import Questions
from publisher.access.questions.reopening import ask_about_reopening
from publisher.access.questions.units import Scanned, ask_about_units
from publisher.basics.problems import Problem
from publisher.ledger.memory import AccessLevel, ClosingAid, Closure


class Resolver:
    """Sets likely copies aside at once. `resolve` does the rest, when the units with scans are known."""

    def __init__(
        self, aids: list[LoadedAid], settings: ComparedSettings, earlier: EarlierSite, is_complete: bool
    ) -> None:
        self._all, self._settings, self._earlier, self._is_complete = aids, settings, earlier, is_complete
        self.orders = Orders()
        self.questions = Questions(settings.memory, settings.access, earlier.is_upgrade)
        self.questions.is_closed_anyway = self._is_closed_anyway
        copies = ask_about_copies(aids, settings.memory, earlier, self.questions, self.orders)
        self._left_out, self.likely_copies = copies.left_out, copies.likely
        self.aids = [aid for aid in aids if aid not in self._left_out]

    def resolve(self, scanned: Scanned) -> None:
        memory, questions, orders = self._settings.memory, self.questions, self.orders

        # What each file makes doubtful is held, and from here on counts as one of its closures.
        ask_about_units(self._all, scanned, self._earlier, questions, orders)

        # What one file closes is closed in all.
        closing = [aid for aid in self._all if aid.closer.closures]
        matcher = ClosureMatcher(self._all, [*(aid.closer for aid in closing), *memory.closers])
        self._strictest = Strictest(matcher, orders)
        for aid in closing:
            self._strictest.spread(aid)

        # What the last build closed stays closed, unless it was lifted or is released.
        self._recall = Recall(self._all, matcher, self._settings, self._is_complete)
        ask_about_reopening(self._recall.standing, self._left_out, self._strictest, questions)

        closures = [closure for aid in closing for closure in aid.closer.closures]
        closures += [old.closure for old in self._recall.standing if old.is_in_force and not old.is_released]
        withheld = (own for own in closures if own.grade > AccessLevel.RESTRICTED and not own.is_held)
        ask_about_codes(withheld, self._left_out, matcher, self._earlier, questions, orders)

    def _is_closed_anyway(self, item: Item, holds: Holds) -> bool:
        needed = AccessLevel.RESTRICTED if holds == "objects" else AccessLevel.WITHHELD
        return item.place is not None and self.orders.level(*item.place, with_holds=False) >= needed

    def closed_media(self) -> ClosedMedia:
        """Return the local files that closed units refer to, or did."""
        root, remembered = self._settings.project.root, dict(self._recall.media)
        for old in self._recall.standing:
            if old.is_in_force and not old.is_released:
                remembered |= dict.fromkeys(old.closure.media, ClosedBefore(old.evidence, old.old_key))
        users: dict[str, str] = {}
        for aid in self._all:
            if aid.summary.has_media and (
                aid in self.orders.by_aid or any(c.media for c in aid.closer.closures)
            ):
                for position, unit in enumerate(aid.roster.units):
                    closed = unit.media if unit.media and self.orders.level(aid, position) else ()
                    for path in (*closed, *unit.internal_media):
                        users[media_sign(root, path)] = f"{unit.label} ({aid.summary.file})"
        return ClosedMedia(root, users, remembered, self.questions)

    def warnings(self, media: ClosedMedia) -> Iterator[Problem]:
        yield from self._strictest.warnings()
        for aid in self.aids:
            if any(map(media.was_closed, aid.summary.public_media)):
                for position, unit in enumerate(aid.roster.units):
                    for path in unit.media if unit.media and not self.orders.level(aid, position) else ():
                        yield from media.warnings(path, aid.summary.file, unit.line, unit.label)

    def reopened(self) -> Iterator[tuple[LoadedAid, int, AccessLevel]]:
        """Yield the units that this build shows more of than the last, with how far they were closed."""
        ended = [(aid, position, closure.grade) for closure, aid, position in self._recall.ended]
        for old in self._recall.standing:
            if old.is_released and not old.closure.is_released:
                ended += old.units(self._strictest)
        for aid, position, grade in ended:
            if aid not in self._left_out and self.orders.level(aid, position) < min(grade, AccessLevel.STUB):
                yield aid, position, grade

    def closers(self) -> tuple[ClosingAid, ...]:
        """Return what the next build is to remember."""
        before = defaultdict(list)
        for closer in self._settings.memory.closers:
            before[closer.file].append(closer)
        closers = []
        for aid in self._all:
            if closures := aid.closures_with_media():
                now = replace(aid.closer, modified=aid.modified, settings_modified=self._settings.modified)
                # A file that closes the same as before is as old as it was when it first did.
                dated = next(
                    (old for old in before[now.file] if old.modified and old.closures == closures), now
                )
                closers.append(replace(dated, holding=now.holding, closures=closures))
        left: dict[int, tuple[ClosingAid, list[Closure]]] = {}
        for old in self._recall.standing:
            closure = replace(old.closure, is_released=old.is_released)
            left.setdefault(id(old.closer), (old.closer, []))[1].append(closure)
        return (*closers, *(replace(closer, closures=tuple(closures)) for closer, closures in left.values()))
