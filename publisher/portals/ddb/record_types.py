"""Finds the profile's record type for a source's own word. In doubt there is none."""

import re
from functools import lru_cache

from publisher.model.description import Labelled
from publisher.model.spelling import keyword, transliterated

# For each type, the whole words that name it. A German compound is what its last part is.
RECORD_TYPES = {
    "Urkunden": r"\w*urkunden?|charters?|chartes?|pergamen[ae]|oorkonden?",
    "Siegel": r"\w*siegel|seals?|sceaux?|sigill[oi]|zegels?",
    "Amtsbücher, Register und Grundbücher": (
        r"(?:amts|grund|kirchen|protokoll|rechnungs|lager|gerichts|tauf|kopial)b(?:uch|uecher)"
        r"|\w*registers?|registres?|registr[oi]|ledgers?"
    ),
    "Karten und Pläne": (
        r"(?:land|stadt|flur|kataster|see)?karten?|(?:bau|stadt|lage|kataster|situations)pla(?:n|ene)"
        r"|maps?|cartographic|cartographiques?|mapp[ae] geografic\w+|kaart(?:en)?"
    ),
    "Plakate und Flugblätter": r"\w*plakate?|flugbl(?:att|aetter)|posters?|affiches?|manifest[oi]",
    "Drucksachen": r"drucksachen?|druckschrift(?:en)?|printed (?:matter|materials?)|imprimes?",
    "Bilder": (
        r"(?:luft|licht|stand)?bild(?:er)?|bild(?:material|postkarten?|dokumente?)|\w*(?:f|ph)otos?"
        r"|\w*(?:f|ph)otogra(?:f|ph)(?:s|ie|ien|ies|ia|ic|iques?)?|foto(?:alben|album|negative?)"
        r"|(?:still )?images?"
        r"|immagin[ei]|iconographiques?|(?:post|ansichts)karten?|postcards?|cartes? postales?|cartolin[ae]"
        r"|(?:hand|feder|bleistift)?zeichnung(?:en)?"
    ),
    "Handschriften": r"handschrift(?:en)?|manus[ck]rip?t[es]?|manoscritt[oi]",
    "Audio-Visuelle Medien": (
        r"audio(?:visu\w+|visiv\w|[ck]assett\w+|tapes?)?|videos?|video(?:[ck]assett\w+|tapes?)|sonor(?:es?|[aoi])"
        r"|(?:dokumentar|spiel|ton|schmal)?film[es]?|ton(?:band|baender|traeger|aufnahmen?)"
        r"|sound recordings?|moving images?|motion pictures?"
    ),
    "Datenbanken": r"\w*datenbank(?:en)?|databases?|bases? de donnees|structured data|strukturierte daten",
    "Akten": r"(?!\w*(?:kont|extr|tr|p|f)akte\b|(?:f|kont|extr|tr)akten\b)\w*akten?|schriftgut|dossiers?",
    "Sonstiges": r"sonstiges",
}
_WORDS = {name: re.compile(rf"(?<!\w)(?:{pattern})(?!\w)") for name, pattern in RECORD_TYPES.items()}
_BY_KEYWORD = {keyword(name): name for name in RECORD_TYPES}
# These name a type only where they stand alone: "carte de visite" is no map, and "business plans" are none.
_ALONE = dict.fromkeys(("plan", "plans", "plaene", "carte", "cartes"), "Karten und Pläne")
_LIST = re.compile(r"[,;/&]| (?:und|and|et|e|en) ")
# What follows only qualifies: "Verzeichnis der Fotos".
_QUALIFIER = re.compile(
    r"\(.*| (?:of|on|about|for|with|without|von|der|des|zu|zum|zur|ueber|mit|ohne"
    r"|sur|sans|di|van|d[eu](?! donnees))\b.*| d['’].*"
)
_NO_TYPE = re.compile(
    r"\b(?:scripts?|reviews?|lists?|catalog\w*|inventor\w+|transcripts?|programs?|programmes?)$"
)


def record_type(form: Labelled) -> str:
    """Return the closed list's word for a form, or "" if it has none."""
    return _type_of(form.label) or _type_of(form.text)


@lru_cache(maxsize=1024)
def _type_of(text: str) -> str:
    if name := _BY_KEYWORD.get(keyword(text)):
        return name
    words = re.sub(r"[_-]", " ", transliterated(text))
    head = _QUALIFIER.sub("", words)
    pieces = _LIST.split(words if head in _ALONE else head)
    names = {_named_by(piece.strip(" .")) for piece in pieces}
    return names.pop() if len(names) == 1 else ""


def _named_by(words: str) -> str:
    found = [(match.span(), name) for name, pattern in _WORDS.items() if (match := pattern.search(words))]
    # "Moving images" are not also "images".
    names = {
        name
        for (start, end), name in found
        if not any(
            first <= start and end <= last and last - first > end - start for (first, last), _ in found
        )
    }
    return names.pop() if len(names) == 1 and not _NO_TYPE.search(words) else _ALONE.get(words, "")
