"""What a build enters in the ledger."""

from datetime import date

from msgspec.structs import replace

from publisher.archive.layout import Layout
from publisher.archive.naming import retired
from publisher.archive.reading import Archive
from publisher.incremental.output import Lot
from publisher.jobs.plan import ead_facts
from publisher.ledger.file import Ledger
from publisher.ledger.records import update_records
from publisher.model.names import HOLDINGS


def unread_records(archive: Archive, layout: Layout, ledger: Ledger) -> set[str]:
    """While a file is broken, a missing finding aid may be in it. The Tektonik would then lack it too."""
    if archive.is_complete:
        return set()
    seen = {aid.folder for aid in layout.aids}
    closed = {aid.folder for _, aid in archive.aids if not aid.public}
    live = {name: record for name, record in ledger.records.items() if record.status != "deleted"}
    missing = {
        name
        for name, r in live.items()
        if r.kind == "findbuch" and r.folder not in seen and r.folder not in closed
    }
    return missing | {name for name, record in live.items() if record.kind == "tektonik"}


def updated_ledger(
    ledger: Ledger,
    layout: Layout,
    lots: dict[str, Lot],
    archive: Archive,
    unread: set[str],
    renumbered: int,
    as_of: date,
) -> Ledger:
    owners = {aid.folder: aid.owner for aid in layout.aids} | {HOLDINGS: layout.overview_owner}
    checksums = {}
    for folder, owner in owners.items():
        if lot := lots.get(f"ead/{folder}"):
            facts = ead_facts(lot)
            owner.form, owner.changed = facts.form, facts.entry.changed
            checksums[facts.entry.id] = facts.entry.sha256
    for folder, owner in ledger.finding_aids.items():
        if not archive.is_complete and (folder not in owners or folder == HOLDINGS):
            owners[folder] = owner
        elif folder not in owners:  # its folder stays reserved
            owners[folder] = replace(
                owner, units={}, retired=retired(owner.retired | owner.units, ()), form="", changed=None
            )
    records = (
        update_records(ledger, layout.delivered, checksums, unread, as_of)
        if layout.has_delivery
        else ledger.records
    )
    return replace(
        ledger,
        finding_aids=dict(sorted(owners.items())),
        records=records,
        renumbered=ledger.renumbered + renumbered,
    )
