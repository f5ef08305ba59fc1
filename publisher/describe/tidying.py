"""Removes from a description what a system left in it, and what it says twice.

This comes after the gate, so it changes no address and no decision on access, and serves every format.
"""

import re
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from publisher.dates import reread
from publisher.model.description import Date, Description, Extent, Language, Note, NoteKind, Term
from publisher.model.text import Heading, Inlines, plain, plain_text

_WORD = re.compile(r"\w+")
_NO_VALUE = re.compile(r"#?n/a|null|none|nil", re.IGNORECASE)
_AFTER_DATE = re.compile(r"(?:(?<=\d{4}|ated)|(?<=[)\]]))\.$|[ ,;:]+$|^[ ,;:]+")
# MARC's subfields v, x, y and z subdivide a heading. The others go on with it.
_SUBFIELD = re.compile(r"(?:^| ?(?=[|‡ǂ])| )[|‡ǂ$]([a-z])(?: |(?=[A-Z\d(]))")
_MAY_REPEAT = (NoteKind.PHYSICAL_DESCRIPTION, NoteKind.LANGUAGE, NoteKind.OTHER_TITLE)
_SAME_ENDS = re.compile(r"(.{4,}?) ?[-–/] ?\1")


def tidied(own: Description) -> Description:
    """Return the tidied description, which is the same object if there is nothing to do."""
    changes = {}
    for name, tidy in _FIELDS.items():
        if (value := getattr(own, name)) and (new := tidy(value)) != value:
            changes[name] = new
    own = replace(own, **changes) if changes else own
    if any(note.kind in _MAY_REPEAT for note in own.notes):
        return replace(own, notes=tuple(note for note in own.notes if not _repeats_fields(note, own)))
    return own


def _title(title: Inlines) -> Inlines:
    """Drop the comma that once stood between the title and its date."""
    last = title[-1]
    if not isinstance(last, str) or last[-1:] not in ",;:":
        return title
    return (*title[:-1], *filter(None, [last.rstrip(" ,;:")])) or title


def _dates(dates: tuple[Date, ...]) -> tuple[Date, ...]:
    found = []
    for date in map(reread, dates):
        twice = date.start == date.end and _SAME_ENDS.fullmatch(date.text)
        if twice and (len(date.start) > 4 or len(dates) > 1):  # a lone "1950-1950" is a usual wording
            date = replace(date, text=twice[1])
        if not date.text[-1:].isdigit():
            date = replace(
                date, text="" if _NO_VALUE.fullmatch(date.text) else _AFTER_DATE.sub("", date.text)
            )
        if date.text or date.periods:
            found.append(date)
    for date in found[::-1] if len(found) > 1 else ():
        if any(other is not date and _says_no_more(date, other) for other in found):
            found = [other for other in found if other is not date]
    return tuple(sorted(found, key=lambda date: date.bulk))


def _says_no_more(date: Date, other: Date) -> bool:
    """Return whether a date is another one again, one of its ends, or its bare year."""
    is_year_of = (
        date.text.isdigit() and date.text == other.start[:4] == other.end[:4] and date.text in other.text
    )
    is_end_of = not date.text and date.start == date.end and date.start in (other.start, other.end)
    alike = replace(other, text=date.text, start=date.start, end=date.end) == date
    return alike and bool(is_year_of or is_end_of or (date.text and date.text == other.text) or date == other)


def _notes(notes: tuple[Note, ...]) -> tuple[Note, ...]:
    return tuple([note if note.label or len(note.body) < 2 else _with_label(note) for note in notes])


def _with_label(note: Note) -> Note:
    """Make a label of the heading that a note begins with, if it has no other."""
    first, *rest = note.body
    if isinstance(first, Heading) and not any(isinstance(block, Heading) for block in rest):
        return replace(note, label=plain(first.content).rstrip(": "), body=tuple(rest))
    return note


def _extents(extents: tuple[Extent, ...]) -> tuple[Extent, ...]:
    """Turn keys such as "wax_cylinders" into words."""
    worded = (
        replace(extent, text=extent.text.replace("_", " "), measure=extent.measure.replace("_", " "))
        for extent in extents
    )
    return tuple(dict.fromkeys(worded))


def _languages(languages: tuple[Language, ...]) -> tuple[Language, ...]:
    found: dict[tuple[str, str], Language] = {}
    for language in languages:
        text = language.text.rstrip(" ,;" if len(language.text) < 6 else " ,;.")
        text = "" if language.code and re.fullmatch("[a-z]{2,3}", text) else text
        found.setdefault((text.casefold() or language.code, language.script), replace(language, text=text))
    named = {language.code for language in found.values() if language.text}
    return tuple(language for language in found.values() if language.text or language.code not in named)


def _terms(terms: tuple[Term, ...]) -> tuple[Term, ...]:
    """Keep each term once, in its most informative form."""
    found: dict[tuple[str, ...], Term] = {}
    for term in map(_without_subfields, terms):
        key = (
            term.text.rstrip(" .,").casefold(),
            term.role.casefold(),
            term.relator,
            term.heading,
            term.wording,
        )
        other = found.setdefault(key, term)
        if other is term:
            continue
        if len({term.kind, other.kind} - {""}) > 1 or len({term.number, other.number} - {""}) > 1:
            found[*key, term.kind, term.number] = term  # a namesake
        else:
            best = term if term.number and not other.number else other
            found[key] = replace(best, kind=other.kind or term.kind)
    return tuple(found.values())


def _without_subfields(term: Term) -> Term:
    if not _SUBFIELD.search(term.text):
        return term
    text = _SUBFIELD.sub(lambda mark: " -- " if mark[1] in "vxyz" else " ", term.text)
    return replace(term, text=re.sub(r"(?<=\w{4})\.$", "", " ".join(text.split()).lstrip("- ")))


def _repeats_fields(note: Note, own: Description) -> bool:
    """Return whether a note has no word but those of the title, the languages, or the extents and forms."""
    if note.kind is NoteKind.OTHER_TITLE:
        return plain_text(note.body) == plain(own.title)
    if note.kind is NoteKind.LANGUAGE and own.languages:
        texts = [language.text for language in own.languages]
    elif note.kind is NoteKind.PHYSICAL_DESCRIPTION:
        texts = [f"{e.label} {e.text} {e.quantity or ''} {e.measure}" for e in own.extents]
        texts += [form.text for form in own.forms]
    else:
        return False
    stated = set(_WORD.findall(" ".join(texts).casefold()))
    return bool(stated) and stated.issuperset(_WORD.findall(plain_text(note.body).casefold()))


_FIELDS: dict[str, Callable[[Any], object]] = {
    "title": _title,
    "dates": _dates,
    "notes": _notes,
    "extents": _extents,
    "languages": _languages,
    "creators": _terms,
    "terms": _terms,
}
