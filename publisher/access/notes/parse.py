"""Reads one note: does it close its unit, only a part of it, or nothing?"""

import re
from dataclasses import replace
from functools import lru_cache

from publisher.access.notes.end_dates import DATE, opening_days, plain_words
from publisher.access.notes.sentences import NOTHING, YEARS, NoteMeaning, Scope, read_sentence
from publisher.vocabulary import access_notes as words

_SENTENCE_END = (
    r"(?<!\b[A-Za-z])(?<!\b\d)(?<!\b\d\d)(?<!\b(?:Nr|No|no|nr|Bl|Bd|Dr|Mr|Ms|St|ca))"
    r"(?<!\b(?:Abs|Art|art|gem|Inv|inv|Mrs|ggf|bzw|Nrn|nos|nrs|Dez|Dec|Jan))"
    r"[.!] +(?![a-z\d§])|(?<=\d\d\d)\. +|; +|,? (?:but|however|aber|jedoch|mais|maar),? "
    r"|(?<=\d)\. +(?=(?:Access|The|These|This|All)\b)"
)
_NUMBERED_SERIES = r"\b((?:[Ss]ub-?)?[Ss]eries? [IVX]+)\.(?= (?!The |Th[ie]se? |All |Access ))"
_LONGEST_VALUE = 40


@lru_cache(maxsize=4096)
def read_note(heading: str, paragraphs: tuple[str, ...], is_access_note: bool = True) -> NoteMeaning:
    """Read a note. Outside an access note it must speak of the unit, since a road may be closed too."""
    whole = plain_words(" ".join((heading, *paragraphs)))
    if not re.search(words.ANY_HINT, whole):
        return NOTHING
    sentences = sentences_of(with_heading(heading, paragraphs))
    found = [read_sentence(sentence, is_access_note) for sentence in sentences]
    strongest = max(found, key=lambda reading: reading.scope, default=NOTHING)
    if strongest.scope <= Scope.DOUBT:
        doubts = [reading for reading in found if reading.scope]
        return max(doubts, key=lambda reading: reading.end_for(0), default=NOTHING)
    strongest = replace(strongest, parts=tuple(own for own in found if own.scope is Scope.PLACE))
    if re.search(words.OPEN_NOW, " ".join(plain_words(text) for text in paragraphs)):
        if strongest.scope in (Scope.KIND, Scope.SINGLE) or re.search(words.OPEN_EXCEPT, whole):
            return replace(strongest, scope=Scope.DOUBT, opens_on=None, years=0)
        if strongest.scope is Scope.WHOLE and re.search(words.THE_REST, whole):
            strongest = replace(strongest, scope=Scope.KIND, subject=(strongest.words,))
    if re.search(words.WITHOUT_END, whole):
        return replace(strongest, opens_on=None, years=0)
    # "Gesperrt. Frei ab 2051." is one closure, and so is "Gesperrt bis 2010; Personendaten bis 2080".
    closing = [reading for reading in found if reading.scope > Scope.DOUBT]
    days = [reading.opens_on for reading in closing if reading.opens_on]
    if days and is_access_note:
        others = (plain_words(text) for text, own in zip(sentences, found, strict=True) if not own.scope)
        days += [
            day
            for text in others
            if not re.search(words.OTHER_MATTER, text)
            for day in opening_days(text, is_opening=False)
        ]
    return replace(strongest, opens_on=max(days, default=None), years=max(own.years for own in closing))


def sentences_of(paragraphs: tuple[str, ...]) -> list[str]:
    texts = (re.sub(_NUMBERED_SERIES, r"\1:", text) for text in paragraphs)
    return [sentence for text in texts for sentence in re.split(_SENTENCE_END, text) if sentence]


def with_heading(heading: str, paragraphs: tuple[str, ...]) -> tuple[str, ...]:
    """Join the heading to the text where it begins the statement, as "Gesperrt" or "Schutzfrist" do."""
    if not paragraphs:
        return (heading,)
    label, first = plain_words(heading).rstrip(": "), paragraphs[0]
    value = plain_words(first).rstrip(".")
    if re.fullmatch(f"{DATE}|{YEARS}", value) and re.search(words.NAMES_AN_END, label):
        return (f"{heading}: {first}", *paragraphs[1:])
    is_title = re.search(r"restricted materials?|access|restrictions", label)
    if is_title or not re.search(f"{words.CLOSING}|{words.WITH_END}", label):
        return paragraphs
    is_prose = len(first) > _LONGEST_VALUE and not re.match(r"gesperrt|closed|restricted", label)
    if is_prose or re.match(words.OPEN_NOW, value):
        return paragraphs
    return (f"{heading}: {first}", *paragraphs[1:])
