"""Records when this server first offered each record in its present form.

A harvester asks for what has changed since its last visit, so a datestamp must lie after every answer that
lacked the change. The time of the build does not: a build may reach the server days later.
"""

import logging
import socket
import time
from datetime import UTC, datetime

import msgspec
from filelock import FileLock

from publisher.basics.files import write_durably
from publisher.basics.phrases import phrase, system_reason
from publisher.basics.value import fingerprint
from publisher.project.paths import Project
from publisher.wording.translation import translated

# The forms of a record that has no content. Any other is a digest.
DELETED, UNAVAILABLE = "deleted", "unavailable"


class Offered(msgspec.Struct, frozen=True, array_like=True):
    kind: str
    form: str
    since: datetime


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def await_next_second() -> None:
    time.sleep(1 - time.time() % 1)


class Datestamps:
    """Keeps the datestamps in a file that all processes share. If it is lost, all records are new."""

    def __init__(self, project: Project) -> None:
        # Named for this computer and folder, so that a copy of the project brings no datestamps along.
        place = fingerprint(socket.gethostname(), str(project.output))[:12]
        self.file = project.state / f"datestamps-{place}.json"
        self._offered: dict[str, Offered] = {}

    def enter(self, current: dict[str, tuple[str, str]]) -> dict[str, Offered]:
        """Date the `current` kinds and forms by identifier. A record that has gone counts as deleted."""
        try:
            self.file.parent.mkdir(exist_ok=True)
            with FileLock(self.file.with_suffix(".lock")):
                before = self._load()
                self._offered = _updated(before, current)
                if self._offered != before:
                    write_durably(self.file.with_suffix(".new"), msgspec.json.encode(self._offered))
                    self.file.with_suffix(".new").replace(self.file)
        except OSError as error:
            self._offered = _updated(self._offered, current)
            message = phrase(
                "The server cannot write to {folder} ({reason}). After each restart, harvesters will fetch "
                "every record again.",
                folder=self.file.parent,
                reason=system_reason(error),
            )
            logging.getLogger(__name__).warning(translated(message))
        return self._offered

    def _load(self) -> dict[str, Offered]:
        try:
            return msgspec.json.decode(self.file.read_bytes(), type=dict[str, Offered])
        except (FileNotFoundError, msgspec.MsgspecError):
            return {}


def _updated(before: dict[str, Offered], current: dict[str, tuple[str, str]]) -> dict[str, Offered]:
    moment, offered = now(), {}
    gone = {identifier: (old.kind, DELETED) for identifier, old in before.items()}
    for identifier, (kind, form) in sorted((gone | current).items()):
        old = before.get(identifier)
        offered[identifier] = old if old and old.form == form else Offered(kind, form, moment)
    return offered
