"""Finds the query's words in a text, to cut an excerpt around them and to highlight them."""

import re

from publisher.fulltext.query import Clause
from publisher.fulltext.words import closeness, words

_TOKEN = re.compile(r"([^\W_]+)")
_BEFORE, _LENGTH = 60, 220


class Highlighter:
    def __init__(self, alternatives: list[list[Clause]], language: str) -> None:
        self._clauses = [clause for clauses in alternatives for clause in clauses if not clause.excluded]
        self._language = language
        self._known: dict[str, bool] = {}

    def _is_wanted(self, token: str) -> bool:
        if token not in self._known:
            self._known[token] = any(
                word == wanted
                or (c.prefix and word.startswith(wanted))
                or (not c.exact and closeness(wanted, word, self._language))
                for word in words(token)
                for c in self._clauses
                for wanted in c.words
            )
        return self._known[token]

    def excerpt(self, text: str) -> str:
        found = next((token.start() for token in _TOKEN.finditer(text) if self._is_wanted(token[0])), 0)
        start = text.rfind(" ", 0, found - _BEFORE) + 1 if found > _BEFORE else 0
        end = text.find(" ", start + _LENGTH)
        return "… " * (start > 0) + (text[start:] if end < 0 else text[start:end] + " …")

    def pieces(self, text: str) -> list[tuple[str, bool]]:
        """The text in pieces, each with whether to highlight it."""
        return [
            (piece, index % 2 == 1 and self._is_wanted(piece))
            for index, piece in enumerate(_TOKEN.split(text))
        ]
