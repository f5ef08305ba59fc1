"""Finds the marks on one XML element, whatever the format."""

import re
from dataclasses import replace
from functools import lru_cache

from lxml import etree

from publisher.model.source import Flag, Mark, Meaning
from publisher.readers.marks.names import (
    flag_named,
    is_for_staff,
    looks_like_mark,
    mark_named,
    means_unpublished,
    names_access,
    names_audience,
)
from publisher.readers.xml.elements import Element, attributes, child, name_of, spelled_name, text_of, tidy

_TYPES = frozenset({"type", "localtype", "typ", "art", "notetype"})
_LABELS = frozenset({"label", "displaylabel"})
_KEYS = frozenset({"key", "name"})
_STATUSES = frozenset({"altrender", "status"})
_NAMING = _TYPES | _LABELS | _KEYS | _STATUSES
_VALUES = ("value", "wert", "val", "valeur", "valore")
# An internal link is one within the document, and a private legal status is that of the records.
_TYPED_OTHERWISE = frozenset({"ref", "ptr", "extref", "extptr", "a", "legalstatus", "div", "contentunit"})
_ACCESS_NOTES = frozenset({"accessrestrict", "accessconditions", "accesscondition"})
_TYPED_NOTES = _ACCESS_NOTES | frozenset(
    "odd otherdescriptiveinfo note didnote userestrict useconditions processinfo otheraccessconditions "
    "accessconditionsnotes bemerkung date".split()
)
_CLOSED_TYPE = re.compile(
    r"closed|closure|restricted|embargo(?:ed)?|gesperrt|sperre|non.?communicable|non.?consultabile|gesloten",
    re.IGNORECASE,
)
# EAD3's `publicationstatus` tells how far the description has come, and PREMIS has a reader of its own.
_HAVE_OWN_TERMS = ("control", "rightsgranted")
# Only on a plain note: a bibliography may be one of unpublished works.
_NOT_PUBLISHED = ("unpublished", "unveröffentlicht", "non publié", "non pubblicato", "ongepubliceerd")
_END_TYPES = ("end", "ende", "until", "expiry", "expiration", "release", "fin", "fine", "einde")
_LONGEST_VALUE = 60  # what is longer is prose, and is read as a note


def marks_on(element: Element) -> list[Mark]:
    """Return the element's marks. STAFF_NOTE makes the element internal; the others concern its unit."""
    found: list[Mark] = []
    if _may_be_mark(str(element.tag)):
        found += _from_name(element)
    for key, value in element.items():
        if _may_matter(key) and _value_may_matter(key, value):
            found += _from_attribute(element, _local(key), tidy(value))
    return found


def headed_mark(heading: str, text: str) -> Mark | None:
    """Read a note that is only a flag's name and a value. "Datenschutz" may also head prose."""
    mark = mark_named(heading, text) if len(text) <= _LONGEST_VALUE else None
    if mark is None or mark.meaning in (Meaning.ACCESS, Meaning.CATEGORY):
        return None
    if mark.meaning is Meaning.CLOSED and not re.search(r"\d", text):
        return None  # words, which the reader of notes understands better
    return replace(mark, meaning=Meaning.POSSIBLE_FLAG) if mark.meaning is Meaning.FLAG else mark


def _local(name: str) -> str:
    return name.rpartition("}")[2]


@lru_cache(maxsize=4096)
def _may_be_mark(tag: str) -> bool:
    name = _local(tag)
    return name.lower() not in _ACCESS_NOTES and looks_like_mark(name)


@lru_cache(maxsize=4096)
def _may_matter(key: str) -> bool:
    name = _local(key).lower()
    return name in _NAMING or name.endswith("audience") or looks_like_mark(name)


