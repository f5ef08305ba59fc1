"""Reads METS 1 and 2."""

import re
from dataclasses import dataclass, field

from lxml import etree

from publisher.model.description import DigitalObject, Level, Note, NoteKind
from publisher.model.links import is_web
from publisher.model.source import FindingAid
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft, take_comments
from publisher.readers.extract_marks import take_marks
from publisher.readers.levels import read_level
from publisher.readers.objects import object_link
from publisher.readers.packages.embedded import describe, obey_marks
from publisher.readers.packages.premis import read_rights
from publisher.readers.xml.elements import Element, attributes, children, descendants, name_of
from publisher.readers.xml.loading import Source

_MACHINE_ID = re.compile(
    r"^(?:log|phys|div|id|uuid|guid|struct|smap|mets|dmd|node|page|item|file|obj|root|rep|ie|pid|sip|aip|dip)"
    r"(?:ical|ision|ect|map|ure)?(?:[^a-z]|$)|[0-9a-f]{8}-|[0-9a-f]{12}|^[dpln]\d+$",
    re.IGNORECASE,
)


@dataclass(slots=True)
class _MetsPackage:
    source: Source
    comments: dict[Element, list[Note]]
    by_id: dict[str, Element]
    twins: dict[tuple[str, ...], list[Element]] = field(default_factory=dict)  # divisions of the other maps
    linked: dict[str, list[str]] = field(default_factory=dict)  # structLink
    obeyed: set[Element] = field(default_factory=set)

    def targets(self, element: Element, *pointers: str) -> list[Element]:
        given = attributes(element)
        ids = " ".join(given.get(pointer, "") for pointer in pointers).split()
        return [self.by_id[name] for name in ids if name in self.by_id]


def read_mets(root: Element, source: Source) -> FindingAid:
    comments = take_comments(root, lambda element: name_of(element) == "div")
    package = _MetsPackage(
        source, comments, {e.get("ID", ""): e for e in root.iter(etree.Element) if e.get("ID")}
    )
    maps = sorted(descendants(root, "structmap"), key=lambda m: keyword(m.get("TYPE", "")) != "logical")
    for other in maps[1:]:
        for division in descendants(other, "div"):
            package.twins.setdefault(_labels(division), []).append(division)
    for link in map(attributes, descendants(root, "smlink")):
        package.linked.setdefault(link.get("from", ""), []).append(link.get("to", ""))

    tops = children(maps[0], "div") if maps else []
    draft = _read_division(tops[0] if len(tops) == 1 else maps[0] if maps else root, package)
    draft.staff_notes += comments.get(root, [])
    given = attributes(root)
    if not draft.title and given.get("label"):
        draft.title = (given["label"],)
    # Doubt closes: a right that belongs to no unit of ours may be meant for the whole package.
    for statement in descendants(root, "rightsgranted"):
        if statement not in package.obeyed and (section := statement.getparent()) is not None:
            _obey(section, draft, package)
    return FindingAid(draft.finish(), given.get("objid", ""))


def _labels(division: Element) -> tuple[str, ...]:
    labels = tuple(d.get("LABEL", "") for d in (division, *division.iterancestors()) if name_of(d) == "div")
    return labels if all(labels) else ()


def _read_division(element: Element, package: _MetsPackage) -> Draft:
    given = attributes(element)
    draft = Draft(package.source, element, given.get("id", ""), staff_notes=package.comments.get(element, []))
    take_marks(element, draft, lambda part: True)
    labels = _labels(element)
    # The logical map often leaves files and rights to the physical one.
    same = [element, *(package.twins.get(labels, []) if labels else [])]
    same += [package.by_id[name] for name in package.linked.get(draft.source_id, []) if name in package.by_id]
    pointers = [
        part for own in same for pointer in children(own, "fptr") for part in pointer.iter(etree.Element)
    ]
    files = dict.fromkeys(file for pointer in pointers for file in package.targets(pointer, "fileid"))
    sections = (found for own in (*same, *files) for found in package.targets(own, "dmdid", "admid", "mdid"))
    for section in dict.fromkeys(sections):
        _read_section(section, draft, package)
    for file in files:
        _read_file(file, draft)
    if label := given.get("label") or given.get("orderlabel"):
        draft.add_title((label,))
    draft.children += [_read_division(division, package).finish() for division in _in_order(element)]
    if not draft.reference and _is_reference(draft.source_id):
        draft.reference = draft.source_id
        draft.literal.note(draft.reference, "")
    if draft.level is Level.OTHER:
        draft.level, draft.level_name = read_level(given.get("type", "") if name_of(element) == "div" else "")
    if draft.level is Level.FILE and not draft.children:
        draft.level = Level.ITEM  # in a package, "file" means a computer file
    return draft


def _in_order(parent: Element) -> list[Element]:
    divisions = children(parent, "div")
    if all(division.get("ORDER", "").strip().isdecimal() for division in divisions):
        divisions.sort(key=lambda division: float(division.get("ORDER", "")))
    return divisions


def _is_reference(name: str) -> bool:
    """Return whether `div/@ID` is a reference code, as KOST has it, and no system's key."""
    return name[:1].isupper() and not _MACHINE_ID.search(name)


def _read_section(section: Element, draft: Draft, package: _MetsPackage) -> None:
    for part in children(section, "md") or [section]:
        uses = {keyword(above.get("USE", "")) for above in (part, *part.iterancestors())}
        is_current = keyword(part.get("STATUS", "")) not in ("superseded", "deleted")
        if (name_of(part) == "dmdsec" or "descriptive" in uses) and is_current:
            describe(part, draft)
        elif is_current:
            for rights in [part] if "rights" in uses else part.iter("{*}rightsMD"):
                obey_marks(rights, draft)
    _obey(section, draft, package)


def _obey(section: Element, draft: Draft, package: _MetsPackage) -> None:
    read_rights(section, draft)
    package.obeyed.update(descendants(section, "rightsgranted"))


def _read_file(file: Element, draft: Draft) -> None:
    group = file.getparent()
    use = "" if group is None else group.get("USE", "")
    for location in map(attributes, children(file, "flocat")):
        address = location.get("href") or location.get("locref", "")
        if is_web(address):
            draft.objects.append(DigitalObject((object_link(address, use),)))
        else:
            draft.add_text(NoteKind.FILE_PATH, address)  # a package's payload is not published
