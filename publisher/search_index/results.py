"""Defines what is asked of a search, and what it answers."""

from dataclasses import dataclass, field

SORTS = ("relevance", "oldest", "newest", "reference", "title", "aid")
MOST_FINDING_AIDS, MOST_TERMS = 12, 8  # of the filters that are offered
MOST_INTRODUCTIONS = 3  # among the hits, for near matches to follow them


@dataclass(frozen=True, slots=True)
class SearchRequest:
    query: str = ""
    finding_aid: str = ""
    level: str = ""
    first: int = 0
    last: int = 0
    digital: bool = False
    sort: str = "relevance"
    offset: int = 0
    limit: int = 20
    terms: tuple[tuple[str, str], ...] = ()  # kind and normal form of the index terms that a hit must have

    @property
    def has_filter(self) -> bool:
        return bool(self.finding_aid or self.level or self.first or self.last or self.digital or self.terms)


@dataclass(frozen=True, slots=True)
class Hit:
    """`url` is relative to the site's root. `trail` has the title and URL of each unit above.

    `excerpt_field` names the field that the excerpt is from. `preview` is the URL of a small picture.
    `order_code` is what to ask for in the reading room, and None if the unit cannot be ordered.
    `lacks` has the words of the query that a near match lacks. Where the excerpt is from the text of a scan,
    `url` ends in that page, as in `#page-2`.
    """

    title: str
    reference: str
    url: str
    dates: str
    level: str
    restriction: str
    trail: tuple[tuple[str, str], ...]
    excerpt: str
    excerpt_field: str = ""
    preview: str = ""
    order_code: str | None = None
    lacks: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class SearchResult:
    """`total` counts the units with all the words. `near` are those that lack the fewest.

    There are near matches where no unit has all the words, or only the introduction of a finding aid.
    """

    total: int
    hits: tuple[Hit, ...]
    suggestion: str = ""
    near: tuple[Hit, ...] = ()


@dataclass(frozen=True, slots=True)
class Counts:
    """Says how many of the hits each filter would leave."""

    finding_aids: list[tuple[str, str, int]] = field(default_factory=list)  # folder, title, count
    levels: dict[str, int] = field(default_factory=dict)
    periods: list[tuple[int, int, int]] = field(default_factory=list)  # first year, last year, count
    digital: int = 0
    terms: dict[str, list[tuple[str, int]]] = field(default_factory=dict)  # by kind


@dataclass(frozen=True, slots=True)
class Alternatives:
    """Says what would find something, where a request finds nothing."""

    without_filters: int = 0
    queries: list[tuple[str, int]] = field(default_factory=list)  # shorter ones, each with its total
