"""Keeps compiled templates in the cache, since compiling them takes a good part of a small build."""

from contextlib import suppress
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from publisher.basics.value import fingerprint
from publisher.incremental.cache import Cache
from publisher.site.context import Site
from publisher.site.theming.renderer import Renderer
from publisher.site.theming.theme import Theme

_MOST_KEPT = 500
# A program that builds several projects or outputs compiles a template only once.
_in_this_process: dict[tuple[str, str], bytes] = {}


class CompiledTemplates(BytecodeCache):
    """Unlike Jinja's own files, those of the cache have a checksum and hold for one program version."""

    def __init__(self, cache: Cache, theme: Theme, language: str) -> None:
        self._cache = cache
        # Jinja notices an edited template, but not that the translations compiled into it have changed.
        self._version = fingerprint(theme.version, language, jinja2.__version__)
        self._prefix = f"template-{len(theme.folders)}-"  # the reading room has one folder more

    def load_bytecode(self, bucket: Bucket) -> None:
        version, data = self._cache.load(self._prefix + bucket.key, tuple[str, bytes]) or ("", b"")
        if version == self._version:
            bucket.bytecode_from_string(data)
        elif data := _in_this_process.get((bucket.key, self._version), b""):
            bucket.bytecode_from_string(data)
            self.dump_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if len(_in_this_process) >= _MOST_KEPT:
            _in_this_process.clear()
        data = _in_this_process[bucket.key, self._version] = bucket.bytecode_to_string()
        with suppress(OSError):  # on Windows, another worker may be reading it
            self._cache.save(self._prefix + bucket.key, (self._version, data))


def caching_renderer(site: Site, theme: Theme, cache_folder: Path) -> Renderer:
    """Return a renderer that keeps its compiled templates in this cache."""
    return Renderer(site, theme, CompiledTemplates(Cache(cache_folder), theme, site.language))
