"""Reads what the name of a scan says beside its reference code: its page, its side and its kind of copy."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from publisher.access.closures.scan_names import loose_key, relaxed_key, roman_value
from publisher.model.spelling import natural_key


def _words(pattern: str) -> re.Pattern[str]:
    """Compile alternatives that count only as whole words. A digit or an underscore parts words too."""
    return re.compile(rf"(?<![^\W\d_])(?:{'|'.join(pattern.split())})(?![^\W\d_])", re.IGNORECASE)


_SMALL = (
    "thumbs? thumbnails? tn previews? vorschau(?:bild(?:er)?)? vignettes? miniatur[ae]?s? small klein min"
)
_MASTER = "masters? original[ei]?s? originaux orig hires max tiff?s?"
_COPY = r"""
    web jpe?gs? jp2 png medium mittel large gro(?:ß|ss) default derivate? derivatives access lowres
    (?:nutzungs|benutzungs|web)kopien? (?<!\d)\d+[\s_]?(?:dpi|ppi|px)
"""
_REDACTED = """
    geschw(?:ä|ae|a)rzte?[nrs]? anonymisierte?[nrs]? anonymi[sz]ed redacted caviard[ée]e?s? anonymis[ée]e?s?
    oscurat[aeio] anonimizzat[aeio] geanonimiseerde? gelakte?
"""
_OF_TEXTS = r"""
    ocr[-_\s]d alto pages? pagexml h?ocr htr gt txt texte?s? xml html pdf fulltext volltexte?
    trans[ck]riptions? transkriptionen transcripts? input img images? media bilder
"""
_IS_SMALL, _IS_MASTER, _IS_REDACTED = _words(_SMALL), _words(_MASTER), _words(_REDACTED)
_VERSION = _words(f"{_SMALL} {_MASTER} {_COPY} {_REDACTED}")
_VERSION_OR_TEXT = _words(f"{_OF_TEXTS} {_SMALL} {_MASTER} {_COPY} {_REDACTED}")
# Between spaces such a word may be part of a title: "Max Weber".
_SIZE = re.compile(
    rf"(?<![^\W\d_] ){_words(f'{_SMALL} {_MASTER} {_COPY}').pattern}(?! [^\W\d_])", re.IGNORECASE
)

# These three are matched against loose keys.
_PAGE_WORD = r"(?:s|seite|p|page|pag|pagina|bl|blatt|f|fo|fol|folio|c|carta|scan|bild|img|image|aufnahme)"
_SIDE = r"(?:[rv]|recto|verso|[vr]s|vorderseite|rueckseite|front|back|fronte|retro)"
_PAGE = re.compile(
    rf"(?:{_PAGE_WORD} )?(?:\d+(?: (?:von|of|de|di) \d+)?|[ivx]+|x?l[ivx]*)(?: {_SIDE})?|{_SIDE}"
)
_NUMBERED_PAGE = re.compile(r"(?:s|seite|p|page|pag|pagina) (\d+)")
_FOLIO = re.compile(rf"(?:bl|blatt|f|fo|fol|folio|c|carta) \d+|(?:.* )?{_SIDE}")
# What cameras and scanners call their files
_COUNTER_WORDS = frozenset("img image bild scan dsc dscf dscn pict pxl foto photo aufnahme input nr".split())
_RANDOM = re.compile(r"[0-9a-f]{8}-?[0-9a-f-]{8,}", re.IGNORECASE)
_FRONT = _words("vs vorderseite front fronte")
_BACK = _words("rs r(?:ü|ue)ckseite back retro")
_SEPARATORS = " _-.,"
_TOKEN = re.compile(r"\d+|[^\W\d_]+")


@lru_cache(maxsize=4096)
def _without(words: re.Pattern[str], name: str) -> str:
    return words.sub("", unicodedata.normalize("NFC", name)).strip(_SEPARATORS)


def code_readings(name: str) -> Iterator[str]:
    """Yield the loose keys of the codes that a file's name may mean if it ends in a page, longest first."""
    seen = {loose_key(name)}
    for key in (loose_key(_without(words, name)) for words in (_VERSION, _VERSION_OR_TEXT)):
        tokens = key.split()
        for length in range(len(tokens), max(0, len(tokens) - 6), -1):
            code, rest = " ".join(tokens[:length]), " ".join(tokens[length:])
            if code not in seen and (not rest or _PAGE.fullmatch(rest)):
                seen.add(code)
                yield code


