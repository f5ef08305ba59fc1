"""Detects the language of a finding aid, so that a screen reader pronounces it rightly."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from publisher.model.text import plain, plain_text
from publisher.model.view import ViewUnit

# Frequent words that none of the other languages has.
_COMMON_WORDS = {
    "de": "und für mit von vom zur zum über aus bei auf nach wurde sich ist eine einer enthält akten",
    "en": "the and with from for to by this are were which its papers records collection letters",
    "fr": "et les du aux pour sur dans par une avec sont été cette relatifs concernant",
    "it": "della delle degli dei di nel nella che sono gli dal dalla alla fascicolo",
    "nl": "het een voor naar zijn werd uit bij aan betreffende stukken archief inzake",
    "es": "los las y por para fue sobre entre sus expediente",
    "sv": "och att för av till från på är handlingar",
    "pl": "się oraz przez dla jest akta roku",
}
_LANGUAGE_OF = {word: language for language, words in _COMMON_WORDS.items() for word in words.split()}
_SCRIPTS = {"he": re.compile("[\u05d0-\u05ea]{2,}"), "el": re.compile("[\u03b1-\u03c9]{2,}")}
_NO_LANGUAGE = ("und", "mul", "mis", "zxx")
_UNITS_READ, _LETTERS_READ = 30, 400
_LEAST_WORDS, _LEAD = 2, 3


def written_language(units: Sequence[ViewUnit]) -> str:
    """Return the language, or "". Exports often declare their program's language, so the text comes first."""
    text = " ".join(_sample(units)).lower()
    words = [word for word in text.split() if word in _LANGUAGE_OF]
    variety = Counter(_LANGUAGE_OF[word] for word in set(words))  # "et" alone may be Latin
    counts = Counter(_LANGUAGE_OF[word] for word in words if variety[_LANGUAGE_OF[word]] > 1)
    for language, script in _SCRIPTS.items() if not text.isascii() else ():
        counts[language] = len(script.findall(text)) // 4  # about as many as there are common words
    (language, most), (_, second) = [*counts.most_common(2), ("", 0), ("", 0)][:2]
    return language if most >= max(_LEAST_WORDS, _LEAD * second) else _tag(units[0].description.written_in)


def _tag(code: str) -> str:
    """Return the language tag for HTML: "de" for "ger"."""
    if not re.fullmatch("[a-z]{2,3}", code := code.lower().partition("-")[0]) or code in _NO_LANGUAGE:
        return ""
    from babel.core import get_global

    return str(get_global("language_aliases").get(code, code)).partition("_")[0]


def _sample(units: Sequence[ViewUnit]) -> Iterator[str]:
    for unit in units[:: len(units) // _UNITS_READ + 1]:
        yield plain(unit.description.title)
        for note in unit.description.notes:
            yield plain_text(note.body[:2])[:_LETTERS_READ]
