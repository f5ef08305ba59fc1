"""Finds the number and the unit of measure in an extent, so that extents can be added up."""

import re
from decimal import Decimal

from publisher.model.description import Extent

# "1.200" and "1,200" mean different things in different countries, so three decimals are not read.
_IN_WORDS = re.compile(r"(\d{1,12}(?:[.,]\d{1,2})?) ?([^\W\d_]+[23]?\.?(?: [^\W\d_]+\.?){0,2})")
_NUMBER = re.compile(r"\d{1,15}(?:\.\d{1,6})?", re.ASCII)
# A gauge, a size, a speed or a rank. Two films of 16 mm do not make one of 32.
_NO_QUANTITY = re.compile(
    r"(?:[mc]m|(?:milli|[cz]enti)m[eè]t\w*|in|inch|inches|zoll|pouces?|pollici|x|rpm|upm|u|tours|giri|ips|fps|dpi"
    r"|ppi|px|pixels?|bit|k?hz|track|spur|gauge|to|bis|of|von|st|nd|rd|th|er|e|º|°)\b"
    r"|(?:m|meter|ft|foot|feet)\.? (?:lang|breit|hoch|long|wide|high)"
    r"|.*\b(?:each|je|chacune?|ca|circa|approx|und|and|et|oder|or)\b",
    re.IGNORECASE,
)


def read_extent(text: str) -> Extent:
    match = _IN_WORDS.fullmatch(text)
    if match and not _NO_QUANTITY.match(match[2]):
        return Extent(text, Decimal(match[1].replace(",", ".")), match[2])
    return Extent(text)


def typed_extent(quantity: str, measure: str) -> Extent:
    if _NUMBER.fullmatch(quantity) and not _NO_QUANTITY.match(measure):
        return Extent("", Decimal(quantity), measure)
    return read_extent(f"{quantity} {measure}".strip())
