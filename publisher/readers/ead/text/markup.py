"""Converts an element with mixed content.

Addresses are digests of a literal reading, which adds no separator and knows no footnote. Whatever reads
better than that asks `_improves` first, and the literal reading is then kept beside it.
"""

import re
from collections.abc import Callable
from typing import TypeVar

from publisher.dates.iso import read_normal
from publisher.model.description import Date, NoteKind
from publisher.model.links import safe_url
from publisher.model.text import (
    Block,
    Blocks,
    CrossReference,
    DateMention,
    DefinitionList,
    Heading,
    Inline,
    Inlines,
    ItemList,
    LineBreak,
    Link,
    Numbering,
    Quotation,
    Table,
    joined,
    lines,
    plain,
)
from publisher.readers.cleaning import is_statement
from publisher.readers.draft import Draft
from publisher.readers.ead.text import footnotes, spacing
from publisher.readers.ead.text.runs import STYLES, as_paragraph, as_run, emphasised, end_of, trimmed
from publisher.readers.ead.text.tables import read_table
from publisher.readers.ead.vocabulary import NOTES
from publisher.readers.objects import split_addresses
from publisher.readers.xml.elements import Element, attributes, children, elements, name_of, own_text, text_of

T = TypeVar("T")

_WORD_END = re.compile(r"[\w.,;:)\]]")
_LOGO = re.compile(r"\blogo|logo\b", re.IGNORECASE)
_LINKS = frozenset(
    "ref ptr extref extptr archref bibref refloc ptrloc extrefloc extptrloc a reference".split()
)
_EMPHASES = frozenset({"emph", "title", "i", "em", "foreign", *STYLES})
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
_DATES = ("date", "unitdate", "datesingle", "daterange", "dateset", "fromdate", "todate")
_NUMBERINGS: dict[str, Numbering] = {
    "upperalpha": "A",
    "upperlatin": "A",
    "loweralpha": "a",
    "lowerlatin": "a",
    "upperroman": "I",
    "lowerroman": "i",
    "A": "A",
    "a": "a",
    "I": "I",
    "i": "i",
}


