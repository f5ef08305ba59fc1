"""Lists the scans that match no unit, and gives them to one."""

from publisher.archive.load_archive import Archive
from publisher.basics.phrases import phrase
from publisher.basics.problems import input_error
from publisher.ledger.file import load_ledger
from publisher.operations.check import examine
from publisher.project.paths import Project
from publisher.scans.matching.folder import ScanFile
from publisher.scans.matching.unit_index import UnitIndex
from publisher.scans.matching.unmatched import UnmatchedScan, move_to_unit, unmatched
from publisher.scans.selection import LoadedScans

__all__ = ["UnmatchedScan", "assign_scan", "unmatched_scans"]


def unmatched_scans(project: Project, jobs: int | None = None) -> list[UnmatchedScan]:
    """Return the files and folders that a person can give to a unit. None of them may be a closed unit's."""
    return list(_unmatched(project, jobs)[0]) if project.settings.images.folder else []


def assign_scan(project: Project, path: str, code: str, jobs: int | None = None) -> str:
    """Move a listed file, with its other forms and its text, or a folder to a unit. Return the new path."""
    found, units = _unmatched(project, jobs)
    for entry, files in found.items():
        if entry.path == path:
            return move_to_unit(project, path, files, code, units)
    raise input_error("scan-unmatched", phrase("this is not among the scans that match no unit."), path)


def _unmatched(project: Project, jobs: int | None) -> tuple[dict[UnmatchedScan, list[ScanFile]], UnitIndex]:
    return examine(project, load_ledger(project.ledger_file), jobs, _unmatched_in)


def _unmatched_in(
    archive: Archive, loaded: LoadedScans
) -> tuple[dict[UnmatchedScan, list[ScanFile]], UnitIndex]:
    linked = {path for _, aid in archive.aids for path in aid.public_media}
    units = UnitIndex([aid.unit_codes for _, aid in archive.aids if aid.unit_codes])
    return dict(unmatched(loaded.matches, linked)), units
