"""Writes the record on the host during one upload, and finds out on the way what the host allows."""

import io
from collections.abc import Iterable
from contextlib import suppress
from itertools import count

import msgspec

from publisher.basics.phrases import phrase
from publisher.hosting import record
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError, NotWritableError, RefusedError
from publisher.hosting.hosts.host import Host
from publisher.hosting.paths import RECORD_FOLDERS
from publisher.hosting.record import Files, HostRecord, RecordIndex


class RecordWriter:
    def __init__(self, connections: Connections, found: HostRecord, upload: str) -> None:
        self._connections, self._found, self._upload = connections, found, upload
        self._numbers, self._can_rename = count(), True
        self._announced: bytes | None = None
        self.folder = found.folder
        self.sending = f"{record.SENDING}{upload}.json.gz"
        self.default_mode: int | None = None  # the permissions that the host gives a new file

    def names(self) -> set[str]:
        return self._connections.one(lambda host: record.own_names(host, self.folder))

    def partial(self) -> str:
        """Return a name for a file on its way, or "" if the host does not rename."""
        number = next(self._numbers)
        return f"{self.folder}/{record.PARTIAL}{self._upload}-{number}" if self._can_rename else ""

    def begin(self) -> None:
        """Mark the record as unfinished, and as this upload's, by a rename, which needs no space."""
        names, index = self._found.names, self._found.index_name
        if self.names() != names:
            raise _concurrent_upload()
        if index:
            old, new = f"{self.folder}/{index}", f"{self.folder}/{record.UNFINISHED}-{self._upload}.json"
            with suppress(RefusedError):
                self._connections.one(lambda host: host.rename(old, new))
        self.remove(name for name in names - {index} if name.startswith((record.PARTIAL, record.UNFINISHED)))

    def announce(self, files: Files) -> None:
        """Enter files in the record before they are sent, so that none is ever forgotten on the host."""
        data = record.packed(files)
        if self._announced is None:
            self._write_first({self.sending: data})
        else:
            self._write({self.sending: data})
        self._announced = data

    def commit(self, index: RecordIndex, lists: dict[str, Files]) -> list[str]:
        """Write the new lists and the index, and return the outdated files that could not be removed."""
        names = self.names()
        if self.sending not in names:
            self._write({self.sending: self._announced or b""})
            raise _concurrent_upload()
        self._write({name: record.packed(lists[name]) for name in lists.keys() - self._found.lists})
        self._write({record.INDEX: msgspec.json.encode(index)})
        outdated = names - {record.INDEX, *index.lists}
        # Until the list of this upload goes, the next one takes it as unfinished and tidies up.
        self.remove(outdated - {self.sending})
        self.remove([self.sending])
        return [f"{self.folder}/{name}" for name in outdated & self.names()]

    def remove(self, names: Iterable[str]) -> None:
        self._connections.each(lambda host, name: host.remove(f"{self.folder}/{name}"), names)

    def remove_folder(self) -> None:
        """Remove the record's folder, if it is empty."""
        self._connections.each(lambda host, folder: host.remove_folder(folder), [self.folder])

    def try_writing(self) -> None:
        """Write and remove a small file that does not make the record look unfinished."""
        name = f"{record.PARTIAL}0"
        self._write_first({name: b"test"})
        self.remove([name])
        self.remove_folder()

    def _write_first(self, contents: dict[str, bytes]) -> None:
        """Try each name for a new record's folder, first with a rename and then without."""
        refusals = []
        for folder in [self._found.folder] if self._found.names else RECORD_FOLDERS:
            if not self._found.names:
                self._connections.each(lambda host, name: host.make_folder(name), [folder])
            for can_rename in (True, False):
                self.folder, self._can_rename = folder, can_rename
                try:
                    self._write(contents)
                except NotWritableError as refusal:
                    refusals.append(refusal)
                else:
                    listing = self._connections.one(lambda host: host.listing(self.folder))
                    self.default_mode = listing.modes.get(self.sending) if listing else None
                    return
            self.remove_folder()
        raise refusals[-1]

    def _write(self, contents: dict[str, bytes]) -> None:
        def write(host: Host, name: str) -> None:
            host.put(f"{self.folder}/{name}", io.BytesIO(contents[name]), self.partial())

        for refusal in filter(None, self._connections.each(write, contents).values()):
            message = phrase(
                "the host does not let us write into its folder ({reason}). Check the folder in "
                "upload.to, your rights there, and the space that is left.",
                reason=refusal.reason,
            )
            raise NotWritableError(message)


def check_writing(connections: Connections, found: HostRecord, has_site_folder: bool) -> None:
    """Raise NotWritableError unless a file can be written. The site's folder is made if it is missing."""
    if not has_site_folder:
        connections.each(lambda host, _: host.make_site_folder(), [None])
    RecordWriter(connections, found, upload="0").try_writing()


def _concurrent_upload() -> HostError:
    return HostError(
        phrase("another upload to this host ran at the same time. When it has ended, run this one again.")
    )
