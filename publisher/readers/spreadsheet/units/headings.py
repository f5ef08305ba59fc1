"""Finds headings in rows between the units, in a column for each level, or as a path in one cell."""

import re
from dataclasses import dataclass
from itertools import pairwise

from publisher.model.description import RECORD_LEVELS, Description, Level
from publisher.model.source import Unit
from publisher.readers.spreadsheet.columns.column import HEADINGS, Column, visible
from publisher.readers.spreadsheet.rows.numbering import (
    is_code,
    is_number,
    number_of,
    parts_of,
    style_of,
    word_of,
)
from publisher.readers.spreadsheet.rows.row import Row, UnitRow
from publisher.readers.spreadsheet.units.dates import DateReader
from publisher.readers.spreadsheet.units.levels import level_in
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import Role
from publisher.vocabulary.values import key_of

_ARROWS = re.compile(r"-?>+|[→›|\\]|::")
_SLASHES = re.compile(r"/")
_LOWER_LEVEL = re.compile(r"unter|teilserie|sub|sous|sotto")


class HeadingRows:
    """The headings that are in force are tracked row by row."""

    def __init__(self, rows: list[Row]) -> None:
        self._open: list[tuple[str, UnitRow]] = []
        self._numbered: dict[tuple[str, ...], UnitRow] = {}
        # For each heading, how many follow it with no unit between.
        self._following: dict[int, int] = {}
        for later, row in pairwise(reversed(rows)):
            if (
                row.is_heading
                and later.is_heading
                and row.indent == later.indent
                and not number_of(later.title)
            ):
                self._following[row.number] = self._following.get(later.number, 0) + 1

    @property
    def current(self) -> UnitRow | None:
        return self._open[-1][1] if self._open else None

    def clear(self) -> None:
        self._open.clear()
        self._numbered.clear()

    def add(self, entry: UnitRow) -> None:
        """Open a heading, which closes the last one in its style and lies within any other."""
        row, number = entry.row, number_of(entry.row.title)
        if number:
            style = style_of(number, [number_of(other.row.title) for _, other in self._open])
            style = word_of(row.title) or style
            self._numbered[parts_of(number)] = entry
        else:
            style = f"column {row.indent}, {self._following.get(row.number, 0)} above the units"
        styles = [own for own, _ in self._open]
        if style in styles:
            del self._open[styles.index(style) :]
        while self._open and _lies_outside(row, style, *self._open[-1]):
            self._open.pop()
        entry.heading = self.current
        self._open.append((style, entry))

    def numbered(self, text: str) -> UnitRow | None:
        """Return the heading that a unit names by its number in a column."""
        return self._numbered.get(parts_of(text if is_number(text) else number_of(text)))


def _lies_outside(row: Row, style: str, last_style: str, last: UnitRow) -> bool:
    """Return whether a heading in a new style ends the last one, as "2" ends "1.1" and "2.1" ends "1"."""
    number, above = parts_of(number_of(row.title)), parts_of(number_of(last.row.title))
    if number and above:
        is_same_series = style[0] == last_style[0] and style.endswith(")") == last_style.endswith(")")
        return is_same_series and not word_of(row.title) and number[: len(above)] != above
    return (
        not number
        and not above
        and (row.indent < last.row.indent or (row.indent == last.row.indent and style > last_style))
    )


@dataclass(slots=True)
class _Tier:
    """A tier is one level of headings that has columns of its own."""

    column: Column
    level: Level
    reference: int = -1
    dates: int = -1
    is_written_once: bool = False
    carried: Row | None = None  # the row whose heading still holds


