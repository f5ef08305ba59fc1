"""A finding aid's units as other files may know them, and the closures among them. A worker makes both."""

import heapq
import os
import re
import unicodedata
from array import array
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import cache, cached_property
from pathlib import Path
from zlib import crc32

import msgspec

from publisher.access.flags import is_public
from publisher.access.gate import Gate
from publisher.ledger.memory import (
    PATTERN,
    QUESTION,
    TAKEDOWN,
    AccessLevel,
    Cause,
    Closure,
    HoldingKeys,
    MatchKeys,
    sign,
)
from publisher.model.description import RECORD_LEVELS, Description, Level
from publisher.model.doubts import Doubt
from publisher.model.references import full_references
from publisher.model.spelling import code_key
from publisher.model.text import plain
from publisher.model.view import Decision, Rule, State

_SAMPLE = 8
# "192" and "Series 1" recur in every fonds, and "A 1/23" does not.
_COMMON_CODE = re.compile(
    r"[\W\d_]*|\D*|(?:sub-?)?(?:s[eé]ries?|box|folder|file|item|vol|volume|bd|band|nr|no|n|teil|part|akte|mappe"
    r"|karton|dossier|busta|fasc)[\W\d_]*[a-z]?"
)
_WITHIN_A_CODE = re.compile(r"(?<=\w)[^\w]")


