"""Holds the patterns of access notes in German, English, French, Italian and Dutch.

The patterns are for text in lower case, without accents, and with "ae" for "ä".
"""

from publisher.vocabulary.spelling import stems


def _any(*alternatives: str) -> str:
    return rf"\b(?:{'|'.join(alternatives)})\b"


_SOME_WORDS = r"(?:[\w'-]+ ){0,5}?"
_USABLE = (
    r"(?:zugaenglich|benutzbar|nutzbar|einsehbar|vorlegbar|bestellbar|einzusehen|benutzt|eingesehen"
    r"|vorgelegt|vorlegen"
    r"|freigegeben|open|opened|available|accessible|accessed|consulted|viewed|communicables?|consultables?"
    r"|accessibles?|consultabil[ei]|accessibil[ei]|openbaar|raadpleegbaar|toegankelijk|in te zien)"
)
_USE = (
    r"(?:benutzung|nutzung|einsicht(?:nahme)?|zugang|vorlage|access|consultation|communication|acces"
    r"|consultazione|accesso|inzage|raadpleging)"
)
_PERMISSION = (
    r"(?:\w*genehmigung\w*|zustimmung|erlaubnis|einwilligung|\w*bewilligung\w*|\w*fristverkuerzung"
    r"|einsichtsgesuch|permission|consent|authori[sz]ation|approval|autorisation|derogation|accord"
    r"|autorizzazione|permesso|toestemming)"
)
_PERIOD = (
    r"(?:(?:schutz|sperr)frist(?:en|ende)?|sperrvermerk|sperre|sperrung|embargo|closure period"
    r"|delai de (?:protection|communicabilite)|termine di protezione|openbaarheidsbeperking)"
)
_CLOSED = (
    r"(?:gesperrte?[nrs]?|closed|sealed|restricted|embargoed|incommunicables?|secretat[oaie]|riservat[oaie]"
    r"|gesloten)"
)

# In "Keine Einsicht wegen Schutzfrist", what is denied is not the period.
_PREPOSITION = (
    r"(?:ohne|wegen|aufgrund|waehrend|vor|bis|da|without|due|because|until|before|during|under|while|sans"
    r"|avant"
    r"|pendant|en|senza|per|prima|durante|zonder|vanwege|wegens|tijdens|voor)\b"
)

