"""An entry of an index that leads only to withheld units says something of them, and goes with them."""

from collections.abc import Iterator

from msgspec.structs import replace

from publisher.model.description import Description, NoteKind
from publisher.model.source import Unit
from publisher.model.spelling import code_key
from publisher.model.text import (
    Block,
    Blocks,
    CrossReference,
    Heading,
    Inline,
    Inlines,
    ItemList,
    Paragraph,
    Quotation,
    lines,
    rewrite_blocks,
)
from publisher.model.view import Decision, State


class IndexPruner:
    def __init__(self, units: list[Unit], decisions: list[Decision]) -> None:
        self._withheld: set[str] = set()
        if any(decision.state is State.WITHHELD for decision in decisions):
            published: set[str] = set()
            for unit, decision in zip(units, decisions, strict=True):
                names = self._withheld if decision.state is State.WITHHELD else published
                names.update((unit.source_id, code_key(unit.description.reference), *unit.anchors))
            self._withheld -= published | {""}

    def pruned(self, description: Description, unit: Unit) -> Description:
        has_index = any(note.kind is NoteKind.INDEX for note in description.notes)
        if not self._withheld or not (has_index or unit.term_targets):
            return description
        kept = {term for term, targets in unit.term_targets if not self._withheld.issuperset(targets)}
        dropped = {term for term, _ in unit.term_targets} - kept
        notes = [
            replace(note, body=rewrite_blocks(self._pruned_blocks(note.body), self._without_pointer))
            if note.kind is NoteKind.INDEX
            else note
            for note in description.notes
        ]
        return replace(
            description,
            terms=tuple(term for term in description.terms if term not in dropped),
            notes=tuple(note for note in notes if note.body),
        )

    def _pruned_blocks(self, body: Blocks) -> Blocks:
        return tuple(kept for block in body if (kept := self._pruned_block(block)))

    def _pruned_block(self, block: Block) -> Block | None:
        if isinstance(block, Paragraph | Heading | Quotation):
            return None if self._is_dropped((block,)) else block
        if isinstance(block, ItemList):
            items = tuple(self._pruned_item(item) for item in block.items if not self._is_dropped(item))
            return replace(block, items=items) if items else None
        rows = tuple(row for row in block.rows if not self._is_dropped(sum(row, ())))
        return replace(block, rows=rows) if rows else None

    def _pruned_item(self, item: Blocks) -> Blocks:
        """Prune the entries beneath an entry, which stays as their heading."""
        return item[:1] + self._pruned_blocks(item[1:])

    def _is_dropped(self, body: Blocks) -> bool:
        targets = [target for line in lines(body) for target in _targets(line)]
        return bool(targets) and self._withheld.issuperset(targets)

    def _without_pointer(self, part: Inline) -> Inlines:
        return () if isinstance(part, CrossReference) and part.target in self._withheld else (part,)


def _targets(content: Inlines) -> Iterator[str]:
    for part in content:
        if isinstance(part, CrossReference):
            yield part.target
        if not isinstance(part, str):
            yield from _targets(part.content)
