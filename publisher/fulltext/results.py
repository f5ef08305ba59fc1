"""What is asked of a search, and what it answers."""

from dataclasses import dataclass, field

SORTS = ("relevance", "oldest", "newest", "reference", "title")


@dataclass(frozen=True, slots=True)
class Request:
    query: str = ""
    finding_aid: str = ""
    level: str = ""
    first: int = 0
    last: int = 0
    digital: bool = False
    sort: str = "relevance"
    offset: int = 0
    limit: int = 20

    @property
    def has_filter(self) -> bool:
        return bool(self.finding_aid or self.level or self.first or self.last or self.digital)


@dataclass(frozen=True, slots=True)
class Hit:
    """`url` is relative to the site's root. `trail` has the title and URL of each unit above."""

    title: str
    reference: str
    url: str
    dates: str
    level: str
    restriction: str
    trail: tuple[tuple[str, str], ...]
    excerpt: str


@dataclass(frozen=True, slots=True)
class SearchResult:
    total: int
    hits: tuple[Hit, ...]
    suggestion: str = ""


@dataclass(frozen=True, slots=True)
class Counts:
    """How many of the hits each filter would leave."""

    finding_aids: list[tuple[str, str, int]] = field(default_factory=list)  # folder, title, count
    levels: dict[str, int] = field(default_factory=dict)
    periods: list[tuple[int, int, int]] = field(default_factory=list)  # first year, last year, count
    digital: int = 0
