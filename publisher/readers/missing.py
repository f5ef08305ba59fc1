"""Finds the units whose records are missing or destroyed, or whose number was never used."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.model.description import STAFF_ONLY, Description, Note, NoteKind
from publisher.model.source import FindingAid, flatten
from publisher.model.text import Paragraph, plain

_VOID = (
    "entf(?:ä|ae)llt|entfallen|kassiert|makuliert|fehlt|nicht (?:vergeben|belegt|vorhanden|auffindbar)|vacat"
    "|vakat|leernummer|(?:number )?not used|deaccessioned|discarded|en déficit|(?:cote|numéro) vacante?"
    "|non attribuée?|éliminée?|scartat[ao]|non reperit[ao]|vervallen|niet gebruikt|ontbreekt"
)
# A file may well be called so, and is missing only if it has no dates either.
_LOST = (
    "vernichtet|verschollen|verloren|vermisst|(?:kriegs)?verlust|missing|lost|destroyed|not found|manque"
    "|manquante?|introuvable|détruite?|disparue?|manca(?:nte)?|dispers[ao]|distrutt[ao]|vernietigd|vermist"
)
_SUBJECT = r"(?:(?:\d{4}|akte?|band|stück|dossier|item|file|folder|volume|document|registre) (?:is |ist )?)?"
# What follows must not say what is missing, as in "fehlt: Blatt 3" and "missing pages".
_WHEN = r"(?=[.;)\]!]|$|,? \(?(?:seit|since|as of|at|in|im|am|bei|depuis|au|en|lors|dal|nel|sinds|\d{4})\b)"
_STATEMENT = re.compile(rf"[(\[]?{_SUBJECT}(?:{_VOID}|{_LOST}){_WHEN}", re.IGNORECASE)
_TITLE = re.compile(rf"\W*(?:({_VOID})|{_LOST})(?: \d{{4}})?\W*", re.IGNORECASE)
_AFTER_TITLE = re.compile(rf"[(\[]{_SUBJECT}(?:{_VOID}|{_LOST}){_WHEN}[^)\]]*[)\]]$", re.IGNORECASE)
_OF_OTHER_RECORDS = (NoteKind.ORIGINALS, NoteKind.COPIES, NoteKind.RELATED, NoteKind.FINDING_AIDS)
_ABOUT_THE_UNIT = frozenset(NoteKind) - {*_OF_OTHER_RECORDS, NoteKind.TECHNICAL, NoteKind.OTHER_TITLE}
_LONGEST = 120


def mark_missing(aid: FindingAid, file: str) -> Iterator[Problem]:
    """Mark the missing units, and yield a note for each one of which only the staff are told so."""
    for unit in flatten(aid.root)[0][1:]:
        own = unit.description
        notes = [note for note in (*own.notes, *unit.staff_notes) if _statement(note)]
        is_told = _title_says_so(own) or any(n.kind not in STAFF_ONLY and n in own.notes for n in notes)
        if notes or is_told:
            unit.description = replace(own, is_missing=True)
        if notes and not is_told:
            message = phrase(
                'cannot be ordered, because a field for staff says "{words}". Its page does not say why: '
                "add a public remark if readers should know.",
                words=_statement(notes[0]),
            )
            name = f"{own.reference} {plain(own.title)}".strip()
            yield Problem("note", "missing-unit", message, file, unit.line, name, sheet=unit.sheet)


def _title_says_so(own: Description) -> bool:
    title = plain(own.title)
    if title.endswith((")", "]")) and _AFTER_TITLE.search(title):
        return True
    whole = _TITLE.fullmatch(title)
    return bool(whole and (whole[1] or not own.dates))


def _statement(note: Note) -> str:
    """Return the note's text if it says that the unit is missing."""
    if len(note.body) != 1 or note.kind not in _ABOUT_THE_UNIT or not isinstance(note.body[0], Paragraph):
        return ""
    text = plain(note.body[0].content)
    # Under a heading of the archive's own, such as "Siegel", it is that which is missing.
    is_of_a_part = note.label and note.kind in (NoteKind.NOTE, NoteKind.PHYSICAL_DESCRIPTION, NoteKind.SCOPE)
    return text if len(text) < _LONGEST and not is_of_a_part and _STATEMENT.match(text) else ""
