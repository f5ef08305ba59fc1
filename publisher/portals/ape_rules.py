"""Checks an apeEAD file against what Archives Portal Europe needs of it."""

import re
from collections.abc import Iterator
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.portals.checking import NAMESPACES, Element, Fault, FileCheck, repeated_ids
from publisher.portals.markup import XLINK
from publisher.portals.schemas import OfficialSchemas

_WHERE = "https://github.com/ArchivesPortalEuropeFoundation/apeEAD"


class ApeCheck(FileCheck):
    def __init__(self, schemas: Path | None) -> None:
        self._schemas = OfficialSchemas(schemas, {"ape": "apeEAD.xsd"}, _WHERE) if schemas else None

    def faults(self, root: Element, name: str) -> Iterator[Fault]:
        from babel import Locale

        for eadid in root.iterfind("e:eadheader/e:eadid", NAMESPACES):
            if (country := eadid.get("countrycode")) not in Locale("en").territories:
                yield eadid, phrase("the ISIL begins with {code!r}, which is no country", code=country)
        yield from repeated_ids(root, set())
        for link in root.iterfind(".//e:dao", NAMESPACES):
            if not re.match("https?://", address := link.get(f"{{{XLINK}}}href", "")):
                yield link, phrase("the digital object {url} has no web address", url=address)
        if self._schemas:
            yield from self._schemas.faults(root, "ape")
