"""Real SFTP and FTP servers on the loopback address, whose line can be cut."""

import asyncio
import datetime
import ipaddress
import logging
import os
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import asyncssh
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from OpenSSL import SSL
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.filesystems import AbstractedFS
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

from tests.support.project import layers

USER, PASSWORD = "web@archiv", "xqpäss wort"
RECORD = ".publisher-upload"
logging.getLogger("pyftpdlib").addHandler(logging.NullHandler())


class WebHost:
    """A site's folder on a host. `log` has what a server did there: "put" or "remove", and the path."""

    def __init__(self, home):
        home.mkdir(parents=True, exist_ok=True)
        self.home, self.site = home, home / "www"
        self.settings = {"to": str(self.site)}
        self.log, self.listed, self.passwords = [], [], []
        self.logins, self.most_logins = 0, 1000
        self.bytes_left = float("inf")  # until the line is cut
        self.is_down, self.stays_down = False, True
        self.ignores_removal = False
        self.quota, self.longest_listing = float("inf"), 10_000

    def used(self):
        return sum(path.stat().st_size for path in self.home.rglob("*") if path.is_file())

    def is_full(self):
        return self.quota < float("inf") and self.used() >= self.quota

    def note(self, what, path):
        name = Path(os.path.relpath(os.fsdecode(path), self.site)).as_posix()
        if not name.startswith(RECORD):
            self.listed.append(name) if what == "list" else self.log.append((what, name))

    def is_cut_by(self, size):
        self.bytes_left -= size
        if self.bytes_left >= 0:
            return False
        self.bytes_left, self.is_down = float("inf"), self.stays_down
        return True

    def accepts(self, user, password):
        self.passwords.append(password)
        self.logins += 1
        return (user, password) == (USER, PASSWORD) and self.logins <= self.most_logins

    def paths(self, what):
        return [path for done, path in self.log if done == what]

    def add(self, name, text="someone else's"):
        (self.site / name).parent.mkdir(parents=True, exist_ok=True)
        (self.site / name).write_text(text, "utf-8")

    def files(self, with_record=False):
        found = files_in(self.site)
        return {name: data for name, data in found.items() if with_record or RECORD[1:] not in name}

    def holding(self, word):
        """Every file or folder that has the word in its name or content, packed or not."""
        return [
            path
            for path in self.home.rglob("*")
            if word in path.name
            or (path.is_file() and any(word.encode() in layer.lower() for layer in layers(path.read_bytes())))
        ]


