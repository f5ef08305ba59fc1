"""Gives every unit of the delivery its id: valid, unique across all files, and the same every time."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial

from publisher.archive.naming import NamedAid
from publisher.basics.strings import Strings
from publisher.basics.value import fingerprint
from publisher.describe.identifiers import Claim
from publisher.ledger.file import DeliveryRecord
from publisher.model.names import DEVICES, HOLDINGS
from publisher.portals.ddb.profile import VALID_ID, id_prefix

_LONGEST_FILE_NAME = 120


def tektonik_id(isil: str) -> str:
    return f"{id_prefix(isil)}_Tektonik"


def findbuch_ids(aids: list[NamedAid], isil: str, records: dict[str, DeliveryRecord]) -> dict[str, Strings]:
    """Return the ids of the units in each folder."""
    if any(aid.edition.has_ddb_ids for aid in aids):
        return {folder: Strings.of(ids) for folder, ids in _with_kept_ids(aids, isil, records).items()}
    # Folders differ and hold no "_", so these ids cannot clash, and need not be spelled out to know that.
    prefix, result = id_prefix(isil), {}
    for aid in aids:
        root = f"{prefix}_{aid.folder}" + ("_" if aid.folder == "tektonik" else "")
        spell = partial(_generated, root, aid.names)
        result[aid.folder] = Strings(
            spell, length=len(aid.names), first=root, key=fingerprint(root, aid.names.key)
        )
    return result


def _generated(root: str, names: Strings) -> list[str]:
    return [root, *[f"{root}_{name}" for name in names.items[1:]]]


def _with_kept_ids(
    aids: list[NamedAid], isil: str, records: dict[str, DeliveryRecord]
) -> dict[str, list[str]]:
    """Return the ids where some come from EAD(DDB) input. Such an id stays with whoever had it first."""
    prefix = id_prefix(isil)
    findbuecher = [record for record in records.values() if record.kind == "findbuch"]
    owners = {name: record.folder for record in findbuecher for name in record.ids}
    present = {aid.folder for aid in aids}
    taken = {isil, tektonik_id(isil)}
    file_names = {name.lower() for name in taken} | DEVICES
    result = {}
    for aid in aids:

        def may_keep(wanted: str, generated: str, folder: str = aid.folder) -> bool:
            owner = owners.get(wanted, folder)
            had_another = owners.get(generated) == folder and owners.get(wanted) != folder
            return (owner == folder or owner not in present) and not had_another and _is_usable(wanted, taken)

        wanted, generated = aid.edition.claims[0].ddb_id, f"{prefix}_{aid.folder}"
        is_file_name = len(wanted) <= _LONGEST_FILE_NAME and wanted.lower() not in file_names
        root = wanted if is_file_name and may_keep(wanted, generated) else generated
        while root.lower() in file_names or root in taken:
            root += "_"
        file_names.add(root.lower())
        taken.add(root)
        result[aid.folder] = ids = [root]
        uses = Counter([claim.ddb_id for claim in aid.edition.claims if claim.ddb_id])
        plain = [f"{root}_{name}" for name in aid.names.items[1:]]
        if not uses and taken.isdisjoint(plain):  # the usual case, and much quicker
            ids += plain
            taken.update(plain)
            continue
        for claim, name, generated in zip(aid.edition.claims[1:], aid.names[1:], plain, strict=True):
            # Of twins with one id in the source, only the one that kept the plain name keeps it.
            is_kept = (
                claim.ddb_id
                and (name == claim.name or uses[claim.ddb_id] == 1)
                and may_keep(claim.ddb_id, generated)
            )
            ids.append(_take(claim.ddb_id if is_kept else generated, taken))
    return result


def tektonik_ids(
    claims: list[Claim], names: Sequence[str], holdings: Iterable[str | None], isil: str
) -> list[str]:
    """Return the ids. `holdings` has each unit's Findbuch id, "" if not delivered, or None if it has none."""
    holdings = list(holdings)
    taken = {isil, *filter(None, holdings)}
    ids = []
    for position, (claim, name, findbuch) in enumerate(zip(claims, names, holdings, strict=True)):
        generated = f"{id_prefix(isil)}_{HOLDINGS}_{name}" if position else tektonik_id(isil)
        is_kept = _is_usable(claim.ddb_id, taken) and len(claim.ddb_id) <= _LONGEST_FILE_NAME
        ids.append(_take(claim.ddb_id if is_kept else generated, taken) if findbuch is None else findbuch)
    return ids


def _is_usable(wanted: str, taken: set[str]) -> bool:
    return wanted not in taken and bool(VALID_ID.fullmatch(wanted))


def _take(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name
