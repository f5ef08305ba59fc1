"""Writes the description of one unit as the content of a `c` element.

Elements come out in a fixed order, whatever the order of the fields, so that reading an export and writing it
again gives the same file.
"""

import re
from collections import defaultdict
from collections.abc import Callable

from msgspec.structs import replace

from publisher.model.description import (
    Date,
    DigitalObject,
    Note,
    NoteKind,
    ObjectLink,
    Term,
)
from publisher.model.text import Blocks, LineBreak, Paragraph, joined, paragraph
from publisher.model.view import ViewUnit
from publisher.portals import ead
from publisher.portals.ddb import vocabularies
from publisher.portals.ddb.profile import Place
from publisher.portals.ddb.record_types import record_type
from publisher.portals.markup import (
    escape,
    headed,
    line,
    paragraphs,
    run_on,
    tag,
    unmarked,
    with_last_date,
)
from publisher.wording import labels, wording_for

GERMAN = wording_for("de")
_IN_DID = ("unitid unittitle unitdate abstract origination physdesc materialspec langmaterial note").split()
_AFTER_DID = ("otherfindaid scopecontent relatedmaterial accessrestrict userestrict odd daogrp index").split()
_INDEX_ELEMENTS = {"person": "persname", "body": "corpname", "place": "geogname"}
_INTRODUCTION = (NoteKind.SCOPE, NoteKind.CREATOR_HISTORY, NoteKind.ARCHIVAL_HISTORY, NoteKind.ARRANGEMENT)
_IMAGE_ROLES = ("image", "master", "thumbnail")
_NOT_IN_TOKEN = re.compile(r"[^A-Za-z0-9_.-]+")


