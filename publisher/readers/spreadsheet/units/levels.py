"""Reads levels of description as people type them, and ranks them."""

import re
from functools import lru_cache

from publisher.model.description import Level
from publisher.readers.levels import read_level
from publisher.vocabulary.values import key_of, word_set

_FURTHER_NAMES = {
    Level.FONDS: word_set("Nachlass, Sammlung, record group, complesso archivistico"),
    Level.SUBFONDS: word_set("sub-collection, subgroup, sottofondo"),
    Level.CLASS: word_set(
        "Klassifikationspunkt, Klassifikationsgruppe, Gliederungspunkt, Überschrift, Gruppe, Abschnitt, "
        "Kapitel, rubrique, sezione, classe, categoria, section, heading, sección, subsección"
    ),
    Level.SUBSERIES: word_set("sous-série organique"),
    Level.FILE: word_set(
        "Verzeichnungseinheit, VE, Sachakte, Band, Amtsbuch, Mappe, article, registre, unità archivistica, "
        "unità, registro, folder, volume, expediente, unidad documental compuesta"
    ),
    Level.ITEM: word_set(
        "Stück, Einzeldokument, Schriftstück, Urkunde, Foto, unità documentaria, unidad documental simple"
    ),
}
FILE_RANK = list(Level).index(Level.FILE) * 100
_RANKS = {level: rank * 100 for rank, level in enumerate(Level)} | {Level.OTHER: FILE_RANK}


@lru_cache(maxsize=256)
def level_in(cell: str) -> tuple[Level, str, int]:
    """Return the level, the sheet's word for it if we have none, and its rank, which grows downwards."""
    key = key_of(cell)
    further = re.match(r"(?:sub|sous|sotto|unter)*(?=sub|sous|sotto|unter)", key)  # a sub-sub-series
    extra = len(re.findall("sub|sous|sotto|unter", further[0])) if further else 0
    level, name = read_level(cell, key[further.end() :] if further else key)
    if level is Level.OTHER:
        level = next((own for own, names in _FURTHER_NAMES.items() if key in names), level)
    return level, name if level is Level.OTHER else "", _RANKS[level] + extra