class RosterUnit(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    reference: str
    full_reference: str  # empty if it is the same
    source_id: str
    title: str
    details: str  # dates and containers
    parent: int
    grade: AccessLevel
    line: int
    sheet: str
    is_flagged_public: bool
    media: tuple[str, ...]  # the paths of its local files
    internal_media: tuple[str, ...]  # those that are closed though the unit may be open

    @property
    def closed_media(self) -> tuple[str, ...]:
        return (*self.media, *self.internal_media) if self.grade else self.internal_media

    @property
    def label(self) -> str:
        return f"{self.reference} {self.title[:100]}".strip()


class Roster:
    def __init__(self, units: list[RosterUnit]) -> None:
        self.units = units
        self._positions: dict[str, dict[str, list[int]]] = {}  # by the kind of key, and then by the key

    def keys_of(self, position: int) -> MatchKeys:
        return MatchKeys(**{kind: sign(*words) for kind, words in self._words_of(position).items()})

    @cached_property
    def _words(self) -> list[dict[str, tuple[str, ...]]]:
        return list(map(self._words_of, range(len(self.units))))

    def _words_of(self, position: int) -> dict[str, tuple[str, ...]]:
        """Return what each of the unit's keys is a digest of."""
        unit = self.units[position]
        code, text = code_key(unit.reference), code_key(unit.title + unit.details)
        above = code_key(self.units[unit.parent].title) if unit.parent > 0 else ""
        return {
            "whole": (code, text),
            "code": (code,),
            "placed": (text, above or "/"),
            "text": (text,),
            "id": (unit.source_id,),
        }

    def telling_keys(self, position: int) -> MatchKeys:
        """Return those of a unit's keys that no unit has which is closed less, or all if there is none."""
        grade, least = self.units[position].grade, self._least_grades
        telling = {
            kind: sign(*words)
            for kind, words in self._words[position].items()
            if all(words) and least[kind, words] >= grade
        }
        return MatchKeys(**telling) if telling else self.keys_of(position)

    @cached_property
    def _least_grades(self) -> dict[tuple[str, tuple[str, ...]], AccessLevel]:
        """Return for the words of each key the grade of the most open unit that has them."""
        most_open_last = sorted(zip(self.units, self._words, strict=True), key=lambda pair: -pair[0].grade)
        return {key: unit.grade for unit, words in most_open_last for key in words.items()}

    def with_key(self, kind: str, value: str) -> list[int]:
        """Return the units with this key. Digests are slow, so each kind is made only when it is needed."""
        if not value:
            return []
        if kind not in self._positions:
            positions: dict[str, list[int]] = {}
            for position, words in enumerate(self._words):
                positions.setdefault(sign(*words[kind]), []).append(position)
            self._positions[kind] = positions
        return self._positions[kind].get(value, [])

    @cached_property
    def with_code_number(self) -> dict[int, list[int]]:
        """Return the units by the numbers of their reference codes, and of what those begin with."""
        positions: dict[int, list[int]] = {}
        for position, unit in enumerate(self.units):
            for code in code_and_beginnings(unit.reference):
                positions.setdefault(code_number(code), []).append(position)
        return positions

    def find(self, closure: Closure, by_id: bool = True) -> list[int]:
        """Return the units that may be this one, by the surest key that any has. Ids change most often."""
        if closure.is_root:
            return [0]
        signs = closure.signs
        return (
            self.with_key("whole", signs.whole)
            or self.with_key("code", signs.code) + self.with_key("placed", signs.placed)
            or self.with_key("text", signs.text)
            or (self.with_key("id", signs.id) if by_id else [])
        )

    def subtree(self, position: int) -> range:
        """Return the positions of a unit and of all beneath it."""
        end = position + 1
        while end < len(self.units) and self.units[end].parent >= position:
            end += 1
        return range(position, end)

    def are_in_line(self, one: int, other: int) -> bool:
        """Return whether one of two units lies beneath the other."""
        upper, lower = sorted((one, other))
        while lower > upper:
            lower = self.units[lower].parent
        return lower == upper


def list_units(gate: Gate, local_files: Callable[[Iterable[str]], tuple[str, ...]]) -> Roster:
    references = full_references([unit.description for unit in gate.units], gate.parents)
    return Roster(
        [
            RosterUnit(
                reference=unit.description.reference,
                full_reference="" if full == unit.description.reference else full,
                source_id=unit.source_id,
                title=plain(unit.description.title),
                details=_details(unit.description),
                parent=parent,
                grade=grade_of(decision),
                line=unit.line,
                sheet=unit.sheet,
                is_flagged_public=is_public(flags),
                media=local_files(_addresses(unit.description)) if unit.description.objects else (),
                internal_media=local_files(unit.closed_addresses) if unit.closed_addresses else (),
            )
            for unit, parent, decision, flags, full in zip(
                gate.units, gate.parents, gate.decisions, gate.flags.stated, references, strict=True
            )
        ]
    )


def _addresses(description: Description) -> Iterator[str]:
    return (link.url for entry in description.objects for link in entry.links)


def _details(description: Description) -> str:
    dates = [stated.start[:4] + stated.end[:4] or stated.text for stated in description.dates]
    return "/".join(dates + [container.text for container in description.containers])


def grade_of(decision: Decision) -> AccessLevel:
    if decision.state is State.WITHHELD:
        return AccessLevel.STUB if decision.stub else AccessLevel.WITHHELD
    return AccessLevel.OPEN if decision.state is State.OPEN else AccessLevel.RESTRICTED


def code_number(reference: str) -> int:
    """Return a checksum, or 0 for a code that other finding aids may use for other units."""
    code = code_key(reference)
    return 0 if _COMMON_CODE.fullmatch(code) else crc32(code.encode())


def code_and_beginnings(reference: str) -> list[str]:
    """Return a reference code, and the codes of the units that it may lie in: "A 1" for "A 1/2"."""
    code = code_key(reference)
    return [code, *(code[: found.start()] for found in _WITHIN_A_CODE.finditer(code))]


def media_sign(root: Path, path: str) -> str:
    """Return a digest of a file's path that stays the same when the project moves, also to another system."""
    inside = path.removeprefix(os.path.join(root, "")).replace(os.sep, "/")
    return sign(unicodedata.normalize("NFC", inside).casefold())


def entry_setting(entry: str) -> str:
    """Return the `setting` of a closure that an entry of `withhold` brings about."""
    return TAKEDOWN + sign(code_key(entry))


def doubt_setting(doubt: Doubt) -> str:
    """Return the `setting` of a closure that this doubt brings about."""
    return f"{QUESTION}{doubt.kind}:{sign(code_key(doubt.evidence or doubt.subject))}"


def titled_code(unit: RosterUnit) -> str:
    return sign(code_key(unit.reference), code_key(unit.title) or "/")


def code_numbers(roster: Roster) -> bytes:
    """Return the numbers that tell quickly whether a closure in an unrelated finding aid can concern this."""
    codes = {code for unit in roster.units if unit.reference for code in code_and_beginnings(unit.reference)}
    numbers = set(map(code_number, codes))
    return array("I", sorted(numbers - {0})).tobytes()


def holding_of(gate: Gate, roster: Roster) -> HoldingKeys:
    root = roster.units[0]
    checksums = {crc32(f"{unit.reference}{unit.title}".encode()) for unit in roster.units[1:]}
    return HoldingKeys(
        code=sign(code_key(root.reference)),
        ids=tuple(sign(code) for code in gate.codes(0)[:2] if code),
        title=sign(code_key(root.title)),
        sample=tuple(heapq.nsmallest(_SAMPLE, checksums)),
        is_tektonik=gate.aid.is_tektonik,
        is_named_after_file=gate.aid.is_named_after_file,
        flag_columns=tuple(map(sign, gate.aid.flag_columns)),
    )


def holding_names(gate: Gate) -> dict[int, tuple[str, ...]]:
    """Return what the other kind of file would call each unit that may stand for a whole finding aid."""
    if not gate.aid.is_tektonik:
        return {0: tuple(sign(code) for code in gate.codes(0) if code)}
    names = {}
    for position, unit in enumerate(gate.units):
        codes = gate.codes(position)
        # A group may share its reference code with a holding in it.
        if unit.children and unit.description.level not in (*RECORD_LEVELS, Level.FONDS, Level.SUBFONDS):
            is_open = gate.decisions[position].state is not State.WITHHELD
            codes = codes[:2] if is_open else codes
        names[position] = tuple(sign(code) for code in codes if code)
    return names


def own_closures(gate: Gate, roster: Roster, root: Path) -> Iterator[tuple[int, Closure]]:
    """Yield the closures by position. A series that is only announced closes nothing itself."""
    names = holding_names(gate)
    telling_keys = cache(roster.telling_keys)
    settings: list[str] = []
    for position, (unit, decision) in enumerate(zip(roster.units, gate.decisions, strict=True)):
        settings.append(_setting(gate, position) or (settings[unit.parent] if position else ""))
        if unit.internal_media or (
            unit.grade and (decision.rule not in (Rule.ANNOUNCED, Rule.IMPLIED) or unit.media)
        ):
            cause = Cause.APPEARANCE if unit.is_flagged_public else Cause.NO_YES
            closure = Closure(
                signs=telling_keys(position),
                grade=unit.grade,
                until=_until(decision),
                setting=settings[position],
                above=telling_keys(decision.origin) if decision.origin not in (0, position) else None,
                is_root=position == 0,
                code_number=code_number(unit.reference),
                titled_code=titled_code(unit),
                names=names.get(position, ()),
                media=tuple(sorted({media_sign(root, path) for path in unit.closed_media})),
                cause=cause if any(mark.is_indirect for mark in gate.units[position].marks) else None,
            )
            yield position, closure


def _setting(gate: Gate, position: int) -> str:
    if entries := gate.takedowns.get(position):
        return entry_setting(entries[0])
    decision = gate.decisions[position]
    return PATTERN + sign(decision.detail) if decision.rule is Rule.NOTE else ""


def _until(decision: Decision) -> date | None:
    return decision.published_on if decision.state is State.WITHHELD else decision.opens_on
