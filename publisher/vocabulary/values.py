"""Lists what a whole cell or flag may say about access."""

import re
from functools import lru_cache

from publisher.model.spelling import transliterated, unaccented

_NOT_OF_A_WORD = re.compile(r"[\W_°º]+")


@lru_cache(maxsize=8192)
def key_of(text: str) -> str:
    """Keep only letters and digits: "Lfd. Nr." gives "lfdnr". A tick or a dash stays as it is."""
    return _NOT_OF_A_WORD.sub("", transliterated(text)) or text.strip()


def keys_of(word: str) -> set[str]:
    """Return the keys of both spellings, since people write "Enthält" as "Enthaelt" and as "Enthalt"."""
    return {key_of(word), key_of(unaccented(word))}


def word_set(words: str) -> frozenset[str]:
    return frozenset(key for word in words.split(", ") for key in keys_of(word))


YES = word_set("ja, j, x, yes, y, true, wahr, 1, oui, vrai, sì, vero, waar, ✓, ✔, ☑, ☒")
NO = word_set("nein, n, no, false, falsch, 0, non, faux, falso, nee, onwaar, ☐")
NONE = word_set(
    "keine, kein, keiner, ohne, entfällt, none, aucun, aucune, sans, néant, nessuno, nessuna, geen, n.v.t., "
    "-, –, —, /"
)
UNSTATED = word_set("keine Angabe, keine Angaben, k.A., n/a, not applicable, sans objet, -, –, —")
EXPIRED = word_set("abgelaufen, aufgehoben, entsperrt, expired, lifted, expiré, échu, scaduto, verlopen")
OPEN = EXPIRED | word_set(
    "öffentlich, offen, frei, frei zugänglich, zugänglich, öffentlich zugänglich, benutzbar, frei benutzbar, "
    "einsehbar, uneingeschränkt, nicht gesperrt, keine Sperre, keine Sperrfrist, keine Schutzfrist, "
    "keine Einschränkung, keine Einschränkungen, libre, libre accès, accès libre, communicable, "
    "librement communicable, immédiat, immédiate, consultable, publique, libero, libera, consultabile, "
    "liberamente consultabile, pubblico, open, open access, public, unrestricted, no restrictions, "
    "openbaar, accessible to public, libre acceso, público, abierto"
)
PUBLISHED = word_set(
    "veröffentlicht, freigegeben, online, publié, en ligne, pubblicato, published, visible, catalogued, "
    "gepubliceerd"
)
CLOSED = word_set(
    "gesperrt, geschlossen, nicht öffentlich, nicht zugänglich, nicht benutzbar, nicht einsehbar, "
    "vertraulich, geheim, Sperrvermerk, non communicable, incommunicable, non consultable, non public, "
    "non publique, confidentiel, riservato, riservata, non consultabile, non pubblico, closed, not public, "
    "restricted, confidential, gesloten, niet openbaar, vertrouwelijk, not accessible to public, "
    "restricted public access, restringido, reservado, cerrado, confidencial"
)
UNPUBLISHED = word_set(
    "nur intern, nicht veröffentlichen, nicht freigegeben, zurückgehalten, ne pas publier, non publié, "
    "non pubblicare, non pubblicato, internal only, staff only, do not publish, withheld, niet publiceren, "
    "no publicar"
)
# These close in a column about access. In any other they may describe the records.
INTERNAL = word_set(
    "intern, privat, Entwurf, unveröffentlicht, interne, privé, brouillon, interno, privato, bozza, "
    "internal, private, draft, unpublished, ongepubliceerd"
)
UNCHECKED = word_set("nicht geprüft, noch nicht geprüft, unchecked, undefined")
UNPROTECTED = word_set(
    "nicht klassifiziert, unclassified, unprotected, non classifié, non classificato, "
    "keine Datenschutzstufe, privacy_layer_no"
)
PROTECTED = word_set("privacy_layer_yes, enthält schützenswerte Personendaten")
SECRET = word_set("vertraulich, geheim, confidential, secret, classified, confidentiel, segreto")
