"""Writes the METS/MODS file with which the DFG-Viewer shows a unit's scans."""

from collections.abc import Sequence
from dataclasses import dataclass

from publisher.model.description import Description, DigitalObject
from publisher.model.links import is_web
from publisher.model.pictures import has_scans, manifest_path
from publisher.model.references import placed_references
from publisher.model.rights import object_licence
from publisher.model.view import Placed, View
from publisher.portals.markup import DECLARATION, XLINK, XSI, escape, tag
from publisher.settings import Settings
from publisher.settings.archive import ArchiveSettings
from publisher.wording import Wording

_NAMESPACES = {
    "xmlns__mets": "http://www.loc.gov/METS/",
    "xmlns__mods": "http://www.loc.gov/mods/v3",
    "xmlns__dv": "http://dfg-viewer.de/",
    "xmlns__xlink": XLINK,
    "xmlns__xsi": XSI,
    "xsi__schemaLocation": "http://www.loc.gov/METS/ http://www.loc.gov/standards/mets/mets.xsd "
    "http://www.loc.gov/mods/v3 http://www.loc.gov/standards/mods/v3/mods-3-8.xsd",
}
_FILE_GROUPS = {"DEFAULT": "image", "THUMBS": "thumbnail"}  # with the role of the link that each takes


@dataclass(frozen=True, slots=True, kw_only=True)
class MetsOwner:
    """Holds what every file says of the archive."""

    archive: ArchiveSettings
    base_url: str
    logo: str  # from the site's root
    licence: str  # for the objects that have none


def missing_facts(settings: Settings) -> list[str]:
    """Return the missing settings without which the viewer refuses a file."""
    facts = {
        "site.base_url": settings.site.base_url,
        "site.logo": settings.site.logo,
        "archive.name": settings.archive.name,
        "archive.email": settings.archive.email,
    }
    return [name for name, value in facts.items() if not value]


def has_mets(settings: Settings) -> bool:
    return settings.portals.dfg_viewer and not missing_facts(settings)


def mets_path(page_name: str) -> str:
    """Return where a unit's METS file lies within its finding aid's folder."""
    return f"mets/{page_name}.xml"


