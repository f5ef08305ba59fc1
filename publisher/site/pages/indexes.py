"""Renders the indexes of persons, bodies, places and subjects across the archive."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from operator import itemgetter

from publisher.basics.value import Value
from publisher.model.spelling import natural_key
from publisher.site.context import PageLink
from publisher.site.description.mentions import INDEX_NAMES, Mention
from publisher.site.pages.index_entries import index_entries
from publisher.site.paging import page_file, pager
from publisher.site.theming.renderer import File, Renderer

_UNITS_IN_A_ROW, _ROWS_ON_A_PAGE = 3, 150


@dataclass(slots=True)
class IndexRow:
    term: str
    letter: str
    authority: PageLink | None
    units: list[PageLink]
    continued: bool  # a term with many units takes several rows, which may fall on several pages


class PlannedRow(Value, frozen=True):
    """Holds a row without the titles of its units, which change more often than the rest."""

    term: str
    letter: str
    authority: PageLink | None
    paths: list[str]
    continued: bool


def plan_index(
    kind: str, found: Iterable[tuple[str, Mention]]
) -> tuple[list[PageLink], list[list[PlannedRow]]]:
    """Return the links to the letters and the rows of each page, from units' paths with their terms."""
    rows = []
    entries = [(natural_key(text := entry.text), text, entry) for entry in index_entries(found)]
    for key, text, entry in sorted(entries, key=itemgetter(0, 1)):
        letter, paths = key[0].upper() if key[:1].isalpha() else "#", list(entry.paths)
        rows += [
            PlannedRow(text, letter, entry.authority, paths[n : n + _UNITS_IN_A_ROW], n > 0)
            for n in range(0, len(paths), _UNITS_IN_A_ROW)
        ]
    letters: dict[str, str] = {}
    for number, row in enumerate(rows):
        if row.letter not in letters:
            file = page_file(INDEX_NAMES[kind], number // _ROWS_ON_A_PAGE + 1)
            letters[row.letter] = f"{file}#letter-{ord(row.letter[0])}"
    pages = [rows[start : start + _ROWS_ON_A_PAGE] for start in range(0, len(rows) or 1, _ROWS_ON_A_PAGE)]
    return [PageLink(letter, url) for letter, url in letters.items()], pages


def index_path(kind: str, number: int) -> str:
    return f"indexes/{page_file(INDEX_NAMES[kind], number)}"


@dataclass(frozen=True, slots=True, kw_only=True)
class IndexPages:
    renderer: Renderer
    kind: str
    letters: list[PageLink]
    count: int
    label: Callable[[str], str]  # of the unit at a path

    def page(self, number: int, rows: list[PlannedRow]) -> File:
        wording, sections = self.renderer.wording, dict[str, list[IndexRow]]()
        for row in rows:
            units = [PageLink(self.label(path), f"../{path}") for path in row.paths]
            shown = IndexRow(row.term, row.letter, row.authority, units, row.continued)
            sections.setdefault(row.letter, []).append(shown)
        url = partial(page_file, INDEX_NAMES[self.kind])
        return self.renderer.page(
            "terms.html",
            index_path(self.kind, number),
            wording.field(self.kind),
            sections=[(letter, f"letter-{ord(letter[0])}", section) for letter, section in sections.items()],
            pager=pager(number, self.count, url) if self.count > 1 else None,
            tabs=[PageLink(wording.field(other), f"{file}.html") for other, file in INDEX_NAMES.items()],
            letters=self.letters,
        )
