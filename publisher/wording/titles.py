"""Recognises the titles that only count or date a unit within its series."""

import re
from functools import lru_cache

from publisher.model.spelling import unaccented

_COUNTING = (
    "bd bde band bande teil teilband heft hefte nr nummer fasz faszikel mappe karton kasten schachtel ordner "
    "akte jg jahrgang folge blatt bl lfd buchstabe buchstaben fortsetzung dito desgl desgleichen ebenso "
    "vol vols volume volumes part pt no nos number numbers box folder book reel issue item continued ditto "
    "t tome partie n numero liasse carton cahier registre dossier suite idem lettres "
    "parte fasc fascicolo busta registro tomo deel doos map "
    "blad bladen omslag pak stuk feuille feuillet planche piece foglio carta sheet page plate seite tafel"
)
_DATING = (
    "januar janner janvier gennaio january januari jan janv februar fevrier febbraio february februari feb "
    "febr fevr marz mars marzo march maart mar mrz mrt april avril aprile apr avr mai maggio may mei "
    "juni juin giugno june jun juli juillet luglio july jul juil august aout agosto augustus aug "
    "september septembre settembre sep sept oktober octobre ottobre october okt oct november novembre nov "
    "dezember decembre dicembre december dez dec ca circa um vers vor nach ab seit before after since avant "
    "apres jahr jahre jh jahrhundert halbjahr quartal year annee annees an anno undated undatiert ohne datum "
    "sans date senza data er st nd rd th bis to und and et von of from de du au dal al van tot"
)
_COUNTING_OR_DATING = frozenset(f"{_COUNTING} {_DATING}".split())
_WORD = re.compile(r"[^\W\d_]+")
_ROMAN = re.compile(r"(?=.)M{0,2}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_LONGEST = 60


@lru_cache(maxsize=4096)
def needs_series_title(title: str) -> bool:
    """Return whether a title needs that of its series, as "Bd. 8", "1921-1925", "A-K" and "" do."""
    return len(title) <= _LONGEST and all(
        (len(word) == 1 and word.isascii())
        or unaccented(word) in _COUNTING_OR_DATING
        or _ROMAN.fullmatch(word)
        for word in _WORD.findall(title)
    )
