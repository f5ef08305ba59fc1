"""The base of the model's classes, and the digests that stand for their content."""

import base64
import hashlib

import msgspec


class Value(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """A value is immutable, quick to store, and never part of a cycle."""


def checksum(data: bytes | memoryview) -> str:
    return hashlib.sha256(data).hexdigest()


def fingerprint(*values: object) -> str:
    """Return a digest for noticing change. It may differ between versions of the program."""
    return checksum(msgspec.msgpack.encode(values))[:32]


def short_digest(*parts: str, length: int) -> str:
    """Return a digest that ends up in URLs and in the ledger, and therefore never changes."""
    digest = hashlib.sha256("\x1f".join(parts).encode()).digest()
    return base64.b32encode(digest[:10]).decode().lower()[:length]
