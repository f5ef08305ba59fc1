"""Reads eCH-0160 (arelda), the Swiss format for transfers of digital records."""

from dataclasses import dataclass

from msgspec.structs import replace

from publisher.dates import read_span
from publisher.dates.qualifiers import period_in_words, with_circa
from publisher.model.description import Date, Labelled, Level, Note, NoteKind, Property, Term
from publisher.model.source import FindingAid, Unit
from publisher.model.spelling import keyword
from publisher.readers.cleaning import is_placeholder
from publisher.readers.draft import Draft, as_property, take_comments
from publisher.readers.extents import read_extent
from publisher.readers.extract_marks import take_marks
from publisher.readers.marks.names import flag_named
from publisher.readers.xml.elements import (
    Element,
    attributes,
    child,
    children,
    elements,
    name_of,
    own_text,
    spelled_name,
    text_of,
    typed_paragraphs,
)
from publisher.readers.xml.loading import Source

_LEVELS = {
    "ordnungssystemposition": (Level.SERIES, ""),
    "dossier": (Level.FILE, ""),
    "mappe": (Level.OTHER, "Mappe"),
    "dokument": (Level.ITEM, ""),
}
# These describe the transfer as a whole, which becomes the fonds.
_PARTS_OF_FONDS = ("ablieferung", "provenienz", "ordnungssystem")
_NOTES = {
    "abliefernde stelle": (NoteKind.ACQUISITION, ""),
    "ablieferungsteile": (NoteKind.SCOPE, ""),
    "inhalt": (NoteKind.SCOPE, ""),
    "bemerkung": (NoteKind.REMARK, ""),
    "entstehungszeitraum anmerkung": (NoteKind.NOTE, "Anmerkung zum Entstehungszeitraum"),
    "referenz bewertungsentscheid": (NoteKind.APPRAISAL, ""),
    "archivierungsmodus loeschvorschriften": (NoteKind.APPRAISAL, "Löschvorschriften"),
    "geschichte aktenbildner": (NoteKind.CREATOR_HISTORY, ""),
    "existenzzeitraum": (NoteKind.CREATOR_HISTORY, "Existenzzeitraum"),
    "system name": (NoteKind.ARCHIVAL_HISTORY, "Quellsystem"),
    "system beschreibung": (NoteKind.ARCHIVAL_HISTORY, "Beschreibung des Quellsystems"),
    "verwandte systeme": (NoteKind.ARCHIVAL_HISTORY, "Verwandte Systeme"),
    "registratur": (NoteKind.ARCHIVAL_HISTORY, "Registratur"),
    "name": (NoteKind.ARRANGEMENT, "Ordnungssystem"),
    "generation": (NoteKind.ARRANGEMENT, "Generation"),
    "anwendungszeitraum": (NoteKind.ARRANGEMENT, "Anwendungszeitraum"),
    "mitbenutzung": (NoteKind.ARRANGEMENT, "Mitbenutzung"),
    "oeffentlichkeitsstatus begruendung": (NoteKind.ACCESS, ""),
    "sonstige bestimmungen": (NoteKind.ACCESS, ""),
    "schutzfristenkategorie": (NoteKind.ACCESS, "Schutzfristenkategorie"),
    "schutzfristen begruendung": (NoteKind.ACCESS, "Begründung der Schutzfrist"),
    "referenz schutzfristen formular": (NoteKind.ACCESS, "Schutzfristenformular"),
}
_NOTE_BY_NAME = {keyword(name): note for name, note in _NOTES.items()}
_TECHNICAL = frozenset(
    "pakettyp ablieferungstyp angebotsnummer namesip generierungsdatum bestellinformation "
    "globaleaipid lokaleaipid version referenzuebernahmedossier archivischervorgang archivischenotiz".split()
)
_DATES = {
    "entstehungszeitraum": "",
    "eroeffnungsdatum": "Eröffnung",
    "abschlussdatum": "Abschluss",
    "registrierdatum": "Registrierung",
}
_CALL_NUMBERS = ("signatur", "archivsignatur", "cote", "segnatura", "referencecode")
_CREATORS = {"aktenbildnername": "", "federfuehrendeorganisationseinheit": "Federführung", "autor": "Autor"}


@dataclass(slots=True)
class _EchPackage:
    source: Source
    comments: dict[Element, list[Note]]
    files: dict[str, str]  # what the table of contents says of each file, by its id


def read_ech0160(root: Element, source: Source) -> FindingAid:
    package = _EchPackage(source, take_comments(root, lambda element: name_of(element) in _LEVELS), {})
    for contents in children(root, "inhaltsverzeichnis"):
        _list_files(contents, "", "", package.files)
    draft = Draft(source, root, level=Level.FONDS, staff_notes=package.comments.get(root, []))
    take_marks(root, draft, lambda part: name_of(part) in (*_LEVELS, "inhaltsverzeichnis"))
    _read_fields(root, draft, package)
    transfer = child(root, "ablieferung")
    names = (child(transfer, "provenienz", "aktenbildnername"), child(transfer, "ablieferndestelle"))
    if title := next(filter(None, map(text_of, names)), ""):
        draft.add_title((title,))
    return FindingAid(draft.finish())


def _list_files(folder: Element, path: str, original: str, files: dict[str, str]) -> None:
    for entry in children(folder, "ordner", "datei"):
        name = text_of(child(entry, "name"))
        paths = f"{path}/{name}", f"{original}/{text_of(child(entry, 'originalname')) or name}"
        if name_of(entry) == "ordner":
            _list_files(entry, *paths, files)
        else:
            facts = [f"{fact.get('name', '')}: {text_of(fact)}" for fact in children(entry, "eigenschaft")]
            files[entry.get("id", "")] = "\n".join([*dict.fromkeys(paths), *facts])