class Component:
    def __init__(self, unit: ViewUnit, place: Place, version: str) -> None:
        self._unit, self._place, self._version = unit, place, version
        self._own = unit.description
        self._parts: dict[str, list[str]] = defaultdict(list)
        self._physical: list[str] = []

    def write(
        self, reference: str, back_link: str, address: Callable[[str], str], object_id: Callable[[str], str]
    ) -> str:
        """Return the XML. `address` makes a digital object's URL absolute, and `object_id` gives it an id."""
        self._identify(reference)
        self._measure()
        for note in self._own.notes:
            self._note(note)
        if (notice := GERMAN.notice(self._unit)) and not self._says_closed():
            self._note(Note(NoteKind.ACCESS, paragraph(notice)))
        self._name()
        for entry in self._own.objects:
            self._object(entry, address, object_id)
        self._rest()
        if "otherfindaid" in self._place:
            self._parts["otherfindaid"].append(back_link)
        did, after = (
            [part for name in names for part in self._parts.get(name, ())] for names in (_IN_DID, _AFTER_DID)
        )
        return "\n".join(["<did>", *dict.fromkeys(did), "</did>", *dict.fromkeys(after)])

    def _says_closed(self) -> bool:
        """Return whether an abstract holds the notice already, as in our own 1.1 export read back."""
        start = f"<abstract>{GERMAN.field(NoteKind.ACCESS)}: Gesperrt"
        return any(part.startswith(start) for part in self._parts.get("abstract", ()))

    def _add(self, name: str, content: str, /, **attributes: str) -> None:
        self._parts[name].append(tag(name, content, **attributes))

    def _as_text(self, heading: str, body: Blocks) -> None:
        """Add a field that has no element of its own in this place."""
        name = self._place.catch_all
        if name == "abstract":
            if text := run_on(body):
                self._add(name, f"{escape(heading)}: {text}" if heading else text)
        else:
            self._headed(name, heading, body)

    def _headed(self, name: str, heading: str, body: Blocks) -> None:
        if name == "odd":
            texts = [with_last_date(body)]
        else:
            texts = [unmarked(body)] if name in ("accessrestrict", "userestrict") else paragraphs(body)
        if any(texts):
            attributes = {"encodinganalog": "Einleitung"} if name == "scopecontent" else {}
            self._parts[name].append(headed(name, heading, texts, **attributes))

    def _stated_as_text(self, field: str, text: str, heading: str = "") -> None:
        if field not in self._unit.aggregated:
            self._as_text(heading or GERMAN.field(field), paragraph(text))

    def _identify(self, reference: str) -> None:
        own, place = self._own, self._place
        if "unitid" not in place:
            self._stated_as_text("reference", reference)
        elif reference:
            self._add("unitid", escape(reference))
        for code in own.other_codes:
            label = GERMAN.source_label(code.label) or GERMAN.field("other_codes")
            if "codes" in place:
                self._add("unitid", escape(code.text), type=label)
            else:
                self._stated_as_text("other_codes", code.text, label)
        title = line(own.title) or escape(GERMAN.title(self._unit))
        self._add("unittitle", title, type=own.title_type if "types" in place else "")
        for date in (piece for stated in own.dates for piece in ead.date_pieces(stated, GERMAN)):
            if not date.of_records:  # the portal would file the records under this year
                self._as_text(date.label, paragraph(GERMAN.date(date)))
            elif "unitdate" in place:
                self._add("unitdate", escape(GERMAN.labelled_date(date)), normal=_normal(date))
            else:
                self._stated_as_text("dates", GERMAN.labelled_date(date))

    def _measure(self) -> None:
        own = self._own
        if "physdesc" in self._place:
            self._physical += [
                tag("genreform", escape(GERMAN.form(f)), normal=record_type(f)) for f in own.forms
            ]
            self._physical += [tag("extent", escape(text)) for text in ead.extent_lines(own, GERMAN)]
        else:
            self._stated_as_text("forms", "; ".join(map(GERMAN.form, own.forms)))
            if ead.extent_lines(own, GERMAN):
                self._stated_as_text("extents", GERMAN.extents(own.extents))

    def _note(self, note: Note) -> None:
        kind, place = note.kind, self._place
        heading = GERMAN.note_label(note) or GERMAN.field(kind)
        text = "" if note.label else run_on(note.body)
        if kind is NoteKind.SOURCE_SYSTEM:
            pass  # the one link that a unit may have leads to our page
        elif kind in _INTRODUCTION and "scopecontent" in place:
            self._headed("scopecontent", note.label if kind is NoteKind.SCOPE else heading, note.body)
        elif kind in (NoteKind.RELATED, NoteKind.PUBLICATIONS) and "relatedmaterial" in place:
            self._headed("relatedmaterial", note.label if kind is NoteKind.RELATED else heading, note.body)
        elif kind in (NoteKind.ABSTRACT, NoteKind.SCOPE) and "abstract" in place and "types" in place:
            self._add("abstract", run_on(note.body), type=note.label)
        elif kind in (NoteKind.ABSTRACT, NoteKind.SCOPE, NoteKind.NOTE):
            self._as_text(note.label, note.body)
        elif note.is_legal_status:
            self._as_text(note.label or GERMAN.gettext(labels.LEGAL_STATUS), note.body)
        elif kind is NoteKind.ACCESS and "accessrestrict" in place:
            self._headed("accessrestrict", note.label, note.body)
        elif kind is NoteKind.REPRODUCTION and "userestrict" in place:
            self._headed("userestrict", note.label, note.body)
        elif kind is NoteKind.REMARK and "note" in place and text:
            self._parts["note"].append(headed("note", "", paragraphs(note.body)))
        elif kind is NoteKind.PHYSICAL_DESCRIPTION and "physdesc" in place and any(map(str.isalnum, text)):
            self._add("physdesc", text)
        elif kind is NoteKind.DIMENSIONS and "dimensions" in place and text:
            self._physical.append(tag("dimensions", re.sub("</?emph>", "", text)))
        elif kind is NoteKind.MATERIAL and "materialspec" in place and text:
            self._add("materialspec", re.sub("</?emph>", "", text).replace("<lb/>", "; "))
        else:
            self._as_text(heading, note.body)

    def _name(self) -> None:
        for creator in self._own.creators:
            role = GERMAN.creator_role(creator)
            if creator.is_donor or "origination" not in self._place:
                text = f"{creator.text} ({role})" if role else creator.text
                self._stated_as_text("creators", text, GERMAN.creator_label(creator))
                continue
            authority = _authority(creator)
            name = (
                tag("name", escape(creator.text), **authority)
                if any(authority.values())
                else escape(creator.text)
            )
            label = "" if creator.role.lower() in ("creator", "final") else GERMAN.role(creator.role)
            self._add("origination", name, label=f"{label} ({role})" if label and role else label or role)
        entries = []
        for term in self._own.terms:
            element = _INDEX_ELEMENTS.get(term.kind, "subject")
            element = "subject" if element == "corpname" and element not in self._place else element
            entries.append(
                tag(
                    "indexentry",
                    tag(element, escape(term.text), role=GERMAN.role(term.role), **_authority(term)),
                )
            )
        if entries and "index" in self._place:
            self._add("index", "\n".join(dict.fromkeys(entries)))
        else:
            self._as_text(
                GERMAN.gettext(labels.TERMS), paragraph("; ".join(term.text for term in self._own.terms))
            )

    def _object(
        self, entry: DigitalObject, address: Callable[[str], str], object_id: Callable[[str], str]
    ) -> None:
        links = [(role, address(found.url)) for role, found in self._object_links(entry)]
        titles = (entry.caption, *(found.title for found in entry.links))
        entry = replace(entry, caption="; ".join(dict.fromkeys(filter(None, titles))))
        if "daogrp" not in self._place:
            texts = (entry.name, entry.caption, *(url for _, url in links))
            self._as_text(
                "Digitalisat", (Paragraph(joined(((text,) for text in texts if text), LineBreak())),)
            )
            return
        item = "".join(
            tag(name, escape(text)) for name, text in (("name", entry.name), ("title", entry.caption)) if text
        )
        item += tag("genreform", vocabularies.media_type(entry))
        places = "".join(tag("daoloc", "", xlink__role=role, xlink__href=url) for role, url in links)
        self._add(
            "daogrp", tag("daodesc", tag("list", tag("item", item))) + places, id=object_id(entry.source_id)
        )

    def _object_links(self, entry: DigitalObject) -> list[tuple[str, ObjectLink]]:
        """Return the links with the profile's roles. A thumbnail only stands in for a missing image."""
        images = [found for role in _IMAGE_ROLES for found in entry.links if found.role == role]
        best = next((found for found in images if vocabularies.is_portal_image(found.url)), None)
        links = []
        for found in entry.links:
            if found.role == "master" and self._version == "1.1" and not entry.size:
                links.append((vocabularies.OLDER_OBJECT_ROLE, found))
            elif found is best:
                links.append(("image_full", found))
            elif found.role == "thumbnail" and images[0] is not found:
                continue
            elif not ead.is_local_original(entry, found):
                links.append(("METS" if found.role == "mets" else "externer_viewer", found))
        return links

    def _rest(self) -> None:
        own, place = self._own, self._place
        if self._physical:
            self._add(
                "physdesc",
                "".join(sorted(dict.fromkeys(self._physical), key=lambda part: "gde".index(part[1]))),
            )
        if own.languages and "langmaterial" in place:
            self._parts["langmaterial"].append(ead.languages(own, GERMAN))
        elif own.languages:
            self._stated_as_text("languages", ", ".join(map(GERMAN.language_name, own.languages)))
        if own.carrier:
            self._stated_as_text("carrier", GERMAN.gettext(labels.CARRIERS[own.carrier]))
        self._stated_as_text("containers", GERMAN.containers(own, remarks=True))
        for entry in own.properties:
            self._as_text(entry.key, paragraph(ead.property_text(entry)))
        for licence in own.licences:
            if "userestrict" in place:
                self._parts["userestrict"].append(ead.licence_element(licence))
            else:
                self._as_text(GERMAN.field("licences"), paragraph(f"{licence.name} {licence.url}".strip()))


def _normal(date: Date) -> str:
    """Return the ISO range, or "" for an open end. An open start becomes the first known year."""
    if date.partial or not date.end:
        return ""
    points = [point for part in date.parts for point in (part.start, part.end) if point]
    return date.normal or (Date("", min(points), date.end).normal if points else "")


def _authority(term: Term) -> dict[str, str]:
    """Return the attributes for an authority record. The portal takes a GND number, and not its URL."""
    number = term.number.rstrip("/").rpartition("/")[2].rpartition(")")[2]
    source = "GND" if "d-nb.info/gnd" in term.number or "(DE-588)" in term.number else term.authority
    return {"source": _NOT_IN_TOKEN.sub("_", source), "authfilenumber": _NOT_IN_TOKEN.sub("_", number)}
