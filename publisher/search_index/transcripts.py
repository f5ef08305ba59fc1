"""Indexes the text of scans. It has parts of its own in both indexes, in which each page is a document."""

from dataclasses import dataclass

import msgspec

from publisher.search_index.postings import Postings, post_texts
from publisher.search_index.ranking import TRANSCRIPT


class ScannedPage(msgspec.Struct, array_like=True, gc=False, kw_only=True):
    url: str  # of its unit
    number: int  # as in #page-N
    label: str  # stands before its excerpt
    script: str  # the file in the site from which the viewer loads the text
    text: str = ""


@dataclass(frozen=True, slots=True)
class PagePart:
    pages: list[ScannedPage]
    postings: dict[str, Postings]  # by field
    lengths: dict[str, list[int]]


def running_text(lines: str) -> str:
    """Return a page's text with a line for each paragraph, since a sentence runs over the ends of lines."""
    return "\n".join([paragraph.replace("\n", " ") for paragraph in lines.split("\n\n")])


def page_part_of(pages: list[ScannedPage]) -> PagePart:
    postings, lengths, _ = post_texts(TRANSCRIPT, [[page.text] for page in pages])
    return PagePart(pages, {TRANSCRIPT: postings}, {TRANSCRIPT: lengths})
