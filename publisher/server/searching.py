"""Keeps the search index open, and follows it when a build replaces it."""

import threading
from pathlib import Path

from publisher.fulltext.engine import search
from publisher.fulltext.index import Index
from publisher.fulltext.results import Counts, Request, SearchResult
from publisher.fulltext.storage.segments import CATALOGUE
from publisher.model.files import stamp
from publisher.model.problems import InputError


class Searcher:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = threading.Lock()  # Whoosh's readers keep a position in their files
        self._index: Index | None = None
        self._stamp = ""

    def search(self, request: Request) -> tuple[SearchResult, Counts]:
        with self._lock:
            return search(self._current(), request)

    def _current(self) -> Index:
        while True:
            now = stamp(self._folder / CATALOGUE)
            if self._index is not None and now == self._stamp:
                return self._index
            try:
                self._index, self._stamp = Index(self._folder, self._index), now
            except InputError:
                # An older index may hold what has been taken down, so it never stands in for a newer one.
                if stamp(self._folder / CATALOGUE) == now:
                    raise
