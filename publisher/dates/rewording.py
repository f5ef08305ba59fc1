"""Turns the periods that have names into years, and words of other languages into those that `prose` knows.

"2. Hälfte 19. Jh." becomes "1851/1900". A slash joins the two years of what is one date.
"""

import re

from publisher.dates.prose import roman
from publisher.model.spelling import unaccented

COMMON_ERA = r"\b(?:n\.? ?chr|a\.? ?d|c\.? ?e|d\.? ?c|apr?\.? j\.?-?c)\b\.?"
_SYNONYMS = {
    r"\bmrt\b": "mar",
    r"\bfebb\b": "feb",
    r"\bmagg\b": "mag",
    r"\bt/m\b|\btot en met\b|\bfino al?\b|\bjusqu ?['’] ?(?:en|a|au)\b": " bis ",
    r"\b(?:omstreeks|rond|ongeveer|vermoedelijk|waarschijnlijk|attorno al|intorno al|approximate)\b": "ca",
    r"\bnot before\b|\bnicht vor\b|\bfruhestens\b": "seit",
    r"\b(?:vanaf|sinds|sedert|a partir d[eu]|a partire dal)\b": "seit",
    r"^(?:dal|from)(?= [^-/]*$)(?!.*\b(?:al|a|to|until|till|through|bis)\b)": "seit",
    r"\bnot after\b|\bnicht nach\b|\bspatestens\b": "bis",
    r"\bvoor\b|\bprior to\b": "vor",
    r"(?<=\bpre)-|(?<=\bpost)-": " ",
    r"\bna\b": "nach",
    r"\b(?:tussen|fra)\b": "between",
    r"\b(?:van|begin|eind|einde|midden|medio|voorjaar|najaar|zomer|herfst|inizi|della|dell|des|der)\b": " ",
    r"\b(?:(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch)\b,?": " ",
    r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day)\b,?": " ",
    r"\b(?:(?:lun|mar|mercre|jeu|vendre|same|lune|marte|mercole|giove|vener)di)\b,?": " ",
    r"\b(?:dimanche|sabato|domenica)\b,?": " ",
    r"\b(mid|early|late)-": r"\1 ",
    r"(?<=\d)[°o](?= ?[a-z])": " ",
    COMMON_ERA: " ",
    r"\b(\d\d)(?:--|\?\?|xx|__)(?!\d)": r"\g<1>00/\g<1>99",
    r"--+": "-",
}
_REPLACEMENTS = [(re.compile(pattern), word) for pattern, word in _SYNONYMS.items()]
_ANY_SYNONYM = re.compile("|".join(_SYNONYMS))

_ITALIAN_CENTURIES = {
    name + "cento": number
    for number, name in enumerate(["due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove"], 13)
}
_RANKS = {
    1: "1 i erste first premier premiere prima primo eerste",
    2: "2 ii zweite second seconde deuxieme seconda secondo tweede",
    3: "3 iii dritte third troisieme terzo derde",
    4: "4 iv vierte fourth quatrieme vierde",
    0: "letzte last latter dernier derniere ultimo ultima laatste",
}
_RANK = {word: rank for rank, words in _RANKS.items() for word in words.split()}
_FRACTIONS = {
    2: "halfte h half moitie meta helft",
    3: "drittel third tiers terzo",
    4: "viertel quarter quart quarto kwart",
}
_FRACTION = {word: parts for parts, words in _FRACTIONS.items() for word in words.split()}