class HeadingColumns:
    def __init__(self, columns: list[Column], rows: list[Row], dates: DateReader, sheet: str) -> None:
        self._dates, self._sheet = dates, sheet
        ordered = sorted(
            visible(columns, *HEADINGS),
            key=lambda c: (c.kind is not Role.FONDS, bool(_LOWER_LEVEL.match(key_of(c.header)))),
        )
        self.tiers = [_Tier(column, _level_of(column)) for column in ordered]
        for column in visible(columns, Role.HEADING_REFERENCE, Role.HEADING_DATES) if self.tiers else ():
            # Between two headings, a number belongs to the one after it, and dates to the one before.
            middle = column.index + (0.1 if column.kind is Role.HEADING_REFERENCE else -0.1)
            distances = [abs(tier.column.index - middle) for tier in self.tiers]
            tier = self.tiers[distances.index(min(distances))]
            if column.kind is Role.HEADING_REFERENCE:
                tier.reference = column.index
            else:
                tier.dates = column.index
        for tier in self.tiers:
            written = [name for row in rows if any(name := _name(row, tier))]
            tier.is_written_once = all(one != other for one, other in pairwise(written))
        # Where one level is repeated, an empty cell in another means that there is no such level.
        if not all(tier.is_written_once for tier in self.tiers if tier.level is not Level.FONDS):
            for tier in self.tiers:
                tier.is_written_once &= any(any(_name(row, tier)) and not row.title for row in rows)
        self._known: dict[tuple[UnitRow | None, str, str], UnitRow] = {}
        self._numbered: dict[tuple[UnitRow | None, tuple[str, ...]], UnitRow] = {}
        self._new: list[UnitRow] = []
        self.has_titles = bool(visible(columns, Role.TITLE, Role.INDENTED))
        of_headings = (*HEADINGS, Role.HEADING_REFERENCE, Role.HEADING_DATES)
        self._of_units = [
            column.index
            for column in columns
            if column.is_public and not column.is_added and column.kind not in of_headings
        ]

    def take_new(self) -> list[UnitRow]:
        """Return the headings that were first named since the last call."""
        new, self._new = self._new, []
        return new

    def place(self, entry: UnitRow, rows: HeadingRows) -> tuple[UnitRow | None, bool]:
        """Return the lowest heading that holds for the row, and whether the row is that heading's own."""
        row, own = entry.row, entry.unit.description
        heading, named = self._follow(row, entry.heading, rows)
        if heading is None or named is None:
            return heading, False
        above = heading.unit.description
        if own.level is Level.FONDS:
            return heading, above.level is Level.FONDS
        if row.title:  # an export gives a series a row, and its name in that row's column too
            is_same = own.title == above.title or (bool(own.reference) and (own.reference,) == above.title)
            return heading, is_same and own.level not in (*RECORD_LEVELS, Level.OTHER)
        is_bare = named.is_written_once or not any(row.cells[index] for index in self._of_units)
        return heading, not self.has_titles or (is_bare and not row.reference)

    def _follow(
        self, row: Row, above: UnitRow | None, rows: HeadingRows
    ) -> tuple[UnitRow | None, _Tier | None]:
        """Return the row's lowest heading, and the lowest tier that the row itself fills."""
        named: _Tier | None = None
        for tier in self.tiers:
            if any(_name(row, tier)):
                is_new = tier.carried is None or _name(tier.carried, tier) != _name(row, tier)
                for lower in self.tiers[self.tiers.index(tier) + 1 :] if is_new else ():
                    lower.carried = None
                tier.carried, named = row, tier
            elif not (tier.is_written_once or tier.level is Level.FONDS) or tier.carried is None:
                continue
            title, reference = _name(tier.carried, tier)
            if tier.level is Level.FONDS:
                above = self._beneath(self._entry(None, tier, title, reference), above)
            elif heading := rows.numbered(reference or title):
                above = heading
            else:
                for step in _steps(title, tier.column) or [""]:
                    above = self._entry(above, tier, step, reference)
        return above, named

    def _beneath(self, fonds: UnitRow, above: UnitRow | None) -> UnitRow:
        """Put a row's headings under the fonds of their units, since rows of headings do not name it."""
        top = above
        while top and top.heading:
            top = top.heading
        if top and top.unit.description.level is not Level.FONDS:
            top.heading = top.parent = fonds
        return above or fonds

    def _entry(self, above: UnitRow | None, tier: _Tier, title: str, reference: str) -> UnitRow:
        if tier.level is Level.FONDS and not reference and is_code(title):
            title, reference = "", title
        key = (above, title.casefold(), reference.casefold())
        if key not in self._known:
            row = tier.carried
            assert row
            description = Description(
                reference=reference,
                title=(title,) if title else (),
                level=tier.level,
                dates=tuple(self._dates.read_cell(row, tier.dates)) if row.cells[tier.dates] else (),
            )
            unit = Unit(description, row.number + 1, is_implied=True, sheet=self._sheet)
            self._known[key] = entry = UnitRow(unit, row, parent=above, heading=above)
            self._new.append(entry)
            if number := parts_of(title if is_number(title) else number_of(title)):
                self._numbered.setdefault((above, number), entry)
        return self._known[key]

    def nest_by_number(self) -> None:
        """Nest the headings of one column, so that "1.2 Schulen" lies within "1 Verwaltung"."""
        for (above, number), entry in self._numbered.items():
            outer = (self._numbered.get((above, number[:end])) for end in range(len(number) - 1, 0, -1))
            entry.parent = next(filter(None, outer), entry.parent)


def _name(row: Row, tier: _Tier) -> tuple[str, str]:
    return tidy(row.cells[tier.column.index]), tidy(row.cells[tier.reference])


def _steps(title: str, column: Column) -> list[str]:
    between = _SLASHES if column.kind is Role.PATH and not _ARROWS.search(title) else _ARROWS
    if between is _SLASHES and " / " in title:
        between = re.compile(" / ")
    return [step for step in map(str.strip, between.split(title)) if step]


def _level_of(column: Column) -> Level:
    if column.kind is Role.FONDS:
        return Level.FONDS
    level = level_in(re.sub(r"(?i)[ _]?(?:title|name)$", "", column.header))[0]
    return level if level in (Level.SUBFONDS, Level.SERIES, Level.SUBSERIES) else Level.CLASS
