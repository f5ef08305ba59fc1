"""Finds the licence of a unit's digital objects. None is claimed over a stated restriction."""

import re
from collections.abc import Sequence
from functools import lru_cache

from publisher.model.description import Description, Licence, NoteKind
from publisher.model.spelling import unaccented
from publisher.model.text import plain_text
from publisher.model.view import ViewUnit

# Doubt restricts: a note frees only if each of its sentences says that nothing is in the way.
_FREE = re.compile(
    r"none|keine|aucune?|nessuna|geen|frei|libre|libera|vrij|unrestricted|uneingeschrankt|gemeinfrei"
    r"|(?:there are )?no (?:known )?(?:copyright |use )?restrictions?(?: apply| on (?:use|reproduction))?"
    r"|(?:(?:the|this|these) \w+ (?:is|are) )?(?:in the )?public domain"
    r"|(?:es (?:bestehen|gibt) )?(?:keine|ohne) (?:nutzungs|reproduktions)?(?:ein|be)schrankung(?:en)?"
    r"|frei (?:nutzbar|verwendbar|reproduzierbar)"
    r"|(?:aucune|sans|pas de) restrictions?|reproduction libre|libre de droits?|domaine public"
    r"|nessuna (?:restrizione|limitazione)|riproduzione libera|pubblico dominio"
    r"|geen beperking(?:en)?|publiek domein"
)


def object_licence(units: Sequence[ViewUnit], position: int, default: str) -> Licence | None:
    """Return the nearest licence, or else the default URL, unless a restriction stands nearer."""
    while position >= 0:
        own = units[position].description
        for licence in own.licences:
            if licence.covers == "objects":
                return licence
        if restricts_reproduction(own):
            return None
        position = units[position].parent if position else -1
    return Licence("objects", default) if default else None


def restricts_reproduction(description: Description) -> bool:
    return any(
        note.kind is NoteKind.REPRODUCTION and not _frees(plain_text(note.body)) for note in description.notes
    )


@lru_cache(maxsize=256)
def _frees(text: str) -> bool:
    sentences = (sentence.strip() for sentence in re.split(r"[.;!]", unaccented(text)))
    return all(_FREE.fullmatch(sentence) for sentence in sentences if sentence)
