"""Lists the stems by which the header of a column is known to be about access.

Headers are often compounds or cut short, as in "Sperrkennz.", so here a part of a word counts. The patterns
are for what `values.key_of` gives.
"""

import re

# With one of these, a header is a flag even if we do not know the rest of it.
NAMES_A_CLOSURE = re.compile(
    r"sperr|schutzfrist|datenschutz|geheim|vertraulich|nichtoeffentlich|nichtveroeffentl|verschlusssache"
    r"|beschraenk|communicab|confiden|riservat|consultabil|restrict|embargo|closure|closed|sensitive"
)
# With one of these as well, a yes may say that the unit is open.
NAMES_THE_OPPOSITE = re.compile(
    r"^(?:nicht|un|no)(?!oeffentlich|veroeffentl)|communicab|consultabil|abgelaufen|aufgehoben|expired|lifted"
)
NAMES_AN_END = re.compile(r"bis|ende|ablauf|until|end|jusqu|fino|expir(?!ed)")
NAMES_LEAVE_TO_PUBLISH = re.compile(
    r"oeffentlich(?!ung|keitsarbeit)|freigabe|freigegeben|publish(?!er)|publier|pubblicare"
)
NAMES_THE_WEB = re.compile(
    r"internet|netz$|web|homepage|online|enligne|inrete|portal|^ddb|site$|sito$|veroeffentlichung|diffus"
)
# With one of these, a column is never public, whatever else its header says.
NAMES_STAFF = re.compile(
    r"intern(?!a[tz]|et)|privat|prive|staff|mitarbeit|vertraulich|confiden|riservat|nichtoeffentlich"
    r"|nichtveroeffentl|nichtonline|nonpubb?li|nepaspubli|no[nt]publi|unpublish|schenker|donor|donat"
)
NAMES_NOTES = re.compile(r"bemerk|notiz|komment|remarq|comment|note|hinweis")
