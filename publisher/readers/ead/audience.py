"""`audience="internal"` inside a unit: such elements are taken out before anything else is read."""

from collections import defaultdict

from lxml import etree

from publisher.model.description import NoteKind
from publisher.readers.draft import Draft, owner_of
from publisher.readers.ead.notes import internal_note, read_flags
from publisher.readers.ead.vocabulary import COMPONENT_LISTS, COMPONENTS, NOTES
from publisher.readers.elements import Element, descendants, detach, name_of, text_of

_ATTRIBUTE = "translate(local-name(), 'AUDIENCE', 'audience') = 'audience'"
_ANY_STATED = etree.XPath(f"descendant-or-self::*[@*[string-length(local-name()) = 8 and {_ATTRIBUTE}]]")


def is_unit(element: Element) -> bool:
    name = name_of(element)
    return name in COMPONENTS or name == "archdesc"


class Audiences:
    """Who each part of one EAD document is for."""

    def __init__(self, root: Element) -> None:
        self._stated: dict[Element, str] = {}
        self._inside: dict[Element, list[Element]] = defaultdict(list)
        # A default from the DOCTYPE is invisible to XPath, and `get` finds it.
        has_defaults = root.getroottree().docinfo.internalDTD is not None
        for element in root.iter(etree.Element) if has_defaults else _ANY_STATED(root):
            values = {v.strip().lower() for k, v in element.items() if k.lower().endswith("audience")}
            values = (values or {element.get("audience", "").strip().lower()}) - {""}
            if not values:
                continue
            # Doubt closes: any word but "external" is taken for "internal".
            self._stated[element] = "external" if values == {"external"} else "internal"
            holds_units = element is root or is_unit(element) or name_of(element) in COMPONENT_LISTS
            if self._stated[element] == "internal" and not holds_units:
                self._inside[owner_of(element, root, is_unit)].append(element)

    def of(self, element: Element | None) -> str:
        return "" if element is None else self._stated.get(element, "")

    def covers(self, element: Element, root: Element) -> bool:
        """Whether the element or anything around it, short of the root, is internal."""
        around = [element, *element.iterancestors()]
        return any(self.of(above) == "internal" for above in around[: around.index(root)])

    def set_aside(self, unit: Element, draft: Draft) -> None:
        """Move internal elements to the staff notes. Flags and access notes in them still count."""
        for element in self._inside.pop(unit, []):
            around = list(element.iterancestors())
            if unit not in around:
                continue  # it left with an internal element around it
            for part in (*around[: around.index(unit)], *element.iter()):
                if NOTES.get(name_of(part)) is NoteKind.ACCESS:
                    draft.access_texts.append(text_of(part))
            read_flags(element, draft)
            is_date = name_of(element).startswith("unitdate") or descendants(
                element, "unitdate", "unitdatestructured"
            )
            draft.has_internal_dates |= bool(is_date)
            if name_of(element) in ("did", "identificationdata"):
                draft.audience = "internal"  # nothing would be left to say what the unit is
                continue
            if note := internal_note(element, draft):
                draft.staff_notes.append(note)
            detach(element)
