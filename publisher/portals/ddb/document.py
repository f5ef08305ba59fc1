"""Writes the Findbuch and Tektonik files."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from msgspec.structs import replace

from publisher.model.description import RECORD_LEVELS, Level, Licence, NoteKind, ObjectLink
from publisher.model.pictures import has_scans
from publisher.model.references import with_fonds
from publisher.model.rights import object_licence, restricts_reproduction
from publisher.model.view import Placed, PublicView, ViewUnit
from publisher.portals import ead
from publisher.portals.ddb import profile
from publisher.portals.ddb.component import GERMAN, Component
from publisher.portals.markup import escape, headed, link, tag, unmarked
from publisher.portals.mets import mets_path

_BACK_LINKS = {
    "url_findbuch": "Findbuch im Angebot des Archivs",
    "url_archivalunit": "Titelaufnahme im Angebot des Archivs",
    "url_tektonik": "Tektonik im Angebot des Archivs",
    "url_bestand": "Bestand im Angebot des Archivs",
}
_NO_REFERENCE = "ohne Signatur"


@dataclass(frozen=True, slots=True)
class EadFile:
    """Holds a file's text around its date of creation, which must not count as a change."""

    before: str
    after: str

    def dated(self, day: date) -> bytes:
        return (self.before + tag("date", f"{day:%d.%m.%Y}", normal=day.isoformat()) + self.after).encode()


class _Writer:
    """Writes one file. `ids` has an id for each unit, and an empty one leaves out its subtree."""

    kind = ""

    def __init__(self, placed: Placed[PublicView], ids: list[str], provider: profile.Provider) -> None:
        self.placed, self.ids, self.provider = placed, ids, provider
        self.units = placed.view.units
        self._delivered = ead.delivered_units(placed)
        self.version = provider.ddb.version
        self._taken = {*ids, provider.archive.isil}

    def write(self) -> EadFile:
        archive, root = self.provider.archive, self.units[0]
        eadid = tag("eadid", self.ids[0], mainagencycode=archive.isil, url=archive.url)
        title = tag("filedesc", tag("titlestmt", tag("titleproper", escape(self.title(root)))))
        before = f"{ead.opening(profile.SCHEMA_URL)}{eadid}\n{title}\n<profiledesc><creation>"
        body = "\n".join(filter(None, self.body()))
        after = (
            '</creation></profiledesc>\n</eadheader>\n<archdesc level="collection" '
            f'type="{self.kind}">\n{body}\n'
        )
        return EadFile(before, after + "</archdesc>\n</ead>\n")

    def title(self, root: ViewUnit) -> str:
        return GERMAN.title(root)

    def body(self) -> Iterator[str]:
        raise NotImplementedError

    def level(self, position: int, above: str) -> str:
        raise NotImplementedError

    def components(self, parent: int, above: str) -> Iterator[str]:
        for position in self.placed.children[parent]:
            if self.ids[position]:
                level = self.level(position, above)
                yield f'<c level="{level}" id="{self.ids[position]}">'
                yield self.content(position, level, self._delivered[position])
                yield from self.components(position, level)
                yield "</c>"

    def content(self, position: int, level: str, unit: ViewUnit) -> str:
        reference = unit.description.reference
        role, path = "url_archivalunit", self.placed.path(position)
        if self.kind == "Tektonik" and level == "file":
            role, path = "url_bestand", f"{unit.holding}/index.html" if unit.holding else path
        elif not reference and (level == "file" or (level == "item" and self.version == "1.1")):
            reference = self._inherited_reference(unit)
        if unit.description.objects and position and self.version == "1.2" and self._has_restrictions:
            unit = self._with_rights(position, unit)
        if self.provider.has_mets and has_scans(unit.description) and self.kind == "Findbuch":
            unit = _with_mets(unit, mets_path(self.placed.names[position]))
        component = Component(unit, profile.place_for(self.version, self.kind, level), self.version)
        return component.write(
            reference, self.back_link(role, path), self._address, lambda own: self._object_id(position, own)
        )

    def _inherited_reference(self, unit: ViewUnit) -> str:
        if unit.inherited.reference < 0:
            return _NO_REFERENCE
        above = self._delivered[unit.inherited.reference].description
        code = above.reference
        return code if above.level in RECORD_LEVELS else with_fonds(code, self.units[0].description.reference)

    @cached_property
    def _has_restrictions(self) -> bool:
        """Return whether any unit restricts reproduction, which rules out a licence for the whole file."""
        return any(restricts_reproduction(unit.description) for unit in self.units)

    def _with_rights(self, position: int, unit: ViewUnit) -> ViewUnit:
        """Return the unit with the licence of its objects, or else with the conditions it inherits."""
        own, above = unit.description, unit.inherited.reproduction
        if licence := object_licence(self.units, position, self.provider.ddb.object_licence):
            is_stated = licence in (*own.licences, *self.units[0].description.licences)
            return (
                unit
                if is_stated
                else replace(unit, description=replace(own, licences=(*own.licences, licence)))
            )
        notes = self.units[above].description.notes if above >= 0 else ()
        terms = (note for note in notes if note.kind is NoteKind.REPRODUCTION)
        return replace(unit, description=replace(own, notes=(*own.notes, *terms)))

    def back_link(self, role: str, path: str) -> str:
        base_url = self.provider.base_url
        return tag("otherfindaid", link(_BACK_LINKS[role], base_url + path, role)) if base_url else ""

    def _address(self, url: str) -> str:
        return ead.address(url, self.provider.base_url, self.placed.folder)

    def _object_id(self, position: int, wanted: str) -> str:
        number = 0
        while not profile.VALID_ID.fullmatch(wanted) or wanted in self._taken:
            number += 1
            wanted = f"{self.ids[position]}.dao{number}"
        self._taken.add(wanted)
        return wanted

    def repository(self) -> str:
        archive, ddb, named = self.provider.archive, self.provider.ddb, self.placed.view.institutions
        takes_any_isil = self.version == "1.2" and self.kind == "Findbuch"
        isil = archive.isil if takes_any_isil or profile.VALID_ID.fullmatch(archive.isil) else ""
        parts = [tag("corpname", escape(archive.name), role=archive.type or "Sonstige", id=isil)]
        aggregator = ddb if ddb.aggregator else named
        if aggregator.aggregator and self.version == "1.2":
            own = {"id": aggregator.aggregator_id, "use_aggregator_logo": aggregator.aggregator_logo}
            parts.append(tag("corpname", escape(aggregator.aggregator), role="Aggregator", **own))
        return tag("repository", "".join(parts) + ead.contact(archive))

    def rights(self) -> tuple[list[str], ViewUnit]:
        """Return the whole file's terms of use, and the root without them. Stated licences win."""
        root, ddb = self.units[0], self.provider.ddb
        if self.version == "1.1":
            return [], root
        own = root.description
        stated = {licence.covers: licence for licence in reversed(own.licences)}
        # A Tektonik has no objects, and stands over every fonds that restricts its own.
        for_objects = "" if self._has_restrictions or self.kind == "Tektonik" else ddb.object_licence
        defaults = (Licence("metadata", ddb.metadata_licence), Licence("objects", for_objects))
        licences = [licence for default in defaults if (licence := stated.get(default.covers, default)).url]
        terms = next((note for note in own.notes if note.kind is NoteKind.REPRODUCTION), None)
        parts = [headed("userestrict", terms.label, [unmarked(terms.body)])] if terms else []
        rest = replace(
            own,
            notes=tuple(note for note in own.notes if note is not terms),
            licences=tuple(licence for licence in own.licences if licence not in licences),
        )
        return [*parts, *map(ead.licence_element, licences)], replace(root, description=rest)


