"""The build, from top to bottom."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date

from msgspec.structs import replace

from publisher.model.names import HOLDINGS
from publisher.model.problems import InputError, Problem, PublisherError
from publisher.pipeline.cache import Cache, DamagedCacheError
from publisher.pipeline.content import Content, scan
from publisher.pipeline.layout import Layout, public_layout, staff_layout
from publisher.pipeline.ledger import Ledger, load_ledger, prepare_ledger
from publisher.pipeline.locks import exclusive
from publisher.pipeline.naming import retired
from publisher.pipeline.output import Lot, Output
from publisher.pipeline.plan import Plan, describe_site, ead_facts
from publisher.pipeline.project import Project, remember_sources
from publisher.pipeline.reading import Archive, read_archive
from publisher.pipeline.records import count_renumbered, renumbering_warning, update_records
from publisher.pipeline.report import BuildReport
from publisher.pipeline.workers import Progress, Task, Workers, no_progress
from publisher.pipeline.workshop import Job, Workshop
from publisher.site.theme import find_theme

PACKAGES = "packages"  # the lot of the ZIP files that `publisher ddb` adds
WAITING = "Another build is running. Waiting for it to finish"


@dataclass(frozen=True, slots=True)
class Options:
    jobs: int | None = 1
    keep_going: bool = False
    strict: bool = False
    clean: bool = False
    staff: bool = False  # build the reading room's view, and not the public one
    progress: Progress = no_progress


def build(project: Project, options: Options) -> BuildReport:
    with locked(project, options):
        return build_locked(project, options)


@contextmanager
def locked(project: Project, options: Options) -> Iterator[None]:
    try:
        with exclusive(project, lambda: options.progress(WAITING, 0, 0)):
            yield
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise PublisherError(
            f"{error.strerror or error}{place}. Mend that and run the command again."
        ) from None


def build_locked(project: Project, options: Options) -> BuildReport:
    output = Output(project.staff_output if options.staff else project.output)
    if options.staff and not output.manifest.lots:
        shutil.rmtree(output.folder, ignore_errors=True)  # it is ours alone, and disposable
    output.check_is_ours()
    cache = Cache(project.cache_folder(output.folder))
    try:
        return _attempt(project, options, output, cache, is_clean=options.clean)
    except DamagedCacheError:
        return _attempt(project, options, output, cache, is_clean=True)


def _attempt(project: Project, options: Options, output: Output, cache: Cache, is_clean: bool) -> BuildReport:
    if is_clean:
        cache.clear()
    cache.prepare()
    output.discard_staged()
    try:
        with Workers(options.jobs, options.progress) as workers:
            return _steps(project, options, output, cache, workers)
    finally:
        output.discard_staged()


def _steps(project: Project, options: Options, output: Output, cache: Cache, workers: Workers) -> BuildReport:
    theme = find_theme(project.settings.site.theme, project.root, options.staff)
    ledger = load_ledger(project.ledger_file)
    content = scan(project)
    archive = read_archive(project, content, "staff" if options.staff else "public", cache, workers)
    _stop_on_errors(archive.problems, options.keep_going and bool(archive.aids) and not archive.is_complete)

    layout = (
        staff_layout(content, archive, ledger, cache)
        if options.staff
        else public_layout(project, content, archive, ledger, cache)
    )
    site = describe_site(project, layout.texts.pages, layout.has_delivery)
    shop = Workshop(site, theme, cache, output.folder, project.as_of, options.staff)
    earlier = {} if options.clean else dict(output.manifest.lots)
    plan = Plan(project, layout, shop, earlier)
    unread = _unread_records(archive, layout, ledger)
    renumbered = count_renumbered(ledger, layout.delivered, unread) if layout.has_delivery else 0
    problems = [
        *archive.problems,
        *layout.problems,
        *plan.problems(),
        *_remarks(project, content, layout, renumbered),
    ]
    _stop_on_errors(
        problems,
        options.keep_going and not any(p.severity == "error" for p in layout.problems),
        options.strict,
    )

    work = _Work(shop, output, earlier, workers)
    work.do("Writing", plan.jobs())
    work.do("Finishing", plan.closing_jobs(work.lots))
    workers.stop()
    if "catalogue" in work.lots and "catalogue" not in work.redone and PACKAGES in earlier:
        work.lots[PACKAGES] = earlier[PACKAGES]  # an older package may hold what is now withheld

    updated = (
        ledger
        if options.staff
        else _updated_ledger(ledger, layout, work.lots, archive, unread, renumbered, project.as_of)
    )
    removed = _switch(project, output, work, updated if updated != ledger else None)
    _tidy(project, options, cache, archive, layout)
    return BuildReport(
        output.folder,
        len(layout.aids),
        sum(len(aid.edition.claims) for aid in (*layout.aids, *layout.tektonik_files)),
        sum(aid.restricted for _, aid in archive.aids),
        sum(aid.withheld for _, aid in archive.aids),
        layout.has_delivery,
        work.written,
        removed,
        tuple(problems),
    )


@dataclass(slots=True)
class _Work:
    shop: Workshop
    output: Output
    earlier: dict[str, Lot]
    workers: Workers
    lots: dict[str, Lot] = field(default_factory=dict)
    redone: set[str] = field(default_factory=set)
    existing: list[str] = field(default_factory=list)
    written: int = 0

    def do(self, stage: str, jobs: Iterable[Job]) -> None:
        stale = []
        for job in jobs:
            lot = self.earlier.get(job.name)
            if lot and lot.key == job.key and self.output.has_all(lot):
                self.lots[job.name] = lot
            else:
                stale.append(job)
        tasks = [Task("publisher.pipeline.workshop:run_job", (self.shop, job), job.weight) for job in stale]
        for job, (lot, existing, written) in zip(stale, self.workers.run(stage, tasks), strict=True):
            self.lots[job.name] = lot
            self.redone.add(job.name)
            self.existing += existing
            self.written += written


def _stop_on_errors(problems: list[Problem], keep_going: bool, strict: bool = False) -> None:
    if strict and (count := sum(problem.severity == "warning" for problem in problems)):
        raise InputError(
            [*problems, Problem("error", "strict", f"with --strict, the {count} warnings count as errors")]
        )
    if not keep_going and any(problem.severity == "error" for problem in problems):
        raise InputError(problems)


def _remarks(project: Project, content: Content, layout: Layout, renumbered: int) -> Iterator[Problem]:
    if renumbered > 0:
        yield renumbering_warning(renumbered)
    if project.as_of > date.today():
        message = f"this is the site as of {project.as_of}. It may show what is still closed today, so do not upload it before then."
        yield Problem("note", "future", message)
    used = {*layout.texts.media.values(), str((project.root / project.settings.site.logo).resolve())}
    used |= {path for aid in (*layout.aids, *layout.tektonik_files) for path in aid.edition.media.values()}
    for file in content.media:
        if str(file.path) not in used:
            yield Problem(
                "note", "unused-media", "passed over, because no open unit or page refers to it", file.name
            )


def _unread_records(archive: Archive, layout: Layout, ledger: Ledger) -> set[str]:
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


def _updated_ledger(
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


def _switch(project: Project, output: Output, work: _Work, ledger: Ledger | None) -> int:
    if ledger is None or project.ledger_file is None:
        return output.switch(work.lots, work.redone, work.existing, then=lambda: None)
    target = project.ledger_file
    prepared = prepare_ledger(ledger, target)
    try:
        return output.switch(work.lots, work.redone, work.existing, then=lambda: prepared.replace(target))
    finally:
        prepared.unlink(missing_ok=True)


def _tidy(project: Project, options: Options, cache: Cache, archive: Archive, layout: Layout) -> None:
    editions = [
        edition
        for reading in archive.readings.values()
        for aid in reading.aids
        for edition in (aid.public, aid.staff)
        if edition
    ]
    cache.keep_only(
        {
            layout.overview.view,
            *(digest for edition in editions for digest in (edition.view, edition.mentions)),
        }
    )
    if not options.staff:
        remember_sources(project)