_ENDING = r"(?:\.|eme|ere|er|ste|de|re|e|st|nd|rd|th|o|a|°|[srn])?"
_NUMBER = r"(?:\d{1,2}|[ivx]+)"
_WORD = r"(?:jh|jhd|jhdt|jahrh|jahrhunderts?|siecles?|century|centuries|cent|secol[oi]|secc?|eeuw)\b\.?"
_SHARE = (
    rf"(?:({'|'.join(_RANK)}){_ENDING} ?({'|'.join(_FRACTION)})\b\.? *(?:(?:of|the|du|de|del|d)\b[.']? *)*)?"
)
_NEXT = (
    rf" ?(?:[-/]|\b(?:bis|to|und|and|et|e|en)\b) ?(?:[^-/]{{0,30}} )?"
    rf"{_NUMBER}{_ENDING} ?(?:{_WORD}|(?<!\d)s\b)"
)
_CENTURY = re.compile(
    rf"""(?<![\w/])(?<!\d\.){_SHARE.replace(" ", "[ ]")}
    (?: (?:secc?|secol[oi]|s|saec)\b\.?[ ]?([ivx]+)\b(?:[ ]?-[ ]?([ivx]+)\b)?
      | ({_NUMBER}){_ENDING}(?:[ ]?(?:{_WORD}|(?<=[ .e])s\b\.?)|(?={_NEXT.replace(" ", "[ ]")}))
      | ([ivx]+)(?:eme|e)\b
      | ({"|".join(_ITALIAN_CENTURIES)})\b )""",
    re.VERBOSE,
)
# "19. Jh., 2. Hälfte"
_SHARE_AT_END = re.compile(
    rf"^([^-/]*(?:{_WORD})[^-/\d]*?)[ ,(]+((?:{'|'.join(_RANK)}){_ENDING} ?(?:{'|'.join(_FRACTION)}))[.)]*$"
)
_ITALIAN_DECADES = "dieci venti trenta quaranta cinquanta sessanta settanta ottanta novanta".split()
# "20er Jahre des 19. Jh.", once the century has become its years
_DECADE_OF_CENTURY = re.compile(
    rf"(?:\b(\d0)er jahre|(?:anni|annees|jaren) ['’]?(\d0|{'|'.join(_ITALIAN_DECADES)}))"
    r" +(?:(?:del|du|de) +)?(\d\d)01/\d\d00"
)
_DECADE = re.compile(
    r"\b(?:(\d{3}0|\d0)('?s|ern?)\b(?: jahren?)?"
    r"|(?:annees|anni|jaren) (\d{3}0)\b(?! ?-)|(\d{3})[-?x_](?=\?|$))"
)


def reworded(text: str) -> str:
    text = re.sub(r"[\u2010-\u2015\u2212]", "-", " ".join(unaccented(text).split()))
    text = text.replace("[", "").replace("]", "")
    if _ANY_SYNONYM.search(text):
        for pattern, word in _REPLACEMENTS:
            text = pattern.sub(word, text)
    text = _CENTURY.sub(_century, _SHARE_AT_END.sub(r"\2 \1", " ".join(text.split())))
    return _decades(_DECADE_OF_CENTURY.sub(_decade_of_century, text))


def _decade_of_century(match: re.Match[str]) -> str:
    name = match[1] or match[2]
    first = int(match[3]) * 100 + (int(name) if name.isdigit() else 10 + 10 * _ITALIAN_DECADES.index(name))
    return f"{first}/{first + 9}"


def _century(match: re.Match[str]) -> str:
    rank, fraction, *names = match.groups()
    centuries = [
        int(name) if name.isdigit() else _ITALIAN_CENTURIES.get(name) or roman(name) for name in names if name
    ]
    first, last = centuries[0] * 100 - 99, centuries[-1] * 100
    if fraction:
        parts = _FRACTION[fraction]
        number = _RANK[rank] or parts
        if number > parts:
            return match[0]
        if len(centuries) == 1:
            last = first - 1 + -(-100 * number // parts)
        first += 100 * (number - 1) // parts
    return f" {first:04}/{last:04} "


def _decades(text: str) -> str:
    """Turn decades into years. "1800s" is a century, unless it stands beside a decade."""
    found = list(_DECADE.finditer(text))
    has_decade = any(not (match[1] or "").endswith("00") for match in found)

    def years(match: re.Match[str]) -> str:
        first = int(match[1] or match[3] or match[4] + "0")
        if first < 100:  # "1950er-60er"
            before = [int(year) for year in re.findall(r"\d{4}", text[: match.start()])]
            if not before:
                return match[0]
            first += before[-1] // 100 * 100
            first += 100 if first + 9 < before[-1] else 0
        is_century = (match[2] or "").endswith("s") and first % 100 == 0 and first < 2000 and not has_decade
        return f"{first}/{first + (99 if is_century else 9)}"

    return _DECADE.sub(years, text) if found else text
