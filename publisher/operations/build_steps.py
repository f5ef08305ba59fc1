"""The steps of a build, from top to bottom."""

from collections.abc import Iterator
from datetime import date

from publisher.archive.bookkeeping import unread_records, updated_ledger
from publisher.archive.layout import Layout, public_layout, staff_layout
from publisher.archive.reading import read_archive
from publisher.incremental.cache import Cache
from publisher.incremental.output import PACKAGES, Output
from publisher.incremental.pool import Workers
from publisher.incremental.runner import Work
from publisher.jobs.job import Workshop
from publisher.jobs.plan import Plan, describe_site
from publisher.ledger.file import load_ledger
from publisher.ledger.records import count_renumbered, renumbering_warning
from publisher.model.problems import InputError, Problem, has_errors
from publisher.operations.options import Options
from publisher.operations.report import BuildReport
from publisher.project.content import Content
from publisher.project.paths import Project
from publisher.site.theming.theme import Theme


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

    if options.staff:
        layout = staff_layout(content, archive, ledger, cache)
    else:
        layout = public_layout(project, content, archive, ledger, cache)
    site = describe_site(project, layout.texts.pages, layout.has_delivery)
    shop = Workshop(site, theme, cache, output.folder, project.as_of, options.staff)
    work = Work(shop, output, workers, options.clean)
    plan = Plan(project, layout, shop, work.earlier, with_search=not options.pages_only)
    unread = unread_records(archive, layout, ledger)
    renumbered = count_renumbered(ledger, layout.delivered, unread) if layout.has_delivery else 0
    problems = [*archive.problems, *layout.problems, *plan.problems()]
    problems += _remarks(project, content, layout, renumbered)
    may_go_on = options.keep_going and not has_errors(layout.problems)
    _stop_on_errors(problems, may_go_on, options.strict)

    work.do("Writing", plan.jobs())
    work.do("Finishing", plan.closing_jobs(work.lots))
    if options.pages_only:
        work.keep("search")
    if layout.has_delivery and "catalogue" not in work.redone:
        work.keep(PACKAGES)  # otherwise a package may hold what is now withheld

    updated = ledger
    if not options.staff:
        updated = updated_ledger(ledger, layout, work.lots, archive, unread, renumbered, project.as_of)
    removed = work.switch(updated, project.ledger_file if updated != ledger else None)
    cache.keep_only({layout.overview.view, *archive.digests()})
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
    return report, archive.looked_at() | layout.texts.looked_at


def _stop_on_errors(problems: list[Problem], keep_going: bool, strict: bool = False) -> None:
    if strict and (count := sum(problem.severity == "warning" for problem in problems)):
        raise InputError(
            [*problems, Problem("error", "strict", f"with --strict, the {count} warnings count as errors")]
        )
    if not keep_going and has_errors(problems):
        raise InputError(problems)


def _remarks(project: Project, content: Content, layout: Layout, renumbered: int) -> Iterator[Problem]:
    if renumbered > 0:
        yield renumbering_warning(renumbered)
    if project.as_of > date.today():
        message = (
            f"this is the site as of {project.as_of}. It may show what is still closed today, so do not "
            "upload it before then."
        )
        yield Problem("note", "future", message)
    used = {*layout.texts.media.values(), str((project.root / project.settings.site.logo).resolve())}
    used |= {path for aid in (*layout.aids, *layout.tektonik_files) for path in aid.edition.media.values()}
    for file in content.media:
        if str(file.path) not in used:
            yield Problem(
                "note", "unused-media", "passed over, because no open unit or page refers to it", file.name
            )
