"""Finds descriptions with personal data whose protection may still run.

Such data are a date of birth, and the name of the person whom a case file is about. The default periods are
those of the German Federal Archives Act (BArchG § 11).
"""

import re
from collections.abc import Iterator
from datetime import date

from publisher.access.flag_values import FREE
from publisher.access.gate import Gate
from publisher.access.notes.end_dates import DATE, plain_words
from publisher.access.periods import UNDATED, day_after
from publisher.access.person_names import (
    CaseKind,
    case_kind,
    is_full_name,
    is_surname,
    may_end_in_name,
    mentions_case,
    names_person,
)
from publisher.basics.phrases import phrase
from publisher.model.description import Description, NoteKind, Property
from publisher.model.doubts import Doubt, DoubtKind
from publisher.model.source import Flag
from publisher.model.text import lines, plain, plain_text
from publisher.vocabulary import persons

_BORN = re.compile(f"(?:{persons.BORN}){persons.BEFORE_DATE}")
_DIED = re.compile(f"(?:{persons.DIED}){persons.BEFORE_DATE}")
_DATE = re.compile(rf"{DATE}|\d\d?[./]\d\d?[./]\d\d\b")
_DAY = re.compile(r"\d\d?[./-] ?\d\d?[./-] ?\d\d|\d(?:\.|er|st|nd|rd|th)?,? (?:\w{3,9}\.? )?(?:19|20)\d\d")
_LIFE_DATES = re.compile(r"\(((?:18|19|20)\d\d) ?[-–] ?\)")
_AFTER_NAME = re.compile(
    rf"(?P<name>[^\d(:]+?)(?:, geb\. [^\W\d]+)?(?:,? \(?|, )(?:(?P<word>{persons.YEAR_OF_BIRTH}) ?"
    r"|(?:[A-Z]\w+, )?\d\d?(?:[./] ?\d\d?[./] ?|\.? [^\W\d]{3,9} )|(?=\d{4} ?[-–] ?\)))"
    r"(?P<year>(?:19|20)\d\d|(?<=[Jj]g\. )\d\d)\b"
)
# These name the authors of books, or the makers of the finding aid.
_OF_OTHER_PEOPLE = (NoteKind.PUBLICATIONS, NoteKind.RELATED, NoteKind.IMPRINT, NoteKind.CITATION)


def personal_data_doubts(gate: Gate) -> Iterator[tuple[int, Doubt]]:
    """Yield a doubt for each unit whose public fields may hold protected data."""
    seen = phrase(
        "A date of birth, or a name on a case file, points to a person whose data may still be protected."
    )
    headings: list[str] = []  # for each unit, the title that makes case files of those beneath it
    for position, (description, parent) in enumerate(zip(gate.redacted, gate.parents, strict=True)):
        title = plain(description.title)
        kind = case_kind(title)
        heading = headings[parent] if parent >= 0 else ""
        is_case = _is_case_file(description, title, kind, heading) or (
            not gate.units[position].children and _is_filed_by_name(title, heading)
        )
        headings.append("" if is_case else heading if kind is CaseKind.NONE else title)
        lives = list(_lives_in(description, title, is_root=position == 0))
        cases = [] if is_case or gate.units[position].children else list(_cases_in_notes(description))
        if not (lives or is_case or cases) or _is_free_of_privacy(gate, position):
            continue
        ends = [_end(gate, position, born, died) for born, died, _ in lives]
        if not ends:
            life = _LIFE_DATES.search(title)
            ends = [_end(gate, position, int(life[1]) if life else 0, _year_of_death(title))]
        if not gate.clock.has_reached(max(ends)):
            evidence = "; ".join(
                dict.fromkeys([title, *cases, *(words for _, _, words in lives if words not in title)])
            )
            yield position, Doubt(DoubtKind.PERSONAL_DATA, "", seen, evidence)


def _is_case_file(description: Description, title: str, kind: CaseKind, heading: str) -> bool:
    if kind is CaseKind.NONE:
        return bool(heading) and is_full_name(title)
    is_indexed = kind is CaseKind.ONE and any(term.kind == "person" for term in description.terms)
    return is_indexed or names_person(title)


