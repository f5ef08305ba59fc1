"""Writes a finding aid as apeEAD for Archives Portal Europe, with labels in the site's language."""

import re
from collections.abc import Iterator, Sequence

from publisher.basics.phrases import phrase
from publisher.model.description import Date, Description, Level, Note, NoteKind, Term
from publisher.model.text import Blocks, paragraph, plain_text
from publisher.model.view import Placed, PublicView, ViewUnit
from publisher.portals import ead
from publisher.portals.markup import escape, headed, line, link, paragraphs, tag
from publisher.settings import Settings
from publisher.settings.archive import ArchiveSettings
from publisher.wording import Wording, labels

SCHEMA_URL = "https://www.archivesportaleurope.net/Portal/profiles/apeEAD.xsd"

_LEVELS = {
    Level.FONDS: "fonds",
    Level.SUBFONDS: "subfonds",
    Level.CLASS: "class",
    Level.SERIES: "series",
    Level.SUBSERIES: "subseries",
    Level.FILE: "file",
    Level.SUBFILE: "file",
    Level.ITEM: "item",
}
# A note of any other kind becomes an `odd` with a heading.
_NOTES = {
    NoteKind.CREATOR_HISTORY: "bioghist",
    NoteKind.ARCHIVAL_HISTORY: "custodhist",
    NoteKind.ACQUISITION: "acqinfo",
    NoteKind.ABSTRACT: "scopecontent",
    NoteKind.SCOPE: "scopecontent",
    NoteKind.APPRAISAL: "appraisal",
    NoteKind.ACCRUALS: "accruals",
    NoteKind.ARRANGEMENT: "arrangement",
    NoteKind.ACCESS: "accessrestrict",
    NoteKind.REPRODUCTION: "userestrict",
    NoteKind.PHYSICAL_CONDITION: "phystech",
    NoteKind.FINDING_AIDS: "otherfindaid",
    NoteKind.CITATION: "prefercite",
    NoteKind.ORIGINALS: "originalsloc",
    NoteKind.COPIES: "altformavail",
    NoteKind.RELATED: "relatedmaterial",
    NoteKind.PUBLICATIONS: "bibliography",
}
_NAMES = {"person": "persname", "body": "corpname"}
_TERMS = {**_NAMES, "place": "geogname"}
_OBJECT_ROLES = {"thumbnail": "IMAGE", "image": "IMAGE", "mets": "METS", "iiif": "MANIFEST"}


def missing_facts(settings: Settings) -> list[str]:
    """Return the missing settings without which no file is valid."""
    isil = settings.archive.isil
    with_country = phrase("archive.isil (one that begins with a country's code)") if isil else "archive.isil"
    facts = {
        "site.base_url": settings.site.base_url,
        "archive.name": settings.archive.name,
        with_country: re.match("[A-Z]{2}-", isil),
    }
    return [name for name, value in facts.items() if not value]


