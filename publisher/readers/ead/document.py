"""Reads an EAD document as a tree of units."""

from collections.abc import Callable
from dataclasses import dataclass, field

from publisher.basics.phrases import phrase
from publisher.model.description import Institutions, Level, Note, NoteKind
from publisher.model.source import FindingAid
from publisher.model.spelling import code_key, keyword
from publisher.readers.draft import Draft, owner_of, take_comments
from publisher.readers.ead import dates, identity, names
from publisher.readers.ead.audience import Audiences, is_unit
from publisher.readers.ead.header import language_of, read_header, read_institutions
from publisher.readers.ead.notes import markup_for, read_flags, read_note
from publisher.readers.ead.objects import read_objects
from publisher.readers.ead.vocabulary import COMPONENT_LISTS, COMPONENTS, NOTES, OBJECTS
from publisher.readers.levels import read_level
from publisher.readers.xml.elements import (
    Element,
    attributes,
    child,
    children,
    elements,
    name_of,
    text_of,
)
from publisher.readers.xml.loading import Source

_Read = Callable[[Element, Draft], None]


def _unnamed(read: _Read) -> _Read:
    """Wrap the reader of an element whose notes no address takes account of."""

    def read_unnamed(element: Element, draft: Draft) -> None:
        earlier = len(draft.notes)
        read(element, draft)
        for note in draft.notes[earlier:]:
            draft.literal.note_addition(note)

    return read_unnamed


_GROUPS = frozenset({"did", "identificationdata", "descgrp", "admininfo", "add", "physdescset"})
_FIELDS: dict[str, _Read] = {
    **dict.fromkeys(NOTES, read_note),
    **dict.fromkeys(OBJECTS, read_objects),
    "unittitle": identity.read_title,
    "unitdate": dates.read_unit_date,
    "unitdatestructured": dates.read_structured_date,
    "physdesc": identity.read_physical_description,
    "physdescstructured": identity.read_structured_extent,
    "extent": _unnamed(identity.read_structured_extent),
    "genreform": identity.read_form,
    "descriptivenote": _unnamed(read_note),
    "places": names.read_places,
    "container": identity.read_container,
    "langmaterial": identity.read_languages,
    "languageofmaterial": identity.read_languages,
    "origination": names.read_origination,
    "controlaccess": names.read_controlled_access,
    "subjectheadings": names.read_controlled_access,
    "index": names.read_index,
    "agents": names.read_agents,
}
_PROSE = frozenset({"p", "list", "table", "chronlist", "blockquote", "address"})
# Within a fonds these are headings. They keep their level, since full reference codes are built on it.
_RECORD_GROUPS = ("recordgrp", "subgrp")
_TEKTONIK_TYPES = ("tektonik", "holdingsguide")


@dataclass(slots=True)
class _Reader:
    source: Source
    comments: dict[Element, list[Note]]
    audiences: Audiences
    is_ddb: bool = False
    is_tektonik: bool = False
    fonds: Element | None = None  # the component that repeats `archdesc`
    has_lists: bool = True  # lets most documents skip the search for flags
    anchors: dict[Element, list[str]] = field(default_factory=dict)

    def read_unit(self, element: Element, draft: Draft, merged: Element | None = None) -> Draft:
        """Add the element's fields and components to the draft. `merged` describes the same unit."""
        draft.staff_notes += self.comments.get(element, ())
        draft.anchors += self.anchors.get(element, ())
        if draft.audience != "internal":
            draft.audience = self.audiences.of(element) or draft.audience
        self.audiences.set_aside(element, draft)
        level, name = read_level(
            element.get("level", ""), element.get("otherlevel") or element.get("otherLevel", "")
        )
        if name_of(element) in COMPONENTS and element.get("level") in _RECORD_GROUPS and not self.is_tektonik:
            name = "" if element is self.fonds else Level.CLASS.value
        if draft.level is Level.OTHER:
            draft.level, draft.level_name = level, name
            draft.is_holding = self.is_tektonik and level is Level.FILE
        self._read_parts(element, draft, merged, internal=False)
        return draft

    def _read_parts(self, parent: Element, draft: Draft, merged: Element | None, internal: bool) -> None:
        draft.keep_stray_text(parent)
        for part in parent:
            name = name_of(part)
            if name in COMPONENTS:
                if part is not merged:
                    below = Draft(
                        self.source, part, part.get("id", "").strip(), audience="internal" * internal
                    )
                    draft.children.append(self.read_unit(part, below).finish())
            elif name in _GROUPS or name in COMPONENT_LISTS:
                self._read_parts(
                    part,
                    draft,
                    merged,
                    internal or (name in COMPONENT_LISTS and self.audiences.of(part) == "internal"),
                )
            else:
                if self.has_lists:
                    read_flags(part, draft)
                self._read_field(part, name, draft, internal)

    def _read_field(self, part: Element, name: str, draft: Draft, internal: bool) -> None:
        if internal:
            draft.add_text(NoteKind.INTERNAL, text_of(part), name)
        elif name == "unitid":
            identity.read_reference(part, draft, self.is_ddb)
        elif name in ("head", "thead") or (name == "repository" and self.is_ddb):
            draft.add_text(NoteKind.TECHNICAL, text_of(part), name)
        elif name in _FIELDS:
            _FIELDS[name](part, draft)
        elif name in _PROSE:
            draft.add_note(NoteKind.REMARK, markup_for(draft).block(part))
        else:
            draft.keep_unknown(part)


