"""Compares the site with its host, and changes neither."""

import random
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path

from publisher.hosting import receipts
from publisher.hosting.connections import Connections
from publisher.hosting.earlier_copy import EarlierCopy
from publisher.hosting.hosts.host import RemoteFile
from publisher.hosting.inventory import Inventory
from publisher.hosting.listings import UNKNOWN, Listings
from publisher.hosting.paths import folder_of
from publisher.hosting.record import UNREAD, Files, HostRecord, SiteFile

SPOT_CHECKS = 30  # folders that are listed although nothing in them has changed


@dataclass(kw_only=True)
class Plan:
    """The differences between site and host. It covers only the record's lists that differ."""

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
    foreign_pages: set[str] = field(default_factory=set)  # someone else's pages among ours
    unlisted: set[str] = field(default_factory=set)  # folders in which an earlier copy cannot be ruled out
    private: set[str] = field(default_factory=set)  # our files and folders that others may not read
    is_verified: bool = False  # whether the private ones are to be made readable

    @property
    def to_send(self) -> list[str]:
        differing = {p for p, file in self.wanted.items() if file.digest != self.online.get(p, UNREAD).digest}
        return sorted(differing - self.in_the_way)

    @property
    def to_remove(self) -> list[str]:
        return sorted(self.online.keys() - self.wanted.keys())

    @property
    def is_on_record(self) -> bool:
        """Return whether the record is right about every file, and no permission is to be mended."""
        mends_modes = self.is_verified and self.private
        return self.record.is_reliable and not (
            self.missing or self.out_of_reach or self.unlisted or mends_modes
        )

    def overwrite(self, paths: set[str]) -> None:
        """Plan to replace these foreign files. A folder or a link stays in the way."""
        files = {path for path in paths if (self.listings.find(path) or UNKNOWN).kind == "file"}
        self.in_the_way -= files
        self.online |= dict.fromkeys(files, UNREAD)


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
        plan = self._from_record() if self._record.is_reliable and not verify else None
        return plan or self._from_listings(verify)

    def _from_record(self) -> Plan | None:
        """Return the plan, or None if spot checks show that the host differs from its record."""
        record, inventory = self._record, self._inventory
        lists, shared = inventory.lists.keys() - record.lists, sorted(inventory.lists.keys() & record.lists)
        wanted, online = inventory.files(lists), record.files(record.lists - set(shared))
        changed = {path for path in wanted.keys() | online.keys() if wanted.get(path) != online.get(path)}
        recorded = online | inventory.files(random.sample(shared, min(1, len(shared))))
        folders = sorted(set(map(folder_of, recorded)))
        spots = {*map(folder_of, changed), *random.sample(folders, min(SPOT_CHECKS, len(folders)))}
        checked = [path for path in recorded if folder_of(path) in spots]
        self._listings.look_for([*changed, *checked])
        differs = (self._listings.find(path) != RemoteFile("file", recorded[path].size) for path in checked)
        if record.is_damaged or any(differs):
            return None
        plan = Plan(record=record, listings=self._listings, lists=lists, wanted=wanted, online=online)
        plan.private = self._listings.private_among(checked)
        seen = self._listings.paths("file")
        unknown = [path for path in seen if folder_of(path) in spots and path not in recorded]
        self._classify_unrecorded(plan, self._earlier_copy(recorded, wanted), unknown)
        return plan

    def _from_listings(self, verify: bool) -> Plan:
        record, inventory, listings = self._record, self._inventory, self._listings
        inventory.rescan()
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
        self._classify_unrecorded(
            plan, earlier, [path for path in listings.paths("file") if path not in recorded]
        )
        plan.unlisted = earlier.unlisted_folders() if verify or record.may_lack_files else set()
        plan.private, plan.is_verified = listings.private_among(plan.online.keys() & wanted.keys()), verify
        return plan

    def _earlier_copy(self, recorded: Files, wanted: Files) -> EarlierCopy:
        return EarlierCopy(
            self._connections,
            self._listings,
            recorded=recorded,
            site=wanted,
            read_own=self._inventory.read,
            named=self._named,
        )

    def _classify_unrecorded(self, plan: Plan, earlier: EarlierCopy, unknown: list[str]) -> None:
        """Sort the files that the record does not name into ours and foreign ones."""
        ours = earlier.ours_among(unknown)
        plan.online |= dict.fromkeys(ours & plan.wanted.keys(), UNREAD)
        plan.leftovers = ours - plan.wanted.keys()
        pages = (path for path in unknown if path.endswith(".html") and path not in ours)
        plan.foreign_pages = {path for path in pages if earlier.holds_our_pages(folder_of(path))}
        plan.in_the_way = set(filter(self._listings.find, plan.wanted.keys() - plan.online.keys()))
        plan.foreign_pages -= plan.in_the_way
