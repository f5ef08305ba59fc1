"""Removes the elements marked `audience="internal"`, or the like, before anything else is read."""

from collections import defaultdict
from dataclasses import replace

from lxml import etree

from publisher.model.description import NoteKind
from publisher.model.source import Mark, Meaning
from publisher.readers.draft import Draft, owner_of
from publisher.readers.ead.notes import internal_note, read_flags
from publisher.readers.ead.vocabulary import COMPONENT_LISTS, COMPONENTS, NOTES, OBJECTS
from publisher.readers.extract_marks import addresses_in
from publisher.readers.marks.in_xml import marks_on, stated_end
from publisher.readers.xml.elements import Element, descendants, detach, elements, name_of, own_text, text_of

_IDENTITY = frozenset({"did", "identificationdata"})
_STAFF_FIELDS = ("{*}physloc", "{*}processinfo", "{*}physLoc", "{*}processInfo")
# These are read as plain text, in which a field for staff would be lost sight of.
_READ_AS_TEXT = OBJECTS | {"container", "langmaterial", "physdescstructured", "unitdatestructured", "agents"}


def is_unit(element: Element) -> bool:
    name = name_of(element)
    return name in COMPONENTS or name == "archdesc"


class Audiences:
    """Tells which parts of one EAD document are for staff only."""

    def __init__(self, root: Element) -> None:
        self._internal: set[Element] = set()
        self._inside: dict[Element, list[Element]] = defaultdict(list)
        self._marks: dict[Element, list[Mark]] = defaultdict(list)
        # A default from the DOCTYPE is not among an element's items, and `get` finds it.
        has_defaults = root.getroottree().docinfo.internalDTD is not None
        for element in root.iter(etree.Element):
            marks = marks_on(element)
            if has_defaults and element.get("audience", "").strip().lower() not in ("", "external"):
                marks.append(Mark(Meaning.STAFF_NOTE, "audience", "internal"))
            for mark in marks:
                self._take(mark, element, root)
        for element in root.iter(*_STAFF_FIELDS):
            if any(name_of(above) in _READ_AS_TEXT for above in element.iterancestors()):
                self._inside[owner_of(element, root, is_unit)].append(element)
        for note in root.iter("{*}accessrestrict", "{*}accessConditions"):
            if len(note) and (end := stated_end(note)):
                self._take(Mark(Meaning.CLOSED, "date", end, is_guess=False), note, root)

    def _take(self, mark: Mark, element: Element, root: Element) -> None:
        owner = element if is_unit(element) else owner_of(element, root, is_unit)
        if mark.meaning is Meaning.STAFF_NOTE:
            self._internal.add(element)
            if element is root or is_unit(element) or name_of(element) in COMPONENT_LISTS | _IDENTITY:
                mark = replace(mark, meaning=Meaning.WITHHELD)
            elif mark.name.lower() in ("type", "localtype", "label"):
                mark = replace(mark, is_guess=False)
            if element is not root and not is_unit(element) and name_of(element) not in COMPONENT_LISTS:
                self._inside[owner].append(element)
            if mark.name.lower() == "audience" or name_of(element) in COMPONENT_LISTS:
                return  # EAD's own flag, or one that is about the units beneath
        self._marks[owner].append(mark)

    def of(self, element: Element | None) -> str:
        if element is None or element in self._internal:
            return "" if element is None else "internal"
        return "external" if element.get("audience", "").strip().lower() == "external" else ""

    def covers(self, element: Element, root: Element) -> bool:
        """Return whether the element or an ancestor below the root is internal."""
        around = [element, *element.iterancestors()]
        return any(self.of(above) == "internal" for above in around[: around.index(root)])

    def set_aside(self, unit: Element, draft: Draft) -> None:
        """Move internal elements to the staff notes. Flags and access notes in them still count."""
        draft.marks += self._marks.pop(unit, ())
        for element in self._inside.pop(unit, []):
            around = list(element.iterancestors())
            if unit not in around:
                continue  # it left with an internal element around it
            for part in (*around[: around.index(unit)], *element.iter()):
                if NOTES.get(name_of(part)) is NoteKind.ACCESS:
                    paragraphs = [text_of(own) for own in elements(part) if name_of(own) != "head"]
                    draft.access_texts += [text_of(part)] if own_text(part) else paragraphs
            draft.closed_addresses += addresses_in(element, draft)
            read_flags(element, draft)
            draft.obey_flags_in(element)
            is_date = name_of(element).startswith("unitdate") or descendants(
                element, "unitdate", "unitdatestructured"
            )
            draft.has_internal_dates |= bool(is_date)
            if name_of(element) in _IDENTITY:
                draft.audience = "internal"  # nothing would be left to say what the unit is
                continue
            if note := internal_note(element, draft):
                draft.staff_notes.append(note)
            detach(element)
