"""Reads closed access in MODS and Dublin Core, in the vocabularies of OpenAIRE and COAR."""

import re

from lxml import etree

from publisher.model.source import Mark, Meaning
from publisher.readers.xml.elements import Element, attributes, name_of, own_text, spelled_name

_RIGHTS = frozenset({"accesscondition", "accessrights", "rights", "license", "property", "statement"})
_CLOSED = re.compile(
    r"(?:^|[/:])(?:(?:closed|restricted|metadata.?only).?access|c_14cb|c_16ec)\W*$", re.IGNORECASE
)
_EMBARGOED = re.compile(r"(?:^|[/:])(?:embargoed.?access|c_f1cf)\W*$", re.IGNORECASE)
_EMBARGO_END = re.compile(r"embargoEnd/(\S+)", re.IGNORECASE)


def repository_marks(section: Element) -> list[Mark]:
    marks, embargoes, ends = [], [], []
    for element in section.iter(etree.Element):
        name = spelled_name(element)
        for value in (own_text(element), *attributes(element).values()):
            if end := _EMBARGO_END.search(value):
                ends.append(Mark(Meaning.CLOSED, "embargoEnd", end[1], is_guess=False))
            elif name_of(element) in _RIGHTS and _CLOSED.search(value):
                marks.append(Mark(Meaning.CLOSED, name, value, is_guess=False))
            elif name_of(element) in _RIGHTS and _EMBARGOED.search(value):
                embargoes.append(Mark(Meaning.CLOSED, name, value, is_guess=False))
        if name_of(element) == "available" and re.match(r"\d{4}", day := own_text(element)):
            ends.append(Mark(Meaning.CLOSED, name, day, is_guess=False))
    # A day of deposit is called "available" too, so only an end of its own kind lifts an embargo.
    has_end = any(end.name == "embargoEnd" for end in ends)
    return marks + ends + ([] if has_end else embargoes)
