"""EAD's mixed content as rich text."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from publisher.dates.iso import read_normal
from publisher.model.description import Date, NoteKind
from publisher.model.links import safe_url
from publisher.model.text import (
    Block,
    Blocks,
    CrossReference,
    DateMention,
    DefinitionList,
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
    Table,
    joined,
    lines,
    plain,
)
from publisher.readers.draft import Draft
from publisher.readers.elements import Element, attributes, children, elements, name_of, text_of

_SPACES = re.compile(r"\s+")
_WORD_END = re.compile(r"[\w.,;:)\]]")
_ESCAPED_BREAK = re.compile(r"<(?:lb|br) ?/?>", re.IGNORECASE)
_LINKS = frozenset(
    "ref ptr extref extptr archref bibref refloc ptrloc extrefloc extptrloc a reference".split()
)
_STYLES: dict[str, Style] = {"b": "bold", "strong": "bold", "u": "underline", "sup": "super", "sub": "sub"}
_EMPHASES = frozenset({"emph", "title", "i", "em", "foreign", *_STYLES})
_HEADINGS = frozenset(["head", "h1", "h2", "h3", "h4", "h5", "h6", "head01", "head02", "head03"])
# Elements that run on within a line. Any other one stands in a paragraph of its own.
_INLINE = (
    _LINKS
    | _EMPHASES
    | frozenset(
        "lb br date unitdate datesingle daterange fromdate todate abbr expan num quote span persname "
        "famname corpname geogname name subject function occupation genreform part unittitle unitid "
        "container extent physdesc physfacet dimensions language script edition imprint bibseries "
        "publisher subarea origination repository langmaterial materialspec linkgrp ptrgrp namegrp "
        "referringstring".split()
    )
)
_LISTED = frozenset({"bibref", "archref"})


class Markup:
    """Converts the content of one element. `hoist` takes away the children that are fields of their own."""

    def __init__(self, draft: Draft, hoist: Callable[[Element, str], bool]) -> None:
        self._draft = draft
        self._hoist = hoist

    def blocks(self, element: Element, skip: Element | None = None) -> Blocks:
        if not len(element):
            content = _trimmed(_text(element.text))
            return (Paragraph(content),) if content else ()
        found: list[Block] = []
        run = _text(element.text)
        has_prose = name_of(element) == "p" or bool(element.text and not element.text.isspace())
        for part in element:
            name = name_of(part)
            if part is skip or self._hoist(part, name):
                pass
            elif name in _INLINE and (has_prose or name not in _LISTED):
                if name == "part" and _trimmed(run):
                    run = [*_trimmed(run), ", "]
                elif name == "unitdate" and _WORD_END.match(plain(tuple(run))[-1:]):
                    run.append(" ")  # it is a field of its own, and exports leave out the space before it
                run += self._inline(part, name)
            else:
                found += _paragraph(run)
                found += self._block(part, name)
                run = []
            run += _text(part.tail)
        return (*found, *_paragraph(run))

    def block(self, element: Element) -> Blocks:
        """The element itself, where `blocks` gives its content."""
        return self._block(element, name_of(element))

    def inlines(self, element: Element) -> Inlines:
        if not len(element):
            return _trimmed(_text(element.text))
        return joined(lines(self.blocks(element)), LineBreak())

    def text(self, element: Element) -> str:
        return plain(self.inlines(element))

    def _inline(self, element: Element, name: str) -> list[Inline]:
        if name in ("lb", "br"):
            return [LineBreak(), *self.inlines(element)]
        given = attributes(element)
        content = self.inlines(element)
        if name == "daterange":
            content = joined(map(self.inlines, elements(element)), " – ")
        if name in _LINKS or given.get("href"):
            content = self._link(content, given)
        elif name in _EMPHASES and content:
            content = _emphasised(content, name, given.get("render", ""))
        elif (
            name == "date" and content and (normal := Date("", *read_normal(given.get("normal", ""))).normal)
        ):
            content = (DateMention(content, normal),)
        before, after = (element.text or "")[:1], (element[-1].tail if len(element) else element.text) or ""
        return [" " * before.isspace(), *content, " " * after[-1:].isspace()]

    def _link(self, content: Inlines, given: dict[str, str]) -> Inlines:
        address = given.get("href") or self._draft.source.unparsed_entities.get(
            given.get("entityref", ""), ""
        )
        target = given.get("target", "").partition(" ")[0] or (address[1:] if address.startswith("#") else "")
        if target and not safe_url(address):
            return (CrossReference(content, target),)
        title = given.get("title") or given.get("linktitle")
        if url := safe_url(address):
            return (Link(content or (title or url,), url),)
        self._draft.add_text(NoteKind.FILE_PATH, address)
        return content or ((title,) if title else ())

    def _block(self, element: Element, name: str) -> Blocks:
        if name in _HEADINGS:
            content = self.inlines(element)
            return (Heading(content),) if content else ()
        if name in _LISTED:
            return tuple(_paragraph(self._inline(element, name)))
        if name == "blockquote":
            return (Quotation(self.blocks(element)),)
        if name == "address":
            return tuple(_paragraph(list(joined(lines(self.blocks(element)), LineBreak()))))
        if name in ("list", "chronlist", "ul", "ol", "table", "tgroup"):
            return self._tabular(element, name)
        if name in ("indexentry", "relation", "formavailable"):
            entry = joined((self._entry(part) for part in elements(element)), ", ") or self.inlines(element)
            return tuple(_paragraph([*self._link(entry, attributes(element))]))
        return self.blocks(element)

    def _entry(self, element: Element) -> Inlines:
        name = name_of(element)
        if name in ("ptrgrp", "namegrp"):
            return joined(map(self._entry, elements(element)), ", ")
        return _trimmed(self._inline(element, name)) if name in _INLINE else self.inlines(element)

    def _tabular(self, element: Element, name: str) -> Blocks:
        self._draft.keep_stray_text(element)
        before: list[Block] = []
        items: list[Blocks] = []
        pairs: list[tuple[Blocks, ...]] = []
        rows: list[Element] = []
        head_rows = 0
        for part in elements(element):
            kind = name_of(part)
            if kind in ("item", "li"):
                items.append(self.blocks(part))
            elif kind in ("ul", "ol") and items:
                items[-1] += self._block(part, kind)
            elif kind in ("defitem", "chronitem", "listhead"):
                pairs.append(self._pair(part))
            elif kind in ("thead", "tbody", "tfoot", "row", "tr"):
                found = [part] if kind in ("row", "tr") else list(elements(part))
                if len(rows) == head_rows and (
                    kind == "thead" or (children(part, "th") and not children(part, "td"))
                ):
                    head_rows += len(found)
                rows += found
            elif not self._hoist(part, kind):
                before += self._block(part, kind)
        given = attributes(element)
        ordered = name == "ol" or "ordered" in (given.get("type"), given.get("listtype"))
        cells = tuple(tuple(map(self.blocks, elements(row))) for row in rows)
        return (
            *before,
            *([ItemList(tuple(filter(None, items)), ordered)] if any(items) else ()),
            *([DefinitionList(tuple(pairs))] if pairs else ()),
            *([Table(cells, head_rows)] if cells else ()),
        )

    def _pair(self, element: Element) -> tuple[Blocks, ...]:
        self._draft.keep_stray_text(element)
        first, *rest = list(elements(element)) or [element]
        term = self._entry(first) if text_of(first) else ()
        return tuple(_paragraph(list(term))), tuple(block for part in rest for block in self.blocks(part))


def _emphasised(content: Inlines, name: str, render: str) -> Inlines:
    if "doublequote" in render:
        content = ("“", *content, "”")
    elif "singlequote" in render:
        content = ("‘", *content, "’")
    styles: tuple[Style, ...] = ("italic", "underline", "super", "sub", "bold")
    wanted = [style for style in styles if style in render]
    for style in wanted or ([] if "quote" in render else [_STYLES.get(name, "italic")]):
        content = (Emphasis(content, style),)
    return content


def _text(text: str | None) -> list[Inline]:
    if not text:
        return []
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if "<" not in text:
        return [text]
    parts: list[Inline] = [part for line in _ESCAPED_BREAK.split(text) for part in (line, LineBreak())]
    return parts[:-1]


def _paragraph(run: list[Inline]) -> Iterable[Block]:
    content = _trimmed(run)
    return [Paragraph(content)] if content else []


def _trimmed(run: list[Inline]) -> Inlines:
    """Adjacent strings joined, white space collapsed, and none of it left at an edge or a line break."""
    if len(run) == 1 and isinstance(run[0], str):
        text = " ".join(run[0].split())
        return (text,) if text else ()
    merged: list[Inline] = []
    for part in run:
        if isinstance(part, str) and merged and isinstance(merged[-1], str):
            merged[-1] += part
        else:
            merged.append(part)
    result: list[Inline] = []
    for index, part in enumerate(merged):
        if isinstance(part, str):
            part = _SPACES.sub(" ", part)
            if not result or isinstance(result[-1], LineBreak):
                part = part.lstrip()
            if index + 1 == len(merged) or isinstance(merged[index + 1], LineBreak):
                part = part.rstrip()
        if part != "" and (result or not isinstance(part, LineBreak)):
            result.append(part)
    while result and isinstance(result[-1], LineBreak):
        result.pop()
    return tuple(result)
