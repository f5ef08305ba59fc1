"""A folder as the host, such as one on a network drive."""

import errno
import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from publisher.basics.files import long_path, patiently
from publisher.basics.phrases import phrase, system_reason
from publisher.hosting.hosts.errors import NetworkError, RefusedError
from publisher.hosting.hosts.host import FOLDER_MODE, Host, Listing, RemoteFile

_LOST = (errno.EIO, errno.ESTALE, errno.ETIMEDOUT, errno.EHOSTDOWN, errno.EHOSTUNREACH, errno.ENOTCONN)
_LOST_ON_WINDOWS = (53, 59, 64, 67, 121)  # the network's path or name is gone, or does not answer
_JUNCTION = 0xA0000003  # Windows' IO_REPARSE_TAG_MOUNT_POINT


@contextmanager
def _host_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        is_lost = error.errno in _LOST or getattr(error, "winerror", None) in _LOST_ON_WINDOWS
        raise (NetworkError if is_lost else RefusedError)(system_reason(error)) from None


def _remote_file(facts: os.stat_result) -> RemoteFile:
    if stat.S_ISREG(facts.st_mode):
        return RemoteFile("file", facts.st_size)
    is_folder = stat.S_ISDIR(facts.st_mode) and getattr(facts, "st_reparse_tag", 0) != _JUNCTION
    return RemoteFile("folder" if is_folder else "other")


class FolderHost(Host):
    def __init__(self, root: Path) -> None:
        self._root, self._full_path = root, long_path(root)
        self._check_drive()

    def _check_drive(self) -> None:
        """Fail on a drive that is not connected, where every file would seem to be gone."""
        if not os.path.isdir(self._root.parent):
            raise NetworkError(phrase("there is no folder {folder}", folder=self._root.parent))

    def listing(self, folder: str) -> Listing | None:
        with _host_errors(), suppress(FileNotFoundError), os.scandir(self._full_path(folder)) as entries:
            listing = Listing({})
            for entry in entries:
                with suppress(FileNotFoundError):
                    facts = entry.stat(follow_symlinks=False)
                    listing.entries[entry.name] = _remote_file(facts)
                    listing.modes[entry.name] = stat.S_IMODE(facts.st_mode)
            return listing
        self._check_drive()
        return None

    def stat(self, path: str) -> RemoteFile | None:
        with _host_errors(), suppress(FileNotFoundError):
            return _remote_file(os.lstat(self._full_path(path)))
        return None

    def read(self, path: str, limit: int) -> bytes:
        with _host_errors(), open(self._full_path(path), "rb") as file:
            return file.read(limit)

    def write(self, path: str, content: BinaryIO) -> None:
        with _host_errors(), open(self._full_path(path), "wb") as file:
            shutil.copyfileobj(content, file)

    def rename(self, path: str, target: str) -> None:
        with _host_errors():
            patiently(os.replace, self._full_path(path), self._full_path(target))

    def remove(self, path: str) -> None:
        with _host_errors():
            patiently(os.unlink, self._full_path(path))

    def set_mode(self, path: str, mode: int) -> None:
        with _host_errors():
            os.chmod(self._full_path(path), mode)

    def make_folder(self, path: str) -> None:
        with _host_errors():
            os.mkdir(self._full_path(path))

    def make_site_folder(self) -> None:
        with _host_errors():
            if not os.path.isdir(site := self._full_path("")):
                os.mkdir(site)
                with suppress(OSError):
                    os.chmod(site, os.stat(site).st_mode | FOLDER_MODE)

    def remove_folder(self, path: str) -> None:
        with _host_errors():
            os.rmdir(self._full_path(path))

    def close(self) -> None:
        pass
