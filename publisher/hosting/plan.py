"""Compares the site with its host, and changes neither."""

import random
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path

from publisher.hosting import receipts
from publisher.hosting.connections import Connections
from publisher.hosting.earlier_copy import EarlierCopy
from publisher.hosting.hosts.host import RemoteFile, folder_of
from publisher.hosting.inventory import Inventory
from publisher.hosting.listings import UNKNOWN, Listings
from publisher.hosting.record import Files, HostRecord, SiteFile

SPOT_CHECKS = 30  # folders that are listed although nothing in them has changed


@dataclass(kw_only=True)
class Plan:
    """It covers the lists that differ. What the others name is the same here and there."""

    record: HostRecord
    listings: Listings
    lists: set[str]  # of the inventory
    wanted: Files
    online: Files  # our files that are on the host
    arrived: Files = field(default_factory=dict)  # those that only an interrupted upload knows of
    missing: set[str] = field(default_factory=set)  # recorded, and not found
    out_of_reach: Files = field(default_factory=dict)  # recorded, and now behind a link or a closed folder
    leftovers: set[str] = field(default_factory=set)  # of an earlier copy, and no part of the site
    in_the_way: set[str] = field(default_factory=set)  # someone else's, where we have a file
    strangers: set[str] = field(default_factory=set)  # someone else's pages among ours

    @property
    def to_send(self) -> list[str]:
        differing = (path for path, file in self.wanted.items() if not _is_same(file, self.online.get(path)))
        return sorted(path for path in differing if path not in self.in_the_way)

    @property
    def to_remove(self) -> list[str]:
        return sorted(self.online.keys() - self.wanted.keys())

    @property
    def is_on_record(self) -> bool:
        """Whether the record needs no mending, if no file does."""
        return self.record.is_reliable and not self.missing and not self.out_of_reach

    def overwrite(self, paths: set[str]) -> None:
        """Files only: a folder or a link stays in the way."""
        files = {path for path in paths if (self.listings.find(path) or UNKNOWN).kind == "file"}
        self.in_the_way -= files
        self.online |= dict.fromkeys(files, SiteFile(0, ""))


def _is_same(ours: SiteFile, theirs: SiteFile | None) -> bool:
    return theirs is not None and ours.digest == theirs.digest


class Planner:
    """`named` gives the pages that the ledger knows. `state` is our folder on this computer."""

    def __init__(
        self,
        connections: Connections,
        inventory: Inventory,
        named: Callable[[], Collection[str]],
        state: Path,
    ) -> None:
        self._connections, self._inventory, self._named, self._state = connections, inventory, named, state
        self._listings = Listings(connections)
        self._record = HostRecord(connections, self._listings)

    def plan(self, verify: bool) -> Plan:
        return (self._record.is_reliable and not verify and self._by_the_record()) or self._by_looking()

    def _by_the_record(self) -> Plan | None:
        """None if the host turns out to differ from its record."""
        record, inventory = self._record, self._inventory
        lists, shared = inventory.lists.keys() - record.lists, sorted(inventory.lists.keys() & record.lists)
        wanted, online = inventory.files(lists), record.files(record.lists - set(shared))
        changed = {path for path in wanted.keys() | online.keys() if wanted.get(path) != online.get(path)}
        recorded = online | inventory.files(random.sample(shared, min(1, len(shared))))
        folders = sorted(set(map(folder_of, recorded)))
        spots = {*map(folder_of, changed), *random.sample(folders, min(SPOT_CHECKS, len(folders)))}
        checked = [path for path in recorded if folder_of(path) in spots]
        self._listings.look_for([*changed, *checked])
        if record.is_damaged or any(
            self._listings.find(p) != RemoteFile("file", recorded[p].size) for p in checked
        ):
            return None
        plan = Plan(record=record, listings=self._listings, lists=lists, wanted=wanted, online=online)
        seen = self._listings.paths("file")
        unknown = [path for path in seen if folder_of(path) in spots and path not in recorded]
        self._sort_out(plan, self._earlier_copy(recorded, wanted), unknown)
        return plan

    def _by_looking(self) -> Plan:
        record, inventory, listings = self._record, self._inventory, self._listings
        inventory.look_again()
        wanted, recorded = inventory.files(inventory.lists), record.files(record.lists)
        plan = Plan(record=record, listings=listings, lists=set(inventory.lists), wanted=wanted, online={})
        sending = record.files(record.sending)
        arrived = receipts.arrived(self._state, record.sending[0]) if len(record.sending) == 1 else set()
        for path, file in sending.items():
            recorded[path] = file if path in arrived else SiteFile(0, "", recorded.get(path, file).state)

        listings.look_for([*wanted, *recorded])
        for path, file in recorded.items():
            entry = listings.find(path)
            if entry and entry.kind == "file":
                plan.online[path] = file if entry.size == file.size else SiteFile(entry.size, "", file.state)
            elif entry == UNKNOWN:
                plan.out_of_reach[path] = file
            else:
                plan.missing.add(path)
        plan.arrived = {path: plan.online[path] for path in sending.keys() & plan.online.keys()}

        earlier = self._earlier_copy(plan.online, wanted)
        earlier.search_host()
        self._sort_out(plan, earlier, [path for path in listings.paths("file") if path not in recorded])
        return plan

    def _earlier_copy(self, recorded: Files, wanted: Files) -> EarlierCopy:
        return EarlierCopy(
            self._connections,
            self._listings,
            recorded=recorded,
            site=wanted,
            site_folder=self._inventory.folder,
            named=self._named,
        )

    def _sort_out(self, plan: Plan, earlier: EarlierCopy, unknown: list[str]) -> None:
        """Decides on the files that the record does not name."""
        ours = earlier.ours_among(unknown)
        plan.online |= dict.fromkeys(ours & plan.wanted.keys(), SiteFile(0, ""))
        plan.leftovers = ours - plan.wanted.keys()
        pages = (path for path in unknown if path.endswith(".html") and path not in ours)
        plan.strangers = {path for path in pages if earlier.holds_our_pages(folder_of(path))}
        plan.in_the_way = {
            path for path in plan.wanted.keys() - plan.online.keys() if self._listings.find(path)
        }
        plan.strangers -= plan.in_the_way
