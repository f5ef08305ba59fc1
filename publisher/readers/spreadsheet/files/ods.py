"""Finds what is hidden, struck out, coloured, merged or commented on in an ods file (OpenDocument 1.3)."""

import re
from zipfile import ZipFile

from lxml import etree

from publisher.readers.spreadsheet.files.appearance import PLAIN, Appearance, Style
from publisher.readers.spreadsheet.files.colours import fill_colour, text_colours
from publisher.readers.spreadsheet.files.sheet import LAST_COLUMN, CellRange, Sheet, UncalculatedCell, clean
from publisher.readers.xml.elements import Element, attributes, name_of

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_DATE_PARTS = {"day": "d", "month": "m", "year": "y"}


class _Styles:
    """This looks up styles by name, each with what it inherits."""

    def __init__(self) -> None:
        self._stated: dict[str, dict[str, str]] = {}
        self._formats: dict[str, str] = {}
        self._resolved: dict[str | None, Style] = {None: PLAIN}

    def add(self, container: Element) -> None:
        for element in container.iter("{*}style", "{*}date-style", "{*}number-style"):
            name = attributes(element).get("name", "")
            if name_of(element) == "style":
                parts = (element, *element.iterchildren("{*}text-properties", "{*}table-cell-properties"))
                self._stated[name] = {key: value for part in parts for key, value in attributes(part).items()}
            else:
                self._formats[name] = "".join(map(_format_code, element))

    def __getitem__(self, name: str | None) -> Style:
        if name not in self._resolved:
            self._resolved[name] = PLAIN  # should a style be its own ancestor
            stated = self._stated.get(name or "", {})
            above = self[stated.get("parent-style-name")]
            line, weight = stated.get("text-line-through-style"), stated.get("font-weight")
            colour, fill = stated.get("color"), stated.get("background-color")
            is_underlined = stated.get("text-underline-style", "none") != "none"
            self._resolved[name] = Style(
                is_struck=line != "none" if line else above.is_struck,
                is_bold=weight in ("bold", "700") if weight else above.is_bold,
                number_format=self._formats.get(stated.get("data-style-name", ""), above.number_format),
                text_colours=text_colours(_rgb(colour), is_underlined) if colour else above.text_colours,
                fill=fill_colour(_rgb(fill)) if fill else above.fill,
            )
        return self._resolved[name]


def _rgb(colour: str) -> str:
    return colour[1:].upper() if re.fullmatch(r"#[0-9a-fA-F]{6}", colour) else ""


def _format_code(part: Element) -> str:
    """Return a part of a number format in Excel's notation."""
    name = name_of(part)
    if name == "number":
        given = attributes(part)
        whole, decimals = (
            min(int(given.get(key, 0)), 30) for key in ("min-integer-digits", "decimal-places")
        )
        if "decimal-places" not in given and whole < 2:
            return "General"
        return "0" * whole + ("." + "0" * decimals if decimals else "")
    return f'"{part.text or ""}"' if name == "text" else _DATE_PARTS.get(name, "")


def inspect_ods(package: ZipFile, file: Sheet) -> list[Appearance]:
    styles = _Styles()
    if "styles.xml" in package.namelist():
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        styles.add(etree.fromstring(package.read("styles.xml"), parser))
    found: list[Appearance] = []
    appearance, row = Appearance(Sheet(file.file, "", file.problems)), 0
    column_styles: list[str | None] = []
    wanted = (f"{_OFFICE}automatic-styles", f"{_TABLE}table", f"{_TABLE}table-column", f"{_TABLE}table-row")
    with package.open("content.xml") as stream:
        for _, element in etree.iterparse(stream, tag=wanted, resolve_entities=False, no_network=True):
            name = name_of(element)
            if name == "automatic-styles":
                styles.add(element)
            elif next(element.iterancestors(f"{_TABLE}table-cell", f"{_TABLE}shapes"), None) is not None:
                continue  # a table within a drawing
            elif name == "table-row":
                row += _inspect_rows(element, row, appearance, styles, column_styles)
                element.clear()
            elif name == "table-column":
                count = min(_count(element, "number-columns-repeated"), LAST_COLUMN - len(column_styles))
                if _is_hidden(element):
                    appearance.sheet.hidden_columns.update(
                        range(len(column_styles), len(column_styles) + count)
                    )
                column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * count
            else:
                appearance.sheet.name = element.get(f"{_TABLE}name", "")
                found.append(appearance)
                appearance, row, column_styles = Appearance(Sheet(file.file, "", file.problems)), 0, []
    return found


