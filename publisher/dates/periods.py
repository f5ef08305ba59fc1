"""Reads a date's wording as its periods, so that "1900-1910, nach 1950" keeps its gap and its open end."""

import re
from functools import lru_cache

from msgspec.structs import replace

from publisher.dates import vocabulary as words
from publisher.dates.prose import read_prose
from publisher.dates.rewording import COMMON_ERA, reworded
from publisher.model.description import Date, Period, first_day, last_day, year_ranges

_LONGEST = 600
_LISTING = re.compile(r"(\s*[,;]\s*|\s+(?:und|u\.|and|et|e|en|&|\+)\s+)")
_YEAR = re.compile(r"\d{3}")
_MONTH = rf"\b(?:{'|'.join(words.MONTHS)})\b"
_AWAITS_YEAR = re.compile(rf"\d{{4}}.*(?:-|\bto\b|\bthrough\b)\s*(?:{_MONTH})\D*(?:\d\d?)?\D*$")
_DAY_OF_YEAR_BEFORE = re.compile(rf"(?:\d\d?\.? )?{_MONTH}\D*(?:\d\d?\s*)?(?:-|$)")
_BETWEEN = re.compile(r"\b(?:zwischen|between|entre|tra)\b")
_BEFORE = re.compile(rf"\b(?:{'|'.join(words.BEFORE)})\b")
_AFTER = re.compile(rf"\b(?:{'|'.join(words.AFTER)})\b")
_SINCE = re.compile(r"\b(?:ab|seit|since|depuis)\b")
_CIRCA = re.compile(rf"\b(?:{'|'.join(word for word in words.CIRCA if word.isalpha())})\b|[?~]")
_OR = r"\b(?:or|and|oder|und|ou|et|o|e|of|en) "
_OPEN_START = re.compile(
    rf"^[?. ]*(?:-|(?:bis|until|till|to|tot)\b)|{_OR}(?:earlier|before|fruher|avant|prima|eerder)\W*$"
)
_OPEN_END = re.compile(
    r"(?:(?:-|\b(?:bis|to|a|tot)\b) ?(?:heute|present|ongoing|today|oggi|heden|nos jours)?|(?<![a-z])ff"
    rf"|\bonwards?|\bin poi|{_OR}(?:later|after|spater|apres|dopo))[?. ]*$"
)
_SECOND_DATE = re.compile(r"\d.*(?:-|\b(?:bis|to|until|till|through|a|au|al|tot)\b).*\d{4}")
# Three digits that are more likely a year that lost one, or a day that gained one: "12.5.201", "1950-196".
_TYPING_ERROR = re.compile(r"(?<!\d)(?:[01]\d|20)\d(?!\d)|(?<!\d)[12]\d{3}[^(]*(?<!\d)\d{3}(?!\d)")
_ERA = re.compile(COMMON_ERA)


@lru_cache(maxsize=8192)
def read_periods(text: str) -> Date | None:
    if len(text) > _LONGEST:
        return None
    pieces = _split_list(text)
    found = [_read_piece(piece) for piece in pieces]
    dates = [date for date in found if date]
    if len(dates) < len(found):
        return _read_piece(text) if len(pieces) > 1 else None
    if len(dates) == 1:
        return dates[0]
    if len(dates) == 2 and not dates[0].end and not dates[1].start and "" < dates[0].start <= dates[1].end:
        return Date(text, dates[0].start, dates[1].end)  # "after 1900, before 1910"
    return _combine(text, dates)


def _split_list(text: str) -> list[str]:
    """Split the text at those commas that stand between two dates and not inside one."""
    chunks = _LISTING.split(text)
    pieces = [chunks[0]]
    for separator, chunk in zip(chunks[1::2], chunks[2::2], strict=True):
        before, after = reworded(pieces[-1]), reworded(chunk)
        belongs = (
            not _YEAR.search(before)
            or before.count("(") > before.count(")")
            or (_BETWEEN.search(before) and separator.strip(" ,;"))
            or _AWAITS_YEAR.search(before)  # "Jun. 17, 1968 - Dec. 20, 1968"
            or (before.isdigit() and _DAY_OF_YEAR_BEFORE.match(after))  # "1920, May 3 - 1925"
        )
        if belongs:
            pieces[-1] += separator + chunk
        else:
            pieces.append(chunk)
    if len(pieces) > 1 and not _YEAR.search(reworded(pieces[-1])):
        return [*pieces[:-2], text[text.rindex(pieces[-2], 0, len(text) - len(pieces[-1])) :]]
    return pieces


def _read_piece(text: str) -> Date | None:
    """Read one point or range. A word's place says which end it opens: "vor 1850-1900", "1850-vor 1900"."""
    wording = reworded(text).strip(" ,;")
    if _TYPING_ERROR.search(wording) and not _ERA.search(text.lower()):
        return None
    wording, open_start = _OPEN_START.subn("", wording)
    wording, open_end = _OPEN_END.subn("", wording)
    digit = re.search(r"\d", wording)
    lead, rest = (wording[: digit.start()], wording[digit.start() :]) if digit else (wording, "")
    found = read_prose(_AFTER.sub("", _BEFORE.sub("", wording)), over_new_year=True)
    if not found:
        return None
    first, last, circa = found
    has_two = bool(_SECOND_DATE.search(rest) or _BETWEEN.search(lead) or _BEFORE.search(rest))
    is_before = bool(_BEFORE.search(lead)) and not _BETWEEN.search(lead)
    after = _AFTER.search(rest) or (None if has_two else _AFTER.search(lead))
    start = "" if open_start or is_before else first
    end = "" if open_end or after else last
    parts: tuple[Period, ...] = ()
    if has_two and first and last and not (start and end):
        parts = (Period(start, first), Period(first, last), Period(last, end))[bool(start) : 2 + (not end)]
    elif not start and not end:
        return None
    return Date(
        text=text,
        start=start,
        end=end,
        circa=circa or bool(_CIRCA.search(lead)),
        parts=parts,
        exact_end="start"
        if circa and has_two and not _CIRCA.search(re.split(r"-|\bbis\b", wording)[0])
        else "",
        is_before=is_before,
        is_after=bool(after and not _SINCE.fullmatch(after[0])),
    )


def _combine(text: str, dates: list[Date]) -> Date:
    starts, ends = [date.start for date in dates], [date.end for date in dates]
    whole = Date(
        text=text,
        start=min(starts, key=first_day) if all(starts) else "",
        end=max(ends, key=last_day) if all(ends) else "",
        circa=any(date.circa for date in dates),
        parts=tuple(
            part for date in dates for part in date.parts or [Period(date.start, date.end, date.text)]
        ),
        is_before=any(date.is_before for date in dates),
        is_after=any(date.is_after for date in dates),
    )
    return replace(whole, parts=()) if whole.normal and len(year_ranges((whole,))) == 1 else whole
