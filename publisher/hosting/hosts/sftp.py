"""A host that is reached by SFTP."""

import hashlib
import logging
import posixpath
import socket
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

import paramiko

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.hosting.hosts.host import (
    TIMEOUT,
    Credentials,
    Host,
    LineError,
    Listing,
    LoginError,
    RefusedError,
    RemoteFile,
    UnknownHostError,
    with_folders_above,
)
from publisher.settings.upload import Address, shown_fingerprint

# Without a handler, paramiko prints a traceback for every broken line.
logging.getLogger("paramiko").addHandler(logging.NullHandler())
_FAULTS = (OSError, EOFError, paramiko.SSHException, paramiko.SFTPError)


def _fingerprint(key: paramiko.PKey) -> str:
    return shown_fingerprint(hashlib.sha256(key.asbytes()).digest())


class _OtherKeyError(Exception):
    def __init__(self, key: paramiko.PKey) -> None:
        self.key = key


class _OnlyThisKey(paramiko.MissingHostKeyPolicy):
    def __init__(self, fingerprint: str) -> None:
        self._fingerprint = fingerprint

    def missing_host_key(self, client: paramiko.SSHClient, hostname: str, key: paramiko.PKey) -> None:
        if _fingerprint(key) != self._fingerprint:
            raise _OtherKeyError(key)


class SftpConnector:
    def __init__(self, address: Address, credentials: Credentials, key_file: Path | None) -> None:
        self._address, self._credentials, self._key_file = address, credentials, key_file
        self._passed_over: list[str] = []  # the kinds of host key that do not have our fingerprint

    def __call__(self) -> Host:
        """A host has keys of several kinds, and its provider may have named any of them."""
        passed_over, offered = list(self._passed_over), ""
        while True:
            try:
                host = self._connect(passed_over)
            except _OtherKeyError as other:
                offered, kind = offered or _fingerprint(other.key), other.key.get_name()
                if not self._credentials.fingerprint or kind in passed_over:
                    break
                passed_over += [kind, "rsa-sha2-256", "rsa-sha2-512"] if kind == "ssh-rsa" else [kind]
            except LineError:
                if not offered:
                    raise
                break
            else:
                self._passed_over = passed_over
                return host
        reason = phrase("its key is not known here")
        raise UnknownHostError(reason, offered, has_changed=bool(self._credentials.fingerprint))

    def _connect(self, passed_over: list[str]) -> Host:
        client = paramiko.SSHClient()
        client.set_missing_host_key_policy(_OnlyThisKey(self._credentials.fingerprint))
        if not self._credentials.fingerprint:
            with suppress(paramiko.hostkeys.InvalidHostKey, ValueError):
                client.load_system_host_keys()
        try:
            self._log_in(client, passed_over)
            return SftpHost(client, self._address.path, self._credentials)
        except BaseException as error:
            transport = client.get_transport()
            is_open = bool(transport and transport.is_active() and not transport.is_authenticated())
            client.close()
            if isinstance(error, paramiko.BadHostKeyException):
                raise UnknownHostError("known_hosts", _fingerprint(error.key), has_changed=True) from None
            # With no key to try, paramiko raises its general exception.
            if is_open and isinstance(error, paramiko.SSHException):
                raise LoginError(self._credentials.reason(error)) from None
            if isinstance(error, _FAULTS):
                raise LineError(self._credentials.reason(error)) from None
            raise

    def _log_in(self, client: paramiko.SSHClient, passed_over: list[str]) -> None:
        address, password = self._address, self._credentials.password
        if self._key_file and not self._key_file.is_file():
            raise SettingsError(phrase("upload.key_file names no file."))
        line = socket.create_connection((address.host, address.port), TIMEOUT)
        line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # A server ends the login after a few wrong keys, so they are tried only if nothing else was given.
        tries_own_keys = not password and not self._key_file
        client.connect(
            address.host,
            address.port,
            address.user,
            password or None,  # also the passphrase of a key
            key_filename=str(self._key_file) if self._key_file else None,
            allow_agent=tries_own_keys,
            look_for_keys=tries_own_keys,
            sock=line,
            compress=True,
            timeout=TIMEOUT,
            banner_timeout=TIMEOUT,
            disabled_algorithms={"keys": passed_over},
        )


def _listed(facts: paramiko.SFTPAttributes) -> RemoteFile:
    if stat.S_ISREG(facts.st_mode or 0):
        return RemoteFile("file", facts.st_size or 0)
    return RemoteFile("folder" if stat.S_ISDIR(facts.st_mode or 0) else "other")


class SftpHost(Host):
    def __init__(self, client: paramiko.SSHClient, root: str, credentials: Credentials) -> None:
        self._client, self._root, self._credentials = client, root, credentials
        self._sftp = client.open_sftp()
        channel = self._sftp.get_channel()
        assert channel is not None
        channel.settimeout(TIMEOUT)
        self._channel = channel

    def _at(self, path: str) -> str:
        return posixpath.normpath(posixpath.join(self._root, path))

    @contextmanager
    def _translating(self) -> Iterator[None]:
        try:
            yield
        except _FAULTS as error:
            # paramiko reports the server's refusals as OSError too.
            is_refusal = isinstance(error, OSError) and not isinstance(error, TimeoutError | ConnectionError)
            is_alive = not self._channel.closed and self._channel.get_transport().is_active()
            raise (RefusedError if is_refusal and is_alive else LineError)(
                self._credentials.reason(error)
            ) from None

    def listing(self, folder: str) -> Listing | None:
        with self._translating(), suppress(FileNotFoundError):
            try:
                entries = self._sftp.listdir_attr(self._at(folder))
            except UnicodeDecodeError:  # someone's file has a name that is not UTF-8
                return Listing({}, is_whole=False)
            return Listing({entry.filename: _listed(entry) for entry in entries})
        return None

    def look_at(self, path: str) -> RemoteFile | None:
        with self._translating(), suppress(FileNotFoundError):
            return _listed(self._sftp.lstat(self._at(path)))
        return None

    def read(self, path: str, most: int) -> bytes:
        with self._translating(), self._sftp.open(self._at(path), "rb") as file:
            return file.read(most)

    def write(self, path: str, content: BinaryIO) -> None:
        with self._translating():
            self._sftp.putfo(content, self._at(path), confirm=False)
            # Writes are not waited for one by one, so a full disk may show only in the size.
            if self._sftp.stat(self._at(path)).st_size != content.tell():
                raise RefusedError(phrase("it did not arrive whole"))

    def rename(self, path: str, target: str) -> None:
        with self._translating():
            try:
                self._sftp.posix_rename(self._at(path), self._at(target))
            except OSError:  # it is an extension of OpenSSH's
                self._sftp.rename(self._at(path), self._at(target))

    def remove(self, path: str) -> None:
        with self._translating():
            self._sftp.remove(self._at(path))

    def make_folder(self, path: str) -> None:
        with self._translating():
            self._sftp.mkdir(self._at(path), 0o755)

    def make_site_folder(self) -> None:
        for folder in with_folders_above(self._root):
            with suppress(RefusedError), self._translating():
                self._sftp.mkdir(folder, 0o755)

    def remove_folder(self, path: str) -> None:
        with self._translating():
            self._sftp.rmdir(self._at(path))

    def close(self) -> None:
        self._client.close()
