"""What every kind of host can do. Paths are relative to the site's folder there, which is ""."""

from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass, field
from typing import BinaryIO, Literal, NamedTuple

from publisher.basics.phrases import system_reason
from publisher.basics.problems import PublisherError

TIMEOUT = 60  # seconds of silence after which a line counts as broken


class HostError(PublisherError):
    @property
    def reason(self) -> str:
        return self.args[0]  # type: ignore[no-any-return]


class LineError(HostError):
    """The connection is lost, and a new one may do better."""


class RefusedError(HostError):
    """The host will not do this to this file."""


class LoginError(HostError):
    """The host wants a password, or another one."""


class UnknownHostError(HostError):
    """Nothing vouches for the host's key or certificate."""

    def __init__(self, reason: str, fingerprint: str, has_changed: bool) -> None:
        super().__init__(reason)
        self.fingerprint, self.has_changed = fingerprint, has_changed


@dataclass(kw_only=True)
class Credentials:
    password: str = field(default="", repr=False)
    fingerprint: str = ""
    is_pinned: bool = False  # whether the settings name the fingerprint, so that nothing else will do

    def reason(self, error: BaseException) -> str:
        """An error in words. A server's reply may repeat what it was sent."""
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


class Host(ABC):
    """One connection, for one thread at a time. Every method may raise LineError or RefusedError."""

    @abstractmethod
    def listing(self, folder: str) -> Listing | None:
        """None if there is no such folder."""

    @abstractmethod
    def look_at(self, path: str) -> RemoteFile | None: ...

    @abstractmethod
    def read(self, path: str, most: int) -> bytes:
        """The first `most` bytes."""

    @abstractmethod
    def write(self, path: str, content: BinaryIO) -> None: ...

    @abstractmethod
    def rename(self, path: str, target: str) -> None: ...

    @abstractmethod
    def remove(self, path: str) -> None: ...

    @abstractmethod
    def make_folder(self, path: str) -> None: ...

    @abstractmethod
    def make_site_folder(self) -> None:
        """With the folders above it."""

    @abstractmethod
    def remove_folder(self, path: str) -> None:
        """Refused unless it is empty."""

    @abstractmethod
    def close(self) -> None: ...

    def put(self, path: str, content: BinaryIO, partial: str) -> None:
        """Written as `partial` and then renamed, so that no visitor gets half a file."""
        try:
            self.write(partial, content)
            try:
                self.rename(partial, path)
            except RefusedError:  # some servers rename onto no existing file
                with suppress(RefusedError):
                    self.remove(path)
                self.rename(partial, path)
        except RefusedError:
            with suppress(RefusedError):
                self.remove(partial)
            raise


def with_folders_above(path: str) -> list[str]:
    """For "a/b/c": "a", "a/b" and "a/b/c"."""
    parts = path.split("/")
    return [above for end in range(1, len(parts) + 1) if (above := "/".join(parts[:end]))]


def folder_of(path: str) -> str:
    return path.rpartition("/")[0]
