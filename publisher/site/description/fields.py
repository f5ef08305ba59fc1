"""Turns a unit's description into labelled fields, grouped by the areas of ISAD(G)."""

import re
from collections.abc import Callable, Iterable, Iterator
from html import escape
from itertools import groupby
from urllib.parse import quote

from markupsafe import Markup

from publisher.model.description import Description, Labelled, Note, NoteKind, Property, Term
from publisher.model.links import code_url, shown_licence_name
from publisher.model.view import ViewUnit
from publisher.site.context import Area, Field
from publisher.site.description.authorities import authority_link
from publisher.site.description.entries import Entries
from publisher.site.description.mentions import INDEX_NAMES
from publisher.site.description.richtext import RichText, anchor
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


def _notes(kind: NoteKind, is_legal_status: bool = False) -> Callable[[Description], Description]:
    return lambda own: Description(
        notes=tuple(
            note for note in own.notes if note.kind is kind and note.is_legal_status == is_legal_status
        )
    )


# For each field of `Inherited`, the part of the ancestor's description that it stands for.
_INHERITED: dict[str, Callable[[Description], Description]] = {
    "reference": lambda own: Description(reference=own.reference or own.call_number),
    "other_codes": lambda own: Description(other_codes=own.other_codes),
    "dates": lambda own: Description(dates=own.dates),
    "creators": lambda own: Description(creators=own.true_creators),
    "acquisition": _notes(NoteKind.ACQUISITION),
    "access": _notes(NoteKind.ACCESS),
    "legal_status": _notes(NoteKind.ACCESS, is_legal_status=True),
    "reproduction": _notes(NoteKind.REPRODUCTION),
}


class Fields:
    def __init__(self, units: list[ViewUnit], wording: Wording, text: RichText, entries: Entries) -> None:
        self._units, self._wording, self._text, self._entries = units, wording, text, entries
        self._labels = {name: wording.field(name) for name in labels.FIELDS}
        self._areas = [wording.gettext(area) for area in labels.AREAS]
        self._inherited: dict[tuple[int, str], list[Field]] = {}

    def areas(self, position: int, inherited: bool) -> list[Area]:
        unit = self._units[position]
        found = list(self._own(unit.description, self._entries.references[position]))
        for field in found if unit.aggregated or unit.staff else ():
            field.aggregated = field.name in unit.aggregated
            name = "terms" if field.name in INDEX_NAMES else field.name
            field.staff_only = bool(unit.staff and name in unit.staff.hidden_fields)
        for note in unit.staff.notes if unit.staff else ():
            found.append(self._note(note))
            found[-1].staff_only = True
        for name in _INHERITED if inherited else ():
            if (source := getattr(unit.inherited, name)) >= 0 and name not in unit.aggregated:
                found += self._from_above(source, name)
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
            part = _INHERITED[name](self._units[source].description)
            fields = list(self._own(part, self._entries.nearest_reference(source) if part.reference else ""))
            for field in fields:
                field.inherited_from = self._entries.get(source)
            self._inherited[source, name] = fields
        return self._inherited[source, name]

    def _field(self, name: str, html: str, label: str = "") -> Field:
        return Field(name, label or self._labels[name], Markup(html))

    def _own(self, own: Description, reference: str) -> Iterator[Field]:
        wording = self._wording
        texts = {
            "reference": reference,
            "dates": "; ".join(
                map(wording.labelled_date, sorted(own.dates, key=lambda date: not date.of_records))
            ),
            "level": wording.level(own),
            "extents": own.extents and wording.extents(own.extents),
            "forms": own.forms and "; ".join(map(wording.form, own.forms)),
            "carrier": own.carrier and wording.gettext(labels.CARRIERS[own.carrier]),
            "containers": own.containers and wording.containers(own, remarks=True),
            "languages": own.languages and ", ".join(map(wording.language_name, own.languages)),
        }
        for name, text in texts.items():
            if text:
                yield self._field(name, escape(text, quote=False))
        rows = [("other_codes", wording.source_label(code.label), _code(code)) for code in own.other_codes]
        for creator in own.creators:
            html = escape(_name(creator)) + _term_details(creator, wording.creator_role(creator))
            rows.append(("creators", wording.creator_label(creator), html))
        values: dict[tuple[str, str], list[str]] = {}
        for name, label, html in rows:
            values.setdefault((name, label or self._labels[name]), []).append(html)
        for (name, label), items in values.items():
            yield self._field(name, "; ".join(items), label)
        yield from map(self._note, _under_one_label(own.notes))
        for licence in own.licences:
            name = shown_licence_name(licence.url, licence.name)
            name = licence.name if name in licence.name else name
            html = escape(f"{licence.heading} ".lstrip()) + anchor(escape(name), licence.url)
            has_other_words = not _words(licence.name) <= _words(name)
            yield self._field(
                "licences", html + (f" <small>({escape(licence.name)})</small>" if has_other_words else "")
            )
        groups: dict[tuple[str, str], list[str]] = {}
        for term in own.terms:
            heading = term.heading or (wording.gettext("Names") if term.role and not term.kind else "")
            groups.setdefault((term.kind or "subject", heading), []).append(
                _term(term, wording.role(term.role))
            )
        for (kind, heading), items in groups.items():
            yield self._field(kind, f'<ul class="terms">{"".join(items)}</ul>', heading)
        for entry in own.properties:
            yield self._field("properties", _property(entry), entry.key)

    def _note(self, note: Note) -> Field:
        label = self._wording.note_label(note)
        if label and note.kind in _KEEPS_LABEL:
            label = f"{self._labels[note.kind]}: {label}"
        if note.is_legal_status and not label:
            label = self._wording.gettext(labels.LEGAL_STATUS)
        return self._field(note.kind.value, self._text.blocks(note.body), label)


def _under_one_label(notes: tuple[Note, ...]) -> Iterable[Note]:
    """Join the notes that would stand one after the other under the same label."""
    if len(notes) < 2:
        return notes
    in_order = sorted(notes, key=lambda note: _ORDER[note.kind])
    runs = groupby(in_order, lambda note: (note.kind, note.label, note.is_legal_status))
    return (
        Note(kind, tuple(block for note in run for block in note.body), label, is_legal_status)
        for (kind, label, is_legal_status), run in runs
    )


def _code(code: Labelled) -> str:
    url = code_url(code.text, code.label)
    return anchor(escape(code.text), url) if url else escape(code.text)


def _name(term: Term) -> str:
    """Return the normal form of a name, or its wording if that is the same with more, such as dates."""
    return term.wording if term.wording.startswith(term.text) else term.text


def _term_details(term: Term, role: str) -> str:
    """Return what follows a name: its wording in the text, its role and its authority record."""
    has_other_words = term.wording and not _words(term.wording) <= _words(_name(term))
    html = f' <small dir="auto">[{escape(term.wording)}]</small>' if has_other_words else ""
    html += f" <small>({escape(role)})</small>" if role else ""
    link = authority_link(term)
    return html + (
        f' <a class="authority" href="{escape(link.url)}">{escape(link.title)}</a>' if link else ""
    )


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))


def _term(term: Term, role: str) -> str:
    query = quote('term:"{}"'.format(term.text.replace('"', " ")))
    link = f'<a dir="auto" href="../search.html?q={query}">{escape(_name(term))}</a>'
    return f"<li>{link}{_term_details(term, role)}</li>"


def _property(entry: Property) -> str:
    pairs = "".join(f"<dt>{escape(inner.key)}</dt><dd>{_property(inner)}</dd>" for inner in entry.children)
    return escape(entry.value) + (f'<dl class="pairs nested">{pairs}</dl>' if pairs else "")
