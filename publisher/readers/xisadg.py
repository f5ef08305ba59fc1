"""Reads xIsadg 1.6 to 3.0, the Swiss XML form of ISAD(G)."""

from collections.abc import Callable

from msgspec.structs import replace

from publisher.dates import read_span
from publisher.dates.qualifiers import with_circa
from publisher.model.description import Date, DigitalObject, Labelled, Note, NoteKind, Property, Term
from publisher.model.source import FindingAid, Flag, Unit
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft, as_property, take_comments
from publisher.readers.extents import read_extent, typed_extent
from publisher.readers.extract_marks import take_marks
from publisher.readers.languages import read_language
from publisher.readers.levels import read_level
from publisher.readers.marks.names import flag_named
from publisher.readers.objects import object_link
from publisher.readers.xisadg_text import (
    DATE_PARTS,
    add_passage,
    is_circa,
    passages,
    period,
    read_arrangement,
)
from publisher.readers.xml.elements import (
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
from publisher.readers.xml.loading import Source

_UNIT = "archivaldescription"
_AREAS = frozenset(
    "identity context contentstructure conditionsaccessuse alliedmaterials notes descriptioncontrol "
    "additionalreference additionaldata extentmedium scopecontent accessconditions".split()
)
_PLACES_OF_FLAGS = ("accessconditions", "conditionsaccessuse")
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
    "contains_exclusivley": "Enthält nur",  # as the schema of 2.1 spells it
}


def read_xisadg(root: Element, source: Source) -> FindingAid:
    comments = take_comments(root, lambda element: name_of(element) == _UNIT)
    return FindingAid(_read_unit(root, source, comments))


def _read_unit(element: Element, source: Source, comments: dict[Element, list[Note]]) -> Unit:
    draft = Draft(source, element, staff_notes=comments.get(element, []), inherits=("dates", "other_codes"))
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
    if any(extent.quantity is not None and not extent.measure for extent in draft.extents):
        _count_files(element, draft)
    draft.add_text(NoteKind.TECHNICAL, "\n".join(dict.fromkeys(origins)), "origin")
    return draft.finish()


def _read_note(element: Element, draft: Draft, kind: NoteKind) -> None:
    qualifier = attributes(element).get("contentqualifier", "")
    label = _QUALIFIERS.get(qualifier, qualifier.replace("_", " "))
    for passage in passages(element):
        add_passage(passage, kind, passage.heading or label, draft)


def _read_medium(element: Element, draft: Draft) -> None:
    """Read the medium, which is what a quantity with no unit of measure counts."""
    medium = text_of(element)
    bare = [n for n, extent in enumerate(draft.extents) if extent.quantity is not None and not extent.measure]
    if bare and medium[:1].isalpha():
        draft.extents[bare[0]] = typed_extent(f"{draft.extents[bare[0]].quantity}", medium)
        draft.add_for_naming(Note(NoteKind.PHYSICAL_DESCRIPTION, typed_paragraphs(medium)))
    else:
        draft.add_text(NoteKind.PHYSICAL_DESCRIPTION, medium)


def _count_files(unit: Element, draft: Draft) -> None:
    """Give its measure to a `dataQuantity`, which counts files unless a medium is named."""
    quantity = text_of(child(unit, "identity", "extentmedium", "extent", "dataquantity"))
    files = typed_extent(quantity, "Datei" if quantity == "1" else "Dateien")
    draft.extents = [files if own == typed_extent(quantity, "") else own for own in draft.extents]


def _read_dates(element: Element, draft: Draft) -> None:
    first = next(iter(children(element, "fromdate", "fromyear", "pointoftime")), None)
    last = next(iter(children(element, "todate", "toyear", "pointoftime")), None)
    loose = own_text(element)
    date = (
        read_span(loose, loose)
        if first is None and last is None
        else with_circa(read_span(text_of(first), text_of(last)), is_circa(first), is_circa(last))
    )
    comment = text_of(child(element, "commentdate"))
    has_date = date.text or date.start or date.end
    draft.add_date(replace(date, label=comment) if has_date else Date(comment), element)
    for part in elements(element):
        if name_of(part) not in DATE_PARTS:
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
    value = " ".join(filter(None, (given.get("value"), own_text(element), period(element))))
    inner = tuple(_property(part) for part in elements(element) if name_of(part) not in DATE_PARTS)
    return Property(given.get("key", ""), value, inner)


_FIELDS: dict[str, Callable[[Element, Draft], None]] = {
    "referencecode": lambda element, draft: draft.add_reference(text_of(element)),
    "title": _read_title,
    "dates": _read_dates,
    "descriptionlevel": _read_level,
    "extent": _read_extent,
    "medium": _read_medium,
    "creator": _read_creator,
    "scope": _read_form,
    "arrangement": read_arrangement,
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
