"""Tells which portals fit an archive, and which settings each still lacks."""

from dataclasses import dataclass

from publisher.portals import ape, mets
from publisher.portals.ddb import profile
from publisher.settings import Settings
from publisher.settings.archive import FEDERAL_STATES

_BY_COUNTRY = {"DE": ("ddb", "dfg_viewer"), "CH": ("ape", "sru")}


@dataclass(frozen=True, slots=True)
class PortalChoice:
    key: str  # "ddb" and "ape" take a package, and "dfg_viewer" and "ape" are names in [portals]
    name: str
    missing: list[str]  # the names of settings
    is_on: bool | None = None  # None if it has no switch


def all_portals(settings: Settings) -> list[PortalChoice]:
    switches, base_url = settings.portals, settings.site.base_url
    return [
        PortalChoice("ddb", "Deutsche Digitale Bibliothek", missing=profile.missing_facts(settings)),
        PortalChoice(
            "dfg_viewer", "DFG-Viewer", is_on=switches.dfg_viewer, missing=mets.missing_facts(settings)
        ),
        PortalChoice(
            "ape", "Archives Portal Europe", is_on=switches.ape, missing=ape.missing_facts(settings)
        ),
        PortalChoice("sru", "Archives Online", missing=[] if base_url else ["site.base_url"]),
    ]


def portals_for(settings: Settings) -> list[PortalChoice]:
    """Return the portals that fit the archive's country, or all if that is unknown, and those switched on."""
    prefix = settings.archive.isil.partition("-")[0]
    country = prefix if len(prefix) == 2 else "DE" if settings.archive.state in FEDERAL_STATES else ""
    fitting = _BY_COUNTRY.get(country, ("ape",))
    return [
        portal for portal in all_portals(settings) if not country or portal.key in fitting or portal.is_on
    ]
