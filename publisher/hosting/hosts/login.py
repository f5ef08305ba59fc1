"""Logs in to a host: checks its identity, and then gets the password."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from publisher.basics.phrases import joined, phrase
from publisher.hosting.hosts.errors import LoginError, NetworkError, UnknownHostError, UnreachableError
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
    settings: UploadSettings, root: Path, password: str | None, person: Prompter | None
) -> tuple[Host, Callable[[], Host]]:
    """Return a connection, and a function that opens more without asking the user.

    With None for the password, that of the environment is used.
    """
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
        raise UnreachableError(message) from None


def remember_fingerprint(root: Path, address: Address, fingerprint: str) -> None:
    (root / KNOWN_HOSTS).parent.mkdir(exist_ok=True)
    with (root / KNOWN_HOSTS).open("a", encoding="utf-8") as file:
        file.write(f"{address.server} {fingerprint}\n")


def remembered_fingerprint(root: Path, address: Address) -> str:
    lines = (root / KNOWN_HOSTS).read_text("utf-8-sig", "replace") if (root / KNOWN_HOSTS).exists() else ""
    known = {words[0]: words[1] for words in map(str.split, lines.splitlines()) if len(words) == 2}
    return known.get(address.server, "")


class _Login:
    def __init__(
        self, settings: UploadSettings, root: Path, password: str | None, person: Prompter | None
    ) -> None:
        address = read_address(settings.to)
        assert address is not None
        self._address, self._person, self._root = address, person, root
        self._credentials = Credentials(
            password=os.environ.get(PASSWORD_VARIABLE, "") if password is None else password,
            fingerprint=read_fingerprint(settings.fingerprint) or remembered_fingerprint(root, address),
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

    def _accepted(self, error: UnknownHostError) -> str:
        """Return the host's fingerprint, if the user confirms it."""
        host, fingerprint, advice = self._address.host, error.fingerprint, self._name_advice(error.names)
        question = phrase(
            "Nothing vouches for {host} yet ({reason}). Its fingerprint is\n  {fingerprint}\n"
            "Is that the one that your provider names?",
            host=host,
            reason=error.reason,
            fingerprint=fingerprint,
        )
        if error.has_changed:
            message = phrase(
                "{host} shows another key or certificate than expected, so it may not be your host. No "
                "password was sent. Ask your provider whether its fingerprint is now {fingerprint}. If so, "
                'write under [upload]: fingerprint = "{fingerprint}"',
                host=host,
                fingerprint=fingerprint,
            )
        elif self._person and self._person.confirm(joined([*advice, question], "\n")):
            remember_fingerprint(self._root, self._address, fingerprint)
            return fingerprint
        else:
            message = phrase(
                "nothing vouches for {host} ({reason}), so no password was sent. If your provider names the "
                'same fingerprint, write under [upload]: fingerprint = "{fingerprint}"',
                host=host,
                reason=error.reason,
                fingerprint=fingerprint,
            )
        message = joined([message, *advice], "\n")
        raise UnknownHostError(message, fingerprint, error.has_changed, error.names) from None

    def _name_advice(self, names: tuple[str, ...]) -> list[str]:
        """Suggest the certificate's own name, since a fingerprint changes with every renewal."""
        advice = phrase(
            "The host has a trusted certificate for {names}. If that is your provider's name, it is better "
            "to use it in upload.to, and to set no fingerprint: uploads then go on when the certificate is "
            "renewed.",
            names=", ".join(names[:3]),
        )
        return [advice] if names else []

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
        raise LoginError(message) from None


def _connector(address: Address, credentials: Credentials, key_file: Path | None) -> Callable[[], Host]:
    """Import only the connector that is needed, since paramiko is slow to load."""
    if address.scheme == "sftp":
        from publisher.hosting.hosts.sftp import SftpConnector

        return SftpConnector(address, credentials, key_file)
    from publisher.hosting.hosts.ftp import FtpConnector

    return FtpConnector(address, credentials)
