"""Adds up extents. A sum that leaves any unit out is a lower bound."""

import re
from decimal import Decimal
from functools import lru_cache

from publisher.model.description import Extent
from publisher.model.spelling import unaccented

# The singular, the plural, and other spellings.
_MEASURES = (
    "Band Bände Bd. Bde. Bdn.",
    "Blatt Blatt Blätter Bl. Bll.",
    "Seite Seiten S.",
    "Stück Stück Stücke St. Stk.",
    "Akte Akten",
    "Buch Bücher",
    "Heft Hefte",
    "Mappe Mappen",
    "Karte Karten",
    "Urkunde Urkunden",
    "Schachtel Schachteln",
    "Karton Kartons",
    "Kasten Kästen",
    "Foto Fotos",
    "Datei Dateien",
    "Dossier Dossiers",
    "Umschlag Umschläge",
    "box boxes",
    "folder folders",
    "volume volumes vol. vols. volumi",
    "item items",
    "page pages",
    "leaf leaves",
    "reel reels",
    "photograph photographs",
    "pièce pièces",
    "liasse liasses",
    "registre registres",
    "carton cartons",
    "boîte boîtes",
    "feuillet feuillets",
    "busta buste",
    "fascicolo fascicoli",
    "registro registri",
    "deel delen",
    "stuk stukken",
    "omslag omslagen",
    "doos dozen",
    "pak pakken",
)
_OF_WHICH = re.compile(r"\(?(?:davon|darunter|including|of which|dont|di cui|waarvan)\b", re.IGNORECASE)
_KNOWN = {
    spelling.casefold().rstrip("."): names.split()[:2] for names in _MEASURES for spelling in names.split()
}


def total(contents: list[tuple[Extent, ...]]) -> tuple[Extent, ...]:
    """Add up the extents of the units directly beneath, which are stated or themselves derived."""
    if not any(contents):
        return ()
    counts = [_count(extents) for extents in contents]
    is_complete = all(is_counted for _, is_counted in counts)
    # "2 boxes; 1 linear foot" may measure one thing twice. The feet are then missing from a mere "3 boxes".
    kinds = {frozenset(sums) for sums, _ in counts}
    lacking = {key for one in kinds for other in kinds if one & other for key in one - other}
    sums: dict[str, Decimal] = {}
    for own, _ in counts:
        for key, quantity in own.items():
            sums[key] = sums.get(key, Decimal(0)) + quantity
    spellings: dict[str, dict[str, bool]] = {key: {} for key in sums}
    for extents in contents:
        for extent in extents:
            if (seen := spellings.get(_key(extent.measure))) is not None:
                seen[extent.measure] = seen.get(extent.measure, False) or extent.quantity != 1
    return tuple(
        Extent(
            quantity=quantity,
            measure=_spelling(spellings[key], quantity),
            at_least=not is_complete or key in lacking,
        )
        for key, quantity in sums.items()
        if quantity
    )


def is_countable(extents: tuple[Extent, ...]) -> bool:
    return any(extent.quantity is not None and extent.measure for extent in extents)


def _count(extents: tuple[Extent, ...]) -> tuple[dict[str, Decimal], bool]:
    """Return one unit's quantity in each measure, and whether that is all of it."""
    wholes = [extent for extent in extents if not extent.is_part and not _OF_WHICH.match(extent.text)]
    sums: dict[str, Decimal] = {}
    is_counted = bool(wholes)
    for extent in wholes or extents:
        key = _key(extent.measure)
        # Of two quantities in one measure, the smaller may be a part of the larger.
        is_counted &= extent.quantity is not None and bool(key) and not extent.at_least and key not in sums
        if extent.quantity is not None and key:
            sums[key] = max(extent.quantity, sums.get(key, Decimal(0)))
    return sums, is_counted


@lru_cache(maxsize=1024)
def _key(measure: str) -> str:
    word = measure.casefold().rstrip(".")
    if word in _KNOWN:
        return _KNOWN[word][0]
    stems = (
        part.removesuffix("s").removesuffix("n").removesuffix("e") if len(part) > 3 else part
        for part in unaccented(word).replace("feet", "foot").replace(".", "").split()
    )
    return " ".join(stems)


def _spelling(seen: dict[str, bool], quantity: Decimal) -> str:
    """Choose a spelling for the measure. `seen` tells which of them stood after a number other than 1."""
    fitting = [spelling for spelling, is_plural in seen.items() if is_plural or quantity == 1]
    if fitting:
        return fitting[0]
    first = next(iter(seen))
    if first == "Bd.":
        return "Bde."
    known = _KNOWN.get(first.casefold())
    return known[1] if known and known[0].casefold() == first.casefold() else first
