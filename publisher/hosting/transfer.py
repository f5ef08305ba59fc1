"""Carries out a plan, in an order that lets it be interrupted anywhere."""

import io
import secrets
from collections.abc import Callable, Collection, Iterable
from contextlib import closing, suppress
from itertools import count
from pathlib import Path

import msgspec

from publisher.basics.phrases import phrase
from publisher.hosting import record
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError, RefusedError
from publisher.hosting.hosts.host import Host, RemoteFile
from publisher.hosting.inventory import Inventory
from publisher.hosting.listings import Listings
from publisher.hosting.paths import (
    RECORD,
    by_depth,
    folder_of,
    is_asset,
    is_search,
    names_other_files,
    with_parents,
)
from publisher.hosting.plan import Plan
from publisher.hosting.receipts import Receipts
from publisher.hosting.record import Files, SiteFile

_MOST_REFUSALS = 20  # of new files, after which the host's disk is taken to be full


def sending_order(paths: Iterable[str], online: Collection[str], is_closing: bool) -> list[list[str]]:
    """Return the paths in groups, of which each is to arrive before the next begins.

    What is named comes before what names it, so that links and the search hold at every moment. But while
    something is being closed, the files that still tell of it are replaced before any new page is sent.
    """
    assets, new, replaced, lists = (list[str]() for _ in range(4))
    for path in paths:
        if names_other_files(path):
            lists.append(path)
        elif is_asset(path):
            assets.append(path)
        else:
            (replaced if path in online else new).append(path)
    return [replaced, assets, lists, new] if is_closing else [assets, new, replaced, lists]


