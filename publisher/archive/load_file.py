"""Reads one file and takes it through the gate. This runs in a worker."""

from collections.abc import Container, Iterable

from msgspec.structs import replace

from publisher.access import findings
from publisher.access.closures.roster import (
    Roster,
    code_numbers,
    holding_names,
    holding_of,
    list_units,
    own_closures,
)
from publisher.access.closures.scan_names import unit_codes
from publisher.access.closures.summary import ExternalClosure
from publisher.access.gate import Gate
from publisher.access.notes.file_names import mark_by_name
from publisher.access.questions.evidence import find_doubts
from publisher.archive.linked_files import media_finder, missing_links
from publisher.archive.naming import owner_signs
from publisher.archive.summary import (
    AidSummary,
    ClosedPage,
    DecisionRow,
    ExternalClosures,
    LoadedFile,
    Mentions,
    ReadOptions,
    ViewSummary,
)
from publisher.basics.phrases import phrase, site_phrase
from publisher.basics.problems import InputError, Problem
from publisher.basics.value import fingerprint
from publisher.describe.identifiers import Claim
from publisher.incremental.cache import CacheRef
from publisher.ledger.memory import AccessLevel
from publisher.model.description import Description, Level, NoteKind
from publisher.model.references import full_references
from publisher.model.source import FindingAid
from publisher.model.spelling import filing_key
from publisher.model.text import Inline, Inlines, UnitLink, plain, rewrite_blocks
from publisher.model.view import WAITING, Rule, State, View, ViewUnit
from publisher.project.content import ContentFile
from publisher.project.media import MediaFinder
from publisher.readers import read_file
from publisher.site.description.mentions import mentions
from publisher.wording import Wording, wording_for
from publisher.wording.access import REASONS


def load_file(file: ContentFile, options: ReadOptions, elsewhere: ExternalClosures) -> LoadedFile:
    try:
        aids, problems = read_file(file.path, file.name, file.spreadsheet)
    except InputError as error:
        return LoadedFile(problems=list(error.problems))
    loaded = LoadedFile(problems=[p for p in problems if p.severity != "note" or options.purpose != "public"])
    for index, aid in enumerate(aids):
        mark_by_name(aid, file.words_in_name())
        gate = _gate(aid, options, elsewhere.orders.get(index, {}))
        loaded.aids.append(_Summariser(gate, file, options, loaded).summary(elsewhere))
        loaded.takedowns.update(entry for entries in gate.takedowns.values() for entry in entries)
        loaded.since = max(loaded.since, gate.clock.since)
        loaded.until = min(loaded.until, gate.clock.until)
    return loaded


def _gate(aid: FindingAid, options: ReadOptions, orders: dict[int, ExternalClosure]) -> Gate:
    def ordered(grade: AccessLevel) -> dict[int, tuple[Rule, str]]:
        return {position: (o.rule, o.detail) for position, o in orders.items() if o.grade is grade}

    return Gate(
        aid,
        options.settings.access,
        options.as_of,
        options.settings.site.base_url,
        closed_elsewhere=ordered(AccessLevel.WITHHELD),
        restricted_elsewhere=ordered(AccessLevel.RESTRICTED),
        numbered_pages=options.numbered_pages,
    )


