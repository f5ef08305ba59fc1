"""What the user asks of an upload."""

from collections.abc import Callable
from dataclasses import dataclass, field

from publisher.hosting.hosts.login import Prompter
from publisher.operations.upload.report import UploadReport


@dataclass(frozen=True, slots=True, kw_only=True)
class UploadRequest:
    yes: bool = False
    dry_run: bool = False
    overwrite: bool = False
    verify: bool = False
    take_over: bool = False  # go on although the host has an upload that the ledger does not know
    expected: str = ""  # the digest of a preview; any other changes are refused
    password: str = field(default="", repr=False)
    person: Prompter | None = None
    show: Callable[[UploadReport], None] = lambda plan: None  # called before anything is asked or changed
