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
from publisher.hosting.hosts.errors import LoginError, NetworkError, RefusedError, UnknownHostError
from publisher.hosting.hosts.host import FOLDER_MODE, TIMEOUT, Credentials, Host, Listing, RemoteFile
from publisher.hosting.paths import with_parents
from publisher.settings.upload import Address, shown_fingerprint

# Without a handler, paramiko prints a traceback for every lost connection.
logging.getLogger("paramiko").addHandler(logging.NullHandler())
_ERRORS = (OSError, EOFError, paramiko.SSHException, paramiko.SFTPError)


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


def _opens_without_passphrase(key_file: Path) -> bool:
    try:
        paramiko.PKey.from_path(key_file)
    except Exception:  # which kind depends on the key's format, and on the version of cryptography
        return False
    return True


class SftpConnector:
    def __init__(self, address: Address, credentials: Credentials, key_file: Path | None) -> None:
        if key_file and not key_file.is_file():
            raise SettingsError(phrase("upload.key_file names no file."))
        credentials.is_passphrase = key_file is not None and not _opens_without_passphrase(key_file)
        self._address, self._credentials, self._key_file = address, credentials, key_file
        self._skipped_kinds: list[str] = []  # the kinds of host key that do not have our fingerprint

    def __call__(self) -> Host:
        """Connect, trying each kind of host key, since the provider may have named any of them."""
        skipped_kinds, offered = list(self._skipped_kinds), ""
        while True:
            try:
                host = self._connect(skipped_kinds)
            except _OtherKeyError as other:
                offered, kind = offered or _fingerprint(other.key), other.key.get_name()
                if not self._credentials.fingerprint or kind in skipped_kinds:
                    break
                skipped_kinds += [kind, "rsa-sha2-256", "rsa-sha2-512"] if kind == "ssh-rsa" else [kind]
            except NetworkError:
                if not offered:
                    raise
                break
            else:
                self._skipped_kinds = skipped_kinds
                return host
        reason = phrase("its key is not known here")
        raise UnknownHostError(reason, offered, has_changed=bool(self._credentials.fingerprint))

    def _connect(self, skipped_kinds: list[str]) -> Host:
        client = paramiko.SSHClient()
        client.set_missing_host_key_policy(_OnlyThisKey(self._credentials.fingerprint))
        if not self._credentials.fingerprint:
            with suppress(paramiko.hostkeys.InvalidHostKey, ValueError):
                client.load_system_host_keys()
        try:
            self._log_in(client, skipped_kinds)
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
            if isinstance(error, _ERRORS):
                raise NetworkError(self._credentials.reason(error)) from None
            raise

    def _log_in(self, client: paramiko.SSHClient, skipped_kinds: list[str]) -> None:
        address, password = self._address, self._credentials.password
        sock = socket.create_connection((address.host, address.port), TIMEOUT)
        sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # A server ends the login after a few wrong keys, so they are tried only if nothing else was given.
        tries_own_keys = not password and not self._key_file
        client.connect(
            address.host,
            address.port,
            address.user,
            password=None if self._credentials.is_passphrase else password or None,
            passphrase=password or None,
            key_filename=str(self._key_file) if self._key_file else None,
            allow_agent=tries_own_keys,
            look_for_keys=tries_own_keys,
            sock=sock,
            compress=True,
            timeout=TIMEOUT,
            banner_timeout=TIMEOUT,
            disabled_algorithms={"keys": skipped_kinds},
        )


def _remote_file(facts: paramiko.SFTPAttributes) -> RemoteFile:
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

    def _full_path(self, path: str) -> str:
        return posixpath.normpath(posixpath.join(self._root, path))

    @contextmanager
    def _host_errors(self) -> Iterator[None]:
        try:
            yield
        except _ERRORS as error:
            # paramiko reports the server's refusals as OSError too.
            is_refusal = isinstance(error, OSError) and not isinstance(error, TimeoutError | ConnectionError)
            is_alive = not self._channel.closed and self._channel.get_transport().is_active()
            kind = RefusedError if is_refusal and is_alive else NetworkError
            raise kind(self._credentials.reason(error)) from None

    def listing(self, folder: str) -> Listing | None:
        with self._host_errors(), suppress(FileNotFoundError):
            try:
                entries = self._sftp.listdir_attr(self._full_path(folder))
            except UnicodeDecodeError:  # someone's file has a name that is not UTF-8
                return Listing({}, is_whole=False)
            modes = {entry.filename: stat.S_IMODE(entry.st_mode) for entry in entries if entry.st_mode}
            return Listing({entry.filename: _remote_file(entry) for entry in entries}, modes=modes)
        return None

    def stat(self, path: str) -> RemoteFile | None:
        with self._host_errors(), suppress(FileNotFoundError):
            return _remote_file(self._sftp.lstat(self._full_path(path)))
        return None

    def read(self, path: str, limit: int) -> bytes:
        with self._host_errors(), self._sftp.open(self._full_path(path), "rb") as file:
            return file.read(limit)

    def write(self, path: str, content: BinaryIO) -> None:
        with self._host_errors():
            self._sftp.putfo(content, self._full_path(path), confirm=False)
            # Writes are not waited for one by one, so a full disk may show only in the size.
            if self._sftp.stat(self._full_path(path)).st_size != content.tell():
                raise RefusedError(phrase("it did not arrive whole"))

    def rename(self, path: str, target: str) -> None:
        with self._host_errors():
            try:
                self._sftp.posix_rename(self._full_path(path), self._full_path(target))
            except OSError:  # it is an extension of OpenSSH's
                self._sftp.rename(self._full_path(path), self._full_path(target))

    def remove(self, path: str) -> None:
        with self._host_errors():
            self._sftp.remove(self._full_path(path))

    def set_mode(self, path: str, mode: int) -> None:
        with self._host_errors():
            self._sftp.chmod(self._full_path(path), mode)

    def make_folder(self, path: str) -> None:
        with self._host_errors():
            self._sftp.mkdir(self._full_path(path), FOLDER_MODE)

    def make_site_folder(self) -> None:
        for folder in with_parents([self._root]):
            with suppress(RefusedError), self._host_errors():
                self._sftp.mkdir(folder, FOLDER_MODE)
                self._sftp.chmod(folder, (self._sftp.stat(folder).st_mode or 0) & 0o7777 | FOLDER_MODE)

    def remove_folder(self, path: str) -> None:
        with self._host_errors():
            self._sftp.rmdir(self._full_path(path))

    def close(self) -> None:
        self._client.close()
