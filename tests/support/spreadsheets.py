"""Spreadsheets in every format from rows of values, and what the reader makes of them."""

import csv
import datetime
import io
import json
import tempfile
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter, range_boundaries

from publisher.access.gate import Gate
from publisher.access.questions.evidence import find_doubts
from publisher.model.source import flatten
from publisher.model.text import plain, plain_text
from publisher.model.view import Rule
from publisher.readers import read_file
from publisher.settings.access import AccessSettings
from publisher.settings.spreadsheets import SpreadsheetSettings
from tests.support.project import TODAY


@dataclass
class Cell:
    value: object
    struck: bool = False
    bold: bool = False
    format: str = ""
    comment: str = ""
    colour: str = ""  # one of COLOURS
    fill: str = ""


COLOURS = {"red": "FF0000", "yellow": "FFFF00", "blue": "0000FF", "black": "000000", "white": "FFFFFF"}
COLOURS |= {"ivory": "FFFFCC"}


@dataclass
class Sheet:
    """Rows are lists, or text with | between the cells. Rows and columns count from 1."""

    rows: object
    name: str = "Tabelle1"
    hidden: bool = False
    hidden_rows: tuple = ()
    filtered_rows: tuple = ()  # xlwt writes no filters
    hidden_columns: tuple = ()
    merged: tuple = ()  # such as "A1:C1"

    def cells(self):
        lines = self.rows.strip("\n").rstrip().split("\n") if isinstance(self.rows, str) else self.rows
        rows = ([cell.strip() for cell in row.split("|")] if isinstance(row, str) else row for row in lines)
        return [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in rows]


def _sheets(sheets):
    return [sheet if isinstance(sheet, Sheet) else Sheet(sheet) for sheet in sheets]


def as_csv(sheet, separator=";", encoding="utf-8", line_end="\r\n"):
    text = io.StringIO()
    rows = [[cell.value for cell in row] for row in _sheets([sheet])[0].cells()]
    width = max(map(len, rows))
    csv.writer(text, delimiter=separator, lineterminator=line_end).writerows(
        row + [""] * (width - len(row)) for row in rows
    )
    return text.getvalue().encode(encoding)


def as_xlsx(*sheets):
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for sheet in _sheets(sheets):
        target = workbook.create_sheet(sheet.name)
        target.sheet_state = "hidden" if sheet.hidden else "visible"
        for number, row in enumerate(sheet.cells(), 1):
            for column, cell in enumerate(row, 1):
                written = target.cell(number, column, None if cell.value == "" else cell.value)
                if cell.struck or cell.bold or cell.colour:
                    written.font = Font(strike=cell.struck, bold=cell.bold, color=COLOURS.get(cell.colour))
                if cell.fill:
                    written.fill = PatternFill("solid", fgColor=COLOURS[cell.fill])
                if cell.format:
                    written.number_format = cell.format
                if cell.comment:
                    written.comment = Comment(cell.comment, "")
        if sheet.filtered_rows:
            target.auto_filter.ref = target.dimensions
            target.auto_filter.add_filter_column(0, ["A 1"])
        for number in (*sheet.hidden_rows, *sheet.filtered_rows):
            target.row_dimensions[number].hidden = True
        for column in sheet.hidden_columns:
            target.column_dimensions[get_column_letter(column)].hidden = True
        for area in sheet.merged:
            target.merge_cells(area)
    workbook.save(data)
    return data.getvalue()


def as_xls(*sheets):
    """xlwt writes no comments."""
    workbook, data = xlwt.Workbook(), io.BytesIO()
    for sheet in _sheets(sheets):
        target = workbook.add_sheet(sheet.name, cell_overwrite_ok=True)
        target.visibility = int(sheet.hidden)
        for left, top, right, bottom in map(range_boundaries, sheet.merged):
            target.merge(top - 1, bottom - 1, left - 1, right - 1)
        for number, row in enumerate(sheet.cells()):
            for column, cell in enumerate(row):
                is_date = isinstance(cell.value, datetime.date)
                font = f"font: struck_out {int(cell.struck)}, bold {int(cell.bold)}"
                font += f", colour {cell.colour}" if cell.colour else ""
                font += f"; pattern: pattern solid, fore_colour {cell.fill}" if cell.fill else ""
                style = xlwt.easyxf(font, cell.format or ("yyyy-mm-dd" if is_date else "General"))
                target.write(number, column, cell.value, style)
        for number in sheet.hidden_rows:
            target.row(number - 1).hidden = True
        for column in sheet.hidden_columns:
            target.col(column - 1).hidden = True
    workbook.save(data)
    return data.getvalue()


_ODF = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in {
        "office": "office",
        "table": "table",
        "text": "text",
        "style": "style",
        "fo": "xsl-fo-compatible",
    }.items()
)
_ODF_STYLES = """
<style:style style:name="struck"><style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="bold"><style:text-properties fo:font-weight="bold"/></style:style>
<style:style style:name="gone" style:family="table">
<style:table-properties table:display="false"/></style:style>
""" + "".join(
    f'<style:style style:name="text-{name}"><style:text-properties fo:color="#{rgb}"/></style:style>'
    f'<style:style style:name="fill-{name}"><style:table-cell-properties fo:background-color="#{rgb}"/>'
    "</style:style>"
    for name, rgb in COLOURS.items()
)


