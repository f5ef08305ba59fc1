"""Renders rich text as HTML. Every piece of an archive's text is escaped here."""

import re
from collections.abc import Callable
from html import escape

from publisher.model.text import (
    Block,
    Blocks,
    Emphasis,
    Heading,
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

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_TAGS = {"italic": "em", "bold": "strong", "underline": "u", "super": "sup", "sub": "sub"}


def direction(text: str) -> str:
    """Return the value of `dir`. "auto" goes by the first letter, which fails for "M.19" and Hebrew."""
    if text.isascii() or not _RIGHT_TO_LEFT.search(text):
        return "auto"
    return "rtl" if 2 * len(_RIGHT_TO_LEFT.findall(text)) > sum(map(str.isalpha, text)) else "auto"


def anchor(html: str, url: str) -> str:
    return f'<a href="{escape(url)}">{html}</a>'


class RichText:
    def __init__(self, url_of: Callable[[int], str]) -> None:
        self._url_of = url_of

    def inlines(self, content: Inlines, in_link: bool = False) -> str:
        parts = []
        for part in content:
            if isinstance(part, str):
                parts.append(escape(part, quote=False))
            elif isinstance(part, LineBreak):
                parts.append("<br>")
            elif isinstance(part, Emphasis):
                tag = _TAGS[part.style]
                parts.append(f"<{tag}>{self.inlines(part.content, in_link)}</{tag}>")
            elif isinstance(part, Link | UnitLink) and not in_link:
                url = part.url if isinstance(part, Link) else self._url_of(part.position)
                parts.append(anchor(self.inlines(part.content, in_link=True), url))
            else:
                parts.append(self.inlines(part.content, in_link))
        return "".join(parts)

    def blocks(self, body: Blocks) -> str:
        return "".join([self._block(block) for block in body])

    def _block(self, block: Block) -> str:
        if isinstance(block, Paragraph):
            opening, html = f'<p dir="{direction(plain(block.content))}"', self.inlines(block.content)
            if block.is_footnote:
                return f'{opening} class="footnote" role="note"><small>{html}</small></p>'
            return f"{opening}>{html}</p>"
        if isinstance(block, Heading):
            return f'<p dir="auto" class="subhead">{self.inlines(block.content)}</p>'
        if isinstance(block, Quotation):
            return f"<blockquote>{self.blocks(block.body)}</blockquote>"
        if isinstance(block, ItemList):
            name = "ol" if block.ordered else "ul"
            numbering = "" if block.numbering == "1" else f' type="{block.numbering}"'
            start = "" if block.start == 1 else f' start="{block.start}"'
            items = "".join([f"<li>{self.blocks(item)}</li>" for item in block.items])
            return f"<{name}{numbering}{start}>{items}</{name}>"
        if isinstance(block, Table):
            return self._table(block)
        pairs = [self._cells(row[:1], "dt") + self._cells(row[1:], "dd") for row in block.rows]
        return f'<dl class="pairs">{"".join(pairs)}</dl>'

    def _table(self, table: Table) -> str:
        sizes: dict[tuple[int, int], str | None] = {}  # None for a cell that another one covers
        for span in table.spans:
            for row in range(span.row, span.row + span.height):
                sizes |= {(row, column): None for column in range(span.column, span.column + span.width)}
            counts = {"rowspan": span.height, "colspan": span.width}
            sizes[span.row, span.column] = "".join(f' {name}="{n}"' for name, n in counts.items() if n > 1)
        rows = []
        for number, cells in enumerate(table.rows):
            name = "th" if number < table.head_rows else "td"
            shown = [(sizes.get((number, column), ""), cell) for column, cell in enumerate(cells)]
            rows.append(
                "".join(
                    f"<{name}{size}>{self.blocks(cell)}</{name}>" for size, cell in shown if size is not None
                )
            )
        return f'<div class="scrolls" tabindex="0"><table><tr>{"</tr><tr>".join(rows)}</tr></table></div>'

    def _cells(self, cells: tuple[Blocks, ...], name: str) -> str:
        return "".join([f"<{name}>{self.blocks(cell)}</{name}>" for cell in cells])
