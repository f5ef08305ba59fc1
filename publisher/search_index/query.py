"""Parses a query. Every text is a valid one; the theme's `search/query.js` reads it the same way."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from publisher.search_index.stems import OTHER_SPELLING, SAME_MEANING, SAME_WORD, closeness
from publisher.search_index.synonyms import Synonyms, Words
from publisher.search_index.words import NUMBER_SIGNS, joined, typed_words, words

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
).union(NUMBER_SIGNS)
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
    """Asks for a word or a phrase of several, a range of years, or both, of which either will do."""

    words: tuple[str, ...] = ()
    field: str = ""
    excluded: bool = False
    exact: bool = False
    prefix: bool = False
    years: tuple[int, int] | None = None
    typed: str = ""  # the piece of the query that it is from
    joined: Words = ()  # words that it makes with its neighbours, which answer it as it does itself
    synonyms: tuple[Words, ...] = ()

    @property
    def is_plain(self) -> bool:
        return not (self.exact or self.prefix or self.excluded or self.years)

    def closeness(self, wanted: str, word: str, language: str) -> int:
        """Return how well a word answers one of the clause's, or 0."""
        if self.prefix:
            return SAME_WORD if word.startswith(wanted) else 0
        if self.exact:
            return SAME_WORD if word == wanted else 0
        nearness = max(closeness(own, word, language) for own in (wanted, *self.joined))
        others = (closeness(own[0], word, language) for own in self.synonyms if len(own) == 1)
        return max(nearness, OTHER_SPELLING) if any(own in SAME_MEANING for own in others) else nearness


def pieces(text: str) -> list[re.Match[str]]:
    return list(_PIECE.finditer(re.sub(r"[„“”«»]", '"', text[:_LONGEST])))[:_MOST_CLAUSES]


def parse(text: str, synonyms: Synonyms) -> list[list[Clause]]:
    """Return the alternatives, each a list of clauses that must all hold."""
    alternatives: list[list[Clause]] = [[]]
    negate = False
    for piece in pieces(text):
        minus, name, quoted, bare = piece.groups("")
        if bare in ("OR", "ODER"):
            alternatives.append([])
        elif bare not in OPERATORS:
            found = _clauses(name, quoted or bare, is_quoted=not bare, excluded=bool(minus) or negate)
            whole = (joined(clause.words[0] for clause in found),) if _are_joinable(found) else ()
            alternatives[-1] += [replace(clause, typed=piece[0], joined=whole) for clause in found]
        negate = bare in ("NOT", "NICHT")
    return [_widened(_without_stop_words(own)[:_MOST_CLAUSES], synonyms) for own in alternatives if own]


def _are_joinable(clauses: list[Clause]) -> bool:
    return len(clauses) > 1 and all(
        own.is_plain and own.field == clauses[0].field and not own.words[0].isdecimal() for own in clauses
    )


def _widened(clauses: list[Clause], synonyms: Synonyms) -> list[Clause]:
    """Give each plain word the words that it makes with each neighbour, and the synonyms of them all."""
    widened = []
    for number, clause in enumerate(clauses):
        if not clause.is_plain:
            widened.append(clause)
            continue
        pairs = (clauses[max(0, number - 1) : number + 1], clauses[number : number + 2])
        made = [joined(own.words[0] for own in pair) for pair in pairs if _are_joinable(pair)]
        also = tuple(dict.fromkeys([*clause.joined, *made]))
        widened.append(replace(clause, joined=also, synonyms=synonyms.of((*clause.words, *also))))
    return widened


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


def _is_stop_word(clause: Clause) -> bool:
    """Return whether the word may be left out. In capitals it may be an abbreviation or part of a code."""
    typed = clause.typed.rpartition(":")[2]
    is_listed = clause.is_plain and clause.words[0] in STOP_WORDS and typed != typed.upper()
    return is_listed or typed.lower() == "n°"


def _without_stop_words(clauses: list[Clause]) -> list[Clause]:
    others = [clause for clause in clauses if not _is_stop_word(clause)]
    return others if any(clause.words and not clause.excluded for clause in others) else clauses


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
