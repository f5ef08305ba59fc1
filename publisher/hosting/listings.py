"""Lists folders on the host as they are needed, and keeps the answers."""

import stat
from collections.abc import Collection, Iterable, Iterator

from publisher.basics.phrases import phrase
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import RefusedError
from publisher.hosting.hosts.host import Listing, RemoteFile
from publisher.hosting.paths import by_depth, folder_of, is_plain, with_parents

UNKNOWN = RemoteFile("other")  # what lies beyond a link, a file or a folder that cannot be read


class Listings:
    """A folder is entered only if the one above lists it as a folder, so no link leads out of the site."""

    def __init__(self, connections: Connections) -> None:
        self._connections = connections
        root = connections.one(lambda host: host.listing(""))
        self.has_site_folder = root is not None
        self._folders: dict[str, Listing | None] = {"": root or Listing({})}  # None: it cannot be entered

    def look_for(self, paths: Iterable[str]) -> None:
        """List the folders that `find` needs for these paths."""
        paths = set(paths)
        for folders in by_depth(with_parents(map(folder_of, paths))):
            self.enter(folders)
        self._complete(paths)

    def enter(self, folders: Iterable[str]) -> None:
        """List these folders. Those above them must have been entered."""
        new = sorted(set(folders) - self._folders.keys())
        self._complete(new)
        found = {folder: self.find(folder) for folder in new}
        self._folders |= {folder: None if entry else Listing({}) for folder, entry in found.items()}
        real = [folder for folder, entry in found.items() if entry and entry.kind == "folder"]
        stage = phrase("Looking at the host")
        for folder, listing in self._connections.each(lambda h, path: h.listing(path), real, stage).items():
            self._folders[folder] = None if isinstance(listing, RefusedError) else listing

    def _complete(self, paths: Iterable[str]) -> None:
        """Ask for each of these files that a truncated listing may have left out."""
        truncated = self.truncated()
        unlisted = [path for path in paths if folder_of(path) in truncated and not self.find(path)]
        for path, entry in self._connections.each(lambda host, path: host.stat(path), unlisted).items():
            folder, _, name = path.rpartition("/")
            if entry and (listing := self._folders[folder]):
                listing.entries[name] = UNKNOWN if isinstance(entry, RefusedError) else entry

    def find(self, path: str) -> RemoteFile | None:
        folder, _, name = path.rpartition("/")
        listing = self._folders[folder]
        return listing.entries.get(name) if listing else UNKNOWN

    def is_empty(self, folder: str) -> bool:
        listing = self._folders[folder]
        return listing is not None and listing.is_whole and listing.entries.keys() <= {".", ".."}

    def truncated(self) -> set[str]:
        """Return the folders that the host did not list whole."""
        return {folder for folder, listing in self._folders.items() if listing and not listing.is_whole}

    def mode(self, path: str) -> int | None:
        """Return the permissions of a file or folder, if the host has stated them."""
        folder, _, name = path.rpartition("/")
        listing = self._folders.get(folder)
        return listing.modes.get(name) if listing else None

    def private_among(self, files: Collection[str]) -> set[str]:
        """Return those of these files, and of the folders above them, from which others are shut out."""
        needed = dict.fromkeys(with_parents(map(folder_of, files)), stat.S_IXOTH) | dict.fromkeys(
            files, stat.S_IROTH
        )
        return {
            path for path, bit in needed.items() if (mode := self.mode(path)) is not None and not mode & bit
        }

    def has_entered(self, folder: str) -> bool:
        return folder in self._folders

    def names(self, folder: str, kind: str) -> list[str]:
        listing = self._folders.get(folder) or Listing({})
        return sorted(name for name, entry in listing.entries.items() if entry.kind == kind)

    def paths(self, kind: str) -> Iterator[str]:
        """Yield the path of every entry of this kind that was listed."""
        for folder in list(self._folders):
            names = (name for name in self.names(folder, kind) if "/" not in name)
            yield from filter(is_plain, (f"{folder}/{name}" if folder else name for name in names))
