"""Describes units for lists, the tree and the order list."""

import re
from functools import cached_property

from publisher.model.description import RECORD_LEVELS, Description, Level, NoteKind
from publisher.model.names import HOLDINGS
from publisher.model.pictures import preview_of
from publisher.model.references import placed_references, with_fonds
from publisher.model.text import Blocks, LineBreak, lines, plain
from publisher.model.view import Placed, State, View
from publisher.site.context import Entry, Excerpt
from publisher.site.description.language import written_language
from publisher.site.description.richtext import direction
from publisher.site.paging import PAGE_SIZE
from publisher.site.shortening import cut
from publisher.wording import Wording

_SHORT_TITLE = 120
_EXCERPTS, _EXCERPT_LENGTH = 3, 500
_WORD = re.compile(r"\w+|\?")
_WORD_OR_RANGE = re.compile(r"\d{4} ?[-–/] ?\d+|\w+")
_INNER_CONTAINERS = ("folder", "item", "mappe", "chemise", "fascicolo", "omslag")
_ONE_BOX = re.compile(r"\D+ \w+")
_CONTENT_NOTES = (NoteKind.ABSTRACT, NoteKind.SCOPE)


class Entries:
    """Makes the entries of a view. Each depends on its unit, on those above it, and on the lists here."""

    def __init__(self, placed: Placed[View], wording: Wording) -> None:
        self._placed, self._wording = placed, wording
        self._units = placed.view.units
        self._is_holdings = placed.folder == HOLDINGS
        self._made: dict[int, Entry] = {}
        self.references = placed_references(placed)
        self.ranks = [0] * len(self._units)  # among the siblings
        for children in placed.children:
            for rank, child in enumerate(children):
                self.ranks[child] = rank
        self._can_order = [
            not self._is_holdings
            and unit.state is not State.WITHHELD
            and not unit.description.is_missing
            and not is_heading(unit.description, bool(children))
            for unit, children in zip(self._units, placed.children, strict=True)
        ]

    @cached_property
    def language(self) -> str:
        return "" if self._is_holdings else written_language(self._units)

    @cached_property
    def order_counts(self) -> list[int]:
        """Count the records beneath each unit. The items in a file come with the file."""
        counts = [0] * len(self._units)
        for position in range(len(self._units) - 1, 0, -1):
            parent = self._units[position].parent
            if not self._can_order[parent]:
                counts[parent] += 1 if self._can_order[position] else counts[position]
        return counts

    def url(self, position: int) -> str:
        if self._units[position].has_page:
            return f"{self._placed.names[position]}.html"
        return f"../{self._placed.path(position)}"

    def get(self, position: int) -> Entry:
        if position not in self._made:
            self._made[position] = self._make(position)
        return self._made[position]

    def _make(self, position: int) -> Entry:
        unit, wording = self._units[position], self._wording
        own = unit.description
        is_overview = position == 0 and self._is_holdings
        title = wording.gettext("Holdings") if is_overview else wording.title(unit)
        language = written_language([unit]) if self._is_holdings else self.language
        containers = wording.containers(own) if own.containers else ""
        dates = wording.dates(own) if own.dates else ""
        child_count = len(self._placed.children[position])
        return Entry(
            url=self.url(position),
            title=title,
            short_title=cut(title, _SHORT_TITLE),
            full_title=title if is_overview else wording.standalone_title(self._units, position),
            direction=direction(title),
            language=language if own.title and language != wording.language else "",
            reference=self.references[position],
            dates=dates,
            dates_not_in_title="" if _has_dates(title, dates) else dates,
            level=wording.level(own),
            containers=containers,
            excerpts=_excerpts(own) if own.notes else [],
            preview=preview_of(own) if own.objects and unit.has_page else "",
            state=unit.state.value,
            state_label=wording.state(unit),
            notice=wording.notice(unit),
            has_objects=bool(own.objects),
            has_children=child_count > 0,
            child_count=child_count,
            list_page=self.ranks[position] // PAGE_SIZE + 1,
            can_order=self._can_order[position],
            order_code=self._order_code(position),
            order_count=self.order_counts[position],
        )

    def nearest_reference(self, position: int) -> str:
        """Return the unit's full code, or that of the unit around it, with the fonds if it is missing."""
        coded = position if self.references[position] else self._units[position].inherited.reference
        if coded <= 0 or self._is_holdings or not self._is_heading(coded):
            return self.references[coded] if coded >= 0 else ""
        return with_fonds(self.references[coded], self.references[0])

    def order_code(self, position: int) -> str | None:
        """Return what is needed to fetch the unit, or None if it cannot be ordered."""
        return self._order_code(position) if self._can_order[position] else None

    def is_located(self, position: int) -> bool:
        """Return whether a code or a container leads to the unit, or to the file that it lies in."""
        coded = self._units[position].inherited.reference
        return bool(
            self.references[position] or (coded > 0 and not self._is_heading(coded)) or self._place(position)
        )

    def _is_heading(self, position: int) -> bool:
        return is_heading(self._units[position].description, bool(self._placed.children[position]))

    def _order_code(self, position: int) -> str:
        return ", ".join(filter(None, (self.nearest_reference(position), self._place(position))))

    def _place(self, position: int) -> str:
        """Return the unit's containers. Without a code, it lies in those of the unit around it."""
        own, parent = self._units[position].description, self._units[position].parent
        containers = self._wording.containers(own)
        if self.references[position] and not any(map(str.isdigit, containers)):
            return ""  # it describes the packaging, and the code leads there
        if parent <= 0 or self.references[position]:
            return containers
        if not containers:
            return self._place(parent)
        if own.containers[0].label.casefold() in _INNER_CONTAINERS:
            around = self._place(parent)
            if _ONE_BOX.fullmatch(around) and not around.startswith(own.containers[0].label):
                return f"{around}, {containers}"
        return containers


def is_heading(own: Description, has_children: bool) -> bool:
    """Return whether a unit only groups records. A classification may have empty points."""
    if has_children:
        return own.level not in RECORD_LEVELS
    return own.level is Level.CLASS and not (own.reference or own.containers or own.extents)


def _has_dates(title: str, dates: str) -> bool:
    """Return whether the title gives these very dates, and not a range of which they are one end."""
    words = _WORD.findall(dates)
    if not words or words[0] not in title:
        return False
    if len(words) > 1:  # "1902 (1er juillet-31 août)" in "1er juillet-31 août 1902"
        return set(words) <= set(_WORD.findall(title))
    return words[0] in _WORD_OR_RANGE.findall(title)


def _excerpts(own: Description) -> list[Excerpt]:
    notes = [note for note in own.notes if note.kind in _CONTENT_NOTES][:_EXCERPTS]
    texts = [(note.label.rstrip(" :"), _excerpt_text(note.body)) for note in notes]
    return [Excerpt("" if text.startswith(label) else label, text) for label, text in texts if text]


def _excerpt_text(body: Blocks) -> str:
    """Return the beginning of a text as one paragraph, with semicolons for line breaks."""
    text = ""
    for line in lines(body):
        whole = "".join(["\n" if isinstance(part, LineBreak) else plain((part,)) for part in line])
        for piece in filter(None, map(str.strip, whole.split("\n"))):
            if text:
                text += " " if text[-1] in ".,:;!?" or piece[0] in "-–" else "; "
            text += piece
        if len(text) > _EXCERPT_LENGTH:
            break
    return cut(text, _EXCERPT_LENGTH)
