"""Finds the query's words in a hit: to choose its excerpt, and to highlight them.

The theme's `search/hits.js` is its twin.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain

from publisher.search_index.documents import HitRecord, Text, Trail
from publisher.search_index.query import Clause
from publisher.search_index.spellings import spelling_key
from publisher.search_index.stems import NO_SPELLING, stem, word_key
from publisher.search_index.words import (
    APOSTROPHES,
    BRACKETS,
    INVISIBLE,
    LETTER,
    MARKS,
    UNSPACED,
    folded,
    joined,
    typed_words,
    words,
)

SENTENCE_END = r'\n|(?<=[^ .]{4}[.!?]) (?=[A-ZÀ-Þ"„«])'
BEFORE, LENGTH = 60, 220
# The texts of a record are loaded with it up to this length. Longer ones are read only if they are needed.
SHORT_TEXTS = 360

_RUN = rf"(?:[^\W_{UNSPACED}]|[{MARKS}{INVISIBLE}])+"
_BRACKET = re.compile(f"[{BRACKETS}]")
_SENTENCE_END = re.compile(SENTENCE_END)
_JOINTS = re.compile(f"['.{BRACKETS}]")
_LEFT_OUT_OF_WORDS = re.compile(r"[e'.\[\]()⟨⟩]")


@cache
def _token() -> re.Pattern[str]:
    """Compile the pattern on first use, since that is slow and a build does without it."""
    initials = rf"(?:{LETTER}\.)+{LETTER}(?!{LETTER})"
    return re.compile(rf"([{UNSPACED}]|{initials}|{_RUN}(?:[{APOSTROPHES}{BRACKETS}]{_RUN})*)")


def opening(record: HitRecord) -> list[Text]:
    """Return as much of the texts as comes with the record in the browser."""
    if sum([len(text) for _, text in record.texts]) <= SHORT_TEXTS:
        return record.texts
    return [
        (field, _window(_SENTENCE_END.split(text, 1)[0], 0))
        for field, text in record.texts[: min(1, record.prose)]
    ]


def _window(sentence: str, found: int) -> str:
    if len(sentence) <= LENGTH + BEFORE + 2:  # or it was cut before
        return sentence
    start = sentence.rfind(" ", 0, found - BEFORE) + 1 if found > BEFORE else 0
    start = start if found - start < LENGTH - BEFORE else found - BEFORE  # some scripts have no spaces
    end = sentence.find(" ", start + LENGTH, start + LENGTH + BEFORE)
    end = end if end >= 0 else start + LENGTH + BEFORE
    return ("… " if start else "") + sentence[start:end] + (" …" if end < len(sentence) else "")


def _any_of(needles: Iterable[str]) -> Callable[[str], bool]:
    listed = set(needles)
    return lambda text: any(needle in text for needle in listed)


class Highlighter:
    def __init__(self, alternatives: list[list[Clause]], language: str) -> None:
        clauses = [clause for clauses in alternatives for clause in clauses if not clause.excluded]
        self._wanted = [(word, clause) for clause in clauses for word in clause.words]
        self._language = language
        self._answered = cache(self._answered_by)
        sought = [word for clause in clauses for word in chain(clause.words, clause.joined, *clause.synonyms)]
        # How a word goes on may change the last letter of its key.
        self._has_root = _any_of(_LEFT_OUT_OF_WORDS.sub("", stem(word, language)) for word in sought)
        self._has_key = _any_of(
            word_key(word, language)[:-1] for word in sought if not NO_SPELLING.match(word)
        )
        self._is_worth_a_look = cache(self._may_match)

    def _answered_by(self, token: str) -> frozenset[int]:
        """Return the numbers of the wanted words that a token answers."""
        own = {*words(token), *words(_BRACKET.sub(" ", token)), *[run[0] for run in typed_words(token)]}
        return frozenset(
            number
            for number, (wanted, clause) in enumerate(self._wanted)
            if any(self._answers(wanted, clause, word) for word in own)
        )

    def _answers(self, wanted: str, clause: Clause, word: str) -> bool:
        in_phrases = (own for synonym in clause.synonyms if len(synonym) > 1 for own in synonym)
        return clause.closeness(wanted, word, self._language) > 0 or word in in_phrases

    def _in(self, texts: Iterable[str]) -> set[int]:
        # Most sentences and most words can be passed over at a glance.
        pieces = [piece for text in filter(self._is_worth_a_look, texts) for piece in text.split()]
        tokens = [
            token for piece in filter(self._is_worth_a_look, pieces) for token in _token().findall(piece)
        ]
        return {number for token in tokens for number in self._answered(token)}

    def _may_match(self, text: str) -> bool:
        plain = folded(text)
        return self._has_root(_LEFT_OUT_OF_WORDS.sub("", plain)) or self._has_key(
            spelling_key(joined(_JOINTS.split(plain)), self._language)
        )

    def missing_from(self, *texts: str) -> set[int]:
        """Return the numbers of the wanted words that none of the texts has."""
        return set(range(len(self._wanted))) - self._in(texts)

    def excerpt(self, record: HitRecord, trail: Trail, page: Text | None = None) -> Text:
        """Return the sentence with most of the words that the hit does not show anyway, or else prose."""
        missing = self.missing_from(record.title, record.reference)
        texts = record.texts if missing else opening(record)
        missing -= self._in([record.dates, *[title for title, _ in trail]])
        missing -= {n for n, (_, clause) in enumerate(self._wanted) if clause.years and record.dates}
        texts, prose = ([page], 1) if page else (texts, record.prose)
        field, sentence = self._best_sentence(texts, prose, missing)
        starts = [(token.start(), self._answered(token[0])) for token in _token().finditer(sentence)]
        found = [start for start, own in starts if own & missing] or [start for start, own in starts if own]
        return field, _window(sentence, found[0] if found else 0)

    def _best_sentence(self, texts: Sequence[Text], prose: int, missing: set[int]) -> Text:
        best, most = ("", ""), (0, 0)
        for number, (field, text) in enumerate(texts):
            for sentence in _SENTENCE_END.split(text) if number < prose or missing else ():
                found = self._in([sentence])
                merit = (len(found & missing), len(found) + 1 if number < prose else 0)
                if merit > most:
                    best, most = (field, sentence), merit
                if len(found) == len(self._wanted) and merit > (0, 0):
                    return best
        return best

    def pieces(self, text: str) -> list[tuple[str, bool]]:
        """Return the text in pieces, each with whether to highlight it."""
        return [
            (piece, index % 2 == 1 and bool(self._answered(piece)))
            for index, piece in enumerate(_token().split(text))
        ]
