"""Reads one file and takes it through the gate. This runs in a worker."""

from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from publisher.access import findings
from publisher.access.gate import Gate
from publisher.archive.summary import AidSummary, Edition, Purpose, Reading, Row
from publisher.describe.identifiers import Claim
from publisher.incremental.cache import Cache
from publisher.model.description import Description, Level, NoteKind
from publisher.model.problems import InputError, Problem
from publisher.model.text import Inline, Inlines, UnitLink, plain, rewrite_blocks
from publisher.model.view import Rule, State, View, ViewUnit
from publisher.project.content import ContentFile
from publisher.project.media import MediaFinder
from publisher.readers import read_file
from publisher.settings import Settings
from publisher.site.pages.mentions import mentions
from publisher.wording import Wording, wording_for


def read_one(
    file: ContentFile,
    settings: Settings,
    as_of: date,
    purpose: Purpose,
    cache: Cache,
    closed_holdings: frozenset[str],
) -> Reading:
    try:
        aids, problems = read_file(file.path, file.name)
    except InputError as error:
        return Reading(problems=list(error.problems))
    reading = Reading(problems=[p for p in problems if p.severity != "note" or purpose == "check"])
    for aid in aids:
        gate = Gate(aid, settings.access, as_of, settings.site.base_url, closed_holdings)
        reading.aids.append(
            _summarise(gate, file, purpose, cache, wording_for(settings.site.language), reading)
        )
        reading.takedowns.update(entry for entries in gate.takedowns.values() for entry in entries)
        reading.since, reading.until = (
            max(reading.since, gate.clock.since),
            min(reading.until, gate.clock.until),
        )
    return reading


def _summarise(
    gate: Gate, file: ContentFile, purpose: Purpose, cache: Cache, wording: Wording, reading: Reading
) -> AidSummary:
    def edition(
        view: View,
        folder: str,
        claims: Iterable[Claim],
        positions: Iterable[int],
        media: MediaFinder,
        store: bool,
    ) -> Edition:
        reading.looked_at |= media.looked_at
        found = mentions(view, wording) if store else {}
        return Edition(
            folder=folder,
            view=cache.put(view) if store else "",
            mentions={kind: cache.put(own) for kind, own in found.items()},
            claims=list(claims),
            brief=_brief(view.units[0]),
            media=media.copies,
            codes=[gate.codes(position) for position in (positions if gate.aid.is_tektonik else [0])],
        )

    root, everything = gate.units[0], range(len(gate.units))
    title = plain(root.description.title)[:100] or root.description.reference or gate.folder
    reading.problems += findings.access_warnings(gate, file.name)
    public = staff = None
    rows: list[Row] = []
    media = MediaFinder(file.path.parent, file.root)
    if view := gate.public_view(media.locate):
        public = edition(
            view, gate.public_folder(), gate.public_claims(), gate.published, media, purpose == "public"
        )
    if media.missing:
        message = (
            f"{len(media.missing)} links to digital objects are left out, since they lead neither to the "
            "web nor to a "
            f"media file inside the content folder. The first is {media.missing[0]!r}"
        )
        reading.problems.append(Problem("warning", "missing-object", message, file.name))
    if gate.decisions[0].state is State.WITHHELD:
        message = (
            f"the whole finding aid {title!r} is withheld. {wording_for('en').reason(gate.decisions[0])}"
        )
        reading.problems.append(Problem("note", "all-withheld", message, file.name, root.line))
    if purpose != "public":
        media = MediaFinder(file.path.parent, file.root)
        whole = gate.staff_view(file.name, media.locate)
        staff = edition(whole, gate.folder, gate.staff_claims(), everything, media, purpose == "staff")
        rows = _rows(gate, whole, wording, every_unit=purpose == "check")
        if purpose == "check":
            reading.problems += [
                *findings.contradictions(gate, file.name),
                *findings.missing_elements(gate, whole, file.name),
            ]
    states = [decision.state for decision in gate.decisions]
    closed = [p for p in gate.holdings() if states[p] is State.WITHHELD]
    return AidSummary(
        file=file.name,
        line=root.line,
        title=title,
        folder=gate.folder,
        is_tektonik=gate.aid.is_tektonik,
        codes=gate.codes(0),
        closed_codes={code for position in closed for code in gate.codes(position) if code},
        units=len(states),
        restricted=states.count(State.RESTRICTED),
        withheld=states.count(State.WITHHELD),
        public=public,
        staff=staff,
        rows=rows,
    )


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


def _rows(gate: Gate, view: View, wording: Wording, every_unit: bool) -> list[Row]:
    """For the reading room's overview, only the units at which something is decided."""
    rows = []
    for position, unit in enumerate(view.units):
        decision = gate.decisions[position]
        if unit.staff and (every_unit or decision.rule not in (Rule.OPEN, Rule.ANCESTOR)):
            own, origin = unit.description, view.units[decision.origin]
            source = f"{origin.description.reference} {wording.title(origin)}".strip()
            row = Row(
                position=position,
                public_position=unit.staff.public_position,
                name=gate.names[position],
                reference=own.reference,
                title=wording.title(unit),
                level=own.level_name or own.level.value,
                line=unit.staff.line,
                decision=decision,
                origin=source,
            )
            rows.append(row)
    return rows
