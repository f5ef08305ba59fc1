"""The units of one view, as templates see them."""

from collections.abc import Callable

from markupsafe import Markup, escape

from publisher.model.description import RECORD_LEVELS, DigitalObject, NoteKind
from publisher.model.links import licence_name
from publisher.model.names import HOLDINGS
from publisher.model.text import plain_text
from publisher.model.view import Placed, Rule, StaffFacts, State, View
from publisher.site.context import Entry, Link, Picture, Review, Site, UnitContext
from publisher.site.description.fields import Fields
from publisher.site.description.richtext import RichText, direction
from publisher.site.paging import PAGE_SIZE
from publisher.wording import Wording

_LINK_TITLES = {
    "viewer": "Open the digital object",
    "master": "Full resolution",
    "mets": "METS",
    "iiif": "IIIF",
}


class Units:
    """`public_path` is for the reading room: the public page of a position in the public view."""

    def __init__(
        self, placed: Placed[View], site: Site, wording: Wording, public_path: Callable[[int], str]
    ) -> None:
        self.placed, self._site, self._wording, self._public_path = placed, site, wording, public_path
        self._units = placed.view.units
        self._entries: dict[int, Entry] = {}
        self.rank = [0] * len(self._units)  # among its siblings
        for children in placed.children:
            for rank, child in enumerate(children):
                self.rank[child] = rank
        self._text = RichText(lambda position: self.entry(position).url)
        self._fields = Fields(self._units, wording, self._text, self.entry)

    def entry(self, position: int) -> Entry:
        if position not in self._entries:
            unit, wording = self._units[position], self._wording
            own = unit.description
            is_overview = position == 0 and self.placed.folder == HOLDINGS
            title = wording.gettext("Holdings") if is_overview else wording.title(unit)
            self._entries[position] = Entry(
                f"{self.placed.names[position]}.html"
                if unit.has_page
                else f"../{self.placed.path(position)}",
                title,
                own.reference,
                wording.dates(own),
                wording.level(own),
                wording.containers(own),
                unit.state.value,
                wording.state(unit),
                bool(own.objects),
                bool(self.placed.children[position]),
                direction(title),
                self.rank[position] // PAGE_SIZE + 1,
            )
        return self._entries[position]

    def context(self, position: int, inherited: bool = True) -> UnitContext:
        unit, entry = self._units[position], self.entry(position)
        own = unit.description
        is_holdings = self.placed.folder == HOLDINGS
        above = unit.inherited.reference
        return UnitContext(
            entry,
            Markup(self._text.inlines(own.title)) if own.title else escape(entry.title),
            own.reference or (self._units[above].description.reference if above >= 0 else ""),
            self._wording.notice(unit),
            self._fields.areas(position, inherited),
            [self._picture(found) for found in own.objects],
            self._rights(position) if own.objects else None,
            self.placed.depths[position],
            not is_holdings
            and unit.state is not State.WITHHELD
            and (own.level in RECORD_LEVELS or not entry.has_children),
            f"../{unit.holding}/index.html" if unit.holding else "",
            self._review(position, unit.staff) if unit.staff else None,
        )

    def _picture(self, found: DigitalObject) -> Picture:
        urls = {link.role: link.url for link in reversed(found.links)}
        image = urls.get("thumbnail") or urls.get("image", "")
        shown = (image, urls.get("image"))
        titles = [(_LINK_TITLES.get(link.role, _LINK_TITLES["viewer"]), link.url) for link in found.links]
        links = [Link(self._wording.gettext(title), url) for title, url in titles if url not in shown]
        return Picture(image, urls.get("image", image), found.name, found.caption, links)

    def _rights(self, position: int) -> Link | None:
        for above in (position, *reversed(self.placed.ancestors(position))):
            for licence in self._units[above].description.licences:
                if licence.covers == "objects":
                    return Link(licence.name or licence_name(licence.url), licence.url)
        default = self._site.object_licence
        return Link(licence_name(default), default) if default else None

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