@lru_cache(maxsize=4096)
def _value_may_matter(key: str, value: str) -> bool:
    """Rule out quickly the many types and labels that say nothing about access."""
    name = _local(key).lower()
    if name in _STATUSES:
        return means_unpublished(value)
    if name not in _NAMING or value.strip().lower() in _NOT_PUBLISHED:
        return bool(value.strip())
    return is_for_staff(value, True) or looks_like_mark(value) or bool(_CLOSED_TYPE.fullmatch(value.strip()))


def _value_of(element: Element) -> str:
    given = attributes(element)
    text = text_of(element).removeprefix(text_of(child(element, "head"))).strip()
    return next(filter(None, map(given.get, _VALUES)), "") or text


def _from_name(element: Element) -> list[Mark]:
    name, parent = spelled_name(element), element.getparent()
    if parent is not None and name_of(parent) in _HAVE_OWN_TERMS:
        return []
    values = [text_of(element), *map(attributes(element).get, _VALUES)]
    marks = [mark_named(name, value) for value in values if value]
    if flag := flag_named(name):
        others = [
            v
            for key, v in attributes(element).items()
            if key not in (*_VALUES, "origin", "obligation", "nil")
        ]
        marks += [Mark(Meaning.POSSIBLE_FLAG, name, value, flag) for value in others]
    return [mark for mark in marks if mark]


def _from_attribute(element: Element, key: str, value: str) -> list[Mark]:
    name = key.lower()
    if name.endswith("audience") or names_audience(name):
        # Doubt closes: any word but "external" is taken for "internal".
        is_internal = value.lower() != "external"
        return [Mark(Meaning.STAFF_NOTE, key, value, is_guess=name != "audience")] if is_internal else []
    if name in _STATUSES:
        # A description's own status may be "draft" and yet be published.
        is_hidden = name == "altrender" or not re.match("draft|entwurf|concept", value, re.IGNORECASE)
        return [Mark(Meaning.STAFF_NOTE, key, value, is_guess=name != "altrender")] if is_hidden else []
    if name in _NAMING:
        return _from_label(element, key, value)
    mark = mark_named(key, value)
    if mark and mark.meaning is Meaning.WITHHELD:
        mark = replace(mark, meaning=Meaning.STAFF_NOTE)
    return [mark] if mark else []


def _from_label(element: Element, key: str, label: str) -> list[Mark]:
    if name_of(element) in _TYPED_OTHERWISE:
        return []
    value = _value_of(element)
    if name_of(element) in _ACCESS_NOTES and _CLOSED_TYPE.fullmatch(label):
        return [Mark(Meaning.CLOSED, label, stated_end(element) or value, is_guess=False)]
    is_key, is_internal = key.lower() in _KEYS, is_for_staff(label, key.lower() in _TYPES)
    is_internal |= name_of(element) in _TYPED_NOTES and label.lower() in _NOT_PUBLISHED
    is_named = is_key or (name_of(element) in _TYPED_NOTES and not is_internal)
    mark = mark_named(label, value) if is_named else None
    if mark and not is_key:
        if mark.meaning is Meaning.ACCESS or (names_access(label) and len(value) > _LONGEST_VALUE):
            is_read_anyway = name_of(element) in _ACCESS_NOTES
            mark = None if is_read_anyway else Mark(Meaning.ACCESS_NOTE, label, value)
        elif mark.flag is not Flag.OPEN and mark.meaning is not Meaning.CLOSED:
            mark = headed_mark(label, value)
    marks = [mark] if mark else []
    if is_internal:
        marks.append(Mark(Meaning.STAFF_NOTE, key, label, is_guess=not is_key))
    return marks


def stated_end(note: Element) -> str:
    """Return the end that an access note gives in a date element."""
    ends = []
    for part in note.iter(etree.Element):
        given = attributes(part)
        kind = (given.get("type") or given.get("localtype", "")).lower()
        if name_of(part) == "todate" or (name_of(part).startswith("date") and kind in _END_TYPES):
            ends.append(given.get("normal") or given.get("standarddate") or text_of(part))
    return max(ends, default="")
