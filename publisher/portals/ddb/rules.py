"""Checks a delivery against the profile's rules, and reports in an archivist's words."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from lxml import etree

from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import Problem
from publisher.portals import ead, iso_codes
from publisher.portals.checking import NAMESPACES, Element, Fault, FileCheck, repeated_ids, unit_name
from publisher.portals.ddb import profile, vocabularies
from publisher.portals.ddb.record_types import RECORD_TYPES
from publisher.portals.schemas import OfficialSchemas
from publisher.settings.archive import ARCHIVE_TYPES, FEDERAL_STATES, ISIL

_WHERE = "https://github.com/Deutsche-Digitale-Bibliothek/ddb-metadata-ead"
_ENCODINGS = " and ".join(f"@{name}='{value}'" for name, value in ead.ENCODINGS.items())
_RECORDS = "@level='file' or @level='item'"

# What an XPath finds is a fault.
_FAULTS = {
    ("/e:ead[not(@audience='external' and @s:schemaLocation)]"): phrase(
        "the file is not marked as public, or names no schema"
    ),
    f"/e:ead[not(e:eadheader[{_ENCODINGS}])]": phrase("the header does not name its five encodings"),
    ("/e:ead[not(.//e:eadid[@mainagencycode and starts-with(@url, 'http')])]"): phrase(
        "the archive's ISIL or website is missing"
    ),
    "/e:ead[not(.//e:creation/e:date/@normal)]": phrase("the date of creation is missing"),
    ("/e:ead[count(e:archdesc/e:dsc/e:c) != 1 or not(e:archdesc/e:dsc/e:c[@level='collection'])]"): phrase(
        "there must be exactly one fonds at the top"
    ),
    ("/e:ead[not(.//e:repository[e:corpname/@role and e:address and e:extref])]"): phrase(
        "the archive's name, type, address or website is missing"
    ),
    "//e:archdesc[@type='Tektonik'][not(e:did/e:repository/@label)]": phrase("the federal state is missing"),
    "//e:archdesc[@type='Findbuch'][not(e:otherfindaid)]": phrase(
        "the link back to the finding aid is missing"
    ),
    "//*[@audience='internal']": phrase("something is marked as internal; it must be left out instead"),
    "//e:c[not(@id and @level)]": phrase("the unit has no id or no level"),
    ("//e:c[count(e:did/e:unittitle) != 1 or not(normalize-space(e:did/e:unittitle))]"): phrase(
        "the unit needs exactly one title"
    ),
    ("//e:archdesc[@type='Findbuch']//e:c[@level='file'][not(e:did/e:unitid)]"): phrase(
        "the file has no reference code"
    ),
    f"//e:c[{_RECORDS}][not(e:otherfindaid)]": phrase("the link back to the unit's page is missing"),
    "//e:c[count(e:otherfindaid) > 1]": phrase("the unit has more than one link back"),
    f"//e:c[{_RECORDS}]/e:c[not({_RECORDS})]": phrase("a section or series stands beneath a file"),
    f"//e:c[not({_RECORDS})]/e:c[@level='item']": phrase("an item has no file above it"),
    ("//*[self::e:odd or self::e:accessrestrict or self::e:userestrict][count(e:p) != 1]"): phrase(
        "a note must have exactly one paragraph"
    ),
    "//e:accessrestrict/e:p[*]": phrase("the conditions of access must be plain text"),
    "//e:userestrict/e:p[*[not(self::e:extref)]]": phrase(
        "the conditions of use may hold only text and links"
    ),
    (
        "//e:odd/e:p[count(e:date) > 1 or e:date/following-sibling::node()[self::* or normalize-space()]]"
    ): phrase("a note may hold one date at most, and no text after it"),
    "//e:userestrict[@type][not(e:p/e:extref)]": phrase("a licence has no link"),
    ("//e:daogrp[not(e:daoloc and e:daodesc/e:list/e:item/e:genreform)]"): phrase(
        "a digital object has no link or no media type"
    ),
    "//e:extref[not(starts-with(@x:href, 'http'))]": phrase("a link does not begin with http"),
}
_WITHOUT_RIGHTS = "//e:daogrp[not(ancestor::*/e:userestrict[@type='dao'])]"
_STRUCTURE = frozenset({"did", "c", "unittitle"})


def _is_days(value: str) -> bool:
    if not re.fullmatch(r"[0-2]\d{3}-\d\d-\d\d(/[0-2]\d{3}-\d\d-\d\d)?", value):
        return False
    try:
        return date.fromisoformat(value[:10]) <= date.fromisoformat(value[-10:])
    except ValueError:
        return False


def _values(version: str) -> dict[str, tuple[str, Callable[[str], object]]]:
    """Return, for each XPath to a value, what an archivist calls it and its test."""
    roles = (*vocabularies.OBJECT_ROLES, *[vocabularies.OLDER_OBJECT_ROLE] * (version == "1.1"))
    return {
        "//e:c/@id | //e:daogrp/@id": (phrase("id"), profile.VALID_ID.fullmatch),
        "//e:c/@level": (phrase("level"), ("collection", "class", "series", "file", "item").__contains__),
        "//e:unitdate/@normal | //e:date/@normal": (phrase("normalised date"), _is_days),
        "//@source | //@authfilenumber": (
            phrase("authority number"),
            re.compile(r"[A-Za-z0-9_.-]+").fullmatch,
        ),
        "//e:eadid/@mainagencycode": (phrase("ISIL"), ISIL.fullmatch),
        "//e:repository/e:corpname/@role": (
            phrase("type of archive"),
            (*ARCHIVE_TYPES, "Aggregator", "Übergeordnete Institution").__contains__,
        ),
        "//e:archdesc[@type='Tektonik']/e:did/e:repository/@label": (
            phrase("federal state"),
            FEDERAL_STATES.__contains__,
        ),
        "//e:physdesc/e:genreform/@normal": (phrase("record type"), RECORD_TYPES.__contains__),
        "//e:item/e:genreform/text()": (phrase("media type"), vocabularies.MEDIA_TYPES.__contains__),
        "//@langcode": (phrase("language code"), iso_codes.LANGUAGES.__contains__),
        "//@scriptcode": (phrase("script code"), iso_codes.SCRIPTS.__contains__),
        "//e:daoloc/@x:role": (phrase("kind of link to a digital object"), roles.__contains__),
        "//e:daoloc[@x:role='image_full']/@x:href": (
            phrase("image, which must be JPEG, PNG or TIFF"),
            vocabularies.is_portal_image,
        ),
        "//e:daoloc/@x:href": (phrase("link to a digital object"), re.compile(r"https?://").match),
    }


class DeliveryCheck(FileCheck):
    """Checks the files of a delivery one by one. The Tektonik must come first."""

    def __init__(self, version: str, schemas: Path | None) -> None:
        self._version = version
        names = {kind: f"EAD_DDB_{version}_{kind}_XSD1.1.xsd" for kind in ("Findbuch", "Tektonik")}
        self._schemas = OfficialSchemas(schemas, names, _WHERE) if schemas else None
        self._holdings: set[str] = set()
        self._ids: set[str] = set()

    def faults(self, root: Element, name: str) -> Iterator[Fault]:
        kind = "Tektonik" if name.startswith("tektonik/") else "Findbuch"
        yield from self._own_faults(root, kind)
        yield from self._identity_faults(root, kind, Path(name).stem)
        if self._schemas:
            yield from self._schemas.faults(root, kind)

    def warnings(self, root: Element, name: str) -> Iterator[Problem]:
        if objects := root.xpath(_WITHOUT_RIGHTS, namespaces=NAMESPACES):
            warning = self._rights_warning(len(objects), unit_name(root, objects[0]))
            yield Problem("warning", "no-object-rights", warning, name, objects[0].sourceline or 0)

    def _rights_warning(self, count: int, unit: str) -> str:
        advice = (
            phrase("EAD(DDB) 1.1 has no place for one, so name it to the DDB yourself.")
            if self._version == "1.1"
            else phrase(
                "Give a licence in the source, or set ddb.object_licence, which holds wherever the source "
                "does not restrict reproduction."
            )
        )
        return counted_phrase(
            "{count} digital object has no rights statement, which the DDB demands: {unit}. {advice}",
            "{count} digital objects have no rights statement, which the DDB demands. The first is in "
            "{unit}. {advice}",
            count,
            unit=unit,
            advice=advice,
        )

    def _own_faults(self, root: Element, kind: str) -> Iterator[Fault]:
        for query, message in _FAULTS.items():
            yield from ((element, message) for element in root.xpath(query, namespaces=NAMESPACES))
        for query, (name, is_valid) in _values(self._version).items():
            for value in root.xpath(query, namespaces=NAMESPACES):
                if not is_valid(str(value)):
                    yield (
                        value.getparent(),
                        phrase("{value!r} is not allowed as the {name}", value=value, name=name),
                    )
        for unit in root.iterfind(".//e:c", NAMESPACES):
            try:
                place = profile.place_for(self._version, kind, unit.get("level", ""))
            except KeyError:
                continue  # the Tektonik's own root, or a level that is reported above
            for part in unit.xpath("* | e:did/*", namespaces=NAMESPACES):
                if (name := etree.QName(part).localname) not in place and name not in _STRUCTURE:
                    yield (
                        part,
                        phrase(
                            "EAD(DDB) {version} does not allow <{name}> at this level",
                            version=self._version,
                            name=name,
                        ),
                    )

    def _identity_faults(self, root: Element, kind: str, name: str) -> Iterator[Fault]:
        yield from repeated_ids(root, set() if kind == "Tektonik" else self._ids)
        if kind == "Tektonik":
            self._holdings = {
                unit.get("id", "") for unit in root.iterfind(".//e:c[@level='file']", NAMESPACES)
            }
        elif name not in self._holdings:
            yield root, phrase("the Tektonik does not list this finding aid")
        if {
            root.xpath(f"string({query})", namespaces=NAMESPACES)
            for query in ("//e:eadid", "//e:dsc/e:c/@id")
        } != {name}:
            yield root, phrase("the file's name, its eadid and the id of the fonds differ")
