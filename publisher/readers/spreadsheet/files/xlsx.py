"""Finds what is hidden, struck out, merged or commented on in an xlsx file (ECMA-376, part 1, section 18).

openpyxl could tell this too, but only by loading every cell, which takes longer than the rest of the build.
"""

import posixpath
import re
from dataclasses import replace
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
from publisher.readers.xml.elements import Element, attributes, name_of

_TRUE = ("1", "true")
_BUILT_IN_FORMATS = {"2": "0.00", "16": "d-mmm", "17": "mmm-yy"}
_CELL = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")
_index_of = lru_cache(maxsize=1024)(column_index)


def inspect_xlsx(package: ZipFile, file: Sheet) -> list[Appearance]:
    parts = _related(package, "xl/workbook.xml")
    styles, struck_rules = _styles(package)
    struck_strings = _struck_strings(package)
    found = []
    for entry in _parse(package, "xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
        kind, path = parts[attributes(entry)["id"]]
        if kind == "worksheet":
            sheet = Sheet(file.file, entry.get("name", ""), file.problems)
            sheet.is_hidden = entry.get("state", "visible") != "visible"
            found.append(appearance := Appearance(sheet))
            if not sheet.is_hidden:
                _inspect_sheet(package, path, appearance, styles, struck_strings, struck_rules)
                _read_comments(package, path, sheet)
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


def _has(parent: Element, path: str) -> bool:
    return any(switch.get("val", "1") in _TRUE for switch in parent.iterfind(path))


def _styles(package: ZipFile) -> tuple[dict[str | None, Style], set[str]]:
    """Return the cell styles that matter, and the conditional ones that strike out, each by its number."""
    root = _parse(package, "xl/styles.xml")
    fonts = root.findall("{*}fonts/{*}font")
    formats = _BUILT_IN_FORMATS | {
        entry.get("numFmtId", ""): entry.get("formatCode", "")
        for entry in root.iterfind("{*}numFmts/{*}numFmt")
    }
    styles: dict[str | None, Style] = {}
    for number, entry in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        font = fonts[int(entry.get("fontId", 0))] if fonts else entry
        code = formats.get(entry.get("numFmtId", ""), "")
        style = Style(_has(font, "{*}strike"), _has(font, "{*}b"), "" if code in ("General", "@") else code)
        if style != PLAIN:
            styles[str(number)] = style
    rules = enumerate(root.iterfind("{*}dxfs/{*}dxf"))
    return styles, {str(number) for number, rule in rules if _has(rule, "{*}font/{*}strike")}


def _struck_strings(package: ZipFile) -> set[str]:
    """Return the numbers of the shared texts in which some words are struck out."""
    path = "xl/sharedStrings.xml"
    if path in package.namelist() and b"strike" not in package.read(path):
        return set()
    texts = enumerate(_parse(package, path).iterfind("{*}si"))
    return {str(number) for number, text in texts if _has(text, "{*}r/{*}rPr/{*}strike")}


def _inspect_sheet(
    package: ZipFile,
    path: str,
    appearance: Appearance,
    styles: dict[str | None, Style],
    struck_strings: set[str],
    struck_rules: set[str],
) -> None:
    sheet, row = appearance.sheet, -1
    wanted = ("{*}row", "{*}col", "{*}mergeCell", "{*}cfRule")
    with package.open(path) as stream:
        for _, element in etree.iterparse(stream, tag=wanted, resolve_entities=False, no_network=True):
            name = name_of(element)
            if name == "row":
                row = int(element.get("r", row + 2)) - 1
                if _is_hidden(element, "ht"):
                    sheet.hidden_rows.add(row)
                _inspect_row(element, row, appearance, styles, struck_strings)
                element.clear()
            elif name == "col" and element.get("min") and _is_hidden(element, "width"):
                last = min(int(element.get("max", 0)), LAST_COLUMN)
                sheet.hidden_columns.update(range(int(element.get("min", 1)) - 1, last))
            elif name == "mergecell":
                first, _, end = element.get("ref", "").partition(":")
                sheet.merged.append(CellRange(*_position(first), *_position(end or first)))
            elif name == "cfrule" and element.get("dxfId") in struck_rules:
                message = phrase(
                    "A conditional format strikes cells out, and we cannot tell which. It withholds nothing: "
                    "mark those rows in a column for access."
                )
                sheet.warn("conditional-format", message)


def _is_hidden(element: Element, size: str) -> bool:
    """Return whether a row or a column is hidden or dragged shut."""
    return element.get("hidden") in _TRUE or float(element.get(size) or 1) < 0.5


def _inspect_row(
    cells: Element,
    row: int,
    appearance: Appearance,
    styles: dict[str | None, Style],
    struck_strings: set[str],
) -> None:
    column = -1
    is_struck = cells.get("customFormat") in _TRUE and styles.get(cells.get("s"), PLAIN).is_struck
    for cell in cells:
        place = cell.get("r")
        column = _index_of(place.rstrip("0123456789")) if place else column + 1
        if not len(cell):
            continue
        style, kind, first = styles.get(cell.get("s"), PLAIN), cell.get("t"), cell[0]
        if kind == "s":
            has_struck_words = bool(struck_strings) and cell.findtext("{*}v") in struck_strings
        elif kind == "inlineStr":
            has_struck_words = any(switch.get("val", "1") in _TRUE for switch in first.iter("{*}strike"))
        else:
            has_struck_words = False
            if kind == "e":
                appearance.unread[row, column] = cell.findtext("{*}v") or "#N/A"
            elif name_of(first) == "f":
                value = cell.findtext("{*}v")
                if value is None or not (value or kind == "str"):
                    appearance.unread[row, column] = UncalculatedCell(f"={first.text or ''}")
        appearance.add_cell(
            row, column, replace(style, is_struck=True) if is_struck or has_struck_words else style
        )


def _position(cell: str) -> tuple[int, int]:
    if not (match := _CELL.fullmatch(cell)):
        raise ValueError(cell)
    return int(match[2]) - 1, column_index(match[1])


def _read_comments(package: ZipFile, path: str, sheet: Sheet) -> None:
    for kind, part in _related(package, path).values():
        for comment in _parse(package, part).iter("{*}comment") if kind == "comments" else ():
            text = "".join(run.text or "" for run in comment.iter("{*}t"))
            sheet.comments.setdefault(_position(comment.get("ref", ""))[0], []).append(clean(text))
