"""Logs in to a host: checks its identity, and then gets the password."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from publisher.basics.phrases import phrase
from publisher.hosting.hosts.errors import HostError, LoginError, NetworkError, UnknownHostError
from publisher.hosting.hosts.folder import FolderHost
from publisher.hosting.hosts.host import Credentials, Host
from publisher.settings.upload import (
    PASSWORD_VARIABLE,
    Address,
    UploadSettings,
    read_address,
    read_fingerprint,
)

KNOWN_HOSTS = "ledger/known-hosts.txt"
_ATTEMPTS = 3


class Prompter(Protocol):
    """Puts questions to the user."""

    def confirm(self, question: str) -> bool: ...

    def ask_secret(self, question: str) -> str: ...


def target_folder(settings: UploadSettings, root: Path) -> Path | None:
    return None if read_address(settings.to) else (root / os.path.expanduser(settings.to)).resolve()


def log_in(
    settings: UploadSettings, root: Path, password: str, person: Prompter | None
) -> tuple[Host, Callable[[], Host]]:
    """Return a connection, and a function that opens more without asking the user."""
    try:
        if folder := target_folder(settings, root):
            return FolderHost(folder), lambda: FolderHost(folder)
        return _Login(settings, root, password, person).connect()
    except NetworkError as error:
        message = phrase(
            "cannot reach {target} ({reason}). Check upload.to and your network.",
            target=settings.to,
            reason=error.reason,
        )
        raise HostError(message) from None


class _Login:
    def __init__(self, settings: UploadSettings, root: Path, password: str, person: Prompter | None) -> None:
        address = read_address(settings.to)
        assert address is not None
        self._address, self._person, self._known_hosts = address, person, root / KNOWN_HOSTS
        self._credentials = Credentials(
            password=password or os.environ.get(PASSWORD_VARIABLE, ""),
            fingerprint=read_fingerprint(settings.fingerprint) or self._remembered(),
            is_pinned=bool(settings.fingerprint),
        )
        key_file = root / os.path.expanduser(settings.key_file) if settings.key_file else None
        self._connector = _connector(address, self._credentials, key_file)
        self._has_key_file, self._attempts = bool(key_file), 0

    def connect(self) -> tuple[Host, Callable[[], Host]]:
        """Connect, and ask the user between attempts, since a server does not wait long for a login."""
        while True:
            try:
                return self._connector(), self._connector
            except UnknownHostError as error:
                self._credentials.fingerprint = self._accepted(error)
            except LoginError as error:
                self._credentials.password = self._password(error)

    def _remembered(self) -> str:
        lines = self._known_hosts.read_text("utf-8-sig", "replace") if self._known_hosts.exists() else ""
        known = {words[0]: words[1] for words in map(str.split, lines.splitlines()) if len(words) == 2}
        return known.get(self._address.server, "")

    def _accepted(self, error: UnknownHostError) -> str:
        host, fingerprint = self._address.host, error.fingerprint
        if error.has_changed:
            message = phrase(
                "{host} shows another key or certificate than expected, so it may not be your host. No "
                "password was sent. Ask your provider whether its fingerprint is now {fingerprint}. If so, "
                'write under [upload]: fingerprint = "{fingerprint}"',
                host=host,
                fingerprint=fingerprint,
            )
            raise HostError(message) from None
        question = phrase(
            "Nothing vouches for {host} yet ({reason}). Its fingerprint is\n  {fingerprint}\n"
            "Is that the one that your provider names?",
            host=host,
            reason=error.reason,
            fingerprint=fingerprint,
        )
        if not (self._person and self._person.confirm(question)):
            message = phrase(
                "nothing vouches for {host} ({reason}), so no password was sent. If your provider names the "
                'same fingerprint, write under [upload]: fingerprint = "{fingerprint}"',
                host=host,
                reason=error.reason,
                fingerprint=fingerprint,
            )
            raise HostError(message) from None
        self._known_hosts.parent.mkdir(exist_ok=True)
        with self._known_hosts.open("a", encoding="utf-8") as file:
            file.write(f"{self._address.server} {fingerprint}\n")
        return fingerprint

    def _password(self, error: LoginError) -> str:
        user, host, was_given = self._address.user, self._address.host, bool(self._credentials.password)
        self._attempts += 1
        if self._person and self._attempts <= _ATTEMPTS:
            if self._credentials.is_passphrase:
                question = phrase("Passphrase of your key:")
                again = phrase("The login with that failed. Passphrase of your key:")
            else:
                question = phrase("Password for {user} at {host}:", user=user, host=host)
                again = phrase("That was not accepted. Password for {user} at {host}:", user=user, host=host)
            if password := self._person.ask_secret(again if was_given else question):
                return password
        if self._has_key_file:
            message = phrase(
                "{host} does not accept the key in upload.key_file for {user}. If the key has a passphrase, "
                "give it as the password.",
                host=host,
                user=user,
            )
        elif was_given:
            message = phrase(
                "{host} does not accept the login of {user} ({reason}). Check the name and the password.",
                host=host,
                user=user,
                reason=error.reason,
            )
        else:
            message = phrase(
                "{host} wants a password for {user}. Type it on a terminal, or set the environment variable "
                "{variable}.",
                host=host,
                user=user,
                variable=PASSWORD_VARIABLE,
            )
        raise HostError(message) from None


def _connector(address: Address, credentials: Credentials, key_file: Path | None) -> Callable[[], Host]:
    """Import only the connector that is needed, since paramiko is slow to load."""
    if address.scheme == "sftp":
        from publisher.hosting.hosts.sftp import SftpConnector

        return SftpConnector(address, credentials, key_file)
    from publisher.hosting.hosts.ftp import FtpConnector

    return FtpConnector(address, credentials)
