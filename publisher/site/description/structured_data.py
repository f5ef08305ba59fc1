"""Writes schema.org data for search engines."""

from typing import Any

import msgspec
from markupsafe import Markup

from publisher.model.description import OPEN_END, OPEN_START, Description, year_ranges
from publisher.site.context import Entry, Site


def script_json(value: object) -> Markup:
    """Return JSON that cannot end the script element around it."""
    return Markup(msgspec.json.encode(value).decode().replace("<", "\\u003c"))


def _present(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value}


def organisation(site: Site) -> dict[str, Any]:
    archive = site.archive
    return _present(
        {
            "@context": "https://schema.org",
            "@type": "ArchiveOrganization",
            "name": archive.name or site.title,
            "url": archive.url,
            "identifier": archive.isil,
            "email": archive.email,
            "address": ", ".join(archive.address),
        }
    )


def _coverage(own: Description) -> str:
    """Return an interval of years, with ".." for an open end, or "" if it would leave a date out."""
    spans = year_ranges(own.dates)
    if not spans or any(date.partial for date in own.dates):
        return ""
    ends = (spans[0][0], spans[-1][1])
    return "/".join([".." if year in (OPEN_START, OPEN_END) else f"{year:04}" for year in ends])


def component(
    site: Site, folder: str, entry: Entry, own: Description, parent: Entry | None
) -> dict[str, Any]:
    base = site.base_url and f"{site.base_url}{folder}/"
    return _present(
        {
            "@context": "https://schema.org",
            "@type": "ArchiveComponent" if parent else ["ArchiveComponent", "Collection"],
            "name": entry.full_title,
            "identifier": entry.reference,
            "url": base and base + entry.url,
            "temporalCoverage": own.dates and _coverage(own),
            "isPartOf": parent
            and _present(
                {"@type": "ArchiveComponent", "name": parent.full_title, "url": base and base + parent.url}
            ),
            "holdingArchive": {"@type": "ArchiveOrganization", "name": site.archive.name or site.title},
        }
    )
