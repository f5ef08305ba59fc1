"""Folds the long texts of a description, and makes a table of contents for them."""

import re
from html import unescape
from itertools import count

from markupsafe import Markup

from publisher.site.context import Area, PageLink, Section
from publisher.site.shortening import cut

_LINE = 90  # letters
_FOLDS_AT, _CONTENTS_AT = 14, 30  # lines
_LABEL_LENGTH = 70
_TAG = re.compile(r"<[^>]*>")
_LINE_END = re.compile(r"<br>|</(?:p|tr|dd)>(?!</(?:td|th|dt|dd|li)>)|</li>")
_SUBHEAD = re.compile(r'<p([^>]* class="subhead"[^>]*)>(.*?)</p>', re.DOTALL)


def outline(areas: list[Area]) -> list[Section]:
    """Fold the long fields, and give anchors to them and their headings. A short page gets no list."""
    long = [
        (field, lines)
        for area in areas
        for field in area.fields
        if len(field.html) > 4 * _LINE and (lines := _lines(field.html)) > 4
    ]
    for field, lines in long:
        field.folds = lines >= _FOLDS_AT
    own = [(field, lines) for field, lines in long if not field.inherited_from]
    if sum(lines for _, lines in own) < _CONTENTS_AT:
        return []
    sections = []
    for number, (field, _) in enumerate(own, 1):
        field.anchor = f"text-{number}"
        field.html, headings = _with_anchors(field.html, field.anchor)
        sections.append(Section(cut(field.label, _LABEL_LENGTH), f"#{field.anchor}", headings))
    return sections if len(sections) > 1 or sections[0].headings else []


def _lines(html: str) -> int:
    return sum(-(-len(_TAG.sub("", line)) // _LINE) for line in _LINE_END.split(html))


def _with_anchors(html: Markup, prefix: str) -> tuple[Markup, list[PageLink]]:
    headings: list[PageLink] = []
    numbers = count(1)

    def anchored(match: re.Match[str]) -> str:
        anchor = f"{prefix}-{next(numbers)}"
        if title := unescape(_TAG.sub("", match[2].replace("<br>", " "))).strip():
            headings.append(PageLink(cut(title, _LABEL_LENGTH), f"#{anchor}"))
        return f'<p id="{anchor}"{match[1]}>{match[2]}</p>'

    return Markup(_SUBHEAD.sub(anchored, str(html))), headings
