"""Looks up what one header means, without regard to its neighbours."""

import difflib
import re
from dataclasses import replace
from functools import lru_cache

from publisher.model.description import NoteKind
from publisher.readers.spreadsheet.columns.column import FLAGS
from publisher.readers.spreadsheet.columns.vocabulary import HeaderMeaning, Kind, known_headers
from publisher.settings.spreadsheets import Role
from publisher.vocabulary import Signal, in_name
from publisher.vocabulary import headers as stems
from publisher.vocabulary.values import key_of

_LONGEST = 90
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ALTERNATIVES = re.compile(r"[/,;+&]| (?:und|bzw\.?|oder|et|ou|e|and|or) ")
_NUMBERED_LEVEL = re.compile(r"(?:ebene|stufe|gliederungsebene|niveau|livello|level)\d+")
_NUMBERED_CONTAINER = re.compile(r"container\d(type|number|indicator)")
_COUNTED = re.compile(r"^(?:nr|no|n|numero)(?:de|du|di)?|(?:nr|nummer|no|number)$")
_OF_THE_RECORD = re.compile(  # "Inhalt der Akte"
    r"(?:der|des|du|del|dela|dell|della|of|ofthe)(?:akten?|akts|dossiers?|dokuments|einheit|unterlagen"
    r"|archivali?e|objekts|fotos|bildes|documents?|piece|article|fascicolo|unita|documento|records?|file|item)$"
)
_EAD_NAME = re.compile(r"^(?:xml|ead|content|dcterms|dc)(?=[:._])")
# An element's number in ISAD(G), or a database's table.
_PREFIX = re.compile(r"3\.[1-7]\.[1-5]\.? *|\w+_\w+\.(?=\w)")
_STATUS = ("status", "statut", "stato")


@lru_cache(maxsize=4096)
def meaning_of(header: str, with_added: bool = True) -> HeaderMeaning | None:
    """Return the known meaning of a header, also with a number, a remark in brackets or a second name."""
    if not header or len(header) > _LONGEST:
        return None
    if with_added and (found := meaning_of(header, with_added=False)):
        return found
    meanings, key = known_headers(with_added), key_of(_EAD_NAME.sub("", header.lower()))
    if key in meanings:
        return meanings[key]
    if with_added and (prefix := _PREFIX.match(header)):
        found = meaning_of(header[prefix.end() :]) if not stems.NAMES_STAFF.search(key) else None
        return replace(found, is_added=True) if found and not found.is_bare else None
    found = (
        meanings.get(_OF_THE_RECORD.sub("", key))
        or _numbered(key, meanings)
        or _with_remark(header, with_added)
        or _with_second_name(header, meanings)
    )
    if found and found.kind not in FLAGS and (stems.NAMES_STAFF.search(key) or _closes(header)):
        found = HeaderMeaning(NoteKind.INTERNAL)
    return found and replace(found, is_added=with_added)


def _numbered(key: str, meanings: dict[str, HeaderMeaning]) -> HeaderMeaning | None:
    if _NUMBERED_LEVEL.fullmatch(key):
        return HeaderMeaning(Role.HEADING)
    if match := _NUMBERED_CONTAINER.fullmatch(key):
        return HeaderMeaning(Role.CONTAINER_TYPE if match[1] == "type" else Role.CONTAINER)
    if (found := meanings.get(_COUNTED.sub("", key))) and found.kind is Role.CONTAINER:  # "Karton-Nr."
        return found
    if end := re.match(r"date(?:de)?(debut|fin)(?!anc)", key):  # "Date début discours"
        return meanings[f"date{end[1]}"]
    found = meanings.get(re.sub(r"\d\d?(?:text)?$", "", key))  # "Schlagwort 2"
    if found and found.otherwise is Role.SUBJECT:
        return HeaderMeaning(Role.SUBJECT)
    return found if found and not found.is_bare and len(key) > 4 else None


def _with_remark(header: str, with_added: bool) -> HeaderMeaning | None:
    remark = _BRACKETS.search(header)
    found = meaning_of(_BRACKETS.sub("", header).strip(" *"), with_added) if remark else None
    if remark and found and found.kind is Role.EXTENT and re.fullmatch(r"(?:in )?[^\W\d]+\.?", remark[1]):
        is_measure = key_of(remark[1]) not in ("number", "optional", "pflichtfeld", "required")
        return HeaderMeaning(Role.EXTENT, remark[1].removeprefix("in ")) if is_measure else found
    return found


def _with_second_name(header: str, meanings: dict[str, HeaderMeaning]) -> HeaderMeaning | None:
    """Read "Enthält / Darin" by its first name, unless the second is not public."""
    parts = _ALTERNATIVES.split(header)
    found = [meanings.get(key_of(part)) for part in parts]
    known = [meaning for meaning in found if meaning and not meaning.is_bare]
    if len(parts) < 2 or len(known) < len(parts):
        return None
    private = (Role.STAFF, NoteKind.ARCHIVIST, NoteKind.LOCATION)
    first = next((meaning for meaning in known if meaning.kind in FLAGS or meaning.kind in private), known[0])
    return HeaderMeaning(first.kind) if first.label else first


def _closes(header: str) -> bool:
    return in_name(header).signal >= Signal.DOUBTFUL


def guessed_meaning(header: str) -> HeaderMeaning | None:
    """Return the flag that an unknown header resembles, by a stem or by being one or two letters off."""
    key = key_of(header)
    role = _near_miss(key) or _role_by_stem(key)
    if role in (Role.PUBLIC, Role.PUBLISH) and _closes(header):
        return None  # under "Nicht freigegeben", a tick is no leave to publish
    return HeaderMeaning(role, is_guess=role in FLAGS) if role else None


def _near_miss(key: str) -> Kind | None:
    meanings = known_headers(with_added=False)
    flags = [name for name, meaning in meanings.items() if meaning.kind in FLAGS and len(name) > 5]
    for near in difflib.get_close_matches(key, flags, n=1, cutoff=0.84):
        if abs(len(near) - len(key)) <= 2:
            return meanings[near].kind
    return Role.ACCESS if key in _STATUS else None


def _role_by_stem(key: str) -> Kind | None:
    is_for_staff = stems.NAMES_STAFF.search(key)
    if stems.NAMES_A_CLOSURE.search(key) and not (is_for_staff and stems.NAMES_NOTES.search(key)):
        if stems.NAMES_AN_END.search(key):
            return Role.CLOSED_UNTIL
        return Role.PUBLIC if stems.NAMES_THE_OPPOSITE.search(key) else Role.CLOSED
    if is_for_staff:
        return NoteKind.INTERNAL
    return Role.PUBLISH if stems.NAMES_LEAVE_TO_PUBLISH.search(key) else None
