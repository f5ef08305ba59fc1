"""Cuts a document off from everything outside it, before the parser sees it."""

import re
from collections.abc import Callable
from html.entities import html5

from publisher.basics.phrases import phrase

_QUOTED = rb"""(?:"[^"]*"|'[^']*')"""
_EXTERNAL_ID = rb"(?:SYSTEM\s*%s|PUBLIC\s*%s(?:\s*%s)?)" % (_QUOTED, _QUOTED, _QUOTED)
_DOCTYPE = re.compile(
    rb"(?:\s|<!--.*?-->|<\?.*?\?>)*+(?P<doctype><!DOCTYPE\s+[^\s\[>]+\s*(?P<outside>%s)?\s*"
    rb"(?:\[(?P<subset>(?:<!--.*?-->|<\?.*?\?>|%s|[^\]\"'])*+)\]\s*)?>)" % (_EXTERNAL_ID, _QUOTED),
    re.DOTALL,
)
_DECLARATION = re.compile(
    rb"<!--.*?-->|<!ENTITY\s+(?P<parameter>%%\s+)?(?P<name>[^\s>]+)\s+(?:(?P<value>%s)|%s"
    rb"(?P<unparsed>\s+NDATA\s+[^\s>]+)?)"
    rb"\s*>|(?P<defaults><!ATTLIST(?:%s|[^>\"'])*+>)" % (_QUOTED, _EXTERNAL_ID, _QUOTED),
    re.DOTALL,
)
_NAMED = rb"&(?!(?:amp|lt|gt|quot|apos);)([A-Za-z_][\w.-]{0,80});"
_REFERENCE = re.compile(rb"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|" + _NAMED, re.DOTALL)


def seal(data: bytes, warn: Callable[[str], None]) -> tuple[bytes, dict[str, str]]:
    """Return the document with nothing left to fetch, and its unparsed entities' addresses by name.

    Of the DOCTYPE only the file's own entities and attribute defaults remain. Standard named entities become
    characters. An entity whose text lies outside the file becomes its name in brackets, so that a flag that
    consists of one has an unknown value and closes.
    """
    own: set[bytes] = set()
    outside: set[bytes] = set()
    unparsed: dict[str, str] = {}
    relies_on_outside = False
    if doctype := _DOCTYPE.match(data):
        kept = []
        relies_on_outside = bool(doctype["outside"])
        for found in _DECLARATION.finditer(doctype["subset"] or b""):
            if found["parameter"]:
                relies_on_outside = True
            elif found["value"] or found["defaults"]:
                kept.append(found[0])
                own.add(found["name"])
            elif found["unparsed"]:
                unparsed[found["name"].decode()] = re.findall(_QUOTED, found[0])[-1][1:-1].decode()
            elif found["name"]:
                outside.add(found["name"])
        subset = b"".join(kept)
        padding = b"\n" * (doctype["doctype"].count(b"\n") - subset.count(b"\n"))
        head = b"<!DOCTYPE document [" + subset + b"]>" if subset else b""
        data = data[: doctype.start("doctype")] + head + padding + data[doctype.end() :]

    def resolve(reference: re.Match[bytes]) -> bytes:
        name = reference[1]
        if name is None or name in own:
            return reference[0]
        if name not in outside and (characters := html5.get(name.decode() + ";")):
            return b"".join(b"&#%d;" % ord(character) for character in characters)
        if name in outside or relies_on_outside:
            warn(phrase("the text of &{name}; lies outside the file and was not fetched", name=name.decode()))
            return b"[" + name + b"]"
        return reference[0]  # the parser reports it with its line

    return (_REFERENCE.sub(resolve, data) if re.search(_NAMED, data) else data), unparsed
