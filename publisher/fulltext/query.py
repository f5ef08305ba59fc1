"""The query language. Every text is a valid query; the theme's `search/query.js` reads it the same way."""

import re
from dataclasses import dataclass

from publisher.fulltext.words import words

_FIELDS = {
    "title": "title titel titre titolo",
    "reference": "reference ref signatur cote segnatura",
    "creator": "creator provenienz producteur produttore",
    "term": "term index person place subject ort schlagwort",
    "year": "year jahr annee anno",
}
_FIELD_BY_NAME = {name: field for field, names in _FIELDS.items() for name in names.split()}
_PIECE = re.compile(r'(-?)(?:([^\W\d_]+):)?(?:"([^"]*)"?|(\S+))')
_YEARS = re.compile(r"(\d{1,4})?(-|\.\.)?(\d{1,4})?", re.ASCII)
_LONGEST, _MOST_CLAUSES = 300, 16


@dataclass(frozen=True, slots=True)
class Clause:
    """One word, a phrase of several, or a range of years."""

    words: tuple[str, ...] = ()
    field: str = ""
    excluded: bool = False
    exact: bool = False
    prefix: bool = False
    years: tuple[int, int] | None = None


def parse(text: str) -> list[list[Clause]]:
    """Alternatives, each a list of clauses that must all hold."""
    alternatives: list[list[Clause]] = [[]]
    negate = False
    for minus, name, quoted, bare in _PIECE.findall(re.sub(r"[„“”«»]", '"', text[:_LONGEST]))[:_MOST_CLAUSES]:
        if bare in ("OR", "ODER"):
            alternatives.append([])
        elif bare not in ("AND", "UND", "NOT", "NICHT"):
            alternatives[-1] += _clauses(
                name, quoted or bare, is_quoted=not bare, excluded=bool(minus) or negate
            )
        negate = bare in ("NOT", "NICHT")
    return [clauses[:_MOST_CLAUSES] for clauses in alternatives if clauses]


def _clauses(name: str, value: str, is_quoted: bool, excluded: bool) -> list[Clause]:
    field = _FIELD_BY_NAME.get("".join(words(name)), "")
    if field == "year":
        if (years := _YEARS.fullmatch(value)) and (years[1] or years[3]):
            first, last = int(years[1] or 1), int(years[3] or (9999 if years[2] else years[1]))
            return [Clause(excluded=excluded, years=(min(first, last), max(first, last)))]
        field = ""
    found = tuple(words(value if field else f"{name} {value}"))
    if not found:
        return []
    # "12/3" is a phrase, "Nord-Süd" is two words.
    if is_quoted or (len(found) > 1 and (excluded or any(word.isdecimal() for word in found))):
        return [Clause(found, field, excluded, exact=True)]
    return [
        Clause((word,), field, excluded, prefix=value.endswith("*") and word is found[-1]) for word in found
    ]
