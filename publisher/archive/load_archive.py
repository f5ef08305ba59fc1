"""Reads all sources, and closes in each what another file or an earlier build closes."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from publisher.access.closures.matching import ReadAid
from publisher.access.closures.media import ClosedMedia
from publisher.access.closures.settings import ComparedSettings
from publisher.access.closures.strictest import Strictest
from publisher.archive.load_cache import Readings
from publisher.archive.summary import AidSummary, Elsewhere, Reading
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem, has_errors
from publisher.ledger.memory import Memory
from publisher.project.content import ContentFile
from publisher.project.paths import Project
from publisher.scans.matching import ScanMatches, match_scans


@dataclass(slots=True, kw_only=True)
class Archive:
    """Everything that was read, in the order of the files."""

    aids: list[tuple[ContentFile, AidSummary]]
    problems: list[Problem]
    is_complete: bool  # whether every file could be read
    readings: Readings
    closed_media: ClosedMedia
    scans: ScanMatches
    memory: Memory  # for the next build; its pages are still those of the last
    released: Collection[str]


def read_archive(readings: Readings, settings: ComparedSettings, released: Collection[str] = ()) -> Archive:
    project, files = settings.project, readings.content.finding_aids

    # Each file by itself.
    found = readings.read(dict.fromkeys(range(len(files)), Elsewhere()))
    is_complete = not has_errors(readings.content.problems) and not any(r.is_broken for r in found.values())
    aids = [
        ReadAid(number, index, summary)
        for number, reading in sorted(found.items())
        for index, summary in enumerate(reading.aids)
    ]

    # Once more, those in which something else closes a unit or a local file.
    strictest = Strictest(aids, settings, released, is_complete)
    closed_media = strictest.closed_media()
    found |= readings.read(_closed_elsewhere(aids, strictest, closed_media))

    # A scan that is named after a closed unit is closed for all who link it.
    codes = [aid.unit_codes for _, r in sorted(found.items()) for aid in r.aids if aid.unit_codes]
    scans = match_scans(project, readings.content, codes, settings.memory.scans, released)
    scans.closed_otherwise = closed_media
    if scans.closed:
        closed_media = closed_media.also(scans.closed)
        found |= readings.read(_closed_elsewhere(aids, strictest, closed_media))
    readings.save()
    is_complete &= not any(reading.is_broken for reading in found.values())

    problems = [*readings.content.problems, *(p for _, r in sorted(found.items()) for p in r.problems)]
    return Archive(
        aids=[(files[number], aid) for number, reading in sorted(found.items()) for aid in reading.aids],
        problems=[
            *_each_value_once(problems),
            *settings.warnings(),
            *strictest.warnings(),
            *strictest.media_warnings(closed_media),
            *_faults_of_the_whole(project, found, is_complete),
        ],
        is_complete=is_complete,
        readings=readings,
        closed_media=closed_media,
        scans=scans,
        memory=Memory(
            closers=strictest.closers,
            pages=settings.memory.pages,
            scans=scans.memory,
            identity=settings.identity,
            closing_settings=settings.closing(),
        ),
        released=released,
    )


def _closed_elsewhere(aids: list[ReadAid], strictest: Strictest, media: ClosedMedia) -> dict[int, Elsewhere]:
    again: dict[int, Elsewhere] = {}
    for aid in aids:
        orders = strictest.orders.get(aid, {})
        copied = aid.summary.public.media.values() if aid.summary.public else ()
        closed = [path for path in copied if path in media]
        if orders or closed:
            elsewhere = again.setdefault(aid.number, Elsewhere())
            elsewhere.orders[aid.index] = dict(sorted(orders.items()))
            elsewhere.media += closed
    return again


def _faults_of_the_whole(project: Project, found: dict[int, Reading], is_complete: bool) -> Iterator[Problem]:
    if is_complete and not any(reading.aids for reading in found.values()):
        message = phrase(
            "there is nothing to publish. Put XML finding aids here, or name a spreadsheet in the settings."
        )
        yield Problem("error", "nothing-to-publish", message, ", ".join(map(project.shown, project.sources)))
    matched = {entry for reading in found.values() for entry in reading.takedowns}
    yield from unmatched(
        project, "access.withhold", set(project.settings.access.withhold) - matched, is_complete
    )


def unmatched(project: Project, setting: str, entries: set[str], is_certain: bool) -> Iterator[Problem]:
    """An entry that was meant to keep something back and names nothing is an error."""
    file = project.shown(project.settings_file) if project.settings_file else ""
    for entry in sorted(entries):
        if is_certain:
            message = phrase(
                "{setting}: {entry!r} names nothing. Correct the entry, or remove it.",
                setting=setting,
                entry=entry,
            )
        else:
            message = phrase(
                "{setting}: {entry!r} names nothing in the files that could be read",
                setting=setting,
                entry=entry,
            )
        yield Problem("error" if is_certain else "warning", "unmatched-entry", message, file)


def _each_value_once(problems: list[Problem]) -> list[Problem]:
    first = {problem.message: problem for problem in reversed(problems) if problem.code == "unknown-value"}
    return [
        problem
        for problem in problems
        if problem.code != "unknown-value" or first[problem.message] is problem
    ]
