"""Makes the files of the package for the DDB: the EAD files, a delivery note and checksums."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain

from publisher.basics.value import checksum
from publisher.portals.catalogue import DDB, CatalogueEntry
from publisher.settings.archive import ArchiveSettings


def package_files(
    eads: Iterable[tuple[str, bytes]], removed: list[str], note: str
) -> Iterator[tuple[str, bytes]]:
    first = [("LIEFERSCHEIN.txt", note.replace("\n", "\r\n").encode())]
    last = [("entfernte-ids.txt", "".join(f"{name}\n" for name in removed).encode())] if removed else []
    sums = []
    for name, data in chain(first, eads, last):
        sums.append(f"{checksum(data)}  {name}\n")
        yield name, data
    yield "SHA256SUMS", "".join(sums).encode()


def delivery_note(
    archive: ArchiveSettings,
    version: str,
    entries: list[CatalogueEntry],
    removed: int,
    day: date,
    since: date | None,
) -> str:
    findbuecher = [entry for entry in entries if entry.kind == "findbuch"]
    scope = f"Änderungen seit dem {since:%d.%m.%Y}" if since else "Gesamtlieferung"
    lines = [
        "Lieferung an die Deutsche Digitale Bibliothek und das Archivportal-D",
        "",
        f"Archiv:      {archive.name} ({archive.isil})",
        f"Kontakt:     {', '.join(filter(None, (*archive.address, archive.email)))}",
        f"Stand:       {day:%d.%m.%Y}",
        f"Umfang:      {scope}",
        f"Format:      EAD(DDB) {version}",
        f"Findbücher:  {len(findbuecher)} mit {sum(entry.units for entry in findbuecher)} "
        "Verzeichnungseinheiten",
        f"Entfernt:    {removed} Identifikatoren" + (", aufgeführt in entfernte-ids.txt" if removed else ""),
        "Prüfsummen:  SHA256SUMS",
    ]
    for entry in entries:
        lines += [
            "",
            DDB.member(entry.kind, entry.id),
            f"    {entry.reference} {entry.title}".rstrip() if entry.reference else f"    {entry.title}",
        ]
        lines.append(f"    {entry.units} Einheiten, geändert am {entry.changed:%d.%m.%Y}")
    return "\n".join(lines) + "\n"
