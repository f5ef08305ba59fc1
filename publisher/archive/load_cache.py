"""Reads files in the workers, or takes their readings from the cache if nothing that matters is new."""

from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from publisher.access.closures.settings import ComparedSettings
from publisher.archive.load_file import read_one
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
        self, settings: ComparedSettings, content: Content, purpose: Purpose, cache: Cache, pool: WorkerPool
    ) -> None:
        self.content, self._cache, self._pool = content, cache, pool
        project = settings.project
        self._terms = ReadOptions(
            settings=replace(project.settings, access=settings.access),
            root=project.root,
            as_of=project.as_of,
            purpose=purpose,
            cache=cache,
        )
        site = project.settings.site
        self._rules = fingerprint(settings.access, site.base_url, site.language, project.settings.images)
        self._is_cached = purpose != "check"
        self._known = (cache.load("readings", dict[str, LoadedFile]) if self._is_cached else None) or {}
        self._used: dict[str, LoadedFile] = {}
        self._has_changed = False

    def read(self, wanted: dict[int, ExternalClosures]) -> dict[int, LoadedFile]:
        """Files go by their numbers among the content's finding aids."""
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
        found = {n: reading for n, key in keys.items() if (reading := self._if_it_holds(key))}
        stale = [n for n in wanted if n not in found]
        tasks = [
            Task(
                partial(read_one, files[n], self._terms, wanted[n]),
                5 + digests[files[n].name][1] // _BYTES_A_UNIT,
            )
            for n in stale
        ]
        found |= zip(stale, self._pool.run(phrase("Reading"), tasks), strict=True)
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

    def _if_it_holds(self, key: str) -> LoadedFile | None:
        if key in self._used:
            return self._used[key]
        reading = self._known.get(key)
        is_current = reading is not None and reading.since <= self._terms.as_of < reading.until
        return reading if reading and is_current and are_unchanged(reading.looked_at) else None

    def save(self) -> None:
        if self._is_cached and (self._has_changed or len(self._known) != len(self._used)):
            self._cache.save("readings", self._used)

    def digests(self) -> Iterator[str]:
        """Of all that the readings have in the cache."""
        for aid in (aid for reading in self._used.values() for aid in reading.aids):
            yield aid.roster.digest
            for edition in filter(None, (aid.public, aid.staff)):
                yield from (
                    edition.view,
                    edition.parked_claims.digest,
                    *(own.digest for own in edition.mentions.values()),
                )

    def looked_at(self) -> dict[str, str]:
        return {path: seen for reading in self._used.values() for path, seen in reading.looked_at.items()}
