"""What the ledger knows of the places to which the site was uploaded."""

import msgspec


class KnownHost(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    """One value of `upload.to`, with the settings that it takes to reach it after that has changed."""

    uploads: tuple[str, ...] = ()  # the ids of the last uploads, oldest first
    fingerprint: str = ""
    key_file: str = ""