def as_ods(*sheets):
    """Without number formats."""
    tables = "".join(map(_ods_table, _sheets(sheets)))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        package.writestr("META-INF/manifest.xml", "<manifest/>")
        package.writestr(
            "content.xml",
            f"<office:document-content {_ODF}>"
            f"<office:automatic-styles>{_ODF_STYLES}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
            "</office:document-content>",
        )
    return data.getvalue()


def _ods_table(sheet):
    def visibility(is_hidden):
        return ' table:visibility="collapse"' if is_hidden else ""

    spans = {
        (top, left): f' table:number-rows-spanned="{bottom - top + 1}"'
        f' table:number-columns-spanned="{right - left + 1}"'
        for left, top, right, bottom in map(range_boundaries, sheet.merged)
    }
    parts = [f"<table:table-column{visibility(n in sheet.hidden_columns)}/>" for n in range(1, 20)]
    for number, row in enumerate(sheet.cells(), 1):
        cells = "".join(_ods_cell(cell, spans.get((number, n), "")) for n, cell in enumerate(row, 1))
        shown = visibility(number in sheet.hidden_rows)
        shown = ' table:visibility="filter"' if number in sheet.filtered_rows else shown
        parts.append(f"<table:table-row{shown}>{cells}</table:table-row>")
    style = ' table:style-name="gone"' if sheet.hidden else ""
    return f"<table:table table:name={quoteattr(sheet.name)}{style}>{''.join(parts)}</table:table>"


def _ods_cell(cell, attributes):
    value = cell.value
    if isinstance(value, bool):
        attributes += f' office:value-type="boolean" office:boolean-value="{str(value).lower()}"'
    elif isinstance(value, int | float):
        attributes += f' office:value-type="float" office:value="{value}"'
    elif isinstance(value, datetime.date):
        attributes += f' office:value-type="date" office:date-value="{value}"'
    elif value:
        attributes += ' office:value-type="string"'
    if cell.struck or cell.bold:
        attributes += f' table:style-name="{"struck" if cell.struck else "bold"}"'
    elif cell.colour or cell.fill:
        attributes += f' table:style-name="{f"fill-{cell.fill}" if cell.fill else f"text-{cell.colour}"}"'
    comment = cell.comment and f"<office:annotation><text:p>{cell.comment}</text:p></office:annotation>"
    lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in str(value).splitlines())
    return f"<table:table-cell{attributes}>{comment}{lines}</table:table-cell>"


WORKBOOKS = [as_xlsx, as_ods, as_xls]


@dataclass
class Reading:
    aids: list
    problems: list
    units: list = field(init=False)

    def __post_init__(self):
        self.units = [unit for aid in self.aids for unit in flatten(aid.root)[0]]

    def __getitem__(self, title):
        (unit,) = (unit for unit in self.units if plain(unit.description.title) == title)
        return unit

    def outline(self):
        """Reference code and title of each unit, with a dot for each level above it."""

        def lines(unit, depth):
            yield ". " * depth + f"{unit.description.reference} {plain(unit.description.title)}".strip()
            for child in unit.children:
                yield from lines(child, depth + 1)

        return [line for aid in self.aids for line in lines(aid.root, 0)]

    def descriptions(self):
        return [unit.description for unit in self.units]

    def notes(self, title):
        return [(n.label or n.kind.value, plain_text(n.body)) for n in self[title].description.notes]

    def for_staff(self, title):
        return [plain_text(note.body) for note in self[title].staff_notes]

    def span(self, title):
        return [(date.start, date.end) for date in self[title].description.dates]

    def states(self, as_of=TODAY, **access):
        """As the flags decide. An unknown value is a question, which withholds until it is answered."""
        gates = []
        for aid in self.aids:
            doubts = find_doubts(Gate(aid, AccessSettings(**access), as_of), may_have_scans=False)
            unknown = [position for own in doubts if own.doubt.kind == "flag_value" for position in own.units]
            held = dict.fromkeys(unknown, (Rule.UNKNOWN_VALUE, ""))
            gates.append(Gate(aid, AccessSettings(**access), as_of, closed_elsewhere=held))
        return {
            plain(unit.description.title): decision.state.value
            for gate in gates
            for unit, decision in zip(gate.units, gate.decisions, strict=True)
        }

    def doubts(self):
        """The subjects of the doubts about each unit that has any."""
        return {
            plain(unit.description.title): sorted({doubt.subject for doubt in unit.doubts})
            for unit in self.units
            if unit.doubts
        }

    def warnings(self):
        return [(p.code, p.cell or p.line) for p in self.problems if p.severity == "warning"]


def read(data, name="liste", **settings):
    """`data` is a file's bytes, its path, or rows for a CSV file."""
    if isinstance(data, Path):
        return Reading(*read_file(data, data.name, SpreadsheetSettings(**settings)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{name}.dat")
        path.write_bytes(data if isinstance(data, bytes) else as_csv(data))
        return Reading(*read_file(path, name, SpreadsheetSettings(**settings)))


def ask_for(project, files="*.*", lines="", **tables):
    """Configures the project, with a table [[spreadsheets]] that has these further lines."""
    settings = project.configure(**tables).config.read_text("utf-8")
    project.config.write_text(
        f"{settings}\n[[spreadsheets]]\nfiles = {json.dumps(files)}\n{lines}\n", "utf-8"
    )
    return project
