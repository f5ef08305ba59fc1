"""A finding aid as a PDF, set by Typst. The text goes in as data, so none of it is read as markup."""

from functools import cache
from importlib.util import find_spec
from typing import Any

import msgspec

from publisher.model.description import RECORD_LEVELS, NoteKind
from publisher.model.phrases import phrase
from publisher.model.problems import SettingsError
from publisher.model.text import lines, plain
from publisher.model.view import Placed, View, ViewUnit
from publisher.site.context import Site
from publisher.site.theming.theme import Theme
from publisher.wording import Wording, labels

FILE_NAME = "finding-aid.pdf"
MOST_UNITS = 20_000  # Typst holds the whole document in memory


def wants_pdf(setting: bool | None) -> bool:
    is_installed = find_spec("typst") is not None
    if setting and not is_installed:
        raise SettingsError(phrase("site.pdf needs the [pdf] extra. Install it with: pip install typst"))
    return is_installed if setting is None else setting


@cache
def _fonts() -> Any:
    import typst

    return typst.Fonts()


def finding_aid_pdf(placed: Placed[View], site: Site, theme: Theme, wording: Wording) -> bytes:
    import typst

    units = []
    for position, unit in enumerate(placed.view.units):
        own = unit.description
        is_section = bool(placed.children[position]) and own.level not in RECORD_LEVELS
        units.append(
            {
                "depth": placed.depths[position],
                "section": is_section,
                "title": wording.title(unit),
                "reference": own.reference or wording.containers(own),
                "dates": wording.dates(own),
                "notice": wording.notice(unit),
                "fields": _fields(unit, wording),
            }
        )
    data = {
        "archive": site.archive.name or site.title,
        "language": site.language,
        "url": site.base_url and site.base_url + placed.path(0),
        "words": {name: wording.gettext(name) for name in ("Finding aid", "Contents")},
        "units": units,
    }
    template = theme.find("finding-aid.typ")
    try:
        inputs = {"data": msgspec.json.encode(data).decode()}
        return bytes(typst.compile(str(template), font_paths=_fonts(), sys_inputs=inputs))
    except typst.TypstError as error:
        raise SettingsError(f"{template}: {error}") from None


def _fields(unit: ViewUnit, wording: Wording) -> list[tuple[str, list[str]]]:
    own = unit.description
    notes = [note for note in own.notes if note.kind is not NoteKind.SOURCE_SYSTEM]
    fields = [
        (note.label or wording.field(note.kind), [plain(line) for line in lines(note.body)]) for note in notes
    ]
    fields += [
        (wording.source_label(c.label) or wording.field("other_codes"), [c.text]) for c in own.other_codes
    ]
    fields += [(wording.source_label(c.role) or wording.field("creators"), [c.text]) for c in own.creators]
    short = {
        wording.field("extents"): "; ".join(map(wording.extent, own.extents)),
        wording.field("containers"): wording.containers(own) if own.reference else "",
        wording.gettext(labels.TERMS): "; ".join(term.text for term in own.terms),
    }
    return fields + [(label, [text]) for label, text in short.items() if text]
