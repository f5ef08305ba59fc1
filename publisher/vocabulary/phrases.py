"""Lists the phrases by which archivists close something, in German, English, French, Italian and Dutch.

The patterns are for words as `words_in` gives them, joined by single spaces.
"""

from publisher.vocabulary.access_notes import MONTHS
from publisher.vocabulary.spelling import any_of, stems, whole_words

_WEB = r"(?:internet|netz|web|website|webseite|homepage|portale?|site|sito|rete)"

# These are orders, and can hardly be anything else.
DO_NOT_PUBLISH = whole_words(
    r"(?:nicht|nie|niemals|keinesfalls|auf keinen fall|unter keinen umständen) ?"
    r"(?:(?:mehr|mit|zu|online|öffentlich|im \w+|vor \d+|bitte) ){0,2}"
    r"(?:veröffentlichen|publizieren|weitergeben|hochladen|freigeben|freischalten|online ?(?:stellen|setzen"
    r"|zeigen|gehen)|(?:veröffentlicht|publiziert|online gestellt|hochgeladen) werden)",
    rf"(?:nicht|nie|niemals|keinesfalls|auf keinen fall) (?:ins|in das|auf die|fürs|für das) {_WEB}",
    r"nicht (?:zur|für die|für eine) (?:\w+ )?(?:\w*veröffentlichung|publikation|weitergabe)",
    r"keine (?:online|internet|web) ?(?:veröffentlichung|stellung|publikation)",
    rf"keine veröffentlichung im {_WEB}|nicht (?:online|im {_WEB}|im online ?findbuch) erscheinen",
    r"(?:veröffentlichung|onlinestellung) (?:ist )?(?:untersagt|verboten|nicht "
    r"(?:gestattet|erlaubt|erwünscht))",
    r"von der veröffentlichung (?:ausgeschlossen|ausnehmen|ausschliessen)",
    r"(?:do ?not|don ?t|never) ?(?:publish|upload|(?:put|post|show|display|make available) (?:\w+ )?"
    rf"(?:online|on the {_WEB})|make (?:\w+ )?public)",
    rf"not (?:for|intended for) (?:(?:online|web) )?(?:publication|publishing|public display|the {_WEB})",
    r"(?:not to be|(?:must|should|may) not (?:be|go)) (?:published|(?:put |posted )?online|made public)",
    rf"(?:keep|withhold) (?:\w+ )?(?:offline|off the {_WEB}|from publication)",
    r"(?:ne )?(?:pas|jamais) (?:publier|diffuser|mettre (?:en ligne|sur (?:le )?\w+))",
    r"ne (?:doit|doivent) pas etre (?:publie|diffuse|mise?s? en ligne)e?s?",
    r"(?:publication|diffusion|mise en ligne) interdite|pas de mise en ligne",
    r"non (?:pubblicare|diffondere|divulgare|mettere (?:online|in rete|in linea))|da non \w+are online",
    r"non (?:deve|devono) essere pubblicat[oaie]|vietata la (?:pubblicazione|diffusione)",
    r"no publicar",
    r"niet (?:(?:online|te) )?(?:publiceren|openbaar maken|online (?:zetten|plaatsen)|gepubliceerd worden)",
    rf"niet (?:voor publicatie|op (?:het |de )?{_WEB})",
)
# Standing alone these say the same. In a sentence they may describe the records.
NOT_FOR_THE_PUBLIC = whole_words(
    rf"nicht ?(?:online|freigegeben|im {_WEB}|für die öffentlichkeit)|keine (?:veröffentlichung|freigabe)",
    r"nur (?:intern|für (?:den )?internen gebrauch|zum internen gebrauch|für mitarbeite\w+)",
    r"no publication|(?:internal|staff)(?: use)? ?only",
    r"pas en ligne|non (?:publiable|diffusable)s?|(?:a )?usage interne",
    r"non (?:online|pubblicabil[ei])|(?:(?:ad|solo|per) )+uso interno",
    r"niet online|alleen (?:intern|voor intern gebruik)",
)
_SHOWING = (
    r"(?:online\w*|internet|netz|web|website|webseite|homepage|veröf+(?:entl(?!icht)\w*)?|anzeigen"
    r"|\w*portal|ddb|exportieren|freigeben|freischalten|öffentlich machen|publish|display|release"
    r"|public (?:access|view|catalog\w*|consumption)"
    r"|communiquer|afficher|diffusion|en ligne|visualizzare|mostrare|pubblicazione|in rete|tonen|publicatie)"
)
# No list has every order. Any denial near a word for publishing may be one.
DENIES_PUBLISHING = whole_words(
    rf"(?:nicht|keine?|not|never|suppress|pas|non|niet|geen) (?:\w+ ){{0,3}}{_SHOWING}"
    r"(?: freigegeben| catalog\w*)?",
    r"(?:erst|nur|nicht|nie) (?:\w+ ){1,9}(?:online (?:stellen|gehen)|anzeigen|veröffentlichen|freigeben)",
    # A bare prohibition is for a person to read, whatever it forbids. In English it may be a song's title.
    r"^(?:(?:a )?ne pas|da non|bitte nicht)(?: \w+){1,7}$|nicht (?:he)?rausgeben",
    r"do not (?:share|circulate|distribute|disclose|export)",
    r"niet voor derden|reservee? au service|acces interdit|a cacher|keep (?:\w+ )?out of the public",
    r"nicht (?:\w+ )?zeigen|(?:keiner|niemand) (?:\w+ )?sehen|unpublish|take (?:it |this )?down|hors ligne",
    rf"(?:raus aus dem|kept off the|(?:retirer|supprimer|exclure) d\w+|(?:togliere|escludere) da\w*"
    rf"|verwijderen van(?: de)?) (?:{_WEB}|{_SHOWING})",
    rf"{_SHOWING} (?:\w+ ){{0,2}}(?:(?:he)?rausnehmen|nehmen|entfernen|löschen|sperren|verwijderen)",
    rf"{_SHOWING} (?:\w+ ){{0,2}}(?:nein|no|nicht|erst|ausnehmen|ausgenommen|gesperrt|restreinte|vietata)",
    r"offline (?:bleiben|lassen|nehmen)|keep (?:\w+ )?private|geheim ?halten",
    r"vor (?:der |einer )?(?:veröffentlichung|online ?stellung|freigabe)|avant (?:la )?mise en ligne",
    r"before (?:publishing|going online)|prima di pubblicare",
    rf"(?:hide|remove|exclude|omit) (?:\w+ )?from (?:the )?(?:{_SHOWING}|public)(?: catalog\w*)?",
    r"anonymisieren|schwärzen|ausblenden|verbergen|unterdrücken|anonymi[sz]er?|redact|masquer|occulter",
    r"anonimizzare|oscurare|nascondere|anonimiseren|afschermen",
)
CLOSED = whole_words(
    r"gesperrt|sperrvermerk|gesperrte[nrs]? (?:\w*akten?|unterlagen|bestände|bestand|dokumente|scans|seiten)",
    r"nicht (?:zugänglich|benutzbar|einsehbar)|unter verschluss",
    r"restricted|embargoed|closed(?= (?:until|till|through|to (?:the )?(?:research|public)|for research))",
    r"(?:non |in)communicables?|non consultables?|non consultabil[ei]|(?:niet|beperkt) openbaar",
    r"(?:riservat[oaie]|chius[oaie])(?= fino)|gesloten(?= tot)",
)
# English finding aids show these in titles on purpose, so that readers know what they cannot order.
SHOWN_TO_READERS = ("restricted", "closed")
ENDS_CLOSED = whole_words(
    r"(?:gesperrt|vs nf ?d|vs vertraulich|restricted|non communicable|non consultabile|niet openbaar)$"
)
# Records carry such stamps from the time of their making, so in a description they are only doubtful.
SECRET = whole_words(
    r"(?:streng )?(?:vertraulich|geheim)|nicht ?öffentlich|verschlusssache|nur für den dienstgebrauch",
    r"vs nf ?d|vs vertraulich",
    r"(?:strictly )?confidential|not public|non ?public|confidentiel(?:le)?s?|non publique",
    r"riservat[oaie]|confidenziale|non pubblico|vertrouwelijk",
)
# These give a reason to close, or are just the subject.
PROTECTED = whole_words(
    r"datenschutz(?:gründen?|relevant|rechtlich\w*)?|dsgvo|personenbezogene?[nrs]?|personendaten"
    r"|personenschutz",
    r"persönlichkeits(?:schutz|rechte?)|(?:schutz|sperr)frist(?:en)?|sperrvermerk",
    r"schutzwürdige?|schützenswerte?|sensible daten",
    r"privacy|data protection|gdpr|pii|personal(?:ly identifiable)? (?:data|information)|sensitive "
    r"(?:data|information)",
    r"donnees (?:personnelles|sensibles|a caractere personnel)|vie privee|protection des donnees|rgpd",
    r"(?:sous|sur|par) derogation",
    r"delai de protection|dati (?:personali|sensibili)|riservatezza|protezione dei dati",
    r"^avg$|persoonsgegevens|privacygevoelige?|gegevensbescherming",
)
INTERNAL = whole_words(
    r"(?:archiv|haus)?intern|internal|interne|interno|sensibel|heikel|sensitive|sensible|sensibile|gevoelig",
    r"ungeschwärzte?|unredacted|non caviardee?s?|non oscurat[oaie]|ongelakt|sperren|zurückhalten|withheld"
    r"|not online",
)
# These tell something only as the name of a file, folder, sheet or column.
INTERNAL_NAME = whole_words(
    r"(?:interne[nrs]|interna|vertrauliche[nrs]?|vertrouwelijke|gesperrte[nrs]?|nicht ?öffentliche[nrs]?)",
    r"entwurf|draft|brouillon|bozza|unveröffentlicht|unpublished|(?:nicht veröffentlicht|not published)",
    r"non publiee?s?|non pubblicat[oaie]|ongepubliceerd|sperre|sperrung|embargo|offline|restrictions",
    r"(?:sperr|geheim)(?:akten?|listen?|sachen)|(?:akten|benutzungs)sperren?|verschlusssachen|staff notes?",
    r"^(?:\d+ )?(?:privat|private|prive|privato|secret|segreto|staff|hidden)(?: \d+)?$",
)
CLOSED_NAME = whole_words(r"^(?:\d+ )?(?:closed|gesloten)(?: (?:files|records|items|stukken|\d+))?$")
# A text without one of these has none of the phrases for titles and notes, and needs no closer look.
STEMS = stems(
    *("do not", "ne pas", "da non", "bitte nicht", "au service"),
    *"veröf verof veroef nfd ddb exportier anonym anonim rzen ausblend verberg unterdr masquer occult "
    "oscurar nascond afscherm rogation fentl zeigen display release suppress communiq affich visualiz "
    "mostrare tonen pii avg publi sehen down "
    "pubbli weiterg hochl hochge freig freisch online offline ligne linea netz web homepage portal "
    "site sito rete intern upload diffu diffon divulg openba mitarb staff sperr nglich benutzb "
    "einsehb verschlus restric embargo closed communicab consultab riserva chius geslot vertr "
    "geheim dienstgeb confiden schutz tzenswert dsgvo perso persö sensi priv protect protez gdpr "
    "rgpd gegevens heikel gevoelig geschw redact caviard oscurat gelakt ckhalt withh "
    "rausgeben derden interdit cacher".split(),
)

