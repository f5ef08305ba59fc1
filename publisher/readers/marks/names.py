"""Interprets the name of an element, attribute, key or column that may be a flag."""

import re
from collections.abc import Callable
from functools import cache, lru_cache, partial

from publisher.model.source import Flag, Mark, Meaning
from publisher.model.spelling import keyword, transliterated
from publisher.vocabulary.openness import says_open
from publisher.vocabulary.values import EXPIRED, NO, NONE, YES, key_of

_Reader = Callable[[str, str], Mark | None]


def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", "", transliterated(text))


def _words(listed: str) -> frozenset[str]:
    return frozenset(map(_plain, listed.split(", ")))


_FLAG_NAMES = {
    Flag.OPEN: "openToThePublic oeffentlichkeitsstatus",
    Flag.PRIVACY: "hasPrivacyProtection datenschutz",
    Flag.CLASSIFICATION: "classification klassifizierungskategorie",
    Flag.RETENTION: "retentionPeriod schutzfrist",
}
_FLAGS = {keyword(name): flag for flag, names in _FLAG_NAMES.items() for name in names.split()}

_NOTHING = NO | NONE | EXPIRED | _words("n/a, ")
_UNPUBLISHED = re.compile(
    r"(?:un|not|non|nicht|niet|nepas|nicht[a-z]*zur?|notfor|donot|no)"
    r"(?:publi|pubbli|veroeffentlich|gepubliceerd|freigegeben|freigabe|diffus|online)"
    r"|(?:draft|entwurf|brouillon|ebauche|bozza|concept|suppressed|hidden|verborgen|masque|nascosto"
    r"|private?|prive|privato|intern(?:al|e|o)?(?:only)?|nurintern|staff(?:only)?)$"
)
_PUBLISHED = re.compile(r"publi|pubbli|(?:ver)?oeffentlich|gepubliceerd|frei|diffus|online|openbaar|final")
_FOR_STAFF = _words(
    "intern, internal, interne, interno, interna, interner, internes, interni, archivintern, "
    "archivinterne, archivinterner, hausintern, hausinterne, dienstintern, amtsintern, staffonly, "
    "nichtöffentlich, nichtöffentliche, nonpublic, notpublic, nietopenbaar, nietopenbare, nonpubblica, "
    "Dienstgebrauch"
)
# These also describe records, as in "Private papers", so they count only beside a word for a note.
_PERHAPS_FOR_STAFF = _words(
    "private, privat, privé, privée, privata, staff, confidential, vertraulich, vertrauliche, "
    "confidentiel, confidentielle, riservata, riservate, vertrouwelijk, vertrouwelijke, hidden, nonpublique"
)
_NOTE_WORDS = re.compile(
    r"(?:note|nota|notes|notiz|notitie|bemerkung|anmerkung|vermerk|hinweis|kommentar|comment|remar|"
    r"observa|osserva|annota|opmerking|aantekening|info|memo)[a-z]*|only|use|for|nur|fuer|den|zum|gebrauch|"
    r"a|ad|usage|uso|solo|voor|gebruik|alleen|de|\d+"
)
# Real words that lie within two letters of a name below.
_OTHER_WORDS = _words("Artenschutz, Datenschatz, Tierschutz, ambience, publisher, publishes, accession")


def flag_named(name: str) -> Flag | None:
    """Return the flag that an element or a key of exactly this name carries, in any format."""
    return _FLAGS.get(keyword(name.rstrip(": ")))


def mark_named(name: str, value: str) -> Mark | None:
    """Return the mark that a name and its value make, if they may be meant to close."""
    reader = _reader_for(name)
    return reader(name.rstrip(": "), value) if reader and value else None


def looks_like_mark(name: str) -> bool:
    return _reader_for(name) is not None


def names_access(name: str) -> bool:
    """Return whether a note under this heading is an access note."""
    return _reader_for(name) in (_access, _closed, _end, _period)


def names_audience(name: str) -> bool:
    return _reader_for(name) is _audience


def means_unpublished(value: str) -> bool:
    return bool(_UNPUBLISHED.match(_plain(value)))


@lru_cache(maxsize=4096)
def is_for_staff(label: str, is_type: bool = False) -> bool:
    """Return whether a label says that its field is internal.

    A heading must say nothing else, since "Interne Revision" is a subject. A type may.
    """
    text = transliterated(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label))
    text = re.sub(r"\b(nicht|non|not|niet)[\W_]+", r"\1", text)
    text = re.sub(r"\b(intern(?:al|e)?)(?=not[eai]|bemerk|vermerk|opmerk|only|use)", r"\1 ", text)
    words = [word for word in re.findall(r"[^\W_]+", text) if not _NOTE_WORDS.fullmatch(word)]
    if words and all(word in _FOR_STAFF or word in _PERHAPS_FOR_STAFF for word in words):
        return True
    if is_type and len(words) == 1 and words != ["interval"] and _is_near(words[0], "internal", 1):
        return True
    # French finding aids list related holdings of the same archive as "sources internes".
    return (
        is_type
        and "sources" not in words
        and any(word in _FOR_STAFF or word.endswith(("intern", "internal", "interne")) for word in words)
    )


