"""Carries out a plan, in an order that lets it be interrupted anywhere."""

import stat
from collections.abc import Callable, Collection, Iterable
from contextlib import closing, suppress
from pathlib import Path

from publisher.basics.phrases import phrase
from publisher.hosting import record
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError, NotWritableError, RefusedError
from publisher.hosting.hosts.host import FOLDER_MODE, Host, RemoteFile
from publisher.hosting.inventory import Inventory
from publisher.hosting.listings import Listings
from publisher.hosting.paths import by_depth, folder_of, is_asset, is_search, names_other_files, with_parents
from publisher.hosting.plan import Plan
from publisher.hosting.receipts import Receipts
from publisher.hosting.record import Files, SiteFile
from publisher.hosting.record_writer import RecordWriter

_READABLE = stat.S_IRUSR | stat.S_IRGRP | stat.S_IROTH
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

    def __init__(self, connections: Connections, inventory: Inventory, plan: Plan, upload: str) -> None:
        self._connections, self._inventory, self._plan, self._upload = connections, inventory, plan, upload
        self._record = RecordWriter(connections, plan.record, upload)
        self._announced: Files = {}
        self._absent: set[str] = set()  # of the files that were not sent
        self._outdated: list[str] = []  # files that had to go, since they could not be replaced
        self._refused_new = 0
        self.has_begun = False
        self.is_checked = False  # whether a fresh listing has shown what is left
        self.removed: set[str] = set()
        self.sent: set[str] = set()
        self.not_removed: dict[str, str] = {}
        self.not_sent: dict[str, str] = {}
        self.private: set[str] = set()  # sent, and not readable for others

    @property
    def missing(self) -> set[str]:
        """Return the outdated files that were removed, and not replaced."""
        return self.removed.intersection(self._outdated) - self.sent

    def run(self, is_closing: bool, removes_leftovers: bool, state: Path) -> None:
        """Mirror the site. `state` is our folder on this computer."""
        plan = self._plan
        to_send = plan.to_send
        to_remove = plan.to_remove + sorted(plan.leftovers if removes_leftovers else ())
        to_remove += plan.missing - plan.wanted.keys()
        # An outdated search answers until the new one has arrived, unless it holds what is being closed.
        last = {path for path in to_remove if is_search(path) and not is_closing}

        self._begin()
        if removes_leftovers and plan.leftovers:
            with suppress(HostError):  # once their pages are gone, nothing else shows them to be ours
                self._announce(dict.fromkeys(plan.leftovers, record.UNREAD))
        self._remove([path for path in to_remove if path not in last])

        try:
            self._announce({path: plan.wanted[path] for path in to_send})
        except NotWritableError:
            if not is_closing or not (plan.record.names or to_remove):
                raise
            self._make_room(to_send, to_remove)
        with closing(Receipts(state, self._record.sending, self._still_arrived())) as receipts:
            self._record.remove(plan.record.sending)
            for paths in sending_order(to_send, plan.online, is_closing):
                self._send(paths, receipts, is_closing)
        self._remove(last)
        self._make_readable(plan.private - self.sent if plan.is_verified else ())

        self._confirm(to_send, to_remove)
        self._commit(has_leftovers=bool(plan.leftovers) and not removes_leftovers)

    def clear(self) -> None:
        """Remove all our files for a plan that wants none, and then the record. This needs no space."""
        paths = [*self._plan.to_remove, *self._plan.leftovers]
        self._begin()
        self._remove(paths)
        self._confirm([], paths)
        if not self.not_removed:
            self._record.remove(self._record.names())
            self._record.remove_folder()

    def _begin(self) -> None:
        self._record.begin()
        self.has_begun = True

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
        if not self._plan.listings.has_site_folder:
            self._connections.each(lambda host, _: host.make_site_folder(), [None])
        earlier = self._plan.arrived | self._announced
        self._announced = {path: file for path, file in earlier.items() if path not in self.removed} | files
        self._record.announce(self._announced)

    def _make_room(self, to_send: list[str], removed: list[str]) -> None:
        """On a full host, remove the outdated files that may tell of what is closed, and try again."""
        replaced = (path for path in to_send if path in self._plan.online)
        self._outdated = [path for path in replaced if is_search(path) or not is_asset(path)]
        self._remove(self._outdated)
        try:
            self._announce({path: self._plan.wanted[path] for path in to_send})
        except NotWritableError:
            self._confirm([], removed)
            self._record.remove([record.INDEX])  # it is still there if the host does not rename
            self._note_outdated_lists()
            raise

    def _note_outdated_lists(self) -> None:
        """Name the lists that could not be replaced. They stay, or files would be forgotten."""
        reason = phrase("it lists the addresses of what was online")
        for name in self._plan.record.lists - self._inventory.lists.keys() if self._plan.to_remove else ():
            self.not_removed[f"{self._record.folder}/{name}"] = reason

    def _still_arrived(self) -> list[str]:
        arrived = self._plan.arrived
        return [path for path, file in arrived.items() if file.digest and file == self._announced.get(path)]

    def _send(self, paths: list[str], receipts: Receipts, is_closing: bool) -> None:
        def put(host: Host, path: str) -> None:
            with open(self._inventory.full_path(path), "rb") as content:
                host.put(path, content, self._record.partial(), self._mode(path))

        def send(host: Host, path: str) -> None:
            is_new = path not in self._plan.online
            if is_new and self._refused_new >= _MOST_REFUSALS:
                raise RefusedError(phrase("not tried, since the host refused so many"))
            try:
                put(host, path)
            except RefusedError:
                self._refused_new += is_new
                if is_new or not is_closing:
                    raise
                # Better missing than telling of what is closed. The space may be enough for the new file.
                self._outdated.append(path)
                with suppress(RefusedError):
                    host.remove(path)
                put(host, path)
            self.sent.add(path)
            receipts.add(path)

        self._make_folders(folder_of(path) for path in paths if path not in self._plan.online)
        self.not_sent |= self._refusals(send, paths, phrase("Sending"))

    def _make_folders(self, needed: Iterable[str]) -> None:
        default = self._record.default_mode

        def make(host: Host, folder: str) -> None:
            host.make_folder(folder)
            if default is not None and not default & stat.S_IROTH:
                host.set_mode(folder, FOLDER_MODE)

        for folders in by_depth(new for new in with_parents(needed) if not self._plan.listings.find(new)):
            self._connections.each(make, folders)

    def _mode(self, path: str) -> int | None:
        """Return the permissions that a file had, made readable for all, unless the host gives it those."""
        if (default := self._record.default_mode) is None:
            return None
        mode = (self._plan.listings.mode(path) or default) | _READABLE
        return None if mode == default else mode

    def _make_readable(self, paths: Iterable[str]) -> None:
        def mend(host: Host, path: str) -> None:
            needed = _READABLE if path in self._plan.wanted else FOLDER_MODE
            host.set_mode(path, (self._plan.listings.mode(path) or 0) | needed)

        self.private = set(self._refusals(mend, paths))

    def _confirm(self, sent: list[str], removed: list[str]) -> None:
        """Check the result against a fresh listing, since a server's replies may be wrong."""
        listings, refused = Listings(self._connections), self.not_removed
        removed = [*removed, *(path for path in self._outdated if path not in self.sent)]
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
        self.private |= listings.private_among(sent)
        self.is_checked = True

    def _commit(self, has_leftovers: bool) -> None:
        plan, inventory = self._plan, self._inventory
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
            is_whole=not (has_leftovers or self.not_sent or self.not_removed or plan.unlisted),
            has_unlisted=bool(plan.unlisted),
            upload=self._upload,
        )
        try:
            left = self._record.commit(index, written)
        except NotWritableError:
            self._note_outdated_lists()
            raise
        self.not_removed |= dict.fromkeys(left, phrase("it is still there"))

    def _refusals(
        self, work: Callable[[Host, str], None], paths: Iterable[str], stage: str = ""
    ) -> dict[str, str]:
        results = self._connections.each(work, paths, stage)
        return {path: result.reason for path, result in results.items() if result}
