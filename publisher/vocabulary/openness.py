"""Recognises the sentences that say plainly that records are open.

No list knows every way of saying "closed". So a sentence counts only if every word of it is known here, and
no pattern has a gap into which a condition could slip.
"""

import re

from publisher.vocabulary import values
from publisher.vocabulary.spelling import any_of, words_in

_PAST = r"(?:(?:\d\d? ){0,2}(?:19\d\d|20[0-2]\d))"

_DE_RECORDS = (
    r"(?:(?:der|die|das|diese[rs]?|alle|sämtliche) )?(?:gesamte )?"
    r"(?:bestand|akten?|unterlagen|archivgut|archivalien?|nachlass|sammlung|serie|dossiers?|dokumente?"
    r"|einheit)"
)
_DE_USE = r"(?:(?:die|der) )?(?:benützung|nutzung|einsicht(?:nahme)?|zugang|zugänglichkeit)"
_DE_LIMIT = (
    r"(?:(?:zugangs|benützungs|nutzungs)?(?:ein|be)schränkung(?:en)?|(?:schutz|sperr)frist(?:en)?|sperre"
    r"|sperrung|sperrvermerke?|auflagen)"
)
_DE_FREELY = (
    rf"(?:frei|uneingeschränkt|unbeschränkt|öffentlich|allgemein|voll|ohne (?:{_DE_LIMIT}|genehmigung))"
)
_DE_OPEN = r"(?:zugänglich|benützbar|nutzbar|einsehbar|freigegeben|offen)"
_GERMAN = any_of(
    rf"(?:{_DE_RECORDS} (?:ist |sind )?)?(?:seit {_PAST} )?(?:für die (?:benützung|forschung) )?"
    rf"(?:(?:{_DE_FREELY} (?:und )?){{0,2}}{_DE_OPEN}|{_DE_FREELY}|nicht (?:mehr )?gesperrt|entsperrt)"
    rf"(?: seit {_PAST})?",
    rf"{_DE_USE} (?:ist )?(?:{_DE_FREELY}(?: möglich)?|nicht (?:eingeschränkt|beschränkt))"
    rf"|freie[r]? {_DE_USE}",
    rf"(?:es (?:bestehen|besteht|gibt|gelten) |(?:{_DE_RECORDS} )?unterlieg(?:t|en) )?"
    rf"keine[nr]? (?:besonderen |gesetzlichen )?{_DE_LIMIT}(?: mehr)?",
    rf"(?:die |alle )?{_DE_LIMIT} (?:ist |sind |wurde )?(?:(?:seit |am )?{_PAST} )?"
    rf"(?:abgelaufen|aufgehoben|entfallen)"
    rf"(?: (?:seit |am )?{_PAST})?",
    rf"{_DE_LIMIT} (?:keine[r]?|nein|entfällt)|gesperrt nein|(?:{_DE_RECORDS} )?war bis {_PAST} gesperrt",
    r"öffentlichkeitsprinzip",
)

_EN_RECORDS = (
    r"(?:(?:the|this|these|all) )?(?:entire )?(?:collection|materials?|records|papers|series|subseries|files?"
    r"|folder|items?|fonds|archive|documents|interview|photographs)"
    r"(?: (?:in|of) (?:this|the) (?:collection|series))?"
)
_EN_LIMIT = r"(?:known |special )?(?:access )?restrictions?(?: (?:on|to) access(?: to this collection)?)?"
_EN_WHOM = (
    r"(?:to|for) (?:all |the )?(?:general )?"
    r"(?:(?:research|public)(?: use)?|researchers|users|readers|use|access|consultation)"
)
_EN_PARTS = (
    r"(?:(?:the|all) (?:(?:transcript|audio files|video files|and) ){1,4}of |access to )?"
    rf"(?:{_EN_RECORDS}|(?:the |this |all )?oral histor(?:y interview|ies))"
)
_ENGLISH = any_of(
    rf"(?:{_EN_RECORDS} (?:is |are )?|access (?:is )?)?(?:(?:fully|freely|publicly) )?"
    rf"(?:open|unrestricted|(?:not|no longer) (?:restricted|closed)|(?<=ly )(?:available|accessible)"
    rf"|(?:available|accessible)(?= {_EN_WHOM}| without))"
    rf"(?: {_EN_WHOM})?(?: (?:without|with no) (?:any )?{_EN_LIMIT})?(?: since {_PAST})?",
    rf"(?:there are |{_EN_RECORDS} (?:has|have) )?no {_EN_LIMIT}(?: apply| on {_EN_RECORDS})?",
    rf"{_EN_PARTS} (?:can be accessed|(?:is|are) (?:available|accessible)) (?:on ?site )?"
    rf"(?:(?:at|in) library )?"
    r"(?:reading room )?(?:and |or )?(?:remotely|online)(?: (?:at|on|via) library)?",
    r"(?:open|unrestricted|free|public) access|(?:access )?restrictions none",
    rf"(?:the |all )?(?:restrictions?|closure period|embargo) (?:has |have )?(?:been )?(?:expired|lifted)"
    rf"(?: in {_PAST})?",
)

