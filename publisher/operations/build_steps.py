"""The steps of a build, from top to bottom."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from publisher.archive.bookkeeping import Bookkeeping
from publisher.archive.layout import Layout, public_layout, staff_layout
from publisher.archive.reading import Archive, read_archive
from publisher.archive.summary import Purpose
from publisher.incremental.job import Job
from publisher.incremental.runner import Runner
from publisher.jobs.context import job_context
from publisher.jobs.ead import CATALOGUE_JOB, PACKAGES, catalogue_jobs, written_eads
from publisher.jobs.plan import public_jobs, reading_room_jobs
from publisher.jobs.printing import pdf_notes
from publisher.jobs.search import SEARCH_JOBS, SearchJobs
from publisher.ledger.file import load_ledger, staged_ledger
from publisher.model.problems import InputError, Problem, has_errors
from publisher.operations.build_context import Build, Outcome
from publisher.operations.report import BuildReport


def public_steps(build: Build) -> Outcome:
    project, settings = build.project, build.project.settings

    # Read every file, and take it through the gate.
    ledger = load_ledger(project.ledger_file)
    archive = _read(build, "public")

    # Give everything its place and its name.
    layout = public_layout(project, build.content, archive, ledger, build.cache)
    books = Bookkeeping(ledger, archive, layout)
    context = job_context(project, layout, build.theme, build.cache)
    search = SearchJobs(context, layout, for_browser=True)
    notes = [*search.notes(), *pdf_notes(layout, settings.site.pdf), *books.warnings()]
    problems = _problems(build, archive, layout, notes)

    # Stage the files that are out of date.
    runner = _write(build, public_jobs(context, layout, project), search)
    eads = written_eads(runner.results)
    runner.run("Finishing", catalogue_jobs(context, layout, settings, eads))
    if layout.has_delivery and CATALOGUE_JOB not in runner.redone:
        runner.keep(PACKAGES)  # otherwise a package may hold what is now withheld

    # Switch the output and the ledger together.
    updated = books.updated(eads, project.as_of)
    with staged_ledger(updated, project.ledger_file if updated != ledger else None) as enter:
        removed = runner.switch(then=enter)
    return _finish(build, archive, layout, problems, files=(runner.written, removed))


def reading_room_steps(build: Build) -> Outcome:
    project = build.project

    ledger = load_ledger(project.ledger_file)
    archive = _read(build, "staff")

    layout = staff_layout(build.content, archive, ledger, build.cache)
    context = job_context(project, layout, build.theme, build.cache)
    problems = _problems(build, archive, layout, notes=[])

    search = SearchJobs(context, layout, for_browser=False)
    runner = _write(build, reading_room_jobs(context, layout, project), search)

    removed = runner.switch()
    return _finish(build, archive, layout, problems, files=(runner.written, removed))


def _read(build: Build, purpose: Purpose) -> Archive:
    archive = read_archive(build.project, build.content, purpose, build.cache, build.pool)
    may_go_on = build.options.keep_going and bool(archive.aids) and not archive.is_complete
    _stop_on_errors(archive.problems, may_go_on)
    return archive


def _problems(build: Build, archive: Archive, layout: Layout, notes: list[Problem]) -> list[Problem]:
    """All that the build has to say. It raises if that forbids going on."""
    problems = [*archive.problems, *layout.problems, *notes, *_remarks(build, layout)]
    may_go_on = build.options.keep_going and not has_errors(layout.problems)
    _stop_on_errors(problems, may_go_on, build.options.strict)
    return problems


def _write(build: Build, jobs: Iterable[Job[Any]], search: SearchJobs) -> Runner:
    runner = Runner(build.output, build.pool, build.options.clean)
    if build.options.pages_only:
        runner.run("Writing", jobs)
        runner.keep(SEARCH_JOBS)
    else:
        runner.run("Writing", [*jobs, *search.first()])
        runner.run("Finishing", search.closing(runner.results))
    return runner


def _finish(
    build: Build, archive: Archive, layout: Layout, problems: list[Problem], files: tuple[int, int]
) -> Outcome:
    """`files` are the numbers of those written and those removed."""
    build.cache.keep_only({layout.overview.view, *archive.digests()})
    report = BuildReport(
        output=build.output.folder,
        finding_aids=len(layout.aids),
        pages=sum(len(aid.edition.claims) for aid in (*layout.aids, *layout.tektonik_files)),
        restricted=sum(aid.restricted for _, aid in archive.aids),
        withheld=sum(aid.withheld for _, aid in archive.aids),
        has_delivery=layout.has_delivery,
        files_written=files[0],
        files_removed=files[1],
        problems=tuple(problems),
    )
    return Outcome(report, archive.looked_at() | layout.texts.looked_at)


def _stop_on_errors(problems: list[Problem], keep_going: bool, strict: bool = False) -> None:
    if strict and (count := sum(problem.severity == "warning" for problem in problems)):
        raise InputError(
            [*problems, Problem("error", "strict", f"with --strict, the {count} warnings count as errors")]
        )
    if not keep_going and has_errors(problems):
        raise InputError(problems)


def _remarks(build: Build, layout: Layout) -> Iterator[Problem]:
    project = build.project
    if project.as_of > date.today():
        message = (
            f"this is the site as of {project.as_of}. It may show what is still closed today, so do not "
            "upload it before then."
        )
        yield Problem("note", "future", message)
    used = {*layout.texts.media.values(), str((project.root / project.settings.site.logo).resolve())}
    used |= {path for aid in (*layout.aids, *layout.tektonik_files) for path in aid.edition.media.values()}
    for file in build.content.media:
        if str(file.path) not in used:
            yield Problem(
                "note", "unused-media", "passed over, because no open unit or page refers to it", file.name
            )
