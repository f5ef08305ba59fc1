"""Reads all sources, and closes in each what other files, earlier builds and questions close."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from msgspec.structs import replace

from publisher.access.closures.loaded_aid import LoadedAid
from publisher.access.closures.recall import ClosedBefore
from publisher.access.closures.roster import entry_setting
from publisher.access.closures.scan_names import UnitCodes
from publisher.access.closures.settings import ComparedSettings
from publisher.access.questions.closed_files import ClosedMedia
from publisher.access.questions.earlier import EarlierSite
from publisher.access.questions.register import Questions
from publisher.access.resolver import Resolver
from publisher.archive.load_cache import LoadCache
from publisher.archive.summary import AidSummary, ExternalClosures, Purpose
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, Problem, has_errors
from publisher.ledger.memory import AccessLevel, Memory
from publisher.project.content import ContentFile
from publisher.project.paths import Project


@dataclass(slots=True, kw_only=True)
class Archive:
    """Everything that was read, in the order of the files, without the likely copies that are held."""

    aids: list[tuple[ContentFile, AidSummary]]
    problems: list[Problem]  # without the questions, to which the text pages may yet add
    is_complete: bool  # whether every file could be read
    load_cache: LoadCache
    closed_media: ClosedMedia
    questions: Questions
    memory: Memory  # for the next build; its pages are still those of the last
    reopened: list[tuple[AidSummary, int, AccessLevel]]  # by place in the public view: how far it was closed


class ArchiveLoader:
    """Loads each file by itself, and once more those in which something else closes a unit or a file.

    With `is_listing`, only the questions are wanted, and a file is loaded again only if they depend on that.
    """

    closed_media: ClosedMedia

    def __init__(
        self,
        load_cache: LoadCache,
        settings: ComparedSettings,
        earlier: EarlierSite,
        is_listing: bool = False,
    ) -> None:
        self.load_cache, self.settings, self.earlier = load_cache, settings, earlier
        self._is_listing = is_listing
        files, digests = load_cache.content.finding_aids, load_cache.content.digests
        self._found = load_cache.read(dict.fromkeys(range(len(files)), ExternalClosures()))
        aids = [
            LoadedAid(
                number=number,
                index=index,
                summary=summary,
                path=files[number].path,
                digest=digests[files[number].name][0],
                root=settings.project.root,
            )
            for number, loaded in sorted(self._found.items())
            for index, summary in enumerate(loaded.aids)
        ]
        self._resolver = Resolver(aids, settings, earlier, self._is_complete())
        self._aids, self.questions = self._resolver.aids, self._resolver.questions

    def resolve(self, scanned: Mapping[tuple[int, int], str], has_scans: bool) -> bool:
        """Close what is to be closed, and return whether that has changed any finding aid.

        `scanned` has a digest of the names of each unit's scans, by finding aid and position.
        """
        self._is_listing &= not has_scans
        self._resolver.resolve({(self._aids[aid], position): own for (aid, position), own in scanned.items()})
        self.closed_media = self._resolver.closed_media()
        return self._reload()

    def unit_codes(self) -> list[UnitCodes]:
        """Return the codes by which scans may name the units, for each finding aid in order."""
        return [codes for aid in self._aids if (codes := self._summary(aid).unit_codes)]

    def remember_media(self, aid: int, position: int, digests: Iterable[str]) -> None:
        """Keep the files with these digests closed in later builds, until the unit's closure is lifted."""
        self._aids[aid].add_media(position, digests)

    def recall_media(self, remembered: Mapping[str, ClosedBefore]) -> None:
        """Count more digests among those of the files that were closed."""
        self.closed_media = self.closed_media.remembering(remembered)

    def linked_media(self, purpose: Purpose) -> set[str]:
        """Return the local files and folders that the public's or the staff's units link."""
        editions = (own.staff if purpose == "staff" else own.public for own in map(self._summary, self._aids))
        return {path for edition in editions if edition for path in edition.media.values()}

    def closed_units_linking(self, path: str) -> Iterator[tuple[int, int]]:
        for number, aid in enumerate(self._aids):
            for position, unit in enumerate(aid.roster.units if aid.summary.has_media else ()):
                if path in unit.internal_media or (
                    path in unit.media and self._resolver.orders.level(aid, position)
                ):
                    yield number, position

    def close_media(self, paths: dict[str, str]) -> None:
        """Close these files for all who link them, with a warning where one has the code of a closed unit."""
        if paths:
            self.closed_media = self.closed_media.also(paths)
            self._reload()

    def finish(self, closed_scans: dict[str, list[str]]) -> Archive:
        """Return the archive, with what the next build is to remember."""
        load_cache, settings, resolver = self.load_cache, self.settings, self._resolver
        load_cache.save(keeps_unused=self._is_listing)
        files, is_complete, before = load_cache.content.finding_aids, self._is_complete(), settings.memory
        of_files = (problem for _, loaded in sorted(self._found.items()) for problem in loaded.problems)
        named = {entry for loaded in self._found.values() for entry in loaded.takedowns}
        matched = settings.matched_entries(named)
        problems = [
            *_each_value_once([*load_cache.content.problems, *of_files]),
            *settings.warnings(),
            *resolver.warnings(self.closed_media),
            *self._empty_archive(),
            *self._idle_entries(set(settings.project.settings.access.withhold) - named, matched),
        ]
        # A file that is broken may be the one that was published.
        published = {aid.file_sign for aid in self._aids if self._summary(aid).public}
        published.update(() if is_complete else before.published_files)
        online = self.questions.already_online().union(() if is_complete else before.already_online)
        memory = replace(
            before,
            closers=() if self._is_listing else resolver.closers(),
            scans=closed_scans,
            identity=settings.identity,
            closing_settings=settings.closing(),
            closing_settings_modified=settings.closing_modified(),
            matched_entries=tuple(sorted(matched)),
            published_files=tuple(sorted(published)),
            likely_copies=tuple(sorted(resolver.likely_copies)),
            already_online=tuple(sorted(online)),
        )
        return Archive(
            aids=[(files[aid.number], self._summary(aid)) for aid in self._aids],
            problems=problems,
            is_complete=is_complete,
            load_cache=load_cache,
            closed_media=self.closed_media,
            questions=self.questions,
            memory=memory,
            reopened=list(self._reopened()),
        )

    def _summary(self, aid: LoadedAid) -> AidSummary:
        aids = self._found[aid.number].aids
        if aid.index >= len(aids):  # it broke between the first reading and the second
            raise InputError(self._found[aid.number].problems)
        return aids[aid.index]

    def _is_complete(self) -> bool:
        is_broken = any(loaded.is_broken for loaded in self._found.values())
        return not is_broken and not has_errors(self.load_cache.content.problems)

    def _reload(self) -> bool:
        again: dict[int, ExternalClosures] = {}
        for aid in self._aids:
            orders = self._resolver.orders.by_aid.get(aid, {})
            closed = [path for path in aid.summary.public_media if path in self.closed_media]
            # Whether a text page is hidden depends on whether the fonds in its folder are.
            if 0 in orders or ((orders or closed) and not self._is_listing):
                elsewhere = again.setdefault(aid.number, ExternalClosures())
                elsewhere.orders[aid.index] = dict(sorted(orders.items()))
                elsewhere.media += closed
        self._found |= self.load_cache.read(again)
        return bool(again)

    def _reopened(self) -> Iterator[tuple[AidSummary, int, AccessLevel]]:
        for aid, position, grade in self._resolver.reopened():
            summary = self._summary(aid)
            skipped = bisect_left(summary.unpublished, position)
            if summary.unpublished[skipped : skipped + 1] != [position]:
                yield summary, position - skipped, grade

    def _empty_archive(self) -> Iterator[Problem]:
        project = self.settings.project
        if self._is_complete() and not any(loaded.aids for loaded in self._found.values()):
            message = phrase(
                "there is nothing to publish. Put XML finding aids here, or name a spreadsheet in the "
                "settings."
            )
            yield Problem(
                "error", "nothing-to-publish", message, ", ".join(map(project.shown, project.sources))
            )

    def _idle_entries(self, entries: set[str], matched: set[str]) -> Iterator[Problem]:
        """Report the entries of `withhold` that name nothing. One that once did must not block a takedown."""
        project, closers = self.settings.project, self.settings.memory.closers
        outdated = {entry for entry in entries if entry_setting(entry) in matched}
        yield from unmatched(project, "access.withhold", entries - outdated, self._is_complete())
        present = {aid.file_sign for aid in self._aids} if outdated else set()
        in_present_files = {
            own.setting for closer in closers if closer.file in present for own in closer.closures
        }
        for entry in sorted(outdated):
            message = phrase(
                "access.withhold: {entry!r} names nothing any more. It stays in force, in case its unit "
                "comes back.",
                entry=entry,
            )
            is_deleted = entry_setting(entry) in in_present_files
            yield Problem(
                "warning" if is_deleted else "note", "outdated-entry", message, _settings_name(project)
            )


def _settings_name(project: Project) -> str:
    return project.shown(project.settings_file) if project.settings_file else ""


def unmatched(project: Project, setting: str, entries: set[str], is_certain: bool) -> Iterator[Problem]:
    """Report the entries that were meant to keep something back, and name nothing."""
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
        yield Problem(
            "error" if is_certain else "warning", "unmatched-entry", message, _settings_name(project)
        )


def _each_value_once(problems: list[Problem]) -> list[Problem]:
    first = {problem.message: problem for problem in reversed(problems) if problem.code == "unknown-value"}
    return [own for own in problems if own.code != "unknown-value" or first[own.message] is own]
