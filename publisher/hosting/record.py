"""The record on the host of what we put there.

It lies with the site, so that a second computer finds it, and it names only files that are public. Anyone
with access to the host may have changed it, so all that is read from it is checked.
"""

import gzip
import re
import secrets
import zlib
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime

import msgspec

from publisher.basics.phrases import phrase
from publisher.basics.value import Value, checksum
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError, RefusedError
from publisher.hosting.hosts.host import Host
from publisher.hosting.listings import Listings
from publisher.hosting.paths import RECORD_FOLDERS, is_plain

FORMAT = 2  # format 1 is the same without the ids of uploads and without `has_unlisted`
INDEX = "index.json"
UNFINISHED, LIST, SENDING, PARTIAL = "unfinished", "list-", "sending-", "partial-"  # how other names begin
_OWN_NAME = re.compile(rf"{INDEX}|({UNFINISHED}|{LIST}|{SENDING}|{PARTIAL})[0-9a-f-]*(\.json(\.gz)?)?")
_UPLOAD_ID = re.compile(r"[0-9]{8}-[0-9]{6}-[0-9a-f]{8}")
_LARGEST = 1 << 29


class SiteFile(Value, frozen=True):
    size: int
    digest: str  # empty if its content is not known
    state: str = ""  # of the unit, if it is a unit's page


Files = dict[str, SiteFile]
UNREAD = SiteFile(0, "")  # a file of ours whose content is not known


class RecordIndex(msgspec.Struct):
    format: int
    lists: list[str] = []
    is_whole: bool = False  # false if the upload left something undone
    has_unlisted: bool = False  # whether a folder could not be searched for an earlier copy
    upload: str = ""  # its id


class _RecordHeader(msgspec.Struct):
    format: int


def new_upload_id() -> str:
    return f"{datetime.now(UTC):%Y%m%d-%H%M%S}-{secrets.token_hex(4)}"


def upload_time(upload: str) -> datetime | None:
    with suppress(ValueError):
        return datetime.strptime(upload[:15], "%Y%m%d-%H%M%S").replace(tzinfo=UTC)
    return None


def list_name(files: Files) -> str:
    """Name a list after its content, so that one that the host has already need not be fetched."""
    return f"{LIST}{checksum(_encoded(files))[:24]}.json.gz"


def _encoded(files: Files) -> bytes:
    return msgspec.json.encode(files, order="sorted")


def packed(files: Files) -> bytes:
    return gzip.compress(_encoded(files), 6, mtime=0)


def own_names(host: Host, folder: str) -> set[str]:
    listing = host.listing(folder)
    return set(filter(_OWN_NAME.fullmatch, listing.entries)) if listing else set()


def _find_record(connections: Connections, listings: Listings) -> tuple[str, set[str]]:
    """Return the record's folder and the names in it. A listing may hide a folder with a leading dot."""
    for folder in RECORD_FOLDERS:
        if (entry := listings.find(folder)) and entry.kind != "folder":
            raise HostError(phrase("{name} on the host is no folder. Remove it there.", name=folder))
        names = connections.each(own_names, [folder])[folder]
        if isinstance(names, RefusedError) and entry:
            raise names
        if isinstance(names, set) and names:
            return folder, names
    return RECORD_FOLDERS[0], set()


class HostRecord:
    def __init__(self, connections: Connections, listings: Listings) -> None:
        self._connections = connections
        self.folder, self.names = _find_record(connections, listings)
        self.index_name = min(
            (name for name in self.names if name.startswith((INDEX, UNFINISHED))), default=""
        )
        self.is_damaged = False
        self._index = self._read_index()
        self.lists = set(self._index.lists) & self.names
        if len(self.lists) < len(set(self._index.lists)) or (self.names and not self._index.lists):
            # Better to believe every list that is there, than to forget a file that must go.
            self.lists = {name for name in self.names if name.startswith(LIST)}
            self.is_damaged |= bool(self._index.lists)
        self.sending = sorted(name for name in self.names if name.startswith(SENDING))
        # The last upload that finished, and any that has begun since.
        self.uploads = sorted(set(_UPLOAD_ID.findall(" ".join([self._index.upload, *self.names]))))

    @property
    def may_lack_files(self) -> bool:
        """Return whether the host has never been searched in full for an earlier copy."""
        return not self.index_name or self.is_damaged or self._index.has_unlisted

    @property
    def was_interrupted(self) -> bool:
        return bool(self.names) and (INDEX not in self.names or bool(self.sending))

    @property
    def is_reliable(self) -> bool:
        return self._index.is_whole and not self.was_interrupted and not self.is_damaged

    def _read_index(self) -> RecordIndex:
        if not self.index_name:
            return RecordIndex(FORMAT)
        data = self._connections.one(lambda host: host.read(f"{self.folder}/{self.index_name}", 1 << 22))
        with suppress(msgspec.MsgspecError, UnicodeError, RecursionError):
            if msgspec.json.decode(data, type=_RecordHeader).format > FORMAT:
                raise HostError(
                    phrase("the last upload was made by a newer version of the program. Update the program.")
                )
            return msgspec.json.decode(data, type=RecordIndex)
        self.is_damaged = True
        return RecordIndex(FORMAT)

    def files(self, names: Iterable[str]) -> Files:
        """Return the files that these lists name. A damaged list is ignored, and sets `is_damaged`."""
        found: Files = {}
        stage = phrase("Looking at the host")
        for name, files in sorted(self._connections.each(self._fetch, names, stage).items()):
            if isinstance(files, dict):
                # Two lists name one file only after an interruption, and then neither is believed.
                twice = {path: SiteFile(0, "", files[path].state) for path in files.keys() & found.keys()}
                found |= files | twice
            else:
                self.is_damaged = True
                self.lists.discard(name)
        return found

    def _fetch(self, host: Host, name: str) -> Files | None:
        data = host.read(f"{self.folder}/{name}", _LARGEST >> 2)
        with suppress(zlib.error, msgspec.MsgspecError, UnicodeError):
            files = msgspec.json.decode(zlib.decompressobj(wbits=31).decompress(data, _LARGEST), type=Files)
            if all(map(is_plain, files)) and (name.startswith(SENDING) or name == list_name(files)):
                return files
        return None
