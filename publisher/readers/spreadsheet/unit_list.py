"""Reads the table of one sheet into units, with the evidence that may close them."""

from dataclasses import dataclass
from itertools import pairwise

from publisher.model.description import Note, NoteKind
from publisher.model.source import Unit
from publisher.readers.spreadsheet.columns.column import FLAGS
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.evidence.closed_sheets import close_listed_units
from publisher.readers.spreadsheet.evidence.colours import doubt_colours
from publisher.readers.spreadsheet.evidence.notices import apply_notices, doubt_legends, sort_notices
from publisher.readers.spreadsheet.evidence.ticks import doubt_unknown_ticks
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.report import report_table
from publisher.readers.spreadsheet.rows.kinds import RowClassifier
from publisher.readers.spreadsheet.rows.row import UnitRow
from publisher.readers.spreadsheet.units.description import Describer
from publisher.readers.spreadsheet.units.fonds import (
    FondsDescription,
    read_block,
    read_notice,
)
from publisher.readers.spreadsheet.units.hierarchy import TreeBuilder
from publisher.readers.xml.elements import typed_paragraphs
from publisher.settings.spreadsheets import SpreadsheetSettings


@dataclass(slots=True)
class UnitList:
    """This holds the units of one sheet, and what stands above its header."""

    table: SheetTable
    tops: list[Unit]
    likely_fonds: Unit | None
    block: FondsDescription
    to_publish: list[Unit]


def read_list(table: SheetTable, settings: SpreadsheetSettings, closed_sheets: list[Sheet]) -> UnitList:
    sheet = table.sheet
    rows = RowClassifier(table, settings.hierarchy).sort()
    describer = Describer(sheet, table.columns, rows.units, settings.date_order)
    tree = TreeBuilder(table, rows.units, describer, settings.hierarchy)
    tops = tree.tops()
    describer.flags.read_missing_ticks(tree.described)
    block = read_block(sheet, range(table.header.start), settings.date_order, table.needs_added_headers)
    for row in rows.others:
        # As a technical note it is not taken for a statement about the fonds.
        block.stated.staff_notes += (
            Note(NoteKind.TECHNICAL, typed_paragraphs("\n".join(row.cells))),
            *row.staff_notes,
        )
    for row in rows.notices:
        if notice := read_notice(" ".join(row.cells), (row.number, -1)):
            block.notices.append(notice)
    _report_evidence(table, tree.described, block, closed_sheets)
    table.recognition.report_ambiguous(table.columns)
    report_table(table, tree.methods)
    return UnitList(
        table=table,
        tops=tops,
        likely_fonds=tree.likely_fonds,
        block=block,
        to_publish=[entry.unit for entry in tree.described if entry.row.may_be_published],
    )


def _report_evidence(
    table: SheetTable, entries: list[UnitRow], block: FondsDescription, closed_sheets: list[Sheet]
) -> None:
    sheet = table.sheet
    notices = sort_notices(block.notices, has_flag_columns=any(c.kind in FLAGS for c in table.columns))
    apply_notices(sheet, notices.about_the_list, block.stated)
    doubt_legends(notices.about_other_marks, block.stated)
    legend = "; ".join(notice.text for notice in notices.about_colours)
    if not doubt_colours(sheet, entries, legend):
        doubt_legends(notices.about_colours, block.stated)
    doubt_unknown_ticks(table.columns, entries)
    for other in closed_sheets:
        if other is not sheet:
            close_listed_units(sheet, entries, other)
    for above, entry in pairwise(entries):
        if entry.row.may_continue_after(above.row):
            entry.unit.doubts += above.unit.doubts
