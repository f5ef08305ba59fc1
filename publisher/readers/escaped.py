"""Reads markup that an export has escaped, so that it arrives as text: "<p>Frei einsehbar</p>"."""

import html
import re

from msgspec.structs import replace

from publisher.model.links import safe_url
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
    Style,
    joined,
    plain,
)

_STYLES: dict[str, Style] = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "emph": "italic",
    "title": "italic",
    "u": "underline",
    "sup": "super",
    "sub": "sub",
}
_BLOCKS = "p div ul ol li list item blockquote h1 h2 h3 h4 head table tbody tr".split()
_OTHERS = "br lb td span font a extref persname corpname geogname subject date".split()
# Only these names: "<unleserlich>" is the archivist's own.
_TAG = re.compile(
    rf"<(/?)({'|'.join([*_STYLES, *_BLOCKS, *_OTHERS])})((?:\s+[\w:-]+=[^<>]*)?\s*/?)>", re.IGNORECASE
)
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#\d{2,6}|#x[0-9a-fA-F]{2,5});")
_BREAK = re.compile(r"(?<=\S)\(br\)|\(br\)(?=[\w(])")  # as Kalliope writes it
_HREF = re.compile(r"""href=["']([^"']*)""")


def is_escaped(text: str) -> bool:
    return bool(
        ("<" in text and _TAG.search(text))
        or ("&" in text and _ENTITY.search(text))
        or ("(br)" in text and _BREAK.search(text))
    )


def unescaped_text(text: str) -> str:
    return plain(unescaped_inlines((text,))) if is_escaped(text) else text


def unescaped_inlines(content: Inlines) -> Inlines:
    return joined(_paragraphs(content), LineBreak())


def unescaped_blocks(body: Blocks) -> Blocks:
    return tuple(new for block in body for new in _block(block))


def _block(block: Block) -> list[Block]:
    if isinstance(block, Paragraph | Heading):
        if not is_escaped(plain(block.content)):
            return [block]
        return [replace(block, content=content) for content in _paragraphs(block.content)]
    if isinstance(block, Quotation):
        return [Quotation(unescaped_blocks(block.body))]
    if isinstance(block, ItemList):
        return [replace(block, items=tuple(map(unescaped_blocks, block.items)))]
    return [replace(block, rows=tuple(tuple(map(unescaped_blocks, row)) for row in block.rows))]


def _paragraphs(content: Inlines) -> list[Inlines]:
    whole = plain(content).lower()
    paragraphs: list[list[Inline]] = [[]]
    opened: dict[str, str] = {}  # the tags in force, with their attributes
    for part in content:
        if not isinstance(part, str):
            paragraphs[-1].append(replace(part, content=unescaped_inlines(part.content)))
            continue
        text, *rest = _TAG.split(_BREAK.sub("<br/>", part))
        paragraphs[-1] += _styled(text, opened)
        for closing, spelled, given, text in zip(*(rest[n::4] for n in range(4)), strict=True):
            name = spelled.lower()
            if name in _BLOCKS:
                paragraphs.append([])
            elif name in ("br", "lb", "td"):
                paragraphs[-1].append(" " if name == "td" else LineBreak())
            elif closing:
                opened.pop(name, "")
            elif f"</{name}>" in whole:
                opened[name] = given
            elif not given:
                text = f"<{spelled}>{text}"  # never closed, and so no tag: "Buchstabe <a>"
            paragraphs[-1] += _styled(text, opened)
    return [found for parts in paragraphs if (found := _trimmed(parts))]


def _styled(text: str, opened: dict[str, str]) -> Inlines:
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    content: Inlines = (text,) if text else ()
    for name, given in opened.items() if text.strip() else ():
        if name in _STYLES:
            content = (Emphasis(content, "bold" if "bold" in given else _STYLES[name]),)
        elif (href := _HREF.search(given)) and (url := safe_url(html.unescape(href[1]))):
            content = (Link(content, url),)
    return content


def _trimmed(parts: list[Inline]) -> Inlines:
    for edge, strip in ((0, str.lstrip), (-1, str.rstrip)):
        while parts and not plain((parts[edge],)).strip() and isinstance(parts[edge], str | LineBreak):
            del parts[edge]
        if parts and isinstance(text := parts[edge], str):
            parts[edge] = strip(text)
    return tuple(parts)
