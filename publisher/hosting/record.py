"""The record on the host of what we put there.

It lies with the site, so that a second computer finds it, and it names only files that are public. Anyone
with access to the host may have changed it, so all that is read from it is checked.
"""

import gzip
import re
import zlib
from collections.abc import Iterable
from contextlib import suppress

import msgspec

from publisher.basics.phrases import phrase
from publisher.basics.value import Value, checksum
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError
from publisher.hosting.hosts.host import Host
from publisher.hosting.listings import Listings
from publisher.hosting.paths import RECORD, is_plain

FORMAT = 1
INDEX, UNFINISHED = "index.json", "unfinished.json"
LIST, SENDING, PARTIAL = "list-", "sending-", "partial-"  # how the other names begin
_OWN_NAME = re.compile(rf"{INDEX}|{UNFINISHED}|({LIST}|{SENDING}|{PARTIAL})[0-9a-f-]+(\.json\.gz)?")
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


class _RecordHeader(msgspec.Struct):
    format: int


def list_name(files: Files) -> str:
    """Name a list after its content, so that one that the host has already need not be fetched."""
    return f"{LIST}{checksum(_encoded(files))[:24]}.json.gz"


def _encoded(files: Files) -> bytes:
    return msgspec.json.encode(files, order="sorted")


def packed(files: Files) -> bytes:
    return gzip.compress(_encoded(files), 6, mtime=0)


def own_names(host: Host) -> set[str]:
    listing = host.listing(RECORD)
    return set(filter(_OWN_NAME.fullmatch, listing.entries)) if listing else set()


class HostRecord:
    def __init__(self, connections: Connections, listings: Listings) -> None:
        self._connections = connections
        if (entry := listings.find(RECORD)) and entry.kind != "folder":
            raise HostError(phrase("{name} on the host is no folder. Remove it there.", name=RECORD))
        self.names = connections.one(own_names)
        self.is_damaged = False
        self._index = self._read_index()
        self.lists = set(self._index.lists) & self.names
        if len(self.lists) < len(set(self._index.lists)) or (self.names and not self._index.lists):
            # Better to believe every list that is there, than to forget a file that must go.
            self.lists = {name for name in self.names if name.startswith(LIST)}
            self.is_damaged |= bool(self._index.lists)
        self.sending = sorted(name for name in self.names if name.startswith(SENDING))

    @property
    def was_interrupted(self) -> bool:
        return bool(self.names) and (INDEX not in self.names or bool(self.sending))

    @property
    def is_reliable(self) -> bool:
        return self._index.is_whole and not self.was_interrupted and not self.is_damaged

    def _read_index(self) -> RecordIndex:
        if not (name := next((name for name in (INDEX, UNFINISHED) if name in self.names), "")):
            return RecordIndex(FORMAT)
        data = self._connections.one(lambda host: host.read(f"{RECORD}/{name}", 1 << 22))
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
        for name, files in sorted(self._connections.each(_fetch, names, stage).items()):
            if isinstance(files, dict):
                # Two lists name one file only after an interruption, and then neither is believed.
                twice = {path: SiteFile(0, "", files[path].state) for path in files.keys() & found.keys()}
                found |= files | twice
            else:
                self.is_damaged = True
                self.lists.discard(name)
        return found


def _fetch(host: Host, name: str) -> Files | None:
    data = host.read(f"{RECORD}/{name}", _LARGEST >> 2)
    with suppress(zlib.error, msgspec.MsgspecError, UnicodeError):
        files = msgspec.json.decode(zlib.decompressobj(wbits=31).decompress(data, _LARGEST), type=Files)
        if all(map(is_plain, files)) and (name.startswith(SENDING) or name == list_name(files)):
            return files
    return None
