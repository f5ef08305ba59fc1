"""Puts the model into words, in the language of the site or in the German of the delivery."""

from collections.abc import Sequence
from functools import cache

from publisher.model.description import (
    STAFF_ONLY,
    Description,
    Labelled,
    Language,
    Level,
    Note,
    NoteKind,
    Term,
)
from publisher.model.text import plain
from publisher.model.view import State, ViewUnit
from publisher.wording import labels
from publisher.wording.access import AccessWording
from publisher.wording.containers import containers
from publisher.wording.dates import DateWording
from publisher.wording.relators import relator
from publisher.wording.titles import needs_series_title


class Wording(AccessWording, DateWording):
    def field(self, name: str) -> str:
        return self.gettext(labels.FIELDS[name][1])

    def source_label(self, label: str) -> str:
        if known := labels.SOURCE_LABELS.get(label.lower()):
            return self.gettext(known)
        if label in ("ark", "doi", "urn", "uri", "url", "isbn", "issn", "id"):
            return label.upper()
        return label[:1].upper() + label[1:].replace("_", " ") if label.islower() else label

    def level(self, description: Description) -> str:
        """Return the name of the level, or "" if the source names none."""
        if description.is_holding:
            return self.gettext(labels.LEVELS[Level.FONDS])
        if description.level is not Level.OTHER:
            return self.gettext(labels.LEVELS[Level(description.level_name or description.level)])
        name = description.level_name
        return (
            ""
            if name.lower() in labels.NO_VALUE
            else self.source_label(name.lower() if name.isupper() else name)
        )

    def title(self, unit: ViewUnit) -> str:
        """Return the title. A unit without one goes by its dates, its reference code or its container."""
        own = unit.description
        if own.title and (title := plain(own.title).strip()):
            return title
        if unit.state is State.WITHHELD and not unit.staff:
            return self.gettext("Closed records")
        dates = "" if "dates" in unit.aggregated else self.dates(own)
        return dates or own.reference or self.containers(own) or self.gettext("Untitled")

    def standalone_title(self, units: Sequence[ViewUnit], position: int) -> str:
        """Return the title for a place without the hierarchy around it: "Ratsprotokolle: Bd. 8"."""
        titles = [self.title(units[position])]
        while position > 0 and needs_series_title(plain(units[position].description.title)):
            position = units[position].parent
            if title := plain(units[position].description.title).strip():
                titles.append(title.rstrip(" .,:;") or title)
        return ": ".join(reversed(titles))

    containers = staticmethod(containers)

    def note_label(self, note: Note) -> str:
        """Return the note's heading, which is the source's own unless it stands for an element."""
        if note.label in labels.HEADER_LABELS:
            return self.gettext(note.label)
        return note.label if note.kind in STAFF_ONLY else note.label[:1].upper() + note.label[1:]

    def role(self, role: str) -> str:
        if role.lower() in labels.NO_ROLE:
            return ""
        words, is_ours = relator(role)
        return self.gettext(words) if is_ours else words

    def form(self, form: Labelled) -> str:
        known = labels.FORMS.get(form.text)
        return self.gettext(known) if known else form.text

    def creator_label(self, creator: Term) -> str:
        """Return the field's label, or "" where it is just the creator."""
        if creator.is_donor:
            return self.field(NoteKind.ACQUISITION)
        if creator.role.lower() in labels.SOURCE_LABELS:
            return self.source_label(creator.role)
        words = self.role(creator.role)
        return words[:1].upper() + words[1:]

    def creator_role(self, creator: Term) -> str:
        """Return the name's own role, where the field's label does not tell it."""
        role = creator.relator or (
            creator.role if creator.is_donor and creator.role.lower() != "source" else ""
        )
        is_told = relator(role)[0].lower() in ("creator", creator.role.lower()) and not creator.is_donor
        return "" if is_told else self.role(role)

    def language_name(self, language: Language) -> str:
        if language.text:
            return language.text
        from babel import Locale
        from babel.core import get_global

        code = get_global("language_aliases").get(language.code, language.code)
        return str(Locale(self.language).languages.get(code, language.code))


@cache
def wording_for(language: str) -> Wording:
    """Return the wording of the program's own catalogue, without a theme's."""
    return Wording(language)