# A closing word with that which takes it back.
LIFTED = _any(
    r"(?:nicht|not|no longer|never|formerly|previously|ehemals|frueher|niet|non) "
    rf"(?:mehr |meer |laenger |piu |e |sono )?{_CLOSED}",
    rf"(?:war|waren|was|were|had been|etaient|etait|era|erano) {_SOME_WORDS}"
    rf"(?:{_CLOSED}|non {_USABLE})(?! (?:by|at|per|in|on|from|for|until|till|through)\b)",
    r"(?<!nicht )(?<!not )(?<!niet )"
    r"(?:keine?[nrm]?|ohne|frei von|no|without|free of|aucune?|sans|pas de|nessun[ao]?|senza|geen"
    rf"|zonder) (?:(?!{_PREPOSITION})\w+ ){{0,3}}?(?:{_PERIOD}|\w*restrictions?|\w*schraenkung\w*"
    rf"|restrizion[ei]"
    rf"|\w*beperking\w*|{_PERMISSION}|restricted|closed)",
    rf"(?:{_PERIOD}|restrictions?|closure|{_CLOSED}|delai|termine|beperking\w*)[^,]{{0,60}}?(?<!nicht )"
    r"(?<!not )(?<!not yet )(?<!non )(?<!pas )(?<!niet )(?:abgelaufen|aufgehoben|entfallen|verstrichen"
    r"|expired|lifted|removed|expire|echu|levee?|scaduto|vervallen|opgeheven)(?! (?:ist|sind|in|on|en|le)\b)",
    rf"(?:{_PERIOD}|{_CLOSED}|restrictions?) ?[:=?] ?(?:keine?r?|nein|no|none|non|aucun|nee|geen|nessuno"
    r"|entfaellt|false|0)",
    rf"{_PERMISSION} (?:is |ist )?(?:not required|not needed|nicht erforderlich|nicht noetig)",
    r"closed[- ](?:caption|stack|circuit|shop)\w*",
    r"diritti (?:sono )?riservati",
)
# After one of these, the lifting is still to come: "Closed until restrictions are lifted".
PENDING = r"\b(?:until|unless|once|when|bis|sobald|wenn|jusqu|tant que|finche|totdat)\b(?![\w' ]{0,12}\d)"
# With a date, these name an end: "Sperre wird 2050 aufgehoben".
ENDING = r"(?:abgelaufen|aufgehoben|expire[sd]?|lifted|levee?|scade|vervalt|opgeheven)"
# These close wherever they are said of the unit.
CLOSING = _any(
    _CLOSED,
    r"(?:nicht|not|cannot|non|pas|niet) (?:(?:yet|to|currently|presently|be|frei|oeffentlich|allgemein|mehr"
    r"|publicly|freely|encore|librement|ancora|liberamente|e|sono|vrij|zur benutzung"
    rf"|etre|essere|fuer die \w+) ){{0,3}}{_USABLE}",
    rf"(?:keine?|no|pas de|pas d'|aucune?|nessuna?|geen) ?(?:public |researcher )?{_USE}(?! "
    r"(?:cop|restri|condition|limit))",
    rf"{_USE} {_SOME_WORDS}(?:nicht (?:moeglich|gestattet|erlaubt)|untersagt|ausgeschlossen|verboten|not "
    r"(?:permitted|allowed|possible)|prohibited|denied|interdite?|reservee?|restreinte?|impossible"
    r"|vietat[ao]|non consentit[ao]|limitat[ao]|niet (?:mogelijk|toegestaan))",
    rf"(?:von der|exclue?s? de la|esclus[oaie] dalla|sottratt[oaie] alla) {_USE}"
    r"(?: ausgeschlossen| ausgenommen)?",
    r"(?:unterlieg\w+|unter|in|innerhalb|subject to|under|soumise?s? a|sous"
    rf"|soggett[oaie] a\w*) {_SOME_WORDS}(?:{_PERIOD}|verschluss|datenschutz)",
    rf"{_PERIOD} {_SOME_WORDS}(?:laeuft|laufen|besteht|nicht (?:abgelaufen|aufgehoben)|verlaengert)",
    rf"^{_PERIOD}(?= ?$|:| \d)",
    rf"nicht vor (?:dem )?[\d.]+ {_USABLE}",
    rf"eingeschraenkte?r? (?:{_USE}|{_USABLE})|zugangsbeschraenkt",
    r"staff only|nur (?:fuer den dienstgebrauch|intern)",
    r"unzugaenglich|inaccessibles?|unavailable|beperkt openbaar|niet-openbaar|nicht ?oeffentlich"
    r"|verschlusssache",
    r"^(?:vertraulich|geheim|confidential|confidentiel|vertrouwelijk|chius[oa]|ferme|non public)(?= ?$|,"
    r"| \()",
    r"(?:chius[oaie]|fermee?s?) (?:alla consultazione|a la consultation|au public)",
)
ON_PERMISSION = _any(
    rf"(?:{_USE}|{_USABLE}) [^,]{{0,50}}?(?:nur|only|requires?|required|bedarf|erfordert|subject to|by"
    r"|with|mit|nach|sur|soumise?s? a|avec|previa|su|solo|soggett[oa] a\w*|alleen|na|met|uitsluitend) "
    rf"(?:[\w']+ ){{0,4}}?(?:l')?{_PERMISSION}",
    rf"(?:nur|only|alleen|uitsluitend|solo|nicht ohne"
    rf"|niet zonder) {_SOME_WORDS}{_PERMISSION} [^,]{{0,60}}?{_USABLE}",
    rf"{_PERMISSION} [^,]{{0,80}}?(?:to (?:access|consult|view|use the (?:collection|papers|records))|"
    r"(?:for|before|prior to) (?:access\w*|consult\w+|viewing))",
    rf"{_USE} {_SOME_WORDS}{_PERMISSION} {_SOME_WORDS}(?:nodig|vereist|erforderlich|noetig|notwendig"
    r"|necessa\w+)",
    rf"(?:erst |nur )?nach ablauf {_SOME_WORDS}{_PERIOD}",
    rf"{_USE} (?:ist )?(?:genehmigungs|bewilligungs)pflichtig",
)
# These close only with an end: "Schutzfrist bis 2050", "open from 2050".
WITH_END = _any(
    _PERIOD,
    r"^(?:delai|termine|termijn|frist)(?= (?:de |di |van |von )?\d{1,3} )",
    "geschuetzt",
    r"restrictions?",
    "closure",
    "beperkt",
    "protegee?s?",
    "chius[oaie]",
    "fermee?s?",
    "verschlossen",
    "geschlossen",
)
OPENING = _any(
    _USABLE,
    "opens",
    "opening",
    "frei",
    "freigabe",
    "offen",
    "oeffentlich",
    "libre",
    "libera",
    "communicabilite",
    "unrestricted",
    _USE,
)
OPEN_NOW = _any(
    r"(?:is |are |^)(?:open|unrestricted)|(?:no|without) (?:known |access )?restrictions?|not restricted",
    r"frei (?:zugaenglich|benutzbar|einsehbar)|^(?:frei|offen|oeffentlich|benutzbar)|nicht "
    r"(?:mehr )?gesperrt",
    r"uneingeschraenkt|keine (?:\w*schraenkung\w*|\w*frist\w*)|\w*frist (?:ist )?abgelaufen",
    r"librement|^(?:communicable|libre)|acces libre|liberamente|^consultabile|^(?:volledig )?openbaar",
)

