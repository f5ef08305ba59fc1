"""Lists the records that OAI-PMH offers now, from the public deliveries and the ledger alone."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from publisher.basics.files import stamp
from publisher.basics.value import checksum, fingerprint
from publisher.ledger.file import load_ledger
from publisher.portals.catalogue import APE, DDB, CatalogueEntry, Portal
from publisher.portals.ddb import profile
from publisher.project.paths import Project
from publisher.server import datestamps
from publisher.server.datestamps import DELETED, UNAVAILABLE, Datestamps


class UnavailableError(Exception):
    """The record exists, but its source is broken, or a build is only half copied."""


@dataclass(frozen=True, slots=True, kw_only=True)
class HarvestItem:
    identifier: str
    kind: str
    datestamp: str
    entries: dict[Portal, CatalogueEntry]  # none for a record that is deleted or unavailable
    is_available: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Offer:
    """Holds what the repository has at one moment. A later change is dated no earlier."""

    date: str
    portals: tuple[Portal, ...]  # those that have a delivery
    items: dict[str, HarvestItem]  # by identifier


def written(moment: datetime) -> str:
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


class Harvest:
    def __init__(self, project: Callable[[], Project]) -> None:
        self._project = project
        self._datestamps = Datestamps(project())
        self._lock = threading.Lock()
        self._seen: object = None
        self._portals: tuple[Portal, ...] = ()
        self._items: dict[str, HarvestItem] = {}

    def offer(self) -> Offer:
        with self._lock:
            moment = self._refresh()
            newest = max((item.datestamp for item in self._items.values()), default="")
            if moment <= newest <= written(datestamps.now()):
                # `from` is inclusive, so an answer within the same second would be harvested twice.
                datestamps.await_next_second()
                moment = self._refresh()
            return Offer(date=moment, portals=self._portals, items=self._items)

    def _refresh(self) -> str:
        project, moment = self._project(), written(datestamps.now())
        catalogues = (project.output / portal.catalogue for portal in (DDB, APE))
        files = (*catalogues, project.ledger_file or "", self._datestamps.file)
        if (seen := (project.settings, *map(stamp, files))) != self._seen:
            listed = {
                portal: catalogue.files
                for portal in (DDB, APE)
                if (catalogue := portal.read_catalogue(project.output))
            }
            self._portals, self._items = tuple(listed), self._dated(project, listed) if listed else {}
            self._seen = seen
        return moment

    def _dated(self, project: Project, listed: dict[Portal, list[CatalogueEntry]]) -> dict[str, HarvestItem]:
        settings, records = project.settings, load_ledger(project.ledger_file).records
        # From the ISIL and not from the host's name, which may change.
        prefix = f"oai:{profile.id_prefix(settings.archive.isil)}:"
        entries: dict[str, dict[Portal, CatalogueEntry]] = {}
        for portal, files in listed.items():
            for entry in files:
                if entry.id not in records or records[entry.id].status != "unread":
                    entries.setdefault(prefix + entry.id, {})[portal] = entry
        forms = {
            prefix + name: (record.kind, DELETED if record.status == "deleted" else UNAVAILABLE)
            for name, record in records.items()
        }
        for identifier, own in entries.items():
            # Dublin Core takes these two from the settings.
            form = fingerprint(*own.values(), settings.archive.name, settings.site.base_url)
            forms[identifier] = (next(iter(own.values())).kind, form)
        return {
            identifier: HarvestItem(
                identifier=identifier,
                kind=offered.kind,
                datestamp=written(offered.since),
                entries=entries.get(identifier, {}),
                is_available=offered.form != UNAVAILABLE,
            )
            for identifier, offered in self._datestamps.enter(forms).items()
        }


def ead_of(project: Project, portal: Portal, entry: CatalogueEntry) -> str:
    """Return the file without its XML declaration, unless it differs from the catalogue's."""
    data = (project.output / portal.file_of(entry.kind, entry.id)).read_bytes()
    if checksum(data) != entry.sha256:
        raise UnavailableError
    return data.decode().partition("?>")[2].strip()
