"""The table [upload]. No message quotes its values, since people will put a password there."""

import base64
import re
from dataclasses import dataclass
from urllib.parse import unquote

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.settings.table import SettingsTable

PASSWORD_VARIABLE = "PUBLISHER_PASSWORD"
MOST_CONNECTIONS = 16
_PORTS = {"sftp": 22, "ftps": 21, "ftp": 21}
_ADDRESS = re.compile(
    r"(?P<scheme>\w+)://(?:(?P<user>[^/]+)@)?(?P<host>[\w.-]+|\[[0-9a-fA-F:.]+\])(?::(?P<port>\d{1,5}))?"
    r"(?P<path>/[^\x00-\x1f]*)?"
)
# A colon that brings no port, before an @.
_WITH_PASSWORD = re.compile(r"[^/:]*:(?:[^/]*|(?!\d+/).*)@")
# Another scheme, one that is mistyped, or a server's name without any.
_NO_FOLDER = re.compile(r"\w{2,}:|s?ftps?/|[^/\\]*@|[\w-]+(\.[\w-]+)*\.[a-z]{2,}(?:[/:]|$)", re.IGNORECASE)


class UploadSettings(SettingsTable, frozen=True):
    to: str = ""
    fingerprint: str = ""
    key_file: str = ""
    connections: int = 4
    plain_ftp: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Address:
    scheme: str
    user: str
    host: str
    port: int
    path: str  # without a slash at its start, it begins in the folder of the login

    @property
    def server(self) -> str:
        return f"{self.scheme}://{self.host}:{self.port}"


def password_refusal() -> SettingsError:
    return SettingsError(
        phrase(
            "a password does not belong in the settings. Remove it: `publisher upload` asks for it, or reads "
            "it from the environment variable {variable}.",
            variable=PASSWORD_VARIABLE,
        )
    )


def read_address(to: str) -> Address | None:
    """Return the parts of a server's address, or None if `to` is a folder."""
    if "://" not in to and not _NO_FOLDER.match(to):
        return None
    if _WITH_PASSWORD.match(re.sub(r"^\w+:/+", "", unquote(to))):
        raise password_refusal()
    found = _ADDRESS.fullmatch(to.strip())
    if not found or found["scheme"].lower() not in _PORTS or not 0 < int(found["port"] or 1) < 1 << 16:
        raise SettingsError(
            phrase(
                'upload.to must look like "sftp://name@host.example.org/folder" or '
                '"ftps://name@host.example.org/folder", or be the whole path of a folder.'
            )
        )
    if not found["user"]:
        raise SettingsError(
            phrase('upload.to lacks your user name at the host, as in "sftp://name@host.example.org/folder".')
        )
    scheme, path = found["scheme"].lower(), unquote(found["path"] or "/~")
    return Address(
        scheme=scheme,
        user=unquote(found["user"]),
        host=found["host"].strip("[]").lower(),
        port=int(found["port"] or _PORTS[scheme]),
        path=path[3:].rstrip("/") if f"{path}/".startswith("/~/") else path.rstrip("/") or "/",
    )


def shown_fingerprint(sha256: bytes) -> str:
    """Return a fingerprint in the form that OpenSSH and FileZilla show."""
    return "SHA256:" + base64.b64encode(sha256).decode().rstrip("=")


def read_fingerprint(text: str) -> str:
    """Read a fingerprint in that form or in the hexadecimal one of browsers. Return "" if it is neither."""
    digest = re.sub(r"(?i)^sha-?256[: ]*", "", text.strip())
    if re.fullmatch(r"[0-9a-fA-F]{64}", digits := re.sub(r"[: ]", "", digest)):
        return shown_fingerprint(bytes.fromhex(digits))
    return f"SHA256:{digest.rstrip('=')}" if re.fullmatch(r"[A-Za-z0-9+/]{43}=?", digest) else ""


def check_upload(upload: UploadSettings) -> None:
    address = read_address(upload.to)
    if address and address.scheme == "ftp" and not upload.plain_ftp:
        raise SettingsError(
            phrase(
                "with ftp:// anyone on the way can read your password. Write ftps:// or sftp:// in "
                "upload.to. If the host offers neither, set plain_ftp = true under [upload]."
            )
        )
    if upload.fingerprint and not read_fingerprint(upload.fingerprint):
        raise SettingsError(
            phrase('upload.fingerprint must be a SHA-256 fingerprint: "SHA256:" and 43 characters.')
        )
    if not 1 <= upload.connections <= MOST_CONNECTIONS:
        raise SettingsError(phrase("upload.connections must be from 1 to {most}.", most=MOST_CONNECTIONS))
