"""Puts the units of a table into a tree.

A parent's id or a depth says it outright. Without those a unit lies under its heading, and there within the
unit whose code begins its own, or else within the last unit of a higher level.
"""

from collections import defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from publisher.basics.phrases import counted_phrase, phrase
from publisher.model import limits
from publisher.model.description import Level
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.source import Unit
from publisher.model.spelling import code_key
from publisher.readers.spreadsheet.columns.column import first_index
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.rows.numbering import codes_above, number_of, parts_of
from publisher.readers.spreadsheet.rows.row import Row, UnitRow
from publisher.readers.spreadsheet.units.atom import add_translation, by_slug, index_of, slug_key
from publisher.readers.spreadsheet.units.description import Describer
from publisher.readers.spreadsheet.units.headings import HeadingColumns, HeadingRows
from publisher.readers.spreadsheet.units.levels import FILE_RANK, level_in
from publisher.readers.spreadsheet.units.merging import merge_into
from publisher.settings.spreadsheets import Hierarchy, Role

_NO_PARENT = ("", "0", "-", "null")


class TreeBuilder:
    def __init__(
        self, table: SheetTable, rows: list[Row], describer: Describer, hierarchy: Hierarchy
    ) -> None:
        self._table, self._sheet, self._rows = table, table.sheet, rows
        self._describer, self._hierarchy = describer, hierarchy
        self._index = {role: first_index(table.columns, role) for role in Role}
        columns = table.columns if hierarchy != "flat" else []
        self._heading_rows = HeadingRows(rows)
        self._heading_columns = HeadingColumns(columns, rows, describer.dates, table.sheet.name)
        self._fonds: UnitRow | None = None  # the last row of that level
        self._described_headings: list[tuple[Row, UnitRow]] = []
        self._entries: list[UnitRow] = []  # in the order of the sheet
        self._own: list[UnitRow] = []  # those that have a row, and are no heading
        self.described: list[UnitRow] = []  # each row, with the unit that it describes alone or with others
        self.methods: dict[Hierarchy, None] = {}  # by which some unit found its parent
        self.likely_fonds: Unit | None = None

    def tops(self) -> list[Unit]:
        self._place_under_headings()
        if self._allows("parent") and any(row.cells[self._index[Role.PARENT]] for row in self._rows):
            self._link_by_parent()
        elif self._allows("depth") and any(self._depth(row) is not None for row in self._rows):
            self._link_by_depth()
        else:
            self._link_by_code_and_level()
        self._link_by_slug()
        self._refuse_circles()
        return self._assemble()

    def _allows(self, method: Hierarchy) -> bool:
        return self._hierarchy in ("auto", method)

    def _place_under_headings(self) -> None:
        for entry in self._described():
            if entry.row.is_heading:
                self._heading_rows.add(entry)
                entry.parent = entry.heading or self._fonds
                self._entries.append(entry)
                self.methods["headings"] = None
                continue
            is_fonds = entry.unit.description.level is Level.FONDS
            if is_fonds:
                self._heading_rows.clear()
            entry.heading = self._heading_rows.current
            if self._heading_columns.tiers and self._place_by_columns(entry):
                continue
            if is_fonds:
                self._fonds, entry.heading = entry, None
            entry.parent = entry.heading
            self._entries.append(entry)
            self._own.append(entry)
        self._heading_columns.nest_by_number()

    def _described(self) -> Iterator[UnitRow]:
        """Yield a unit for each row, except for translations and rows that repeat a number of the outline."""
        culture = index_of(self._table.columns, "culture")
        originals: dict[str, UnitRow] = {}
        outlined: dict[tuple[str, ...], UnitRow] = {}
        for row in self._rows:
            entry = UnitRow(self._describer.describe(row), row)
            self.described.append(entry)
            outline = parts_of(row.cells[self._index[Role.OUTLINE]].strip("(,) ").replace(",", " "))
            entry.code = outline or parts_of(row.reference or row.cells[self._index[Role.REFERENCE]])
            key = row.cells[self._index[Role.ID]] if culture >= 0 else ""
            original = originals.setdefault(key, entry) if key else entry
            if original.row.cells[culture] != row.cells[culture]:
                add_translation(original.unit, entry.unit)
                entry.unit = original.unit
            elif outline and outlined.setdefault(outline, entry) is not entry:
                merge_into(outlined[outline].unit, entry.unit)
                entry.unit = outlined[outline].unit
            else:
                yield entry

    def _place_by_columns(self, entry: UnitRow) -> bool:
        """Put the unit under the heading that it names. Return whether it describes that heading."""
        columns = self._heading_columns
        heading, is_about_heading = columns.place(entry, self._heading_rows)
        for made in columns.take_new():
            if made.parent is None and made.unit.description.level is not Level.FONDS:
                made.parent = self._fonds
            self._entries.append(made)
            self.methods["columns"] = None
        entry.heading = heading
        if not heading or not is_about_heading:
            return False
        if not columns.has_titles and not heading.unit.is_implied:  # a second unit of the same name
            entry.unit.description = replace(entry.unit.description, title=heading.unit.description.title)
            entry.heading = heading.heading
            return False
        if not columns.has_titles:  # the columns only indent, and do not say that it is a heading
            heading.unit.description = replace(heading.unit.description, level=Level.OTHER)
        merge_into(heading.unit, entry.unit)
        heading.unit.is_implied, heading.unit.line = False, entry.unit.line
        entry.unit = heading.unit
        self._described_headings.append((entry.row, heading))
        return True

    def _link_by_parent(self) -> None:
        ids: dict[str, list[UnitRow]] = defaultdict(list)
        codes: dict[str, list[UnitRow]] = defaultdict(list)
        for row, entry in (*((own.row, own) for own in self._own), *self._described_headings):
            ids[code_key(row.cells[self._index[Role.ID]])].append(entry)
            codes[code_key(row.reference or row.cells[self._index[Role.REFERENCE]])].append(entry)
        column, orphans = self._index[Role.PARENT], []
        for entry in self._own:
            key = code_key(entry.row.cells[column])
            found = (ids.get(key) or codes.get(key, [])) if key else []
            if len(found) > 1:
                message = phrase(
                    'The parent "{parent}" may be row {one} or row {other}. Give each of them an id of its '
                    "own.",
                    parent=entry.row.cells[column],
                    one=found[0].row.number + 1,
                    other=found[1].row.number + 1,
                )
                raise self._sheet.error(message, entry.row.number, column)
            if found and found[0] is not entry:
                entry.parent = found[0]
                self.methods["parent"] = None
            elif not found and key not in _NO_PARENT:
                orphans.append(entry.row)
        if orphans:
            message = counted_phrase(
                'The parent "{parent}" is not in this sheet, so the unit stands at the top.',
                "{count:,} units name a parent that is not in this sheet, and stand at the top. The first "
                'is "{parent}".',
                len(orphans),
                parent=orphans[0].cells[column],
            )
            self._sheet.warn("missing-parent", message, orphans[0].number, column)

    def _link_by_slug(self) -> None:
        """Put units under the parent that AtoM's slug names. One that is not in the list may be closed."""
        column = index_of(self._table.columns, "qubitparentslug")
        waiting = [entry for entry in self._own if entry.row.cells[column] and entry.parent is None]
        candidates = by_slug(self._table.columns, self._own) if waiting else {}
        for entry in waiting:
            slug, unit = entry.row.cells[column], entry.unit
            found = [other for other in candidates.get(slug_key(slug), ()) if other is not entry]
            if len(found) == 1:
                entry.parent, unit.is_named_as_top = found[0], True
                self.methods["parent"] = None
            else:
                seen = phrase(
                    'These rows belong under "{slug}", which cannot be found in this list and may be closed.',
                    slug=slug,
                )
                unit.doubts += (Doubt(DoubtKind.COLUMN, f"parent: {slug}", seen),)

    def _depth(self, row: Row) -> int | None:
        if self._index[Role.INDENTED] >= 0:
            return row.indent + 1
        column = self._index[Role.DEPTH]
        cell = row.cells[column].lower().removeprefix("c") or row.cells[self._index[Role.LEVEL]]
        if cell.isdecimal() and len(cell) < 4:
            return int(cell)
        if row.cells[column]:
            message = phrase('The depth "{depth}" is no whole number. Correct it.', depth=row.cells[column])
            raise self._sheet.error(message, row.number, column)
        return None

    def _link_by_depth(self) -> None:
        stack: list[tuple[int, UnitRow]] = []
        for entry in self._own:
            depth = self._depth(entry.row)
            while stack and depth is not None and stack[-1][0] >= depth:
                stack.pop()
            if stack and (entry.heading is None or stack[-1][1].heading is entry.heading):
                entry.parent = stack[-1][1]
                self.methods["depth"] = None
            if depth is not None:
                stack.append((depth, entry))
        tops = [entry for entry in self._own if self._depth(entry.row) == 0]
        if len(tops) == 1:
            _make_fonds(tops[0].unit)

    def _link_by_code_and_level(self) -> None:
        for entry in self._own:
            entry.rank = self._rank(entry.row)
        by_code = self._parents_by_code() if self._allows("reference") else {}
        holders = set(by_code.values())
        stack: list[UnitRow] = []
        for entry in self._own:
            while stack and (
                stack[-1].rank >= entry.rank or (stack[-1].rank and stack[-1].heading is not entry.heading)
            ):
                stack.pop()
            last = (
                stack[-1]
                if stack and self._allows("level") and (stack[-1].rank or not entry.heading)
                else None
            )
            coded = by_code.get(entry)
            # Every code begins with the fonds' own, also where series divide them up.
            if coded and (coded.rank or last is None or last in holders):
                entry.parent = coded
                self.methods["reference"] = None
            elif last:
                entry.parent = last
                self.methods["level"] = None
            if entry.rank != FILE_RANK or entry.unit.description.level is Level.FILE:
                stack.append(entry)
        self._find_fonds_by_code()

    def _rank(self, row: Row) -> int:
        cell = row.cells[self._index[Role.LEVEL]]
        rank = level_in(cell)[2] if cell else FILE_RANK
        if 0 < rank < FILE_RANK:  # "1.2 Schulen" lies within "1 Verwaltung", though both are called a section
            rank += 10 * max(len(parts_of(number_of(row.title))) - 1, 0)
        return rank

    def _parents_by_code(self) -> dict[UnitRow, UnitRow]:
        """Return each unit's parent by its code. Of several with one code, the last before it counts."""
        holders = {entry.code: entry for entry in reversed(self._own) if entry.code}
        lengths = {len(code) for code in holders}
        found = {}
        for entry in self._own if len(lengths) > 1 else ():
            for code in codes_above(entry.code):
                above = holders.get(code)
                if above and above.heading is entry.heading and above.rank // 100 <= entry.rank // 100:
                    found[entry] = above
                    break
            holders[entry.code] = entry
        return found

    def _find_fonds_by_code(self) -> None:
        """Note the unit whose code begins all others as the likely fonds, unless that is a mere number."""
        coded = [entry for entry in self._own if entry.code]
        top = min(coded, key=lambda entry: len(entry.code), default=None)
        if top is None or top.parent or len(coded) < 2 or all(map(str.isdecimal, top.code)):
            return
        is_above_all = all(entry is top or entry.code[:-1][: len(top.code)] == top.code for entry in coded)
        if is_above_all and self._allows("reference") and not top.row.cells[self._index[Role.LEVEL]]:
            self.likely_fonds = top.unit

    def _refuse_circles(self) -> None:
        sound: dict[UnitRow | None, int] = {None: 0}
        for entry in self._entries:
            chain: list[UnitRow] = []
            above: UnitRow | None = entry
            while above and above not in sound and len(chain) <= limits.SHEET_DEPTH:
                chain.append(above)
                above = above.parent
            depth = sound.get(above, 0)
            if depth + len(chain) > limits.SHEET_DEPTH:
                message = phrase(
                    "This unit lies within itself, or more than {limit} levels deep. Correct its parents.",
                    limit=limits.SHEET_DEPTH,
                )
                raise self._sheet.error(message, entry.row.number, self._index[Role.PARENT])
            sound.update({link: depth + step for step, link in enumerate(reversed(chain), 1)})

    def _assemble(self) -> list[Unit]:
        """Return the top units with their children. A bare code is a unit only if others lie within it."""
        parents = {entry.parent for entry in self._entries}
        tops: list[Unit] = []
        blank = []
        for entry in self._entries:
            if entry.row.is_blank and not entry.unit.is_implied and entry not in parents:
                blank.append(entry.row)
            else:
                (entry.parent.unit.children if entry.parent else tops).append(entry.unit)
        if blank:
            message = counted_phrase(
                "This row has nothing but a code, and is passed over.",
                "{count:,} rows have nothing but a code, and are passed over. This is the first.",
                len(blank),
            )
            self._sheet.note(message, blank[0].number)
        return tops


def _make_fonds(unit: Unit) -> None:
    if unit.description.level is Level.OTHER and not unit.description.level_name:
        unit.description = replace(unit.description, level=Level.FONDS)
