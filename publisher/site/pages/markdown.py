"""Markdown pages. HTML in them stays text, and only safe addresses become links."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from publisher.model.links import safe_url
from publisher.model.text import Blocks, Emphasis, Heading, Inlines, ItemList, LineBreak, Link, Paragraph

_FRONT_MATTER = re.compile(r"\A---\s*\n((?:[\w-]+:.*\n|\s*\n)+)---\s*\n")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)


@dataclass(frozen=True, slots=True)
class MarkdownText:
    title: str
    html: str
    blocks: Blocks


def read_markdown(text: str, resolve: Callable[[str], str]) -> MarkdownText:
    """`resolve` gives the site's address for a relative one, or "" if it leads nowhere."""
    text = _COMMENT.sub("", text.replace("\r\n", "\n"))
    title = ""
    if front := _FRONT_MATTER.match(text):
        stated = re.search(r"^title:(.*)$", front[1], re.MULTILINE)
        title, text = stated[1].strip(" \"'") if stated else "", text[front.end() :]
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(text)
    if tokens and tokens[0].type == "heading_open" and tokens[0].tag == "h1":
        title = "".join(part.content for part in tokens[1].children or ())
        tokens = tokens[3:]
    for token in tokens:
        if token.tag == "h1":
            token.tag = "h2"
        if token.children:
            token.children = _with_addresses(token.children, resolve)
    return MarkdownText(
        title, parser.renderer.render(tokens, parser.options, {}), _blocks(SyntaxTreeNode(tokens))
    )


def _with_addresses(tokens: list[Token], resolve: Callable[[str], str]) -> list[Token]:
    kept, is_dead = [], False
    for token in tokens:
        if name := {"link_open": "href", "image": "src"}.get(token.type):
            address = str(token.attrs[name])
            path, hash_sign, fragment = address.partition("#")
            local = ":" not in path and path and resolve(unquote(path))
            token.attrs[name] = (
                address if not path else f"{local}{hash_sign}{fragment}" if local else safe_url(address)
            )
            if not token.attrs[name]:
                is_dead = is_dead or token.type == "link_open"
                kept += [Token("text", "", 0, content=token.content)]
                continue
        if token.type == "link_close" and is_dead:
            is_dead = False
        else:
            kept.append(token)
    return kept


def _blocks(node: SyntaxTreeNode) -> Blocks:
    blocks: Blocks = ()
    for part in node.children:
        if part.type in ("bullet_list", "ordered_list"):
            blocks += (ItemList(tuple(map(_blocks, part.children)), part.type == "ordered_list"),)
        elif part.type == "heading":
            blocks += (Heading(_inlines(part)),)
        elif part.type in ("paragraph", "inline", "fence", "code_block"):
            blocks += (Paragraph(_inlines(part)),)
        else:
            blocks += _blocks(part)
    return blocks


def _inlines(node: SyntaxTreeNode) -> Inlines:
    if not node.children:
        return (
            (LineBreak(),)
            if node.type == "hardbreak"
            else (" " if node.type == "softbreak" else node.content,)
        )
    content = tuple(part for inner in node.children for part in _inlines(inner))
    if node.type in ("em", "strong"):
        return (Emphasis(content, "bold" if node.type == "strong" else "italic"),)
    if node.type == "link":
        url = str(node.attrs["href"])
        return (Link(content, url),) if safe_url(url) == url else content
    return content
