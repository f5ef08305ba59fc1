"""What a build enters in the ledger."""

from collections.abc import Iterator
from datetime import date

from msgspec.structs import replace

from publisher.archive.layout import Layout
from publisher.archive.load_archive import Archive
from publisher.archive.naming import retired
from publisher.basics.problems import Problem
from publisher.ledger.file import FolderOwner, Ledger
from publisher.ledger.memory import AccessLevel
from publisher.ledger.records import count_renumbered, renumbering_warning, update_records
from publisher.model.names import HOLDINGS
from publisher.portals.catalogue import WrittenEad


class LedgerUpdate:
    def __init__(self, ledger: Ledger, archive: Archive, layout: Layout) -> None:
        self._ledger, self._archive, self._layout = ledger, archive, layout
        self._unread = self._unread_records()
        self._is_delivered = layout.has_delivery or layout.has_ape
        self._renumbered = (
            count_renumbered(ledger, layout.delivered, self._unread) if self._is_delivered else 0
        )

    def _unread_records(self) -> set[str]:
        """Return the records that may come from a broken file. The Tektonik would lack them too."""
        if self._archive.is_complete:
            return set()
        seen = {aid.folder for aid in self._layout.aids}
        seen |= {aid.folder for _, aid in self._archive.aids if not aid.public}
        return {
            name
            for name, record in self._ledger.records.items()
            if record.status != "deleted" and (record.kind == "tektonik" or record.folder not in seen)
        }

    def warnings(self) -> Iterator[Problem]:
        if self._renumbered > 0:
            yield renumbering_warning(self._renumbered)

    def updated(self, eads: dict[str, WrittenEad], as_of: date) -> Ledger:
        """Return the ledger after this build, whose EAD files `eads` gives by folder."""
        ledger, records = self._ledger, self._ledger.records
        if self._is_delivered:
            checksums = {written.entry.id: written.entry.sha256 for written in eads.values()}
            records = update_records(ledger, self._layout.delivered, checksums, self._unread, as_of)
        return replace(
            ledger,
            finding_aids=dict(sorted(self._owners(eads).items())),
            records=records,
            renumbered=ledger.renumbered + self._renumbered,
            memory=replace(self._archive.memory, pages=tuple(self._layout.texts.hidden)),
            reopened=self._reopened(),
            is_upgrade=ledger.is_upgrade and not self._archive.is_complete,
        )

    def _reopened(self) -> dict[str, str]:
        """Return the pages that this build opens, and those that earlier ones opened and it still has."""
        placed = {id(aid.summary): aid for aid in self._layout.aids}
        pages = {
            f"{aid.folder}/{aid.names[place]}.html": "restricted"
            if grade is AccessLevel.RESTRICTED
            else "withheld"
            for summary, place, grade in self._archive.reopened
            if (aid := placed.get(id(summary)))
        }
        folders = {page.partition("/")[0] for page in self._ledger.reopened}
        kept = {f"{a.folder}/{name}.html" for a in placed.values() if a.folder in folders for name in a.names}
        pages |= {page: was for page, was in self._ledger.reopened.items() if page in kept}
        return dict(sorted(pages.items()))

    def _owners(self, eads: dict[str, WrittenEad]) -> dict[str, FolderOwner]:
        owners = {aid.folder: aid.owner for aid in self._layout.aids}
        owners[HOLDINGS] = self._layout.overview_owner
        for folder, written in eads.items():
            owners[folder].form, owners[folder].changed = written.form, written.entry.changed
        for folder, owner in self._ledger.finding_aids.items():
            if not self._archive.is_complete and (folder not in owners or folder == HOLDINGS):
                owners[folder] = owner
            elif folder not in owners:  # its folder stays reserved
                absent = retired(owner.retired | owner.units, ())
                gone = len(owner.units) + sum(owner.gaps.values())
                owners[folder] = FolderOwner(
                    owner.claim,
                    owner.reference,
                    owner.title,
                    retired=absent,
                    packed_numbers=owner.packed_numbers,
                    gaps={0: gone} if gone else {},
                )
        return owners
