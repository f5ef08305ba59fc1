"""Has the workers read scans and their texts, and keeps the results in a cache of their own.

A file is known by its content, so one that is renamed, moved or merely touched is not decoded again.
"""

import hashlib
import os
from collections.abc import Callable, Collection, Mapping
from functools import partial
from pathlib import Path
from typing import Any, Literal, TypeVar

import msgspec

from publisher.basics.files import stamp
from publisher.basics.value import Value, fingerprint
from publisher.incremental.cache import Cache
from publisher.incremental.pool import Task, WorkerPool

_STAMPS = "stamps"
_BYTES_PER_WEIGHT = 20_000

Fault = Literal["", "broken", "unsupported", "encrypted", "huge", "long", "memory", "unreadable"]
Put = Callable[[object], str]  # stores a value, and returns its digest


class FileResult(Value, frozen=True):
    fault: Fault = ""


K = TypeVar("K")
R = TypeVar("R", bound=FileResult)


class _CachedResult(Value, frozen=True):
    result: bytes
    record: str = ""  # its own name in the cache; empty after a fault that may pass
    contents: tuple[str, ...] = ()  # the digests of the files
    blobs: tuple[str, ...] = ()


def image_cache(cache: Cache) -> Cache:
    return Cache(cache.folder / "images")


def file_digest(path: str | Path) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class FileCache:
    """Runs work on files once for each content, and keeps the results if `store` is set."""

    def __init__(self, cache: Cache, pool: WorkerPool, *, store: bool) -> None:
        self._cache, self._pool, self._store = image_cache(cache), pool, store
        self._known = self._cache.load(_STAMPS, dict[str, _CachedResult]) or {}
        self._used: dict[str, _CachedResult] = {}
        self.looked_at: dict[str, str] = {}

    def run(
        self,
        stage: str,
        work: Callable[[tuple[str, ...], Any, Put], R],
        shape: type[R],
        requests: Mapping[K, tuple[tuple[str, ...], object]],
        weight: int,
    ) -> dict[K, R]:
        """Return `work(paths, options, put)` for each request. `weight` is the cost of a small file."""
        decoder = msgspec.msgpack.Decoder(shape)
        entries = self._entries(stage, work, requests, weight)
        return {name: decoder.decode(entry.result) for name, entry in entries.items()}

    def digests(self, stage: str, paths: Collection[str]) -> dict[str, str]:
        """Return the digest of each file's content, or "" where it cannot be read."""
        entries = self._entries(stage, _nothing, {path: ((path,), None) for path in paths}, weight=1)
        return {path: "".join(entry.contents) for path, entry in entries.items()}

    def _entries(
        self,
        stage: str,
        work: Callable[[tuple[str, ...], Any, Put], FileResult],
        requests: Mapping[K, tuple[tuple[str, ...], object]],
        weight: int,
    ) -> dict[K, _CachedResult]:
        keys, tasks = {}, {}
        for name, (paths, options) in requests.items():
            stamps = {path: stamp(path) for path in paths}
            for path, seen in stamps.items():
                self.looked_at.setdefault(path, seen)
            keys[name] = key = fingerprint(work.__name__, stamps, options)
            if key in self._known:
                self._used[key] = self._known[key]
            elif key not in self._used:
                size = sum(os.path.getsize(path) for path in paths if stamps[path])
                call = partial(_work_once, work, paths, options, self._cache, self._store)
                tasks[key] = Task(call, weight + size // _BYTES_PER_WEIGHT)
        if tasks and self._store:
            self._cache.prepare()
        self._used |= zip(tasks, self._pool.run(stage, list(tasks.values())), strict=True)
        for name, (paths, _) in requests.items():
            if not self._used[keys[name]].record:  # the next build must not conclude that nothing has changed
                self.looked_at |= dict.fromkeys(paths, "to be tried again")
        return {name: self._used[key] for name, key in keys.items()}

    def save(self, prune: bool) -> None:
        """Store the stamps of the files. To `prune` is to forget all that this build did not ask for."""
        lasting = {key: entry for key, entry in self._used.items() if entry.record}
        lasting |= {} if prune else self._known
        if not self._store or lasting == self._known:
            return
        self._cache.prepare()
        self._cache.save(_STAMPS, lasting)
        self._known = lasting
        if prune:
            self._remove_others(lasting)

    def _remove_others(self, lasting: dict[str, _CachedResult]) -> None:
        self._cache.keep_only({digest for entry in lasting.values() for digest in entry.blobs})
        names = {_STAMPS, *(entry.record for entry in lasting.values())}
        for file in list(os.scandir(self._cache.folder)):
            if file.is_file() and file.name not in names:
                os.unlink(file.path)


def _nothing(paths: tuple[str, ...], options: None, put: Put) -> FileResult:
    return FileResult()


def _work_once(
    work: Callable[[tuple[str, ...], Any, Put], FileResult],
    paths: tuple[str, ...],
    options: object,
    cache: Cache,
    store: bool,
) -> _CachedResult:
    """Do the work in a worker, and store the result at once, in case the build is interrupted."""
    try:
        contents = tuple(map(file_digest, paths))
    except OSError:
        return _CachedResult(msgspec.msgpack.encode(FileResult("unreadable")))
    # The ending counts, since it says how the file is read.
    record = fingerprint(work.__name__, contents, [Path(path).suffix.lower() for path in paths], options)
    if earlier := cache.load(record, _CachedResult):
        return earlier
    blobs = []

    def put(value: object) -> str:
        blobs.append(cache.put(value) if store else "")
        return blobs[-1]

    try:
        result = work(paths, options, put)
    except MemoryError:
        return _CachedResult(msgspec.msgpack.encode(FileResult("memory")))
    entry = _CachedResult(msgspec.msgpack.encode(result), record, contents, tuple(blobs))
    if store:
        cache.save(record, entry)
    return entry
