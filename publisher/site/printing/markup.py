"""Turns rich text into plain data for the Typst template. docs/themes.md describes the shapes."""

from typing import Any

from publisher.model.text import (
    Block,
    Blocks,
    Emphasis,
    Heading,
    Inline,
    Inlines,
    ItemList,
    LineBreak,
    Link,
    Paragraph,
    Quotation,
    Table,
    UnitLink,
    plain,
)
from publisher.site.description.richtext import direction

Data = dict[str, Any]


def inlines(content: Inlines) -> list[str | Data]:
    return [_inline(part) for part in content]


def _inline(part: Inline) -> str | Data:
    if isinstance(part, str):
        return part
    if isinstance(part, LineBreak):
        return "\n"
    content = inlines(part.content)
    if isinstance(part, Emphasis):
        return {"kind": part.style, "content": content}
    if isinstance(part, Link):
        return {"kind": "link", "content": content, "url": part.url}
    if isinstance(part, UnitLink):
        return {"kind": "unit", "content": content, "position": part.position}
    return plain(part.content)


def blocks(body: Blocks) -> list[Data]:
    return [_block(block) for block in body]


def _block(block: Block) -> Data:
    if isinstance(block, Paragraph):
        is_rtl = direction(plain(block.content)) == "rtl"
        return {
            "kind": "paragraph",
            "content": inlines(block.content),
            "rtl": is_rtl,
            "footnote": block.is_footnote,
        }
    if isinstance(block, Heading):
        return {"kind": "heading", "content": inlines(block.content)}
    if isinstance(block, Quotation):
        return {"kind": "quotation", "body": blocks(block.body)}
    if isinstance(block, ItemList):
        return {
            "kind": "list",
            "items": [blocks(item) for item in block.items],
            "numbering": block.numbering if block.ordered else "",
            "start": max(0, block.start),
        }
    if isinstance(block, Table):
        return _table(block)
    pairs = [(blocks(row[0]), blocks(sum(row[1:], ()))) for row in block.rows if row]
    return {"kind": "pairs", "rows": pairs}


def _table(table: Table) -> Data:
    """Convert a table. A cell over several rows is repeated, so that it survives a page break."""
    columns = max([1, *map(len, table.rows)])
    widths = {(span.row + n, span.column): span.width for span in table.spans for n in range(span.height)}
    rows = []
    for number, row in enumerate(table.rows):
        cells, column = [], 0
        while column < columns:
            width = max(1, min(widths.get((number, column), 1), columns - column))
            cells.append({"body": blocks(row[column]) if column < len(row) else [], "width": width})
            column += width
        rows.append(cells)
    return {
        "kind": "table",
        "columns": columns,
        "head": rows[: table.head_rows],
        "rows": rows[table.head_rows :],
    }
