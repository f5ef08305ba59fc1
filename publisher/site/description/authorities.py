"""Links index terms to authority files."""

import re

from publisher.model.description import Term
from publisher.model.links import is_web, safe_url
from publisher.model.spelling import keyword
from publisher.site.context import PageLink

_GND = ("GND", "https://d-nb.info/gnd/")
_LOC_NAMES = ("LCNAF", "https://id.loc.gov/authorities/names/")
_FILES = {
    "gnd": _GND,
    "pnd": _GND,
    "de588": _GND,
    "viaf": ("VIAF", "https://viaf.org/viaf/"),
    "wikidata": ("Wikidata", "https://www.wikidata.org/wiki/"),
    "geonames": ("GeoNames", "https://www.geonames.org/"),
    "idref": ("IdRef", "https://www.idref.fr/"),
    "lcnaf": _LOC_NAMES,
    "naf": _LOC_NAMES,
    "lcsh": ("LCSH", "https://id.loc.gov/authorities/subjects/"),
    "aat": ("AAT", "https://vocab.getty.edu/page/aat/"),
}
_NUMBER = re.compile(r"(?:\((DE-588)\))?([A-Za-z]{0,3} ?\d[\dX-]*)")


def authority_link(term: Term) -> PageLink | None:
    if not term.number:
        return None
    known = _FILES.get(keyword(term.authority))
    if is_web(term.number) and (url := safe_url(term.number)):
        by_host = (name for name, start in _FILES.values() if start.partition("//")[2] in url)
        return PageLink(next(by_host, known[0] if known else term.authority or url.split("/")[2]), url)
    if (number := _NUMBER.fullmatch(term.number)) and (file := _GND if number[1] else known):
        return PageLink(file[0], file[1] + number[2].replace(" ", ""))
    return None
