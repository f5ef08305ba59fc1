"""Writes XML as text, and shrinks rich text to `p`, `lb` and `emph` without losing words."""

import re

from publisher.model.text import Blocks, DateMention, Emphasis, Inlines, LineBreak, Link, lines, plain

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
XLINK = "http://www.w3.org/1999/xlink"
XSI = "http://www.w3.org/2001/XMLSchema-instance"

_SPECIAL = re.compile('[&<>"\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]')
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_LOOSE_SPACE = re.compile(r" *(<lb/>)(?: |<lb/>)*| +( )")


def escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ESCAPES.get(match[0], " "), text)


def tag(name: str, content: str, /, **attributes: str) -> str:
    """Wrap content that is already XML in an element. Empty attributes are left out."""
    if not attributes:
        return f"<{name}>{content}</{name}>"
    given = "".join(
        [f' {key.replace("__", ":")}="{escape(value)}"' for key, value in attributes.items() if value]
    )
    return f"<{name}{given}>{content}</{name}>"


def link(text: str, url: str, role: str = "") -> str:
    return tag("extref", escape(text), xlink__role=role, xlink__href=url)


def line(content: Inlines, dates: bool = False) -> str:
    """Return a line of rich text as XML. `dates` says whether the element may hold `date`."""
    if len(content) == 1 and isinstance(content[0], str) and "  " not in content[0]:
        return escape(content[0].strip())
    text = _LOOSE_SPACE.sub(r"\1\2", _inline(content, dates, emphasis=True)).strip()
    return text.removeprefix("<lb/>").removesuffix("<lb/>")


def _inline(content: Inlines, dates: bool, emphasis: bool) -> str:
    parts = []
    for part in content:
        if isinstance(part, str):
            parts.append(escape(part))
        elif isinstance(part, LineBreak):
            parts.append("<lb/>")
        elif isinstance(part, Emphasis) and emphasis and plain(part.content).strip():
            parts.append(tag("emph", _inline(part.content, dates=False, emphasis=False).strip()))
        elif isinstance(part, DateMention) and dates:
            first, _, last = part.normal.partition("/")
            parts.append(
                tag("date", escape(plain(part.content)), normal=first if first == last else part.normal)
            )
        else:
            parts.append(_inline(part.content, dates, emphasis))
            if isinstance(part, Link) and part.url.split(":", 1)[1].strip("/") not in plain(part.content):
                parts.append(f" ({escape(part.url)})")
    return "".join(parts)


def paragraphs(body: Blocks, dates: bool = False) -> list[str]:
    return [text for content in lines(body) if (text := line(content, dates))]


def run_on(body: Blocks, dates: bool = False) -> str:
    """Return the text as a single paragraph with line breaks."""
    return "<lb/>".join(paragraphs(body, dates))


def unmarked(body: Blocks) -> str:
    """Return the text without `lb` and `emph`. Lines that end in no stop get a semicolon."""
    texts = re.sub("</?emph>", "", run_on(body))
    return re.sub(r"(?<=[.,;:!?])<lb/>", " ", texts).replace("<lb/>", "; ")


def with_last_date(body: Blocks) -> str:
    """Return the paragraph of an `odd`, which takes one `date`, and only at its end."""
    text = run_on(body, dates=True)
    last = text.rfind("<date") if text.endswith("</date>") else len(text)
    return re.sub(r"</?date[^>]*>", "", text[:last]) + text[last:]


def headed(name: str, heading: str, texts: list[str], **attributes: str) -> str:
    head = tag("head", escape(heading)) if heading else ""
    return tag(name, head + "".join([tag("p", text) for text in texts]), **attributes)