UNTIL = (
    r"bis(?: zum| zu| ins)?|until|till|through|thru|before|prior to|nicht vor|jusqu'(?:au|en|a)|avant(?: le)?"
    r"|fino a(?:l|ll')?|sino al|prima del|tot(?: en met| aan)?|t/m|endet|ends?|ending|expires?|expiry"
    r"|laeuft|ablauf|ende|schutzfristende"
)
FROM = (
    r"ab(?: dem)?|from|as of|beginning|starting|a partir d[eu]|a compter d[eu]|des(?: le)?|"
    r"(?:a partire )?dal|vanaf|per|met ingang van"
)
AFTER = r"(?:after|nach|apres|dopo|na|decorsi|trascorsi)"
PERIOD_OF = r"(?:delai|termine|termijn|\w*frist|period) (?:de |di |van |von |of )?"
COUNTED_FROM = rf"(?:{FROM}|{AFTER})(?: (?:dem|le|il))?"
# The usual lengths of periods in years, in words.
LENGTHS = {
    120: "hundertzwanzig|cent vingt|cent-vingt|centoventi",
    100: "hundert|einhundert|one hundred|cent|cento|honderd",
    75: "fuenfundsiebzig|seventy-five|seventy five|soixante-quinze|soixante quinze|vijfenzeventig",
    70: "siebzig|seventy|soixante-dix|settanta|zeventig",
    60: "sechzig|sixty|soixante|sessanta|zestig",
    50: "fuenfzig|fifty|cinquante|cinquanta|vijftig",
    40: "vierzig|forty|quarante|quaranta|veertig",
    30: "dreissig|thirty|trente|trenta|dertig",
    25: "fuenfundzwanzig|twenty-five|twenty five|vingt-cinq|venticinque|vijfentwintig",
}
MONTHS = (
    "jan|jaenner|genn",
    "feb|fev",
    "maer|mar|mrt|maart",
    "apr|avr",
    "mai|may|magg|mei",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aou|ago",
    "sep|set",
    "okt|oct|ott",
    "nov",
    "dez|dec|dic",
)
# Years that run from something which the unit's own dates do not tell.
FROM_AN_EVENT = _any(
    r"tod\w*|ableben|geburt\w*|death|birth|lifetime|deces|naissance|mort|morte|nascita|overlijden|geboorte",
    r"resolution|settlement|termination|donation|gift|accession|transfer|receipt|acquisition|graduation"
    r"|separation|uebergabe|uebernahme"
    r"|versement",
)
WITHOUT_END = _any(
    r"dauerhaft|unbefristet|weiterhin|auf weiteres|verlaengert(?! bis)|permanently|indefinitely"
    r"|further notice",
    r"extended(?! (?:until|to|through))|definitivement|nouvel ordre|permanentemente|onbepaalde",
    r"(?:until|bis zum|bis zur|jusqu'au|fino alla) (?:the |his |her |their |\w+'s )?"
    r"(?:death|tod\w*|ableben|deces|morte)",
)

