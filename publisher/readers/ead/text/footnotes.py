"""Takes notes out of the sentences that they stand in, and leaves a number in their place."""

import re

from publisher.model.text import Blocks, Emphasis, Inline, LineBreak, Paragraph, joined, lines, plain

_SENTENCE_END = re.compile(r"(?:\w{4}[.!?]|[.!?](?=\s*$))(?=\s|$)")


def marker(number: int) -> Emphasis:
    return Emphasis((f"[{number}]",), "super")


def footnote(number: int, body: Blocks) -> Paragraph:
    return Paragraph((marker(number), " ", *joined(lines(body), LineBreak())), is_footnote=True)


def with_marker(run: list[Inline], number: int, tail: str, is_alone: bool) -> list[Inline]:
    """Append a footnote's number and the text after it. A lone note moves to the sentence's end."""
    is_inside = not plain(tuple(run)).rstrip().endswith((".", "!", "?"))
    end = _SENTENCE_END.search(tail) if is_alone and is_inside else None
    cut = end.end() if end else 0
    gap = " " if tail[:1].isalnum() else ""
    return [*run, gap + tail[:cut] if cut else "", marker(number), tail[cut:] if cut else gap + tail]