def _read_unit(element: Element, package: _EchPackage) -> Unit:
    draft = Draft(package.source, element, element.get("id", "").strip())
    draft.staff_notes = package.comments.get(element, [])
    draft.level, draft.level_name = _LEVELS[name_of(element)]
    take_marks(element, draft, lambda part: name_of(part) in _LEVELS)
    _read_fields(element, draft, package)
    _take_call_number(draft, "Aktenzeichen" if child(element, "aktenzeichen") is not None else "")
    return draft.finish()


def _take_call_number(draft: Draft, label: str) -> None:
    """Make the archive's own code the one to cite. The creator's number stays, under `label`."""
    codes = (entry.value for entry in draft.properties if keyword(entry.key) in _CALL_NUMBERS)
    draft.call_number = next((code for code in codes if not is_placeholder(code or "-")), "")
    if draft.call_number and draft.reference not in ("", draft.call_number):
        draft.other_codes.append(Labelled(draft.reference, label))
        draft.literal.note_addition(draft.other_codes[-1])


def _read_fields(parent: Element, draft: Draft, package: _EchPackage) -> None:
    draft.keep_stray_text(parent)
    for element in _in_order(parent):
        name = name_of(element)
        if name in _LEVELS:
            draft.children.append(_read_unit(element, package))
        elif name in _PARTS_OF_FONDS:
            _read_fields(element, draft, package)
        elif name == "dateiref":
            for file_id in text_of(element).split():
                draft.add_text(NoteKind.FILE_PATH, package.files.get(file_id, file_id))
        elif name != "inhaltsverzeichnis":
            _read_field(element, name, draft)


def _read_field(element: Element, name: str, draft: Draft) -> None:
    text = text_of(element)
    if flag := flag_named(name):
        draft.flags.append((flag, text))
    elif not text and name != "zusatzdaten":
        return
    elif name in _NOTE_BY_NAME:
        kind, label = _NOTE_BY_NAME[name]
        if children(element, "von", "bis"):
            _read_period(element, kind, label, draft)
        else:
            body = typed_paragraphs("".join(element.itertext()))
            draft.add_note(kind, body, label, is_legal_status=name == "schutzfristenkategorie")
    elif name in _TECHNICAL:
        draft.add_text(NoteKind.TECHNICAL, text, spelled_name(element))
    elif name in _DATES:
        stated = replace(_read_date(element), label=_DATES[name])
        date = replace(stated, of_records=name == "entstehungszeitraum")
        draft.literal.note(date, stated)
        draft.add_date(date, element)
    elif name in _CREATORS:
        draft.creators.append(Term(text, role=_CREATORS[name]))
    elif name == "titel":
        draft.add_title((text,))
    elif name in ("ablieferungsnummer", "nummer", "aktenzeichen"):
        draft.add_reference(text)
    elif name == "zusatzmerkmal":
        draft.other_codes.append(Labelled(text, "Zusatzmerkmal"))
    elif name in ("forminhalt", "dokumenttyp"):
        draft.forms.append(Labelled(text))
    elif name == "erscheinungsform":
        draft.add_carrier(text)
    elif name == "umfang":
        draft.extents.append(read_extent(text))
    elif name == "zusatzdaten":
        draft.keep_stray_text(element)
        draft.add_properties(map(as_property, _in_order(element)))
    elif name in ("vorgang", "anwendung"):
        draft.properties.append(_process(element))
    else:
        draft.keep_unknown(element)


def _read_date(element: Element) -> Date:
    ends = (
        [child(element, "von"), child(element, "bis")] if children(element, "von", "bis") else [element] * 2
    )
    first, last = ("" if end is None else text_of(child(end, "datum")) or own_text(end) for end in ends)
    return with_circa(read_span(first, last), _is_circa(ends[0]), _is_circa(ends[1]))


def _is_circa(end: Element | None) -> bool:
    return keyword(text_of(child(end, "ca"))) in ("true", "1")


def _read_period(element: Element, kind: NoteKind, label: str, draft: Draft) -> None:
    ends = [(text_of(child(end, "datum")), _is_circa(end)) for end in children(element, "von", "bis")]
    literal = typed_paragraphs(" – ".join(point for point, _ in ends) or "".join(element.itertext()))
    if not any(point for point, _ in ends):
        draft.add_note(kind, literal, label)
    elif body := typed_paragraphs(period_in_words(ends)):
        draft.add_note(kind, body, label)
        draft.literal.note(body, literal)
    else:
        draft.add_for_naming(Note(kind, literal, label))


def _process(element: Element) -> Property:
    """Read a `vorgang`, which names who handled the file, as additional data, as KOST does."""
    if name_of(element) == "merkmal":
        return as_property(element)
    return Property(spelled_name(element), own_text(element), tuple(map(_process, _in_order(element))))


def _in_order(parent: Element) -> list[Element]:
    """Return the children, of which those numbered by `order` or `reihung` are sorted."""
    found = list(elements(parent))
    numbered = {}
    for place, element in enumerate(found):
        given = attributes(element)
        if (number := given.get("order") or given.get("reihung", "")).isdecimal():
            numbered[place] = (name_of(element), float(number), place)
    result = found.copy()
    places = sorted(numbered, key=lambda place: numbered[place][0])
    for place, (_, _, origin) in zip(places, sorted(numbered.values()), strict=True):
        result[place] = found[origin]
    return result
