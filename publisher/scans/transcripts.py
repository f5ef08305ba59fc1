"""Reads the text of pages from ALTO, PAGE, hOCR, plain text and PDF, and puts it into today's letters."""

import codecs
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from lxml import etree, html

from publisher.basics.decoding import western_text

MOST_CHARACTERS = 100_000  # of a page. One of a newspaper has some 40,000.

_PARSER = etree.XMLParser(resolve_entities="internal", remove_comments=True, remove_pis=True)
_LETTERS = str.maketrans(
    {"ſ": "s", "ꝛ": "r", "⸗": "-", "\u2010": "-", "\u2011": "-", "\t": " ", "\xa0": " "}
    | {chr(ligature): unicodedata.normalize("NFKC", chr(ligature)) for ligature in range(0xFB00, 0xFB07)}
)
_SUPERSCRIPT_E = re.compile("(?<=[aouAOU])\u0364")
_DOUBLED = re.compile("([mn])[\u0304\u0305]")  # a stroke above these stands for a second one
_UNSEEN = re.compile("[\0-\x09\x0b-\x1f\x7f-\x9f\xad\u0363-\u036f\u200b\ud800-\udfff\ufeff\ufffe\uffff]")
_BROKEN_WORD = re.compile(r"(?<=[^\W\d_]) ?(-|[¬=\xad]) *\n *([^\W\d_]\S*)( *\n?)")
_AFTER_OPEN_COMPOUND = frozenset({"und", "u.", "oder", "bzw.", "sowie", "and", "or"})
_SPACE_BEFORE_MARK = re.compile(r" (?=[,.)](?:\s|$))")
_HOCR_LINES = frozenset({"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"})

Paragraphs = Iterable[Iterable[str]]  # each has its lines


def read_pages(path: str) -> list[str]:
    """Return the text of each page. A file of any other format has no pages."""
    ending = Path(path).suffix.lower()
    if ending == ".pdf":
        from publisher.scans.images.pdf import pdf_texts

        return list(map(normalised, pdf_texts(path)))
    data = Path(path).read_bytes()
    if ending == ".txt":
        return list(map(normalised, _decoded(data).rstrip().split("\f")))
    if re.search(rb"class=.ocr_page", data):
        pages = _hocr(html.fromstring(_decoded(data).encode(), parser=html.HTMLParser(encoding="utf-8")))
    elif ending in (".html", ".hocr"):
        return []
    else:
        root = etree.fromstring(data, _PARSER)
        read = {"alto": _alto, "PcGts": _page_xml}.get(etree.QName(root).localname)
        pages = map(read, root.iter("{*}Page")) if read else iter(())
    return [normalised("\n\n".join(map("\n".join, paragraphs))) for paragraphs in pages]


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    return western_text(data)


def normalised(text: str) -> str:
    """Return the text without the letters of old print, and with the words whole that lines had broken."""
    text = re.sub(r"\r\n?", "\n", text[:MOST_CHARACTERS]).translate(_LETTERS)
    text = unicodedata.normalize("NFC", _DOUBLED.sub(r"\1\1", _SUPERSCRIPT_E.sub("\u0308", text)))
    text = _UNSEEN.sub("", _BROKEN_WORD.sub(_joined, text))
    lines = (_SPACE_BEFORE_MARK.sub("", " ".join(line.split())) for line in text.split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def _joined(broken: re.Match[str]) -> str:
    """Move the rest of a word up. "Ein- und Ausgang" and "Nord-Amerika" keep their hyphens."""
    rest = broken[2]
    if rest in _AFTER_OPEN_COMPOUND:
        return broken[0]
    is_compound = rest[0].isupper() and not broken.string[broken.start() - 1].isupper()
    return f"{'-' if is_compound else ''}{rest}\n"


def _alto(page: etree._Element) -> Paragraphs:
    for block in page.iter("{*}TextBlock"):
        lines = (" ".join(filter(None, map(_alto_word, line))) for line in block.iter("{*}TextLine"))
        yield filter(None, lines)


def _alto_word(part: etree._Element) -> str:
    """Return a word or a hyphen. Where a broken word is given whole, that stands for both its parts."""
    if etree.QName(part).localname == "HYP":
        before = next(part.itersiblings("{*}String", preceding=True), None)
        is_done = before is None or before.get("SUBS_CONTENT") or before.get("CONTENT", "").endswith("-")
        return "" if is_done else "-"
    kind, whole = part.get("SUBS_TYPE"), part.get("SUBS_CONTENT")
    if whole and kind in ("HypPart1", "HypPart2"):
        return whole if kind == "HypPart1" else ""
    return part.get("CONTENT", "")


def _page_xml(page: etree._Element) -> Paragraphs:
    """Yield the regions in their reading order. The text is repeated on each level, so one is read."""
    order = {name: number for number, name in enumerate(_reading_order(page.find("{*}ReadingOrder")))}

    def place(region: etree._Element) -> int:
        names = (own.get("id", "") for own in (region, *region.iterancestors()))
        return next((order[name] for name in names if name in order), len(order))

    for region in sorted(page.iter("{*}TextRegion", "{*}TableCell"), key=place):
        lines = [
            _own_text(line) or " ".join(map(_own_text, line.iterfind("{*}Word")))
            for line in region.iterfind("{*}TextLine")
        ]
        if any(lines):
            yield filter(None, lines)
        elif region.find("{*}TextRegion") is None:
            yield [_own_text(region)]


def _reading_order(group: etree._Element | None) -> Iterator[str]:
    for part in sorted(() if group is None else group, key=_index):
        yield part.get("regionRef", "")
        yield from _reading_order(part)


def _own_text(element: etree._Element) -> str:
    """Return the first of an element's readings, which is the best."""
    readings = sorted(element.iterfind("{*}TextEquiv"), key=_index)
    return (readings[0].findtext("{*}Unicode") or "") if readings else ""


def _index(element: etree._Element) -> int:
    return int(index) if (index := element.get("index", "")).isdecimal() else 0


def _hocr(root: html.HtmlElement) -> Iterator[Paragraphs]:
    for page in root.find_class("ocr_page"):
        lines = [part for part in page.iter() if _is_hocr_line(part) and not any(map(_is_hocr_line, part))]
        paragraphs = groupby(lines or [page], key=lambda line: line.getparent())
        yield [[_hocr_text(line) for line in own] for _, own in paragraphs]


def _is_hocr_line(part: html.HtmlElement) -> bool:
    return not _HOCR_LINES.isdisjoint((part.get("class") or "").split())


def _hocr_text(line: html.HtmlElement) -> str:
    words = ["".join(word.text_content().split()) for word in line.find_class("ocrx_word")]
    return " ".join(words or line.text_content().split())
