"""Says what words about access mean, wherever they stand. What follows from them is decided in `access`."""

from publisher.vocabulary.matching import (
    Signal,
    WordMatch,
    in_name,
    in_page_name,
    in_prose,
    in_remark,
    in_text,
    in_title,
    in_value,
)
from publisher.vocabulary.spelling import words_in

__all__ = [
    "Signal",
    "WordMatch",
    "in_name",
    "in_page_name",
    "in_prose",
    "in_remark",
    "in_text",
    "in_title",
    "in_value",
    "words_in",
]