# Such a closure does not end with another one in the same note.
FURTHER = _any(
    r"konservatorisch\w*|schimmel\w*|ausserdem|zudem|zusaetzlich|also|in addition|en outre|inoltre|tevens"
)

PART = _any(
    r"some|certain|portions?|parts? of|partly|partially|in part|selected|select|several|a few|a number of",
    r"a small|one|two|three|most|many|specific|individual|following(?! (?:persons|people|users|groups))"
    r"|as noted|where noted|marked|indicated",
    r"einzelne[nr]?|einige[nr]?|manche|teile|teilen|ein teil|teilweise|teils|zum teil|z\. ?t|tlw"
    r"|vereinzelt\w*",
    r"bestimmte[nr]?|folgende[nr]?|gekennzeichnete[nr]?|wenige|mehrere",
    r"certaine?s|quelques|partiellement|en partie|une partie|plusieurs",
    r"alcun[ei]|in parte|parzialmente|una parte|talun[ei]",
    r"sommige|enkele|gedeeltelijk|deels|een deel|een aantal|bepaalde",
    r"(?:contains?|includes?|enthaelt|enthalten|contient|contiene|bevat) (?:\w+ )?"
    r"(?:restricted|closed|gesperrte\w*)",
    r"(?:that|which|die) (?:are|is|noch)(?= )",
)
NUMBERED = (
    r"(?:box(?:es)?|schachteln?|series?|scatol[ae]|folders?|(?:sub-?)?series|subgroups?|reels?|tapes?"
    r"|items?|files?|volumes?|pages?|cartons?"
    r"|nrn?|nos?|nummern?|bl|blatt|seiten?|kartons?|mappen?|bd|baende|band|akten?|cotes?|articles|dossiers?"
    r"|boites?|bust[ae]|fasc\w*|inv\.? ?nrs?|inventarisnummers?|doos|dozen)"
)
# Words of several languages for the same kind of place.
PLACE_KINDS = {
    "box": r"box(?:es)?|kartons?|cartons?|schachteln?|boites?|bust[ae]|scatol[ae]|doos|dozen",
    "folder": r"folders?|mappen?",
    "series": r"series?",
    "number": r"nrn?|nos?|nummern?|cotes?|inv\.? ?nrs?|inventarisnummers?",
}
NUMBER = r"(?:(?!(?:19|20)\d\d\b|\d+ (?:jahre|years|ans|anni|jaar))\d\w*|[ivx]+\b)(?:[.:/-]\w+)*\b"
PLACE = (
    rf"\b({NUMBERED})(?:\.? ?(?:#|no\.? ?|nr\.? ?)?(?=\d)|\.? )"
    rf"({NUMBER}(?:(?:,? (?:and|und|et|en|e|&|through|-)|,) {NUMBER})*)"
)
COPULA = r"\b(?:is|are|ist|sind|est|sont|zijn|bleiben)\b"
LATER = (
    r"\b(?:after|before|since|newer|younger|less than|nach|juenger\w*|posterieur\w*|successiv\w+) (?:\w+ )?\d"
)
THE_REST = _any(
    r"all other|other \w+ (?:are|is|open)|rest|remain(?:der|ing)|otherwise|uebrigen?|ansonsten|reste|overige"
)
THIS_ONE = (
    r"^(?!.*\b(?:in|within|from|of|aus|de|dans|di|van) (?:this|diese[rms]|ce|cet|cette|quest[oa]|dit)\b)"
    r".*\b(?:this|dieser?|dieses|ce|cet|cette|quest[oa]|dit|entire)\b"
)
# "Die Personalakte Quendel ist gesperrt" speaks of one thing, which is the unit if that has no parts.
ONE_RECORD = (
    r"(?:(?:der|die|das|the|le|la|il|het) )?(?:\w*akte?|file|dossier|fascicolo|stuk) |(?:these|ces|deze) "
)
# "Restricted to the reading room" limits the use, and does not close.
LIMITED_TO = r" (?:to|a|au|aux|ai|agli) (?!(?:the |all )?(?:research\w*|public|staff)\b|\d)"