def is_page_name(name: str) -> bool:
    """Return whether a name is only a page, such as "S 1" or "fol. 12r"."""
    return bool(_PAGE.fullmatch(loose_key(name)))


def page_key(names: Sequence[str]) -> str:
    """Return what the master, the copies and a redacted version of one page have in common."""
    return _key_without(_VERSION, names)


def text_key(names: Sequence[str]) -> str:
    """Return what a page and the file with its text have in common."""
    return _key_without(_VERSION_OR_TEXT, names)


def _key_without(words: re.Pattern[str], names: Sequence[str]) -> str:
    return " ".join(filter(None, [loose_key(_without(words, name)) for name in names]))


def last_number(names: Sequence[str]) -> str:
    """Return the number that most likely counts the page, or ""."""
    return next((word for word in reversed(text_key(names[-1:]).split()) if word.isdecimal()), "")


def is_redacted(names: Sequence[str]) -> bool:
    return bool(_IS_REDACTED.search(unicodedata.normalize("NFC", "/".join(names))))


def rank_for_use(names: Sequence[str]) -> int:
    """Return 0 for a copy for use, 1 for a thumbnail and 2 for a master."""
    path = "/".join(names)
    return 2 if _IS_MASTER.search(path) else 1 if _IS_SMALL.search(path) else 0


def page_order(names: Sequence[str]) -> list[str]:
    """Return a key that sorts pages whatever copy they are in, and the front before the back."""
    parts = (_BACK.sub("v", _FRONT.sub("r", _without(_VERSION, name))) for name in names)
    return [natural_key(part) for part in parts if part]


def without_code(name: str, codes: Collection[str]) -> str:
    """Return the name without the unit's code at its start, and without the words for a size."""
    name, keys = _without(_SIZE, name), {relaxed_key(loose_key(code)) for code in codes}
    ends = [token.end() for token in _TOKEN.finditer(name)]
    end = next((end for end in reversed(ends) if relaxed_key(loose_key(name[:end])) in keys), 0)
    return name[end:].strip(_SEPARATORS)


def is_count(name: str) -> bool:
    """Return whether a name, without its code, only numbers the file."""
    words = loose_key(name).split()
    return all(word.isdecimal() or word in _COUNTER_WORDS for word in words) or bool(_RANDOM.fullmatch(name))


def roman_page(name: str, codes: Collection[str]) -> int:
    """Return the number of a page that is named by a Roman numeral alone, or else 0. "v" is verso."""
    rest = without_code(name, codes) if re.search("[ivxlIVXL]", name) else ""
    return roman_value(rest.lower()) if rest != "v" else 0


def labels(names: Sequence[str]) -> list[str]:
    """Return a label for each of a unit's files, or "" where its name says no more than its place."""
    keys = list(map(loose_key, names))
    is_one_pattern = len(keys) > 1 and len({re.sub(r"\d+", "0", key) for key in keys}) == 1
    found = []
    for place, (name, key) in enumerate(zip(names, keys, strict=True), 1):
        if page := _NUMBERED_PAGE.fullmatch(key):
            says_more = int(page[1]) != place and not re.search(r"(?<!\d)0", name)
        else:
            says_more = bool(_FOLIO.fullmatch(key)) or not (is_one_pattern or is_count(name))
        label = " ".join(re.sub(r"(?<![\d.-])0+(?=\d)(?!\d\.\d)", "", name).replace("_", " ").split())
        found.append({"r": "recto", "v": "verso"}.get(label, label) if says_more else "")
    return found
