"""Writes what is the same in every portal's profile of EAD 2002."""

from msgspec.structs import replace

from publisher.model.description import (
    Date,
    Description,
    DigitalObject,
    Licence,
    NoteKind,
    ObjectLink,
    Property,
)
from publisher.model.links import is_web, licence_name
from publisher.model.references import placed_references
from publisher.model.view import Placed, PublicView, State, ViewUnit
from publisher.portals.iso_codes import LANGUAGES, SCRIPTS
from publisher.portals.markup import DECLARATION, XLINK, XSI, escape, headed, link, tag
from publisher.settings.archive import ArchiveSettings
from publisher.wording import Wording

NAMESPACE = "urn:isbn:1-931666-22-9"
XLINK_SCHEMA_URL = "http://www.loc.gov/standards/xlink/xlink.xsd"
ENCODINGS = {
    "countryencoding": "iso3166-1",
    "dateencoding": "iso8601",
    "langencoding": "iso639-2b",
    "repositoryencoding": "iso15511",
    "scriptencoding": "iso15924",
}
_LICENCE_TYPES = {"metadata": "ead", "objects": "dao"}


def opening(schema_url: str) -> str:
    """Return a file's beginning, up to the content of `eadheader`."""
    encodings = " ".join(f'{name}="{value}"' for name, value in ENCODINGS.items())
    return (
        f'{DECLARATION}<ead xmlns="{NAMESPACE}" xmlns:xlink="{XLINK}" xmlns:xsi="{XSI}"'
        f' xsi:schemaLocation="{NAMESPACE} {schema_url} {XLINK} {XLINK_SCHEMA_URL}"'
        f' audience="external">\n<eadheader {encodings}>\n'
    )


def delivered_units(placed: Placed[PublicView]) -> list[ViewUnit]:
    """Return the units as a portal gets them, which shows each one alone.

    A unit has the code to cite it by, in full where the archive has chosen how running numbers are joined.
    """
    units = placed.view.units
    codes = [unit.description.call_number or unit.description.reference for unit in units]
    if units[0].description.number_separator:
        codes = placed_references(placed)
    return [_delivered(units, unit, code) for unit, code in zip(units, codes, strict=True)]


def _delivered(units: list[ViewUnit], unit: ViewUnit, code: str) -> ViewUnit:
    """Return the unit under this code, and a closed one with the conditions that it inherits."""
    own, above = unit.description, unit.inherited.access
    if code != own.reference:
        own = replace(own, reference=code)
    if unit.state is State.RESTRICTED and above >= 0:
        notes = units[above].description.notes
        conditions = (note for note in notes if note.kind is NoteKind.ACCESS and not note.is_legal_status)
        own = replace(own, notes=(*own.notes, *conditions))
    return unit if own is unit.description else replace(unit, description=own)


def contact(archive: ArchiveSettings) -> str:
    """Return the archive's address and the link to its website, for `repository`."""
    lines = "".join(tag("addressline", escape(text)) for text in (*archive.address, archive.email) if text)
    website = link(archive.name, archive.url, "url_archive") if is_web(archive.url) else ""
    return (tag("address", lines) if lines else "") + website


def address(url: str, base_url: str, folder: str) -> str:
    """Return a digital object's URL as an absolute one, if the site's address is known."""
    return url if ":" in url or not base_url else f"{base_url}{folder}/{url}"


def is_local_original(entry: DigitalObject, link: ObjectLink) -> bool:
    """Return whether the link is to the file that a page was made from, which no portal gets."""
    return link.role == "master" and bool(entry.size) and not is_web(link.url)


def date_pieces(date: Date, wording: Wording) -> list[Date]:
    """Split a date such as "1901, 1905-1907", since one `normal` cannot hold a gap."""
    if not date.parts or not all(part.text for part in date.parts):
        return [date]
    is_attribute = date.circa and not any(
        wording.date(Date(p.text, circa=True)) == p.text for p in date.parts
    )
    return [
        replace(date, text=p.text, start=p.start, end=p.end, parts=(), circa=is_attribute) for p in date.parts
    ]


def extent_lines(own: Description, wording: Wording) -> list[str]:
    """Return a text for each extent. A lower bound gives none, since a portal would show it as the total."""
    if any(extent.at_least for extent in own.extents):
        return []
    if any(extent.is_part for extent in own.extents):
        return [wording.extents(own.extents)]
    return [wording.extents((extent,)) for extent in own.extents]


def languages(own: Description, wording: Wording) -> str:
    elements = (
        tag(
            "language",
            escape(wording.language_name(language)),
            langcode=language.code if language.code in LANGUAGES else "",
            scriptcode=language.script if language.script in SCRIPTS else "",
        )
        for language in own.languages
    )
    return tag("langmaterial", "".join(dict.fromkeys(elements)))


def licence_element(licence: Licence) -> str:
    text = link(licence.name or licence_name(licence.url), licence.url)
    return headed("userestrict", licence.heading, [text], type=_LICENCE_TYPES[licence.covers])


def property_text(entry: Property) -> str:
    nested = (f"{inner.key}: {property_text(inner)}" for inner in entry.children)
    return "; ".join(filter(None, [entry.value, *nested]))
