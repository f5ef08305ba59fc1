"""A restricted unit loses every address, since any of them may lead to a scan."""

import re
from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from publisher.basics.value import Value
from publisher.model.description import Description, Labelled, NoteKind
from publisher.model.links import safe_url
from publisher.model.spelling import keyword
from publisher.model.text import (
    Inline,
    Inlines,
    Link,
    lines,
    plain,
    plain_text,
    rewrite_blocks,
    rewrite_inlines,
)

_ADDRESS = re.compile(
    r"""
    \b[a-z][a-z0-9+]*://\S+
    | (?<![\w@.-])www\d?\.\S+
    | \b(?:urn|doi|hdl|ark|info|file):\S+ | \b(?:doi|hdl|handle):?\ \d[\d.]+/\S+
    | \b(?:10\.\d{4,9}|20\.500\.\d+)/\S+
    | (?<!\S)(?://|\\\\|[a-z]:\\)\w\S+
    | (?<![\w@.-])(?:(?:[a-z0-9-]{2,}\.)+(?-i:[a-z]{2,}|ORG|COM|NET|DE|CH)|\d{1,3}(?:\.\d{1,3}){3})
        (?::\d+)?/\S+
    | (?<![\w@.-])(?:[a-z0-9-]{2,}\.)+(?:org|com|net|edu|gov|info|swiss|de|ch|at|fr|it|nl|be|eu|uk)
        \b(?![.@-]\w)
    """,
    re.IGNORECASE | re.VERBOSE,
)
_RESOLVABLE = re.compile(r"handle|hdl|ark$|doi|urn$|ur[il]$|purl|pid$|permalink|persistent")
_MEDIA_FILE = re.compile(r"\.(?:jpe?g|jp2|png|tiff?|mp[34]|wav)\b|/manifest\b|\bmets\b", re.IGNORECASE)
# These lead to an authority file or the text of a licence, and to nothing of the unit's.
_KEPT = frozenset({"number", "authority", "relator", "licences"})


def without_addresses(description: Description) -> Description:
    notes = [
        replace(note, body=rewrite_blocks(note.body, _unlinked), label=_cleared(note.label))
        for note in description.notes
    ]
    codes = [code for code in description.other_codes if not _is_address(code)]
    rest: Description = _cleared(
        replace(description, title=(), notes=(), objects=(), other_codes=tuple(codes))
    )
    return replace(
        rest,
        title=rewrite_inlines(description.title, _unlinked),
        notes=tuple(note for note in notes if plain_text(note.body).strip()),
        extents=tuple(extent for extent in rest.extents if extent.text or extent.quantity is not None),
        **{
            name: tuple(entry for entry in getattr(rest, name) if entry.text)
            for name in ("other_codes", "forms", "containers", "creators", "terms")
        },
    )


def scan_addresses(description: Description) -> list[str]:
    """Return the addresses of digital objects, and those in notes that lead to a copy or an image."""
    found = [link.url for entry in description.objects for link in entry.links]
    for note in description.notes:
        links = [link.url for line in lines(note.body) for link in _links(line)]
        if "/" in (text := plain_text(note.body)):
            links += _ADDRESS.findall(text)
        found += links if note.kind is NoteKind.COPIES else filter(_MEDIA_FILE.search, links)
    return found


def _links(content: Inlines) -> Iterator[Link]:
    for part in content:
        if isinstance(part, Link):
            yield part
        elif not isinstance(part, str):
            yield from _links(part.content)


def _is_address(code: Labelled) -> bool:
    return bool(_RESOLVABLE.match(keyword(code.label)))


def _unlinked(part: Inline) -> Inlines:
    if isinstance(part, Link):
        return () if safe_url(plain(part.content)) else part.content
    return (_ADDRESS.sub("", part) if isinstance(part, str) else part,)


def _cleared(value: Any) -> Any:
    """Remove addresses from every field, so that one which is added to the model is not forgotten."""
    if type(value) is str:
        text, found = _ADDRESS.subn("", value) if value else ("", 0)
        return text.strip() if found else value
    if isinstance(value, tuple):
        return tuple(map(_cleared, value))
    if isinstance(value, Value):
        names = [name for name in value.__struct_fields__ if name not in _KEPT]
        return replace(value, **{name: _cleared(getattr(value, name)) for name in names})
    return value
