"""Checks a delivery against the profile's rules, and reports in an archivist's words."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from lxml import etree

from publisher.ddb import profile, vocabularies
from publisher.ddb.schemas import OfficialSchemas
from publisher.model.problems import Problem
from publisher.settings.archive import ARCHIVE_TYPES, FEDERAL_STATES, ISIL

Element = etree._Element
_NS = {"e": profile.NAMESPACE, "x": profile.XLINK, "s": profile.XSI}
_ENCODINGS = " and ".join(f"@{name}='{value}'" for name, value in profile.ENCODINGS.items())
_RECORDS = "@level='file' or @level='item'"

# What an XPath finds is a fault.
_FAULTS = {
    (
        "/e:ead[not(@audience='external' and @s:schemaLocation)]"
    ): "the file is not marked as public, or names no schema",
    f"/e:ead[not(e:eadheader[{_ENCODINGS}])]": "the header does not name its five encodings",
    (
        "/e:ead[not(.//e:eadid[@mainagencycode and starts-with(@url, 'http')])]"
    ): "the archive's ISIL or website is missing",
    "/e:ead[not(.//e:creation/e:date/@normal)]": "the date of creation is missing",
    (
        "/e:ead[count(e:archdesc/e:dsc/e:c) != 1 or not(e:archdesc/e:dsc/e:c[@level='collection'])]"
    ): "there must be exactly one fonds at the top",
    (
        "/e:ead[not(.//e:repository[e:corpname/@role and e:address and e:extref])]"
    ): "the archive's name, type, address or website is missing",
    "//e:archdesc[@type='Tektonik'][not(e:did/e:repository/@label)]": "the federal state is missing",
    "//e:archdesc[@type='Findbuch'][not(e:otherfindaid)]": "the link back to the finding aid is missing",
    "//*[@audience='internal']": "something is marked as internal; it must be left out instead",
    "//e:c[not(@id and @level)]": "the unit has no id or no level",
    (
        "//e:c[count(e:did/e:unittitle) != 1 or not(normalize-space(e:did/e:unittitle))]"
    ): "the unit needs exactly one title",
    (
        "//e:archdesc[@type='Findbuch']//e:c[@level='file'][not(e:did/e:unitid)]"
    ): "the file has no reference code",
    f"//e:c[{_RECORDS}][not(e:otherfindaid)]": "the link back to the unit's page is missing",
    "//e:c[count(e:otherfindaid) > 1]": "the unit has more than one link back",
    f"//e:c[{_RECORDS}]/e:c[not({_RECORDS})]": "a section or series stands beneath a file",
    f"//e:c[not({_RECORDS})]/e:c[@level='item']": "an item has no file above it",
    (
        "//*[self::e:odd or self::e:accessrestrict or self::e:userestrict][count(e:p) != 1]"
    ): "a note must have exactly one paragraph",
    "//e:userestrict[@type][not(e:p/e:extref)]": "a licence has no link",
    (
        "//e:daogrp[not(e:daoloc and e:daodesc/e:list/e:item/e:genreform)]"
    ): "a digital object has no link or no media type",
    "//e:extref[not(starts-with(@x:href, 'http'))]": "a link does not begin with http",
}
_STRUCTURE = frozenset({"did", "c", "unittitle"})


def _is_days(value: str) -> bool:
    if not re.fullmatch(r"[0-2]\d{3}-\d\d-\d\d(/[0-2]\d{3}-\d\d-\d\d)?", value):
        return False
    try:
        return date.fromisoformat(value[:10]) <= date.fromisoformat(value[-10:])
    except ValueError:
        return False


def _values(version: str) -> dict[str, tuple[str, Callable[[str], object]]]:
    """For each XPath to a value: what an archivist calls it, and its test."""
    roles = (*vocabularies.OBJECT_ROLES, *[vocabularies.OLDER_OBJECT_ROLE] * (version == "1.1"))
    return {
        "//e:c/@id | //e:daogrp/@id": ("id", profile.VALID_ID.fullmatch),
        "//e:c/@level": ("level", ("collection", "class", "series", "file", "item").__contains__),
        "//e:unitdate/@normal | //e:date/@normal": ("normalised date", _is_days),
        "//@source | //@authfilenumber": ("authority number", re.compile(r"[A-Za-z0-9_.-]+").fullmatch),
        "//e:eadid/@mainagencycode": ("ISIL", ISIL.fullmatch),
        "//e:repository/e:corpname/@role": (
            "type of archive",
            (*ARCHIVE_TYPES, "Aggregator", "Übergeordnete Institution").__contains__,
        ),
        "//e:archdesc[@type='Tektonik']/e:did/e:repository/@label": (
            "federal state",
            FEDERAL_STATES.__contains__,
        ),
        "//e:physdesc/e:genreform/@normal": ("record type", vocabularies.RECORD_TYPES.__contains__),
        "//e:item/e:genreform/text()": ("media type", vocabularies.MEDIA_TYPES.__contains__),
        "//@langcode": ("language code", vocabularies.LANGUAGES.__contains__),
        "//@scriptcode": ("script code", vocabularies.SCRIPTS.__contains__),
        "//e:daoloc/@x:role": ("kind of link to a digital object", roles.__contains__),
        "//e:daoloc/@x:href": ("link to a digital object", re.compile(r"https?://").match),
    }


class DeliveryCheck:
    """Feed it every file of a delivery, the Tektonik first."""

    def __init__(self, version: str, schemas: Path | None) -> None:
        self._version = version
        self._schemas = OfficialSchemas(schemas, version) if schemas else None
        self._holdings: set[str] = set()
        self._ids: set[str] = set()

    def check(self, name: str, data: bytes) -> Iterator[Problem]:
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
        except etree.XMLSyntaxError as error:
            yield Problem(
                "error", "delivery", f"the file is damaged ({error.msg}). Run: publisher build --clean", name
            )
            return
        kind = "Tektonik" if name.startswith("tektonik/") else "Findbuch"
        faults = [*self._own_faults(root, kind), *self._identity_faults(root, kind, Path(name).stem)]
        if self._schemas:
            faults += self._schemas.faults(root, kind)
        title = root.findtext(".//e:titleproper", "", _NS)
        for element, message in faults:
            yield Problem(
                "error", "delivery", f"{title}{_unit_name(element)}: {message}", name, element.sourceline or 0
            )

    def _own_faults(self, root: Element, kind: str) -> Iterator[tuple[Element, str]]:
        for query, message in _FAULTS.items():
            yield from ((element, message) for element in root.xpath(query, namespaces=_NS))
        for query, (name, is_valid) in _values(self._version).items():
            for value in root.xpath(query, namespaces=_NS):
                if not is_valid(str(value)):
                    yield value.getparent(), f"{str(value)!r} is not allowed as the {name}"
        for unit in root.iterfind(".//e:c", _NS):
            try:
                place = profile.place_for(self._version, kind, unit.get("level", ""))
            except KeyError:
                continue  # the Tektonik's own root, or a level that is reported above
            for part in unit.xpath("* | e:did/*", namespaces=_NS):
                if (name := etree.QName(part).localname) not in place and name not in _STRUCTURE:
                    yield part, f"EAD(DDB) {self._version} does not allow <{name}> at this level"

    def _identity_faults(self, root: Element, kind: str, name: str) -> Iterator[tuple[Element, str]]:
        seen = set() if kind == "Tektonik" else self._ids
        for unit in root.iterfind(".//e:c[@id]", _NS):
            if unit.attrib["id"] in seen:
                yield unit, f"the id {unit.attrib['id']} is used more than once"
            seen.add(unit.attrib["id"])
        if kind == "Tektonik":
            self._holdings = {unit.get("id", "") for unit in root.iterfind(".//e:c[@level='file']", _NS)}
        elif name not in self._holdings:
            yield root, "the Tektonik does not list this finding aid"
        if {root.xpath(f"string({query})", namespaces=_NS) for query in ("//e:eadid", "//e:dsc/e:c/@id")} != {
            name
        }:
            yield root, "the file's name, its eadid and the id of the fonds differ"


def _unit_name(element: Element) -> str:
    for unit in (element, *element.iterancestors()):
        if unit.tag == f"{{{profile.NAMESPACE}}}c" and unit.get("level") != "collection":
            names = (unit.findtext("e:did/e:unitid", "", _NS), unit.findtext("e:did/e:unittitle", "", _NS))
            return ", " + (" ".join(filter(None, names)) or unit.get("id", ""))
    return ""
