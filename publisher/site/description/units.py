"""Builds the template context of each unit of a view."""

from collections.abc import Callable
from dataclasses import replace

from markupsafe import Markup, escape

from publisher.model.description import DigitalObject, NoteKind, ObjectLink
from publisher.model.links import is_web, shown_licence_name
from publisher.model.pictures import has_scans, manifest_path, text_path
from publisher.model.rights import object_licence
from publisher.model.text import plain_text
from publisher.model.view import Placed, Rule, StaffFacts, View
from publisher.site.context import Area, Entry, PageLink, Picture, Review, Site, UnitContext
from publisher.site.description.citation import citation
from publisher.site.description.entries import Entries
from publisher.site.description.fields import Fields
from publisher.site.description.outline import outline
from publisher.site.description.richtext import RichText
from publisher.wording import Wording

_LINK_TITLES = {  # translated
    "viewer": "Open the digital object",
    "master": "Full resolution",
    "mets": "METS",
    "iiif": "IIIF",
}
_SOURCE_LANGUAGE_FIELDS = {*(kind.value for kind in NoteKind), "creators", "body", "subject"}


def _for_print(unit: UnitContext) -> UnitContext:
    """Return the unit without the fields that it inherits."""
    areas = [Area(area.label, [f for f in area.fields if not f.inherited_from]) for area in unit.areas]
    return replace(unit, areas=[area for area in areas if area.fields])


class Units:
    """Describes units. `public_path` gives the reading room the page of a position in the public view."""

    def __init__(
        self, placed: Placed[View], site: Site, wording: Wording, public_path: Callable[[int], str]
    ) -> None:
        self.placed, self._site, self._wording, self._public_path = placed, site, wording, public_path
        self._units = placed.view.units
        self.entries = Entries(placed, wording)
        self.entry = self.entries.get
        self._shown: dict[int, UnitContext] = {}  # the print view need not describe these again
        self._text = RichText(self.entries.url)
        self._fields = Fields(self._units, wording, self._text, self.entries)

    def context(self, position: int, inherited: bool = True) -> UnitContext:
        """Describe a unit. `inherited` is false for the print view, which needs no anchors either."""
        if not inherited and (shown := self._shown.pop(position, None)):
            return _for_print(shown)
        unit, entry = self._units[position], self.entry(position)
        own = unit.description
        areas = self._fields.areas(position, inherited)
        self._mark_language(areas, entry)
        has_manifest = own.objects and self._site.base_url and not unit.staff and has_scans(own)
        context = UnitContext(
            entry=entry,
            heading=Markup(self._text.inlines(own.title)) if own.title else escape(entry.title),
            reference=self.entries.nearest_reference(position),
            citation=self._citation(position) if inherited else "",
            notice=entry.notice,
            areas=areas,
            outline=outline(areas) if inherited else [],
            has_text=bool(own.notes),
            pictures=[self._picture(found) for found in own.objects],
            manifest=manifest_path(self.placed.names[position]) if has_manifest else "",
            rights=self._rights(position) if own.objects else None,
            depth=self.placed.depths[position],
            can_order=entry.can_order,
            finding_aid_url=f"../{unit.holding}/index.html" if unit.holding else "",
            review=self._review(position, unit.staff) if unit.staff else None,
        )
        if inherited and not context.outline:  # an outline has put anchors into the texts
            self._shown[position] = context
        return context

    def _citation(self, position: int) -> str:
        ancestors = [self.entry(above) for above in self.placed.ancestors(position)]
        archive = self._site.archive.name or self._site.title
        return citation(archive, self.entry(position), ancestors, self.entries.is_located(position))

    def _mark_language(self, areas: list[Area], entry: Entry) -> None:
        language = self.entries.language or entry.language
        for area in areas if language and language != self._site.language else ():
            for field in area.fields:
                if field.name in _SOURCE_LANGUAGE_FIELDS:
                    field.language = language

    def _picture(self, found: DigitalObject) -> Picture:
        urls = {link.role: link.url for link in reversed(found.links)}
        image = urls.get("thumbnail") or urls.get("image", "")
        shown = (image, urls.get("image"))
        links = [PageLink(self._link_title(link), link.url) for link in found.links if link.url not in shown]
        return Picture(
            image, urls.get("image", image), found.name, found.caption, links, found.label, text_path(found)
        )

    def _link_title(self, link: ObjectLink) -> str:
        if not link.title and link.url.endswith(".pdf") and not is_web(link.url):
            return self._wording.gettext("Open the PDF")
        return link.title or self._wording.gettext(_LINK_TITLES.get(link.role, _LINK_TITLES["viewer"]))

    def _rights(self, position: int) -> PageLink | None:
        licence = object_licence(self._units, position, self._site.object_licence)
        return PageLink(shown_licence_name(licence.url, licence.name), licence.url) if licence else None

    def _review(self, position: int, facts: StaffFacts) -> Review:
        decision, wording = facts.decision, self._wording
        lineage = [
            self._units[above].staff for above in (position, *reversed(self.placed.ancestors(position)))
        ]
        public = next((own.public_position for own in lineage if own and own.public_position >= 0), -1)
        locations = (
            [plain_text(n.body) for n in own.notes if n.kind is NoteKind.LOCATION] for own in lineage if own
        )
        reason = wording.reason(decision)
        if decision.rule is Rule.ANCESTOR and (above := self._units[decision.origin].staff):
            reason = f"{reason} {wording.reason(above.decision)}"
        return Review(
            reason,
            self.entry(decision.origin) if decision.origin != position else None,
            wording.day(decision.published_on) if decision.published_on else "",
            wording.day(decision.opens_on) if decision.opens_on else "",
            facts.public_position >= 0,
            f"../public/{self._public_path(public)}",
            f"{facts.file}:{facts.line}",
            facts.flags,
            "; ".join(next(filter(None, locations), [])),
        )
