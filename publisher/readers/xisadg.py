"""xIsadg 1.6 to 3.0, the Swiss XML form of ISAD(G)."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from publisher.dates import read_span
from publisher.model.description import (
    RECORD_LEVELS,
    Date,
    DigitalObject,
    Labelled,
    Note,
    NoteKind,
    Property,
    Term,
)
from publisher.model.source import FindingAid, Flag, Unit
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft, as_property, take_comments
from publisher.readers.elements import (
    Element,
    attributes,
    child,
    children,
    elements,
    name_of,
    own_text,
    spelled_name,
    text_of,
    tidy,
    typed_paragraphs,
)
from publisher.readers.extents import read_extent, typed_extent
from publisher.readers.languages import read_language
from publisher.readers.levels import read_level
from publisher.readers.loading import Source
from publisher.readers.marks.names import flag_named
from publisher.readers.marks.taking import take_marks
from publisher.readers.objects import object_link

_UNIT = "archivaldescription"
_AREAS = frozenset(
    "identity context contentstructure conditionsaccessuse alliedmaterials notes descriptioncontrol "
    "additionalreference additionaldata extentmedium scopecontent accessconditions".split()
)
_PLACES_OF_FLAGS = ("accessconditions", "conditionsaccessuse")
_DATE_PARTS = ("fromdate", "todate", "fromyear", "toyear", "pointoftime", "commentdate")
_NOTES = {
    "description": NoteKind.PHYSICAL_DESCRIPTION,
    "adminbiohistory": NoteKind.CREATOR_HISTORY,
    "archivalhistory": NoteKind.ARCHIVAL_HISTORY,
    "acqinfo": NoteKind.ACQUISITION,
    "content": NoteKind.SCOPE,
    "appraisaldestruction": NoteKind.APPRAISAL,
    "accruals": NoteKind.ACCRUALS,
    "otheraccessconditions": NoteKind.ACCESS,
    "accessconditionsnotes": NoteKind.ACCESS,
    "retentionperiodconditions": NoteKind.ACCESS,
    "retentionperiodnotes": NoteKind.ACCESS,
    "reproconditions": NoteKind.REPRODUCTION,
    "findingaids": NoteKind.FINDING_AIDS,
    "existencelocationoriginals": NoteKind.ORIGINALS,
    "existencelocationcopies": NoteKind.COPIES,
    "relatedunits": NoteKind.RELATED,
    "publication": NoteKind.PUBLICATIONS,
    "note": NoteKind.REMARK,
    "archivistsnote": NoteKind.ARCHIVIST,
    "rulesconventions": NoteKind.RULES,
}
# Content qualifiers are English from version 2.1 on. The German ones are the terms of the profession.
_QUALIFIERS = {
    "includes": "Darin",
    "contains": "Enthält",
    "contains_inter_alia": "Enthält u. a.",
    "contains_above_all": "Enthält v. a.",
    "contains_also": "Enthält auch",
    "contains_exclusively": "Enthält nur",
}
_SCOPE_BLOCK = re.compile(r'\[scope:block key="([^"]*)"\](.*?)\[/scope:block\]', re.DOTALL)
_FILE_PATH = re.compile(
    r"(?:^|\s)(?:/|\.\.?/|~/|[A-Za-z]:/|file:)\S|\\|\w\.[A-Za-z][A-Za-z0-9]{1,4}\s*$|^\S+/\S+$"
)


def read_xisadg(root: Element, source: Source) -> FindingAid:
    comments = take_comments(root, lambda element: name_of(element) == _UNIT)
    return FindingAid(_read_unit(root, source, comments))


def _read_unit(element: Element, source: Source, comments: dict[Element, list[Note]]) -> Unit:
    draft = Draft(source, element, staff_notes=comments.get(element, []))
    take_marks(element, draft, lambda part: name_of(part) == _UNIT)
    origins: list[str] = []

    def read_area(area: Element) -> None:
        if name_of(area) == "accessconditions" and (loose := own_text(area)):
            draft.flags.append((Flag.OPEN, loose))  # it may be meant to close
        draft.keep_stray_text(area)
        for part in elements(area):
            name = name_of(part)
            if origin := part.get("origin"):
                origins.append(f"{spelled_name(part)}: {origin}")
            if name == _UNIT:
                draft.children.append(_read_unit(part, source, comments))
            elif name in _AREAS:
                read_area(part)
            elif (flag := flag_named(name)) and name_of(area) in _PLACES_OF_FLAGS:
                draft.flags.append((flag, text_of(part)))
                if obligation := attributes(part).get("obligation"):
                    draft.obligations.append((flag, keyword(obligation)))
            elif name in _NOTES:
                _read_note(part, draft, _NOTES[name])
            elif name in _FIELDS:
                _FIELDS[name](part, draft)
            else:
                draft.keep_unknown(part)

    read_area(element)
    draft.add_text(NoteKind.TECHNICAL, "\n".join(dict.fromkeys(origins)), "origin")
    return draft.finish()


def _read_note(element: Element, draft: Draft, kind: NoteKind) -> None:
    qualifier = attributes(element).get("contentqualifier", "")
    label = _QUALIFIERS.get(qualifier, qualifier.replace("_", " "))
    for heading, text in _passages(element):
        draft.add_text(kind, text, heading or label)


def _passages(element: Element) -> list[tuple[str, str]]:
    """The element's text with its headings: scopeArchiv's blocks, dates and nested properties."""
    pieces = _SCOPE_BLOCK.split("".join([element.text or "", *[part.tail or "" for part in element]]))
    passages = [("", " ".join(pieces[::3])), *zip(pieces[1::3], pieces[2::3], strict=True)]
    if period := _period(element):
        passages.append(("", period))
    for part in elements(element):
        if name_of(part) not in _DATE_PARTS:
            given = attributes(part)
            inner = [("", given.get("value", "")), *_passages(part)]
            passages += [(heading or given.get("key", ""), text) for heading, text in inner]
    return [(heading, text) for heading, text in passages if text.strip()]


def _period(element: Element) -> str:
    ends = " – ".join(text_of(part) for part in children(element, *_DATE_PARTS[:-1]))
    return f"{ends} {text_of(child(element, 'commentdate'))}".strip()


def _read_arrangement(element: Element, draft: Draft) -> None:
    pointer = element.get("xpointer", "")
    draft.add_text(NoteKind.TECHNICAL, pointer, "xpointer")
    # In a record's arrangement, converters list its folders and files, with or without a slash or an ending.
    names_files = bool(pointer) or (draft.level in RECORD_LEVELS and child(element, "property") is not None)
    for heading, text in _passages(element):
        is_path = names_files or any(_FILE_PATH.search(line.strip()) for line in text.splitlines())
        draft.add_text(NoteKind.FILE_PATH if is_path else NoteKind.ARRANGEMENT, text, heading)


def _read_dates(element: Element, draft: Draft) -> None:
    first = next(iter(children(element, "fromdate", "fromyear", "pointoftime")), None)
    last = next(iter(children(element, "todate", "toyear", "pointoftime")), None)
    circa = any(end is not None and keyword(end.get("circa", "")) in ("true", "1") for end in (first, last))
    loose = own_text(element)
    date = (
        read_span(loose, loose)
        if first is None and last is None
        else read_span(text_of(first), text_of(last), circa)
    )
    comment = text_of(child(element, "commentdate"))
    has_date = date.text or date.start or date.end
    draft.add_date(replace(date, label=comment) if has_date else Date(comment), element)
    for part in elements(element):
        if name_of(part) not in _DATE_PARTS:
            draft.keep_unknown(part)


def _read_level(element: Element, draft: Draft) -> None:
    draft.level, draft.level_name = read_level(
        text_of(element), attributes(element).get("nameotherlevel", "")
    )


def _read_extent(element: Element, draft: Draft) -> None:
    if loose := own_text(element):
        draft.extents.append(read_extent(loose))
    for part in elements(element):
        if quantity := text_of(part):
            draft.extents.append(typed_extent(quantity, tidy(part.get("unit"))))


def _read_form(element: Element, draft: Draft) -> None:
    if form := text_of(element).removeprefix("other:"):
        draft.forms.append(Labelled(form))


def _read_creator(element: Element, draft: Draft) -> None:
    if name := text_of(element):
        draft.creators.append(Term(name))


def _read_language(element: Element, draft: Draft) -> None:
    if name := text_of(element):
        draft.languages.append(read_language(name))


def _read_record_reference(element: Element, draft: Draft) -> None:
    if code := text_of(element):
        draft.other_codes.append(Labelled(code, "Aktenzeichen"))


def _read_title(element: Element, draft: Draft) -> None:
    if title := text_of(element):
        draft.add_title((title,))


def _read_object(element: Element, draft: Draft) -> None:
    text = text_of(element)
    if address := tidy(element.get("uri")) or text:
        draft.objects.append(DigitalObject((object_link(address),)))
    if text != address:
        draft.add_text(NoteKind.FILE_PATH, text)


def _read_locator(element: Element, draft: Draft) -> None:
    text = f"{text_of(element)} {element.get('xpointer', '')}"
    draft.add_text(NoteKind.TECHNICAL, text, spelled_name(element))


def _read_description_dates(element: Element, draft: Draft) -> None:
    draft.add_note(
        NoteKind.DESCRIPTION_DATES, typed_paragraphs("\n".join(filter(str.strip, element.itertext())))
    )


def _read_additional_data(element: Element, draft: Draft) -> None:
    vendor = keyword(attributes(element).get("type", "")) == "vendor"
    draft.keep_stray_text(element)
    draft.add_properties(replace(_property(part), vendor=vendor) for part in elements(element))


def _property(element: Element) -> Property:
    if name_of(element) != "property":
        return as_property(element)
    given = attributes(element)
    value = " ".join(filter(None, (given.get("value"), own_text(element), _period(element))))
    inner = tuple(_property(part) for part in elements(element) if name_of(part) not in _DATE_PARTS)
    return Property(given.get("key", ""), value, inner)


_FIELDS: dict[str, Callable[[Element, Draft], None]] = {
    "referencecode": lambda element, draft: draft.add_reference(text_of(element)),
    "title": _read_title,
    "dates": _read_dates,
    "descriptionlevel": _read_level,
    "extent": _read_extent,
    "medium": lambda element, draft: draft.add_text(NoteKind.PHYSICAL_DESCRIPTION, text_of(element)),
    "creator": _read_creator,
    "scope": _read_form,
    "arrangement": _read_arrangement,
    "languagescripts": _read_language,
    "phystech": lambda element, draft: draft.add_carrier(text_of(element)),
    "descriptiondates": _read_description_dates,
    "descriptionsdates": _read_description_dates,
    "recordreference": _read_record_reference,
    "aipreference": _read_locator,
    "primarydatalocator": _read_object,
    "secondarydatalocator": _read_locator,
    "mdwrap": _read_additional_data,
    "xmldata": _read_additional_data,
}
