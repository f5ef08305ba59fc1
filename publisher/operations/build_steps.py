"""Runs the steps of a build in order."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from publisher.access.closures.memory_file import SETTINGS_MARK, keep_spare, refuse_lost_settings
from publisher.archive.layout import public_layout, staff_layout
from publisher.archive.ledger_update import LedgerUpdate
from publisher.archive.load_archive import Archive
from publisher.archive.summary import Purpose
from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError, Problem, has_errors
from publisher.incremental.job import Job
from publisher.incremental.manifest import Manifest
from publisher.incremental.runner import Runner
from publisher.jobs.context import job_context
from publisher.jobs.ead import written_eads
from publisher.jobs.plan import dated_jobs, public_jobs, reading_room_jobs
from publisher.jobs.portals import portal_warnings
from publisher.jobs.printing import font_warnings, pdf_notes
from publisher.jobs.search import SEARCH_JOBS
from publisher.jobs.search.plan import SearchJobs
from publisher.ledger.file import Ledger, load_ledger, staged_ledger
from publisher.operations.build_context import Build, BuildOutcome
from publisher.operations.loading import Sources
from publisher.operations.report import BuildReport
from publisher.operations.takedowns import Takedowns
from publisher.portals.catalogue import APE, DDB
from publisher.scans.attach import Scans, add_scans
from publisher.scans.selection import LoadedScans


def public_steps(build: Build) -> BuildOutcome:
    refuse_lost_settings(build.project, build.output.manifest)

    # Read every file, and take it through the gate.
    ledger = load_ledger(build.project.ledger_file)
    archive, loaded = _read(build, ledger, "public")

    with Takedowns(archive, ledger, build.output) as takedowns:
        return _publish(build, archive, loaded, ledger, takedowns)


def _publish(
    build: Build, archive: Archive, loaded: LoadedScans, ledger: Ledger, takedowns: Takedowns
) -> BuildOutcome:
    project, settings = build.project, build.project.settings
    _stop_on_unread_files(build, archive)

    # Give everything its place and its name.
    layout = public_layout(project, build.content, archive, ledger, build.cache)
    scans = add_scans(project, archive, loaded, layout, build.cache)
    layout = scans.layout
    ledger_update = LedgerUpdate(ledger, archive, layout)
    context = job_context(project, layout, build.theme, build.cache)
    search = SearchJobs(context, scans, settings.search, ledger.finding_aids)
    notes = [*pdf_notes(layout, settings.site.pdf), *portal_warnings(settings), *ledger_update.warnings()]
    problems = _problems(build, archive, scans, notes)
    if build.options.strict:
        takedowns.stop_on_warnings(problems)

    # Stage the files that are out of date.
    runner = _write(build, public_jobs(context, scans, project), search)
    eads = written_eads(runner.results)
    runner.run(phrase("Finishing"), dated_jobs(context, layout, project, runner.results))
    build.pool.finish()
    if missing_fonts := list(font_warnings(layout, runner.results)):
        problems += missing_fonts
        if build.options.strict:
            takedowns.stop_on_warnings(problems)
    for portal in (DDB, APE):
        if portal.catalogue_job in runner.results.keys() - runner.redone:
            runner.keep(portal.packages)  # otherwise a package may hold what is now withheld
    if project.settings_file:
        runner.mark(SETTINGS_MARK)

    # Switch the output and the ledger together.
    with _ledger_commit(build, ledger_update.updated(eads, project.as_of), ledger) as commit:
        removed = runner.switch(commit, remove_last=SEARCH_JOBS)
    takedowns.done(problems)
    return _finish(build, archive, scans, problems, files=(runner.written, removed))


def reading_room_steps(build: Build) -> BuildOutcome:
    project = build.project
    refuse_lost_settings(project, Manifest())

    ledger = load_ledger(project.ledger_file)
    archive, loaded = _read(build, ledger, "staff")
    _stop_on_unread_files(build, archive)

    layout = staff_layout(build.content, archive, ledger, build.cache)
    scans = add_scans(project, archive, loaded, layout, build.cache)
    layout = scans.layout
    context = job_context(project, layout, build.theme, build.cache)
    problems = _problems(build, archive, scans, notes=[])

    search = SearchJobs(context, scans, project.settings.search, published=None)
    jobs = reading_room_jobs(context, scans, project, problems, archive.questions.open_questions())
    runner = _write(build, jobs, search)

    removed = runner.switch(remove_last=SEARCH_JOBS)
    return _finish(build, archive, scans, problems, files=(runner.written, removed))


def _read(build: Build, ledger: Ledger, purpose: Purpose) -> tuple[Archive, LoadedScans]:
    sources = Sources(build.project, ledger, build.content, purpose, build.cache, build.pool)
    return sources.load(build.options.release)


def _stop_on_unread_files(build: Build, archive: Archive) -> None:
    may_go_on = build.options.keep_going and bool(archive.aids) and not archive.is_complete
    if has_errors(archive.problems) and not (may_go_on or build.options.is_takedown):
        raise InputError(archive.problems)


def _problems(build: Build, archive: Archive, scans: Scans, notes: list[Problem]) -> list[Problem]:
    """Return all problems of the build, or raise if an error among them stops it."""
    problems = [*archive.problems, *(question.problem for question in archive.questions.open_questions())]
    problems += [*scans.layout.problems, *scans.problems, *notes, *_notes(build, scans)]
    stopping = scans.layout.problems if build.options.keep_going else problems
    if has_errors(stopping) and not build.options.is_takedown:
        raise InputError(problems)
    return problems


@contextmanager
def _ledger_commit(build: Build, updated: Ledger, before: Ledger) -> Iterator[Callable[[], object]]:
    """Yield a function that saves the ledger. For a preview of a future day it does nothing."""
    project = build.project
    if project.looks_ahead and not build.options.commits_to_day:
        yield lambda: None
        return
    with staged_ledger(updated, project.ledger_file if updated != before else None) as commit:
        if updated.memory is not None:
            keep_spare(project, updated.memory)
        yield commit


def _write(build: Build, jobs: Iterable[Job[Any]], search: SearchJobs) -> Runner:
    runner = Runner(build.output, build.presence, build.pool, build.options.clean)
    if build.options.pages_only:
        runner.run(phrase("Writing"), jobs)
        runner.keep(SEARCH_JOBS)
    else:
        runner.run(phrase("Writing"), [*jobs, *search.first()])
        for later in search.later(runner.results):
            runner.run(phrase("Finishing"), later)
    return runner


def _finish(
    build: Build, archive: Archive, scans: Scans, problems: list[Problem], files: tuple[int, int]
) -> BuildOutcome:
    """Prune the cache and make the report. `files` counts those written and those removed."""
    layout = scans.layout
    build.cache.keep_only({*scans.digests, *archive.load_cache.digests()})
    report = BuildReport(
        output=build.output.folder,
        finding_aids=len(layout.aids),
        pages=sum(aid.edition.size for aid in (*layout.aids, *layout.tektonik_files)),
        restricted=sum(aid.restricted for _, aid in archive.aids),
        withheld=sum(aid.withheld for _, aid in archive.aids),
        has_delivery=layout.has_delivery,
        files_written=files[0],
        files_removed=files[1],
        problems=tuple(problems),
        questions=archive.questions.open_questions(),
    )
    return BuildOutcome(report, archive.load_cache.looked_at() | layout.texts.looked_at | scans.looked_at)


def _notes(build: Build, scans: Scans) -> Iterator[Problem]:
    project, layout = build.project, scans.layout
    for path in build.theme.outdated_scripts():
        message = phrase("passed over, because it was made for an earlier version of the default theme")
        yield Problem("note", "outdated-script", message, project.shown(path))
    if project.looks_ahead:
        message = phrase(
            "this is the site as of {day}. It may show what is still closed today, so do not upload it "
            "before then.",
            day=project.as_of,
        )
        yield Problem("note", "future", message)
    used = {
        *scans.used,
        *layout.texts.media.values(),
        str((project.root / project.settings.site.logo).resolve()),
    }
    used |= {path for aid in (*layout.aids, *layout.tektonik_files) for path in aid.edition.media.values()}
    for file in build.content.media:
        if str(file.path) not in used:
            message = phrase("passed over, because no open unit or page refers to it")
            yield Problem("note", "unused-media", message, file.name)
