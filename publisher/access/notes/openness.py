"""Tells whether all of an access note is understood. Any other holds the digital objects beneath it."""

import re
from functools import lru_cache

from publisher.access.notes.end_dates import DATE, plain_words
from publisher.access.notes.parse import read_note, sentences_of, with_heading
from publisher.access.notes.sentences import YEARS, Scope, read_sentence
from publisher.readers.marks.names import names_access
from publisher.vocabulary import access_notes as words
from publisher.vocabulary import values, words_in
from publisher.vocabulary.openness import is_practical, says_open


@lru_cache(maxsize=4096)
def is_plainly_open(heading: str, paragraphs: tuple[str, ...]) -> bool:
    """Return whether the note as a whole is a known statement that its unit is open."""
    if not _is_known_heading(heading):
        return False
    answer, label = values.key_of(" ".join(paragraphs)), plain_words(heading)
    names_limit = bool(re.search(words.NAMES_A_LIMIT, label))
    if answer in values.NONE:
        return names_limit or not label
    if answer in values.NO:
        return names_limit
    if answer in values.YES:
        return not names_limit and says_open(heading)
    statements = [text for text in sentences_of(paragraphs) if not is_practical(text)]
    return bool(statements) and all(map(_says_open, statements))


@lru_cache(maxsize=4096)
def is_understood(heading: str, paragraphs: tuple[str, ...]) -> bool:
    """Return whether the note says nothing, that its unit is open, or only when its closure ends."""
    if is_plainly_open(heading, paragraphs):
        return True
    if all(_is_neutral_heading(text) or values.key_of(text) in values.UNSTATED for text in paragraphs):
        return _is_known_heading(heading)
    if read_note(heading, paragraphs).scope is not Scope.WHOLE or not _is_known_heading(heading):
        return False
    sentences = sentences_of(with_heading(heading, paragraphs))
    terms = [text for text in sentences if not is_practical(text) and not _says_open(text)]
    if not terms or not all(map(_is_only_a_term, terms)):
        return False
    last = read_sentence(terms[-1], is_access_note=True)
    return bool(last.opens_on or last.years)


def _says_open(sentence: str) -> bool:
    return says_open(sentence) or all(map(says_open, sentence.split(", ")))


def _is_known_heading(heading: str) -> bool:
    return _is_neutral_heading(heading) or names_access(heading) or says_open(heading)


def _is_neutral_heading(heading: str) -> bool:
    return all(re.fullmatch(words.OF_A_HEADING, word) for word in words_in(heading))


def _is_only_a_term(sentence: str) -> bool:
    text = re.sub(f"{DATE}|{YEARS}", " ", plain_words(sentence))
    if re.search("[,?]", text) or len(re.findall(words.CLOSING, text)) > 1:
        return False
    return all(re.fullmatch(words.OF_A_TERM, word) for word in re.findall(r"\w+", text))
