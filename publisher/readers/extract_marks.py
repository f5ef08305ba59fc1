"""Takes the marks from one unit's XML before it is read, in the formats other than EAD."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from lxml import etree

from publisher.model.description import Note, NoteKind
from publisher.model.source import Mark, Meaning
from publisher.readers.draft import Draft
from publisher.readers.marks.in_xml import marks_on
from publisher.readers.xml.elements import (
    Element,
    attributes,
    detach,
    elements,
    name_of,
    spelled_name,
    text_of,
    typed_paragraphs,
)

# To call one of these internal is to say so of the unit.
_STANDS_FOR_UNIT = frozenset({"identity", "conditionsaccessuse", "accessconditions"})
_DATE = re.compile(r"date|datum|zeitraum|year|created|issued")


def take_marks(unit: Element, draft: Draft, is_foreign: Callable[[Element], bool]) -> None:
    """Move internal elements to the staff notes. Flags and access notes in them still count.

    `is_foreign` tells the elements that another call or another reader sees to, such as the units beneath.
    """
    internal = []
    for element in _own_elements(unit, is_foreign):
        for mark in marks_on(element):
            if mark.meaning is not Meaning.STAFF_NOTE:
                draft.marks.append(mark)
            elif (
                element is unit
                or name_of(element) in _STANDS_FOR_UNIT
                or any(map(is_foreign, element.iterdescendants(etree.Element)))
            ):
                draft.marks.append(replace(mark, meaning=Meaning.WITHHELD))
            else:
                draft.marks.append(mark)
                internal.append(element)
    for element in dict.fromkeys(internal):
        if unit in element.iterancestors():
            _move_to_staff_notes(element, draft)


def _own_elements(element: Element, is_foreign: Callable[[Element], bool]) -> Iterator[Element]:
    yield element
    for part in elements(element):
        if not is_foreign(part):
            yield from _own_elements(part, is_foreign)


def addresses_in(element: Element, draft: Draft) -> list[str]:
    """Return the addresses in an internal element. Such a file is closed, whoever else refers to it."""
    found = []
    for part in element.iter(etree.Element):
        given = attributes(part)
        found += [
            given.get("href"),
            given.get("uri"),
            draft.source.unparsed_entities.get(given.get("entityref", "")),
        ]
        if name_of(part) == "primarydatalocator":
            found.append(text_of(part))
    return [address for address in found if address]


def _move_to_staff_notes(element: Element, draft: Draft) -> None:
    given = attributes(element)
    text = " ".join(filter(None, (given.get("value"), given.get("uri"), text_of(element))))
    if body := typed_paragraphs(text):
        label = given.get("key") or given.get("name") or spelled_name(element)
        draft.staff_notes.append(Note(NoteKind.INTERNAL, body, label))
    for part in element.iter(etree.Element):
        name = name_of(part)
        draft.has_internal_dates |= bool(_DATE.search(name))
        if re.search("access|bestimmungen|retentionperiod.|begruendung", name):
            draft.marks.append(Mark(Meaning.ACCESS_NOTE, spelled_name(part), text_of(part)))
    draft.closed_addresses += addresses_in(element, draft)
    draft.obey_flags_in(element)
    detach(element)
