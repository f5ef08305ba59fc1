"""Has the workers make the derivatives of new images, and keeps them in a cache of their own.

An image is known by its content, so one that is renamed, moved or merely touched is not decoded again.
"""

import hashlib
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from publisher.basics.files import stamp
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.value import Value, fingerprint
from publisher.incremental.cache import Cache
from publisher.incremental.pool import Task, WorkerPool
from publisher.scans.images.errors import BrokenImageError, TooLargeError

_STAMPS = "stamps"
# A scan costs at least 300 pages, however well it is compressed.
_LEAST_WEIGHT, _BYTES_A_WEIGHT = 300, 20_000


class ImageRequest(NamedTuple):
    pages: bool
    copy: bool


class ImagePage(Value, frozen=True):
    web: str  # digests in the cache
    preview: str
    size: tuple[int, int]


class ProcessedImage(Value, frozen=True):
    record: str = ""  # its own name in the cache; empty if the fault may pass
    pages: tuple[ImagePage, ...] = ()
    copy: str = ""  # the digest of the copy without metadata, if one was wanted and can be made
    fault: Literal["", "broken", "huge", "memory", "unreadable"] = ""
    size: tuple[int, int] = (0, 0)  # of a huge image


def image_cache(cache: Cache) -> Cache:
    return Cache(cache.folder / "images")


def process_images(
    wanted: dict[str, ImageRequest], cache: Cache, pool: WorkerPool, *, store: bool, prune: bool
) -> dict[str, ProcessedImage]:
    """Return the result for each path. Only `store` writes to the cache, and `prune` drops other images."""
    images = image_cache(cache)
    known = images.load(_STAMPS, dict[str, ProcessedImage]) or {}
    keys = {path: fingerprint(path, stamp(path), request) for path, request in wanted.items()}
    found = {path: known[key] for path, key in keys.items() if key in known}
    if new := [path for path in wanted if path not in found]:
        if store:
            images.prepare()
        tasks = [Task(partial(_process, path, wanted[path], images, store), _weight(path)) for path in new]
        found |= zip(new, pool.run(phrase("Images"), tasks), strict=True)
    lasting = {keys[path]: one for path, one in found.items() if one.record}
    lasting |= {} if prune else known
    if store and lasting != known:
        images.save(_STAMPS, lasting)
        _forget_others(images, list(lasting.values()))
    return {path: found[path] for path in wanted}


def _weight(path: str) -> int:
    return _LEAST_WEIGHT + (os.path.getsize(path) // _BYTES_A_WEIGHT if os.path.isfile(path) else 0)


def _forget_others(images: Cache, kept: list[ProcessedImage]) -> None:
    images.prepare()
    images.keep_only({digest for one in kept for page in one.pages for digest in (page.web, page.preview)})
    names = {_STAMPS, *(one.record for one in kept)}
    for entry in list(os.scandir(images.folder)):
        if entry.is_file() and entry.name not in names:
            os.unlink(entry.path)


def _process(path: str, wanted: ImageRequest, images: Cache, store: bool) -> ProcessedImage:
    """Process one image in a worker, and store the result at once, in case the build is interrupted."""
    try:
        record = fingerprint(_digest(path), wanted)
    except OSError:
        return ProcessedImage(fault="unreadable")
    if earlier := images.load(record, ProcessedImage):
        return earlier
    try:
        processed = _decoded(path, wanted, record, images.put if store else lambda _: "")
    except MemoryError:
        return ProcessedImage(fault="memory")
    if store:
        images.save(record, processed)
    return processed


def _decoded(path: str, wanted: ImageRequest, record: str, put: Callable[[bytes], str]) -> ProcessedImage:
    # Only a build that meets a new image loads Pillow.
    from publisher.scans.images.derivatives import derivatives
    from publisher.scans.images.metadata import write_stripped

    copy = ""
    try:
        if wanted.copy:
            with TemporaryDirectory() as folder:
                write_stripped(path, Path(folder, "copy"))
                copy = _digest(Path(folder, "copy"))
        made = derivatives(path) if wanted.pages else ()
        pages = tuple(ImagePage(put(page.web), put(page.preview), page.size) for page in made)
    except TooLargeError as error:
        return ProcessedImage(record=record, copy=copy, fault="huge", size=error.size)
    except BrokenImageError:
        return ProcessedImage(record=record, copy=copy, fault="broken")
    return ProcessedImage(record, pages, copy)


def _digest(path: str | Path) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def fault_warning(image: ProcessedImage, file: str) -> Problem:
    width, height = image.size
    messages = {
        "unreadable": phrase(
            "this image is not shown, since it cannot be read. Another program may have it open."
        ),
        "broken": phrase("this image is not shown, since the file is damaged or no image. Save it anew."),
        "huge": phrase(
            "this image is not shown, since {width:,} × {height:,} pixels are too many. Save a smaller copy.",
            width=width,
            height=height,
        ),
        "memory": phrase("this image is not shown, since the memory did not suffice for it. Try --jobs 1."),
    }
    code = "huge-image" if image.fault in ("huge", "memory") else "broken-image"
    return Problem("warning", code, messages[image.fault], file)
