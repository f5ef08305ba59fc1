"""Finds the number and the unit of measure in an extent, so that extents can be added up."""

import re
from decimal import Decimal

from publisher.model.description import Extent

# "1.200" and "1,200" mean different things in different countries, so three decimals are not read.
_IN_WORDS = re.compile(r"(\d{1,12}(?:[.,]\d{1,2})?) ?([^\W\d_]+[23]?\.?(?: [^\W\d_]+\.?){0,2})")
_NUMBER = re.compile(r"\d{1,15}(?:\.\d{1,6})?", re.ASCII)


def read_extent(text: str) -> Extent:
    if match := _IN_WORDS.fullmatch(text):
        return Extent(text, Decimal(match[1].replace(",", ".")), match[2])
    return Extent(text)


def typed_extent(quantity: str, measure: str) -> Extent:
    if _NUMBER.fullmatch(quantity):
        return Extent("", Decimal(quantity), measure)
    return read_extent(f"{quantity} {measure}".strip())
