"""The files of the built site with their digests, in the lists that the host's record keeps.

A list covers whole folders. It is made again only if the build has touched one of them, and then only the
files that have changed are read.
"""

import hashlib
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.value import fingerprint
from publisher.hosting.hosts.host import folder_of, with_folders_above
from publisher.hosting.paths import is_asset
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
        self.folder = output.folder / _SITE
        self._results, self._cache = output.manifest.results, cache
        self._page_states, self._progress = page_states, progress
        self._jobs: dict[str, list[str]] = defaultdict(list)  # that write into each folder of the site
        for job, result in sorted(self._results.items()):
            for folder in result.folders:
                if f"{folder}/".startswith(_SITE):
                    self._jobs[folder[len(_SITE) :]].append(job)
        self._shares = _divide(self._jobs, units)
        self.lists: dict[str, str] = {}  # the share that each list covers, by the list's name
        self._update(looks_at_all=False)

    @cached_property
    def folders(self) -> set[str]:
        return {above for folder in self._jobs for above in with_folders_above(folder)}

    def look_again(self) -> None:
        """Also notices a file that something other than a build has changed."""
        self._update(looks_at_all=True)

    def files(self, names: Iterable[str]) -> Files:
        shares = (self.lists[name] for name in names)
        stamped = (self._cache.load(share, _Stamped) or self._take_stock(share) for share in shares)
        return {path: file for share in stamped for path, (_, file) in share.items()}

    def _update(self, looks_at_all: bool) -> None:
        earlier = self._cache.load("shares", dict[str, tuple[str, str]]) or {}
        signatures = {share: self._signature(folders) for share, folders in self._shares.items()}
        now = {share: seen for share, seen in earlier.items() if seen[0] == signatures.get(share)}
        due = [share for share in self._shares if looks_at_all or share not in now]
        for number, share in enumerate(due, 1):
            files = {path: file for path, (_, file) in self._take_stock(share).items()}
            now[share] = (signatures[share], list_name(files))
            self._progress(phrase("Comparing"), number, len(due))
        if now != earlier:
            self._cache.save("shares", now)
        for share in earlier.keys() - now.keys():
            (self._cache.folder / share).unlink(missing_ok=True)
        self.lists = {name: share for share, (_, name) in sorted(now.items())}

    def _signature(self, folders: list[str]) -> str:
        """A build renames files into place, which moves their folder's date. Not every drive says so."""
        jobs = sorted({job for folder in folders for job in self._jobs[folder]})
        return fingerprint(
            [(folder, stamp(f"{self.folder}/{folder}")) for folder in folders],
            [(job, self._results[job].key, self._results[job].facts) for job in jobs],
        )

    def _take_stock(self, share: str) -> _Stamped:
        folders, earlier = set(self._shares[share]), self._cache.load(share, _Stamped) or {}
        jobs = {job: self._results[job] for folder in folders for job in self._jobs[folder]}
        states, stamped = self._page_states(Manifest(jobs)), {}
        paths = (name[len(_SITE) :] for job in jobs.values() for name in job.files if name.startswith(_SITE))
        for path in (path for path in paths if folder_of(path) in folders):
            now = stamp(f"{self.folder}/{path}")
            seen, file = earlier.get(path, (None, None))
            size, digest = (file.size, file.digest) if file and seen == now else self._measure(path)
            stamped[path] = (now, SiteFile(size, digest, str(states.get(path, ""))))
        if stamped != earlier:
            self._cache.save(share, stamped)
        return stamped

    def _measure(self, path: str) -> tuple[int, str]:
        with open(f"{self.folder}/{path}", "rb", buffering=0) as file:
            digest = hashlib.sha256()
            while data := file.read(1 << 16):
                digest.update(data)
            return file.tell(), digest.hexdigest()[:24]


def _divide(folders: Iterable[str], units: int) -> dict[str, list[str]]:
    """The folders of each share. Their number grows in steps, so that a folder seldom changes its share."""
    count = 1
    while count * UNITS_IN_A_LIST < units:
        count *= 4
    shares = defaultdict(list)
    for folder in sorted(folders):
        # All that belongs to one finding aid changes together.
        group = folder if is_asset(folder) else folder.partition("/")[0]
        shares[f"{zlib.crc32(group.encode()) % count}-of-{count}"].append(folder)
    return shares
