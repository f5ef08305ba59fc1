"""The strictest source wins: what each finding aid must close because another file does, or did."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date

from msgspec.structs import replace

from publisher.access.closures.matching import ClosureMatcher, LoadedAid
from publisher.access.closures.media import ClosedMedia, media_sign
from publisher.access.closures.recall import AccidentalChange, Recall, binds_own_file, release_key
from publisher.access.closures.roster import TAKEDOWN
from publisher.access.closures.settings import LOST, ComparedSettings
from publisher.access.closures.summary import ExternalClosure
from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import Problem
from publisher.basics.value import Value
from publisher.ledger.memory import AccessLevel, ClosingAid, Closure, MatchKeys
from publisher.model.view import Rule


class _Cause(Value, frozen=True, kw_only=True):
    """A file that closes today, or else the key of a remembered closure."""

    file: str = ""
    key: str = ""
    setting: str = ""
    accidental_change: AccidentalChange = ""
    is_tektonik_link: bool = False

    def order(self, grade: AccessLevel) -> ExternalClosure:
        if grade is AccessLevel.RESTRICTED:
            rule = Rule.REMEMBERED_RESTRICTED if self.key else Rule.COPY_RESTRICTED
            return ExternalClosure(grade, rule, self.file)
        rule = Rule.REMEMBERED if self.key else Rule.TEKTONIK if self.is_tektonik_link else Rule.COPY
        return ExternalClosure(AccessLevel.WITHHELD, rule, "" if rule is Rule.TEKTONIK else self.file)


class ClosureResolver:
    def __init__(
        self, aids: list[LoadedAid], settings: ComparedSettings, released: Collection[str], is_complete: bool
    ) -> None:
        self._aids, self._project = aids, settings.project
        self._closing = [aid for aid in aids if aid.summary.closures]
        closers = [aid.closer for aid in self._closing]
        self._matcher = ClosureMatcher(aids, [*closers, *settings.memory.closers])
        recall = Recall(aids if settings.memory.closers else [], self._matcher, is_complete)
        as_of = settings.project.as_of
        self.remembered = recall.unanswered(settings, released, min(as_of, date.today()))
        self.closers = (*closers, *self.remembered)
        self.orders: dict[LoadedAid, dict[int, ExternalClosure]] = defaultdict(dict)
        self._causes: dict[tuple[LoadedAid, _Cause], list[int]] = defaultdict(list)

        for aid in self._closing:
            self._spread(aid.closer, {aid}, _Cause(file=aid.summary.file))
        for closer in self.remembered:
            own = set(recall.own_aids(closer))
            for cause, closures in _by_cause(closer, recall, as_of).items():
                self._spread(replace(closer, closures=tuple(closures)), own, cause)
                for closure in closures if cause.accidental_change else filter(binds_own_file, closures):
                    for aid in own:
                        for position in aid.roster.find(closure):
                            self._close(aid, position, closure.grade, cause)

    def _spread(self, closer: ClosingAid, spared: set[LoadedAid], cause: _Cause) -> None:
        for closure, aid, position in self._matcher.concerned(closer, spared):
            if closer.holding.is_tektonik == aid.summary.is_tektonik:
                self._close(aid, position, closure.grade, cause)
                continue
            linked = replace(cause, is_tektonik_link=True)
            if closure.grade > AccessLevel.RESTRICTED:
                self._close(aid, position, AccessLevel.WITHHELD, linked)
            else:  # a holding's entry speaks for all that is in the holding
                beneath = {position} if aid.summary.is_tektonik else aid.roster.with_all_beneath({position})
                for each in sorted(beneath):
                    self._close(aid, each, closure.grade, linked)

    def _close(self, aid: LoadedAid, position: int, grade: AccessLevel, cause: _Cause) -> None:
        earlier = self.orders.get(aid, {}).get(position)
        if grade <= (earlier.grade if earlier else aid.roster.units[position].grade):
            return
        self.orders[aid][position] = cause.order(grade)
        self._causes[aid, cause].append(position)
        if position == 0 and grade > AccessLevel.RESTRICTED and not aid.summary.is_tektonik:
            # Its copies and its entry in a Tektonik file go with it.
            root = Closure(signs=MatchKeys(), grade=grade, is_root=True, names=aid.summary.holding_names[0])
            self._spread(replace(aid.closer, closures=(root,)), {aid}, cause)

    def closed_media(self) -> ClosedMedia:
        """A local file that a closed unit refers to is closed, whoever else refers to it."""
        as_of = self._project.as_of
        remembered = {
            file: release_key(closer, closure)
            for closer in self.remembered
            for closure in closer.closures
            if not closure.until or as_of < closure.until
            for file in closure.media
        }
        users: dict[str, str] = {}
        for aid in self._aids:
            if aid.summary.has_media and (aid in self.orders or any(c.media for c in aid.summary.closures)):
                closed = self._closed_positions(aid)
                for position, unit in enumerate(aid.roster.units):
                    for path in (*(unit.media if position in closed else ()), *unit.internal_media):
                        users[media_sign(self._project.root, path)] = f"{unit.label} ({aid.summary.file})"
        return ClosedMedia(self._project.root, users, remembered)

    def media_warnings(self, media: ClosedMedia) -> Iterator[Problem]:
        for aid in self._aids:
            if any(path in media for path in aid.summary.public_media):
                closed = self._closed_positions(aid)
                for position, unit in enumerate(aid.roster.units):
                    for path in () if position in closed else filter(media.__contains__, unit.media):
                        yield media.warning(path, aid.summary.file, unit.line, unit.label)

    def _closed_positions(self, aid: LoadedAid) -> set[int]:
        orders = self.orders.get(aid, {})
        withheld = {position for position, order in orders.items() if order.grade is AccessLevel.WITHHELD}
        own = (position for position in aid.summary.closed if aid.roster.units[position].grade)
        return {*own, *orders, *aid.roster.with_all_beneath(withheld)}

    def warnings(self) -> Iterator[Problem]:
        for (aid, cause), positions in self._causes.items():
            if cause.key or not cause.is_tektonik_link:
                first = aid.roster.units[min(positions)]
                code = "kept-closed" if cause.key else "closed-elsewhere"
                message = _message(cause, len(set(positions)), first.label)
                yield Problem("warning", code, message, aid.summary.file, first.line, unit=first.label)


def _by_cause(closer: ClosingAid, recall: Recall, as_of: date) -> dict[_Cause, list[Closure]]:
    groups = defaultdict(list)
    for closure in closer.closures:
        if not closure.until or as_of < closure.until:
            key, accidental_change = release_key(closer, closure), recall.accidental_change(closer, closure)
            groups[_Cause(key=key, setting=closure.setting, accidental_change=accidental_change)].append(
                closure
            )
    return groups


def _message(cause: _Cause, count: int, first: str) -> str:
    units = counted_phrase(
        "{count} unit ({first})", "{count:,} units (the first is {first})", count, first=first
    )
    if not cause.key:
        return phrase(
            "{other} closes what this file leaves open, so it is closed here too: {units}. If this file is "
            "an old copy, remove it.",
            other=cause.file,
            units=units,
        )
    if cause.setting.startswith(LOST):
        why = phrase("The setting that closed it has gone. Put it back.")
    elif cause.setting.startswith(TAKEDOWN):
        why = phrase(
            "It was taken down, and its entry in access.withhold no longer names it. Correct the entry."
        )
    elif cause.accidental_change == "moved":
        why = phrase("It no longer stands beneath the row that closed it. Were the rows sorted?")
    elif cause.accidental_change == "column":
        why = phrase("The column that closed it has gone, or has another heading. Put it back.")
    else:
        why = phrase(
            "The file that closed it is missing, broken or not among the sources, or no longer lists it. "
            "Put that right."
        )
    return phrase(
        "kept closed as in the last build: {units}. {why} To publish it on purpose, run: "
        "publisher build --release {key}",
        units=units,
        why=why,
        key=cause.key,
    )
