"""schema.org data for search engines."""

from typing import Any

import msgspec
from markupsafe import Markup

from publisher.model.description import Description, year_range
from publisher.site.context import Entry, Site


def script_json(value: object) -> Markup:
    """JSON that cannot end the script element around it."""
    return Markup(msgspec.json.encode(value).decode().replace("<", "\\u003c"))


def _present(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value}


def organisation(site: Site) -> dict[str, Any]:
    archive = site.archive
    facts = {
        "url": archive.url,
        "identifier": archive.isil,
        "email": archive.email,
        "address": ", ".join(archive.address),
    }
    return _present(
        {
            "@context": "https://schema.org",
            "@type": "ArchiveOrganization",
            "name": archive.name or site.title,
            **facts,
        }
    )


def component(
    site: Site, folder: str, entry: Entry, own: Description, parent: Entry | None
) -> dict[str, Any]:
    base = site.base_url and f"{site.base_url}{folder}/"
    years = year_range(own.dates)
    return _present(
        {
            "@context": "https://schema.org",
            "@type": "ArchiveComponent" if parent else ["ArchiveComponent", "Collection"],
            "name": entry.full_title,
            "identifier": entry.reference,
            "url": base and base + entry.url,
            "temporalCoverage": years and f"{years[0]:04}/{years[1]:04}",
            "isPartOf": parent
            and _present(
                {"@type": "ArchiveComponent", "name": parent.full_title, "url": base and base + parent.url}
            ),
            "holdingArchive": {"@type": "ArchiveOrganization", "name": site.archive.name or site.title},
        }
    )
