"""A unit on its way into the tree."""

from __future__ import annotations

from dataclasses import dataclass

from publisher.model.source import Unit
from publisher.readers.spreadsheet.units.rows import Row


@dataclass(slots=True, eq=False)
class UnitRow:
    unit: Unit
    row: Row  # its own, or the first that names it
    parent: UnitRow | None = None
    heading: UnitRow | None = None  # the nearest heading that it stands under, from a row or a column
    rank: int = 0  # of its level
    code: tuple[str, ...] = ()
