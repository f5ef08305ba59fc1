"""What the public gets of a unit that it may see."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from publisher.model.description import (
    STAFF_ONLY,
    Date,
    Description,
    DigitalObject,
    Note,
    NoteKind,
    Property,
    year_range,
)
from publisher.model.spelling import keyword
from publisher.model.text import paragraph
from publisher.settings.access import FIELD_BY_KEYWORD, AccessSettings

# Hiding one of these hides every form that it takes in the different formats.
_COMPANIONS = {
    "note": ("remark",),
    "scope_and_content": ("abstract",),
    "language": ("languages",),
}

# Gives the public address of a digital object, or "" if it has none.
Locate = Callable[[str], str]


class Redactor:
    def __init__(self, settings: AccessSettings) -> None:
        hidden = {FIELD_BY_KEYWORD[keyword(name)] for name in settings.hidden_fields}
        hidden |= {companion for name in hidden for companion in _COMPANIONS.get(name, ())}
        self.hidden_kinds = STAFF_ONLY | {kind for kind in NoteKind if kind.value in hidden}
        self.hidden_fields = tuple(name for name in Description.__struct_fields__ if name in hidden)
        self._public_keys = {keyword(key) for key in settings.public_properties}

    def redact(self, description: Description) -> Description:
        """Return the description without the fields that are for staff."""
        changes: dict[str, Any] = {
            "notes": tuple([note for note in description.notes if note.kind not in self.hidden_kinds]),
            "properties": self._public_properties(description.properties) if self._public_keys else (),
        }
        if NoteKind.ACQUISITION in self.hidden_kinds:
            for name in ("creators", "terms"):
                changes[name] = tuple(term for term in getattr(description, name) if not term.is_donor)
        return replace(description, **changes | dict.fromkeys(self.hidden_fields, ()))

    def _public_properties(self, properties: tuple[Property, ...]) -> tuple[Property, ...]:
        found: list[Property] = []
        for entry in properties:
            if not entry.vendor:
                is_public = "*" in self._public_keys or keyword(entry.key) in self._public_keys
                found += [entry] if is_public else self._public_properties(entry.children)
        return tuple(found)


def stub(description: Description) -> Description:
    """Return only the reference code, the level and the years."""
    years = year_range(description.dates)
    dates = (Date("", f"{years[0]:04}", f"{years[1]:04}"),) if years else ()
    return Description(description.reference, level=description.level, dates=dates)


def with_public_objects(description: Description, locate: Locate) -> Description:
    """Keep the digital objects that the public can reach. A path on the archive's own disks is not one."""
    objects: list[DigitalObject] = []
    notes = list(description.notes)
    for entry in description.objects:
        if links := tuple(replace(link, url=url) for link in entry.links if (url := locate(link.url))):
            objects.append(replace(entry, links=links))
        elif entry.caption:
            notes.append(Note(NoteKind.COPIES, paragraph(entry.caption)))
    return replace(description, objects=tuple(objects), notes=tuple(notes))
