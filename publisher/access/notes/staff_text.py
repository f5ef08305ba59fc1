"""Moves what follows a label such as "intern:" from a public note to the notes for staff."""

import re

from msgspec.structs import replace

from publisher.model.description import STAFF_ONLY, Description, Note, NoteKind
from publisher.model.source import Mark, Meaning, Unit
from publisher.model.text import Blocks, lines, paragraph, plain, plain_text
from publisher.vocabulary.phrases import STAFF_LABEL

_LABEL = re.compile(rf"(?:^|(?<=[.,;!?/–-]) +| *[(\[])(?P<label>{STAFF_LABEL}) ?: ?(?=\S)", re.IGNORECASE)


def take_staff_text(units: list[Unit]) -> None:
    for unit in units:
        if not any(map(_has_label, unit.description.notes)):
            continue
        for note in filter(_has_label, unit.description.notes):
            _, label, hidden = _divided(note.body)
            unit.staff_notes += (Note(NoteKind.INTERNAL, hidden, label),)
            unit.marks += (Mark(Meaning.STAFF_NOTE, label, is_guess=False),)
            if note.kind is NoteKind.ACCESS:
                unit.access_texts += tuple(map(plain, lines(hidden)))
        unit.description = _without_staff_text(unit.description)
        unit.named_after = unit.named_after and _without_staff_text(unit.named_after)


def _has_label(note: Note) -> bool:
    if note.kind in STAFF_ONLY or ":" not in (text := plain_text(note.body)):
        return False
    lower = text.lower()
    return ("intern" in lower or "staff" in lower) and any(
        _LABEL.search(plain(own)) for own in lines(note.body)
    )


def _without_staff_text(description: Description) -> Description:
    notes = (
        replace(note, body=_divided(note.body)[0]) if _has_label(note) else note for note in description.notes
    )
    return replace(description, notes=tuple(note for note in notes if note.body))


def _divided(body: Blocks) -> tuple[Blocks, str, Blocks]:
    """Return the public part, the label and the rest. All of the rest goes, as nothing marks its end."""
    for index, block in enumerate(body):
        texts = [plain(line) for line in lines((block,))]
        for number, text in enumerate(texts):
            if found := _LABEL.search(text):
                public = (*texts[:number], text[: found.start()].rstrip(" ,;/–-"))
                hidden = (text[found.end() :], *texts[number + 1 :])
                return (
                    (*body[:index], *_paragraphs(public)),
                    found["label"],
                    (*_paragraphs(hidden), *body[index + 1 :]),
                )
    return body, "", ()


def _paragraphs(texts: tuple[str, ...]) -> Blocks:
    return tuple(block for text in texts for block in paragraph(text))
