"""Reads one note: does it close its unit, only a part of it, or nothing?"""

import re
from dataclasses import dataclass, replace
from datetime import date
from enum import IntEnum
from functools import lru_cache

from publisher.access.notes import vocabulary as words
from publisher.access.notes.ends import opening_days, plain_words
from publisher.access.terms import NEVER, day_after

_SENTENCE_END = re.compile(
    r"(?<!\b[A-Za-z])(?<!\b\d)(?<!\b\d\d)(?<!\b(?:Nr|No|no|nr|Bl|Bd|Dr|Mr|Ms|St|ca))(?<!\b(?:Abs|Art|art|gem|Inv|inv|Mrs|ggf|bzw|Nrn|nos|nrs))"
    r"[.!] +(?![a-z\d§])|(?<=\d\d\d)\. +|; +|,? (?:but|however|aber|jedoch|mais|maar),? "
)
_YEARS = r"\b(\d{1,3})\)?[ -]?(?:jahren?|jaehrige\w*|years?|ans|anni|jaar)\b"
_LONGEST_QUOTE = 160


class Scope(IntEnum):
    NOTHING = 0
    DOUBT = 1  # it sounds closed: a part, a condition, the originals
    KIND = 2  # it closes records of some kind, which may be all that the unit holds
    WHOLE = 3


@dataclass(frozen=True, slots=True)
class Reading:
    scope: Scope
    words: str = ""  # the sentence that closes, or raises the doubt
    opens_on: date | None = None
    years: int = 0  # the closure lasts so long after the unit's last date
    subject: tuple[str, ...] = ()  # of a KIND: the words for it

    def end_for(self, last_year: int) -> date:
        """The first open day."""
        days = [self.opens_on, day_after(self.years, last_year) if self.years else None]
        return max(filter(None, days), default=NEVER)


NOTHING = Reading(Scope.NOTHING)


@lru_cache(maxsize=4096)
def read_note(heading: str, paragraphs: tuple[str, ...], is_access_note: bool = True) -> Reading:
    """Outside an access note, "closed" may be said of a road or a school, and so must be said of the unit."""
    whole = plain_words(" ".join((heading, *paragraphs)))
    if not re.search(words.ANY_HINT, whole):
        return NOTHING
    sentences = [part for text in _with_heading(heading, paragraphs) for part in _SENTENCE_END.split(text)]
    found = [_read_sentence(sentence, is_access_note) for sentence in sentences if sentence]
    strongest = max(found, key=lambda reading: reading.scope, default=NOTHING)
    if strongest.scope is Scope.KIND and re.search(words.OPEN_NOW, whole):
        return replace(strongest, scope=Scope.DOUBT)
    closing = [reading for reading in found if reading.scope >= Scope.KIND]
    if not closing:
        return strongest
    if re.search(words.WITHOUT_END, whole) or any(reading.opens_on == NEVER for reading in closing):
        return replace(strongest, opens_on=None, years=0)
    # "Gesperrt. Frei ab 2051." is one closure.
    opens_on = max((reading.opens_on for reading in closing if reading.opens_on), default=None)
    return replace(strongest, opens_on=opens_on, years=max(reading.years for reading in closing))


def says_open(paragraphs: tuple[str, ...]) -> bool:
    """Whether a note says that its unit is open, and raises no doubt about it."""
    text = plain_words(" ".join(paragraphs))
    return read_note("", paragraphs) is NOTHING and bool(re.search(words.OPEN_NOW, text))


def _with_heading(heading: str, paragraphs: tuple[str, ...]) -> tuple[str, ...]:
    """A heading counts where it is itself the statement, or begins one: "Gesperrt", "Schutzfrist"."""
    label = plain_words(heading)
    is_title = re.search(r"restricted (?:access|materials?)|access|restrictions", label)
    if is_title or not paragraphs or not re.search(f"{words.CLOSING}|{words.WITH_END}", label):
        return paragraphs or (heading,)
    first = paragraphs[0]
    if re.match(r"(?:frei|offen|open|libre|unrestricted)\b", plain_words(first)):
        return paragraphs
    is_long = len(first) > 40 and not re.fullmatch(r"gesperrt|closed|restricted", label)
    return paragraphs if is_long else (f"{heading}: {first}", *paragraphs[1:])


