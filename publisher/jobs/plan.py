"""Which jobs make up the public output, and which the reading room's."""

from collections.abc import Iterator
from typing import Any

from publisher.archive.layout import CachedView, Layout
from publisher.incremental.job import Job
from publisher.jobs.context import JobContext
from publisher.jobs.copies import assets_job, media_jobs
from publisher.jobs.ead import ead_jobs
from publisher.jobs.indexes import index_jobs
from publisher.jobs.pages import page_jobs
from publisher.jobs.printing import pdf_jobs, print_view_jobs
from publisher.jobs.reading_room import overview_jobs
from publisher.jobs.review import review_job
from publisher.jobs.surroundings import FixedPagesJob, SiteSettingsJob, sitemap_jobs
from publisher.model.problems import Problem
from publisher.project.paths import Project
from publisher.site.context import Link
from publisher.site.printing import pdf


def public_jobs(context: JobContext, layout: Layout, project: Project) -> Iterator[Job[Any]]:
    pdfs = pdf_jobs(context, layout, project.settings.site.pdf)
    with_pdf = {job.view.folder for job in pdfs}

    def downloads(view: CachedView) -> tuple[Link, ...]:
        ead = Link("EAD", "ead.xml")
        return (ead, Link("PDF", pdf.FILE_NAME)) if view.folder in with_pdf else (ead,)

    yield from page_jobs(context, layout, downloads)
    yield from pdfs
    yield from ead_jobs(context, layout, project.settings)
    yield from sitemap_jobs(context, layout)
    yield from _jobs_of_any_site(context, layout, project)


def reading_room_jobs(
    context: JobContext, layout: Layout, project: Project, problems: list[Problem]
) -> Iterator[Job[Any]]:
    yield from page_jobs(context, layout, downloads=lambda view: ())
    yield from overview_jobs(context, layout)
    yield review_job(context, layout, problems)
    yield from _jobs_of_any_site(context, layout, project)


def _jobs_of_any_site(context: JobContext, layout: Layout, project: Project) -> Iterator[Job[Any]]:
    yield from print_view_jobs(context, layout)
    yield from index_jobs(context, layout)
    yield FixedPagesJob(context, layout.texts.pages, layout.overview)
    yield SiteSettingsJob(context, project.settings.site.colour)
    yield assets_job(context, project)
    yield from media_jobs(layout)