def _flag(flag: Flag, name: str, value: str) -> Mark:
    return Mark(Meaning.FLAG, name, value, flag)


def _possible_flag(flag: Flag, name: str, value: str) -> Mark:
    return Mark(Meaning.POSSIBLE_FLAG, name, value, flag)


def _audience(name: str, value: str) -> Mark | None:
    return Mark(Meaning.WITHHELD, name, value) if means_unpublished(value) or is_for_staff(value) else None


def _publication_status(name: str, value: str) -> Mark | None:
    if means_unpublished(value) or key_of(value) in NO:
        return Mark(Meaning.WITHHELD, name, value, is_guess=False)
    return None if _PUBLISHED.match(_plain(value)) or key_of(value) in YES else _flag(Flag.OPEN, name, value)


def _publish(name: str, value: str) -> Mark | None:
    if key_of(value) in NO or means_unpublished(value):
        return Mark(Meaning.WITHHELD, name, value)
    return _possible_flag(Flag.OPEN, name, value)


def _internal(name: str, value: str) -> Mark | None:
    is_set = key_of(value) in YES or _plain(value) == _plain(name)
    return Mark(Meaning.WITHHELD, name, value) if is_set else None


def _closed(name: str, value: str) -> Mark | None:
    if key_of(value) in YES:
        return Mark(Meaning.CLOSED, name, value)
    return _end(name, value) if re.fullmatch(r"(?:\w+ )?[\d./-]{4,}", value) else _access(name, value)


def _end(name: str, value: str) -> Mark | None:
    has_no_end = says_open(value) or _plain(value) in _NOTHING
    return None if has_no_end else Mark(Meaning.CLOSED, name, value)


def _period(name: str, value: str) -> Mark | None:
    is_length = re.fullmatch(r"\d{1,3}(?: ?[^\W\d]+)?", value)
    return _flag(Flag.RETENTION, name, value) if is_length else _end(name, value)


def _category(name: str, value: str) -> Mark | None:
    return None if _plain(value) in _NOTHING else Mark(Meaning.CATEGORY, name, value)


def _access(name: str, value: str) -> Mark | None:
    return None if _plain(value) in _NOTHING else Mark(Meaning.ACCESS, name, value)


def _accessible(name: str, value: str) -> Mark | None:
    return Mark(Meaning.CLOSED, name, value) if key_of(value) in NO else _access(name, value)


