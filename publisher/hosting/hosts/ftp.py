"""A host that is reached by FTP, with explicit TLS (RFC 4217) or without."""

import ftplib
import hashlib
import posixpath
import re
import socket
import ssl
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import BinaryIO

from publisher.basics.phrases import phrase
from publisher.hosting.hosts.errors import HostError, LoginError, NetworkError, RefusedError, UnknownHostError
from publisher.hosting.hosts.host import FOLDER_MODE, TIMEOUT, Credentials, Host, Listing, RemoteFile
from publisher.hosting.paths import with_parents
from publisher.settings.upload import Address, shown_fingerprint

_ENCODING = "latin-1"  # in which any listing can be read. `_encoded` makes UTF-8 of what we send.
_REFUSALS = ("450", "451", "452")  # the temporary replies that are about a file, and not about the connection
_UNIX_LINE = re.compile(
    r"(?P<kind>[-a-z])\S{9,10}\s+\d+\s+\S.*?\s(?P<size>\d+)\s+"  # with the links, the owner and the group
    r"[^\s\d]\S*\s+\d{1,2}\s+(?:\d{4}|\d\d?:\d\d) (?P<name>.+)"
)
_WINDOWS_LINE = re.compile(
    r"[\d-]{8,10}\s+\d\d:\d\d(?:[AP]M)?\s+(?:<(?P<kind>\w+)>|(?P<size>\d+))\s+(?P<name>.+)"
)


def _encoded(text: str) -> str:
    return text.encode().decode(_ENCODING)


class _Ftp(ftplib.FTP):
    """Falls back to EPSV (RFC 2428) where PASV is refused. ftplib uses it only over IPv6."""

    _knows_pasv = True

    def makepasv(self) -> tuple[str, int]:
        if self._knows_pasv:
            with suppress(ftplib.error_perm):
                return super().makepasv()
            self._knows_pasv = False
        reply = self.sendcmd("EPSV")
        if not (port := re.search(r"\((.)\1\1(\d{1,5})\1\)", reply)) or self.sock is None:
            raise ftplib.error_proto(reply)
        return self.sock.getpeername()[0], int(port[2])


class _SecureFtp(_Ftp, ftplib.FTP_TLS):
    """Reuses the login's TLS session for transfers, as many servers demand and ftplib does not."""

    def ntransfercmd(self, cmd: str, rest: int | str | None = None) -> tuple[socket.socket, int | None]:
        sock, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        assert isinstance(self.sock, ssl.SSLSocket)
        secure = self.context.wrap_socket(sock, server_hostname=self.host, session=self.sock.session)
        if self.context.verify_mode == ssl.CERT_NONE and _fingerprint(secure) != _fingerprint(self.sock):
            secure.close()
            raise NetworkError(phrase("a transfer came with another certificate"))
        return secure, size


def _fingerprint(sock: ssl.SSLSocket) -> str:
    return shown_fingerprint(hashlib.sha256(sock.getpeercert(binary_form=True) or b"").digest())


