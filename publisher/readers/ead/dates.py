"""Reads `unitdate` and `unitdatestructured`."""

import re
from functools import lru_cache

from msgspec.structs import replace

from publisher.dates import date_for_naming, read_date
from publisher.dates.qualifiers import with_calendar, with_certainty, with_era, with_label
from publisher.model.description import Date
from publisher.model.spelling import keyword
from publisher.readers.draft import Draft
from publisher.readers.ead.notes import markup_for
from publisher.readers.escaped import unescaped_text
from publisher.readers.xml.elements import Element, attributes, child, elements, name_of, text_of, tidy

# A label that says no more than "date", and the keys that some systems put there.
_PLAIN_LABEL = re.compile(
    r"(?:(?:inclusive|bulk|creation|collection|span)?(?:dates?(?:\(s\))?|period)(?:ofcreation|span|range)?)?"
    r"|creat(?:ion|ed)|single|inclusive|bulk|other|libre|dat[ao]|datum|datier(?:ung)?|datering|laufzeit"
    r"|entstehung(?:szeit(?:raum)?|sdatum)?|periode|zeitraum|rajavuodet|datesextremes|estremicronologici"
    r"|datedel.unitedocumentaire|ligeo.*"
)
_QUALIFIERS = frozenset({"era", "calendar", "certainty", "label", "datechar", "type", "unitdatetype"})
_USUAL = frozenset(
    {("era", "ce"), ("calendar", "gregorian"), ("datechar", "creation"), ("type", "inclusive")}
)


def read_unit_date(element: Element, draft: Draft) -> None:
    text = markup_for(draft).text(element)
    literal = draft.literal.of(text)
    normal = element.get("normal") or (_standard_date(element) if len(element) else "")
    if (worded := child(element, "textualdate") if len(element) else None) is not None:
        text = text_of(worded) or text  # EAD 4 gives the wording beside the date
    if not literal:
        is_odd = not date_for_naming("", normal).normal and any(digit in normal for digit in "12345678")
        text = literal = tidy(normal) if is_odd else ""
    _add(text, literal, normal, [element], draft)


def _standard_date(element: Element) -> str:
    points = [attributes(part).get("standarddate", "") for part in element.iter()]
    return "/".join(filter(None, points))


def read_structured_date(element: Element, draft: Draft, around: tuple[Element, ...] = ()) -> None:
    draft.keep_stray_text(element)
    around = (*around, element)
    for part in elements(element):
        if name_of(part) == "dateset":
            read_structured_date(part, draft, around)
            continue
        ends = [child(part, "fromdate"), child(part, "todate")] if name_of(part) == "daterange" else [part]
        texts = [text_of(end) for end in ends]
        normal = "/".join("" if end is None else _point(end, is_last=end is ends[-1]) for end in ends)
        text = " – ".join(dict.fromkeys(texts)).strip() if any(texts) else ""
        stating = [*around, part, *(end for end in ends if end is not None)]
        _add(text, text, normal, stating, draft)


def _point(end: Element, is_last: bool) -> str:
    given = attributes(end)
    return given.get("standarddate") or given.get("notafter" if is_last else "notbefore", "")


def _add(text: str, literal: str, normal: str, stating: list[Element], draft: Draft) -> None:
    """Add a date, qualified by the attributes of the elements in `stating`, of which the last wins."""
    qualifiers = tuple([pair for own in stating for pair in own.items() if pair[0] in _QUALIFIERS])
    date, for_naming = _read(text, literal, normal, qualifiers)
    draft.literal.note(date, for_naming)
    draft.add_date(date, stating[-1])


@lru_cache(maxsize=8192)
def _read(text: str, literal: str, normal: str, qualifiers: tuple[tuple[str, str], ...]) -> tuple[Date, Date]:
    """Return the date as it is shown, and as page addresses are derived from it."""
    date, for_naming = read_date(unescaped_text(text), normal), date_for_naming(literal, normal)
    if given := {name: tidy(value) for name, value in qualifiers if (name, value) not in _USUAL}:
        date = with_calendar(with_era(date, given.get("era", "")), given.get("calendar", ""))
        date = with_certainty(date, given.get("certainty", ""))
        label, event = (given.get(name, "").rstrip(": ") for name in ("label", "datechar"))
        if names := [name for name in (label, event) if not _PLAIN_LABEL.fullmatch(keyword(name))]:
            date = with_label(date, names[0], event)
    if ("type", "bulk") in qualifiers or ("unitdatetype", "bulk") in qualifiers:
        return replace(date, bulk=True), replace(for_naming, bulk=True)
    return date, for_naming
