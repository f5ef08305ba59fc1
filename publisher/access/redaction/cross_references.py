"""Links cross-references to the units of a view. One whose target is absent loses its link."""

from collections.abc import Iterable

from msgspec.structs import replace

from publisher.model.description import Description, Note, NoteKind
from publisher.model.source import Unit
from publisher.model.text import (
    Blocks,
    CrossReference,
    Inline,
    Inlines,
    Paragraph,
    UnitLink,
    plain,
    rewrite_blocks,
    rewrite_inlines,
)


class CrossReferences:
    def __init__(self, targets: Iterable[tuple[int, Unit]]) -> None:
        """`targets` are the units that may be linked to, with their positions in the view."""
        self._by_id: dict[str, tuple[int, Description]] = {}
        self._by_reference: dict[str, int] = {}
        for position, unit in targets:
            for name in (unit.source_id, *unit.anchors):
                self._by_id.setdefault(name, (position, unit.description))
            self._by_reference.setdefault(unit.description.reference, position)

    def resolve(self, description: Description) -> Description:
        if _is_plain(description.title) and not any(map(_may_refer, description.notes)):
            return description
        notes = tuple(map(self.resolve_note, description.notes))
        return replace(description, title=rewrite_inlines(description.title, self._link), notes=notes)

    def resolve_note(self, note: Note) -> Note:
        rewrite = self._link_or_code if note.kind is NoteKind.RELATED else self._link
        return replace(note, body=rewrite_blocks(note.body, rewrite))

    def _link(self, part: Inline) -> Inlines:
        if not isinstance(part, CrossReference):
            return (part,)
        if part.target not in self._by_id:
            return part.content
        position, target = self._by_id[part.target]
        return (UnitLink(part.content or (plain(target.title) or target.reference or "→",), position),)

    def _link_or_code(self, part: Inline) -> Inlines:
        """Link a bare reference code too, since that is how xIsadg names a related unit."""
        if isinstance(part, str) and part and part in self._by_reference:
            return (UnitLink((part,), self._by_reference[part]),)
        return self._link(part)


def _is_plain(content: Inlines) -> bool:
    return not content or (len(content) == 1 and isinstance(content[0], str))


def _may_refer(note: Note) -> bool:
    body: Blocks = note.body
    return note.kind is NoteKind.RELATED or not all(
        isinstance(b, Paragraph) and _is_plain(b.content) for b in body
    )
