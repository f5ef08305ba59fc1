"""A unit's description as labelled fields, grouped by the areas of ISAD(G)."""

from collections.abc import Callable, Iterator
from html import escape
from urllib.parse import quote

from markupsafe import Markup

from publisher.model.description import Description, Note, NoteKind, Property, Term
from publisher.model.view import ViewUnit
from publisher.site.context import Area, Entry, Field
from publisher.site.description.authorities import authority_link
from publisher.site.description.richtext import RichText, anchor
from publisher.site.pages.mentions import INDEX_NAMES
from publisher.wording import Wording, labels

_ORDER = {
    name: (labels.AREAS.index(area), rank) for rank, (name, (area, _)) in enumerate(labels.FIELDS.items())
}
# A heading of these kinds refines the field's label. Any other one replaces it.
_KEEPS_LABEL = (
    NoteKind.INTERNAL,
    NoteKind.UNKNOWN,
    NoteKind.TECHNICAL,
    NoteKind.FILE_PATH,
    NoteKind.OTHER_TITLE,
)


class Fields:
    def __init__(
        self, units: list[ViewUnit], wording: Wording, text: RichText, entry: Callable[[int], Entry]
    ) -> None:
        self._units, self._wording, self._text, self._entry = units, wording, text, entry
        self._labels = {name: wording.field(name) for name in labels.FIELDS}
        self._areas = [wording.gettext(area) for area in labels.AREAS]
        self._inherited: dict[tuple[int, str], list[Field]] = {}

    def areas(self, position: int, inherited: bool) -> list[Area]:
        unit = self._units[position]
        found = list(self._own(unit.description))
        for field in found if unit.aggregated or unit.staff else ():
            field.aggregated = field.name in unit.aggregated
            field.staff_only = bool(unit.staff and _field_of(field.name) in unit.staff.hidden_fields)
        for note in unit.staff.notes if unit.staff else ():
            found.append(self._note(note))
            found[-1].staff_only = True
        if inherited:
            above = unit.inherited
            sources = (above.reference, above.creators, above.acquisition, above.access)
            for name, source in zip(
                ("reference", "creators", NoteKind.ACQUISITION, NoteKind.ACCESS), sources, strict=True
            ):
                found += self._from_above(source, name) if source >= 0 else ()
        found.sort(key=lambda field: _ORDER[field.name])
        areas: list[Area] = []
        for field in found:
            label = self._areas[_ORDER[field.name][0]]
            if not areas or areas[-1].label != label:
                areas.append(Area(label, []))
            areas[-1].fields.append(field)
        return areas

    def _from_above(self, source: int, name: str) -> list[Field]:
        if (source, name) not in self._inherited:
            fields = [field for field in self._own(self._units[source].description) if field.name == name]
            for field in fields:
                field.inherited_from = self._entry(source)
            self._inherited[source, name] = fields
        return self._inherited[source, name]

    def _field(self, name: str, html: str, label: str = "") -> Field:
        return Field(name, label or self._labels[name], Markup(html))

    def _own(self, own: Description) -> Iterator[Field]:
        wording = self._wording
        texts = {
            "reference": own.reference,
            "dates": "; ".join(map(wording.labelled_date, own.dates)),
            "level": wording.level(own),
            "extents": own.extents and wording.extents(own.extents),
            "forms": own.forms and "; ".join([form.text for form in own.forms]),
            "carrier": own.carrier and wording.gettext(labels.CARRIERS[own.carrier]),
            "containers": own.containers and wording.containers(own),
            "languages": own.languages and ", ".join(map(wording.language_name, own.languages)),
        }
        for name, text in texts.items():
            if text:
                yield self._field(name, escape(text, quote=False))
        for code in own.other_codes:
            yield self._field("other_codes", escape(code.text), wording.source_label(code.label))
        for creator in own.creators:
            yield self._field(
                "creators", escape(creator.text) + _authority(creator), wording.source_label(creator.role)
            )
        yield from map(self._note, own.notes)
        for licence in own.licences:
            yield self._field(
                "licences",
                escape(f"{licence.heading} ".lstrip())
                + anchor(escape(licence.name or licence.url), licence.url),
            )
        for kind in INDEX_NAMES if own.terms else ():
            if items := [_term(term) for term in own.terms if (term.kind or "subject") == kind]:
                yield self._field(kind, f'<ul class="terms">{"".join(items)}</ul>')
        for entry in own.properties:
            yield self._field("properties", _property(entry), entry.key)

    def _note(self, note: Note) -> Field:
        label = (
            f"{self._labels[note.kind]}: {note.label}"
            if note.label and note.kind in _KEEPS_LABEL
            else note.label
        )
        return self._field(note.kind.value, self._text.blocks(note.body), label)


def _field_of(name: str) -> str:
    return "terms" if name in INDEX_NAMES else name


def _authority(term: Term) -> str:
    link = authority_link(term)
    return f' <a class="authority" href="{escape(link.url)}">{escape(link.title)}</a>' if link else ""


def _term(term: Term) -> str:
    query = quote('term:"{}"'.format(term.text.replace('"', " ")))
    role = f" <small>{escape(term.role)}</small>" if term.role else ""
    return (
        f'<li><a dir="auto" href="../search.html?q={query}">{escape(term.text)}</a>{role}{_authority(term)}'
        "</li>"
    )


def _property(entry: Property) -> str:
    pairs = "".join(f"<dt>{escape(inner.key)}</dt><dd>{_property(inner)}</dd>" for inner in entry.children)
    return escape(entry.value) + (f'<dl class="pairs nested">{pairs}</dl>' if pairs else "")
