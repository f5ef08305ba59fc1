"""The query language. Every text is a valid query; the theme's `search/query.js` reads it the same way."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from publisher.search_index.words import typed_words, words

_FIELDS = {
    "title": "title titel titre titolo",
    "reference": "reference ref signatur cote segnatura",
    "creator": "creator provenienz producteur produttore",
    "term": "term index person place subject ort schlagwort",
    "year": "year jahr annee anno",
}
FIELD_BY_NAME = {name: field for field, names in _FIELDS.items() for name in names.split()}
# Left out beside other words: a title may have another one, and their lists are the longest to load.
STOP_WORDS = frozenset(
    words(
        "an and at by for from in of on the to with "
        "am aus bei das dem den der des die ein eine für im mit über und vom von zu zum zur "
        "au aux de du en et la le les pour sur un une "
        "dei del della delle di il nel per het van voor"
    )
)
FORM_FIELDS = ("title", "reference", "creator", "term")
# The numbers that are taken for years when they stand alone.
FIRST_YEAR, LAST_YEAR = 1000, 2099

_PIECE = re.compile(r'(-?)(?:([^\W\d_]+):)?(?:"([^"]*)"?|(\S+))')
_YEARS = re.compile(r"(\d{1,4})?(-|\.\.)?(\d{1,4})?", re.ASCII)
_BARE_YEARS = re.compile(r"\(?(\d{4})(?:[-–](\d{4}))?[).,;]*", re.ASCII)
OPERATORS = ("OR", "ODER", "AND", "UND", "NOT", "NICHT")
_LONGEST, _MOST_CLAUSES, _MOST_YEARS = 300, 16, 100


@dataclass(frozen=True, slots=True)
class Clause:
    """One word or a phrase of several, a range of years, or both, of which either will do."""

    words: tuple[str, ...] = ()
    field: str = ""
    excluded: bool = False
    exact: bool = False
    prefix: bool = False
    years: tuple[int, int] | None = None


def pieces(text: str) -> list[re.Match[str]]:
    return list(_PIECE.finditer(re.sub(r"[„“”«»]", '"', text[:_LONGEST])))[:_MOST_CLAUSES]


def parse(text: str) -> list[list[Clause]]:
    """Return the alternatives, each a list of clauses that must all hold."""
    alternatives: list[list[tuple[Clause, bool]]] = [[]]
    negate = False
    for piece in pieces(text):
        minus, name, quoted, bare = piece.groups("")
        if bare in ("OR", "ODER"):
            alternatives.append([])
        elif bare not in OPERATORS:
            found = _clauses(name, quoted or bare, is_quoted=not bare, excluded=bool(minus) or negate)
            alternatives[-1] += [(clause, _is_stop_word(clause, bare)) for clause in found]
        negate = bare in ("NOT", "NICHT")
    return [_without_stop_words(clauses)[:_MOST_CLAUSES] for clauses in alternatives if clauses]


def _clauses(name: str, value: str, is_quoted: bool, excluded: bool) -> list[Clause]:
    field = FIELD_BY_NAME.get("".join(words(name)), "")
    if field == "year":
        if (years := _YEARS.fullmatch(value)) and (years[1] or years[3]):
            first, last = int(years[1] or 1), int(years[3] or (9999 if years[2] else years[1]))
            return [Clause(excluded=excluded, years=(min(first, last), max(first, last)))]
        field = ""
    text = value if field or not name else f"{name} {value}"
    runs = typed_words(text)
    if not runs:
        return []
    if not (field or is_quoted) and (span := _bare_years(text)):
        return [Clause(tuple(words(text)), excluded=excluded, exact=True, years=span)]
    # "12/3" is a phrase, "Nord-Süd" is two words.
    if is_quoted or (len(runs) > 1 and (excluded or any(run[0].isdecimal() for run in runs))):
        return [Clause(tuple(words(text)), field, excluded, exact=True)]
    return [
        Clause(
            words=tuple(run),
            field=field,
            excluded=excluded,
            exact=len(run) > 1,
            prefix=value.endswith("*") and number == len(runs) and len(run) == 1,
        )
        for number, run in enumerate(runs, 1)
    ]


def _bare_years(text: str) -> tuple[int, int] | None:
    if found := _BARE_YEARS.fullmatch(text):
        first, last = int(found[1]), int(found[2] or found[1])
        if FIRST_YEAR <= first <= last <= min(LAST_YEAR, first + _MOST_YEARS):
            return first, last
    return None


def _is_stop_word(clause: Clause, typed: str) -> bool:
    """Return whether the word may be left out. In capitals it may be an abbreviation or part of a code."""
    is_plain = not (clause.exact or clause.prefix or clause.excluded or clause.years)
    return is_plain and clause.words[0] in STOP_WORDS and typed != typed.upper()


def _without_stop_words(clauses: list[tuple[Clause, bool]]) -> list[Clause]:
    others = [clause for clause, is_stop_word in clauses if not is_stop_word]
    has_words = any(clause.words and not clause.excluded for clause in others)
    return others if has_words else [clause for clause, _ in clauses]


def with_fields(query: str, form: Mapping[str, str]) -> str:
    """Return the query with what was typed into the form for searching by field."""
    parts = [query]
    for field in FORM_FIELDS:
        value = form.get(field, "").strip()
        if field == "reference" and value and not value.endswith("*"):
            value = '"{}"'.format(value.replace('"', " "))
        for piece in pieces(value):
            is_whole = piece[0] in OPERATORS or piece[2]
            parts.append(piece[0] if is_whole else f"{piece[1]}{field}:{piece[0].removeprefix(piece[1])}")
    return " ".join(filter(None, parts))


def shorter_queries(query: str) -> list[str]:
    """Return the query without each of its pieces in turn, if it has a few."""
    typed = [piece[0] for piece in pieces(query)]
    if not 2 <= len(typed) <= 6 or any(piece in OPERATORS for piece in typed):
        return []
    return list(dict.fromkeys(" ".join(typed[:gap] + typed[gap + 1 :]) for gap in range(len(typed))))
