"""Puts the cells of a table into their columns."""

from collections.abc import Callable

from publisher.model.text import Blocks, CellSpan, Table
from publisher.readers.xml.elements import Element, attributes, children, elements

_MOST_COLUMNS = 100


def read_table(
    group: Element, rows: list[Element], head_rows: int, read: Callable[[Element], Blocks]
) -> Table:
    """Read a table whose columns `group` names. A cell over several rows is repeated in each."""
    columns, named_spans = (
        _columns(group),
        {attributes(s).get("spanname"): attributes(s) for s in children(group, "spanspec")},
    )
    grid: list[dict[int, Blocks]] = [{} for _ in rows]
    spans = []
    for number, row in enumerate(rows):
        column = 0
        for cell in elements(row):
            given = attributes(cell)
            given = named_spans.get(given.get("spanname", ""), {}) | given
            column = max(column, columns.get(given.get("namest") or given.get("colname", ""), 0))
            while column in grid[number]:
                column += 1
            width = max(columns.get(given.get("nameend", ""), 0) - column + 1, _number(given, "colspan"), 1)
            width = next((n for n in range(1, width) if column + n in grid[number]), width)
            height = min(max(_number(given, "morerows") + 1, _number(given, "rowspan")), len(rows) - number)
            content = read(cell)
            for covered in grid[number : number + height]:
                covered |= dict.fromkeys(range(column, column + width), ()) | {column: content}
            if width > 1 or height > 1:
                spans.append(CellSpan(row=number, column=column, height=height, width=width))
            column += width
    count = max((max(cells, default=-1) + 1 for cells in grid), default=0)
    return Table(
        tuple(tuple(cells.get(n, ()) for n in range(count)) for cells in grid), head_rows, tuple(spans)
    )


def _columns(group: Element) -> dict[str, int]:
    columns, number = {}, 0
    for given in map(attributes, children(group, "colspec")):
        number = _number(given, "colnum") or number + 1
        if name := given.get("colname"):
            columns[name] = number - 1
    return columns


def _number(given: dict[str, str], name: str) -> int:
    value = given.get(name, "")
    return min(int(value[:9]), _MOST_COLUMNS) if value.isascii() and value.isdigit() else 0
