"""Assembles a line of text, with its white space, line breaks and emphasis."""

import re
import unicodedata
from collections.abc import Iterable

from publisher.model.text import Block, Emphasis, Inline, Inlines, LineBreak, Paragraph, Style, plain

_SPACES = re.compile(r"\s+")
_ESCAPED_BREAK = re.compile(r"<(?:lb|br) ?/?>", re.IGNORECASE)
STYLES: dict[str, Style] = {"b": "bold", "strong": "bold", "u": "underline", "sup": "super", "sub": "sub"}


def end_of(run: list[Inline]) -> str:
    """Return the last words of the line, or nothing if it ends in a line break."""
    end = run[-8:]
    breaks = [index for index, part in enumerate(end) if isinstance(part, LineBreak)]
    return plain(tuple(end[breaks[-1] + 1 :] if breaks else end))


def emphasised(content: Inlines, name: str, render: str) -> Inlines:
    if "doublequote" in render:
        content = ("“", *content, "”")
    elif "singlequote" in render:
        content = ("‘", *content, "’")
    styles: tuple[Style, ...] = ("italic", "underline", "super", "sub", "bold")
    wanted = [style for style in styles if style in render]
    for style in wanted or ([] if "quote" in render else [STYLES.get(name, "italic")]):
        content = (Emphasis(content, style),)
    return content


def as_run(text: str | None) -> list[Inline]:
    if not text:
        return []
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if "<" not in text:
        return [text]
    parts: list[Inline] = [part for line in _ESCAPED_BREAK.split(text) for part in (line, LineBreak())]
    return parts[:-1]


def as_paragraph(run: list[Inline]) -> Iterable[Block]:
    content = trimmed(run)
    return [Paragraph(content)] if content else []


def trimmed(run: list[Inline]) -> Inlines:
    """Join adjacent strings, collapse white space, and strip it at the edges and at line breaks."""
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
