"""Finds and reads XML elements without regard to namespace, letter case or layout."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from publisher.model.text import Blocks, LineBreak, Paragraph, joined

Element = etree._Element

_BREAK = re.compile(r"\n|<(?:lb|br) ?/?>", re.IGNORECASE)
_BLANK_LINE = re.compile(r"\n[ \t]*\n")


@lru_cache(maxsize=4096)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def name_of(element: Element) -> str:
    """Return the local name in lower case, or "" for a comment."""
    tag = element.tag
    return _local(tag) if isinstance(tag, str) else ""


def spelled_name(element: Element) -> str:
    return etree.QName(element).localname


def elements(parent: Element) -> Iterator[Element]:
    return parent.iterchildren(etree.Element)


def children(parent: Element | None, *names: str) -> list[Element]:
    return [] if parent is None else [child for child in parent if name_of(child) in names]


def child(parent: Element | None, *path: str) -> Element | None:
    for name in path:
        parent = next(iter(children(parent, name)), None)
    return parent


def descendants(parent: Element, *names: str) -> list[Element]:
    return [found for found in parent.iterdescendants(etree.Element) if name_of(found) in names]


def attributes(element: Element) -> dict[str, str]:
    return {_local(key): tidy(value) for key, value in element.items()}


def tidy(text: str | None) -> str:
    if not text:
        return ""
    text = " ".join(text.split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def text_of(element: Element | None) -> str:
    """Return the text of the element and its descendants, with a space wherever elements meet."""
    if element is None:
        return ""
    return tidy(" ".join(element.itertext()) if len(element) else element.text)


def own_text(element: Element) -> str:
    """Return the text that stands in the element itself, between its children."""
    return tidy(" ".join([element.text or "", *[part.tail or "" for part in element]]))


def line_of(element: Element) -> int:
    return element.sourceline or 0


def detach(element: Element) -> None:
    """Remove the element and keep the text around it."""
    parent, before = element.getparent(), element.getprevious()
    if parent is None:
        return
    if before is not None:
        before.tail = (before.tail or "") + (element.tail or "")
    else:
        parent.text = (parent.text or "") + (element.tail or "")
    parent.remove(element)
    element.tail = None


def typed_paragraphs(text: str) -> Blocks:
    """Split the text of a form field into paragraphs, and keep its line breaks."""
    paragraphs = (
        joined(((line,) for line in map(tidy, _BREAK.split(part)) if line), LineBreak())
        for part in _BLANK_LINE.split(text)
    )
    return tuple(Paragraph(content) for content in paragraphs if content)
