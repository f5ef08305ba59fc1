"""Brings a portal's delivery up to date, checks it and packs it."""

from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path

from publisher.basics.phrases import counted_phrase, joined, phrase
from publisher.basics.problems import InputError, Problem, SettingsError, has_errors
from publisher.basics.value import checksum
from publisher.incremental.locks import locked
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Output, Stage
from publisher.ledger.file import Packed, load_ledger, save_ledger
from publisher.ledger.records import removed_since, renumbering_warning
from publisher.operations.build import build_locked
from publisher.operations.options import Options
from publisher.operations.report import DeliveryReport
from publisher.portals import ape
from publisher.portals.ape_rules import ApeCheck
from publisher.portals.catalogue import APE, DDB, CatalogueEntry, Portal
from publisher.portals.checking import FileCheck
from publisher.portals.ddb.package import delivery_note, package_files
from publisher.portals.ddb.profile import id_prefix, missing_facts
from publisher.portals.ddb.rules import DeliveryCheck
from publisher.portals.package import write_zip
from publisher.project.paths import Project
from publisher.settings.placeholders import placeholder_warnings
from publisher.settings.table import refuse


def deliver(
    project: Project,
    options: Options,
    since: date | None = None,
    schemas: Path | None = None,
    portal: str = "ddb",
) -> DeliveryReport:
    if portal == "ddb":
        return _deliver_to_ddb(project, options, since, schemas)
    if portal != "ape":
        refuse("portal", portal, ("ddb", "ape"))
    if since:
        raise SettingsError(phrase("`since` is for the DDB alone. This portal always gets all files."))
    return _deliver_to_ape(project, options, schemas)


def _deliver_to_ddb(
    project: Project, options: Options, since: date | None, schemas: Path | None
) -> DeliveryReport:
    """Pack the delivery for the DDB, or the part of it that has changed since a day."""
    settings = project.settings
    _require(project, missing_facts(settings))
    check = DeliveryCheck(settings.ddb.version, schemas)
    with locked(project.state, project.output, options.progress):
        files, problems = _built_and_checked(project, options, DDB, check)
        problems = [problem for problem in problems if problem.code != "renumbered"]
        problems += _licence_warnings(project, files)
        ledger = load_ledger(project.ledger_file)
        if ledger.renumbered:
            problems.append(renumbering_warning(ledger.renumbered))

        entries = [entry for entry in files if not since or ledger.records[entry.id].changed >= since]
        first_delivery = min((packed.day for packed in ledger.deliveries), default=date.max)
        removed = removed_since(ledger, since or first_delivery)
        if not entries and not removed:
            return _report(None, entries, removed, problems)

        # The portal places a Findbuch by its Tektonik, so every package has it.
        entries = [entry for entry in files if entry.kind == "tektonik" or entry in entries]
        version, day = settings.ddb.version, project.as_of
        note = delivery_note(settings.archive, version, entries, len(removed), day, since)
        content = package_files(_read(project, DDB, entries), removed, note)
        package = _add_package(project, DDB, f"_seit_{since}" if since else "", content)

        packed = Packed(day=day, file=package.name, sha256=checksum(package.read_bytes()), since=since)
        if packed not in ledger.deliveries:
            ledger.deliveries.append(packed)
        ledger.renumbered = 0
        assert project.ledger_file
        save_ledger(ledger, project.ledger_file)
    return _report(package, entries, removed, problems)


def _deliver_to_ape(project: Project, options: Options, schemas: Path | None) -> DeliveryReport:
    """Pack all apeEAD files. The removed ids are those of the finding aids that are no longer delivered."""
    switch = [] if project.settings.portals.ape else ["portals.ape = true"]
    _require(project, [*switch, *ape.missing_facts(project.settings)])
    check = ApeCheck(schemas)
    with locked(project.state, project.output, options.progress):
        files, problems = _built_and_checked(project, options, APE, check)
        package = _add_package(project, APE, "", _read(project, APE, files)) if files else None
        records = load_ledger(project.ledger_file).records
    removed = [name for name, old in records.items() if old.status == "deleted" and old.kind == "findbuch"]
    return _report(package, files, removed, problems)


def _require(project: Project, missing: list[str]) -> None:
    if missing or project.ledger_file is None:
        raise SettingsError(phrase("a delivery needs these settings: {settings}", settings=joined(missing)))


def _built_and_checked(
    project: Project, options: Options, portal: Portal, check: FileCheck
) -> tuple[list[CatalogueEntry], list[Problem]]:
    """Build, so that nothing withheld since is packed, and return the files and warnings. An error raises."""
    problems = [*build_locked(project, options).problems]
    catalogue = portal.read_catalogue(project.output)
    assert catalogue is not None
    contents = zip(catalogue.files, _read(project, portal, catalogue.files), strict=True)
    for number, (entry, (name, data)) in enumerate(contents, 1):
        faults = list(check.check(name, data))
        if not has_errors(faults) and checksum(data) != entry.sha256:
            message = phrase("was changed after the build. Run: publisher build --clean")
            faults = [Problem("error", "delivery", message, name)]
        problems += faults
        options.progress(phrase("Checking"), number, len(catalogue.files))
    problems += placeholder_warnings(project.settings)
    if has_errors(problems):
        raise InputError(problems)
    return catalogue.files, problems


def _read(project: Project, portal: Portal, entries: list[CatalogueEntry]) -> Iterator[tuple[str, bytes]]:
    for entry in entries:
        name = portal.member(entry.kind, entry.id)
        yield name, (project.output / portal.folder / name).read_bytes()


def _licence_warnings(project: Project, files: list[CatalogueEntry]) -> Iterator[Problem]:
    unlicensed = sum(b'<userestrict type="ead">' not in data for _, data in _read(project, DDB, files))
    if unlicensed and project.settings.ddb.version == "1.2":
        message = counted_phrase(
            "{count} file names no licence for its metadata. Set ddb.metadata_licence.",
            "{count} files name no licence for their metadata. Set ddb.metadata_licence.",
            unlicensed,
        )
        yield Problem("warning", "no-licence", message)


def _add_package(project: Project, portal: Portal, suffix: str, files: Iterable[tuple[str, bytes]]) -> Path:
    """Write a package and list it among our files, so that a build that takes something down removes it."""
    name = f"{id_prefix(project.settings.archive.isil)}_{project.as_of}{suffix}.zip"
    output, path = Output(project.output), f"{portal.folder}/{name}"
    stage = Stage(output.folder)
    try:
        output.staging.mkdir(exist_ok=True)
        write_zip(output.staging / name, files)
        stage.copy(path, output.staging / name)
        earlier = output.manifest.results.get(portal.packages, JobResult.of("", []))
        results = output.manifest.results | {
            portal.packages: JobResult.of("", sorted({*earlier.files, path}))
        }
        output.switch(results, {portal.packages}, stage.existing, then=lambda: None)
    finally:
        output.discard_staged()
    return output.folder / path


def _report(
    package: Path | None, entries: list[CatalogueEntry], removed: list[str], problems: list[Problem]
) -> DeliveryReport:
    finding_aids = [entry for entry in entries if entry.kind == "findbuch"]
    return DeliveryReport(
        package=package,
        finding_aids=len(finding_aids),
        units=sum(entry.units for entry in finding_aids),
        removed_ids=tuple(removed),
        problems=tuple(problems),
    )
