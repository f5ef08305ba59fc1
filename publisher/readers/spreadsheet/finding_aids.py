"""Gathers the lists of a file into finding aids, each under the description of its fonds."""

import re

from msgspec.structs import replace

from publisher.basics.phrases import phrase
from publisher.model.description import Description, Level, NoteKind
from publisher.model.doubts import DoubtKind
from publisher.model.source import FindingAid, Unit, flatten
from publisher.model.spelling import code_key
from publisher.model.text import plain
from publisher.readers.spreadsheet.columns.column import FLAGS, Column
from publisher.readers.spreadsheet.evidence.closed_sheets import sheet_doubt
from publisher.readers.spreadsheet.evidence.notices import apply_notices, doubt_legends, sort_notices
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.sheet_selection import SheetSelection
from publisher.readers.spreadsheet.unit_list import UnitList, read_list
from publisher.readers.spreadsheet.units.flags import flag_as_public
from publisher.readers.spreadsheet.units.fonds import Notice, read_block, read_settings
from publisher.readers.spreadsheet.units.merging import merge_into, take_flags
from publisher.readers.xml.elements import tidy
from publisher.settings.spreadsheets import SpreadsheetSettings
from publisher.vocabulary import in_name
from publisher.vocabulary.values import key_of

_UNNAMED_SHEET = re.compile(r"(?:tabelle|blatt|sheet|feuille?|foglio|table|liste?|data|daten)\d*")
_NOTES_THAT_MAY_CLOSE = (
    NoteKind.ACCESS,
    NoteKind.REPRODUCTION,
    NoteKind.NOTE,
    NoteKind.REMARK,
    NoteKind.INTERNAL,
    NoteKind.ARCHIVIST,
    NoteKind.UNKNOWN,
)


def assemble_finding_aids(
    selection: SheetSelection, file: Sheet, settings: SpreadsheetSettings, file_name: str
) -> list[FindingAid]:
    """Return the finding aids. A fonds is described by its row, then labels, its sheet and the settings."""
    lists = [read_list(table, settings, selection.closed_sheets) for table in selection.tables]
    general = _general_description(selection, lists, file, settings)
    doubtful = [own for own in lists if any(own.table.sheet is sheet for sheet in selection.closed_sheets)]
    if len(doubtful) == len(lists):
        for own in doubtful:
            _close_by_name(own.table.sheet, own.block.stated)
        doubtful = []
    roots = _roots_by_fonds([own for own in lists if all(own is not other for other in doubtful)], general)
    joined = {identity: _joined(parts) for identity, parts in roots.items()}
    for own in doubtful:
        _add_doubtful_sheet(own, general, joined)
    to_publish = [unit for own in lists for unit in own.to_publish]
    aids = []
    for identity, root in joined.items():
        parts = roots.get(identity, [])
        if (len(roots) == 1 and parts) or identity in ("", _identity(general)):
            merge_into(root, general)
        else:
            take_flags(root, general)
        root.description = replace(root.description, number_separator=settings.spaced_separator)
        flag_as_public(root, to_publish)
        aids.append(_finding_aid(root, [own for _, own in parts] or doubtful, file, file_name))
    if not aids:
        file.warn("stray-file", phrase("The file has a header but no units, and is passed over."))
    return aids


def _general_description(
    selection: SheetSelection, lists: list[UnitList], file: Sheet, settings: SpreadsheetSettings
) -> Unit:
    """Return what the fonds' own sheet and the settings say."""
    general = read_settings(file, settings.fonds)
    if fonds_sheet := selection.fonds_sheet:
        with_added = all(table.needs_added_headers for table in selection.tables)
        about = read_block(fonds_sheet, range(len(fonds_sheet.rows)), settings.date_order, with_added)
        notices = sort_notices(about.notices, has_flag_columns=True)
        apply_notices(fonds_sheet, notices.about_the_list, about.stated)
        doubt_legends(notices.about_other_marks, about.stated)
        if notices.about_colours and not any(map(_has_coloured_rows, lists)):
            doubt_legends(notices.about_colours, about.stated)
        merge_into(about.stated, general)
        merge_into(general := about.stated, about.headline)
        fonds_sheet.note(phrase("This sheet describes the fonds."))
    return general


def _has_coloured_rows(own: UnitList) -> bool:
    units = (unit for top in own.tops for unit in flatten(top)[0])
    return any(doubt.kind is DoubtKind.COLOUR for unit in units for doubt in unit.doubts)


def _finding_aid(root: Unit, lists: list[UnitList], file: Sheet, file_name: str) -> FindingAid:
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
    flags = {key_of(column.name) for own in lists for column in own.table.columns if _may_close(column)}
    return FindingAid(root, flag_columns=tuple(sorted(flags)), is_named_after_file=is_named_after_file)


def _may_close(column: Column) -> bool:
    """Return whether the column's loss could open a row. One that is given a role has not been lost."""
    return column.kind in FLAGS or column.kind in _NOTES_THAT_MAY_CLOSE or column.is_mapped


def _close_by_name(sheet: Sheet, unit: Unit) -> None:
    if doubt := sheet_doubt(sheet):
        unit.doubts += (doubt,)
    else:
        apply_notices(sheet, [Notice(sheet.name, in_name(sheet.name), (-1, -1))], unit)


def _add_doubtful_sheet(own: UnitList, general: Unit, fonds: dict[str, Unit]) -> None:
    """Add a sheet with a doubtful name as a series or a fonds that has no say in what the others show."""
    for root in _roots(own, general):
        identity = _identity(root)
        if above := fonds.get(identity) if identity else next(iter(fonds.values()), None):
            root.staff_notes += root.description.notes  # they may close its units
            root.description = Description(title=(tidy(own.table.sheet.name),), level=Level.SERIES)
            root.is_implied = True
            above.children.append(root)
            for unit in root.children:
                _close_by_name(own.table.sheet, unit)
        else:
            _close_by_name(own.table.sheet, root)
            fonds[identity] = root


def _roots_by_fonds(lists: list[UnitList], general: Unit) -> dict[str, list[tuple[Unit, UnitList]]]:
    roots: dict[str, list[tuple[Unit, UnitList]]] = {}
    for own in lists:
        for root in _roots(own, general):
            roots.setdefault(_identity(root), []).append((root, own))
    if len(roots) == 2 and "" in roots:
        (named,) = (parts for identity, parts in roots.items() if identity)
        if named[0][1].block.line >= 0:  # the lines above the first sheet's header speak for the others too
            named += roots.pop("")
    return roots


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