def read_ead(root: Element, source: Source) -> FindingAid:
    reader = _Reader(source, take_comments(root, is_unit), Audiences(root))
    described = child(root, "archdesc")
    if described is None:
        raise source.refusal(
            phrase("this EAD file has no <archdesc>, and so describes nothing. Export it again."),
            root.sourceline or 0,
        )
    kind = keyword(attributes(described).get("type", ""))
    reader.is_ddb = kind in ("findbuch", "tektonik")
    reader.is_tektonik = kind in _TEKTONIK_TYPES
    reader.has_lists = next(root.iter("{*}defitem"), None) is not None
    _point_by_code(root)
    _point_to_containers(root)
    reader.anchors = _anchors(root)

    draft = Draft(source, described, audience="internal" * (reader.audiences.of(root) == "internal"))
    headers = children(root, "eadheader", "control")
    identifier = next((found for header in headers for found in children(header, "eadid", "recordid")), None)
    aid_id = text_of(identifier) or ("" if identifier is None else identifier.get("identifier", "").strip())
    is_internal = identifier is not None and reader.audiences.covers(identifier, root)
    reader.audiences.set_aside(root, draft)
    reader.audiences.set_aside(described, draft)
    reader.fonds = fonds = _repeated_fonds(described, reader)
    if fonds is not None:
        draft.source_id = fonds.get("id", "").strip()
        if reader.audiences.covers(fonds, root):
            draft.audience = "internal"
        reader.read_unit(fonds, draft)
    institutions = read_institutions(root) if reader.is_ddb else Institutions()
    extents, draft.extents = draft.extents, []
    reader.read_unit(described, draft, merged=fonds)
    draft.extents = extents + [extent for extent in draft.extents if extent not in extents]
    draft.anchors += filter(None, [described.get("id", "").strip()])
    draft.staff_notes += reader.comments.get(root, ())
    draft.written_in = language_of(root)
    read_header(root, described, draft, reader.is_ddb)
    return FindingAid(draft.finish(), aid_id, is_internal, reader.is_ddb, reader.is_tektonik, institutions)


def describe_from_ead(element: Element, draft: Draft) -> None:
    """Describe a package's unit by the EAD embedded for it. Its components become units too."""
    reader = _Reader(draft.source, {}, Audiences(element))
    described = child(element, "archdesc") if name_of(element) == "ead" else element
    if described is not None:
        if reader.audiences.of(element) == "internal":
            draft.audience = "internal"
        reader.audiences.set_aside(element, draft)
        reader.read_unit(described, draft)


def _repeated_fonds(described: Element, reader: _Reader) -> Element | None:
    """Return the only top component if it repeats `archdesc`, as in EAD(DDB) or by its title."""
    tops = [
        top
        for dsc in children(described, *COMPONENT_LISTS)
        for top in elements(dsc)
        if name_of(top) in COMPONENTS
    ]
    if len(tops) != 1:
        return None
    level = read_level(tops[0].get("level", ""))[0]
    if (reader.is_ddb or reader.is_tektonik) and level is Level.FONDS:
        return tops[0]
    titles = {text_of(child(unit, "did", "unittitle")) for unit in (described, tops[0])}
    is_hidden = "internal" in (reader.audiences.of(tops[0]), reader.audiences.of(tops[0].getparent()))
    return tops[0] if level is Level.FONDS and len(titles) == 1 and all(titles) and not is_hidden else None


def _point_by_code(root: Element) -> None:
    """Link the index entries that name their unit by its reference code alone."""
    for entry in root.iter("{*}indexentry"):
        for pointer in entry.iter("{*}ref"):
            if not {"target", "href"} & attributes(pointer).keys():
                pointer.set("target", code_key(text_of(pointer)))


def _point_to_containers(root: Element) -> None:
    """Let a `container/@parent` that names a component name the container which that component describes."""
    containers = list(root.iter("{*}container"))
    named = {container.get("parent") for container in containers} - {c.get("id") for c in containers} - {None}
    boxes: dict[str, str] = {}
    for container in containers if named else ():
        unit = owner_of(container, root, is_unit).get("id", "")
        if unit in named and container.get("parent") != unit:
            if unit in boxes and not container.get("parent"):
                container.set("parent", boxes[unit])
            supplied_id = f"{unit}/{container.get('type')}/{text_of(container)}".replace(" ", "")
            boxes[unit] = container.get("id") or supplied_id
            container.set("id", boxes[unit])
    for container in containers if boxes else ():
        if box := boxes.get(container.get("parent", "")):
            container.set("parent", box)


def _anchors(root: Element) -> dict[Element, list[str]]:
    """Return, for each unit, the ids of its inner elements that a cross-reference points to."""
    targets = {str(target) for target in root.xpath(".//@target")}
    anchors: dict[Element, list[str]] = {}
    for element in root.xpath(".//*[@id]") if targets else ():
        if element.get("id") in targets and not is_unit(element):
            anchors.setdefault(owner_of(element, root, is_unit), []).append(element.get("id"))
    return anchors
