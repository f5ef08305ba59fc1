"""Finds the doubts in one finding aid, and the units that each endangers. This runs in a worker."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from publisher.access.closures.summary import DoubtedUnits
from publisher.access.flag_values import mapping_table
from publisher.access.gate import Gate
from publisher.access.marks import shown
from publisher.access.notes.doubts import note_doubts
from publisher.access.personal_data import personal_data_doubts
from publisher.access.questions.kinds import TREATMENTS
from publisher.access.redaction.addresses import scan_addresses
from publisher.basics.phrases import phrase
from publisher.basics.value import fingerprint
from publisher.model.description import Level, NoteKind
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.text import plain, plain_text
from publisher.model.view import State

_SERIES = (Level.SUBSERIES, Level.SERIES, Level.CLASS, Level.SUBFONDS)


def find_doubts(gate: Gate, may_have_scans: bool) -> list[DoubtedUnits]:
    """Return the doubts that endanger something. With `may_have_scans`, any open unit may turn out to."""
    reached: dict[Doubt, dict[int, None]] = defaultdict(dict)
    for position, doubt in _doubts(gate):
        if doubt.kind is DoubtKind.PERSONAL_DATA:
            doubt = replace(doubt, subject=gate.names[_series_of(gate, position)])
        reached[doubt][position] = None
    found = (_endangered(gate, doubt, positions, may_have_scans) for doubt, positions in reached.items())
    return [doubted for doubted in found if doubted.units or doubted.if_scanned]


def _doubts(gate: Gate) -> Iterator[tuple[int, Doubt]]:
    yield from _of_readers(gate)
    yield from _of_access_values(gate)
    yield from note_doubts(gate.notes)
    yield from personal_data_doubts(gate)
    if gate.settings.closing_notes == "ignore":
        for position, closures in enumerate(gate.notes.reaching):
            for words in (closure.reading.words for closure in closures):
                seen = phrase('A note says "{words}", which the settings ignore.', words=words)
                yield position, Doubt(DoubtKind.CLOSING_WORDS, words, seen)


def _of_readers(gate: Gate) -> Iterator[tuple[int, Doubt]]:
    """Yield the readers' doubts and the unknown values of flags, which rise to the file as flags do."""
    for position, (unit, effects) in enumerate(zip(gate.units, gate.flags.mark_effects, strict=True)):
        spellings = {spelling for _, spelling in unit.flags} if unit.doubts else set()
        unknown = {spelling: flag for flag, spelling in effects.unknown_values}
        for doubt in unit.doubts:
            if doubt.evidence not in spellings:
                yield position, doubt
            elif unknown.pop(doubt.evidence, None):  # one question for a column of such values
                yield gate.flags.file_of(position), replace(doubt, kind=DoubtKind.FLAG_VALUE)
        for spelling, flag in unknown.items():
            seen = phrase(
                'A flag has the value "{value}", whose meaning is not known. If it stands for a period or '
                "for another flag, name it in the settings under {table}.",
                value=spelling,
                table=mapping_table(flag),
            )
            yield gate.flags.file_of(position), Doubt(DoubtKind.FLAG_VALUE, spelling, seen)


def _of_access_values(gate: Gate) -> Iterator[tuple[int, Doubt]]:
    """Yield each access status that is not plain, also for the units beneath."""
    reaching: list[list[Doubt]] = []
    for position, (parent, effects) in enumerate(zip(gate.parents, gate.flags.mark_effects, strict=True)):
        doubts = reaching[parent] if parent >= 0 else []
        for mark in effects.doubtful:
            seen = phrase('The access status "{words}" does not plainly say open.', words=shown(mark))
            doubts = [*doubts, Doubt(DoubtKind.CLOSING_WORDS, shown(mark), seen)]
        reaching.append(doubts)
        yield from ((position, doubt) for doubt in doubts)


def _series_of(gate: Gate, position: int) -> int:
    while (position := gate.parents[position]) > 0:
        if gate.units[position].description.level in _SERIES:
            return position
    return 0


def _endangered(gate: Gate, doubt: Doubt, reached: dict[int, None], may_have_scans: bool) -> DoubtedUnits:
    if TREATMENTS[doubt.kind].holds == "unit":
        units = {p: "" for p in reached if gate.decisions[p].state is not State.WITHHELD}
        others = []
    else:
        candidates = [p for p in reached if gate.decisions[p].state is State.OPEN]
        addresses = {p: scan_addresses(gate.redacted[p]) for p in candidates}
        units = {p: fingerprint(found) for p, found in addresses.items() if found}
        others = [p for p in candidates if p not in units] if may_have_scans else []
    first = gate.units[next(iter(units), 0)]
    return DoubtedUnits(
        doubt=doubt,
        units=units,
        if_scanned=others,
        origins=[p for p in reached if gate.parents[p] not in reached],
        root_text=_root_text(gate) if 0 in reached else "",
        cell=dict(first.flag_cells).get(doubt.evidence or doubt.subject, ""),
    )


def _root_text(gate: Gate) -> str:
    root = gate.redacted[0]
    notes = [plain_text(note.body) for note in root.notes if note.kind is NoteKind.ACCESS]
    return " ".join([plain(root.title), *notes])
