"""The files of the built site with their digests, in the lists that the host's record keeps.

A list covers whole folders. It is made again only if the build has touched one of them, and then only the
files that have changed are read.
"""

import hashlib
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

from publisher.basics.files import long_path, stamp
from publisher.basics.phrases import phrase
from publisher.basics.value import fingerprint
from publisher.hosting.paths import folder_of, is_asset, with_parents
from publisher.hosting.record import Files, SiteFile, list_name
from publisher.incremental.cache import Cache
from publisher.incremental.manifest import Manifest
from publisher.incremental.output import Output
from publisher.incremental.progress import Progress

_SITE = "site/"
UNITS_IN_A_LIST = 2000  # on average, at most
_Stamped = dict[str, tuple[str, SiteFile]]
PageStates = Callable[[Manifest], Mapping[str, str]]


class Inventory:
    def __init__(
        self, output: Output, units: int, cache: Cache, page_states: PageStates, progress: Progress
    ) -> None:
        self.full_path = long_path(output.folder / _SITE)
        self._results, self._cache = output.manifest.results, cache
        self._page_states, self._progress = page_states, progress
        self._jobs: dict[str, list[str]] = defaultdict(list)  # the jobs that write into each folder
        for job, result in sorted(self._results.items()):
            for folder in result.folders:
                if f"{folder}/".startswith(_SITE):
                    self._jobs[folder[len(_SITE) :]].append(job)
        self._shards = _divide(self._jobs, units)
        self.lists: dict[str, str] = {}  # the shard that each list covers, by the list's name
        self._update(scans_all=False)

    @cached_property
    def folders(self) -> set[str]:
        return set(with_parents(self._jobs))

    def read(self, path: str, limit: int = -1) -> bytes:
        with open(self.full_path(path), "rb") as file:
            return file.read(limit)

    def rescan(self) -> None:
        """Look at every file, to notice one that something other than a build has changed."""
        self._update(scans_all=True)

    def files(self, names: Iterable[str]) -> Files:
        shards = (self.lists[name] for name in names)
        stamped = (self._cache.load(shard, _Stamped) or self._scan_shard(shard) for shard in shards)
        return {path: file for shard in stamped for path, (_, file) in shard.items()}

    def _update(self, scans_all: bool) -> None:
        earlier = self._cache.load("shares", dict[str, tuple[str, str]]) or {}
        signatures = {shard: self._signature(folders) for shard, folders in self._shards.items()}
        now = {shard: seen for shard, seen in earlier.items() if seen[0] == signatures.get(shard)}
        due = [shard for shard in self._shards if scans_all or shard not in now]
        for number, shard in enumerate(due, 1):
            files = {path: file for path, (_, file) in self._scan_shard(shard).items()}
            now[shard] = (signatures[shard], list_name(files))
            self._progress(phrase("Comparing"), number, len(due))
        if now != earlier:
            self._cache.save("shares", now)
        for shard in earlier.keys() - now.keys():
            (self._cache.folder / shard).unlink(missing_ok=True)
        self.lists = {name: shard for shard, (_, name) in sorted(now.items())}

    def _signature(self, folders: list[str]) -> str:
        """Return a digest of the folders' dates and, since not every drive updates those, of their jobs."""
        jobs = sorted({job for folder in folders for job in self._jobs[folder]})
        return fingerprint(
            [(folder, stamp(self.full_path(folder))) for folder in folders],
            [(job, self._results[job].key, self._results[job].facts) for job in jobs],
        )

    def _scan_shard(self, shard: str) -> _Stamped:
        folders, earlier = set(self._shards[shard]), self._cache.load(shard, _Stamped) or {}
        jobs = {job: self._results[job] for folder in folders for job in self._jobs[folder]}
        states, stamped = self._page_states(Manifest(jobs)), {}
        paths = (name[len(_SITE) :] for job in jobs.values() for name in job.files if name.startswith(_SITE))
        for path in (path for path in paths if folder_of(path) in folders):
            now = stamp(self.full_path(path))
            seen, file = earlier.get(path, (None, None))
            size, digest = (file.size, file.digest) if file and seen == now else self._measure(path)
            stamped[path] = (now, SiteFile(size, digest, str(states.get(path, ""))))
        if stamped != earlier:
            self._cache.save(shard, stamped)
        return stamped

    def _measure(self, path: str) -> tuple[int, str]:
        with open(self.full_path(path), "rb", buffering=0) as file:
            digest = hashlib.sha256()
            while data := file.read(1 << 16):
                digest.update(data)
            return file.tell(), digest.hexdigest()[:24]


def _divide(folders: Iterable[str], units: int) -> dict[str, list[str]]:
    """Return the folders of each shard. Shards multiply in steps, so that a folder seldom moves."""
    count = 1
    while count * UNITS_IN_A_LIST < units:
        count *= 4
    shards = defaultdict(list)
    for folder in sorted(folders):
        # All that belongs to one finding aid changes together.
        group = folder if is_asset(folder) else folder.partition("/")[0]
        shards[f"{zlib.crc32(group.encode()) % count}-of-{count}"].append(folder)
    return shards
