"""Lists the jobs that write the public output, and those that write the reading room."""

from collections.abc import Iterator
from typing import Any

from publisher.access.questions.question import Question
from publisher.archive.layout import CachedView, Layout
from publisher.basics.problems import Problem
from publisher.incremental.job import Job
from publisher.incremental.manifest import JobResult
from publisher.jobs.context import JobContext
from publisher.jobs.copies import assets_job
from publisher.jobs.ead import catalogue_jobs, ead_jobs, written_eads
from publisher.jobs.fixed_pages import FixedPagesJob, SiteSettingsJob, sitemap_jobs
from publisher.jobs.images import image_jobs, manifest_jobs
from publisher.jobs.indexes import index_jobs
from publisher.jobs.pages import page_jobs
from publisher.jobs.portals import ape_catalogue_jobs, portal_jobs
from publisher.jobs.printing import pdf_jobs, print_view_jobs, views_with_pdf
from publisher.jobs.reading_room import overview_jobs
from publisher.jobs.review import review_job
from publisher.project.paths import Project
from publisher.scans.attach import Scans
from publisher.site.context import PageLink
from publisher.site.printing import pdf


def public_jobs(context: JobContext, scans: Scans, project: Project) -> Iterator[Job[Any]]:
    layout = scans.layout
    with_pdf = {view.folder for view in views_with_pdf(layout, project.settings.site.pdf)}

    def downloads(view: CachedView) -> tuple[PageLink, ...]:
        ead = PageLink("EAD", "ead.xml")
        return (ead, PageLink("PDF", pdf.FILE_NAME)) if view.folder in with_pdf else (ead,)

    yield from page_jobs(context, layout, downloads)
    yield from manifest_jobs(context, scans)
    yield from ead_jobs(context, layout, project.settings)
    yield from portal_jobs(context, scans, project.settings)
    yield from sitemap_jobs(context, layout)
    yield from _common_jobs(context, scans, project)


def dated_jobs(
    context: JobContext, layout: Layout, project: Project, results: dict[str, JobResult]
) -> Iterator[Job[Any]]:
    """Yield the jobs that need the day on which each finding aid last changed, from its EAD file."""
    eads = written_eads(results)
    yield from ape_catalogue_jobs(layout, eads, results)
    yield from catalogue_jobs(context, layout, project.settings, eads)
    yield from pdf_jobs(context, layout, project, eads)


def reading_room_jobs(
    context: JobContext,
    scans: Scans,
    project: Project,
    problems: list[Problem],
    questions: tuple[Question, ...],
) -> Iterator[Job[Any]]:
    layout = scans.layout
    yield from page_jobs(context, layout, downloads=lambda view: ())
    yield from overview_jobs(context, layout)
    yield review_job(context, layout, problems, questions)
    yield from _common_jobs(context, scans, project)


def _common_jobs(context: JobContext, scans: Scans, project: Project) -> Iterator[Job[Any]]:
    layout = scans.layout
    yield from print_view_jobs(context, layout)
    yield from index_jobs(context, layout)
    yield FixedPagesJob(context, layout.texts.pages, layout.overview)
    yield SiteSettingsJob(context, project.settings.site.colour)
    yield assets_job(context, project)
    yield from image_jobs(context, scans)
