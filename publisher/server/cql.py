"""Parses the part of CQL that Archives Online uses: search clauses joined by AND."""

import re
from dataclasses import dataclass

LONGEST_QUERY, MOST_CLAUSES = 1000, 8

_TOKEN = re.compile(r'\s*(?:"((?:[^"\\]|\\.)*)"|(==|<>|<=|>=|[()=<>/])|([^\s"()=<>/]+))', re.DOTALL)
_BOOLEANS = ("and", "or", "not", "prox")
_RELATIONS = ("all", "any", "adj", "exact")  # Archives Online may leave out the index before them
# The messages of the SRU diagnostics that we give, by their numbers in info:srw/diagnostic/1/.
_MESSAGES = {
    2: "System temporarily unavailable",
    4: "Unsupported operation",
    5: "Unsupported version",
    6: "Unsupported parameter value",
    7: "Mandatory parameter not supplied",
    8: "Unsupported parameter",
    10: "Query syntax error",
    12: "Too many characters in query",
    13: "Invalid or unsupported use of parentheses",
    14: "Invalid or unsupported use of quotes",
    15: "Unsupported context set",
    16: "Unsupported index",
    19: "Unsupported relation",
    20: "Unsupported relation modifier",
    23: "Too many characters in term",
    27: "Empty term unsupported",
    28: "Masking character not supported",
    36: "Term in invalid format for index or relation",
    37: "Unsupported boolean operator",
    38: "Too many boolean operators in query",
    46: "Unsupported boolean modifier",
    61: "First record position out of range",
    66: "Unknown schema for retrieval",
    71: "Unsupported record packing",
    80: "Sort not supported",
}


class DiagnosticError(Exception):
    """Refuses a request with one of SRU's diagnostics."""

    def __init__(self, number: int, details: object) -> None:
        self.uri, self.message = f"info:srw/diagnostic/1/{number}", _MESSAGES[number]
        self.details = str(details)[:200]


@dataclass(frozen=True, slots=True)
class SearchClause:
    index: str  # this and `relation` are in lower case
    relation: str
    term: str  # with its backslashes


@dataclass(frozen=True, slots=True)
class _Token:
    text: str
    kind: str  # "quoted", "symbol" or "word"

    @property
    def keyword(self) -> str:
        return "" if self.kind == "quoted" else self.text.lower()


def parse_cql(query: str) -> list[SearchClause]:
    """Return the clauses that must all hold. With AND alone, parentheses change nothing."""
    if len(query) > LONGEST_QUERY:
        raise DiagnosticError(12, LONGEST_QUERY)
    groups: list[list[_Token]] = [[]]
    for token in _tokens(query):
        is_term = _awaits_term(groups[-1])  # there a keyword is a word like any other
        if token.keyword == "sortby" and not is_term:
            raise DiagnosticError(80, token.text)
        if token.keyword not in _BOOLEANS or is_term:
            groups[-1].append(token)
        elif token.keyword == "and":
            groups.append([])
        else:
            raise DiagnosticError(37, token.text)
    if len(groups) > MOST_CLAUSES:
        raise DiagnosticError(38, MOST_CLAUSES - 1)
    return [_clause(tokens) for tokens in _without_parentheses(groups)]


def _awaits_term(tokens: list[_Token]) -> bool:
    keywords = [token.keyword for token in tokens if token.keyword != "("]
    return not keywords or (len(keywords) == 2 and keywords[0] not in _RELATIONS)


def _tokens(query: str) -> list[_Token]:
    tokens, position, end = [], 0, len(query.rstrip())
    while position < end:
        found = _TOKEN.match(query, position)
        if not found or not found.lastindex:
            raise DiagnosticError(14, query[position:].strip())
        tokens.append(_Token(found[found.lastindex], ("quoted", "symbol", "word")[found.lastindex - 1]))
        position = found.end()
    return tokens


def _without_parentheses(groups: list[list[_Token]]) -> list[list[_Token]]:
    depth = 0
    for tokens in groups:
        while tokens and tokens[0].keyword == "(":
            depth += 1
            del tokens[0]
        while tokens and tokens[-1].keyword == ")":
            depth -= 1
            del tokens[-1]
        if depth < 0 or any(token.keyword in ("(", ")") for token in tokens):
            raise DiagnosticError(13, "")
    if depth:
        raise DiagnosticError(13, "")
    return groups


def _clause(tokens: list[_Token]) -> SearchClause:
    keywords = [token.keyword for token in tokens]
    if keywords[:1] in ([">"], ["/"]):
        raise DiagnosticError(15 if keywords[0] == ">" else 46, "")
    if len(tokens) > 4 and keywords[2] == "/" and (tokens[1].kind == "word" or tokens[3].text.isalpha()):
        raise DiagnosticError(20, tokens[3].text)
    if len(tokens) == 1 and tokens[0].kind != "symbol":
        return SearchClause("serverchoice", "=", tokens[0].text)
    if len(tokens) == 2 and keywords[0] in _RELATIONS and tokens[1].kind != "symbol":
        return SearchClause("serverchoice", keywords[0], tokens[1].text)
    if len(tokens) == 3 and tokens[0].kind != "symbol" and keywords[1] and tokens[2].kind != "symbol":
        return SearchClause(tokens[0].text.lower(), keywords[1].removeprefix("cql."), tokens[2].text)
    raise DiagnosticError(10, " ".join(token.text for token in tokens))
