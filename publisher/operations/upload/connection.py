"""Connects to the host that the settings name, and tests that connection for someone who sets it up."""

import os
from dataclasses import dataclass

from publisher.basics.phrases import phrase
from publisher.basics.problems import SettingsError
from publisher.hosting.connections import Connections
from publisher.hosting.hosts.errors import HostError, LoginError, NotWritableError, UnknownHostError
from publisher.hosting.hosts.login import (
    Prompter,
    log_in,
    remember_fingerprint,
    remembered_fingerprint,
    target_folder,
)
from publisher.hosting.listings import Listings
from publisher.hosting.record import HostRecord
from publisher.hosting.record_writer import check_writing
from publisher.incremental.progress import Progress, no_progress
from publisher.operations.upload import messages
from publisher.project.paths import Project
from publisher.settings.upload import (
    PASSWORD_VARIABLE,
    UploadSettings,
    check_upload,
    read_address,
    read_fingerprint,
)


@dataclass(frozen=True, slots=True)
class ConnectionCheck:
    """The result of testing a connection.

    `state` is "ok", "unreachable", "unknown-host", "changed-host", "password-needed", "password-refused" or
    "not-writable". An unknown or changed host has a `fingerprint`.
    """

    state: str
    message: str
    fingerprint: str = ""


def check_target(project: Project, settings: UploadSettings) -> None:
    """Raise SettingsError unless the settings name a place to which the site can go."""
    check_upload(settings)
    if not settings.to:
        message = phrase(
            "the settings do not say where the site goes. Write under [upload]: "
            'to = "sftp://name@host.example.org/folder"'
        )
        raise SettingsError(message)
    if folder := target_folder(settings, project.root):
        own = (project.state, project.output, project.root / "ledger", *project.sources)
        if any(folder.is_relative_to(path) or path.is_relative_to(folder) for path in own):
            message = phrase(
                "upload.to must be a folder of its own. {folder} holds the project's files, or lies "
                "among them.",
                folder=folder,
            )
            raise SettingsError(message)


def connect(
    project: Project, settings: UploadSettings, password: str, person: Prompter | None, progress: Progress
) -> Connections:
    """Log in. The environment's password is for the account in `upload.to`, and goes to no other."""
    ours, theirs = read_address(project.settings.upload.to), read_address(settings.to)
    is_same_account = ours and theirs and (ours.host, ours.user) == (theirs.host, theirs.user)
    if theirs and not (is_same_account or password or person or settings.key_file):
        message = phrase("{host} may want its own password. Run this on a terminal.", host=theirs.host)
        raise LoginError(message)
    first, more = log_in(settings, project.root, password or (None if is_same_account else ""), person)
    return Connections(first, more, settings.connections, progress)


def check_connection(project: Project, password: str = "") -> ConnectionCheck:
    """Log in, read the record, and write and remove a small file. Nothing is built."""
    settings = project.settings.upload
    check_target(project, settings)
    try:
        with connect(project, settings, password, None, no_progress) as connections:
            listings = Listings(connections)
            record = HostRecord(connections, listings)
            check_writing(connections, record, listings.has_site_folder)
    except UnknownHostError as error:
        return ConnectionCheck(
            "changed-host" if error.has_changed else "unknown-host", error.reason, error.fingerprint
        )
    except LoginError as error:
        was_given = bool(password or os.environ.get(PASSWORD_VARIABLE))
        return ConnectionCheck("password-refused" if was_given else "password-needed", error.reason)
    except NotWritableError as error:
        return ConnectionCheck("not-writable", error.reason)
    except HostError as error:
        return ConnectionCheck("unreachable", messages.not_begun(error).args[0])
    return ConnectionCheck("ok", phrase("The connection works, and files can be written."))


def trust_host(project: Project, fingerprint: str) -> None:
    """Remember a fingerprint that the user has confirmed. One that was confirmed before is not replaced."""
    address, confirmed = read_address(project.settings.upload.to), read_fingerprint(fingerprint)
    if not address or not confirmed or remembered_fingerprint(project.root, address) not in ("", confirmed):
        raise SettingsError(
            phrase("this fingerprint cannot be confirmed for the host. Test the connection again.")
        )
    remember_fingerprint(project.root, address, confirmed)