class Transfer:
    """One run of a plan. Afterwards `not_removed` and `not_sent` give the reason for each failure."""

    def __init__(self, connections: Connections, inventory: Inventory, plan: Plan, state: Path) -> None:
        self._connections, self._inventory, self._plan, self._state = connections, inventory, plan, state
        self._token, self._numbers = secrets.token_hex(8), count()
        self._sending = f"{record.SENDING}{self._token}.json.gz"
        self._announced: Files = {}
        self._absent: set[str] = set()  # of the files that were not sent
        self._refused_new = 0
        self.has_begun = False
        self.removed: set[str] = set()
        self.sent: set[str] = set()
        self.not_removed: dict[str, str] = {}
        self.not_sent: dict[str, str] = {}

    def run(self, is_closing: bool, removes_leftovers: bool) -> None:
        plan = self._plan
        to_send = plan.to_send
        to_remove = plan.to_remove + sorted(plan.leftovers if removes_leftovers else ())
        # An outdated search answers until the new one has arrived, unless it holds what is being closed.
        last = {path for path in to_remove if is_search(path) and not is_closing}

        self._begin()
        if removes_leftovers and plan.leftovers:
            with suppress(HostError):  # once their pages are gone, nothing else shows them to be ours
                self._announce(dict.fromkeys(plan.leftovers, record.UNREAD))
        self._remove([*(path for path in to_remove if path not in last), *plan.missing - plan.wanted.keys()])

        self._announce({path: plan.wanted[path] for path in to_send})
        with closing(Receipts(self._state, self._sending, self._still_arrived())) as receipts:
            self._remove_from_record(plan.record.sending)
            for paths in sending_order(to_send, plan.online, is_closing):
                self._send(paths, receipts, is_closing)
        self._remove(last)

        self._confirm(to_send, [*to_remove, *plan.missing - plan.wanted.keys()])
        self._commit(has_leftovers=bool(plan.leftovers) and not removes_leftovers)

    def _begin(self) -> None:
        """Mark the record as unfinished by a rename, which needs no space on the host."""
        names = self._plan.record.names
        if self._connections.one(record.own_names) != names:
            raise _concurrent_upload()
        self.has_begun = True
        if record.INDEX in names:
            self._remove_from_record(names & {record.UNFINISHED})
            with suppress(RefusedError):
                index, unfinished = f"{RECORD}/{record.INDEX}", f"{RECORD}/{record.UNFINISHED}"
                self._connections.one(lambda host: host.rename(index, unfinished))
        self._remove_from_record(name for name in names if name.startswith(record.PARTIAL))

    def _remove(self, paths: Collection[str]) -> None:
        def remove(host: Host, path: str) -> None:
            host.remove(path)
            self.removed.add(path)

        ordered = sorted(paths, key=lambda path: (not path.endswith(".html"), path))
        self.not_removed |= self._refusals(remove, ordered, phrase("Removing"))
        for folders in reversed(by_depth(self._emptied_folders(paths))):
            self._connections.each(lambda host, folder: host.remove_folder(folder), folders)

    def _emptied_folders(self, paths: Iterable[str]) -> list[str]:
        folders = with_parents(map(folder_of, paths))
        return [folder for folder in folders if folder not in self._inventory.folders]

    def _announce(self, files: Files) -> None:
        """Enter files in the record before they are sent, so that none is ever forgotten on the host."""
        if not self._plan.listings.has_site_folder:
            self._connections.one(lambda host: host.make_site_folder())
        if not self._plan.record.names:
            self._connections.each(lambda host, folder: host.make_folder(folder), [RECORD])
        earlier = self._plan.arrived | self._announced
        self._announced = {path: file for path, file in earlier.items() if path not in self.removed} | files
        self._write_record({self._sending: record.packed(self._announced)})

    def _still_arrived(self) -> list[str]:
        arrived = self._plan.arrived
        return [path for path, file in arrived.items() if file.digest and file == self._announced.get(path)]

    def _send(self, paths: list[str], receipts: Receipts, is_closing: bool) -> None:
        def send(host: Host, path: str) -> None:
            is_new = path not in self._plan.online
            if is_new and self._refused_new >= _MOST_REFUSALS:
                raise RefusedError(phrase("not tried, since the host refused so many"))
            try:
                with open(self._inventory.full_path(path), "rb") as content:
                    host.put(path, content, self._partial())
            except RefusedError:
                self._refused_new += is_new
                if is_closing and not is_new:  # better missing than telling of what is closed
                    with suppress(RefusedError):
                        host.remove(path)
                raise
            self.sent.add(path)
            receipts.add(path)

        needed = with_parents(folder_of(path) for path in paths if path not in self._plan.online)
        for folders in by_depth(folder for folder in needed if not self._plan.listings.find(folder)):
            self._connections.each(lambda host, folder: host.make_folder(folder), folders)
        self.not_sent |= self._refusals(send, paths, phrase("Sending"))

    def _confirm(self, sent: list[str], removed: list[str]) -> None:
        """Check the result against a fresh listing, since a server's replies may be wrong."""
        listings, refused = Listings(self._connections), self.not_removed
        listings.look_for([*sent, *removed])
        still_there = phrase("it is still there")
        self.not_removed = {
            path: refused.get(path, still_there)
            for path in removed
            if listings.find(path) not in (None, RemoteFile("folder"))
        }
        for folder in self._emptied_folders(removed):
            if listings.find(folder) == RemoteFile("folder") and listings.is_empty(folder):
                self.not_removed[folder] = still_there
        for path in self._plan.out_of_reach.keys() - self._plan.wanted.keys():
            self.not_removed[path] = phrase("it lies behind a link, or in a folder that cannot be read")
        for path in sent:
            if listings.find(path) != RemoteFile("file", self._plan.wanted[path].size):
                self.not_sent.setdefault(path, phrase("it did not arrive whole"))
        self._absent = {path for path in self.not_sent if not listings.find(path)}

    def _commit(self, has_leftovers: bool) -> None:
        plan, inventory = self._plan, self._inventory
        names = self._connections.one(record.own_names)
        if self._sending not in names:
            self._write_record({self._sending: record.packed(self._announced)})
            raise _concurrent_upload()

        doubtful = (self.not_sent.keys() - self._absent) | self.not_removed.keys() | plan.out_of_reach.keys()
        known = plan.wanted | plan.out_of_reach | plan.online
        lists = [{path: SiteFile(0, "", known[path].state if path in known else "") for path in doubtful}]
        left_out = self.not_sent.keys() | plan.in_the_way
        for name in plan.lists:
            files = inventory.files([name])
            lists.append({path: file for path, file in files.items() if path not in left_out})
        written: dict[str, Files] = {record.list_name(files): files for files in lists if files}
        index = record.RecordIndex(
            format=record.FORMAT,
            lists=sorted((inventory.lists.keys() - plan.lists) | written.keys()),
            is_whole=not (has_leftovers or self.not_sent or self.not_removed),
        )
        new = written.keys() - plan.record.lists
        self._write_record({name: record.packed(written[name]) for name in new})
        self._write_record({record.INDEX: msgspec.json.encode(index)})
        outdated = names - {record.INDEX, *index.lists}
        # Until the list of this upload goes, the next one takes it as unfinished and tidies up.
        for group in (outdated - {self._sending}, {self._sending}):
            self._remove_from_record(group)
        for name in outdated & self._connections.one(record.own_names):
            self.not_removed[f"{RECORD}/{name}"] = phrase("it is still there")

    def _write_record(self, contents: dict[str, bytes]) -> None:
        def write(host: Host, name: str) -> None:
            host.put(f"{RECORD}/{name}", io.BytesIO(contents[name]), self._partial())

        for reason in self._refusals(write, contents).values():
            message = phrase(
                "the host does not let us write into its folder ({reason}). Check the folder in "
                "upload.to, your rights there, and the space that is left.",
                reason=reason,
            )
            raise HostError(message)

    def _remove_from_record(self, names: Iterable[str]) -> None:
        self._connections.each(lambda host, name: host.remove(f"{RECORD}/{name}"), names)

    def _partial(self) -> str:
        return f"{RECORD}/{record.PARTIAL}{self._token}-{next(self._numbers)}"

    def _refusals(
        self, work: Callable[[Host, str], None], paths: Iterable[str], stage: str = ""
    ) -> dict[str, str]:
        results = self._connections.each(work, paths, stage)
        return {path: result.reason for path, result in results.items() if result}


def _concurrent_upload() -> HostError:
    return HostError(
        phrase("another upload to this host ran at the same time. When it has ended, run this one again.")
    )