class MetsWriter:
    """Writes the files of one view. `ids` has each unit's id in the EAD file."""

    def __init__(self, placed: Placed[View], ids: Sequence[str], owner: MetsOwner, wording: Wording) -> None:
        self._placed, self._ids, self._owner, self._wording = placed, ids, owner, wording
        self._units, self._references = placed.view.units, placed_references(placed)
        self._folder_url = f"{owner.base_url}{placed.folder}/"

    def files(self) -> dict[str, bytes]:
        """Return the file of each unit with local scans, by its path from the site's root."""
        return {
            f"{self._placed.folder}/{mets_path(self._placed.names[position])}": self._file(position)
            for position, unit in enumerate(self._units)
            if has_scans(unit.description)
        }

    def _file(self, position: int) -> bytes:
        own = self._units[position].description
        pages = [entry for entry in own.objects if entry.size]
        title = self._wording.standalone_title(self._units, position)
        parts = [
            tag("mets:dmdSec", _wrapped(self._mods(position, title), MDTYPE="MODS"), ID="DMDLOG_1"),
            tag("mets:amdSec", self._rights(position) + self._links(position), ID="AMD"),
            tag("mets:fileSec", "".join(self._file_group(use, pages) for use in _FILE_GROUPS)),
            tag("mets:structMap", _page_sequence(pages), TYPE="PHYSICAL"),
            tag(
                "mets:structMap",
                tag("mets:div", "", ID="LOG_1", DMDID="DMDLOG_1", ADMID="AMD", LABEL=title, TYPE="act"),
                TYPE="LOGICAL",
            ),
            _structure_links(len(pages)),
        ]
        return (DECLARATION + tag("mets:mets", "\n".join(["", *parts, ""]), **_NAMESPACES) + "\n").encode()

    def _mods(self, position: int, title: str) -> str:
        record = _fields(
            "mods", recordIdentifier=self._ids[position], descriptionStandard="DFG-Viewer/Archiv v2.3"
        )
        shelf = _fields("mods", physicalLocation=self._owner.archive.name, shelfLocator=self._shelf(position))
        page = tag("mods:url", escape(self._page_url(position)), access="object in context")
        parts = [
            tag("mods:recordInfo", record),
            tag("mods:location", shelf + page),
            _title(title),
            self._origin(self._units[position].description),
            self._hosts(position),
        ]
        return tag("mods:mods", "".join(parts))

    def _shelf(self, position: int) -> str:
        """Return the unit's full reference code, or else that of the nearest unit above."""
        lineage = (position, *reversed(self._placed.ancestors(position)))
        return next(filter(None, (self._references[each] for each in lineage)), "")

    def _origin(self, own: Description) -> str:
        """Return the first and the last day as far as they are known, and the archivist's wording."""
        dates = [date for date in own.dates if date.of_records and not date.bulk and not date.partial]
        periods = [period for date in dates for period in date.periods]
        points = {
            "start": min((period.start for period in periods), default=""),
            "end": max(period.end for period in periods) if periods and all(p.end for p in periods) else "",
        }
        key = "start" if points["start"] else "end"
        created = [
            tag(
                "mods:dateCreated",
                day,
                encoding="iso8601",
                point=point,
                keyDate="yes" if point == key else "",
                qualifier="approximate" if any(date.circa for date in dates) else "",
            )
            for point, day in points.items()
            if day
        ]
        content = "".join(created) + _fields("mods", displayDate=self._wording.dates(own))
        return tag("mods:originInfo", content, eventType="production") if content else ""

    def _hosts(self, position: int) -> str:
        """Return the units above, each within the one beneath it."""
        nested = ""
        for above in self._placed.ancestors(position):
            title = _title(self._wording.title(self._units[above]))
            label = "Gliederung" if nested else "Bestand"
            nested = tag("mods:relatedItem", title + nested, type="host", displayLabel=label)
        return nested

    def _rights(self, position: int) -> str:
        owner, archive = self._owner, self._owner.archive
        licence = object_licence(self._units, position, owner.licence)
        rights = _fields(
            "dv",
            owner=archive.name,
            ownerLogo=owner.base_url + owner.logo,
            ownerSiteURL=archive.url if is_web(archive.url) else owner.base_url,
            ownerContact=f"mailto:{archive.email}",
            license=licence.url if licence and is_web(licence.url) else "",
        )
        wrapped = _wrapped(tag("dv:rights", rights), MDTYPE="OTHER", OTHERMDTYPE="DVRIGHTS")
        return tag("mets:rightsMD", wrapped, ID="RIGHTS")

    def _links(self, position: int) -> str:
        page, manifest = self._page_url(position), manifest_path(self._placed.names[position])
        links = _fields("dv", reference=page, presentation=page, iiif=self._folder_url + manifest)
        wrapped = _wrapped(tag("dv:links", links), MDTYPE="OTHER", OTHERMDTYPE="DVLINKS")
        return tag("mets:digiprovMD", wrapped, ID="DIGIPROV")

    def _page_url(self, position: int) -> str:
        return self._owner.base_url + self._placed.path(position)

    def _file_group(self, use: str, pages: list[DigitalObject]) -> str:
        files = []
        for number, page in enumerate(pages, 1):
            path = next(link.url for link in page.links if link.role == _FILE_GROUPS[use])
            location = tag("mets:FLocat", "", LOCTYPE="URL", xlink__href=self._folder_url + path)
            files.append(tag("mets:file", location, ID=f"{use}_{number}", MIMETYPE="image/jpeg"))
        return tag("mets:fileGrp", "\n".join(files), USE=use)


def _page_sequence(pages: list[DigitalObject]) -> str:
    divisions = [
        tag(
            "mets:div",
            "".join(tag("mets:fptr", "", FILEID=f"{use}_{number}") for use in _FILE_GROUPS),
            ID=f"PHYS_{number}",
            ORDER=str(number),
            ORDERLABEL=page.label,
            LABEL=page.name,
            TYPE="page",
        )
        for number, page in enumerate(pages, 1)
    ]
    return tag("mets:div", "\n".join(divisions), ID="PHYS_0", TYPE="physSequence")


def _structure_links(pages: int) -> str:
    links = (tag("mets:smLink", "", xlink__from="LOG_1", xlink__to=f"PHYS_{n}") for n in range(pages + 1))
    return tag("mets:structLink", "\n".join(links))


def _wrapped(content: str, **attributes: str) -> str:
    return tag("mets:mdWrap", tag("mets:xmlData", content), MIMETYPE="text/xml", **attributes)


def _title(text: str) -> str:
    return tag("mods:titleInfo", tag("mods:title", escape(text)))


def _fields(prefix: str, **texts: str) -> str:
    return "".join(tag(f"{prefix}:{name}", escape(text)) for name, text in texts.items() if text)
