"""Lists the words that occur in dates, unaccented and in lower case."""

_MONTH_NAMES = (
    "januar janner janvier gennaio january januari jan janv genn gen",
    "februar feber fevrier febbraio february februari feb febr fev fevr",
    "marz maerz mars marzo march maart mar mrz",
    "april avril aprile apr avr",
    "mai maggio may mei mag",
    "juni juin giugno june jun giu",
    "juli juillet luglio july jul juil juill lug",
    "august aout agosto augustus aug ago",
    "september septembre settembre sep sept set sett",
    "oktober octobre ottobre october okt oct ott",
    "november novembre nov",
    "dezember decembre dicembre december dez dec dic",
)
MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}

CIRCA = frozenset(
    "ca c circa um etwa gegen vers env environ about around approx approximately verso intorno "
    "probably possibly wohl vermutlich ? ~".split()
)
BEFORE = frozenset(["vor", "before", "avant", "prima", "ante", "pre"])
AFTER = frozenset(["nach", "ab", "seit", "after", "since", "apres", "depuis", "dopo", "post"])
UNTIL = frozenset(["-", "/", "bis", "to", "through", "until", "till", "a", "au", "al", "tot"])
AND = frozenset([",", ";", "(", ")", "&", "+", "und", "u", "and", "et", "e", "en", "oder", "or", "ou"])
# Words that narrow or explain a date without moving it outside the years that it names.
NEUTRAL = frozenset(
    "von vom im am den zwischen jahr jahre anfang mitte ende fruhjahr fruhling sommer herbst winter "
    "uberwiegend from between of the in early mid middle late spring summer fall autumn bulk "
    "inclusive dates copyright incomplete de du le entre debut milieu fin printemps ete automne hiver "
    "dal del il tra inizio meta fine primavera estate autunno inverno".split()
)
UNDATED = (
    r"o\.? ?(?:dat|d|j)\b\.?|s\.? ?[da]\b\.?|n\.? ?d\b\.?|z\.? ?[dj]\b\.?"
    r"|ohne (?:datum|jahr|angabe)|undatiert|unbekannt"
    r"|keine angabe|undated|no date|not dated|(?:date )?unknown|sans date|non date|senza data|ongedateerd"
)
