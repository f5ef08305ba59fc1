"""Cuts long lists into pages."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from publisher.site.context import Pager

T = TypeVar("T")
PAGE_SIZE = 100


def pager(number: int, count: int, url: Callable[[int], str]) -> Pager:
    """Return links to the neighbours, to the ends, and to the pages ten and a hundred away."""
    steps = (-100, -10, -2, -1, 0, 1, 2, 10, 100)
    numbers = sorted({1, count, *(number + step for step in steps if 1 <= number + step <= count)})
    previous, following = (url(n) if 1 <= n <= count else "" for n in (number - 1, number + 1))
    return Pager(number, count, previous, following, [(n, url(n)) for n in numbers])


def page_file(name: str, number: int) -> str:
    """Return a page's file name. No unit's name has a dot, so later pages clash with nothing."""
    return f"{name}.html" if number == 1 else f"{name}.{number}.html"


def paged(
    items: Sequence[T], name: str, size: int = PAGE_SIZE
) -> Iterator[tuple[str, Sequence[T], Pager | None]]:
    """Yield the file name, items and pager of each page. An empty list has one page."""
    count = max(1, -(-len(items) // size))
    for number in range(1, count + 1):
        links = pager(number, count, lambda n: page_file(name, n)) if count > 1 else None
        yield page_file(name, number), items[(number - 1) * size : number * size], links
