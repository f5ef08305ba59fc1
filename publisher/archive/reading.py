"""Reads all sources, from the cache where nothing that matters has changed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from publisher.archive.read_one import read_one
from publisher.archive.summary import AidSummary, Purpose, Reading
from publisher.incremental.cache import Cache
from publisher.incremental.pool import Task, WorkerPool
from publisher.model.files import are_unchanged
from publisher.model.problems import Problem, has_errors
from publisher.model.value import fingerprint
from publisher.project.content import Content, ContentFile, content_digest
from publisher.project.paths import Project

_BYTES_A_UNIT = 1500


@dataclass(slots=True)
class Archive:
    """Everything that was read, in the order of the files."""

    aids: list[tuple[ContentFile, AidSummary]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    is_complete: bool = True  # whether every file could be read
    readings: dict[str, Reading] = field(default_factory=dict)  # by their keys in the cache

    def digests(self) -> Iterator[str]:
        """Of all that the readings have in the cache."""
        for aid in (aid for reading in self.readings.values() for aid in reading.aids):
            for edition in filter(None, (aid.public, aid.staff)):
                yield from (edition.view, *edition.mentions.values())

    def looked_at(self) -> dict[str, str]:
        return {path: seen for reading in self.readings.values() for path, seen in reading.looked_at.items()}


def read_archive(
    project: Project, content: Content, purpose: Purpose, cache: Cache, pool: WorkerPool
) -> Archive:
    settings = project.settings
    known = (cache.load("readings", dict[str, Reading]) if purpose != "check" else None) or {}
    rules = fingerprint(settings.access, settings.site.base_url, settings.site.language)
    files = content.finding_aids
    contents = [content.digests[file.name] for file in files]
    archive = Archive(problems=list(content.problems))
    is_fresh = True

    def read(wanted: dict[int, frozenset[str]]) -> dict[int, Reading]:
        nonlocal is_fresh
        keys = {
            n: fingerprint(rules, files[n].name, str(files[n].root), contents[n][0], sorted(closed))
            for n, closed in wanted.items()
        }
        found = {
            n: known[key] for n, key in keys.items() if key in known and _still_holds(known[key], project)
        }
        stale = [n for n in wanted if n not in found]
        tasks = [
            Task(
                partial(read_one, files[n], settings, project.as_of, purpose, cache, wanted[n]),
                5 + contents[n][1] // _BYTES_A_UNIT,
            )
            for n in stale
        ]
        found |= zip(stale, pool.run("Reading", tasks), strict=True)
        for n in stale:
            if not found[n].is_broken and content_digest(files[n].path) != contents[n]:
                keys[n] = f"changed while it was read {n}"
        archive.readings |= {keys[n]: found[n] for n in wanted if not found[n].is_broken}
        is_fresh &= not stale
        return found

    readings = read(dict.fromkeys(range(len(files)), frozenset()))
    readings |= read(_closed_elsewhere(readings))
    for number, reading in sorted(readings.items()):
        archive.aids += [(files[number], aid) for aid in reading.aids]
        archive.problems += reading.problems
    archive.is_complete = not has_errors(archive.problems)
    archive.problems = _each_value_once(archive.problems)
    if archive.is_complete and not archive.aids:
        message = "there is nothing to publish. Put xIsadg, EAD, eCH-0160, METS or XFDU files here."
        archive.problems.append(
            Problem("error", "nothing-to-publish", message, ", ".join(map(project.shown, project.sources)))
        )
    matched = {entry for reading in readings.values() for entry in reading.takedowns}
    archive.problems += unmatched(
        project, "access.withhold", set(settings.access.withhold) - matched, archive.is_complete
    )
    if purpose != "check" and not (is_fresh and len(known) == len(archive.readings)):
        cache.save("readings", archive.readings)
    return archive


def unmatched(project: Project, setting: str, entries: set[str], is_certain: bool) -> list[Problem]:
    """An entry that was meant to keep something back and names nothing is an error."""
    file = project.shown(project.settings_file) if project.settings_file else ""
    message = "{}: {!r} names nothing" + (
        ". Correct the entry, or remove it." if is_certain else " in the files that could be read"
    )
    return [
        Problem("error" if is_certain else "warning", "unmatched-entry", message.format(setting, e), file)
        for e in sorted(entries)
    ]


def _still_holds(reading: Reading, project: Project) -> bool:
    is_current = reading.since <= project.as_of < reading.until
    return is_current and are_unchanged(reading.looked_at)


def _closed_elsewhere(readings: dict[int, Reading]) -> dict[int, frozenset[str]]:
    """The files to read again, because another file withholds a holding that they describe."""
    closed: dict[bool, set[str]] = {True: set(), False: set()}
    for reading in readings.values():
        for aid in reading.aids:
            closed[aid.is_tektonik] |= aid.closed_codes
    again = {}
    for number, reading in readings.items() if closed[True] or closed[False] else ():
        editions = [(aid.is_tektonik, aid.public.codes) for aid in reading.aids if aid.public]
        if found := {
            c
            for is_tektonik, units in editions
            for codes in units
            for c in codes
            if c in closed[not is_tektonik]
        }:
            again[number] = frozenset(found)
    return again


def _each_value_once(problems: list[Problem]) -> list[Problem]:
    first = {problem.message: problem for problem in reversed(problems) if problem.code == "unknown-value"}
    return [
        problem
        for problem in problems
        if problem.code != "unknown-value" or first[problem.message] is problem
    ]
