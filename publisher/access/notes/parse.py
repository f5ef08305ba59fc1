"""Reads one note: does it close its unit, only a part of it, or nothing?"""

import re
from dataclasses import replace
from functools import lru_cache

from publisher.access.notes.end_dates import plain_words
from publisher.access.notes.sentences import NOTHING, NoteMeaning, Scope, read_sentence
from publisher.vocabulary import access_notes as words

_SENTENCE_END = (
    r"(?<!\b[A-Za-z])(?<!\b\d)(?<!\b\d\d)(?<!\b(?:Nr|No|no|nr|Bl|Bd|Dr|Mr|Ms|St|ca))"
    r"(?<!\b(?:Abs|Art|art|gem|Inv|inv|Mrs|ggf|bzw|Nrn|nos|nrs|Dez|Dec|Jan))"
    r"[.!] +(?![a-z\d§])|(?<=\d\d\d)\. +|; +|,? (?:but|however|aber|jedoch|mais|maar),? "
)
_LONGEST_VALUE = 40


@lru_cache(maxsize=4096)
def read_note(heading: str, paragraphs: tuple[str, ...], is_access_note: bool = True) -> NoteMeaning:
    """Read a note. Outside an access note it must speak of the unit, since a road may be closed too."""
    whole = plain_words(" ".join((heading, *paragraphs)))
    if not re.search(words.ANY_HINT, whole):
        return NOTHING
    sentences = [
        part for text in _with_heading(heading, paragraphs) for part in re.split(_SENTENCE_END, text)
    ]
    found = [read_sentence(sentence, is_access_note) for sentence in sentences if sentence]
    strongest = max(found, key=lambda reading: reading.scope, default=NOTHING)
    if strongest.scope <= Scope.DOUBT:
        return strongest
    if re.search(words.OPEN_NOW, " ".join(plain_words(text) for text in paragraphs)):
        if strongest.scope is Scope.KIND or re.search(words.OPEN_EXCEPT, whole):
            return replace(strongest, scope=Scope.DOUBT)
        if strongest.scope is Scope.WHOLE and re.search(words.THE_REST, whole):
            strongest = replace(strongest, scope=Scope.KIND, subject=(strongest.words,))
    if re.search(words.WITHOUT_END, whole):
        return replace(strongest, opens_on=None, years=0)
    # "Gesperrt. Frei ab 2051." is one closure.
    closing = [reading for reading in found if reading.scope > Scope.DOUBT]
    opens_on = max((reading.opens_on for reading in closing if reading.opens_on), default=None)
    return replace(strongest, opens_on=opens_on, years=max(reading.years for reading in closing))


def says_open(paragraphs: tuple[str, ...]) -> bool:
    """Return whether a note says that its unit is open, and raises no doubt about it."""
    text = plain_words(" ".join(paragraphs))
    return read_note("", paragraphs) is NOTHING and bool(re.search(words.OPEN_NOW, text))


def _with_heading(heading: str, paragraphs: tuple[str, ...]) -> tuple[str, ...]:
    """Join the heading to the text where it begins the statement, as "Gesperrt" or "Schutzfrist" do."""
    label = plain_words(heading)
    is_title = re.search(r"restricted materials?|access|restrictions", label)
    if is_title or not paragraphs or not re.search(f"{words.CLOSING}|{words.WITH_END}", label):
        return paragraphs or (heading,)
    first = paragraphs[0]
    is_prose = len(first) > _LONGEST_VALUE and not re.match(r"gesperrt|closed|restricted", label)
    if is_prose or re.match(words.OPEN_NOW, plain_words(first)):
        return paragraphs
    return (f"{heading}: {first}", *paragraphs[1:])
