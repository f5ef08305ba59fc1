"""Reads one sentence of a note: what it closes, and until when."""

import re
from dataclasses import dataclass
from datetime import date
from enum import IntEnum

from publisher.access.notes.end_dates import DATE, day_after_period, opening_days, plain_words
from publisher.access.periods import NEVER, day_after
from publisher.vocabulary import access_notes as words

YEARS = r"\b(\d{1,3})\)?[ -]?(?:jahren?|jaehrige\w*|years?|ans|anni|jaar)\b"
_YEARS_FROM_DATE = rf"{YEARS} {words.COUNTED_FROM} ({DATE})"
_AFTER_YEARS = rf"{YEARS} {words.AFTER}\b|\b(?:{words.AFTER} |{words.PERIOD_OF}){YEARS}"
_DATED_ENDING = rf"({DATE}) {words.ENDING}\b|\b{words.ENDING} (?:(?:in|on|am|en|le|nel|op) )?({DATE})"
_LONGEST_QUOTE = 160


class Scope(IntEnum):
    NOTHING = 0
    DOUBT = 1  # it sounds closed: a part, a condition, the originals
    PLACE = 2  # it closes boxes or a series, which may be where the unit lies
    KIND = 3  # it closes records of some kind, which may be all that the unit holds
    SINGLE = 4  # it closes one file, which is the unit if that has no parts
    WHOLE = 5


@dataclass(frozen=True, slots=True)
class NoteMeaning:
    scope: Scope
    words: str = ""  # the sentence that closes, or raises the doubt
    opens_on: date | None = None
    years: int = 0  # the closure lasts so long after the unit's last date
    subject: tuple[str, ...] = ()  # the words for the kind of records
    places: tuple[tuple[str, str], ...] = ()  # such as ("box", "5")
    parts: tuple["NoteMeaning", ...] = ()  # of a whole note: its sentences that close a place

    def end_for(self, last_year: int) -> date:
        """Return the first open day of a unit whose last date lies in this year."""
        days = [self.opens_on, day_after(self.years, last_year) if self.years else None]
        return max(filter(None, days), default=NEVER)


NOTHING = NoteMeaning(Scope.NOTHING)


@dataclass(frozen=True, slots=True)
class _SplitSentence:
    """Holds a sentence, divided at the words that close."""

    before: str
    closing: str
    after: str

    @property
    def subject(self) -> tuple[str, ...]:
        """Return the words for what is closed, if that is anything other than the unit."""
        if not self.before and re.match(f" {words.COPULA}", self.after):
            return _named(self.after)
        # In "The papers are unsorted and closed", only the papers are the subject.
        return _named(re.split(words.COPULA, self.before.rpartition(": ")[2])[0])


def _named(text: str) -> tuple[str, ...]:
    """Return the words that do not name the unit, a place, a reason or an end."""
    text = re.sub(rf"\b(?:{words.REASON})\b[^,]*", "", re.sub(words.PLACE, "", text.rpartition(": ")[2]))
    return tuple(word for word in re.findall(r"[a-z]+", text) if not re.fullmatch(words.FILLERS, word))


def read_sentence(sentence: str, is_access_note: bool) -> NoteMeaning:
    text = re.sub(_DATED_ENDING, r"bis \1\2", plain_words(sentence).strip(" .!*-[]"))
    text = re.sub(words.LIFTED, _without_lifted, text)
    counted = [day_after_period(int(years), start) for years, start in re.findall(_YEARS_FROM_DATE, text)]
    text = re.sub(_YEARS_FROM_DATE, r"\1 years after", text)
    quote = sentence.strip() if len(sentence) <= _LONGEST_QUOTE else sentence[:_LONGEST_QUOTE].strip() + "…"
    closing, days = _closing(text, is_access_note)
    days += counted
    if closing is None:
        if is_access_note and re.search(words.DOUBTFUL, text) and not re.search(words.OTHER_MATTER, text):
            return NoteMeaning(Scope.DOUBT, quote)
        return NoteMeaning(Scope.DOUBT, quote) if re.search(words.ON_SITE_ONLY, text) else NOTHING
    statement = _SplitSentence(text[: closing.start()], closing[0], text[closing.end() :])
    if _is_about_other_matters(statement):
        return NOTHING
    if not is_access_note and not _is_about_access(statement, has_end=bool(days)):
        is_doubtful = _may_be_about_access(statement)
        return NoteMeaning(Scope.DOUBT, quote, max(days, default=None)) if is_doubtful else NOTHING
    # Where a note names a day, it has worked its period out.
    years = 0 if days else max(map(int, re.findall(YEARS, text)), default=0)
    if (years and re.search(words.FROM_AN_EVENT, text)) or (not days and re.search(words.FURTHER, text)):
        days, years = [NEVER], 0
    if re.search(words.LATER, statement.before):
        days = []  # these dates are those of the records
    scope, subject = _scope(statement)
    opens_on = max(days, default=None)
    return NoteMeaning(scope, quote, opens_on, years=years, subject=subject, places=_places(statement))