class _Summariser:
    """Sums up one finding aid. Its problems, and the files that it looks for, go to `loaded`."""

    def __init__(self, gate: Gate, file: ContentFile, options: ReadOptions, loaded: LoadedFile) -> None:
        self._gate, self._file, self._options, self._loaded = gate, file, options, loaded
        self._wording = wording_for(options.settings.site.language)
        root = gate.units[0].description
        self._title = plain(root.title)[:100] or root.reference or gate.folder

    def summary(self, elsewhere: ExternalClosures) -> AidSummary:
        gate, settings = self._gate, self._options.settings
        self._loaded.problems += findings.access_warnings(gate, self._file.name)
        public = self._public_summary(set(elsewhere.media))
        staff, rows = (None, []) if self._options.purpose == "public" else self._staff_summary()
        roster = self._roster()
        closures = dict(own_closures(gate, roster, self._options.root))
        states = [decision.shown_state for decision in gate.decisions]
        is_first_reading = not elsewhere.orders
        return AidSummary(
            file=self._file.name,
            line=gate.units[0].line,
            title=self._title,
            folder=gate.folder,
            is_tektonik=gate.aid.is_tektonik,
            codes=gate.codes(0),
            roster=self._store(roster.units),
            holding=holding_of(gate, roster),
            holding_names=holding_names(gate),
            code_numbers=code_numbers(roster),
            has_media=any(unit.media or unit.internal_media for unit in roster.units),
            public_media=tuple(public.media.values()) if public else (),
            closed=list(closures),
            closures=tuple(closures.values()),
            doubts=find_doubts(gate, bool(settings.images.folder)) if is_first_reading else [],
            public_claims=public.stored_claims if public else None,
            unpublished=sorted(set(range(len(states))).difference(gate.published)),
            closed_pages=_closed_pages(gate, roster) if closures else [],
            unit_codes=unit_codes(gate, self._file.name, settings.access) if settings.images.folder else None,
            units=len(states),
            restricted=states.count(State.RESTRICTED),
            withheld=states.count(State.WITHHELD),
            public=public,
            staff=staff,
            rows=[row for row in rows if row.decision.rule is not Rule.OPEN],
            all_rows=self._store(rows) if self._options.purpose == "check" else None,
        )

    def _public_summary(self, closed_media: Container[str]) -> ViewSummary | None:
        gate, file = self._gate, self._file
        media = media_finder(file, self._options, closed_media)
        view = gate.public_view(media.locate)
        self._loaded.problems += missing_links(gate, file, media.missing)
        if (decision := gate.decisions[0]).state is State.WITHHELD and decision.rule not in WAITING:
            reason = site_phrase(REASONS[decision.rule], detail=decision.detail)
            message = phrase(
                "the whole finding aid {title!r} is withheld. {reason}", title=self._title, reason=reason
            )
            self._loaded.problems.append(
                Problem("note", "all-withheld", message, file.name, gate.units[0].line)
            )
        if view is None:
            return None
        summary = self._summary(view, gate.public_folder(), list(gate.public_claims()), gate.published, media)
        return self._cached(summary, view) if self._options.purpose == "public" else summary

    def _staff_summary(self) -> tuple[ViewSummary, list[DecisionRow]]:
        gate, file, is_check = self._gate, self._file, self._options.purpose == "check"
        media = media_finder(file, self._options)
        view = gate.staff_view(file.name, media.locate)
        summary = self._summary(view, gate.folder, list(gate.staff_claims()), range(len(gate.units)), media)
        self._loaded.problems += findings.for_review(gate, view, file.name)
        rows = _rows(gate, view, self._wording, every_unit=is_check)
        return summary if is_check else self._cached(summary, view), rows

    def _summary(
        self, view: View, folder: str, claims: list[Claim], positions: Iterable[int], media: MediaFinder
    ) -> ViewSummary:
        gate, brief = self._gate, _brief(view.units[0])
        fonds = brief.description
        self._loaded.looked_at |= media.looked_at
        return ViewSummary(
            folder=folder,
            view="",
            mentions={},
            stored_claims=self._store(claims),
            size=len(claims),
            signs=owner_signs(claims[0].named_after or fonds),
            shelf_order=(filing_key(fonds.reference), filing_key(plain(fonds.title))),
            has_ddb_ids=any(claim.ddb_id for claim in claims),
            brief=brief,
            media=media.copies,
            codes=[gate.codes(position) for position in (positions if gate.aid.is_tektonik else [0])],
        )

    def _cached(self, summary: ViewSummary, view: View) -> ViewSummary:
        put = self._options.cache.put
        found = {
            kind: Mentions(put(own), fingerprint([(mention.position, mention.terms) for mention in own]))
            for kind, own in mentions(view, self._wording).items()
        }
        return replace(summary, view=put(view), mentions=found)

    def _roster(self) -> Roster:
        media = media_finder(self._file, self._options)

        def local_files(addresses: Iterable[str]) -> tuple[str, ...]:
            return tuple(path for address in addresses for path in media.all_meant(address))

        roster = list_units(self._gate, local_files)
        self._loaded.looked_at |= media.looked_at
        return roster

    def _store(self, value: object) -> CacheRef:
        return CacheRef.of(value, self._options.cache)


def _closed_pages(gate: Gate, roster: Roster) -> list[ClosedPage]:
    places = {position: place for place, position in enumerate(gate.published)}
    return [
        ClosedPage(
            name=gate.names[position],
            public_position=places.get(position, -1),
            grade=unit.grade,
            label=unit.label,
            line=unit.line,
        )
        for position, unit in enumerate(roster.units)
        if unit.grade
    ]


def _brief(root: ViewUnit) -> ViewUnit:
    def unlink(part: Inline) -> Inlines:
        return part.content if isinstance(part, UnitLink) else (part,)

    own = root.description
    summaries = [
        replace(n, body=rewrite_blocks(n.body, unlink)) for n in own.notes if n.kind is NoteKind.ABSTRACT
    ]
    title = (plain(own.title),) if own.title else ()
    level = own.level if own.level is not Level.OTHER else Level.FONDS
    brief = Description(
        own.reference, title, level=level, dates=own.dates, extents=own.extents, creators=own.creators
    )
    return ViewUnit(
        replace(brief, notes=tuple(summaries)),
        0,
        root.state,
        root.closed_until,
        has_page=False,
        staff=root.staff,
    )


def _rows(gate: Gate, view: View, wording: Wording, every_unit: bool) -> list[DecisionRow]:
    """Return the decisions as rows: on every unit, or only on those at which something is decided."""
    rows = []
    references = full_references([unit.description for unit in gate.units], gate.parents)
    for position, unit in enumerate(view.units):
        decision = gate.decisions[position]
        if unit.staff and (every_unit or decision.rule not in (Rule.OPEN, Rule.ANCESTOR)):
            own, origin = unit.description, view.units[decision.origin]
            source = f"{origin.description.reference} {wording.title(origin)}".strip()
            row = DecisionRow(
                position=position,
                public_position=unit.staff.public_position,
                name=gate.names[position],
                reference=own.reference,
                full_reference=references[position],
                title=wording.title(unit),
                level=own.level_name or own.level.value,
                line=unit.staff.line,
                decision=decision,
                origin=source,
                sheet=gate.units[position].sheet,
                missing=findings.missing_elements(unit),
            )
            rows.append(row)
    return rows
