"""Lists the records that OAI-PMH offers now, from the public delivery and the ledger alone."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from publisher.basics.files import stamp
from publisher.basics.value import checksum, fingerprint
from publisher.ledger.file import load_ledger
from publisher.portals.catalogue import CATALOGUE, Catalogue, CatalogueEntry, read_catalogue
from publisher.portals.ddb import profile
from publisher.project.paths import Project
from publisher.server import datestamps
from publisher.server.datestamps import DELETED, UNAVAILABLE, Datestamps


class UnavailableError(Exception):
    """The record exists, but its source is broken, or a build is only half copied."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Item:
    identifier: str
    kind: str
    datestamp: str
    entry: CatalogueEntry | None  # None for a record that is deleted or unavailable
    is_available: bool


def written(moment: datetime) -> str:
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


class Harvest:
    def __init__(self, project: Callable[[], Project]) -> None:
        self._project = project
        self._datestamps = Datestamps(project())
        self._lock = threading.Lock()
        self._seen: object = None
        self._items: dict[str, Item] = {}

    def items(self) -> tuple[str, dict[str, Item]]:
        """Return the response's date and the items by identifier. A later change is dated no earlier."""
        with self._lock:
            moment = self._refresh()
            newest = max((item.datestamp for item in self._items.values()), default="")
            if moment <= newest <= written(datestamps.now()):
                # `from` is inclusive, so an answer within the same second would be harvested twice.
                datestamps.await_next_second()
                moment = self._refresh()
            return moment, self._items

    def _refresh(self) -> str:
        project, moment = self._project(), written(datestamps.now())
        files = (project.output / CATALOGUE, project.ledger_file or "", self._datestamps.file)
        if (seen := (project.settings, *map(stamp, files))) != self._seen:
            catalogue = read_catalogue(project.output)
            self._items = self._dated(project, catalogue) if catalogue else {}
            self._seen = seen
        return moment

    def _dated(self, project: Project, catalogue: Catalogue) -> dict[str, Item]:
        settings, records = project.settings, load_ledger(project.ledger_file).records
        # From the ISIL and not from the host's name, which may change.
        prefix = f"oai:{profile.id_prefix(settings.archive.isil)}:"
        entries = {
            prefix + entry.id: entry
            for entry in catalogue.files
            if entry.id not in records or records[entry.id].status != "unread"
        }
        forms = {
            prefix + name: (record.kind, DELETED if record.status == "deleted" else UNAVAILABLE)
            for name, record in records.items()
        }
        for identifier, entry in entries.items():
            # Dublin Core takes these two from the settings.
            form = fingerprint(entry, settings.archive.name, settings.site.base_url)
            forms[identifier] = (entry.kind, form)
        return {
            identifier: Item(
                identifier=identifier,
                kind=offered.kind,
                datestamp=written(offered.since),
                entry=entries.get(identifier),
                is_available=offered.form != UNAVAILABLE,
            )
            for identifier, offered in self._datestamps.enter(forms).items()
        }


def ead_of(project: Project, entry: CatalogueEntry) -> str:
    """Return the file without its XML declaration, unless it differs from the catalogue's."""
    data = (project.output / "ddb" / entry.path).read_bytes()
    if checksum(data) != entry.sha256:
        raise UnavailableError
    return data.decode().partition("?>")[2].strip()
