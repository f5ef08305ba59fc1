"""The uploads that the ledger knows: whether it is behind the host's, and where earlier copies lie."""

import os
from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import replace

from publisher.hosting.hosts.login import target_folder
from publisher.hosting.record import HostRecord, new_upload_id
from publisher.ledger.file import load_ledger, save_ledger
from publisher.ledger.hosts import KnownHost
from publisher.project.paths import Project
from publisher.settings.upload import Address, UploadSettings, read_address

_KEPT = 100  # ids for each host. The older ones matter only if the host is restored from a backup.


class UploadHistory:
    """The ledger of a project whose lock is held."""

    def __init__(self, project: Project) -> None:
        self._project, self._settings = project, project.settings.upload
        self.ledger = load_ledger(project.ledger_file)

    def find(self, target: str) -> str:
        """Return the target as the ledger spells it, or "" if nothing was uploaded there."""
        return next((known for known in self.ledger.hosts if self.is_same(known, target)), "")

    def is_same(self, target: str, other: str) -> bool:
        return bool(target and other) and self._place(target) == self._place(other)

    def _place(self, target: str) -> Path | Address | None:
        return target_folder(UploadSettings(to=target), self._project.root) or read_address(target)

    @property
    def uploads(self) -> tuple[str, ...]:
        """Return the ids of the last uploads to the present target."""
        return self.ledger.hosts.get(self.find(self._settings.to), KnownHost()).uploads

    def unknown_uploads(self, record: HostRecord) -> list[str]:
        """Return the host's uploads that were made from another ledger, or from a later state of this."""
        known = {upload for host in self.ledger.hosts.values() for upload in host.uploads}
        return [upload for upload in record.uploads if upload not in known]

    def is_present_host(self, record: HostRecord, earlier_target: str) -> bool:
        """Return whether the record found at an earlier target has an upload that went to the present one."""
        earlier = self.ledger.hosts[self.find(earlier_target)].uploads
        return any(upload in self.uploads and upload not in earlier for upload in record.uploads)

    def earlier_targets(self) -> list[str]:
        """Return the former values of `upload.to` where a copy of the site may still lie."""
        earlier = (target for target in self.ledger.hosts if not self.is_same(target, self._settings.to))
        return [target for target in earlier if not self._is_emptied(target)]

    def _is_emptied(self, target: str) -> bool:
        """Return whether the target is a folder from which every page was removed by hand."""
        folder, present = self._place(target), self._place(self._settings.to)
        if not isinstance(folder, Path) or not os.path.isdir(folder.parent):
            return False
        try:
            names = os.listdir(folder)
        except OSError as error:
            return isinstance(error, FileNotFoundError)
        inner = (name for name in names if folder / name != present)
        return not any(
            name.endswith(".html") or os.path.exists(folder / name / "index.html") for name in inner
        )

    def pages(self) -> set[str]:
        """Return the path of every page that the ledger knows, published or not."""
        owners = self.ledger.finding_aids.items()
        return {
            f"{folder}/{name}.html" for folder, owner in owners for name in (*owner.units, *owner.retired)
        }

    def begin_upload(self, on_the_host: Iterable[str]) -> str:
        """Enter a new upload and return its id. The ledger has it before the host, so it is never behind."""
        upload, settings, found = new_upload_id(), self._settings, list(on_the_host)
        uploads = [*(known for known in self.uploads if known not in found), *found, upload]
        hosts = self._without(settings.to)
        hosts[settings.to] = KnownHost(
            uploads=tuple(uploads[-_KEPT:]), fingerprint=settings.fingerprint, key_file=settings.key_file
        )
        self._save(hosts=hosts)
        return upload

    def end_upload(self) -> None:
        """Note that the host matches the site, so that no page waits to be shown as reopened any more."""
        if self.ledger.reopened:
            self._save(reopened={})

    def forget(self, target: str) -> None:
        self._save(hosts=self._without(target))

    def _without(self, target: str) -> dict[str, KnownHost]:
        return {known: host for known, host in self.ledger.hosts.items() if not self.is_same(known, target)}

    def _save(self, **changes: object) -> None:
        assert self._project.ledger_file is not None  # a target comes from settings
        self.ledger = replace(self.ledger, **changes)
        save_ledger(self.ledger, self._project.ledger_file)
