"""Keeps the search index open, and follows it when a build replaces it."""

import threading
from pathlib import Path

from publisher.basics.files import stamp
from publisher.basics.problems import InputError
from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.search import Engine
from publisher.search_index.results import Alternatives, Counts, SearchRequest, SearchResult
from publisher.search_index.storage.segments import CATALOGUE


class Searcher:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = threading.Lock()  # Whoosh's readers keep a position in their files
        self._engine: Engine | None = None
        self._stamp = ""

    def search(self, request: SearchRequest) -> tuple[SearchResult, Counts, Alternatives]:
        with self._lock:
            while True:
                now = stamp(self._folder / CATALOGUE)
                try:
                    return self._current(now).search_with_help(request)
                except InputError:
                    # A build may have removed a file meanwhile. An older index may hold what has been taken
                    # down, so it never stands in for a newer one.
                    if stamp(self._folder / CATALOGUE) == now:
                        raise

    def _current(self, now: str) -> Engine:
        if self._engine is None or now != self._stamp:
            previous = self._engine.index if self._engine else None
            self._engine, self._stamp = Engine(SearchIndex(self._folder, previous)), now
        return self._engine
