"""Answers SRU 1.2 as Archives Online asks it, from the public search index."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import Literal
from urllib.parse import urlsplit

from werkzeug import Request, Response

from publisher.basics.problems import InputError
from publisher.model.description import Level
from publisher.model.spelling import keyword
from publisher.portals.markup import DECLARATION, escape, tag
from publisher.readers.levels import read_level
from publisher.search_index.engine.selection import Condition, SelectedUnit, select
from publisher.server.cql import LONGEST_QUERY, MOST_CLAUSES, DiagnosticError, SearchClause, parse_cql
from publisher.server.searcher import Searcher
from publisher.settings import Settings
from publisher.wording import labels, wording_for

USUAL_RECORDS, MOST_RECORDS, MOST_WORDS = 50, 200, 16

_ISAD = "http://www.expertisecentrumdavid.be/xmlschemas/isad.xsd"
_EXPLAIN = "http://explain.z3950.org/dtd/2.0/"
_PARAMETERS = set(
    "operation version query startrecord maximumrecords recordschema recordpacking resultsetttl".split()
)
_Field = Literal["", "title", "reference"]
_Match = Literal["all", "any", "phrase", "start"]
_WORDS: dict[str, _Match] = {"all": "all", "any": "any", "adj": "phrase"}
_IN_A_FIELD: dict[str, _Match] = {**_WORDS, "=": "phrase", "==": "start", "exact": "start"}
# For each index of words: the field that it searches, and how each relation matches.
_TEXT_INDEXES: dict[str, tuple[_Field, dict[str, _Match]]] = {
    "serverchoice": ("", {**_WORDS, "=": "phrase", "==": "phrase", "exact": "phrase"}),
    "isad.title": ("title", _IN_A_FIELD),
    "isad.reference": ("reference", _IN_A_FIELD),
}
_DAY = re.compile(r"(\d{1,4})(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|[12]\d|3[01]))?)?", re.ASCII)


def sru_response(request: Request, url: str, searcher: Searcher, settings: Settings) -> Response:
    """Answer a request to the endpoint at `url`. Names and keywords may come in any case."""
    given = {name.lower(): value for name, value in request.values.items()}
    operation = given.get("operation", "searchretrieve" if "query" in given else "explain").lower()
    diagnostics = ""
    body = _explain(url, settings) if operation == "explain" else tag("numberOfRecords", "0")
    try:
        _check_parameters(given, operation)
        if operation == "searchretrieve":
            body = _search(given, searcher, settings, settings.site.base_url or url.removesuffix("sru"))
    except DiagnosticError as error:
        diagnostics = _diagnostics(error)
    version = tag("version", "1.1" if given.get("version") == "1.1" else "1.2")
    name = "explainResponse" if operation == "explain" else "searchRetrieveResponse"
    root = tag(name, version + body + diagnostics, xmlns="http://www.loc.gov/zing/srw/", xmlns__isad=_ISAD)
    return Response(f"{DECLARATION}{root}\n", mimetype="text/xml")


def _check_parameters(given: Mapping[str, str], operation: str) -> None:
    if operation not in ("explain", "searchretrieve"):
        raise DiagnosticError(4, operation)
    if given.get("version", "1.2") not in ("1.1", "1.2"):
        raise DiagnosticError(5, "1.2")
    for name in sorted(given.keys() - _PARAMETERS):
        if given[name] and not name.startswith("x-"):  # a server may ignore an extension
            raise DiagnosticError(80 if name == "sortkeys" else 8, name)
    if given.get("recordpacking", "xml").lower() != "xml":
        raise DiagnosticError(71, given["recordpacking"])
    if given.get("recordschema", "isad").lower() not in ("isad", _ISAD):
        raise DiagnosticError(66, given["recordschema"])


def _diagnostics(error: DiagnosticError) -> str:
    details = tag("details", escape(error.details)) if error.details else ""
    content = tag("uri", error.uri) + details + tag("message", error.message)
    return tag("diagnostics", tag("diagnostic", content, xmlns="http://www.loc.gov/zing/srw/diagnostic/"))


@dataclass
class _Criteria:
    """Collects what the clauses of one query demand."""

    language: str
    conditions: list[Condition] = field(default_factory=list)
    years: list[tuple[int, int]] = field(default_factory=list)
    levels: set[Level] = field(default_factory=lambda: set(Level))

    def add(self, clause: SearchClause) -> None:
        index = clause.index.removeprefix("cql.").removeprefix("srw.")
        if not clause.term.strip():
            raise DiagnosticError(27, clause.index)
        if index in _TEXT_INDEXES:
            self._add_words(clause, *_TEXT_INDEXES[index])
        elif index == "isad.date":
            self._add_years(clause)
        elif index == "isad.descriptionlevel":
            self._add_level(clause)
        else:
            raise DiagnosticError(16, clause.index)

    def _add_words(self, clause: SearchClause, within: _Field, matches: Mapping[str, _Match]) -> None:
        if clause.relation not in matches:
            raise DiagnosticError(19, clause.relation)
        text = re.sub(r"\\.", " ", clause.term)  # only punctuation is ever escaped, and that is not searched
        if re.search(r"\w[*?]\w|(?<!\w)\*", text):
            raise DiagnosticError(28, clause.term)
        if len(re.findall(r"\w+", text)) > MOST_WORDS:
            raise DiagnosticError(23, f"{MOST_WORDS} words")
        is_one_word = clause.relation == "=" and re.fullmatch(r"\s*\w+\*?\s*", text)  # it matches in any form
        self.conditions.append(Condition(text, within, "all" if is_one_word else matches[clause.relation]))

    def _add_years(self, clause: SearchClause) -> None:
        if clause.relation not in ("within", "=", "==", "exact"):
            raise DiagnosticError(19, clause.relation)
        days = [_DAY.fullmatch(word) for word in clause.term.split()]
        years = [int(day[1]) for day in days if day]
        if not len(days) == len(years) == (2 if clause.relation == "within" else 1) or years[0] > years[-1]:
            raise DiagnosticError(36, clause.term)
        if years[0] > 1 or years[-1] < date.today().year:  # all of time includes the units without a date
            self.years.append((max(1, years[0]), max(1, years[-1])))

    def _add_level(self, clause: SearchClause) -> None:
        if clause.relation not in ("=", "==", "exact"):
            raise DiagnosticError(19, clause.relation)
        wanted, gettext = keyword(clause.term), wording_for(self.language).gettext
        fits = str.__contains__ if clause.relation == "=" else str.startswith
        named = {level for level in Level if fits(keyword(gettext(labels.LEVELS[level])), wanted)}
        self.levels &= named | ({read_level(clause.term)[0]} - {Level.OTHER})


def _search(given: Mapping[str, str], searcher: Searcher, settings: Settings, base_url: str) -> str:
    if not given.get("query", "").strip():
        raise DiagnosticError(7, "query")
    start = _number(given, "startRecord", default=1, least=1)
    count = min(_number(given, "maximumRecords", default=USUAL_RECORDS, least=0), MOST_RECORDS)
    criteria = _Criteria(settings.site.language)
    for clause in parse_cql(given["query"]):
        criteria.add(clause)
    if not criteria.levels:
        return tag("numberOfRecords", "0")

    levels = () if criteria.levels == set(Level) else criteria.levels
    selection = partial(
        select,
        conditions=criteria.conditions,
        levels=levels,
        years=criteria.years,
        offset=start - 1,
        limit=count,
    )
    try:
        total, units = searcher.ask(selection)
    except InputError:
        raise DiagnosticError(2, "The search index is missing or damaged.") from None
    if start > max(total, 1) and count:
        return tag("numberOfRecords", str(total)) + _diagnostics(DiagnosticError(61, start))
    records = "\n".join(_record(unit, position, base_url) for position, unit in enumerate(units, start))
    following = start + len(units)
    return (
        tag("numberOfRecords", str(total))
        + (tag("records", records) if units else "")
        + (tag("nextRecordPosition", str(following)) if units and following <= total else "")
    )


def _number(given: Mapping[str, str], name: str, default: int, least: int) -> int:
    text = given.get(name.lower()) or str(default)
    if not re.fullmatch(r"\d{1,9}", text, re.ASCII) or int(text) < least:
        raise DiagnosticError(6, name)
    return int(text)


def _record(unit: SelectedUnit, position: int, base_url: str) -> str:
    hit, (first, last) = unit.hit, unit.years
    identity = _elements(
        "isad:",
        reference=hit.reference,
        title=hit.title,
        date=hit.dates,
        descriptionlevel=hit.level,
        extent=unit.extent,
    )
    context = _elements("isad:", creator="; ".join(unit.creators))
    data = tag("isad:archivaldescription", tag("isad:identity", identity) + tag("isad:context", context))
    # The index knows only years, so the days are exact only where the source names nothing else.
    is_approximate = bool(first) and not re.fullmatch(r"\d{3,4}(?: ?[-–] ?\d{3,4})?", hit.dates)
    extra = {
        "link": base_url + hit.url,
        "beginDateISO": f"{first or 1:04}-01-01",
        "beginApprox": str(int(is_approximate)),
        "endDateISO": f"{last or 9999:04}-12-31",
        "endApprox": str(int(is_approximate)),
        "hasDigitizedItems": str(int(unit.has_objects)),
    }
    score = tag("rel:score", f"{unit.score:.2f}", xmlns__rel="info:srw/extension/2/relevancy-1.0")
    extension = "".join(
        tag(f"ap:{name}", escape(text), xmlns__ap="http://www.archivportal.ch/srw/extension/")
        for name, text in extra.items()
    )
    after = tag("recordPosition", str(position)) + tag("extraRecordData", score + extension)
    return tag("record", _record_data("isad", data) + after)


def _record_data(schema: str, data: str) -> str:
    return _elements("", recordSchema=schema, recordPacking="xml") + tag("recordData", data)


def _explain(url: str, settings: Settings) -> str:
    place = urlsplit(url)
    server = _elements(
        "",
        host=place.hostname or "",
        port=str(place.port or (443 if place.scheme == "https" else 80)),
        database=place.path.lstrip("/"),
    )
    title = tag("title", escape(settings.site.title or settings.archive.name), lang=settings.site.language)
    contact = _elements("", contact=settings.archive.email) if settings.archive.email else ""
    sets = {"cql": "info:srw/cql-context-set/1/cql-v1.2", "isad": _ISAD}
    names = ("cql.serverChoice", "isad.title", "isad.reference", "isad.date", "isad.descriptionlevel")
    indexes = [tag("set", "", name=name, identifier=identifier) for name, identifier in sets.items()]
    indexes += [
        tag("index", tag("title", name) + tag("map", tag("name", name, set=prefix)))
        for prefix, name in (name.split(".") for name in names)
    ]
    limits = {
        "maximumRecords": MOST_RECORDS,
        "maximumQueryLength": LONGEST_QUERY,
        "maximumClauses": MOST_CLAUSES,
        "maximumWords": MOST_WORDS,
    }
    configuration = [tag("default", str(USUAL_RECORDS), type="numberOfRecords")]
    configuration += [tag("setting", str(value), type=name) for name, value in limits.items()]
    parts = [
        tag("serverInfo", server, protocol="SRU", version="1.2", transport=place.scheme),
        tag("databaseInfo", title + contact),
        tag("indexInfo", "".join(indexes)),
        tag("schemaInfo", tag("schema", tag("title", "ISAD(G)"), name="isad", identifier=_ISAD)),
        tag("configInfo", "".join(configuration)),
    ]
    return tag("record", _record_data(_EXPLAIN, tag("explain", "".join(parts), xmlns=_EXPLAIN)))


def _elements(prefix: str, **texts: str) -> str:
    return "".join(tag(prefix + name, escape(text)) for name, text in texts.items())