_NAMES: list[tuple[_Reader, str]] = [
    (
        partial(_flag, Flag.OPEN),
        "openToThePublic, openToPublic, Öffentlichkeitsstatus, statut de publicité, stato di pubblicità",
    ),
    (partial(_flag, Flag.PRIVACY), "hasPrivacyProtection, privacyProtection, hasPrivacy, Datenschutz"),
    (
        partial(_possible_flag, Flag.PRIVACY),
        "privacy, dataProtection, personalData, Datenschutzstufe, Personenschutz, Personendaten, "
        "Persönlichkeitsschutz, datenschutzrelevant, protection des données, données personnelles, "
        "protezione dei dati, dati personali, gegevensbescherming, persoonsgegevens",
    ),
    (partial(_flag, Flag.CLASSIFICATION), "Klassifizierungskategorie"),
    (
        # Among an archive's own keys, a classification is as likely to be a place in a filing plan.
        partial(_possible_flag, Flag.CLASSIFICATION),
        "classification, securityClassification, securityLevel, confidentiality, Klassifizierung, "
        "Klassifikation, Geheimhaltung, Geheimhaltungsgrad, Geheimhaltungsstufe, Vertraulichkeit, "
        "Verschlusssache, VS-Grad, confidentialité, catégorie de classification, classificazione, "
        "riservatezza, rubricering, vertrouwelijkheid",
    ),
    (partial(_flag, Flag.RETENTION), "retentionPeriod, Schutzfrist"),
    (
        _period,
        "Sperrfrist, Schutzfristdauer, Schutzdauer, closurePeriod, protectionPeriod, délai de protection, "
        "délai de communicabilité, termine di protezione, beperkingstermijn",
    ),
    (
        _end,
        "Schutzfristende, Ende der Schutzfrist, Ende Schutzfrist, Ablauf der Schutzfrist, "
        "Ablauf Schutzfrist, Schutzfristablauf, Schutzfrist bis, Sperrfristende, Ende der Sperrfrist, "
        "Sperrfrist bis, gesperrt bis, Sperre bis, Sperrjahr, Sperrende, geschützt bis, benutzbar ab, "
        "zugänglich ab, einsehbar ab, frei ab, closedUntil, restrictedUntil, closureEnd, closureEndDate, "
        "restrictionEnd, restrictionEndDate, retentionPeriodEnd, retentionEnd, endOfRetentionPeriod, "
        "protectionEnd, protectionEndDate, end of term of protection, embargoEnd, embargoEndDate, "
        "embargoDate, embargoUntil, fin du délai de protection, échéance du délai de protection, "
        "date de communicabilité, communicable en, communicable à partir de, non communicable jusqu'en, "
        "fine del termine di protezione, scadenza del termine di protezione, consultabile dal, "
        "riservato fino al, openbaar vanaf, beperkt tot, gesloten tot, niet openbaar tot, einde beperking",
    ),
    (
        _category,
        "Schutzfristenkategorie, Schutzfristkategorie, protectionCategory, "
        "catégorie de délai de protection, categoria del termine di protezione",
    ),
    (
        _publication_status,
        "publicationStatus, publishStatus, Publikationsstatus, Veröffentlichungsstatus, "
        "statut publication, statut de publication, stato di pubblicazione, publicatiestatus",
    ),
    (
        _publish,
        "publish, published, isPublished, public, isPublic, visible, visibility, online, öffentlich, "
        "veröffentlichen, veröffentlicht, publizieren, Freigabe, freigegeben, Onlinefreigabe, "
        "Internetfreigabe, sichtbar, Sichtbarkeit, publier, publié, publiable, diffusable, pubblicare, "
        "pubblicato, pubblico, publiceren, gepubliceerd",
    ),
    (
        _internal,
        "internal, internalOnly, isInternal, staffOnly, private, isPrivate, unpublished, suppressed, "
        "confidential, secret, notPublic, intern, nur intern, vertraulich, geheim, nicht öffentlich, "
        "nicht veröffentlichen, interne, confidentiel, interno, riservato, vertrouwelijk",
    ),
    (
        _closed,
        "closed, isClosed, restricted, isRestricted, restrictionsApply, restrictionsFlag, embargo, "
        "embargoed, gesperrt, Sperre, Sperrung, Sperrvermerk, non communicable, non consultabile, gesloten",
    ),
    (_accessible, "accessible, zugänglich, benutzbar, einsehbar, communicable, consultabile, openbaar"),
    (
        _access,
        "access, accessStatus, accessLevel, accessibility, accessRestriction, restrictions, closureStatus, "
        "closureType, conditions governing access, Zugang, Zugänglichkeit, Zugangsstatus, "
        "Zugangsbeschränkung, Zugangsbestimmungen, Benutzung, Benutzbarkeit, Benutzungsbeschränkung, "
        "Benutzungsbedingungen, accès, accessibilité, communicabilité, conditions d'accès, "
        "modalités d'accès, accesso, consultabilità, condizioni di accesso, openbaarheid, toegankelijkheid",
    ),
    (_audience, "audience"),
]
_READERS = {name: reader for reader, names in _NAMES for name in sorted(_words(names))}
# A short name lies near too many other words.
_LENGTH_FOR_TYPOS = {1: 7, 2: 10}


@lru_cache(maxsize=4096)
def _reader_for(name: str) -> _Reader | None:
    word = _plain(name)
    if word in _READERS or word in _OTHER_WORDS or not 5 < len(word) < 45:
        return _READERS.get(word)
    letters = set(word)
    for typos in _LENGTH_FOR_TYPOS:
        for known, own_letters in _names_of_similar_length(len(word), typos):
            if len(letters - own_letters) <= typos and _is_near(word, known, typos):
                return _READERS[known]
    return None


@cache
def _names_of_similar_length(length: int, typos: int) -> list[tuple[str, frozenset[str]]]:
    return [
        (known, frozenset(known))
        for known, reader in _READERS.items()
        if abs(len(known) - length) <= typos
        and (len(known) >= _LENGTH_FOR_TYPOS[typos] or reader is _audience)
    ]


def _is_near(one: str, other: str, typos: int) -> bool:
    """Return whether so many added, dropped, changed or swapped letters turn one word into the other."""
    if abs(len(one) - len(other)) > typos:
        return False
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not one or not other:
        return True
    rests = [(one[1:], other[1:]), (one[1:], other), (one, other[1:])]
    if one[:2] == other[1::-1]:
        rests.append((one[2:], other[2:]))
    return typos > 0 and any(_is_near(*rest, typos - 1) for rest in rests)
