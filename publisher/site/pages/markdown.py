"""Renders Markdown pages. HTML in them stays text, and only safe addresses become links."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import quote, unquote
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions.tables import TableExtension
from markdown.treeprocessors import Treeprocessor

from publisher.model.links import safe_url
from publisher.model.text import (
    Blocks,
    Emphasis,
    Heading,
    Inlines,
    ItemList,
    LineBreak,
    Link,
    Paragraph,
    plain,
)
from publisher.site.pages.commonmark import CommonMark

_FRONT_MATTER = re.compile(r"\A---\s*\n((?:[\w-]+:.*\n|\s*\n)+)---\s*\n")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_ENTITY = re.compile(r"&#?\w+;")
_ADDRESSES = {"a": "href", "img": "src"}
_INLINE = ("a", "img", "em", "strong", "code", "br", None)


@dataclass(frozen=True, slots=True)
class MarkdownText:
    title: str
    html: str
    blocks: Blocks


def read_markdown(text: str, resolve: Callable[[str], str]) -> MarkdownText:
    """Render a page. `resolve` gives the site's address for a relative one, or "" if it leads nowhere."""
    text = _COMMENT.sub("", text.replace("\r\n", "\n"))
    page = _Page(resolve)
    if front := _FRONT_MATTER.match(text):
        stated = re.search(r"^title:(.*)$", front[1], re.MULTILINE)
        page.title, text = stated[1].strip(" \"'") if stated else "", text[front.end() :]
    # A content security policy forbids the style attributes by which cells are aligned otherwise.
    parser = Markdown(extensions=[TableExtension(use_align_attribute=True), CommonMark()])
    parser.treeprocessors.register(page, "page", -10)  # after all others
    rendered = parser.convert(text)
    return MarkdownText(page.title, rendered, page.blocks)


class _Page(Treeprocessor):
    """Takes the title out of the document, checks its addresses, and reads it as rich text."""

    def __init__(self, resolve: Callable[[str], str]) -> None:
        super().__init__()
        self._resolve, self.title = resolve, ""
        self.blocks: Blocks = ()

    def run(self, root: Element) -> None:
        if len(root) and root[0].tag == "h1":
            self.title = plain(_inlines(root[0]))
            del root[0]
        for element in root.iter():
            if element.tag == "h1":
                element.tag = "h2"
            elif element.tag in ("td", "th"):
                for code in element.iter("code"):
                    code.text = (code.text or "").replace("\\|", "|")
            elif name := _ADDRESSES.get(element.tag):
                element.set(
                    name, self._address(_ENTITY.sub(lambda m: html.unescape(m[0]), element.attrib[name]))
                )
                if not element.get(name):  # an element without a tag is written as its content
                    element.tag, element.text = None, element.get("alt", element.text)  # type: ignore[assignment]
        self.blocks = _blocks(root)
        for element in root.iter():  # what still looks like an entity is text
            element.text = element.text and element.text.replace(
                "&", "&" if element.tag == "code" else "&amp;"
            )
            element.tail = element.tail and element.tail.replace("&", "&amp;")

    def _address(self, address: str) -> str:
        path, hash_sign, fragment = address.partition("#")
        local = self._resolve(unquote(path)) if path and ":" not in path else ""
        return (
            f"{local}{hash_sign}{quote(fragment, safe='%/?:@&=+')}"
            if local or not path
            else safe_url(address)
        )


def _blocks(parent: Element) -> Blocks:
    """Read an element's content. In a list item or a cell, text may stand outside any paragraph."""
    blocks: Blocks = ()
    text = _text(parent.text)
    for part in parent:
        if part.tag in _INLINE:
            text += _inlines(part)
        else:
            blocks, text = blocks + _paragraph(text) + _block(part), ()
        text += _text(part.tail)
    return blocks + _paragraph(text)


def _paragraph(content: Inlines) -> Blocks:
    return (Paragraph(content),) if plain(content).strip() else ()


def _block(element: Element) -> Blocks:
    if element.tag in ("ul", "ol"):
        return (
            ItemList(tuple(map(_blocks, element)), element.tag == "ol", start=int(element.get("start", 1))),
        )
    return (Heading(_inlines(element)),) if re.fullmatch(r"h\d", element.tag) else _blocks(element)


def _text(text: str | None) -> Inlines:
    return (text.replace("\n", " "),) if text else ()


def _inlines(element: Element) -> Inlines:
    content = _text(element.get("alt") or element.text)
    for part in element:
        content += _inlines(part) + _text(part.tail)
    if element.tag in ("em", "strong"):
        return (Emphasis(content, "bold" if element.tag == "strong" else "italic"),)
    if element.tag == "a" and safe_url(url := element.attrib["href"]) == url:
        return (Link(content, url),)
    if element.tag == "code":
        return (html.unescape(plain(content)),)
    return (LineBreak(),) if element.tag == "br" else content
