"""The disposable cache. Everything in it carries a checksum, so damage is noticed and never published."""

import os
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

import msgspec

from publisher.basics.files import patiently, write_file
from publisher.basics.value import checksum, fingerprint
from publisher.version import __version__

T = TypeVar("T")


class DamagedCacheError(Exception):
    pass


@cache
def program_version() -> str:
    """Return a digest of the program's files, since two checkouts may share a version number."""
    package = Path(__file__).parent.parent
    files = sorted(path for pattern in ("*.py", "*.po", "*.toml") for path in package.rglob(pattern))
    return fingerprint(__version__, [path.read_bytes() for path in files])


class Cache:
    def __init__(self, folder: Path, is_off: bool = False) -> None:
        """One that is off saves and loads nothing, and a `CacheRef` then holds its value itself."""
        self.folder, self.is_off = folder, is_off
        self._blobs = os.path.join(folder, "blobs", "")  # text, since joining paths costs more than reading

    def prepare(self) -> None:
        try:
            os.makedirs(self._blobs, exist_ok=True)
        except (FileExistsError, NotADirectoryError):
            raise DamagedCacheError from None

    def clear(self) -> None:
        if self.folder.is_file():
            self.folder.unlink()
        shutil.rmtree(self.folder, ignore_errors=True)

    def put(self, value: object) -> str:
        """Store a value under its digest."""
        data = msgspec.msgpack.encode(value)
        digest = checksum(data)[:32]
        if not os.path.exists(self._blobs + digest):
            _write(self._blobs + digest, data)
        return digest

    def get(self, digest: str, shape: type[T]) -> T:
        try:
            with open(self._blobs + digest, "rb", buffering=0) as file:
                data = file.read()
        except OSError:
            raise DamagedCacheError from None
        if checksum(data)[:32] != digest:
            raise DamagedCacheError
        return msgspec.msgpack.decode(data, type=shape)

    def keep_only(self, digests: set[str]) -> None:
        for name in set(os.listdir(self._blobs)) - digests:
            patiently(os.unlink, self._blobs + name)

    def save(self, name: str, value: object) -> None:
        if not self.is_off:
            data = msgspec.msgpack.encode(value)
            _write(os.path.join(self.folder, name), _seal(data) + data)

    def load(self, name: str, shape: type[T]) -> T | None:
        """Return the saved value, or None if it is missing, damaged or from another version."""
        try:
            data = b"" if self.is_off else (self.folder / name).read_bytes()
        except OSError:
            return None
        body = memoryview(data)[64:]
        return msgspec.msgpack.decode(body, type=shape) if data[:64] == _seal(body) else None


class CacheRef(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """Refers to a large value in the cache, or holds it packed where nothing may be stored."""

    digest: str
    folder: bytes = b""
    data: bytes = b""

    @classmethod
    def of(cls, value: object, cache: Cache) -> "CacheRef":
        if not cache.is_off:
            return cls(cache.put(value), os.fsencode(cache.folder))
        data = msgspec.msgpack.encode(value)
        return cls(checksum(data)[:32], data=data)

    def load(self, shape: type[T]) -> T:
        if self.folder:
            return Cache(Path(os.fsdecode(self.folder))).get(self.digest, shape)
        return msgspec.msgpack.decode(self.data, type=shape)


def _seal(data: bytes | memoryview) -> bytes:
    return (program_version() + checksum(data)[:32]).encode()


def _write(path: str, data: bytes) -> None:
    partial = f"{path}.{os.getpid()}"
    try:
        write_file(partial, data)
        patiently(os.replace, partial, path)
    except BaseException:
        with suppress(FileNotFoundError):
            os.unlink(partial)
        raise
