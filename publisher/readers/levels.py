"""Recognises the names of levels of description, in the languages and formats that we read."""

from publisher.model.description import Level
from publisher.model.spelling import keyword

_NAMES = {
    Level.FONDS: "fonds, collection, recordgrp, Bestand, fondo",
    Level.SUBFONDS: "sub-fonds, subgrp, Teilbestand, Unterbestand, sous-fonds, subfondo",
    Level.CLASS: "class, Klassifikation, Gliederung, Rubrik, Abteilung",
    Level.SERIES: "series, Serie, série organique",
    Level.SUBSERIES: "sub-series, Teilserie, Unterserie, Subserie, sous-série, sottoserie",
    Level.FILE: "file, Dossier, Akte, Akt, Archivale, Archivalieneinheit, fascicolo",
    Level.SUBFILE: "sub-file, Subdossier, Teildossier, Vorgang, sous-dossier, sottofascicolo",
    Level.ITEM: "item, Dokument, Einzelstück, document, pièce, documento, representation, Repräsentation",
}
_LEVELS = {keyword(name): level for level, names in _NAMES.items() for name in names.split(", ")}


def read_level(*names: str) -> tuple[Level, str]:
    """Return the first level that we know among the names, or "other level" with the source's own word."""
    for name in names:
        if level := _LEVELS.get(keyword(name)):
            return level, ""
    return Level.OTHER, next((name for name in names if keyword(name) not in ("", "otherlevel")), "")
