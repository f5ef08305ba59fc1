"""Keeps the ledger's account of the delivery: datestamps, removed ids and renumbering."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

from msgspec.structs import replace

from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.strings import Strings
from publisher.ledger.file import DeliveryRecord, Ledger

_MANY_IDS, _MANY_SHARE = 3, 0.2


@dataclass(frozen=True, slots=True)
class Delivered:
    kind: str
    folder: str
    ids: Strings


def count_renumbered(ledger: Ledger, current: dict[str, Delivered], unread: set[str]) -> int:
    """Count the ids that give way to new ones, if they are many. Ids that come back count against it."""
    records = {name: record for name, record in ledger.records.items() if record.kind == "findbuch"}
    files = {name: file for name, file in current.items() if file.kind == "findbuch"}
    # No id is in two files, so those that keep theirs have no bearing on the count.
    unsure = {
        name
        for name in records.keys() | files.keys()
        if name not in records or name not in files or not records[name].has_ids(files[name].ids)
    }
    had = {name: records[name].ids for name in unsure if name in records}
    has = {name: files[name].ids for name in unsure if name in files}
    changed = [name for name, ids in had.items() if name not in unread and ids != list(has.get(name, ()))]
    if not changed:
        return 0
    before = {unit for name in changed for unit in had[name]}
    known = {unit for ids in had.values() for unit in ids}
    now = {unit for ids in has.values() for unit in ids}
    back = {name for record in ledger.records.values() for name in record.removed} & now
    replaced = min(len(before - now), len(now - known - back))
    return (
        replaced
        if replaced >= max(_MANY_IDS, _MANY_SHARE * len(before))
        else -min(len(back), ledger.renumbered)
    )


def renumbering_warning(count: int) -> Problem:
    message = phrase(
        "MANY IDS HAVE CHANGED: {count} units have lost their id to a new one. The portal's permanent "
        "links to them will break, and so will cited URLs. If the source system renumbered its export, "
        "export again with the old ids before you upload or deliver.",
        count=count,
    )
    return Problem("warning", "renumbered", message)


def update_records(
    ledger: Ledger, current: dict[str, Delivered], checksums: dict[str, str], unread: set[str], as_of: date
) -> dict[str, DeliveryRecord]:
    """Return the records after this build. Those in `unread` are unknown, since a file is broken."""
    moment = (
        datetime.now(UTC).replace(microsecond=0)
        if as_of == date.today()
        else datetime.combine(as_of, time(), UTC)
    )
    records = {}
    for name in sorted({*ledger.records, *current}):
        old, file = ledger.records.get(name), current.get(name)
        stamp = moment + timedelta(seconds=1) if old and old.datestamp == moment else moment
        if old and name in unread:
            records[name] = replace(old, status="unread")
        elif old and file and old.sha256 == checksums[name] and old.status != "deleted":
            same = old if old.has_ids(file.ids) else old.with_ids(file.ids)
            records[name] = same if same.status == "present" else replace(same, status="present")
        elif file:
            gone = dict.fromkeys(old.ids, as_of) | old.removed if old else {}
            here = set(file.ids)
            removed = {unit: day for unit, day in sorted(gone.items()) if unit not in here}
            records[name] = DeliveryRecord(
                kind=file.kind,
                folder=file.folder,
                sha256=checksums[name],
                changed=as_of,
                datestamp=stamp,
                removed=removed,
            ).with_ids(file.ids)
        elif old and old.status != "deleted":
            removed = dict(sorted((old.removed | dict.fromkeys(old.ids, as_of)).items()))
            records[name] = replace(
                old, sha256="", changed=as_of, datestamp=stamp, status="deleted", removed=removed
            ).with_ids(Strings.of([]))
        elif old:
            records[name] = old
    return records


def removed_since(ledger: Ledger, day: date) -> list[str]:
    present = {name for record in ledger.records.values() for name in record.ids}
    return sorted(
        {n for record in ledger.records.values() for n, on in record.removed.items() if on >= day} - present
    )