class FtpConnector:
    def __init__(self, address: Address, credentials: Credentials) -> None:
        self._address, self._credentials = address, credentials
        self._distrust = ""  # why the system does not vouch for the certificate

    def __call__(self) -> Host:
        try:
            return self._connect()
        except ssl.SSLCertVerificationError as error:
            self._distrust = phrase("its certificate is not trusted: {reason}", reason=error.verify_message)
            return self._connect()

    def _connect(self) -> Host:
        if self._address.scheme == "ftp":
            ftp = _Ftp(timeout=TIMEOUT, encoding=_ENCODING)
        else:
            ftp = _SecureFtp(context=self._context(), timeout=TIMEOUT, encoding=_ENCODING)
        try:
            ftp.connect(self._address.host, self._address.port)
            if isinstance(ftp, _SecureFtp):
                self._secure(ftp)
            self._log_in(ftp)
            if isinstance(ftp, _SecureFtp):
                ftp.prot_p()
            for option in ("UTF8 ON", "MLST type;size;UNIX.mode;"):
                with suppress(ftplib.error_perm):
                    ftp.sendcmd(f"OPTS {option}")
            return FtpHost(ftp, posixpath.join(ftp.pwd(), _encoded(self._address.path)), self._credentials)
        except BaseException as error:
            ftp.close()
            if isinstance(error, ftplib.all_errors) and not isinstance(error, ssl.SSLCertVerificationError):
                raise NetworkError(self._credentials.reason(error)) from None
            raise

    def _context(self) -> ssl.SSLContext:
        if not self._distrust and not self._credentials.is_pinned:
            return ssl.create_default_context()
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE  # the fingerprint decides
        return context

    def _secure(self, ftp: _SecureFtp) -> None:
        try:
            ftp.auth()
        except ftplib.error_perm as error:
            message = phrase(
                "the host does not offer FTPS ({reason}). Try sftp:// in upload.to.", reason=str(error)
            )
            raise HostError(message) from None
        assert isinstance(ftp.sock, ssl.SSLSocket)
        expected, offered = self._credentials.fingerprint, _fingerprint(ftp.sock)
        if ftp.context.verify_mode == ssl.CERT_NONE and offered != expected:
            ftp.close()
            raise UnknownHostError(self._distrust, offered, bool(expected), self._certified_names())

    def _certified_names(self) -> tuple[str, ...]:
        """Return the names in the host's certificate, if the system trusts it. No login is sent."""
        context = ssl.create_default_context()
        context.check_hostname = False
        ftp = ftplib.FTP_TLS(context=context, timeout=TIMEOUT, encoding=_ENCODING)
        with suppress(*ftplib.all_errors), closing(ftp):
            ftp.connect(self._address.host, self._address.port)
            ftp.auth()
            assert isinstance(ftp.sock, ssl.SSLSocket)
            stated = (ftp.sock.getpeercert() or {}).get("subjectAltName", ())
            return tuple(str(name[1]) for name in stated if name[0] == "DNS")
        return ()

    def _log_in(self, ftp: ftplib.FTP) -> None:
        password = self._credentials.password
        if not password or re.search(r"[\r\n]", password):
            raise LoginError("")
        try:
            ftp.login(_encoded(self._address.user), _encoded(password))
        except ftplib.all_errors as error:
            reply = str(error).encode(_ENCODING, "replace").decode(errors="replace")
            kind = LoginError if isinstance(error, ftplib.error_perm) else NetworkError
            raise kind(self._credentials.reason(ftplib.Error(reply))) from None


def read_machine_listing(lines: list[str]) -> Listing:
    """Parse the answer to MLSD (RFC 3659)."""
    entries, modes = {}, {}
    for line in lines:
        stated, _, name = line.partition(" ")
        facts = dict(fact.partition("=")[::2] for fact in stated.lower().split(";"))
        if facts.get("type") == "file" and facts.get("size", "").isdecimal():
            entries[name] = RemoteFile("file", int(facts["size"]))
        elif facts.get("type") not in ("cdir", "pdir"):
            entries[name] = RemoteFile("folder" if facts.get("type") == "dir" else "other")
        if mode := re.fullmatch(r"(?:0o)?([0-7]{3,4})", facts.get("unix.mode", "")):
            modes[name] = int(mode[1], 8)
    return Listing(entries, modes=modes)


def read_plain_listing(lines: list[str]) -> Listing:
    """Parse the answer to LIST, as Unix and Windows servers give it."""
    listing = Listing({})
    for line in lines:
        if not (found := _UNIX_LINE.fullmatch(line) or _WINDOWS_LINE.fullmatch(line)):
            listing.is_whole &= line.startswith("total ")
        elif found["kind"] in ("-", None):
            listing.entries[found["name"]] = RemoteFile("file", int(found["size"]))
        else:
            name = found["name"].partition(" -> ")[0]
            listing.entries[name] = RemoteFile("folder" if found["kind"] in ("d", "DIR") else "other")
        if found and found.re is _UNIX_LINE:  # such as "-rw-r--r--"
            listing.modes[found["name"]] = int("".join("0" if bit in "-ST" else "1" for bit in line[1:10]), 2)
    return listing


