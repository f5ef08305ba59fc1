"""Lists the files of a delivery. Packages are made from this list, and OAI-PMH answers from it."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import msgspec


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


class WrittenEad(msgspec.Struct):
    form: str  # the digest of the file without its date
    entry: CatalogueEntry


class Catalogue(msgspec.Struct, frozen=True):
    version: str  # of EAD(DDB), or "apeEAD"
    files: list[CatalogueEntry]


@dataclass(frozen=True, slots=True, kw_only=True)
class Portal:
    """Says where a portal's delivery lies in the output, and under which names the output lists it."""

    folder: str
    has_subfolders: bool  # one for each kind of file
    catalogue: str
    catalogue_job: str
    packages: str  # the entry for its ZIP files, which no job writes

    def member(self, kind: str, name: str) -> str:
        """Return a file's path within the portal's folder and its packages."""
        return f"{kind}/{name}.xml" if self.has_subfolders else f"{name}.xml"

    def file_of(self, kind: str, name: str) -> str:
        return f"{self.folder}/{self.member(kind, name)}"

    def read_catalogue(self, output: Path) -> Catalogue | None:
        try:
            return msgspec.json.decode((output / self.catalogue).read_bytes(), type=Catalogue)
        except FileNotFoundError:
            return None


DDB = Portal(
    folder="ddb",
    has_subfolders=True,
    catalogue="site/ddb/index.json",
    catalogue_job="catalogue",
    packages="packages",
)
APE = Portal(
    folder="ape",
    has_subfolders=False,
    catalogue="ape/index.json",
    catalogue_job="ape-catalogue",
    packages="ape-packages",
)