def _count(element: Element, attribute: str) -> int:
    return int(element.get(_TABLE + attribute, 1))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _inspect_rows(
    cells: Element, first: int, appearance: Appearance, styles: _Styles, column_styles: list[str | None]
) -> int:
    """Inspect one element, which stands for a run of equal rows, and return their number."""
    sheet, count, column = appearance.sheet, _count(cells, "number-rows-repeated"), 0
    filled: list[tuple[range, Element]] = []
    empty: list[tuple[int, Element]] = []  # the first of each run
    for cell in cells:
        columns = range(column, column := column + _count(cell, "number-columns-repeated"))
        if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
            sheet.check_size(first + count, column)
            filled.append((columns, cell))
        else:
            empty.append((columns.start, cell))
        height, width = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if height > 1 or width > 1:
            sheet.merged.append(
                CellRange(first, columns.start, first + height - 1, columns.start + width - 1)
            )
    row_style = cells.get(f"{_TABLE}default-cell-style-name")

    def style_at(column: int, cell: Element) -> Style:
        column_style = column_styles[column] if column < len(column_styles) else None
        return styles[cell.get(f"{_TABLE}style-name") or row_style or column_style]

    for row in range(first, first + count) if filled else ():
        if cells.get(f"{_TABLE}visibility") == "filter":
            sheet.filtered_rows.add(row)
        elif _is_hidden(cells):
            sheet.hidden_rows.add(row)
        for column, cell in empty:
            if cell.get(f"{_TABLE}style-name") or row_style:  # a whole column's colour marks no row
                appearance.add_empty_cell(row, column, style_at(column, cell))
        for columns, cell in filled:
            for column in columns:
                _inspect_cell(cell, row, column, appearance, style_at(column, cell), styles)
    return count


def _inspect_cell(
    cell: Element, row: int, column: int, appearance: Appearance, style: Style, styles: _Styles
) -> None:
    shown = []
    for part in cell:
        if part.tag == f"{_OFFICE}annotation":
            lines = ["".join(line.itertext()) for line in part.iter(f"{_TEXT}p")]
            appearance.sheet.comments.setdefault(row, {})[column] = clean("\n".join(lines))
        elif part.tag == f"{_TEXT}p":
            shown.append(part)
            if len(part):
                style = style.with_runs([styles[span.get(f"{_TEXT}style-name")] for span in part.iter()])
    appearance.add_cell(row, column, style)
    if formula := cell.get(f"{_TABLE}formula"):
        if not shown and not cell.get(f"{_OFFICE}value-type"):
            appearance.unread[row, column] = UncalculatedCell("=" + formula.partition("=")[2])
        elif "error" in cell.attrib.values():
            text = "".join(shown[0].itertext()) if shown else ""
            appearance.unread[row, column] = text if text.startswith("#") else "#N/A"
    if len(shown) < len(cell) and cell.get(f"{_OFFICE}value-type", "string") == "string":
        # The text of a drawing or a comment that is anchored here is no part of the cell.
        appearance.unread.setdefault((row, column), clean("\n".join(map(_line, shown))))


def _line(paragraph: Element) -> str:
    for space in paragraph.iter(f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        space.text = "\n" if name_of(space) == "line-break" else " "
    return "".join(paragraph.itertext())
