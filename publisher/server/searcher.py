"""Keeps the search index open, and follows it when a build replaces it."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from publisher.basics.files import stamp
from publisher.basics.problems import InputError
from publisher.search_index.engine.index import SearchIndex
from publisher.search_index.engine.search import Engine, SearchAnswer
from publisher.search_index.results import SearchRequest
from publisher.search_index.storage.segments import CATALOGUE

T = TypeVar("T")


class Searcher:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = threading.Lock()  # Whoosh's readers keep a position in their files
        self._engine: Engine | None = None
        self._stamp = ""

    def search(self, request: SearchRequest) -> SearchAnswer:
        return self.ask(lambda engine: engine.search_with_help(request))

    def ask(self, question: Callable[[Engine], T]) -> T:
        """Call a function with the engine of the present index, while no other thread uses it."""
        with self._lock:
            while True:
                now = stamp(self._folder / CATALOGUE)
                try:
                    return question(self._current(now))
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