def _read_sentence(sentence: str, is_access_note: bool) -> Reading:
    text = re.sub(words.LIFTED, "_", plain_words(sentence).strip(" .!*-[]"))
    quote = sentence.strip() if len(sentence) <= _LONGEST_QUOTE else sentence[:_LONGEST_QUOTE].strip() + "…"
    closing, days = _closing(text, is_access_note)
    if closing is None:
        is_doubtful = (
            is_access_note and re.search(words.DOUBTFUL, text) and not re.search(words.OTHER_MATTER, text)
        )
        return Reading(Scope.DOUBT, quote) if is_doubtful else NOTHING
    subject = _subject(text[: closing.start()])
    scope = _scope(text, closing, subject)
    if (
        not is_access_note
        and scope is not Scope.NOTHING
        and not _is_about_access(text, closing, subject, days)
    ):
        names_records = re.search(rf"\b{words.RECORDS}\b", text[: closing.start()])
        scope = (
            Scope.DOUBT
            if names_records and not re.match(r" (?:in|on|down)\b", text[closing.end() :])
            else Scope.NOTHING
        )
    if scope is Scope.NOTHING:
        return NOTHING
    years = max(map(int, re.findall(_YEARS, text)), default=0)
    if days:
        years = 0  # the note has worked its period out
    elif years and re.search(words.FROM_AN_EVENT, text):
        days, years = [NEVER], 0
    return Reading(scope, quote, max(days, default=None), years, subject)


def _closing(text: str, is_access_note: bool) -> tuple[re.Match[str] | None, list[date]]:
    """The words that close, and the ends that the sentence names."""
    days = opening_days(text, is_opening=False)
    closing = re.search(words.CLOSING, text) or re.search(words.ON_PERMISSION, text)
    if not closing and (days or (is_access_note and re.search(_YEARS, text))):
        closing = re.search(words.WITH_END, text)
    if opening := _opening(text, closing):
        later = opening_days(text[opening.end() :], is_opening=True) or opening_days(
            text, is_opening=True
        ) * (not closing)
        days += later
        if not closing and (
            later
            or re.search(
                rf"{_YEARS} (?:after|nach|apres|dopo|na)\b|(?:after|nach|apres|dopo|na) {_YEARS}", text
            )
        ):
            closing = opening
    return closing, days


def _opening(text: str, closing: re.Match[str] | None) -> re.Match[str] | None:
    """A word of opening that is not part of the closing words, as "accessible" is in "not accessible"."""
    return re.compile(words.OPENING).search(text, closing.end() if closing else 0)


def _subject(before: str) -> tuple[str, ...]:
    """What the sentence names before its closing words, apart from the unit, a reason and an end."""
    before = re.sub(rf"\b(?:{words.REASON})\b[^,]*", "", before.rpartition(": ")[2])
    return tuple(word for word in re.findall(r"[a-z]+", before) if not re.fullmatch(words.FILLERS, word))


def _scope(text: str, closing: re.Match[str], subject: tuple[str, ...]) -> Scope:
    before, after = text[: closing.start()], text[closing.end() :]
    if re.search(words.OTHER_MATTER, " ".join(subject)) and not re.search(
        r"\b(?:access|benutzung)\b", before
    ):
        return Scope.NOTHING
    if re.match(rf" (?:for|fuer|to|from|a la|pour) (?:\w+ )?{words.OTHER_MATTER}", after):
        return Scope.NOTHING
    reach = text[: closing.end()] + re.split(r",|\b(?:because|due to|as|since|da|weil|wegen|car)\b", after)[0]
    if (
        re.search(words.PART, reach)
        or re.search(words.PERHAPS, before)
        or re.search(words.ORIGINALS, before)
        or re.search(words.EXCEPT, before)
        or re.match(rf"[ :,(]*{words.PART}", after)
    ):
        return Scope.DOUBT
    is_singular = re.search(r"\b(?:this|dieser?|dieses|ce|cet|cette|quest[oa]|dit|ist|est|entire)\b", before)
    return Scope.WHOLE if not subject or is_singular else Scope.KIND


def _is_about_access(text: str, closing: re.Match[str], subject: tuple[str, ...], days: list[date]) -> bool:
    before, after = text[: closing.start()], text[closing.end() :]
    if subject or (re.search(r"\b(?:use|nutzung)\b", before) and not days):
        return False
    if re.fullmatch(words.OPENING, closing[0]):
        return not re.match("open|available|acces|offen|oeffentlich", closing[0]) or bool(
            re.search(words.RECORDS, before)
        )
    if closing[0] in ("closed", "sealed", "gesloten", "unavailable", "not available", "ferme", "chiuso"):
        # A file is closed, too, when its last paper is added.
        return bool(
            re.match(
                r" (?:until|till|through|to (?:the )?(?:research|public)|for (?:\d|research)|tot|jusqu|fino)",
                after,
            )
            or (
                closing[0] == "closed"
                and not after.strip(" )")
                and before.split()[-1:] in ([], ["is"], ["are"])
            )
        )
    return True
