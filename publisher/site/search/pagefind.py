"""Runs Pagefind, and reads the index that it leaves."""

import gzip
import os
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import cbor2
import msgspec
from pagefind_bin import get_executable

from publisher.incremental.pool import helpers
from publisher.model.files import write_file

# Word positions in a file of the index. A query loads such a chunk from every part, so they are kept small.
CHUNK_SIZE = 5000
_SIGNATURE = b"pagefind_dcd"


@dataclass(frozen=True, slots=True)
class Index:
    entry: str
    meta: bytes  # not compressed, and with ids of ours: the index's name, "_" and the page's number
    chunk_starts: list[str]  # how the first word of each chunk begins
    chunks: dict[str, bytes]  # by path


def version() -> int:
    """Changes when another Pagefind is installed."""
    return int(get_executable().stat().st_size)


@contextmanager
def indexing(scratch: Path, name: str, texts: Iterable[str]) -> Iterator[None]:
    """Pagefind runs while the caller does other work. Each text is a page, and holds no markup."""
    (scratch / "pages").mkdir(parents=True)
    for number, text in enumerate(texts):
        write_file(f"{scratch}/pages/{number}.html", f"<html><body><p>{text}</p></body></html>".encode())
    places = ["--site", "pages", "--output-path", "bundle"]
    # The language is no real one, which turns stemming off.
    options = ["--force-language", name, "--max-fragments", "1", "--silent"]
    with subprocess.Popen(
        [get_executable(), *places, *options],
        cwd=scratch,
        env=os.environ | {"PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE": str(CHUNK_SIZE)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        helpers.add(process)
        try:
            yield
            said = process.communicate()[0].decode(errors="replace").strip()
        finally:
            process.kill()
            helpers.discard(process)
    if process.returncode:
        raise OSError(f"Pagefind failed: {said[-300:] or process.returncode}")


def _unpacked(path: Path) -> bytes:
    return gzip.decompress(path.read_bytes()).removeprefix(_SIGNATURE)


def _files(bundle: Path, *patterns: str) -> dict[str, bytes]:
    paths = (path for pattern in patterns for path in sorted(bundle.glob(pattern)))
    return {path.relative_to(bundle).as_posix(): path.read_bytes() for path in paths}


def read_index(scratch: Path, name: str) -> Index:
    bundle, numbers = scratch / "bundle", {}
    for path in (bundle / "fragment").iterdir():
        content = msgspec.json.decode(_unpacked(path))
        for page_id, fragment in ({path.stem: content} if "url" in content else content).items():
            numbers[page_id] = fragment["url"].strip("/").removesuffix(".html")
    release, pages, chunks, *rest = cbor2.loads(_unpacked(next(bundle.glob("*.pf_meta"))))
    # A page's length and its group of fragments serve Pagefind's scores and excerpts, which we do not use.
    renamed = [(f"{name}_{numbers[page_id]}", 1, "") for page_id, _, _ in pages]
    return Index(
        (bundle / "pagefind-entry.json").read_text("utf-8"),
        _SIGNATURE + cbor2.dumps([release, renamed, chunks, *rest]),
        [start for start, _, _ in chunks],
        _files(bundle, "index/*"),
    )


def read_runtime(scratch: Path) -> dict[str, bytes]:
    return _files(scratch / "bundle", "pagefind.js", "wasm.unknown.pagefind")
