"""The ways in which a host can fail."""

from publisher.basics.problems import PublisherError


class HostError(PublisherError):
    @property
    def reason(self) -> str:
        return self.args[0]  # type: ignore[no-any-return]


class NetworkError(HostError):
    """The connection is lost, and a new one may do better."""


class RefusedError(HostError):
    """The host refused an operation on one file, and the connection still works."""


class NotWritableError(HostError):
    """The host refuses even the record, for want of rights or of space."""


class LoginError(HostError):
    """The host wants a password, or another one."""


class UnreachableError(HostError):
    """No first connection could be made."""


class UnknownHostError(HostError):
    """The host's key or certificate is not trusted."""

    def __init__(self, reason: str, fingerprint: str, has_changed: bool, names: tuple[str, ...] = ()) -> None:
        super().__init__(reason)
        self.fingerprint, self.has_changed = fingerprint, has_changed
        self.names = names  # the host names for which the system trusts the certificate
