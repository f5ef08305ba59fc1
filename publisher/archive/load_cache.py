"""Loads files in the workers, or takes them from the cache if nothing that matters is new."""

from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from publisher.access.closures.settings import ComparedSettings
from publisher.archive.load_file import load_file
from publisher.archive.summary import ExternalClosures, LoadedFile, Purpose, ReadOptions
from publisher.basics.files import are_unchanged
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.value import fingerprint
from publisher.incremental.cache import Cache
from publisher.incremental.pool import Task, WorkerPool
from publisher.project.content import Content, content_digest

_BYTES_A_UNIT = 1500


class LoadCache:
    def __init__(
        self,
        settings: ComparedSettings,
        content: Content,
        purpose: Purpose,
        cache: Cache,
        pool: WorkerPool,
        numbered_pages: dict[str, str],
    ) -> None:
        self.content, self.purpose, self.cache, self.pool = content, purpose, cache, pool
        project = settings.project
        self._options = ReadOptions(
            settings=replace(project.settings, access=settings.access),
            root=project.root,
            as_of=project.as_of,
            purpose=purpose,
            cache=cache,
            numbered_pages=numbered_pages,
        )
        site = project.settings.site
        self._rules = fingerprint(
            settings.access, site.base_url, site.language, project.settings.images, numbered_pages
        )
        self._known = cache.load("readings", dict[str, LoadedFile]) or {}
        self._used: dict[str, LoadedFile] = {}
        self._has_changed = False

    def read(self, wanted: dict[int, ExternalClosures]) -> dict[int, LoadedFile]:
        """Load the files with these numbers among the finding aids, each with what closes units in it."""
        files, digests = self.content.finding_aids, self.content.digests
        keys = {
            n: fingerprint(
                self._rules,
                files[n].name,
                str(files[n].root),
                files[n].spreadsheet,
                digests[files[n].name],
                elsewhere,
            )
            for n, elsewhere in wanted.items()
        }
        found = {n: loaded for n, key in keys.items() if (loaded := self._cached(key))}
        stale = [n for n in wanted if n not in found]
        tasks = [
            Task(
                partial(load_file, files[n], self._options, wanted[n]),
                5 + digests[files[n].name][1] // _BYTES_A_UNIT,
            )
            for n in stale
        ]
        found |= zip(stale, self.pool.run(phrase("Reading"), tasks), strict=True)
        for n in stale:
            if not found[n].is_broken and content_digest(files[n].path) != digests[files[n].name]:
                # Orders go by position, so two readings of different versions must not be mixed.
                message = phrase("was changed while it was being read. Run the command again.")
                found[n] = LoadedFile(
                    problems=[Problem("error", "changed-while-read", message, files[n].name)]
                )
        self._used |= {keys[n]: found[n] for n in wanted if not found[n].is_broken}
        self._has_changed |= bool(stale)
        return found

    def _cached(self, key: str) -> LoadedFile | None:
        if key in self._used:
            return self._used[key]
        loaded = self._known.get(key)
        is_current = loaded is not None and loaded.since <= self._options.as_of < loaded.until
        return loaded if loaded and is_current and are_unchanged(loaded.looked_at) else None

    def save(self, keeps_unused: bool) -> None:
        """Store what was loaded. Only a build knows all that is needed, and may drop the rest."""
        kept = self._known | self._used if keeps_unused else self._used
        if self._has_changed or len(self._known) != len(kept):
            self.cache.save("readings", kept)
        self._known, self._has_changed = dict(kept), False

    def digests(self) -> Iterator[str]:
        """Yield the digests of all that the loaded files have in the cache."""
        for aid in (aid for loaded in self._used.values() for aid in loaded.aids):
            yield from (aid.roster.digest, aid.all_rows.digest if aid.all_rows else "")
            for summary in filter(None, (aid.public, aid.staff)):
                yield from (
                    summary.view,
                    summary.stored_claims.digest,
                    *(own.digest for own in summary.mentions.values()),
                )

    def looked_at(self) -> dict[str, str]:
        return {path: seen for loaded in self._used.values() for path, seen in loaded.looked_at.items()}