def files_in(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@contextmanager
def folder_host(home):
    yield WebHost(home)


@contextmanager
def sftp_host(home, client_key=None):
    host, connections = WebHost(home), []

    class Server(asyncssh.SSHServer):
        def connection_made(self, connection):
            self.connection = connection
            connection.abort() if host.is_down else connections.append(connection)

        def begin_auth(self, username):
            # paramiko asks for this service before each attempt, which OpenSSH allows and asyncssh does not.
            self.connection._next_service = b"ssh-userauth"
            return True

        def password_auth_supported(self):
            return True

        def validate_password(self, username, password):
            return host.accepts(username, password)

        def public_key_auth_supported(self):
            return client_key is not None

        def validate_public_key(self, username, key):
            return key.public_data == client_key.public_data

    class Files(asyncssh.SFTPServer):
        def __init__(self, channel):
            super().__init__(channel, chroot=os.fsencode(home))

        def write(self, file, offset, data):
            if host.is_full():
                raise asyncssh.SFTPFailure("Quota exceeded")
            if host.is_cut_by(len(data)):
                data = data[: len(data) // 2]
                for connection in connections:
                    connection.abort()
            return super().write(file, offset, data)

        def posix_rename(self, oldpath, newpath):
            super().posix_rename(oldpath, newpath)
            host.note("put", self.map_path(newpath))

        def remove(self, path):
            if not host.ignores_removal or RECORD.encode() in path:
                super().remove(path)
            host.note("remove", self.map_path(path))

        def scandir(self, path):
            host.note("list", self.map_path(path))
            return super().scandir(path)

    host.keys = [asyncssh.generate_private_key(kind) for kind in ("ssh-ed25519", "ecdsa-sha2-nistp256")]
    loop = asyncio.new_event_loop()

    async def listen():
        return await asyncssh.listen(
            "127.0.0.1", 0, server_factory=Server, server_host_keys=host.keys, sftp_factory=Files
        )

    async def close():
        for connection in connections:
            connection.abort()
        server.close()
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)

    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()  # a thread of its own, since Playwright may be running a loop in this one
    server = asyncio.run_coroutine_threadsafe(listen(), loop).result(10)
    host.port = server.get_port()
    host.settings = {
        "to": f"sftp://{USER}@127.0.0.1:{host.port}/www",
        "fingerprint": host.keys[0].get_fingerprint(),
    }
    try:
        yield host
    finally:
        asyncio.run_coroutine_threadsafe(close(), loop).result(10)
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


def _certificate(path, address):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Invented host")])
    owner = x509.DNSName(address) if address.isalpha() else x509.IPAddress(ipaddress.ip_address(address))
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(1))
        .not_valid_after(now + datetime.timedelta(1))
        .add_extension(x509.SubjectAlternativeName([owner]), False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(certificate.public_bytes(pem) + private)
    return certificate.fingerprint(hashes.SHA256()).hex(":").upper()


@contextmanager
def ftps_host(home, *, tls=True, lacks=(), forbids_dot_names=False, certified_for="127.0.0.1"):
    """Like vsftpd, it accepts a transfer only in the TLS session of the login. It `lacks` commands."""
    host, sessions = WebHost(home), []
    base = TLS_FTPHandler if tls else FTPHandler

    class Users(DummyAuthorizer):
        def validate_authentication(self, username, password, handler):
            super().validate_authentication(username, host.accepts(username, password) and PASSWORD, handler)

    class Files(AbstractedFS):
        def chdir(self, path):  # pyftpdlib's own would move the whole test process
            os.scandir(path).close()
            self.cwd = self.fs2ftp(path)

        def listdir(self, path):
            host.note("list", path)
            names = sorted(super().listdir(path))
            self.cmd_channel.is_truncated = len(names) > host.longest_listing  # as Pure-FTPd does
            return names[: host.longest_listing]

        def rename(self, src, dst):
            super().rename(src, dst)
            host.note("put", dst)

        def remove(self, path):
            if not host.ignores_removal or RECORD in path:
                super().remove(path)
            host.note("remove", path)

    class Transfer(base.dtp_handler):
        def handle_ssl_established(self):
            # Under TLS 1.2, a resumed session is known by its master key.
            if self.socket.master_key() != self.cmd_channel.socket.master_key():
                self.cmd_channel.close()

        def recv(self, size):
            data = super().recv(size)
            if host.is_cut_by(len(data)):
                self.file_obj.write(data[: len(data) // 2])
                for session in sessions:
                    session.close()
                return b""
            return data

    class Handler(base):
        authorizer, abstracted_fs, dtp_handler = Users(), Files, Transfer
        auth_failed_timeout, is_truncated = 0, False
        tls_control_required = tls_data_required = True
        proto_cmds = {name: how for name, how in base.proto_cmds.items() if name not in lacks}  # noqa: RUF012

        def on_connect(self):
            self.close() if host.is_down else sessions.append(self)

        def ftp_STOR(self, file, mode="w"):
            return self.respond("552 Quota exceeded") if host.is_full() else super().ftp_STOR(file, mode)

        def ftp_MKD(self, path):
            if forbids_dot_names and os.path.basename(path).startswith("."):
                return self.respond("553 Prohibited directory name")
            return super().ftp_MKD(path)

        def respond(self, resp, *arguments, **options):
            if resp.startswith("226") and self.is_truncated:
                resp, self.is_truncated = f"226 Output truncated to {host.longest_listing} matches", False
            super().respond(resp, *arguments, **options)

    Handler.authorizer.add_user(USER, PASSWORD, str(home), perm="elradfmwM")
    host.certificate = home.with_suffix(".pem")
    fingerprint = _certificate(host.certificate, certified_for)
    Handler.ssl_context = context = SSL.Context(SSL.TLS_SERVER_METHOD)
    context.set_max_proto_version(SSL.TLS1_2_VERSION)
    context.use_certificate_chain_file(str(host.certificate))
    context.use_privatekey_file(str(host.certificate))
    server, stop = FTPServer(("127.0.0.1", 0), Handler, ioloop=IOLoop()), threading.Event()

    def serve():
        while not stop.is_set():
            with suppress(OSError):
                server.ioloop.loop(0.01, blocking=False)
        server.close_all()

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    place = f"{USER}@127.0.0.1:{server.address[1]}/www"
    host.settings = (
        {"to": f"ftps://{place}", "fingerprint": fingerprint}
        if tls
        else {"to": f"ftp://{place}", "plain_ftp": True}
    )
    try:
        yield host
    finally:
        stop.set()
        thread.join()
