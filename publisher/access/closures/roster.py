"""A finding aid's units as other files may know them, and the closures among them. A worker makes both."""

import heapq
import re
from array import array
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from zlib import crc32

import msgspec

from publisher.access.gate import Gate
from publisher.ledger.memory import AccessLevel, Closure, HoldingKeys, MatchKeys, sign
from publisher.model.description import RECORD_LEVELS, Description, Level
from publisher.model.spelling import code_key
from publisher.model.text import plain
from publisher.model.view import Decision, Rule, State

_SAMPLE = 8
# "192" and "Series 1" recur in every fonds, and "A 1/23" does not.
_COMMON_CODE = re.compile(
    r"[\W\d_]*|\D*|(?:sub-?)?(?:s[eé]ries?|box|folder|file|item|vol|volume|bd|band|nr|no|n|teil|part|akte|mappe"
    r"|karton|dossier|busta|fasc)[\W\d_]*[a-z]?"
)
TAKEDOWN, PATTERN = "withhold:", "withhold_if_note:"  # how the `setting` of a closure begins


class RosterUnit(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    reference: str
    source_id: str
    title: str
    details: str  # dates and containers
    parent: int
    grade: AccessLevel
    line: int
    media: tuple[str, ...]  # the paths of its local files
    internal_media: tuple[str, ...]  # those that are closed though the unit may be open

    @property
    def closed_media(self) -> tuple[str, ...]:
        return (*self.media, *self.internal_media) if self.grade else self.internal_media

    @property
    def label(self) -> str:
        return f"{self.reference} {self.title[:100]}".strip()


@dataclass(frozen=True)
class Roster:
    units: list[RosterUnit]

    @cached_property
    def signs(self) -> list[MatchKeys]:
        return [self._signs(unit) for unit in self.units]

    def _signs(self, unit: RosterUnit) -> MatchKeys:
        code, text = code_key(unit.reference), code_key(unit.title + unit.details)
        above = code_key(self.units[unit.parent].title) if unit.parent > 0 else ""
        return MatchKeys(
            whole=sign(code, text),
            code=sign(code),
            placed=sign(text, above or "/"),
            text=sign(text),
            id=sign(unit.source_id),
        )

    @cached_property
    def _positions(self) -> dict[tuple[str, str], list[int]]:
        positions: dict[tuple[str, str], list[int]] = {}
        for position, signs in enumerate(self.signs):
            for kind, value in msgspec.structs.asdict(signs).items():
                if value:
                    positions.setdefault((kind, value), []).append(position)
        return positions

    def with_sign(self, kind: str, value: str) -> list[int]:
        return self._positions.get((kind, value), [])

    @cached_property
    def least_grades(self) -> dict[tuple[str, str], AccessLevel]:
        """For each sign, the grade of the most open unit that has it."""
        return {key: min(self.units[p].grade for p in found) for key, found in self._positions.items()}

    @cached_property
    def with_code_number(self) -> dict[int, list[int]]:
        positions: dict[int, list[int]] = {}
        for position, unit in enumerate(self.units):
            positions.setdefault(code_number(unit.reference), []).append(position)
        return positions

    def find(self, closure: Closure, by_id: bool = True) -> list[int]:
        """The units that may be this one, by the surest sign that any has. Ids are renumbered most often."""
        if closure.is_root:
            return [0]
        signs = closure.signs
        return (
            self.with_sign("whole", signs.whole)
            or self.with_sign("code", signs.code) + self.with_sign("placed", signs.placed)
            or self.with_sign("text", signs.text)
            or (self.with_sign("id", signs.id) if by_id else [])
        )

    def with_all_beneath(self, positions: set[int]) -> set[int]:
        found = set(positions)
        for position, unit in enumerate(self.units):
            if unit.parent in found:
                found.add(position)
        return found


def list_units(gate: Gate, local_files: Callable[[Iterable[str]], tuple[str, ...]]) -> Roster:
    return Roster(
        [
            RosterUnit(
                reference=unit.description.reference,
                source_id=unit.source_id,
                title=plain(unit.description.title),
                details=_details(unit.description),
                parent=parent,
                grade=grade_of(decision),
                line=unit.line,
                media=local_files(_addresses(unit.description)) if unit.description.objects else (),
                internal_media=local_files(unit.closed_addresses) if unit.closed_addresses else (),
            )
            for unit, parent, decision in zip(gate.units, gate.parents, gate.decisions, strict=True)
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
    """0 for a code that other finding aids may use for other units."""
    code = code_key(reference)
    return 0 if _COMMON_CODE.fullmatch(code) else crc32(code.encode())


def titled_code(unit: RosterUnit) -> str:
    return sign(code_key(unit.reference), code_key(unit.title) or "/")


def code_numbers(roster: Roster) -> bytes:
    """Tells quickly whether a closure in an unrelated finding aid can concern this one."""
    numbers = {
        code_number(u.reference) for u in roster.units if u.reference and u.grade < AccessLevel.WITHHELD
    }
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
    """For each unit that may stand for a whole finding aid, what the other kind of file would call it."""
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


def own_closures(
    gate: Gate, roster: Roster, media_sign: Callable[[str], str], is_spreadsheet: bool
) -> Iterator[tuple[int, Closure]]:
    """With their positions. A series that is only announced sums up its files, and closes nothing itself."""
    names = holding_names(gate)
    settings: list[str] = []
    for position, (unit, decision) in enumerate(zip(roster.units, gate.decisions, strict=True)):
        settings.append(_setting(gate, position) or (settings[unit.parent] if position else ""))
        if unit.internal_media or (
            unit.grade and (decision.rule not in (Rule.ANNOUNCED, Rule.IMPLIED) or unit.media)
        ):
            closure = Closure(
                signs=_telling_signs(roster, position),
                grade=unit.grade,
                until=_until(decision),
                setting=settings[position],
                above=_telling_signs(roster, decision.origin)
                if is_spreadsheet and 0 < decision.origin < position
                else None,
                is_root=position == 0,
                code_number=code_number(unit.reference),
                titled_code=titled_code(unit),
                names=names.get(position, ()),
                media=tuple(map(media_sign, unit.closed_media)),
            )
            yield position, closure


def _setting(gate: Gate, position: int) -> str:
    if entries := gate.takedowns.get(position):
        return TAKEDOWN + sign(code_key(entries[0]))
    decision = gate.decisions[position]
    return PATTERN + sign(decision.detail) if decision.rule is Rule.NOTE else ""


def _until(decision: Decision) -> date | None:
    return decision.published_on if decision.state is State.WITHHELD else decision.opens_on


def _telling_signs(roster: Roster, position: int) -> MatchKeys:
    """Those of a unit's signs that no unit beside it has which is closed less. If there is none, all."""
    signs, grade = roster.signs[position], roster.units[position].grade
    telling = {
        kind: value
        for kind, value in msgspec.structs.asdict(signs).items()
        if value and roster.least_grades[kind, value] >= grade
    }
    return MatchKeys(**telling) if telling else signs
