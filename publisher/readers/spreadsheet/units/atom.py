"""Reads what is particular to AtoM's lists: events, rows of translations, and parents named by a slug."""

from collections.abc import Iterator
from itertools import zip_longest

from msgspec.structs import replace

from publisher.model.description import Date, Description, Note, NoteKind, Term
from publisher.model.source import Unit
from publisher.model.spelling import unaccented
from publisher.model.text import paragraph, plain
from publisher.readers.spreadsheet.columns.column import Column
from publisher.readers.spreadsheet.rows.row import Row, UnitRow
from publisher.readers.spreadsheet.units.dates import event_date
from publisher.readers.spreadsheet.units.merging import merge_into
from publisher.readers.xml.elements import tidy
from publisher.vocabulary.values import key_of, word_set

# In these columns, the values between the bars belong to the first event, the second, and so on.
_OF_EVENTS = ("eventactors", "eventdates", "eventstartdates", "eventenddates", "eventactorhistories")
_OF_PROVENANCE = word_set(
    "NULL, creation, accumulation, Anlage, Entstehung, Erstellung, création, production, creazione, "
    "produzione, accumulazione, creación, acumulación, Akkumulation"
)
# The MARC relator of whoever acts in an event.
_RELATORS = {
    "publication": "pbl",
    "contribution": "ctb",
    "collection": "col",
    "distribution": "dst",
    "manufacturing": "mfr",
}


def index_of(columns: list[Column], key: str) -> int:
    """Return the column that has this header, or else -1. Whatever its role, it keeps its meaning."""
    return next((column.index for column in columns if key_of(column.header) == key), -1)


class Events:
    """Events other than the making of the records, such as a publication, are set apart."""

    def __init__(self, columns: list[Column]) -> None:
        self._types = index_of(columns, "eventtypes")
        self._indexes = [index_of([c for c in columns if c.is_public], key) for key in _OF_EVENTS]

    def take_others(self, row: Row, cells: list[str]) -> tuple[list[Term], list[Date]]:
        """Take those events out of `cells`, and return their actors and their dates."""
        types = [tidy(name) for name in cells[self._types].split("|")]
        if all(not name or key_of(name) in _OF_PROVENANCE for name in types):
            return [], []
        kept, terms, dates = [], [], []
        for name, *event in zip_longest(types, *(cells[i].split("|") for i in self._indexes), fillvalue=""):
            if not name or key_of(name) in _OF_PROVENANCE:
                kept.append(event)
                continue
            actor, wording, first, last, history = (
                "" if tidy(part) == "NULL" else tidy(part) for part in event
            )
            terms += [Term(actor, "", _RELATORS.get(key_of(name), name))] if actor else []
            if (date := event_date(wording, first, last)) != Date():
                dates.append(replace(date, label=name))
            row.keep_for_staff(history, "eventActorHistories")
        for position, index in enumerate(self._indexes):
            parts = [event[position] for event in kept]
            cells[index] = "|".join(parts) if any(part.strip() not in ("", "NULL") for part in parts) else ""
        return terms, dates


def with_events(description: Description, terms: list[Term], dates: list[Date]) -> Description:
    """Add other events. Their dates count as those of the records only where these have none."""
    others = [replace(date, of_records=not description.dates) for date in dates]
    return replace(description, terms=(*description.terms, *terms), dates=(*description.dates, *others))


def add_translation(unit: Unit, translation: Unit) -> None:
    """Add the words of a row in another language. What closes either row closes the unit."""
    other = translation.description
    named_after = unit.named_after or unit.description
    if unit.description.title and other.title not in ((), unit.description.title):
        title = Note(NoteKind.OTHER_TITLE, paragraph(plain(other.title)))
        translation.description = replace(other, title=(), notes=(title, *other.notes))
    merge_into(unit, translation)
    own = unit.description
    wordings = [extent.text for extent in other.extents if extent not in own.extents]
    wordings += [date.text for date in other.dates if date not in own.dates]
    unit.staff_notes += tuple(Note(NoteKind.INTERNAL, paragraph(text)) for text in wordings if text)
    unit.description = replace(own, terms=tuple(dict.fromkeys((*own.terms, *other.terms))))
    unit.named_after = named_after


def by_slug(columns: list[Column], entries: list[UnitRow]) -> dict[str, list[UnitRow]]:
    """Return the units that each slug may mean. AtoM makes one from the title or from the identifier."""
    found: dict[str, list[UnitRow]] = {}
    stated = index_of(columns, "slug")
    for entry in entries:
        for key in set(_slug_keys(entry.row, stated)):
            found.setdefault(key, []).append(entry)
    return found


def slug_key(text: str) -> str:
    return key_of(unaccented(text))


def _slug_keys(row: Row, stated: int) -> Iterator[str]:
    for text in [row.cells[stated]] if row.cells[stated] else [row.title, row.reference]:
        yield from (slug_key(text), key_of(text))
