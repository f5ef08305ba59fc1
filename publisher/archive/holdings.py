"""Arranges the holdings overview by a Tektonik file, or else by the folders of the content."""

import unicodedata
from dataclasses import dataclass, field

from msgspec.structs import astuple, replace

from publisher.archive.naming import NamedAid
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.describe.aggregation import aggregate
from publisher.describe.identifiers import Claim, page_name
from publisher.model.description import RECORD_LEVELS, Description, Institutions, Level, Note, NoteKind
from publisher.model.names import ROOT_PAGE
from publisher.model.spelling import natural_key
from publisher.model.text import Blocks, Inline, Inlines, UnitLink, rewrite_blocks, rewrite_inlines
from publisher.model.view import Inherited, View, ViewUnit

Group = tuple[str, ...]


@dataclass(slots=True)
class Holdings:
    units: list[ViewUnit] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    institutions: Institutions = field(default_factory=Institutions)
    searchable: list[int] = field(default_factory=list)  # the units that a Tektonik file describes
    problems: list[Problem] = field(default_factory=list)

    def add(self, unit: ViewUnit, claim: Claim) -> int:
        self.units.append(unit)
        self.claims.append(claim)
        return len(self.units) - 1

    def add_holding(self, aid: NamedAid, parent: int) -> None:
        self.add(
            replace(aid.edition.brief, parent=parent, holding=aid.folder),
            Claim(f"_{aid.folder.replace('--', '_')}", ""),
        )


def from_folders(aids: list[NamedAid], described: dict[Group, tuple[str, Blocks]]) -> Holdings:
    """Arrange by folders. One without a published finding aid is left out, since its name may be telling."""
    holdings = Holdings()
    places: dict[Group, int] = {(): holdings.add(ViewUnit(Description(), -1), Claim(ROOT_PAGE, ""))}
    by_group: dict[Group, list[NamedAid]] = {}
    for aid in aids:
        by_group.setdefault(aid.file.group, []).append(aid)
    for group in sorted(
        by_group, key=lambda group: [(natural_key(name), name) for name in group] + [("\uffff", "")]
    ):
        for depth in range(1, len(group) + 1):
            if (path := group[:depth]) not in places:
                title, body = described.get(path, ("", ()))
                notes = (Note(NoteKind.SCOPE, body),) if body else ()
                description = Description(title=(title or path[-1],), level=Level.CLASS, notes=notes)
                claim = Claim(page_name(unicodedata.normalize("NFC", "/".join(path)), description, ""), "")
                places[path] = holdings.add(ViewUnit(description, places[path[:-1]]), claim)
        for aid in sorted(by_group[group], key=_shelf_order):
            holdings.add_holding(aid, places[group])
    descriptions = [unit.description for unit in holdings.units]
    filled = aggregate(descriptions, [unit.parent for unit in holdings.units])
    for position, own in enumerate(descriptions):
        # Across finding aids, a list of metres, sheets and feet tells nothing: one total, or none.
        if "extents" in filled[position] and (len(own.extents) > 1 or own.extents[0].at_least):
            descriptions[position] = replace(own, extents=())
            filled[position] = tuple(name for name in filled[position] if name != "extents")
    holdings.units = [
        replace(u, description=d, aggregated=f)
        for u, d, f in zip(holdings.units, descriptions, filled, strict=True)
    ]
    return holdings


def _shelf_order(aid: NamedAid) -> tuple[bool, str, str, str]:
    return not aid.edition.brief.description.reference, *aid.edition.shelf_order, aid.folder


def from_tektonik(files: list[tuple[NamedAid, View]], aids: list[NamedAid]) -> Holdings:
    holdings = Holdings(institutions=files[0][1].institutions)
    if len(files) > 1:
        holdings.add(ViewUnit(Description(), -1), Claim(ROOT_PAGE, ""))
    codes: dict[int, tuple[str, ...]] = {}
    for tektonik, view in files:
        offset = len(holdings.units)
        for position, (unit, claim) in enumerate(zip(view.units, tektonik.edition.claims, strict=True)):
            if offset and not position:
                claim = replace(
                    claim, name=page_name(claim.ddb_id, claim.named_after or unit.description, ""), mark="top"
                )
            place = holdings.add(_shifted(unit, offset) if offset else unit, claim)
            holdings.searchable.append(place)
            if position:
                codes[place] = tektonik.edition.codes[position]
    unlisted = {aid.folder: aid for aid in aids}
    parents = {unit.parent for unit in holdings.units}
    # First by an id, and then by the reference code, which a group may share with a holding.
    for columns in (slice(0, 2), slice(2, 3)):
        by_code: dict[str, list[str]] = {}
        for aid in unlisted.values():
            for code in filter(None, aid.edition.codes[0][columns]):
                by_code.setdefault(code, []).append(aid.folder)
        for place, own in codes.items():
            unit = holdings.units[place]
            if not unit.holding and (place not in parents or unit.description.level in RECORD_LEVELS):
                found = (
                    folder for code in own[columns] for folder in by_code.get(code, ()) if folder in unlisted
                )
                if folder := next(found, ""):
                    holdings.units[place] = replace(unit, holding=unlisted.pop(folder).folder)
    for aid in sorted(unlisted.values(), key=_shelf_order):
        holdings.add_holding(aid, 0)
        message = phrase("the Tektonik file does not list this finding aid, so it is added at the top level")
        holdings.problems.append(Problem("warning", "not-in-tektonik", message, aid.summary.file))
    return holdings


def _shifted(unit: ViewUnit, offset: int) -> ViewUnit:
    """Return the unit of a second Tektonik file, with every position that it holds moved along."""

    def shift(part: Inline) -> Inlines:
        return (replace(part, position=part.position + offset) if isinstance(part, UnitLink) else part,)

    def shift_notes(notes: tuple[Note, ...]) -> tuple[Note, ...]:
        return tuple(replace(note, body=rewrite_blocks(note.body, shift)) for note in notes)

    own, staff = unit.description, unit.staff
    if staff:
        decision = replace(staff.decision, origin=staff.decision.origin + offset)
        staff = replace(
            staff,
            decision=decision,
            notes=shift_notes(staff.notes),
            public_position=min(staff.public_position, 0),
        )
    return replace(
        unit,
        description=replace(own, title=rewrite_inlines(own.title, shift), notes=shift_notes(own.notes)),
        parent=unit.parent + offset if unit.parent >= 0 else 0,
        inherited=Inherited(*(at + offset if at >= 0 else at for at in astuple(unit.inherited))),
        staff=staff,
    )
