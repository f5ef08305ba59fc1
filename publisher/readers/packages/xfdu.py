"""Reads XFDU manifests."""

from lxml import etree

from publisher.model.description import Note, NoteKind
from publisher.model.source import FindingAid, Unit
from publisher.model.spelling import keyword
from publisher.model.text import plain_text
from publisher.readers.draft import Draft, take_comments
from publisher.readers.extract_marks import take_marks
from publisher.readers.packages.embedded import add_field, describe
from publisher.readers.packages.premis import read_rights
from publisher.readers.xml.elements import Element, attributes, children, descendants, name_of
from publisher.readers.xml.loading import Source

_POINTERS = ("dmdid", "pdiid", "repid", "anymdid")


def read_xfdu(root: Element, source: Source) -> FindingAid:
    comments = take_comments(root, lambda element: name_of(element) == "contentunit")
    by_id = {element.get("ID", ""): element for element in root.iter(etree.Element) if element.get("ID")}
    maps = children(root, "informationpackagemap")
    tops = [unit for package_map in maps for unit in children(package_map, "contentunit")]
    units = [_read_unit(top, source, by_id, comments) for top in tops]
    if len(units) == 1:
        return FindingAid(units[0])
    draft = Draft(source, root, children=units, staff_notes=comments.get(root, []))
    _read_attributes(maps[0] if maps else root, draft)
    return FindingAid(draft.finish())


def _read_unit(
    element: Element, source: Source, by_id: dict[str, Element], comments: dict[Element, list[Note]]
) -> Unit:
    given = attributes(element)
    draft = Draft(source, element, given.get("id", ""), staff_notes=comments.get(element, []))
    draft.reference = draft.source_id  # KOST takes contentUnit/@ID for the reference code
    for name in " ".join(given.get(pointer, "") for pointer in _POINTERS).split():
        if name in by_id:
            _read_metadata(by_id[name], draft, is_descriptive=name in given.get("dmdid", "").split())
    for name in given.get("repid", "").split():
        if name in by_id:
            _read_representation(by_id[name], draft)
    take_marks(element, draft, lambda part: True)
    _read_attributes(element, draft)
    for pointer in children(element, "dataobjectpointer"):
        if (data := by_id.get(attributes(pointer).get("dataobjectid", ""))) is not None:
            for location in descendants(data, "filelocation"):
                draft.add_text(NoteKind.FILE_PATH, attributes(location).get("href", ""))
    draft.children += [_read_unit(unit, source, by_id, comments) for unit in children(element, "contentunit")]
    return draft.finish()


def _read_representation(metadata: Element, draft: Draft) -> None:
    """Read a document's creator and date, which KOST gives among the facts about its file."""
    facts = Draft(draft.source, metadata)
    describe(metadata, facts)
    draft.creators = draft.creators or facts.creators
    if not draft.dates:
        draft.dates = [date for date in facts.dates if not date.unreadable]
        for date in draft.dates:
            draft.literal.note_addition(date)


def _read_attributes(element: Element, draft: Draft) -> None:
    given = attributes(element)
    for name, value in given.items():
        add_field(keyword(name), value, element, draft, is_property=True)
    if given.get("textinfo") and name_of(element) != "metadataobject":
        draft.add_title((given["textinfo"],))


def _read_metadata(metadata: Element, draft: Draft, is_descriptive: bool) -> None:
    """Describe the unit by a DMD object. Of any other, read the flags and keep the rest for staff."""
    target = draft if is_descriptive else Draft(draft.source, metadata)
    for name, value in attributes(metadata).items():
        if name != "classification":  # XFDU's own word for the kind of metadata
            add_field(keyword(name), value, metadata, target, is_property=True)
    describe(metadata, target)
    read_rights(metadata, draft)
    if not is_descriptive:
        draft.flags += target.flags
        draft.marks += target.marks
        draft.access_texts += [plain_text(n.body) for n in target.notes if n.kind is NoteKind.ACCESS]
        pairs = [f"{p.get('key', '')}: {p.get('value', '')}" for p in descendants(metadata, "property")]
        draft.add_text(NoteKind.TECHNICAL, "\n".join(pairs), metadata.get("ID", ""))