def _is_filed_by_name(title: str, heading: str) -> bool:
    return bool(heading and re.search(persons.FILED_BY_NAME, heading.lower())) and is_surname(title)


def _cases_in_notes(description: Description) -> Iterator[str]:
    """Yield the paragraphs such as "Enthält: Personalakte Ohm"."""
    for note in description.notes:
        if note.kind not in (*_OF_OTHER_PEOPLE, NoteKind.CREATOR_HISTORY):
            yield from filter(mentions_case, map(plain, lines(note.body)))


def _is_free_of_privacy(gate: Gate, position: int) -> bool:
    """Return whether a flag says that privacy does not apply, or has lapsed under `privacy_years`."""
    stated = gate.flags.inherited[position].get(Flag.PRIVACY)
    file = gate.flags.ordering_unit[position]
    effective = gate.flags.effective[position if file < 0 else file].get(Flag.PRIVACY)
    return stated is not None and effective is not None and FREE in (stated.rank, effective.rank)


def _end(gate: Gate, position: int, born: int, died: int) -> date:
    """Return the first day without protection: after the death, else the birth, else the last date."""
    settings = gate.settings
    if died:
        return day_after(settings.years_after_death, died)
    if born:
        return day_after(settings.years_after_birth, born)
    while gate.flags.last_year[position] == UNDATED and position:
        position = gate.parents[position]
    return day_after(settings.years_after_last_date, gate.flags.last_year[position])


def _lives_in(description: Description, title: str, is_root: bool) -> Iterator[tuple[int, int, str]]:
    """Yield the year of each birth, that of the death or 0, and the words.

    In a title the year is enough. Elsewhere it takes the day, since histories give many a year of birth.
    The introduction to a fonds tells of its creator on purpose, and is not read.
    """
    yield from _lives(title, needs_day=False)
    if is_root:
        return
    if born := _year_after_name(description, title):
        yield born, _year_of_death(title), title
    texts = [
        f"{note.label}: {plain_text(note.body)}"
        for note in description.notes
        if note.kind not in _OF_OTHER_PEOPLE
    ]
    texts += [f"{own.label}: {own.text or own.start}" for own in description.dates if own.label]
    for text in (*texts, *(term.text for term in description.terms), *_entries(description.properties)):
        yield from _lives(text, needs_day=True)


def _year_after_name(description: Description, title: str) -> int:
    """Return the year in "Ohm, Anna, Jg. 1971" or "Anna Ohm (3.5.1971)", unless it dates the records."""
    found = _AFTER_NAME.match(title)
    if not found or not is_full_name(found["name"]):
        return 0
    first = min((own.start[:4] for own in description.dates if own.start), default="")
    year = _year(found["year"])
    is_birth = str(year) < first if first else bool(found["word"]) and ", " in found["name"]
    return year if is_birth else 0


def _lives(text: str, needs_day: bool) -> Iterator[tuple[int, int, str]]:
    if not persons.BORN_STEMS.search(text.lower()):
        return
    births = [(found, day) for found in _BORN.finditer(text) if (day := _date_at(text, found.end()))]
    starts = [found.start() for found, _ in births]
    for (found, day), end in zip(births, [*starts[1:], len(text)], strict=False):
        if _DAY.search(day) or (not needs_day and may_end_in_name(text[: found.start()])):
            words = re.match(r".*?(?:\d{4}(?:-\d\d-\d\d)?|\d[./]\d\d?[./]\d\d\b)", text[found.start() :])
            yield _year(day), _year_of_death(text[found.end() : end]), words[0] if words else day


def _year_of_death(text: str) -> int:
    days = (_date_at(text, found.end()) for found in _DIED.finditer(text))
    return next((_year(day) for day in days if re.search(r"\d{4}", day)), 0)


def _date_at(text: str, start: int) -> str:
    found = _DATE.match(plain_words(text[start : start + 30]))
    return found[0] if found else ""


def _year(day: str) -> int:
    """Return the year of a date. One of two digits is taken to be of the last century."""
    found = re.search(r"\d{4}", day)
    return int(found[0]) if found else 1900 + int(day[-2:])


def _entries(properties: tuple[Property, ...]) -> Iterator[str]:
    for entry in properties:
        yield f"{entry.key}: {entry.value}"
        yield from _entries(entry.children)
