"""The steps of a build, from top to bottom."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date

from publisher.model.problems import InputError, Problem
from publisher.pipeline.bookkeeping import unread_records, updated_ledger
from publisher.pipeline.cache import Cache
from publisher.pipeline.content import Content
from publisher.pipeline.layout import Layout, public_layout, staff_layout
from publisher.pipeline.ledger import Ledger, load_ledger, prepare_ledger
from publisher.pipeline.options import Options
from publisher.pipeline.output import PACKAGES, Lot, Output
from publisher.pipeline.plan import Plan, describe_site
from publisher.pipeline.project import Project
from publisher.pipeline.reading import Archive, read_archive
from publisher.pipeline.records import count_renumbered, renumbering_warning
from publisher.pipeline.report import BuildReport
from publisher.pipeline.workers import Task, Workers
from publisher.pipeline.workshop import Job, Workshop
from publisher.site.theme import Theme


def run_steps(
    project: Project,
    options: Options,
    content: Content,
    theme: Theme,
    output: Output,
    cache: Cache,
    workers: Workers,
) -> tuple[BuildReport, dict[str, str]]:
    """The report, and the stamps of the media files that the build looked for."""
    ledger = load_ledger(project.ledger_file)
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
    unread = unread_records(archive, layout, ledger)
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
        else updated_ledger(ledger, layout, work.lots, archive, unread, renumbered, project.as_of)
    )
    removed = _switch(project, output, work, updated if updated != ledger else None)
    _prune(cache, archive, layout)
    looked_at = {
        path: seen for reading in archive.readings.values() for path, seen in reading.looked_at.items()
    }
    report = BuildReport(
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
    return report, looked_at | layout.texts.looked_at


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


def _switch(project: Project, output: Output, work: _Work, ledger: Ledger | None) -> int:
    if ledger is None or project.ledger_file is None:
        return output.switch(work.lots, work.redone, work.existing, then=lambda: None)
    target = project.ledger_file
    prepared = prepare_ledger(ledger, target)
    try:
        return output.switch(work.lots, work.redone, work.existing, then=lambda: prepared.replace(target))
    finally:
        prepared.unlink(missing_ok=True)


def _prune(cache: Cache, archive: Archive, layout: Layout) -> None:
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
