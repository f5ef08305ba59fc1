"""Gathers the lists of a file into finding aids, each under the description of its fonds."""

import re
from dataclasses import dataclass

from msgspec.structs import replace

from publisher.basics.phrases import phrase
from publisher.model.description import Description, Level, Note, NoteKind
from publisher.model.source import FindingAid, Unit
from publisher.model.spelling import code_key
from publisher.model.text import plain
from publisher.readers.spreadsheet.columns.column import FLAGS
from publisher.readers.spreadsheet.columns.table import SheetTable
from publisher.readers.spreadsheet.columns.words import key_of
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.report import report_table
from publisher.readers.spreadsheet.units.description import Describer
from publisher.readers.spreadsheet.units.flags import flag_as_public
from publisher.readers.spreadsheet.units.fonds import FondsDescription, read_block, read_settings
from publisher.readers.spreadsheet.units.hierarchy import TreeBuilder
from publisher.readers.spreadsheet.units.merging import merge_into, take_flags
from publisher.readers.spreadsheet.units.row_kinds import RowClassifier
from publisher.readers.xml.elements import tidy, typed_paragraphs
from publisher.settings.spreadsheets import SpreadsheetSettings

_UNNAMED_SHEET = re.compile(r"(?:tabelle|blatt|sheet|feuille?|foglio|table|liste?|data|daten)\d*")


@dataclass(slots=True)
class UnitList:
    """This holds the units of one sheet, and what stands above its header."""

    table: SheetTable
    tops: list[Unit]
    likely_fonds: Unit | None
    block: FondsDescription
    to_publish: list[Unit]


def read_list(table: SheetTable, settings: SpreadsheetSettings) -> UnitList:
    sheet = table.sheet
    rows = RowClassifier(table, settings.hierarchy).sort()
    describer = Describer(sheet, table.columns, rows.units, settings.date_order)
    tree = TreeBuilder(table, rows.units, describer, settings.hierarchy)
    tops = tree.tops()
    describer.flags.withhold_unanswered()
    block = read_block(sheet, range(table.header.start), settings.date_order)
    for row in rows.others:
        block.stated.staff_notes += (
            Note(NoteKind.INTERNAL, typed_paragraphs("\n".join(row.cells))),
            *row.staff_notes,
        )
    table.recognition.report_ambiguous(table.columns)
    report_table(table, tree.methods)
    return UnitList(
        table=table,
        tops=tops,
        likely_fonds=tree.likely_fonds,
        block=block,
        to_publish=describer.flags.to_publish,
    )


def assemble_finding_aids(
    lists: list[UnitList],
    fonds_sheet: Sheet | None,
    file: Sheet,
    settings: SpreadsheetSettings,
    file_name: str,
) -> list[FindingAid]:
    """Return the finding aids. A fonds is described by its row, then labels, its sheet and the settings."""
    general = read_settings(file, settings.fonds)
    if fonds_sheet:
        about = read_block(fonds_sheet, range(len(fonds_sheet.rows)), settings.date_order)
        merge_into(about.stated, general)
        merge_into(general := about.stated, about.headline)
        fonds_sheet.note(phrase("This sheet describes the fonds."))
    roots: dict[str, list[tuple[Unit, UnitList]]] = {}
    for own in lists:
        for root in _roots(own, general):
            roots.setdefault(_identity(root), []).append((root, own))
    if len(roots) == 2 and "" in roots:
        (named,) = (parts for identity, parts in roots.items() if identity)
        if named[0][1].block.line >= 0:  # the lines above the first sheet's header speak for the others too
            named += roots.pop("")
    aids = []
    for identity, parts in roots.items():
        root = _joined(parts)
        if len(roots) == 1 or identity in ("", _identity(general)):
            merge_into(root, general)
        else:
            take_flags(root, general)
        is_named_after_file = not root.description.title
        title = root.description.title or (tidy(file_name.replace("_", " ")),)
        root.description = replace(root.description, title=title, level=Level.FONDS)
        if is_named_after_file:
            root.is_implied = bool(root.children)
            message = phrase(
                'Nothing names the fonds, so it is called "{title}", after the file. Write its title above '
                "the header, or under [spreadsheets.fonds].",
                title=plain(title),
            )
            file.note(message)
        flag_as_public(root, [unit for _, own in parts for unit in own.to_publish])
        columns = (column for _, own in parts for column in own.table.columns if column.kind in FLAGS)
        aids.append(
            FindingAid(
                root,
                flag_columns=tuple(sorted({key_of(column.name) for column in columns})),
                is_named_after_file=is_named_after_file,
            )
        )
    if not aids:
        file.warn("stray-file", phrase("The file has a header but no units, and is passed over."))
    return aids


def _roots(own: UnitList, general: Unit) -> list[Unit]:
    """Return one root for each fonds that has a row. If there is only one, all else lies within it."""
    sheet, block = own.table.sheet, own.block
    fonds = _fonds_rows(own, general)
    taken = set(map(id, fonds))
    loose = [top for top in own.tops if id(top) not in taken]
    if len(fonds) == 1:
        root = fonds[0]
        root.children = sorted(root.children + loose, key=lambda unit: unit.line) if loose else root.children
        if not root.is_implied:
            sheet.note(phrase("This row describes the fonds."), root.line - 1)
    else:
        for unit in fonds:
            take_flags(unit, block.stated)
        if not loose:
            return fonds
        root = Unit(Description(), max(block.line, 0) + 1, children=loose, sheet=sheet.name)
    merge_into(root, block.stated)
    if general.description.title:  # which a line that merely looks like a title does not outweigh
        block.headline.description = replace(block.headline.description, title=())
    if general.description.reference:
        block.headline.description = replace(block.headline.description, reference="")
    merge_into(root, block.headline)
    if block.line >= 0:
        message = phrase("The lines above the header describe the fonds.")
        sheet.note(message, block.line)
    return [root] if len(fonds) == 1 else [*fonds, root]


def _fonds_rows(own: UnitList, general: Unit) -> list[Unit]:
    """Find the rows of fonds by their level, by the code or title given for the fonds, or by their code."""
    given = (own.block.stated, own.block.headline, general)
    named = {_identity(unit) for unit in given} - {""}
    has_code = any(unit.description.reference for unit in given)
    return (
        [top for top in own.tops if top.description.level is Level.FONDS]
        or [top for top in own.tops if top.description.reference and _identity(top) in named][:1]
        or [top for top in own.tops[:1] if _identity(top) in named]
        or [top for top in own.tops if top is own.likely_fonds and not has_code]
    )


def _identity(unit: Unit) -> str:
    return code_key(unit.description.reference or plain(unit.description.title))


def _joined(parts: list[tuple[Unit, UnitList]]) -> Unit:
    """Join the sheets of one fonds, each as a series under the sheet's name."""
    for root, own in parts if len({id(own) for _, own in parts}) > 1 else ():
        name = tidy(own.table.sheet.name)
        if root.children and not _UNNAMED_SHEET.fullmatch(key_of(name)):
            series = Description(title=(name,), level=Level.SERIES)
            root.children = [Unit(series, root.line, children=root.children, is_implied=True, sheet=name)]
    first, *others = (root for root, _ in parts)
    for other in others:
        merge_into(first, other)
    return first
