"""Finds the day on which a closure ends, in words such as "bis 31.12.2050" or "open from 2051"."""

import calendar
import re
from collections.abc import Iterator
from datetime import date, timedelta

from publisher.access.periods import NEVER
from publisher.model.spelling import transliterated
from publisher.vocabulary import access_notes as words

_YEAR = r"(?:1[89]|2\d)\d\d"
_MONTH = rf"(?:{'|'.join(words.MONTHS)})[a-z]*\.?"
_DAY = r"\d\d?(?:\.|st|nd|rd|th|er|°)?"
DATE = (
    rf"(?<![\d/.-])(?:{_YEAR}-\d\d(?:-\d\d)?|{_YEAR}[01]\d[0-3]\d|\d\d?[./-] ?\d\d?[./-] ?{_YEAR}"
    rf"|\d\d?[./]{_YEAR}"
    rf"|(?:{_DAY} ?(?:of )?)?{_MONTH} ?(?:{_DAY},? )?,? ?{_YEAR}|{_YEAR} {_MONTH}(?: \d\d?)?|{_YEAR}"
    rf"(?: ?[-/] ?{_YEAR}|/\d\d)?)"
    r"(?!\d|s\b|er\b)"
)
_OPENS_AFTER = r"after|nach(?: dem)?|apres|dopo(?: il)?|na|in|on|en|im jahre?|am|nel|le"
_OTHER_NUMBER = rf"(?:\b(?:{words.NUMBERED}|az|art|tel)|§)[.: ]*[\d/ -]+"
_NUMBERS = {
    re.sub("[ -]", "", word): str(number) for number, own in words.LENGTHS.items() for word in own.split("|")
}
_YEARS_IN_WORDS = re.compile(
    rf"(?<![\w-])(?<!hundred and )(?<!hundred )(?<!cent )"
    rf"(?:{'|'.join(words.LENGTHS.values())})(?= (?:jahre|years|ans|anni|jaar))"
)
_FILLER = (
    r"(?:[ :]*\b(?:the|end|of|year|at|least|on|in|after|ende|ablauf|des|jahres|jahr|am|mit|einschl\w*\.?"
    r"|mindestens"
    r"|voraussichtlich|ca\.?|fin|la|l'annee|de|le|en|fine|del|il|anno|eind|het|jaar)\b\.?)*[ :]*"
)


def plain_words(text: str) -> str:
    """Return the text in the form that the patterns are written for."""
    plain = " ".join(transliterated(text.replace("’", "'").replace("–", "-")).split())
    return _YEARS_IN_WORDS.sub(lambda found: _NUMBERS[re.sub("[ -]", "", found[0])], plain)


def opening_days(clause: str, is_opening: bool) -> list[date]:
    """Return the first open days that a clause names.

    "From 2051" is an end only in a clause that speaks of opening. In one that closes, it is a beginning.
    """
    days = [_after(found) for found in _dates_after(_OPENS_AFTER if is_opening else words.UNTIL, clause)]
    if is_opening:
        days += [_days(found)[0] for found in _dates_after(words.FROM, clause)]
        days += map(_after, re.findall(rf"^(?:annee|date|anno|data|jahr|year) [^:]+: ({DATE})$", clause))
    else:
        days += map(
            _after, re.findall(rf"\b(?:from|extended|von|de|dal)\b[^,]*? (?:to|a|al) ({DATE})", clause)
        )
        days += map(
            _after,
            re.findall(rf"(?:frist|sperrvermerk|gesperrt:|closed:|delai de \w+:)[ :(]+({DATE})\)?$", clause),
        )
    # In "bis 2010 (Sachakte) bzw. 2080 (Personendaten)", every later date is an end too.
    if days and (first := re.search(rf"\b(?:{words.UNTIL}|{words.FROM}){_FILLER}{DATE}", clause)):
        rest = re.sub(_OTHER_NUMBER, "", clause[first.end() :])
        days += [day for day in map(_after, re.findall(DATE, rest)) if day.year < 2200]
    return days


def day_after_period(years: int, start: str) -> date:
    """Return the first open day after so many years from a date, such as "mars 1995"."""
    first = _after(start)
    if first == NEVER:
        return NEVER
    return _day(first.year + years, first.month, first.day) or date(first.year + years, 3, 1)


def opening_day(value: str, name: str = "") -> date:
    """Return the first open day from a field that holds an end, or NEVER if it cannot be read."""
    text = re.sub(r"(?<=\d)[t ]\d\d:\d\d.*", "", plain_words(value)).rstrip(".")
    if re.fullmatch(DATE, text):
        return _days(text)[0] if re.search(rf"\b(?:{words.FROM})$", plain_words(name)) else _after(text)
    if re.search(words.WITHOUT_END, text):
        return NEVER
    return max(opening_days(text, is_opening=False), default=NEVER)


def _dates_after(introduction: str, clause: str) -> Iterator[str]:
    for found in re.finditer(
        rf"\b(?:{introduction}){_FILLER}({DATE})((?:,? (?:or|oder|bzw\.?|ou|and|und) {DATE})*)", clause
    ):
        yield found[1]
        yield from re.findall(DATE, found[2])


def _after(text: str) -> date:
    last = _days(text)[1]
    return NEVER if last == NEVER else last + timedelta(days=1)


def _days(text: str) -> tuple[date, date]:
    """Return the first and the last day that a date may mean."""
    text = re.sub(rf"^({_YEAR})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    year, small = max(numbers), [number for number in numbers if number < 100]
    name = re.search(r"[a-z]{3,}", text)
    if name:
        small = [next(n for n, month in enumerate(words.MONTHS, 1) if re.match(month, name[0])), *small]
    elif re.fullmatch(rf"{_YEAR}(?:/\d\d|-(?:1[3-9]|[2-9]\d))", text):
        year, small = year + (small[0] - year) % 100, []
    elif numbers[0] != year:
        small.reverse()
    if not small:
        return date(year, 1, 1), date(year, 12, 31)
    if len(small) == 1:
        if not 1 <= small[0] <= 12:
            return NEVER, NEVER
        return date(year, small[0], 1), date(year, small[0], calendar.monthrange(year, small[0])[1])
    # 3/4/2050 is in March or in April, and the later one is safe.
    orders = [small, small[::-1]] if "/" in text and numbers[0] != year else [small]
    days = [day for month, number in orders if (day := _day(year, month, number))]
    return (max(days), max(days)) if days else (NEVER, NEVER)


def _day(year: int, month: int, number: int) -> date | None:
    try:
        return date(year, month, number)
    except ValueError:
        return None
