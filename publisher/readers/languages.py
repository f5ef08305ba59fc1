"""Finds the ISO 639-2/B code of a language from its name or from another code."""

from publisher.model.description import Language
from publisher.model.spelling import keyword

_NAMES = {
    "ger": "de deu deutsch german allemand tedesco",
    "fre": "fr fra französisch french français francese",
    "ita": "it italienisch italian italien italiano",
    "eng": "en englisch english anglais inglese",
    "lat": "la latein lateinisch latin latino",
    "roh": "rm rätoromanisch romansh romanche romancio",
    "dut": "nl nld niederländisch dutch néerlandais nederlands",
    "spa": "es spanisch spanish espagnol spagnolo",
    "pol": "pl polnisch polish",
    "cze": "cs ces tschechisch czech",
    "rus": "ru russisch russian",
    "dan": "da dänisch danish",
    "swe": "sv schwedisch swedish",
    "hun": "hu ungarisch hungarian",
    "heb": "he hebräisch hebrew",
    "yid": "yi jiddisch yiddish",
    "gre": "el ell",
    "chi": "zh zho chinesisch chinese",
    "nds": "niederdeutsch",
}
_CODES = {keyword(name): code for code, names in _NAMES.items() for name in (code, *names.split())}


def read_language(text: str, code: str = "", script: str = "") -> Language:
    known = _CODES.get(keyword(code.partition("-")[0] or text))
    return Language(text, known or code.lower(), script.title())
