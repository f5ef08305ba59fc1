"""The units and files that questions are about, and the digests by which an answer finds them again."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.roster import code_number
from publisher.access.questions.kinds import Holds
from publisher.model.spelling import code_key

T = TypeVar("T")

Digests = tuple[str, ...]


@dataclass(slots=True, kw_only=True)
class Item:
    """One unit or file that a doubt endangers."""

    names: tuple[str, ...]  # by which it is known after a renaming or a new export, the surest first
    title: str
    file: str
    reference: str = ""
    line: int = 0
    sheet: str = ""
    cell: str = ""
    scope: str = ""  # its finding aid, for an answer about one of that finding aid's columns or colours
    holds: Holds | None = None  # if that is not what its kind of doubt holds
    evidence: str = ""  # what an answer rests on, if that is not the words of the doubt
    objects: str = ""  # a digest of its digital objects: new ones are not online already
    was_online: bool = False
    old_key: str = ""  # the key that version 0.1 gave for `--release`
    place: tuple[LoadedAid, int] | None = None

    @property
    def unit(self) -> tuple[LoadedAid, int]:
        if self.place is None:
            raise ValueError("a file is no unit")
        return self.place

    @classmethod
    def of_file(cls, shown: str, evidence: str, identity: str, was_online: bool = False) -> "Item":
        return cls(
            names=(identity,), title=shown, file=shown, holds="file", evidence=evidence, was_online=was_online
        )

    @classmethod
    def of_unit(cls, aid: LoadedAid, position: int) -> "Item":
        """Describe a unit. An id or a running number may pass to another unit, and so is no name alone."""
        units, summary = aid.roster.units, aid.summary
        unit = units[position]
        scope = "" if summary.holding.is_named_after_file else summary.folder
        code, text = code_key(unit.reference), code_key(unit.title + unit.details)
        if code_number(unit.reference):
            names: tuple[str, ...] = (f"{code}\n{text}", f"{scope}\n\n{text}", code)
        else:
            above = code_key(units[unit.parent].title) if unit.parent > 0 else ""
            names = (f"{scope}\n{code}\n{text}\n{above}", f"{scope}\n\n{text}")
        return cls(
            names=names,
            reference=unit.full_reference or unit.reference,
            title=unit.title,
            file=summary.file,
            line=unit.line,
            sheet=unit.sheet,
            scope=summary.folder,
            place=(aid, position),
        )


class StoredUnits(Generic[T]):
    """Finds the units that the ledger names among those of today, each by the surest digest that any has."""

    def __init__(self, stored: Iterable[tuple[str, T]]) -> None:
        self._stored = [(digests.split(), value) for digests, value in stored]

    def __bool__(self) -> bool:
        return bool(self._stored)

    def match(self, current: list[Digests]) -> Iterator[T | None]:
        """Yield for each current unit the value that was stored last for it."""
        counts = Counter(digest for digests in set(current) for digest in digests)
        found: dict[str, tuple[int, T]] = {}
        for number, (digests, value) in enumerate(self._stored):
            surest = next((digest for digest in digests if digest in counts), "")
            # A name that fits two units might publish the one that nobody has looked at.
            if counts[surest] == 1:
                found[surest] = (number, value)
        for digests_now in current:
            matches = [found[digest] for digest in digests_now if digest in found]
            yield max(matches, key=lambda match: match[0])[1] if matches else None
