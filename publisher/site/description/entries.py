"""Describes units for lists, the tree and the order list."""

from functools import cached_property

from publisher.model.description import RECORD_LEVELS, Description, Level, NoteKind
from publisher.model.names import HOLDINGS
from publisher.model.pictures import preview_of
from publisher.model.references import placed_references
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
_CONTENT_NOTES = (NoteKind.ABSTRACT, NoteKind.SCOPE)


class Entries:
    """An entry depends on its unit, on those above it, and on the lists that are computed here at once."""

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
        child_count = len(self._placed.children[position])
        return Entry(
            url=self.url(position),
            title=title,
            short_title=cut(title, _SHORT_TITLE),
            full_title=title if is_overview else wording.standalone_title(self._units, position),
            direction=direction(title),
            language=language if own.title and language != wording.language else "",
            reference=self.references[position],
            dates=wording.dates(own) if own.dates else "",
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
            order_code=self._order_code(position, containers),
            order_count=self.order_counts[position],
        )

    def nearest_reference(self, position: int) -> str:
        """Return the unit's full code, or that of the unit around it, with the fonds if it is missing."""
        above = self._units[position].inherited.reference
        if self.references[position] or above < 0:
            return self.references[position]
        code, fonds = self.references[above], self.references[0]
        is_whole = self._units[above].description.level in RECORD_LEVELS or _begins_alike(code, fonds)
        return code if is_whole or self._is_holdings else f"{fonds}, {code}"

    def order_code(self, position: int) -> str | None:
        """Return what is needed to fetch the unit, or None if it cannot be ordered."""
        if not self._can_order[position]:
            return None
        return self._order_code(position, self._wording.containers(self._units[position].description))

    def _order_code(self, position: int, containers: str) -> str:
        """A unit with neither code nor container lies in the container of the unit around it."""
        above = position
        while not containers and not self.references[above] and above > 0:
            above = self._units[above].parent
            containers = self._wording.containers(self._units[above].description) if above > 0 else ""
        reference = self.nearest_reference(position)
        return f"{reference}, {containers}" if reference and containers else reference or containers


def is_heading(own: Description, has_children: bool) -> bool:
    """Return whether a unit only groups records. A classification may have empty points."""
    if has_children:
        return own.level not in RECORD_LEVELS
    return own.level is Level.CLASS and not (own.reference or own.containers or own.extents)


def _begins_alike(code: str, fonds: str) -> bool:
    return not fonds or fonds in code or code[:3].casefold() == fonds[:3].casefold()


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
