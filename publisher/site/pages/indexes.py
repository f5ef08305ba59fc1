"""The indexes of persons, bodies, places and subjects across the archive."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from publisher.model.spelling import natural_key
from publisher.site.context import Link
from publisher.site.pages.index_entries import index_entries
from publisher.site.pages.mentions import INDEX_NAMES, Mention
from publisher.site.paging import page_file, paged
from publisher.site.theming.renderer import File, Renderer

_UNITS_IN_A_ROW, _ROWS_ON_A_PAGE = 3, 150


@dataclass(slots=True)
class IndexRow:
    term: str
    letter: str
    authority: Link | None
    units: list[Link]
    continued: bool  # a term with many units takes several rows, which may fall on several pages


def index_pages(renderer: Renderer, kind: str, found: Iterable[tuple[str, Mention]]) -> Iterator[File]:
    """`found` pairs each unit's path with its terms."""
    rows = []
    for entry in sorted(index_entries(found), key=lambda entry: (natural_key(entry.text), entry.text)):
        text, authority = entry.text, entry.authority
        links = [Link(label, f"../{path}") for path, label in entry.units.items()]
        initial = natural_key(text)[:1]
        letter = initial.upper() if initial.isalpha() else "#"
        rows += [
            IndexRow(text, letter, authority, links[n : n + _UNITS_IN_A_ROW], n > 0)
            for n in range(0, len(links), _UNITS_IN_A_ROW)
        ]
    name, letters = INDEX_NAMES[kind], dict[str, str]()
    for number, row in enumerate(rows):
        letters.setdefault(
            row.letter, f"{page_file(name, number // _ROWS_ON_A_PAGE + 1)}#letter-{ord(row.letter[0])}"
        )
    wording = renderer.wording
    tabs = [Link(wording.field(other), f"{file}.html") for other, file in INDEX_NAMES.items()]
    context = {"tabs": tabs, "letters": [Link(letter, url) for letter, url in letters.items()]}
    for file, shown, pager in paged(rows, name, _ROWS_ON_A_PAGE):
        sections: dict[str, list[IndexRow]] = {}
        for row in shown:
            sections.setdefault(row.letter, []).append(row)
        anchored = [(letter, f"letter-{ord(letter[0])}", section) for letter, section in sections.items()]
        yield renderer.page(
            "terms.html", f"indexes/{file}", wording.field(kind), sections=anchored, pager=pager, **context
        )
