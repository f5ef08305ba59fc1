"""Reads all sources, and closes in each what another file or an earlier build closes."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from publisher.access.closures.matching import LoadedAid
from publisher.access.closures.media import ClosedMedia
from publisher.access.closures.scan_names import UnitCodes
from publisher.access.closures.settings import ComparedSettings
from publisher.access.closures.strictest import ClosureResolver
from publisher.archive.load_cache import LoadCache
from publisher.archive.summary import AidSummary, ExternalClosures, LoadedFile
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem, has_errors
from publisher.ledger.memory import Memory
from publisher.project.content import ContentFile
from publisher.project.paths import Project


@dataclass(slots=True, kw_only=True)
class Archive:
    """Everything that was read, in the order of the files."""

    aids: list[tuple[ContentFile, AidSummary]]
    problems: list[Problem]
    is_complete: bool  # whether every file could be read
    load_cache: LoadCache
    closed_media: ClosedMedia
    memory: Memory  # for the next build; its pages are still those of the last
    released: Collection[str]


class ArchiveLoader:
    """Loads each file by itself, and once more those in which something else closes a unit or a file."""

    def __init__(self, load_cache: LoadCache, settings: ComparedSettings, released: Collection[str]) -> None:
        self._load_cache, self._settings, self._released = load_cache, settings, released
        content = load_cache.content
        self._found = load_cache.read(dict.fromkeys(range(len(content.finding_aids)), ExternalClosures()))
        self._aids = [
            LoadedAid(number, index, summary)
            for number, loaded in sorted(self._found.items())
            for index, summary in enumerate(loaded.aids)
        ]
        self._resolver = ClosureResolver(self._aids, settings, released, self._is_complete())
        self.closed_media = self._resolver.closed_media()
        self._reload()

    def unit_codes(self) -> list[UnitCodes]:
        """Return the codes by which scans may name the units, for each finding aid in order."""
        return [aid.unit_codes for _, aid in self._summaries() if aid.unit_codes]

    def close_media(self, paths: dict[str, str]) -> None:
        """Close these files for all who link them. Each has the code of the closed unit that it names."""
        if paths:
            self.closed_media = self.closed_media.also(paths)
            self._reload()

    def finish(self, closed_scans: dict[str, list[str]]) -> Archive:
        """Return the archive, with the scans that the next build is to keep closed."""
        load_cache, settings, resolver = self._load_cache, self._settings, self._resolver
        load_cache.save()
        of_files = (problem for _, loaded in sorted(self._found.items()) for problem in loaded.problems)
        return Archive(
            aids=list(self._summaries()),
            problems=[
                *_each_value_once([*load_cache.content.problems, *of_files]),
                *settings.warnings(),
                *resolver.warnings(),
                *resolver.media_warnings(self.closed_media),
                *_archive_problems(settings.project, self._found, self._is_complete()),
            ],
            is_complete=self._is_complete(),
            load_cache=load_cache,
            closed_media=self.closed_media,
            memory=Memory(
                closers=resolver.closers,
                pages=settings.memory.pages,
                scans=closed_scans,
                identity=settings.identity,
                closing_settings=settings.closing(),
            ),
            released=self._released,
        )

    def _summaries(self) -> Iterator[tuple[ContentFile, AidSummary]]:
        files = self._load_cache.content.finding_aids
        return ((files[number], aid) for number, found in sorted(self._found.items()) for aid in found.aids)

    def _is_complete(self) -> bool:
        is_broken = any(loaded.is_broken for loaded in self._found.values())
        return not is_broken and not has_errors(self._load_cache.content.problems)

    def _reload(self) -> None:
        again: dict[int, ExternalClosures] = {}
        for aid in self._aids:
            orders = self._resolver.orders.get(aid, {})
            closed = [path for path in aid.summary.public_media if path in self.closed_media]
            if orders or closed:
                elsewhere = again.setdefault(aid.number, ExternalClosures())
                elsewhere.orders[aid.index] = dict(sorted(orders.items()))
                elsewhere.media += closed
        self._found |= self._load_cache.read(again)


def _archive_problems(project: Project, found: dict[int, LoadedFile], is_complete: bool) -> Iterator[Problem]:
    if is_complete and not any(loaded.aids for loaded in found.values()):
        message = phrase(
            "there is nothing to publish. Put XML finding aids here, or name a spreadsheet in the settings."
        )
        yield Problem("error", "nothing-to-publish", message, ", ".join(map(project.shown, project.sources)))
    matched = {entry for loaded in found.values() for entry in loaded.takedowns}
    yield from unmatched(
        project, "access.withhold", set(project.settings.access.withhold) - matched, is_complete
    )


def unmatched(project: Project, setting: str, entries: set[str], is_certain: bool) -> Iterator[Problem]:
    """Report the entries that were meant to keep something back, and name nothing."""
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
    return [own for own in problems if own.code != "unknown-value" or first[own.message] is own]
