"""Lists the delivery's files. The list is published with the site, and OAI-PMH answers from it."""

from datetime import date
from pathlib import Path

import msgspec

CATALOGUE = "site/ddb/index.json"


class CatalogueEntry(msgspec.Struct, frozen=True, kw_only=True):
    id: str
    kind: str  # "findbuch" or "tektonik"
    title: str
    reference: str
    dates: str
    creators: tuple[str, ...]
    summary: str
    page: str  # this and `url` are relative to the site's root
    url: str
    changed: date
    sha256: str
    units: int

    @property
    def path(self) -> str:
        """Return the file's path within the delivery."""
        return f"{self.kind}/{self.id}.xml"


class WrittenEad(msgspec.Struct):
    form: str  # the digest of the file without its date
    entry: CatalogueEntry


class Catalogue(msgspec.Struct, frozen=True):
    version: str  # of EAD(DDB)
    files: list[CatalogueEntry]


def read_catalogue(output: Path) -> Catalogue | None:
    try:
        return msgspec.json.decode((output / CATALOGUE).read_bytes(), type=Catalogue)
    except FileNotFoundError:
        return None
