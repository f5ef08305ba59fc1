"""Keeps compiled templates in the cache, since compiling them takes a good part of a small build."""

from contextlib import suppress

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from publisher.basics.value import fingerprint
from publisher.incremental.cache import Cache
from publisher.site.theming.theme import Theme

_MOST_KEPT = 500
# By name and version. A program that builds several projects or outputs compiles a template only once.
_in_this_process: dict[tuple[str, str], bytes] = {}


class CompiledTemplates(BytecodeCache):
    """Unlike Jinja's own files, those of the cache have a checksum and hold for one program version."""

    def __init__(self, cache: Cache, theme: Theme, language: str) -> None:
        self._cache = cache
        self._folders = [folder.name for folder in theme.folders]
        self._version = fingerprint(theme.version, language, jinja2.__version__)

    def get_source_checksum(self, source: str) -> str:
        """A compiled template holds its translations and the parts that it includes, too."""
        return self._version

    def _name(self, bucket: Bucket) -> str:
        return f"template-{fingerprint(self._folders, bucket.key)}"

    def load_bytecode(self, bucket: Bucket) -> None:
        if data := self._cache.load(self._name(bucket), bytes):
            bucket.bytecode_from_string(data)
        if bucket.code is None and (data := _in_this_process.get((self._name(bucket), self._version))):
            bucket.bytecode_from_string(data)
            self.dump_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if len(_in_this_process) >= _MOST_KEPT:
            _in_this_process.clear()
        data = _in_this_process[self._name(bucket), self._version] = bucket.bytecode_to_string()
        with suppress(OSError):  # on Windows, another worker may be reading it
            self._cache.save(self._name(bucket), data)
