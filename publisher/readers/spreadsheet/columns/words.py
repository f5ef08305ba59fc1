"""Normalises the words of headers and cells, and lists those that flags use."""

import re
from functools import lru_cache

from publisher.model.spelling import transliterated, unaccented

_NOT_OF_A_WORD = re.compile(r"[\W_°º]+")


@lru_cache(maxsize=8192)
def key_of(text: str) -> str:
    """Return the letters and digits alone: "Lfd. Nr." gives "lfdnr". A tick or a dash stays as it is."""
    return _NOT_OF_A_WORD.sub("", transliterated(text)) or text.strip()


def keys_of(word: str) -> set[str]:
    """Return the keys of both plain spellings of a word, as in "Enthaelt" and "Enthalt"."""
    return {key_of(word), key_of(unaccented(word))}


def word_set(words: str) -> frozenset[str]:
    return frozenset(key for word in words.split(", ") for key in keys_of(word))


YES = word_set("ja, j, x, yes, y, true, wahr, 1, oui, vrai, sì, vero, ✓, ✔, ☑, ☒")
NO = word_set("nein, n, no, false, falsch, 0, non, faux, falso, ☐")
NONE = word_set(
    "keine, kein, keiner, ohne, entfällt, none, aucun, aucune, néant, nessuno, nessuna, -, –, —, /"
)
OPEN = word_set(
    "öffentlich, offen, frei, frei zugänglich, zugänglich, öffentlich zugänglich, benutzbar, frei benutzbar, "
    "einsehbar, uneingeschränkt, nicht gesperrt, keine Sperre, keine Sperrfrist, keine Schutzfrist, "
    "keine Einschränkung, keine Einschränkungen, abgelaufen, libre, libre accès, accès libre, communicable, "
    "librement communicable, immédiat, immédiate, consultable, publique, libero, libera, consultabile, "
    "liberamente consultabile, pubblico, open, open access, public, unrestricted, no restrictions"
)
PUBLISHED = word_set(
    "veröffentlicht, freigegeben, online, publié, en ligne, pubblicato, published, visible, catalogued"
)
CLOSED = word_set(
    "gesperrt, geschlossen, nicht öffentlich, nicht zugänglich, nicht benutzbar, nicht einsehbar, "
    "vertraulich, geheim, Sperrvermerk, non communicable, incommunicable, non consultable, non public, "
    "non publique, confidentiel, riservato, riservata, non consultabile, non pubblico, closed, not public, "
    "restricted, confidential"
)
UNPUBLISHED = word_set(
    "nur intern, nicht veröffentlichen, nicht freigegeben, zurückgehalten, ne pas publier, non publié, "
    "non pubblicare, non pubblicato, internal only, staff only, do not publish, withheld"
)
# These close in a column about access. In any other they may describe the records.
INTERNAL = word_set(
    "intern, privat, Entwurf, unveröffentlicht, interne, privé, brouillon, interno, privato, bozza, "
    "internal, private, draft, unpublished"
)
UNCHECKED = word_set("nicht geprüft, noch nicht geprüft, unchecked, undefined")
UNPROTECTED = word_set(
    "nicht klassifiziert, unclassified, unprotected, non classifié, non classificato, "
    "keine Datenschutzstufe, privacy_layer_no"
)
PROTECTED = word_set("privacy_layer_yes, enthält schützenswerte Personendaten")
SECRET = word_set("vertraulich, geheim, confidential, secret, classified, confidentiel, segreto")

_ERROR = re.compile(r"#(?:[A-ZÄÖÜ][A-ZÄÖÜ/.0 ]*[!?]|N/?[ADV]|N\.D\.|NV|#+)|Err:\d{3}|Fehler:\d{3}")


def is_error(cell: str) -> bool:
    """Return whether the cell shows a failed formula, such as #N/A or #BEZUG!"""
    return cell[0] in "#EF" and bool(_ERROR.fullmatch(cell))