def _without_lifted(lifted: re.Match[str]) -> str:
    """Blank out a closure that has been lifted, unless that is still to come."""
    return lifted[0] if re.search(words.PENDING, lifted.string[: lifted.end()]) else "_"


def _places(statement: _SplitSentence) -> tuple[tuple[str, str], ...]:
    """Return the places that are closed. One that is named after the closing word may be an exception."""
    is_inverted = not statement.before and re.match(f" {words.COPULA}", statement.after)
    found = re.findall(words.PLACE, statement.after if is_inverted else statement.before)
    return tuple((kind, number) for kind, numbers in found for number in re.findall(words.NUMBER, numbers))


def _closing(text: str, is_access_note: bool) -> tuple[re.Match[str] | None, list[date]]:
    """Return the closing words and the ends that they name. To open on a day is to close till then."""
    days = opening_days(text, is_opening=False)
    closing = re.search(words.CLOSING, text) or re.search(words.ON_PERMISSION, text)
    if not closing and (days or (is_access_note and re.search(YEARS, text))):
        closing = re.search(words.WITH_END, text) or re.fullmatch(YEARS, text)
    opening = re.compile(words.OPENING).search(text, closing.end() if closing else 0)
    if opening is None:
        return closing, days
    later = opening_days(text[closing.end() :] if closing else text, is_opening=True)
    if not closing and (later or re.search(_AFTER_YEARS, text)):
        closing = opening
    return closing, days + later


def _is_about_other_matters(statement: _SplitSentence) -> bool:
    if re.match(
        rf" (?:for|fuer|to|from|through|via|a la|pour) (?:\w+ )?{words.OTHER_MATTER}", statement.after
    ):
        return True
    names_access = re.search(r"\b(?:access|benutzung)\b", statement.before)
    return bool(re.search(words.OTHER_MATTER, " ".join(statement.subject))) and not names_access


def _is_about_access(statement: _SplitSentence, has_end: bool) -> bool:
    before, closing, after = statement.before, statement.closing, statement.after
    is_about_reuse = re.search(r"\b(?:use|nutzung)\b", before) and not has_end
    is_this_file = has_end and re.match(
        rf"(?:the|this|die|der|diese[rs]?|le|ce|il|het|dit) {words.RECORDS} ", before
    )
    if is_about_reuse or (_named(before) and not is_this_file):
        return False
    if re.fullmatch(words.OPENING, closing):
        return bool(re.search(words.RECORDS, before) or not re.match(words.OF_BUILDINGS_TOO, closing))
    if re.fullmatch(words.OF_FINISHED_FILES_TOO, closing):
        is_bare = (
            closing == "closed" and not after.strip(" )") and before.split()[-1:] in ([], ["is"], ["are"])
        )
        return is_bare or bool(re.match(words.CLOSED_TO_READERS, after))
    return True


def _may_be_about_access(statement: _SplitSentence) -> bool:
    before, closing = statement.before, statement.closing
    if re.match(r" (?:in|on|down)\b", statement.after) or re.search(words.PAST, before + statement.after):
        return False
    if closing.endswith("available") and before.endswith("may "):
        return False  # what may not be available may be lost or unplayable, and is not closed
    return bool(re.search(rf"\b{words.RECORDS}\b", before) or re.match(words.OF_RECORDS_ALONE, closing))


def _scope(statement: _SplitSentence) -> tuple[Scope, tuple[str, ...]]:
    before, after, subject = statement.before, statement.after, statement.subject
    main_clause = before + statement.closing + re.split(words.NEXT_CLAUSE, after)[0]
    if (
        re.search(words.PART, main_clause)
        or re.match(rf"[ :,(]*{words.PART}", after)
        or re.match(rf" {words.RECORDS} \w", after)  # "Restricted folders are marked"
        or re.match(words.ONLINE, after)
        or (statement.closing in ("restricted", "reserve", "riservato") and re.match(words.LIMITED_TO, after))
        or (re.fullmatch(words.OPENING, statement.closing) and re.search(words.EXCEPT, after))
        or any(re.search(limit, before) for limit in (words.ORIGINALS, words.EXCEPT, words.LATER))
        or (re.search(words.PERHAPS, before) and not re.search(words.FORBIDDEN, before + statement.closing))
    ):
        return Scope.DOUBT, ()
    if re.search(words.PLACE, main_clause):
        return Scope.PLACE, subject
    if re.search(words.GENERAL_RULES, statement.closing):
        return Scope.KIND, (statement.closing,)
    if not subject or re.search(words.THIS_ONE, before):
        return Scope.WHOLE, ()
    return Scope.SINGLE if re.match(words.ONE_RECORD, before) else Scope.KIND, subject
