"""Renders the search page on the server. The theme's `search/results.js` builds it in the browser."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from markupsafe import Markup, escape

from publisher.model.description import TERM_KINDS, Level
from publisher.search_index.excerpts import Highlighter
from publisher.search_index.query import FORM_FIELDS, with_fields
from publisher.search_index.results import SORTS, Alternatives, Counts, Hit, SearchRequest, SearchResult
from publisher.site.context import Pager
from publisher.site.paging import pager
from publisher.site.theming.renderer import Renderer
from publisher.wording import Wording, labels

_FILTERS = ("in", "level", "from", "to", "digital", *TERM_KINDS)
_PARAMETERS = ("q", *FORM_FIELDS, *_FILTERS, "sort")
_PAGE_SIZE = 20

_Changes = Mapping[str, object]


@dataclass(frozen=True, slots=True)
class Choice:
    """Offers a filter, or another search to try. The URL of an active filter removes it."""

    label: str
    count: int
    url: str
    active: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Search:
    parameters: dict[str, str]
    is_asked: bool
    has_filter: bool
    result: SearchResult
    suggestion_url: str
    filters: list[tuple[str, list[Choice]]]
    ways_on: list[Choice]
    pager: Pager | None
    query: str

    def link(self, hit: Hit) -> str:
        """Return the hit's address. One that opens a scanned page has the query, for the viewer to mark."""
        return hit.url.replace("#", f"?{urlencode({'q': self.query})}#")


def _number(text: str) -> int:
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 4 else 0


def read_request(given: Mapping[str, str]) -> SearchRequest:
    """Return what the address asks for. Whatever is malformed counts as not given."""
    return SearchRequest(
        query=with_fields(given.get("q", ""), given),
        finding_aid=given.get("in", ""),
        level=given.get("level", ""),
        first=_number(given.get("from", "").strip()),
        last=_number(given.get("to", "").strip()),
        digital=bool(given.get("digital")),
        terms=tuple((kind, given[kind]) for kind in TERM_KINDS if given.get(kind)),
        sort=given["sort"] if given.get("sort") in SORTS else SORTS[0],
        offset=max(0, _number(given.get("page", "").strip()) - 1) * _PAGE_SIZE,
        limit=_PAGE_SIZE,
    )


class _Links:
    """Makes the addresses that lead on from one search."""

    def __init__(self, given: Mapping[str, str], total: int, wording: Wording) -> None:
        self.parameters = {name: given.get(name, "") for name in _PARAMETERS}
        self._total, self._wording = total, wording

    def url(self, changes: _Changes) -> str:
        values = {**self.parameters, **changes}
        return "search.html?" + urlencode({name: value for name, value in values.items() if value})

    def query_url(self, query: str) -> str:
        return self.url({**dict.fromkeys(FORM_FIELDS, ""), "q": query})

    def _offered(self, options: Iterable[tuple[str, int, _Changes]]) -> list[Choice]:
        return [Choice(label, count, self.url(changes), False) for label, count, changes in options if count]

    def _chosen(self, label: str, *names: str) -> list[Choice]:
        return [Choice(label, self._total, self.url(dict.fromkeys(names, "")), True)]

    def filters(self, request: SearchRequest, counts: Counts) -> list[tuple[str, list[Choice]]]:
        gettext = self._wording.gettext
        aids = self._offered((title, count, {"in": folder}) for folder, title, count in counts.finding_aids)
        levels = self._offered(
            (gettext(labels.LEVELS[level]), counts.levels.get(level, 0), {"level": level.value})
            for level in Level
        )
        periods = self._offered((f"{a}–{b}", count, {"from": a, "to": b}) for a, b, count in counts.periods)
        digital = self._offered([(gettext("With digital objects"), counts.digital, {"digital": 1})])
        if request.finding_aid:
            aids = self._chosen(aids[0].label if aids else request.finding_aid, "in")
        if request.level:
            levels = self._chosen(levels[0].label if levels else request.level, "level")
        if request.first or request.last:
            narrower = periods if len(periods) > 1 else []
            periods = self._chosen(f"{request.first or ''}–{request.last or ''}", "from", "to") + narrower
        if request.digital:
            digital = self._chosen(gettext("With digital objects"), "digital")
        groups = [
            (gettext("Finding aid"), aids),
            (gettext("Level of description"), levels),
            (gettext("Period"), periods),
            (gettext("Digital objects"), digital),
            *[(self._wording.field(kind), self._terms(kind, counts)) for kind in TERM_KINDS],
        ]
        return [(heading, choices) for heading, choices in groups if choices]

    def _terms(self, kind: str, counts: Counts) -> list[Choice]:
        if self.parameters[kind]:
            return self._chosen(self.parameters[kind], kind)
        return self._offered((name, count, {kind: name}) for name, count in counts.terms.get(kind, ()))

    def alternatives(self, ways: Alternatives) -> list[Choice]:
        label = self._wording.gettext("The same search without filters")
        unfiltered = self._offered([(label, ways.without_filters, dict.fromkeys(_FILTERS, ""))])
        return unfiltered + [
            Choice(query, total, self.query_url(query), False) for query, total in ways.queries
        ]


def search_page(
    renderer: Renderer,
    given: Mapping[str, str],
    result: SearchResult,
    counts: Counts,
    alternatives: Alternatives,
    highlighter: Highlighter,
) -> bytes:
    request, links = read_request(given), _Links(given, result.total, renderer.wording)
    pages = -(-result.total // _PAGE_SIZE)
    current = min(pages, request.offset // _PAGE_SIZE + 1)
    search = Search(
        parameters=links.parameters,
        query=request.query,
        is_asked=bool(request.query.strip() or request.has_filter),
        has_filter=request.has_filter,
        result=result,
        suggestion_url=links.query_url(result.suggestion),
        filters=links.filters(request, counts),
        ways_on=links.alternatives(alternatives),
        pager=pager(current, pages, lambda number: links.url({"page": number})) if pages > 1 else None,
    )

    def highlight(text: str) -> Markup:
        pieces = highlighter.pieces(text)
        return Markup("".join([f"<mark>{escape(p)}</mark>" if is_hit else escape(p) for p, is_hit in pieces]))

    title = renderer.wording.gettext("Search the archive")
    return renderer.page("search.html", "search.html", title, search=search, highlight=highlight)[1]
