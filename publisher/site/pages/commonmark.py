"""Makes Python-Markdown read a page as CommonMark does, and leave HTML as text.

Editors and their previews follow CommonMark: a list may follow a paragraph directly, two spaces nest it, and
"#1" is no heading.
"""

import html
import re
import string
from collections.abc import Callable
from html.entities import html5
from xml.etree.ElementTree import Element, SubElement

from markdown import Markdown
from markdown.blockparser import BlockParser
from markdown.blockprocessors import BlockProcessor, ReferenceProcessor
from markdown.extensions import Extension
from markdown.inlinepatterns import InlineProcessor, SimpleTextInlineProcessor, SubstituteTagInlineProcessor
from markdown.util import AtomicString

_RULE = r" {0,3}([-*_])(?: *\1){2,} *$"
_ITEM = re.compile(
    rf"(?!{_RULE}) {{0,3}}(?P<number>\d{{1,9}})?(?P<mark>(?(number)[.)]|[-+*]))(?: {{1,4}}(?=\S)| |$)"
)
_FENCE = re.compile(r"( {0,3})(`{3,}(?!.*`)|~{3,})")
_QUOTE = re.compile(r" {0,3}> ?")
_HEADING = re.compile(r" {0,3}(#{1,6})(?: +|$)(.*?)(?:(?<= )#+)? *$")
_UNDERLINE = re.compile(r" {0,3}(?:(=+)|-+) *$")
_TABLE_RULE = re.compile(r"(?=.*\|)(?=.*-)(?!- )[-:| ]+$")
# A line that ends the paragraph before it. A year that happens to begin a line does not.
_INTERRUPTION = re.compile(rf"{_RULE}| {{0,3}}(?:(?:[-+*]|1[.)]) +\S|>|#{{1,6}}(?: |$)|```(?!.*```)|~~~)")
_LITERALS = (
    r"""\[(?=[^][]*]\([^\s<()]+ +[^\s"'()])""",  # "[sic](so im Original)" is no link
    r"(?<=\]) (?=\[)",  # "[1] [2]" are two
    r"(?<![\w*])\*(?=\w[^*]*(?:$|[^\w*]\*\w))",  # "Anna (*1900) und Otto (*1902)" has no emphasis
)
# A reader takes one block from the beginning of the lines, and adds it to the element.
Reader = Callable[[BlockParser, Element, list[str]], None]


def _read_list(parser: BlockParser, parent: Element, lines: list[str]) -> None:
    first, items = _ITEM.match(lines[0]), []
    assert first
    while lines and (item := _ITEM.match(lines[0])) and item["mark"] == first["mark"]:
        indent = re.compile(
            f" {{{len(item[0].rstrip()) + 1 if item.end() == len(lines[0]) else item.end()}}}|$"
        )
        items.append(_take_contained(lines, lines.pop(0)[item.end() :], indent))
    element = SubElement(parent, "ol" if first["number"] else "ul")
    if int(first["number"] or 1) != 1:
        element.set("start", str(int(first["number"])))
    # Items are paragraphs if a blank line parts two of them, or two blocks of one.
    is_loose = re.search(r"\n\n[^\n ]", "\n".join(line for own in items for line in own))
    parser.state.set("looselist" if is_loose else "list")
    for own in items:
        parser.parseChunk(SubElement(element, "li"), "\n".join(own))
    parser.state.reset()


def _read_quote(parser: BlockParser, parent: Element, lines: list[str]) -> None:
    parser.state.set("blockquote")
    parser.parseChunk(SubElement(parent, "blockquote"), "\n".join(_take_contained(lines, "", _QUOTE)))
    parser.state.reset()


def _take_contained(lines: list[str], first: str, prefix: re.Pattern[str]) -> list[str]:
    """Take the lines that have the prefix, and those that go on with a paragraph without it."""
    taken = [first]
    while lines:
        if found := prefix.match(lines[0]):
            taken.append(lines.pop(0)[found.end() :])
        elif lines[0] and taken[-1] and not (_INTERRUPTION.match(lines[0]) or _ITEM.match(lines[0])):
            taken.append(lines.pop(0))
        else:
            break
    return taken


