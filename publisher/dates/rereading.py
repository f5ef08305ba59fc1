"""Reads a date a second time, for the spellings that `read_date` does not know.

Addresses and the ledger's memory of closed units depend on the first reading, so it does not change. Pages,
search and deliveries get the second.
"""

import re
from functools import lru_cache

from msgspec.structs import replace

from publisher.dates import vocabulary as words
from publisher.dates.periods import read_periods
from publisher.dates.prose import is_undated
from publisher.dates.qualifiers import dates_records
from publisher.model.description import Date, Period
from publisher.model.spelling import unaccented

_ROMAN = "i ii iii iv v vi vii viii ix x xi xii".split()
_SPANISH = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre".split()
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_MONTH_BY_NAME = dict(zip([*_ROMAN, *_SPANISH], _MONTHS * 2, strict=True))
_NUMERAL, _MONTH = rf"(?:{'|'.join(_ROMAN)})\b", rf"\b(?:{'|'.join(words.MONTHS)})\b\.?"
_UNKNOWN = r"(?:99|00|xx|uu|\?\?|__)"
# These change the spelling of a date and drop nothing that could move it.
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=\d)(?:t|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|uhr|h)?", ""),
        (r"(?<=\d) ?(?:z|utc|gmt|ces?t|mes?z|[ecmp][sd]t|[+-]\d\d:\d\d|\+\d{4})(?!\w)", ""),
        (rf"\b(\d{{4}})([-./]?){_UNKNOWN}\2{_UNKNOWN}(?!\w)", r"\1"),
        (rf"\b(\d{{4}})([-./]?)(0[1-9]|1[0-2])\2{_UNKNOWN}(?!\w)", r"\3.\1"),
        (rf"(?<![\w.]){_UNKNOWN}\.(?:{_UNKNOWN}\.)?(?=\d)", ""),
        (r"^0000(?= ?[-–/])|(?<=[-–/]) ?9999$", ""),
        (r"/ ?$|^ ?/", "-"),
        (rf"(?<!\d)(\d\d?)[-./ ]+({_NUMERAL})[-./]?(?= ?\d{{4}})", r"\1 <\2> "),
        (rf"(?<!\d)(\d\d?)\.? ?({_NUMERAL})\.?", r"\1 <\2> "),
        (rf"(\d{{4}})[-.,/ ]+({_NUMERAL})[-./ ]+(?=\d\d?\b)", r"\1 <\2> "),
        (rf"\b({_NUMERAL})(?:\. ?|/)(?=\d{{4}})", r"<\1> "),
        (rf"\b({'|'.join(_SPANISH)})\b", r"<\1>"),
        (r"\bhacia\b", "ca"),
        (r"\bsiglos?\b", "sec."),
        (rf"({_MONTH}), ?(?=\d\d?\b)", r"\1 "),
        (rf"({_MONTH} \d\d?(?:[-–]\d\d?)?) (?=\d{{4}})", r"\1, "),
        (rf"(?<!\d)(\d\d?)-({_MONTH})-(?=\d{{4}})", r"\1 \2 "),
        (r"\bspr\b|\bsum\b|\bwin\b", ""),
    )
]
# What a system writes, and no archivist would: "19120626", "1912-99-99", "1985-01-01T00:00:00Z".
_SYSTEM_FORM = re.compile(
    r"(?=.*(?:\d{8}|[T +]\d\d:00|\dZ|\b(?:9999|0000)\b|\b(?:99|00)\.\d|-\d\d-(?:99|00|\d\d/)))[-–/\d.:+TZ ]+"
)
_TIME = re.compile(r"[T ](?!00:00)\d\d:")
_FIGURES = re.compile(r"[-–/\d ]+")
_NO_DATE = re.compile(
    r"\b(?:n/a|n\.a|na|k\.? ?a|s\.? ?f|tb[ad]|null|none|nil|various|varies|varied|multiple|misc(?:ellaneous)?"
    r"|undate|unspecified|undetermined|uncertain|unidentified|illegible"
    r"|not? (?:\w+ ){0,2}(?:available|applicable|determined|known|given|recorded|stated|identified)"
    r"|verschiedene?s?|divers(?:es?|i)?|div|vari[aeo]?s?|unbestimmt|unklar|unleserlich|keine?s?"
    r"|nicht (?:bekannt|datiert|ermittelt|datierbar)|inconnue?|indeterminee?|non datee?s?|sconosciut[ao]"
    r"|ignot[ao]|non datat[ao]|onbekend|zonder (?:datum|jaar)|sin (?:fecha|datar)|desconocid[ao])\b\.?"
)
_NO_YEAR = re.compile(
    r"(?:(?:0000|9999)[-–/ ]*)+"
    r"|(?!.*\d{3}).*(?:\?{4}|\b(?:no year|n\.y|year unknown|o\. ?j|ohne jahr|keine jahr)).*"
)
_FILLER = re.compile(
    r"\b(?:(?<!no )(?<!sans )(?<!non )dates?|years?|range|has|is|and|most(?:ly)?|daten|jahre|und|et)\b|[&/]"
)
_EVENTS = (
    "[a-z]{3,}ed written made taken shot sent drawn built copy broadcast ge[a-z]{3,}t [a-z]+iert erschienen "
    "aufgenommen geschrieben entstanden erstellt druck kopie abschrift stand poststempel imprimee? publiee? "
    "copie stampat[ao] pubblicat[ao] copia"
).replace(" ", "|")
# "Screened: 1970", "reprinted 1966", "gedruckt 1890"
_LABEL = re.compile(rf"(?:^|(?<=, )|(?<=\())(?:([a-z][a-z .'/-]{{1,40}}):|({_EVENTS}) (?:on )?)")
# "(1 of 2)", "[copy]", "part 2", "2. Quartal"
_REMARK = re.compile(
    r"[(\[](?![^)\]]*\d{3})[^)\]]*[a-z/][^)\]]*[)\]]|\b\d\d? of \d\d?\b"
    r"|\b(?:part|pt|folder|vol|volume|reel|teil|bd|band|heft|tome)\.? ?\d\d?(?: of \d\d?)?\b"
    r"|\b(?:[1-4](?:st|nd|rd|th|er|e|\.)[-&/ ]*)+(?:quarters?|quartal|halbjahr|trimestre|semestre)\b"
)
# Words that put the years into another calendar, or the records outside the years.
_MOVES_YEARS = re.compile(
    rf"\b(?:{'|'.join(words.BEFORE | words.AFTER)}|not|nicht|later|earlier|spater|fruher|ongoing|a\.? ?[hm]"
    r"|hi[dj]\w*|hegir\w*|islam\w*|hebr\w*|jewish|jud\w*|buddh\w*|persian|calend\w*|kalend\w*|era)\b"
)