# A fonds that is "subject to the statutory periods" is told the law, and is not closed.
GENERAL_RULES = r"(?:unterlieg|subject to|soumis)(?!.* noch ).*(?:fristen|periods|delais)$"
NEXT_CLAUSE = r",(?! ?\d)|\b(?:because|due to|as|since|with|da|weil|wegen|car|gemaess|gem|nach|laut)\b|§"
ONLINE = r" (?:online|remotely|digitally|en ligne|on the (?:web|internet))"
EXCEPT = _any(
    r"except|exceptions?|other than|ausser|ausnahme|bis auf(?! weiteres)|sauf|eccetto|tranne|salvo|behalve"
    r"|uitzondering"
)
OPEN_EXCEPT = rf"\b(?:open|frei|benutzbar|zugaenglich|communicables?|consultabil[ei]|openbaar)\b[^.]*{EXCEPT}"
PERHAPS = _any(
    r"may(?! (?:not|only|\d))|might|could|if|where|possibly|koennen(?! .*\b(?:nicht|nur|erst)\b)"
    r"|kann(?! .*\b(?:nicht|nur|erst)\b)",
    r"soweit|sofern|falls|ggf|gegebenenfalls|eventuell|moeglicherweise|peuvent etre|peut etre"
    r"|possono essere|kunnen|indien",
)
# Here "may" and "kann" forbid, and do not guess.
FORBIDDEN = r"\b(?:may not be (?:consulted|accessed|viewed|opened)|(?:kann|koennen) nicht \w+)$"
# The reader is sent to a copy, and the scans may be that copy.
ORIGINALS = _any(r"original\w*|origine(?:el|len)|masters?|negatives?")
# Outside an access note these prove nothing: a school opens, and a file is closed with its last paper.
OF_BUILDINGS_TOO = r"open|available|acces|offen|oeffentlich|zugang|frei$|libre|libera|nutzung|communication"
OF_FINISHED_FILES_TOO = r"closed|sealed|gesloten|unavailable|not available|fermee?|chius[oa]"
CLOSED_TO_READERS = (
    r" (?:until|till|through|to (?:the )?(?:research|public)|for (?:\d|research)|tot|jusqu|fino)"
)
# What is said of these is not said of access to the records.
OTHER_MATTER = _any(
    r"reprodu\w+|riprodu\w+|\w*cop(?:y|ying|ies|ie|ier)|copyrights?|duplicat\w+|publish\w*|publication"
    r"|quot\w+",
    r"\w*kopie\w*|veroeffentlich\w+|pubblica\w+|publicatie|commercial|loan|ausleihe|urheber\w+"
    r"|reading room is|lesesaal ist"
    r"|archiv ist",
)
REASON = (
    r"due to|because|owing to|per|under|at the|by|as|wegen|aus|aufgrund|auf grund|gemaess|gem|laut|nach|bis"
    r"|until|tot|fino|jusqu|en raison|pour|per motivi|wegens|vanwege"
)
RECORDS = (
    r"(?:\w*akte|akten|akt|\w*bestand|\w*einheit|archivale|archivalien|archivgut|unterlagen|dokumente?"
    r"|nachlass|serie|band"
    r"|vorgang|stueck|inhalt|mappe|digitalisate?|scans?|collection|(?:sub-?)?series|files?|folders?|box"
    r"|items?"
    r"|materials?|records?|papers|documents?|volume|contents?|unit|interviews?|recordings?|oral history"
    r"|fonds|dossiers?|articles?|pieces?|archives|fondo|fascicol[oi]|document[oi]|documentazione|unita|busta"
    r"|archivio|archief|stuk|stukken|inventarisnummer|bestanddeel)"
)
# What may stand before a closing word without naming anything else than the unit.
FILLERS = (
    rf"{_USE}|{_PERIOD}|{RECORDS}|the|this|these|all|entire|whole|of|in|to|is|are|be|been|has|have|will"
    r"|shall|may|can"
    r"|remains?|currently|temporarily|permanently|now|still|it|they|note|please|openbaarheid|dated|donor"
    r"|owner|s"
    rf"|{_USABLE}|a|un|d|terme|expiration|einer|annee|date|librement|liberamente|frei|readers?|users?"
    rf"|needs?|must|obtain|voor|repository"
    r"|written|prior|sub|beginning|and|for|use|research"
    r"|researchers?"
    r"|der|die|das|ab|im|am|dies\w*|gesamte\w*|ganze\w*|alle|ist|sind|bleibt|bleiben|wird|werden|wurde"
    r"|noch|derzeit"
    r"|zur|zurzeit"
    r"|zeit|fuer|des|zum|vorerst|dauerhaft|komplett|vollstaendig|achtung|hinweis|kann|darf|erst|nur"
    r"|weiterhin|und"
    r"|le|la|les|l|ce|cet|cette|ces|tout|tous|est|sont|n|ne|sera|seront|du|de|au|ensemble|actuellement"
    r"|il|lo|i|quest\w+|inter[oa]|e|sono|del|al|het|dit|deze|gehele|zijn|blijft|nog"
)
# In an access note, each of these is worth a look even where nothing is found to close.
DOUBTFUL = _any(
    _PERIOD,
    r"restrictions?|confidential\w*|privacy|sensitive|classified|\w*beschraenk\w+|eingeschraenkt\w*"
    r"|datenschutz\w*",
    r"vertraulich\w*|geheim\w*|personenbezogen\w*|derogation|confidentiel\w*|vie privee|riservatezza"
    r"|restrizion[ei]",
    r"\w*beperking\w*|vertrouwelijk\w*|privileged?|protected|with the exception|unless (?:otherwise )?noted",
    r"only available|access varies|_ bis auf",
)
# In a note of any kind these are hardly said of anything but records.
OF_RECORDS_ALONE = (
    rf"gesperrt$|sperrvermerk|(?:nicht|non|pas|niet|beperkt) .*"
    rf"(?:benutzbar|einsehbar|vorleg|communicable|consulta"
    rf"|openbaar|raadpleegbaar)|{_USE} .*{_PERMISSION}"
)
ON_SITE_ONLY = _any(
    r"nur (?:im )?lesesaal|nur vor ort|reading room (?:use )?only|on-?site only|"
    r"(?:uniquement|seulement) sur place",
    r"sur place uniquement|solo in sede|alleen (?:in|op) de studiezaal",
)
PAST = r"\b(?:wurden?|worden|was|were|fut|furent|werd|werden|fu)\b"
# A note that is about something else, such as the contents, is read only if it has one of these.
STEMS = stems(
    "sperr", "schutzfrist", "benutzbar", "einsehbar", "zugänglich", "vorlegen", "benutzung nur",
    "einsicht nur", "restricted", "closed until", "closed to", "closed for", "closed through", "embargoed",
    "not be consulted", "not be accessed", "not accessible", "communicab", "consultab", "openbaar",
    "raadpleeg",
)  # fmt: skip
# A sentence of these words, dates and periods says nothing but when a closure ends.
OF_A_TERM = (
    rf"{_USE}|{_PERIOD}|{_CLOSED}|{_USABLE}|{RECORDS}|nicht|not|non|niet|beperkt|frei|librement|liberamente"
    r"|der|die|das|diese[rs]?|ist|sind|war|wird|fuer|zur|bis|zum|ab|dem|am|ende|endet|einschl|laeuft|nach"
    r"|ablauf"
    r"|von|einer|erst|aufgehoben|abgelaufen|aktenschluss|laufzeitende|entstehung"
    r"|the|this|these|is|are|was|were|will|be|to|for|research(?:ers)?|until|through|from|after|in|a|period|of"
    r"|date|their|its|creation|restrictions?|lifted|expired?"
    r"|le|les|la|l|ce|ces|est|sont|n|pas|jusqu|en|au|avant|partir|compter|de|du|d|un|delai|terme|expiration"
    r"|apres|cloture|communicabilite|annee"
    r"|il|i|e|sono|fino|al|dal|dopo|decorsi|dalla|data|het|dit|zijn|tot|met|vanaf|na"
)
# A heading of these words says that an access note follows, and nothing more.
OF_A_HEADING = (
    r"(?:zugangs|benutzungs|nutzungs)?(?:bestimmung|bedingung|beschraenkung|einschraenkung|hinweis"
    r"|regelung)(?:en|e)?"
    rf"|{_USE}|und|zur|zugaenglichkeit|benutzbarkeit|conditions?|governing|restrictions?|on|of|to|and|use"
    rf"|note|terms"
    r"|information|status|statement|d|de|et|modalites?|communicabilite|accessibilite|condizioni|di"
    r"|consultabilita"
    r"|voorwaarden|voor|openbaarheid|openbaarheidsbeperkingen|toegankelijkheid|beperkingen|aan|het|gebruik"
)
# Under such a heading, "none" and "no" say that nothing is closed.
NAMES_A_LIMIT = r"sperr|frist|schraenk|bestimmung|bedingung|restri|condi|closed|delai|beperking|embargo"
# Under such a heading, a bare date is the end of a closure.
NAMES_AN_END = rf"{_PERIOD}|{_CLOSED}|\b(?:bis|ab|until|from|vanaf|tot|dal)$|\b(?:annee|date|anno|jahr|year) "
# No note without one of these needs a closer look.
ANY_HINT = (
    r"sperr|schutz|schuetz|schraenk|schlu?o?ss|zug[a]|nutz|einseh|einsicht|einzuseh|eingeseh|vorl[ae]g"
    r"|vorgelegt|bestellb|oeffentl|offen|frei"
    r"|vertr|geheim|personenbez|clos|seal|restr|embarg|acce|open|avail|staff only|dienstgebr|nur intern"
    r"|consult|view|confid|priva|privil"
    r"|protect|except|genehmig|toestem|privee"
    r"|sensitive|classified"
    r"|permi|communica|delai|derog|protege|ferme|libre|non public|secreta|riservat|chius|protezione|libera"
    r"|lesesaal|vor ort|room|site only|sur place|in sede|studiezaal|gesloten|\d "
    r"(?:jahre|years|ans|anni|jaar)|beperk|raadple|toegank|inzage|in te zien"
)
