"""The search page as the server renders it. The theme's script builds the same page from Pagefind."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from markupsafe import Markup, escape

from publisher.fulltext.excerpts import Highlighter
from publisher.fulltext.query import parse
from publisher.fulltext.results import SORTS, Counts, Request, SearchResult
from publisher.model.description import Level
from publisher.site.context import Pager
from publisher.site.paging import pager
from publisher.site.theming.renderer import Renderer
from publisher.wording import labels

_PARAMETERS = ("q", "in", "level", "from", "to", "digital", "sort")
_PAGE_SIZE = 20


@dataclass(frozen=True, slots=True)
class Choice:
    """A filter. The URL of an active one removes it."""

    label: str
    count: int
    url: str
    active: bool


@dataclass(frozen=True, slots=True)
class Search:
    parameters: dict[str, str]
    is_asked: bool
    result: SearchResult
    suggestion_url: str
    filters: list[tuple[str, list[Choice]]]
    pager: Pager | None


def _number(text: str) -> int:
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 4 else 0


def read_request(given: Mapping[str, str]) -> Request:
    """Whatever is malformed counts as not given."""
    return Request(
        given.get("q", ""),
        given.get("in", ""),
        given.get("level", ""),
        _number(given.get("from", "").strip()),
        _number(given.get("to", "").strip()),
        bool(given.get("digital")),
        given["sort"] if given.get("sort") in SORTS else SORTS[0],
        max(0, _number(given.get("page", "")) - 1) * _PAGE_SIZE,
        _PAGE_SIZE,
    )


def search_page(renderer: Renderer, given: Mapping[str, str], result: SearchResult, counts: Counts) -> bytes:
    request, gettext = read_request(given), renderer.wording.gettext
    parameters = {name: given.get(name, "") for name in _PARAMETERS}

    def url(changes: Mapping[str, object]) -> str:
        return "search.html?" + urlencode(
            {name: value for name, value in {**parameters, **changes}.items() if value}
        )

    def choices(options: list[tuple[str, int, dict[str, object]]]) -> list[Choice]:
        return [Choice(label, count, url(changes), False) for label, count, changes in options if count]

    def chosen(label: str, *names: str) -> list[Choice]:
        return [Choice(label, result.total, url(dict.fromkeys(names, "")), True)]

    aids = choices([(title, count, {"in": folder}) for folder, title, count in counts.finding_aids])
    levels = choices(
        [
            (gettext(labels.LEVELS[level]), counts.levels.get(level, 0), {"level": level.value})
            for level in Level
        ]
    )
    periods = choices(
        [(f"{first}–{last}", count, {"from": first, "to": last}) for first, last, count in counts.periods]
    )
    digital = choices([(gettext("With digital objects"), counts.digital, {"digital": 1})])
    if request.finding_aid:
        aids = chosen(aids[0].label if aids else request.finding_aid, "in")
    if request.level:
        levels = chosen(levels[0].label if levels else request.level, "level")
    if request.first or request.last:
        periods = chosen(f"{request.first or ''}–{request.last or ''}", "from", "to") + periods * (
            len(periods) > 1
        )
    if request.digital:
        digital = chosen(gettext("With digital objects"), "digital")
    named = {
        "Finding aid": aids,
        "Level of description": levels,
        "Period": periods,
        "Digital objects": digital,
    }
    pages = -(-result.total // _PAGE_SIZE)
    search = Search(
        parameters,
        bool(request.query.strip() or request.has_filter),
        result,
        url({"q": result.suggestion}),
        [(gettext(name), found) for name, found in named.items() if found],
        pager(min(pages, request.offset // _PAGE_SIZE + 1), pages, lambda n: url({"page": n}))
        if pages > 1
        else None,
    )
    highlighter = Highlighter(parse(request.query), renderer.site.language)

    def highlight(text: str) -> Markup:
        return Markup(
            "".join(
                [
                    f"<mark>{escape(p)}</mark>" if is_hit else escape(p)
                    for p, is_hit in highlighter.pieces(text)
                ]
            )
        )

    return renderer.page(
        "search.html", "search.html", gettext("Search the archive"), search=search, highlight=highlight
    )[1]
