"""Says what EAD(DDB) allows where, and holds the facts about the archive that every file repeats."""

import re
from dataclasses import dataclass

from publisher.basics.phrases import phrase
from publisher.settings import Settings
from publisher.settings.archive import FEDERAL_STATES, ArchiveSettings, DdbSettings

SCHEMA_URL = "http://www.loc.gov/ead/ead.xsd"
VALID_ID = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")


@dataclass(frozen=True, slots=True)
class Provider:
    archive: ArchiveSettings
    ddb: DdbSettings
    base_url: str
    has_mets: bool = False


@dataclass(frozen=True, slots=True)
class Place:
    """Names the elements that one kind of `c` may hold. Any other field goes into `catch_all`."""

    elements: frozenset[str]
    catch_all: str

    def __contains__(self, name: str) -> bool:
        return name in self.elements


def _place(elements: str, catch_all: str) -> Place:
    return Place(frozenset(elements.split()), catch_all)


# "codes" stands for repeated and typed `unitid`, and "types" for `@type` on `unittitle` and `abstract`.
_DID = "unitid unitdate physdesc langmaterial origination"
_FULL = f"{_DID} abstract dimensions materialspec note types accessrestrict odd index"
_FONDS = "scopecontent relatedmaterial"
PLACES = {
    ("1.2", "Findbuch", "collection"): _place(f"{_FULL} {_FONDS} corpname", "odd"),
    ("1.2", "Findbuch", "class"): _place(f"{_FULL} codes corpname userestrict otherfindaid", "odd"),
    ("1.2", "Findbuch", "file"): _place(f"{_FULL} codes corpname userestrict otherfindaid daogrp", "odd"),
    ("1.2", "Tektonik", "class"): _place(f"{_FULL} codes corpname userestrict otherfindaid", "odd"),
    ("1.2", "Tektonik", "file"): _place(f"{_FULL} {_FONDS} corpname otherfindaid", "odd"),
    ("1.1", "Findbuch", "collection"): _place(f"{_DID} {_FONDS} accessrestrict index", "scopecontent"),
    ("1.1", "Findbuch", "class"): _place("abstract", "abstract"),
    ("1.1", "Findbuch", "file"): _place(f"{_FULL} codes otherfindaid daogrp", "odd"),
    ("1.1", "Tektonik", "class"): _place("abstract", "abstract"),
    ("1.1", "Tektonik", "file"): _place("unitid abstract otherfindaid", "abstract"),
}


def place_for(version: str, kind: str, level: str) -> Place:
    return PLACES[version, kind, {"series": "class", "item": "file"}.get(level, level)]


def id_prefix(isil: str) -> str:
    return re.sub(r"[^A-Za-z0-9-]", ".", isil) or "EAD"


def missing_facts(settings: Settings) -> list[str]:
    """Return the missing settings without which no delivery is valid."""
    archive = settings.archive
    facts = {
        "site.base_url": settings.site.base_url,
        "archive.name": archive.name,
        "archive.isil": archive.isil,
        "archive.type": archive.type,
        phrase("archive.state (a German federal state)") if archive.state else "archive.state": archive.state
        in FEDERAL_STATES,
        "archive.url": archive.url,
        "archive.address": archive.address,
    }
    return [name for name, value in facts.items() if not value]