def _read_fence(_: BlockParser, parent: Element, lines: list[str]) -> None:
    indent, fence = _FENCE.findall(lines.pop(0))[0]
    code = []
    while lines and not re.fullmatch(rf" {{0,3}}{fence}+ *", line := lines.pop(0)):
        code.append(line.removeprefix(indent))
    SubElement(SubElement(parent, "pre"), "code").text = AtomicString(
        html.escape("\n".join(code), quote=False)
    )


def _read_heading(_: BlockParser, parent: Element, lines: list[str]) -> None:
    level, text = _HEADING.findall(lines.pop(0))[0]
    SubElement(parent, f"h{len(level)}").text = text.strip()


def _read_rule(_: BlockParser, parent: Element, lines: list[str]) -> None:
    del lines[0]
    SubElement(parent, "hr")


class _Lines(BlockProcessor):
    """Hands a reader lines, since its block may end before a blank line or go on after one."""

    def __init__(self, parser: BlockParser, start: re.Pattern[str], read: Reader) -> None:
        super().__init__(parser)
        self._start, self._read = start, read

    def test(self, parent: Element, block: str) -> bool:
        return bool(self._start.match(block.partition("\n")[0]))

    def run(self, parent: Element, blocks: list[str]) -> None:
        lines = "\n\n".join(blocks).split("\n")
        self._read(self.parser, parent, lines)
        blocks[:] = "\n".join(lines).split("\n\n")


class _ParagraphEnd(BlockProcessor):
    """Ends a paragraph where another block begins, and makes a heading of one that is underlined."""

    def test(self, parent: Element, block: str) -> bool:
        return "\n" in block

    def run(self, parent: Element, blocks: list[str]) -> bool:
        lines = [*blocks[0].split("\n"), ""]
        for n, line in enumerate(lines[1:-1], 1):
            if (underline := _UNDERLINE.match(line)) and not _TABLE_RULE.match(lines[1]):
                SubElement(parent, "h1" if underline[1] else "h2").text = "\n".join(lines[:n]).strip()
                blocks[0] = "\n".join(lines[n + 1 : -1])
                return True
            if _INTERRUPTION.match(line) or ("|" in line and _TABLE_RULE.match(lines[n + 1])):
                self.parser.parseBlocks(parent, ["\n".join(lines[:n])])
                blocks[0] = "\n".join(lines[n:-1])
                return True
        return False


class _Definition(ReferenceProcessor):
    def test(self, parent: Element, block: str) -> bool:
        return bool(re.match(r" *\[[^]]*]:", block))  # within a paragraph, "[1]: Quelle" is text


class _Entity(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[str, int, int]:  # type: ignore[override]
        return html5.get(m[0][1:], html.unescape(m[0]) if "#" in m[0] else m[0]), m.start(), m.end()


class _Autolink(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[Element, int, int]:  # type: ignore[override]
        link = Element("a", href=m[1] if ":" in m[1] else f"mailto:{m[1]}")
        link.text = AtomicString(m[1])
        return link, m.start(), m.end()


class CommonMark(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.ESCAPED_CHARS = list(string.punctuation)
        md.preprocessors.deregister("html_block")
        blocks, inlines = md.parser.blockprocessors, md.inlinePatterns
        for name in ("indent", "setextheader", "olist"):
            blocks.deregister(name)
        for name, start, read in (
            ("ulist", _ITEM, _read_list),
            ("quote", _QUOTE, _read_quote),
            ("fence", _FENCE, _read_fence),
            ("hashheader", _HEADING, _read_heading),
            ("hr", re.compile(_RULE), _read_rule),
        ):
            blocks.register(_Lines(md.parser, start, read), name, 90)
        blocks.register(_ParagraphEnd(md.parser), "paragraph_end", 78)
        blocks.register(_Definition(md.parser), "reference", 15)
        for name in ("html", "automail"):
            inlines.deregister(name)
        inlines.register(SubstituteTagInlineProcessor(r"(?<!\\)\\\n", "br"), "backslash_break", 185)
        inlines.register(SimpleTextInlineProcessor(f"({'|'.join(_LITERALS)})"), "literal", 175)
        inlines.register(_Autolink(r"<([A-Za-z][\w+.-]+:[^\s<>]*|[\w.+-]+@[\w.-]+)>"), "autolink", 120)
        inlines.register(_Entity(r"&#?\w+;"), "entity", 80)
