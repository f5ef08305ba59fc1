"""Brings the delivery up to date, checks it and packs it."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from publisher.basics.phrases import counted_phrase, joined, phrase
from publisher.basics.problems import InputError, Problem, SettingsError, has_errors
from publisher.basics.value import checksum
from publisher.incremental.locks import locked
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Output, Stage
from publisher.jobs.ead import PACKAGES
from publisher.ledger.file import Packed, load_ledger, save_ledger
from publisher.ledger.records import removed_since, renumbering_warning
from publisher.operations.build import build_locked
from publisher.operations.options import Options
from publisher.operations.report import DeliveryReport
from publisher.portals.catalogue import CatalogueEntry, read_catalogue
from publisher.portals.ddb.package import delivery_note, write_package
from publisher.portals.ddb.profile import id_prefix, missing_facts
from publisher.portals.ddb.rules import DeliveryCheck
from publisher.project.paths import Project
from publisher.settings.placeholders import placeholder_warnings


def deliver(project: Project, options: Options, since: date | None, schemas: Path | None) -> DeliveryReport:
    settings = project.settings
    if (missing := missing_facts(settings)) or project.ledger_file is None:
        raise SettingsError(
            phrase("a delivery needs these settings: {settings}", settings=joined(missing, ", "))
        )
    check = DeliveryCheck(settings.ddb.version, schemas)
    with locked(project.state, project.output, options.progress):
        # What was withheld since the last build must not be packed.
        problems = [
            problem for problem in build_locked(project, options).problems if problem.code != "renumbered"
        ]
        ledger, catalogue = load_ledger(project.ledger_file), read_catalogue(project.output)
        assert catalogue is not None

        def read(entry: CatalogueEntry) -> bytes:
            return (project.output / "ddb" / entry.path).read_bytes()

        unlicensed = 0
        for number, entry in enumerate(catalogue.files, 1):
            data = read(entry)
            faults = list(check.check(entry.path, data))
            if not has_errors(faults) and checksum(data) != entry.sha256:
                message = phrase("was changed after the build. Run: publisher build --clean")
                faults = [Problem("error", "delivery", message, entry.path)]
            problems += faults
            unlicensed += b'<userestrict type="ead">' not in data
            options.progress(phrase("Checking"), number, len(catalogue.files))
        if unlicensed and settings.ddb.version == "1.2":
            message = counted_phrase(
                "{count} file names no licence for its metadata. Set ddb.metadata_licence.",
                "{count} files name no licence for their metadata. Set ddb.metadata_licence.",
                unlicensed,
            )
            problems.append(Problem("warning", "no-licence", message))
        problems += placeholder_warnings(settings)
        if ledger.renumbered:
            problems.append(renumbering_warning(ledger.renumbered))
        if has_errors(problems):
            raise InputError(problems)

        entries = [
            entry for entry in catalogue.files if not since or ledger.records[entry.id].changed >= since
        ]
        removed = removed_since(
            ledger, since or min((packed.day for packed in ledger.deliveries), default=date.max)
        )
        package = None
        if entries or removed:
            # The portal places a Findbuch by its Tektonik, so every package has it.
            entries = [entry for entry in catalogue.files if entry.kind == "tektonik" or entry in entries]
            name = (
                f"{id_prefix(settings.archive.isil)}_{project.as_of}{f'_seit_{since}' if since else ''}.zip"
            )
            note = delivery_note(
                settings.archive, catalogue.version, entries, len(removed), project.as_of, since
            )
            package = _add_package(
                Output(project.output), name, lambda path: write_package(path, entries, read, removed, note)
            )
            packed = Packed(day=project.as_of, file=name, sha256=checksum(package.read_bytes()), since=since)
            if packed not in ledger.deliveries:
                ledger.deliveries.append(packed)
            ledger.renumbered = 0
            save_ledger(ledger, project.ledger_file)
    findbuecher = [entry for entry in entries if entry.kind == "findbuch"]
    return DeliveryReport(
        package=package,
        finding_aids=len(findbuecher),
        units=sum(entry.units for entry in findbuecher),
        removed_ids=tuple(removed),
        problems=tuple(problems),
    )


def _add_package(output: Output, name: str, write: Callable[[Path], None]) -> Path:
    """List the package among our files, so that the build that takes something down removes it."""
    stage, path = Stage(output.folder), f"ddb/{name}"
    try:
        output.staging.mkdir(exist_ok=True)
        write(output.staging / name)
        stage.copy(path, output.staging / name)
        earlier = output.manifest.results.get(PACKAGES, JobResult.of("", []))
        results = output.manifest.results | {PACKAGES: JobResult.of("", sorted({*earlier.files, path}))}
        output.switch(results, {PACKAGES}, stage.existing, then=lambda: None)
    finally:
        output.discard_staged()
    return output.folder / path