def _with_mets(unit: ViewUnit, path: str) -> ViewUnit:
    """Return the unit with a link to its METS file, which the portal looks for in the first `daogrp`."""
    first, *others = unit.description.objects
    first = replace(first, links=(ObjectLink(path, "mets"), *first.links))
    return replace(unit, description=replace(unit.description, objects=(first, *others)))


class Findbuch(_Writer):
    kind = "Findbuch"

    def body(self) -> Iterator[str]:
        rights, root = self.rights()
        reference = root.description.reference
        yield tag("did", (tag("unitid", escape(reference)) if reference else "") + self.repository())
        yield from rights
        yield self.back_link("url_findbuch", self.placed.path(0))
        yield f'<dsc>\n<c level="collection" id="{self.ids[0]}">'
        yield self.content(0, "collection", root)
        yield from self.components(0, "collection")
        yield "</c>\n</dsc>"

    def level(self, position: int, above: str) -> str:
        level = self.units[position].description.level
        if above in ("file", "item"):
            is_file = above == "file" and level in (Level.FILE, Level.SUBFILE) and self.version == "1.2"
            return "file" if is_file else "item"
        if level in RECORD_LEVELS or (level is Level.OTHER and not self.placed.children[position]):
            return "file"
        return "series" if level in (Level.SERIES, Level.SUBSERIES) else "class"


class Tektonik(_Writer):
    kind = "Tektonik"

    def title(self, root: ViewUnit) -> str:
        return (
            GERMAN.title(root) if root.description.title else f"{self.provider.archive.name} (Archivtektonik)"
        )

    def body(self) -> Iterator[str]:
        archive = self.provider.archive
        parent = archive.parent or self.placed.view.institutions.parent
        above = tag("corpname", escape(parent), role="Übergeordnete Institution") if parent else ""
        yield tag("did", tag("repository", above, label=archive.state))
        yield f'<dsc>\n<c level="collection" id="{self.ids[0]}">'
        yield tag("did", self.repository() + tag("unittitle", escape(self.title(self.units[0]))))
        yield from self.rights()[0]
        yield self.back_link("url_tektonik", self.placed.path(0))
        yield from self.components(0, "collection")
        yield "</c>\n</dsc>"

    def level(self, position: int, above: str) -> str:
        unit = self.units[position]
        if above == "file" or unit.holding or unit.description.level in RECORD_LEVELS:
            return "file"
        if unit.description.level in (Level.FONDS, Level.SUBFONDS) and not self.placed.children[position]:
            return "file"
        return "series" if unit.description.level in (Level.SERIES, Level.SUBSERIES) else "class"