class FtpHost(Host):
    def __init__(self, ftp: ftplib.FTP, root: str, credentials: Credentials) -> None:
        self._ftp, self._root, self._credentials = ftp, root, credentials
        self._list_commands = ["MLSD", "LIST -a", "LIST"]  # the first that the server knows

    def _full_path(self, path: str) -> str:
        return posixpath.normpath(posixpath.join(self._root, _encoded(path)))

    @contextmanager
    def _host_errors(self) -> Iterator[None]:
        try:
            yield
        except ftplib.all_errors as error:
            is_refusal = isinstance(error, ftplib.error_perm) or str(error).startswith(_REFUSALS)
            raise (RefusedError if is_refusal else NetworkError)(self._credentials.reason(error)) from None

    def _enter(self, folder: str) -> bool:
        with suppress(ftplib.error_perm):
            self._ftp.cwd(self._full_path(folder))
            return True
        return False

    def listing(self, folder: str) -> Listing | None:
        with self._host_errors():
            if not self._enter(folder):
                return None
            lines: list[str] = []
            for command in self._list_commands:
                try:
                    reply = self._ftp.retrlines(command, lines.append)
                    break
                except ftplib.error_perm:
                    if command == self._list_commands[-1]:
                        raise
            self._list_commands = self._list_commands[self._list_commands.index(command) :]
        lines = [line.encode(_ENCODING).decode(errors="replace") for line in lines]
        listing = read_machine_listing(lines) if command == "MLSD" else read_plain_listing(lines)
        listing.is_whole &= "truncated" not in reply  # as Pure-FTPd says it
        return listing

    def stat(self, path: str) -> RemoteFile | None:
        with self._host_errors():
            self._ftp.voidcmd("TYPE I")
            with suppress(ftplib.error_perm):
                return RemoteFile("file", self._ftp.size(self._full_path(path)) or 0)
            return RemoteFile("folder") if self._enter(path) else None

    def read(self, path: str, limit: int) -> bytes:
        data, command = bytearray(), f"RETR {self._full_path(path)}"
        with self._host_errors():
            self._ftp.retrbinary(command, lambda part: data.extend(part[: limit - len(data)]))
        return bytes(data)

    def write(self, path: str, content: BinaryIO) -> None:
        with self._host_errors():
            try:
                self._ftp.storbinary(f"STOR {self._full_path(path)}", content, 1 << 16)
            except (ConnectionError, ssl.SSLError):
                self._ftp.voidresp()  # a server whose disk is full ends the transfer, and then says why
                raise

    def rename(self, path: str, target: str) -> None:
        with self._host_errors():
            self._ftp.rename(self._full_path(path), self._full_path(target))

    def remove(self, path: str) -> None:
        with self._host_errors():
            self._ftp.delete(self._full_path(path))

    def set_mode(self, path: str, mode: int) -> None:
        with self._host_errors():
            self._ftp.sendcmd(f"SITE CHMOD {mode:o} {self._full_path(path)}")

    def make_folder(self, path: str) -> None:
        with self._host_errors():
            self._ftp.mkd(self._full_path(path))

    def make_site_folder(self) -> None:
        for folder in with_parents([self._full_path("")]):
            with suppress(RefusedError), self._host_errors():
                self._ftp.mkd(folder)
                self._ftp.sendcmd(f"SITE CHMOD {FOLDER_MODE:o} {folder}")

    def remove_folder(self, path: str) -> None:
        with self._host_errors():
            self._enter("")  # Windows keeps a folder in which a session stands
            self._ftp.rmd(self._full_path(path))

    def close(self) -> None:
        self._ftp.close()