class ApeWriter:
    """Writes one finding aid. `ids` has an id for each unit."""

    def __init__(
        self,
        placed: Placed[PublicView],
        ids: Sequence[str],
        archive: ArchiveSettings,
        base_url: str,
        wording: Wording,
    ) -> None:
        self._placed, self._ids, self._archive = placed, ids, archive
        self._base_url, self._wording = base_url, wording
        self._units = ead.delivered_units(placed)

    def write(self) -> bytes:
        isil, root = self._archive.isil, self._units[0]
        eadid = tag(
            "eadid",
            self._ids[0],
            countrycode=isil[:2],
            mainagencycode=isil,
            identifier=f"{isil}_{self._ids[0]}",
            url=self._base_url + self._placed.path(0),
        )
        title = tag("titlestmt", tag("titleproper", escape(self._wording.title(root))))
        publisher = tag("publicationstmt", tag("publisher", escape(self._archive.name)))
        components = "\n".join(self._components(0))
        parts = [
            f"{ead.opening(SCHEMA_URL)}{eadid}\n{tag('filedesc', title + publisher)}\n</eadheader>",
            '<archdesc level="fonds" type="inventory">',
            self._content(0),
            *([f'<dsc type="othertype">\n{components}\n</dsc>'] if components else []),
            "</archdesc>\n</ead>\n",
        ]
        return "\n".join(parts).encode()

    def _components(self, parent: int) -> Iterator[str]:
        for position in self._placed.children[parent]:
            level = _LEVELS.get(self._units[position].description.level)
            yield f'<c id="{self._ids[position]}"' + (f' level="{level}">' if level else ">")
            yield self._content(position)
            yield from self._components(position)
            yield "</c>"

    def _content(self, position: int) -> str:
        unit, page = self._units[position], self._base_url + self._placed.path(position)
        did = [*self._identity(unit, page), *self._physical(unit), *self._objects(unit.description)]
        if position == 0:
            did.append(self._repository())
        notes = [*self._notes(unit), *self._other_fields(unit), *self._terms(unit.description)]
        if not unit.description.reference:  # otherwise the link to our page stands in `unitid`
            notes.append(headed("otherfindaid", "", [link(self._archive.name, page)]))
        return "\n".join(["<did>", *did, "</did>", *filter(None, notes)])

    def _identity(self, unit: ViewUnit, page: str) -> Iterator[str]:
        own, wording = unit.description, self._wording
        if own.reference:
            pointer = tag("extptr", "", xlink__href=page)
            yield tag("unitid", escape(own.reference) + pointer, type="call number")
        yield tag("unittitle", line(own.title) or escape(wording.title(unit)))
        pieces = (piece for date in own.dates if date.of_records for piece in ead.date_pieces(date, wording))
        yield from dict.fromkeys(
            tag("unitdate", escape(wording.labelled_date(date)), normal=_normal(date)) for date in pieces
        )
        for creator in own.true_creators:
            name = tag(
                _NAMES.get(creator.kind, "name"), escape(creator.text), authfilenumber=_number(creator)
            )
            role = ", ".join(filter(None, (wording.creator_label(creator), wording.creator_role(creator))))
            yield tag("origination", name, label=role)

    def _physical(self, unit: ViewUnit) -> Iterator[str]:
        own, wording = unit.description, self._wording
        parts = [tag("genreform", escape(wording.form(form))) for form in own.forms]
        parts += [tag("extent", escape(text)) for text in ead.extent_lines(own, wording)]
        if parts:
            yield tag("physdesc", "".join(parts))
        if own.containers:
            yield tag("container", escape(wording.containers(own, remarks=True)))
        if own.languages:
            yield ead.languages(own, wording)

    def _objects(self, own: Description) -> Iterator[str]:
        """Yield a `dao` for each link. The portal knows a preview by the title "thumbnail"."""
        for entry in own.objects:
            for found in entry.links:
                if not ead.is_local_original(entry, found):
                    title = "; ".join(dict.fromkeys(filter(None, (entry.name, entry.caption, found.title))))
                    yield tag(
                        "dao",
                        "",
                        xlink__href=ead.address(found.url, self._base_url, self._placed.folder),
                        xlink__role=_OBJECT_ROLES.get(found.role, "UNSPECIFIED"),
                        xlink__title="thumbnail" if found.role == "thumbnail" else title,
                    )

    def _repository(self) -> str:
        archive = self._archive
        return tag("repository", tag("corpname", escape(archive.name)) + ead.contact(archive))

    def _notes(self, unit: ViewUnit) -> Iterator[str]:
        notice = Note(NoteKind.ACCESS, paragraph(self._wording.notice(unit)))
        for note in (*unit.description.notes, notice):
            if note.is_legal_status:
                yield _note("odd", note.label or self._wording.gettext(labels.LEGAL_STATUS), note.body)
            elif note.kind in _NOTES:
                yield _note(_NOTES[note.kind], self._wording.note_label(note), note.body)
            elif note.kind is not NoteKind.SOURCE_SYSTEM and plain_text(note.body):
                yield _note(
                    "odd", self._wording.note_label(note) or self._wording.field(note.kind), note.body
                )
        for licence in unit.description.licences:
            yield ead.licence_element(licence)

    def _other_fields(self, unit: ViewUnit) -> Iterator[str]:
        """Yield an `odd` for each field that apeEAD has no element for."""
        own, wording = unit.description, self._wording
        other_codes = wording.field("other_codes")
        fields = [
            *((wording.source_label(code.label) or other_codes, code.text) for code in own.other_codes),
            *((date.label, wording.date(date)) for date in own.dates if not date.of_records),
            *((wording.creator_label(donor), donor.text) for donor in own.creators if donor.is_donor),
            *((entry.key, ead.property_text(entry)) for entry in own.properties),
        ]
        if own.carrier and "carrier" not in unit.aggregated:
            fields.append((wording.field("carrier"), wording.gettext(labels.CARRIERS[own.carrier])))
        return (_note("odd", heading, paragraph(text)) for heading, text in fields)

    def _terms(self, own: Description) -> Iterator[str]:
        terms = [
            tag(_TERMS.get(term.kind, "subject"), escape(term.text), authfilenumber=_number(term))
            for term in own.terms
        ]
        if terms:
            yield tag("controlaccess", "".join(dict.fromkeys(terms)))


def _note(name: str, heading: str, body: Blocks) -> str:
    texts = paragraphs(body)
    return headed(name, heading, texts) if texts else ""


def _normal(date: Date) -> str:
    """Return the ISO range. The schema knows no open end, and no year after 2999."""
    return date.normal if not date.partial and date.end < "3" else ""


def _number(term: Term) -> str:
    """Return the authority number with its file's name, since apeEAD has no attribute for that."""
    is_plain = term.number and term.authority and ":" not in term.number and "(" not in term.number
    return f"{term.authority} {term.number}" if is_plain else term.number
