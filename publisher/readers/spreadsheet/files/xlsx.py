"""Finds what is hidden, struck out, coloured, merged or commented on in an xlsx file (ECMA-376, part 1).

openpyxl could tell this too, but only by loading every cell, which takes longer than the rest of the build.
"""

import posixpath
import re
from functools import lru_cache
from zipfile import ZipFile

from lxml import etree

from publisher.basics.phrases import phrase
from publisher.readers.spreadsheet.files.appearance import PLAIN, Appearance, Style
from publisher.readers.spreadsheet.files.sheet import (
    LAST_COLUMN,
    CellRange,
    Sheet,
    UncalculatedCell,
    clean,
    column_index,
)
from publisher.readers.spreadsheet.files.xlsx_styles import TRUE, WorkbookStyles
from publisher.readers.xml.elements import Element, attributes, name_of

_CELL = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")
_index_of = lru_cache(maxsize=1024)(column_index)


def inspect_xlsx(package: ZipFile, file: Sheet) -> list[Appearance]:
    parts = _related(package, "xl/workbook.xml")
    theme = next((path for kind, path in parts.values() if kind == "theme"), "")
    styles = WorkbookStyles(_parse(package, "xl/styles.xml"), _parse(package, theme))
    runs = _runs_of_shared_texts(package, styles)
    found = []
    for entry in _parse(package, "xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
        kind, path = parts[attributes(entry)["id"]]
        if kind == "worksheet":
            sheet = Sheet(file.file, entry.get("name", ""), file.problems)
            sheet.is_hidden = entry.get("state", "visible") != "visible"
            found.append(appearance := Appearance(sheet))
            if not sheet.is_hidden:
                _inspect_sheet(package, path, appearance, styles, runs)
                _inspect_related_parts(package, path, sheet)
    return found


def _parse(package: ZipFile, path: str) -> Element:
    """Parse a part of the workbook. A missing part gives an empty element."""
    spelled = next((name for name in package.namelist() if name.lower() == path.lower()), None)
    data = package.read(spelled) if spelled else b"<none/>"
    return etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))


def _related(package: ZipFile, path: str) -> dict[str, tuple[str, str]]:
    """Return the kind and the path of the parts that a part refers to, by their ids."""
    folder, name = posixpath.split(path)
    return {
        link.get("Id", ""): (
            link.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
        )
        for link in _parse(package, f"{folder}/_rels/{name}.rels")
    }


def _runs_of_shared_texts(package: ZipFile, styles: WorkbookStyles) -> dict[str | None, list[Style]]:
    """Return the fonts within each shared text that has several, by the text's number."""
    path = "xl/sharedStrings.xml"
    if path in package.namelist() and b"rPr" not in package.read(path):
        return {}
    texts = enumerate(_parse(package, path).iterfind("{*}si"))
    return {str(number): runs for number, text in texts if (runs := styles.of_runs(text))}


def _inspect_sheet(
    package: ZipFile,
    path: str,
    appearance: Appearance,
    styles: WorkbookStyles,
    runs: dict[str | None, list[Style]],
) -> None:
    sheet, row = appearance.sheet, -1
    wanted = ("{*}row", "{*}col", "{*}mergeCell", "{*}cfRule", "{*}autoFilter")
    with package.open(path) as stream:
        for _, element in etree.iterparse(stream, tag=wanted, resolve_entities=False, no_network=True):
            name = name_of(element)
            if name == "row":
                row = int(element.get("r", row + 2)) - 1
                if _is_hidden(element, "ht"):
                    sheet.hidden_rows.add(row)
                _inspect_row(element, row, appearance, styles, runs)
                element.clear()
            elif name == "col" and element.get("min") and _is_hidden(element, "width"):
                last = min(int(element.get("max", 0)), LAST_COLUMN)
                sheet.hidden_columns.update(range(int(element.get("min", 1)) - 1, last))
            elif name == "mergecell":
                first, _, end = element.get("ref", "").partition(":")
                sheet.merged.append(CellRange(*_position(first), *_position(end or first)))
            elif name == "autofilter" and next(element.iterancestors("{*}customSheetView"), None) is None:
                _apply_filter(element, sheet)
            elif name == "cfrule" and element.get("dxfId") in styles.striking_rules:
                message = phrase(
                    "A conditional format strikes cells out, and we cannot tell which. It withholds nothing: "
                    "mark those rows in a column for access."
                )
                sheet.warn("conditional-format", message)


def _is_hidden(element: Element, size: str) -> bool:
    """Return whether a row or a column is hidden or dragged shut."""
    return element.get("hidden") in TRUE or float(element.get(size) or 1) < 0.5


def _apply_filter(element: Element, sheet: Sheet) -> None:
    """Note the rows that a filter hides. One that sets no condition only shows its buttons."""
    if element.find("{*}filterColumn/*") is not None:
        first, _, last = element.get("ref", "A1").partition(":")
        sheet.filter_rows(range(_position(first)[0] + 1, _position(last or first)[0] + 1))


def _inspect_row(
    cells: Element,
    row: int,
    appearance: Appearance,
    styles: WorkbookStyles,
    runs: dict[str | None, list[Style]],
) -> None:
    column, of_cells = -1, styles.of_cells
    row_style = of_cells.get(cells.get("s"), PLAIN) if cells.get("customFormat") in TRUE else PLAIN
    appearance.add_empty_cell(row, LAST_COLUMN, row_style)
    of_row = [row_style] if row_style.is_struck or row_style.text_colours else []
    for cell in cells:
        place = cell.get("r")
        column = _index_of(place.rstrip("0123456789")) if place else column + 1
        style, kind = of_cells.get(cell.get("s"), PLAIN), cell.get("t")
        if not len(cell):
            appearance.add_empty_cell(row, column, style)
            continue
        if kind == "s":
            style = style.with_runs(runs.get(cell.findtext("{*}v"), [])) if runs else style
        elif kind == "inlineStr":
            style = style.with_runs(styles.of_runs(cell[0]))
        elif kind == "e":
            appearance.unread[row, column] = cell.findtext("{*}v") or "#N/A"
        elif name_of(cell[0]) == "f":
            value = cell.findtext("{*}v")
            if value is None or not (value or kind == "str"):
                appearance.unread[row, column] = UncalculatedCell(f"={cell[0].text or ''}")
        appearance.add_cell(row, column, style.with_runs(of_row) if of_row else style)


def _position(cell: str) -> tuple[int, int]:
    if not (match := _CELL.fullmatch(cell)):
        raise ValueError(cell)
    return int(match[2]) - 1, column_index(match[1])


def _inspect_related_parts(package: ZipFile, path: str, sheet: Sheet) -> None:
    """Read the sheet's comments, and the filters of the ranges that are formatted as tables."""
    for kind, part in _related(package, path).values():
        if kind == "table":
            for element in _parse(package, part).iterfind("{*}autoFilter"):
                _apply_filter(element, sheet)
        elif kind == "comments":
            for comment in _parse(package, part).iter("{*}comment"):
                row, column = _position(comment.get("ref", ""))
                text = "".join(run.text or "" for run in comment.iter("{*}t"))
                sheet.comments.setdefault(row, {})[column] = clean(text)
