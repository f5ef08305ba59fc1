"""The interface of every kind of host. Paths are relative to the site's folder there, which is ""."""

from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass, field
from typing import BinaryIO, Literal, NamedTuple

from publisher.basics.phrases import system_reason
from publisher.hosting.hosts.errors import RefusedError

TIMEOUT = 60  # seconds of silence after which a connection counts as lost
FOLDER_MODE = 0o755


@dataclass(kw_only=True)
class Credentials:
    password: str = field(default="", repr=False)
    is_passphrase: bool = False  # whether the password unlocks a key, and so must not be sent
    fingerprint: str = ""
    is_pinned: bool = False  # whether the settings name the fingerprint, so that nothing else will do

    def reason(self, error: BaseException) -> str:
        """Return the error's text without the password, which a server's reply may repeat."""
        text = system_reason(error) if isinstance(error, OSError) else str(error)
        if self.password and self.password in text:
            return text.replace(self.password, "…")
        return text or type(error).__name__


class RemoteFile(NamedTuple):
    kind: Literal["file", "folder", "other"]  # a link is "other", and is never followed
    size: int = 0


@dataclass(slots=True)
class Listing:
    entries: dict[str, RemoteFile]
    is_whole: bool = True  # some servers cut a long list short
    modes: dict[str, int] = field(default_factory=dict)  # permissions, as far as the host states them


class Host(ABC):
    """One connection, for one thread at a time. Any method may raise NetworkError or RefusedError."""

    @abstractmethod
    def listing(self, folder: str) -> Listing | None:
        """Return the folder's entries, or None if there is no such folder."""

    @abstractmethod
    def stat(self, path: str) -> RemoteFile | None: ...

    @abstractmethod
    def read(self, path: str, limit: int) -> bytes:
        """Return the file's first `limit` bytes."""

    @abstractmethod
    def write(self, path: str, content: BinaryIO) -> None: ...

    @abstractmethod
    def rename(self, path: str, target: str) -> None: ...

    @abstractmethod
    def remove(self, path: str) -> None: ...

    @abstractmethod
    def set_mode(self, path: str, mode: int) -> None: ...

    @abstractmethod
    def make_folder(self, path: str) -> None: ...

    @abstractmethod
    def make_site_folder(self) -> None:
        """Make the site's folder and those above it, readable for the web server."""

    @abstractmethod
    def remove_folder(self, path: str) -> None:
        """Remove an empty folder. One that is not empty is refused."""

    @abstractmethod
    def close(self) -> None: ...

    def put(self, path: str, content: BinaryIO, partial: str, mode: int | None = None) -> None:
        """Write the file as `partial` and then rename it, so that no visitor gets half a file.

        With no `partial`, it is written in place. A `mode` that the host refuses is no error.
        """
        try:
            self.write(partial or path, content)
            if mode is not None:
                with suppress(RefusedError):
                    self.set_mode(partial or path, mode)
            if partial:
                self._replace(partial, path)
        except RefusedError:
            with suppress(RefusedError):
                self.remove(partial or path)
            raise

    def _replace(self, path: str, target: str) -> None:
        try:
            self.rename(path, target)
        except RefusedError:  # some servers rename onto no existing file
            with suppress(RefusedError):
                self.remove(target)
            self.rename(path, target)
