"""Defines rich text as a small tree of blocks and inlines."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from publisher.basics.value import Value

Style = Literal["italic", "bold", "underline", "super", "sub"]
_ROMAN = {
    "M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40, "X": 10, "IX": 9,
    "V": 5, "IV": 4, "I": 1,
}  # fmt: skip


class Emphasis(Value, frozen=True, tag=1):
    content: Inlines
    style: Style = "italic"


class Link(Value, frozen=True, tag=2):
    """A link out of the archive. `url` has passed `links.safe_url`."""

    content: Inlines
    url: str


class CrossReference(Value, frozen=True, tag=3):
    """A pointer to an id in the source. The gate turns it into a `UnitLink` or into plain text."""

    content: Inlines
    target: str


class UnitLink(Value, frozen=True, tag=4):
    """A link to the unit at `position` in the same view."""

    content: Inlines
    position: int


class DateMention(Value, frozen=True, tag=5):
    content: Inlines
    normal: str


class LineBreak(Value, frozen=True, tag=6):
    content: Inlines = ()


Inline = str | Emphasis | Link | CrossReference | UnitLink | DateMention | LineBreak
Inlines = tuple[Inline, ...]


class Paragraph(Value, frozen=True, tag=1):
    content: Inlines
    is_footnote: bool = False  # to the paragraph before it


class Heading(Value, frozen=True, tag=2):
    content: Inlines


class Quotation(Value, frozen=True, tag=3):
    body: Blocks


Numbering = Literal["1", "a", "A", "i", "I"]


class ItemList(Value, frozen=True, tag=4):
    items: tuple[Blocks, ...]
    ordered: bool = False
    numbering: Numbering = "1"
    start: int = 1


class CellSpan(Value, frozen=True):
    """A cell over several rows or columns."""

    row: int
    column: int
    height: int
    width: int


class Table(Value, frozen=True, tag=5):
    """Rows of cells, of which the first `head_rows` are headings.

    Every cell stands in its column: one that spans rows is repeated, and one that spans columns is followed
    by empty ones.
    """

    rows: tuple[tuple[Blocks, ...], ...]
    head_rows: int = 0
    spans: tuple[CellSpan, ...] = ()


class DefinitionList(Value, frozen=True, tag=6):
    """Rows of a term and its explanation. A chronology is one too."""

    rows: tuple[tuple[Blocks, ...], ...]


Block = Paragraph | Heading | Quotation | ItemList | Table | DefinitionList
Blocks = tuple[Block, ...]


def paragraph(text: str) -> Blocks:
    return (Paragraph((text,)),) if text else ()


def plain(content: Inlines) -> str:
    if len(content) == 1 and isinstance(content[0], str):
        return content[0]
    return "".join(
        [
            part if isinstance(part, str) else " " if isinstance(part, LineBreak) else plain(part.content)
            for part in content
        ]
    )


def joined(parts: Iterable[Inlines], separator: Inline) -> Inlines:
    result: list[Inline] = []
    for part in parts:
        if part:
            result += (separator, *part) if result else part
    return tuple(result)


def lines(body: Blocks) -> Iterator[Inlines]:
    """Yield the text line by line, for outputs that have no lists or tables."""
    for block in body:
        if isinstance(block, Paragraph):
            yield block.content
        elif isinstance(block, Heading):
            yield (Emphasis(block.content, "bold"),)
        elif isinstance(block, Quotation):
            yield from lines(block.body)
        elif isinstance(block, ItemList):
            for number, item in enumerate(block.items, block.start):
                bullet = f"{_numeral(number, block.numbering)}. " if block.ordered else "– "
                for index, line in enumerate(lines(item)):
                    yield line if index else (bullet, *line)
        else:
            for row in block.rows:
                cells = [joined(lines(cell), "; ") for cell in row]
                if any(cells):
                    yield _in_columns(cells) if isinstance(block, Table) else joined(cells, ": ")


def _in_columns(cells: list[Inlines]) -> Inlines:
    while not cells[-1]:
        cells.pop()
    line: list[Inline] = [*cells[0]]
    for before, cell in pairwise(cells):
        line += (" | " if before else "| ", *cell)
    return tuple(line)


def _numeral(number: int, numbering: Numbering) -> str:
    if numbering == "1":
        return str(number)
    text = ""
    if numbering in "aA":
        while number:
            number, letter = divmod(number - 1, 26)
            text = chr(ord("A") + letter) + text
    for letters, value in _ROMAN.items() if numbering in "iI" else ():
        count, number = divmod(number, value)
        text += letters * count
    return text.lower() if numbering.islower() else text


def plain_text(body: Blocks) -> str:
    return " ".join([plain(line) for line in lines(body)])


Rewrite = Callable[[Inline], Inlines]


def rewrite_inlines(content: Inlines, rewrite: Rewrite) -> Inlines:
    """Pass every part through `rewrite`, the innermost first."""
    result: list[Inline] = []
    for part in content:
        if not isinstance(part, str):
            part = replace(part, content=rewrite_inlines(part.content, rewrite))
        result += rewrite(part)
    return tuple(result)


def rewrite_blocks(body: Blocks, rewrite: Rewrite) -> Blocks:
    return tuple(_rewrite_block(block, rewrite) for block in body)


def _rewrite_block(block: Block, rewrite: Rewrite) -> Block:
    if isinstance(block, Paragraph | Heading):
        return replace(block, content=rewrite_inlines(block.content, rewrite))
    if isinstance(block, Quotation):
        return Quotation(rewrite_blocks(block.body, rewrite))
    if isinstance(block, ItemList):
        return replace(block, items=tuple(rewrite_blocks(item, rewrite) for item in block.items))
    return replace(block, rows=tuple(tuple(rewrite_blocks(c, rewrite) for c in row) for row in block.rows))
