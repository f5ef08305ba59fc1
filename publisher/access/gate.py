"""Takes a finding aid through the access rules, and builds the views that writers receive."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta

from msgspec.structs import replace

from publisher.access.decisions import Decider
from publisher.access.flag_values import FlagValues
from publisher.access.flags import FlagTree
from publisher.access.notes.closures import NoteClosures
from publisher.access.notes.staff_text import take_staff_text
from publisher.access.periods import Clock
from publisher.access.redaction.addresses import without_addresses
from publisher.access.redaction.cross_references import CrossReferences
from publisher.access.redaction.fields import Locate, Redactor, stub, with_public_objects
from publisher.access.redaction.index_entries import IndexPruner
from publisher.access.takedown import match_takedowns
from publisher.describe.completion import complete
from publisher.describe.identifiers import Claim, folder_name, mark, naming_words, own_page, page_name
from publisher.describe.running_numbers import earlier_pages, number_key
from publisher.describe.spans import span_in_years
from publisher.model.description import Description, Note, NoteKind
from publisher.model.links import is_web
from publisher.model.names import HOLDINGS, RESERVED_FOLDERS, ROOT_PAGE
from publisher.model.source import FindingAid, Meaning, flatten
from publisher.model.spelling import code_key
from publisher.model.text import paragraph, plain
from publisher.model.view import Inherited, PublicView, Rule, StaffFacts, StaffView, State, ViewUnit
from publisher.settings.access import AccessSettings

_SHOWN_AS_FLAGS = (Meaning.FLAG, Meaning.WITHHELD, Meaning.CLOSED, Meaning.ACCESS)
_SHOW_THEIR_END = (Rule.RETENTION, Rule.CLOSED_MARK, Rule.CLOSING_NOTE)


class Gate:
    """The decisions on one finding aid for one day. Lists have an entry for each unit, in document order.

    `closed_elsewhere` and `restricted_elsewhere` give, by position, the rule and detail by which another file
    or an earlier build closes a unit. A unit that is closed as much by its own file keeps its own reason.
    """

    def __init__(
        self,
        aid: FindingAid,
        settings: AccessSettings,
        as_of: date,
        base_url: str = "",
        *,
        closed_elsewhere: Mapping[int, tuple[Rule, str]] | None = None,
        restricted_elsewhere: Mapping[int, tuple[Rule, str]] | None = None,
        numbered_pages: Mapping[str, str] | None = None,
    ) -> None:
        self.aid = aid
        self.units, self.parents = flatten(aid.root)
        take_staff_text(self.units)
        self.clock = Clock(as_of)
        self.flag_values = FlagValues(settings.values)
        self.flags = FlagTree(self.units, self.parents, self.flag_values, settings.privacy_years, self.clock)
        self._base_url = base_url if aid.is_ddb else ""
        self._redactor = Redactor(settings)
        self.redacted = [self._redactor.redact(unit.description) for unit in self.units]
        self._named = [
            self._redactor.redact(unit.named_after) if unit.named_after else redacted
            for unit, redacted in zip(self.units, self.redacted, strict=True)
        ]
        self._naming_parents = [
            0 if unit.is_named_as_top else p for unit, p in zip(self.units, self.parents, strict=True)
        ]
        # What the units are called when they are published in full.
        self.folder = self._folder()
        self.names = self._names()
        renamed = self._renamed(numbered_pages or {})
        self.takedowns = match_takedowns(settings.withhold, aid, self.units, self.folder, self.names, renamed)
        ordered = {position: (Rule.TAKEDOWN, entries[0]) for position, entries in self.takedowns.items()}
        self.settings = settings
        self.notes = NoteClosures(self.units, self.parents, self.clock)
        ordered = {
            position: (Rule.MARK, words) for position, words in self.notes.withholding.items()
        } | ordered
        decider = Decider(self.units, self.parents, self.flags, self.notes, settings, self.clock, ordered)
        self.decisions = decider.decide(closed_elsewhere or {}, restricted_elsewhere or {})
        self.published = [p for p, d in enumerate(self.decisions) if d.state is not State.WITHHELD or d.stub]

    def codes(self, position: int) -> tuple[str, ...]:
        """Return what a Tektonik file or a setting may call the unit: its ids, and last its code."""
        unit = self.units[position]
        link = unit.back_link if self.aid.is_tektonik else self.aid.identifier if position == 0 else ""
        return tuple(code_key(code) for code in (unit.source_id, link, unit.description.reference))

    def _folder(self) -> str:
        aid, root = self.aid, self._named[0]
        if aid.is_tektonik:
            return HOLDINGS
        if (page := own_page(aid.root.back_link, self._base_url)) and page[0] not in RESERVED_FOLDERS:
            return page[0]
        # EAD(DDB) exporters repeat one eadid in every file, and the portal knows the fonds by its own id.
        ddb_id = aid.root.source_id if aid.is_ddb else ""
        identifier = "" if aid.identifier_is_internal else aid.identifier
        return folder_name(ddb_id, identifier, aid.root.source_id, root.reference, plain(root.title))

    def _names(self) -> list[str]:
        names = [ROOT_PAGE]
        for unit, description, parent in zip(
            self.units[1:], self._named[1:], self._naming_parents[1:], strict=True
        ):
            page = own_page(unit.back_link, self._base_url)
            is_ours = page and page[0] == self.folder and page[1] != ROOT_PAGE
            names.append(
                page[1] if page and is_ours else page_name(unit.source_id, description, names[parent])
            )
        return names

    def _number_key(self, position: int) -> str:
        return (
            number_key(self._named[position]) if position and self.units[position].has_running_number else ""
        )

    def _renamed(self, pages: Mapping[str, str]) -> dict[str, int]:
        """Return the position of the unit that has each of these pages, whatever its title is by now."""
        keys = {p: key for p in range(len(self.units)) if (key := self._number_key(p))} if pages else {}
        return {page: p for page in pages for p in earlier_pages({page: pages[page]}, keys, pages)}

    def public_folder(self) -> str:
        return folder_name(self._named[0].reference) if self.decisions[0].stub else self.folder

    def public_claims(self) -> Iterator[Claim]:
        """Yield the names that published units ask for. A stub is not named by its id, which may tell."""
        for position in self.published:
            parent = self._naming_parents[position]
            description, name = self._named[position], self.names[position]
            ddb_id = self.units[position].source_id if self.aid.is_ddb else ""
            if self.decisions[position].stub:
                description, ddb_id = stub(description), ""
                name = page_name("", description, self.names[parent]) if position else name
            yield Claim(
                name,
                mark(description, self._named[parent], self.names[parent]) if position else "",
                ddb_id,
                named_after=self._naming_words(position, description),
                number_key="" if self.decisions[position].stub else self._number_key(position),
            )

    def staff_claims(self) -> Iterator[Claim]:
        for position, (description, parent) in enumerate(zip(self._named, self._naming_parents, strict=True)):
            own = mark(description, self._named[parent], self.names[parent])
            yield Claim(self.names[position], own, named_after=self._naming_words(position, description))

    def _naming_words(self, position: int, description: Description) -> Description | None:
        return naming_words(description) if position == 0 and self.units[0].named_after else None

    def public_view(self, locate: Locate) -> PublicView | None:
        """Return a new tree that holds only what may be published, or None if that is nothing."""
        if not self.published:
            return None
        places = {position: place for place, position in enumerate(self.published)}
        links = CrossReferences(
            (places[p], self.units[p]) for p in self.published if not self.decisions[p].stub
        )
        indexes = IndexPruner(self.units, self.decisions)
        descriptions = []
        for position in self.published:
            description, decision = self.redacted[position], self.decisions[position]
            description = indexes.pruned(description, self.units[position])
            if decision.stub:
                description = replace(stub(description), dates=span_in_years(description.dates))
            elif decision.state is State.RESTRICTED:
                description = without_addresses(description)
            elif description.objects:
                description = with_public_objects(description, locate)
            descriptions.append(links.resolve(description))
        parents = [places.get(self.parents[position], -1) for position in self.published]
        units = self._complete(descriptions, parents, self.published, is_public=True)
        return PublicView(units) if self.decisions[0].stub else PublicView(units, self.aid.institutions)

    def staff_view(self, file: str, locate: Locate) -> StaffView:
        """Return every unit and every field, with the decision and what the public does not get."""
        places = {position: place for place, position in enumerate(self.published)}
        links = CrossReferences(enumerate(self.units))
        descriptions, facts = [], []
        for position, unit in enumerate(self.units):
            own = unit.description
            hidden = [note for note in own.notes if note.kind in self._redactor.hidden_kinds]
            hidden += _local_addresses(own)
            shown = replace(own, notes=self.redacted[position].notes)
            descriptions.append(links.resolve(with_public_objects(shown, locate) if own.objects else shown))
            fields = self._redactor.hidden_fields
            if own.properties != self.redacted[position].properties:
                fields += ("properties",)
            flags = [(flag.value, spelling) for flag, spelling in unit.flags]
            flags += [(mark.name, mark.value) for mark in unit.marks if mark.meaning in _SHOWN_AS_FLAGS]
            facts.append(
                StaffFacts(
                    decision=self.decisions[position],
                    file=file,
                    line=unit.line,
                    flags=tuple(flags),
                    notes=tuple(map(links.resolve_note, (*hidden, *unit.staff_notes))),
                    hidden_fields=fields,
                    public_position=places.get(position, -1),
                )
            )
        units = self._complete(descriptions, self.parents, range(len(self.units)), is_public=False)
        return StaffView([replace(unit, staff=own) for unit, own in zip(units, facts, strict=True)])

    def _complete(
        self, descriptions: list[Description], parents: list[int], positions: Iterable[int], is_public: bool
    ) -> list[ViewUnit]:
        """Inherit and aggregate among the units of the view alone, so that nothing else has a say."""
        inherited, aggregated = complete(descriptions, parents)
        units = []
        for place, position in enumerate(positions):
            decision = self.decisions[position]
            opens_on = decision.opens_on if decision.rule in _SHOW_THEIR_END else None
            until = opens_on - timedelta(days=1) if opens_on else None
            above = Inherited() if decision.stub and is_public else inherited[place]
            units.append(
                ViewUnit(
                    description=descriptions[place],
                    parent=parents[place],
                    state=decision.shown_state,
                    closed_until=until,
                    inherited=above,
                    aggregated=aggregated[place],
                    holds_objects=decision.state is not decision.shown_state,
                )
            )
        return units


def _local_addresses(description: Description) -> list[Note]:
    """Return the addresses of digital objects that are not on the web, as notes for staff."""
    return [
        Note(NoteKind.FILE_PATH, paragraph(link.url), entry.name)
        for entry in description.objects
        for link in entry.links
        if not is_web(link.url)
    ]