# What follows these is for staff: "intern: ask the daughter".
STAFF_LABEL = any_of(
    r"(?:nur |archiv|haus)?intern|interne[rs]? (?:bemerkung|notiz|vermerk|hinweis|anmerkung|kommentar)",
    r"(?:internal|staff) (?:note|remark|comment)s?|(?:internal|staff) only|(?:note |remarque )?interne",
    r"nota interna|(?:uso )?interno|interne (?:opmerking|notitie)",
)

# Beside these words a phrase still stands alone: "Achtung, die Akte bitte nicht online stellen".
FILLER = whole_words(
    r"achtung|vorsicht|bitte|wichtig|hinweis|noch|vorerst|derzeit|vorläufig|dauerhaft|unbedingt|komplett"
    r"|ganz",
    r"der|die|das|diese[rs]?|gesamte|ist|sind|bleibt|darf|dürfen|soll|sollen|stellen|bestimmt|und|enthält"
    r"|daten",
    r"\w*akten?|bestand|unterlagen|einheit|eintrag|datensatz|titel|liste|findbuch|beachten|prüfen|wegen|aus",
    r"teilweise|teils|partly|partially|partiellement|parzialmente|deels",
    r"do|should|please|note|attention|warning|currently|yet|the|this|is|are|for|and|contains|check|access"
    r"|strictly",
    r"files?|folders?|items?|records?|collection|series|materials?|entry|list",
    r"ne|merci|de|svp|priere|a|le|la|ce|cette|est|sont|et|contient|des|dossiers?|fonds|notice",
    r"attenzione|da|si prega di|il|quest[oa]|e|contiene|fascicolo|fondo|scheda",
    r"let op|graag|svp|aub|nog|mag|dit|het|deze|zijn|en|bevat|stuk|stukken|archief",
)
# A reason or an end may follow a phrase that stands alone.
REASON = whole_words(
    r"bis|wegen|weil|da|laut|gemäss|gem|aus|auf wunsch|für die benutzung|until|till|through|because|due to"
    r"|per",
    r"to (?:the )?(?:research\w*|public)|for (?:research|\d+ years)|jusqu|avant|car|en raison|fino|tot"
    r"|wegens",
)
UNTIL = whole_words(
    r"(?:bis|until|till|through|jusqu|avant|fino|tot)"
    rf"(?: (?:zum|ende|en|au|al?|met|\d\d?|{any_of(*MONTHS)}[a-z]*)){{0,4}} [12]\d\d\d"
)
# Before a phrase these take it back: "nicht gesperrt", "Export ohne Gesperrte".
NEGATION = whole_words(
    r"(?:nicht|keine?[nr]?|ohne|ehemals|früher|not|no|without|formerly|previously|non|pas|sans|aucune?|senza"
    r"|nessuna?|niet|geen|zonder)(?: (?:mehr|longer|plus|piu|meer|de))?(?= $)"
)
# After a phrase these do so: "Schutzfrist abgelaufen".
LIFTED = whole_words(
    r"(?:ist |is |has )?(?:nein|keiner?|abgelaufen|aufgehoben|entfällt|unbedenklich|no|none|expired|lifted"
    r"|non|expire|echu|scadut[oa]|nee|vervallen)"
)
# With one of these, a sentence reports what once happened to the records.
NARRATIVE = whole_words(
    r"war|waren|wurden?|wollten?|konnten?|durften?|liess|vermerk|aufschrift|stempel",
    r"was|were|did|would|could|marked|stamped|labell?ed|titled|entitled",
    r"etait|etaient|fut|voulait|decida|mention|era|erano|fu|decise|werd|wilde",
)
REPORT = whole_words(r"were|(?:has|have) been|wurden|ont été|sono stat[ie]")
# With one of these it speaks of a part, or sets a condition.
QUALIFIED = whole_words(
    r"einzelne|einige|teilweise|teile|teils|ggf|evtl|ohne|some|partly|partially|portions?|without|unless",
    r"certaine?s|partiellement|sans|alcun[ei]|in parte|senza|sommige|enkele|deels|zonder",
)