def reread(date: Date, for_retention: bool = False) -> Date:
    """Return the date with what a second reading adds or corrects.

    `for_retention` reads no date from which words have to be dropped: "Begun: 1970" must not end a period.
    """
    is_plain = date.start >= "021" and date.end and not _SYSTEM_FORM.fullmatch(date.text)
    if is_plain or not date.text or not date.is_gregorian:
        return date
    return _reread(date, for_retention)


@lru_cache(maxsize=4096)
def _reread(date: Date, for_retention: bool) -> Date:
    is_system_form = _SYSTEM_FORM.fullmatch(date.text) and not _TIME.search(date.text)
    text = _respelled(date.text)
    found = read_periods(text)
    if not date.unreadable:
        is_odd_range = date.periods and (not date.normal or date.start < "021" < date.end)
        if not found and is_odd_range and _FIGURES.fullmatch(text):
            # "9999 - 1895" has no open start, and "1950-196" does not begin in 196.
            return replace(date, start="", end="", parts=(), unreadable=True)
        if not (found and is_system_form) or for_retention:
            return date
    if found:
        return _with_range(date, found, "" if is_system_form else date.text)
    if for_retention:
        return date
    if _NO_YEAR.fullmatch(text) or is_undated(_FILLER.sub("", _NO_DATE.sub("", text))):
        return replace(date, text="" if is_system_form else date.text, unreadable=False)
    return _without_words(date, text)


def _respelled(text: str) -> str:
    text = " ".join(unaccented(text).split())
    for pattern, replacement in _RESPELLINGS:
        text = pattern.sub(replacement, text)
    return re.sub(r"<(\w+)>", lambda name: _MONTH_BY_NAME.get(name[1], name[0]), text).strip()


def _without_words(date: Date, text: str) -> Date:
    """Read the date without the labels before its years and the remarks after them."""
    pieces: dict[bool, list[str]] = {True: [], False: []}  # by whether they date the records
    for piece in re.split(r"; ?|, (?=[a-z ]+:)", text):
        labels = " ".join(map("".join, _LABEL.findall(piece)))
        if _MOVES_YEARS.search(" ".join([labels, *_REMARK.findall(piece)])):
            return date
        if rest := _NO_DATE.sub("", _REMARK.sub("", _LABEL.sub("", piece))).strip(" ,.&"):
            pieces[dates_records(labels)].append(rest.removesuffix(" and"))
    rest = "; ".join(pieces[True] or pieces[False])
    found = read_periods(rest)
    if not found:
        has_no_date = (rest or _NO_DATE.search(text)) and is_undated(rest)
        return replace(date, unreadable=False) if has_no_date else date
    return replace(_with_range(date, found, date.text), of_records=date.of_records and bool(pieces[True]))


def _with_range(date: Date, found: Date, text: str) -> Date:
    return replace(
        date,
        text=text,
        start=found.start,
        end=found.end,
        parts=tuple(Period(part.start, part.end) for part in found.parts),
        circa=date.circa or found.circa,
        is_before=found.is_before,
        is_after=found.is_after,
        unreadable=False,
    )