_FR_RECORDS = (
    r"(?:l ensemble (?:du|des) |(?:tous )?les |(?:le|la|l|ce|cet|ces) )?"
    r"(?:fonds|documents?|dossiers?|archives|versement|articles?|pieces?)"
)
_FR_FREELY = r"(?:librement|immediatement|sans (?:restrictions?|delai|reserve))"
_FRENCH = any_of(
    rf"(?:{_FR_RECORDS} (?:est |sont )?)?(?:{_FR_FREELY} (?:et )?){{0,2}}"
    rf"(?:communicable|consultable|accessible)s?"
    rf"(?: {_FR_FREELY}| de plein droit| depuis (?:le )?{_PAST})?",
    r"(?:(?:l|la) )?(?:acces|communication|consultation|communicabilite) (?:est )?(?:libre|immediate?)",
    r"libre (?:acces|consultation|communication|communicabilite)|publiable sur internet",
    r"(?:aucune|sans|pas de) restrictions?(?: d acces| de (?:communication|consultation))?",
    r"(?:le )?delai (?:de (?:protection|communicabilite) )?(?:est )?(?:echu|expire)",
)

_ITALIAN = any_of(
    r"(?:(?:il|la|l|i) (?:fondo|documentazione|archivio|fascicolo|serie|documenti) (?:e |sono )?)?"
    r"(?:liberamente )?(?:consultabil|accessibil)[ei](?: liberamente| senza (?:restrizioni|limitazioni))?",
    r"(?:(?:l|la) )?(?:accesso|consultazione) (?:e )?liber[oa]|liber[oa] (?:accesso|consultazione)",
    r"(?:nessuna|senza) (?:restrizion|limitazion)[ei]|non (?:e )?riservat[oa]|termine di protezione scaduto",
)

_DUTCH = any_of(
    r"(?:(?:het|dit|de|alle) (?:archief|stuk|stukken|archiefbescheiden|collectie) (?:is |zijn )?)?"
    r"(?:(?:volledig|geheel|vrij) )?(?:openbaar|toegankelijk|raadpleegbaar)",
    r"(?:er zijn )?(?:geen|zonder) (?:openbaarheids)?beperking(?:en)?",
)
# It is compiled on first use, since that takes longer than a build with nothing to do should.
_OPEN = any_of(_GERMAN, _ENGLISH, _FRENCH, _ITALIAN, _DUTCH)

# These say how readers get at the records, and close nothing. They do not say that anything is open, either.
_PRACTICAL = re.compile(
    any_of(
        r"advanced? notice (?:is )?(?:required|needed)(?: for (?:retrieval|access|use))?",
        rf"requests to (?:view|access) {_EN_RECORDS} must be made at least \d+ (?:hours|days) in advance"
        r"(?: of visit)?",
        rf"{_EN_RECORDS} (?:is|are) stored (?:off ?site|remotely)",
        r"(?:vorbestellung|voranmeldung) (?:ist )?(?:erforderlich|erbeten|nötig)",
        r"(?:please )?contact (?:library |address )*(?:library|address)(?: or address)?"
        r"(?: (?:for|with) (?:more|further) (?:information|questions))?"
        r"(?: (?:and )?to schedule an appointment)?"
        r"(?: (?:or )?address)*",
        r"(?:archived websites|(?:audiovisual|digital|born digital) materials) are open(?: to researchers)?"
        r" without restrictions?",
        r"sur rendez vous|su appuntamento|op afspraak",
    )
)
# These tell of the way in which the public sees the records from afar, so they are open to it.
_REMOTE = re.compile(
    r"(?:remote|online) (?:readers|researchers|users|access) (?:will be|is|are) (?:restricted|limited) to "
    r"(?:a )?(?:read|view) only(?: viewer| access| version| copy)?"
)


# The patterns have "library" for the name of any institution, and "address" for any way to reach it.
_INSTITUTION = re.compile(
    r"\b(?:the )?(?:(?!Only|With|Not|No\b|Staff|Please|Contact)[A-Z][\w.'’]* (?:(?:for|and|of|&) )?){1,9}"
    r"(?:Library|Archives?|Collections|Portal)\b"
)
_ADDRESS = re.compile(r"[\w.+-]+@[\w.-]+\w|\(?\d{3}\)?[ -]\d{3}-\d{4}")


def says_open(sentence: str) -> bool:
    """Return whether all that the sentence says is that the records are open."""
    if "?" in sentence:
        return False
    text = _normalised(sentence)
    return values.key_of(sentence) in values.OPEN or bool(
        re.fullmatch(_OPEN, text) or _REMOTE.fullmatch(text)
    )


def is_practical(sentence: str) -> bool:
    """Return whether the sentence only says how to order the records."""
    return bool(_PRACTICAL.fullmatch(_normalised(sentence)))


def _normalised(sentence: str) -> str:
    return " ".join(words_in(_INSTITUTION.sub("library", _ADDRESS.sub("address", sentence))))
