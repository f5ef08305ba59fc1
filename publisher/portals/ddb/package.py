"""Packs a delivery as a ZIP file. The same files always give the same bytes."""

import zipfile
from collections.abc import Callable
from datetime import date
from pathlib import Path

from publisher.basics.value import checksum
from publisher.portals.catalogue import CatalogueEntry
from publisher.settings.archive import ArchiveSettings


def write_package(
    target: Path,
    entries: list[CatalogueEntry],
    read: Callable[[CatalogueEntry], bytes],
    removed: list[str],
    note: str,
) -> None:
    sums = []
    with zipfile.ZipFile(target, "w") as package:

        def add(name: str, data: bytes) -> None:
            member = zipfile.ZipInfo(name, (1980, 1, 1, 0, 0, 0))
            member.create_system, member.external_attr = 3, 0o644 << 16
            package.writestr(member, data, zipfile.ZIP_DEFLATED)
            sums.append(f"{checksum(data)}  {name}\n")

        add("LIEFERSCHEIN.txt", note.replace("\n", "\r\n").encode())
        for entry in entries:
            add(entry.path, read(entry))
        if removed:
            add("entfernte-ids.txt", "".join(f"{name}\n" for name in removed).encode())
        add("SHA256SUMS", "".join(sums).encode())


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
            entry.path,
            f"    {entry.reference} {entry.title}".rstrip() if entry.reference else f"    {entry.title}",
        ]
        lines.append(f"    {entry.units} Einheiten, geändert am {entry.changed:%d.%m.%Y}")
    return "\n".join(lines) + "\n"