class Markup:
    """Converts the content of one element. `hoist` takes away the children that are fields of their own."""

    def __init__(self, draft: Draft, hoist: Callable[[Element, str], bool], is_literal: bool = False) -> None:
        self._draft = draft
        self._hoist = hoist
        self._is_literal = is_literal
        self._has_improved = False
        self._hoisted: set[Element] = set()
        self._footnotes = 0
        self._next_number = 1  # for a list that continues the one before it

    def blocks(self, element: Element, skip: Element | None = None) -> Blocks:
        return self._both_ways(lambda markup: markup._blocks(element, skip))

    def block(self, element: Element) -> Blocks:
        """Convert the element itself, whereas `blocks` converts its content."""
        return self._both_ways(lambda markup: markup._block(element, name_of(element)))

    def inlines(self, element: Element) -> Inlines:
        if not len(element):
            return trimmed(as_run(element.text))
        return self._both_ways(lambda markup: markup._inlines(element))

    def text(self, element: Element) -> str:
        if not len(element):
            return plain(trimmed(as_run(element.text)))
        return self._both_ways(lambda markup: plain(markup._inlines(element)))

    def _both_ways(self, read: Callable[["Markup"], T]) -> T:
        self._has_improved = False
        found = read(self)
        if self._has_improved:
            literal = Markup(self._draft, lambda element, _: element in self._hoisted, is_literal=True)
            self._draft.literal.note(found, read(literal))
        return found

    def _improves(self) -> bool:
        self._has_improved = True
        return not self._is_literal

    def _is_hoisted(self, element: Element, name: str) -> bool:
        if is_hoisted := self._hoist(element, name):
            self._hoisted.add(element)
        return is_hoisted

    def _blocks(self, element: Element, skip: Element | None = None) -> Blocks:
        run = as_run(element.text)
        if not len(element):
            return tuple(as_paragraph(self._measured(run, element)))
        found: list[Block] = []
        notes: list[Block] = []
        parent = name_of(element)
        has_prose = parent == "p" or bool(element.text and not element.text.isspace())
        for part in element:
            name, tail = name_of(part), part.tail or ""
            if name == "head" and found and part is not skip and _is_only_head(part) and self._improves():
                found[:0] = self._block(part, name)
            elif part is skip or self._is_hoisted(part, name):
                run += self._supplied(spacing.after_element(end_of(run), tail, name, ""))
            elif name in _INLINE and (has_prose or name not in _LISTED):
                run = self._run_on(run, part, parent)
            elif _is_footnote(part, parent, run) and self._improves():
                self._footnotes += 1
                is_alone = len(children(element, "note", "footnote")) == 1
                run, tail = footnotes.with_marker(run, self._footnotes, tail, is_alone), ""
                notes.append(footnotes.footnote(self._footnotes, self._blocks(part)))
            else:
                found += as_paragraph(run)
                found += self._block(part, name)
                run = []
            run += as_run(tail)
        return (*found, *as_paragraph(self._measured(run, element)), *notes)

    def _run_on(self, run: list[Inline], part: Element, parent: str) -> list[Inline]:
        """Return the line with the element appended."""
        name, before, render = name_of(part), end_of(run), part.get("render", "")
        content = self._inline(part, name)
        text = plain(tuple(content))
        around = part.getparent()
        has_prose = around is not None and bool(own_text(around)) if parent in spacing.LISTS_FIELDS else True
        if name == "container" and not has_prose and (label := _container_label(part, text)):
            content = [*self._supplied(f"{label} "), *content]
        if name == "part" and trimmed(run):
            between = spacing.before_name_part(before.rstrip(), text.strip())
            run = [*trimmed(run), between if between != ", " and self._improves() else ", "]
        else:
            between = spacing.before_element(before, text, name, render, parent, has_prose)
            if between == ", " and self._improves():
                run = [*trimmed(run), between]
            elif name == "unitdate" and _WORD_END.match(before[-1:]):
                run.append(" ")  # it is a field of its own, and exports leave out the space before it
            else:
                run += self._supplied(between)
        run += content
        return run + self._supplied(spacing.after_element(end_of(run), part.tail or "", name, render))

    def _supplied(self, text: str) -> list[Inline]:
        return [text] if text and self._improves() else []

    def _measured(self, run: list[Inline], element: Element) -> list[Inline]:
        """Return a number with the unit of measure in its attribute, and with what it measures."""
        if not element.attrib or name_of(element) not in ("dimensions", "physfacet", "extent"):
            return run
        given, text = attributes(element), plain(tuple(run)).strip()
        if not text[-1:].isdigit():
            return run
        unit, side = given.get("unit", ""), given.get("type") or given.get("localtype", "")
        is_side = side and name_of(element) == "dimensions" and not given.get("label")
        return [
            *self._supplied(f"{side}: " if is_side else ""),
            *run,
            *self._supplied(f" {unit}" if unit.lower() not in text.lower().split() and unit else ""),
        ]

    def _inlines(self, element: Element) -> Inlines:
        return joined(lines(self._blocks(element)), LineBreak())

    def _inline(self, element: Element, name: str) -> list[Inline]:
        if name in ("lb", "br"):
            return [LineBreak(), *self._inlines(element)]
        given = attributes(element)
        content = self._range(element) if name == "daterange" else self._inlines(element)
        if name in _DATES and not content:
            content = tuple(self._supplied(given.get("standarddate") or given.get("normal", "")))
        if name in _LINKS or given.get("href"):
            content = self._link(content, given)
        elif name in _EMPHASES and content:
            content = emphasised(content, name, given.get("render", ""))
        elif (
            name == "date" and content and (normal := Date("", *read_normal(given.get("normal", ""))).normal)
        ):
            content = (DateMention(content, normal),)
        before, after = (element.text or "")[:1], (element[-1].tail if len(element) else element.text) or ""
        return [" " * before.isspace(), *content, " " * after[-1:].isspace()]

    def _range(self, element: Element) -> Inlines:
        ends = {
            end: self._inlines(end) or tuple(self._supplied(attributes(end).get("standarddate", "")))
            for end in elements(element)
        }
        stated = [name_of(end) for end, content in ends.items() if content]
        return (
            *self._supplied("– " if stated == ["todate"] else ""),
            *joined(ends.values(), " – "),
            *self._supplied(" –" if stated == ["fromdate"] else ""),
        )

    def _link(self, content: Inlines, given: dict[str, str]) -> Inlines:
        address = given.get("href") or self._draft.source.unparsed_entities.get(
            given.get("entityref", ""), ""
        )
        target = given.get("target", "").partition(" ")[0] or (address[1:] if address.startswith("#") else "")
        if target and not safe_url(address):
            return (CrossReference(content, target),)
        title = given.get("title") or given.get("linktitle")
        if not content and _LOGO.search(" ".join(given.values())) and self._improves():
            return ()  # a picture for the letterhead
        if (
            len(urls := [safe_url(part) for part in split_addresses(address)]) > 1
            and all(urls)
            and self._improves()
        ):
            first = content if content and "://" not in plain(content) else (urls[0],)
            return joined([(Link(first, urls[0]),), *((Link((url,), url),) for url in urls[1:])], ", ")
        if url := safe_url(address):
            return (Link(content or (title or url,), url),)
        if not self._is_literal:
            self._draft.add_text(NoteKind.FILE_PATH, address)
        return content or ((title,) if title else ())

    def _block(self, element: Element, name: str) -> Blocks:
        if name in _HEADINGS:
            content = self._inlines(element)
            return (Heading(content),) if content else ()
        if name in _LISTED:
            return tuple(as_paragraph(self._inline(element, name)))
        if name == "blockquote":
            return (Quotation(self._blocks(element)),)
        if name == "address":
            return tuple(as_paragraph(list(self._inlines(element))))
        if name in ("list", "chronlist", "ul", "ol", "table", "tgroup"):
            return self._tabular(element, name)
        if name in ("indexentry", "relation", "formavailable"):
            return self._index_entry(element)
        blocks = self._blocks(element)
        if len(blocks) == 1 and isinstance(blocks[0], Heading) and name in NOTES:
            heading = plain(blocks[0].content)
            may_close = is_statement(heading) or (
                NOTES[name] is NoteKind.ACCESS and not heading.endswith(":")
            )
            if not may_close and self._improves():
                return ()
        return blocks

    def _index_entry(self, element: Element) -> Blocks:
        nested = children(element, "indexentry")
        nested = nested if nested and self._improves() else []
        parts = (self._entry(part) for part in elements(element) if part not in nested)
        entry = joined(parts, ", ") or (trimmed(as_run(element.text)) if nested else self._inlines(element))
        beneath = tuple(filter(None, map(self._index_entry, nested)))
        own = as_paragraph([*self._link(entry, attributes(element))])
        return (*own, *([ItemList(beneath)] if beneath else ()))

    def _entry(self, element: Element) -> Inlines:
        name = name_of(element)
        if name in ("ptrgrp", "namegrp"):
            return joined(map(self._entry, elements(element)), ", ")
        return trimmed(self._inline(element, name)) if name in _INLINE else self._inlines(element)

    def _tabular(self, element: Element, name: str) -> Blocks:
        self._keep_stray_text(element)
        before: list[Block] = []
        items: list[Blocks] = []
        pairs: list[tuple[Blocks, ...]] = []
        rows: list[Element] = []
        head_rows, continues_at = 0, self._next_number
        for part in elements(element):
            kind = name_of(part)
            if kind in ("item", "li"):
                items.append(self._blocks(part))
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
            elif not self._is_hoisted(part, kind):
                before += self._block(part, kind)
        return (
            *before,
            *([self._list(element, items, continues_at)] if any(items) else ()),
            *([DefinitionList(tuple(pairs))] if pairs else ()),
            *([self._table(element, rows, head_rows)] if rows else ()),
        )

    def _list(self, element: Element, items: list[Blocks], continues_at: int) -> ItemList:
        given = attributes(element)
        kind = given.get("type") or given.get("listtype", "")
        ordered = name_of(element) == "ol" or "ordered" in (given.get("type"), given.get("listtype"))
        if not (ordered or (given.get("numeration") and not kind)) or not self._improves():
            return ItemList(tuple(filter(None, items)), ordered)
        numbering = _NUMBERINGS.get(given.get("numeration", kind).replace("-", ""), "1")
        start = continues_at if given.get("continuation") == "continues" else 1
        self._next_number = start + len(items)
        return ItemList(items=tuple(items), ordered=True, numbering=numbering, start=start)

    def _table(self, element: Element, rows: list[Element], head_rows: int) -> Table:
        if self._improves():
            return read_table(element, rows, head_rows, self._blocks)
        cells = ([self._blocks(cell) for cell in elements(row)] for row in rows)
        return Table(tuple(tuple(cell for cell in row if any(lines(cell))) for row in cells), head_rows)

    def _pair(self, element: Element) -> tuple[Blocks, ...]:
        self._keep_stray_text(element)
        parts = list(elements(element)) or [element]
        terms = [part for part in parts if name_of(part) in _DATES]
        if not terms or (terms == parts[:1] and text_of(terms[0])) or not self._improves():
            terms, parts = [part for part in parts[:1] if text_of(part)], parts[1:]
        term = joined(map(self._entry, terms), ", ")
        explanation = (block for part in parts if part not in terms for block in self._blocks(part))
        return tuple(as_paragraph(list(term))), tuple(explanation)

    def _keep_stray_text(self, element: Element) -> None:
        if not self._is_literal:
            self._draft.keep_stray_text(element)


def _is_only_head(head: Element) -> bool:
    return len(children(head.getparent(), "head")) == 1 and not any(map(text_of, head.itersiblings()))


def _is_footnote(element: Element, parent: str, run: list[Inline]) -> bool:
    is_in_sentence = name_of(element) in ("note", "footnote") and parent not in _INLINE and bool(trimmed(run))
    return is_in_sentence and bool(text_of(element))


def _container_label(element: Element, text: str) -> str:
    label = element.get("type") or element.get("localtype") or element.get("label", "")
    return "" if label.lower() in text.lower() else label[:1].upper() + label[1:]
