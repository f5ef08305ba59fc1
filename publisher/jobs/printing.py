"""Writes a finding aid in one piece: the print view and the PDF."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from publisher.archive.layout import CachedView, Layout
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem
from publisher.basics.value import fingerprint
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.pages import PAGES_IN_A_JOB, units_of
from publisher.portals.catalogue import WrittenEad
from publisher.site.pages.unit_pages import print_view
from publisher.site.printing import pdf


@dataclass(frozen=True)
class PrintViewJob(Job[None]):
    context: JobContext
    view: CachedView

    @property
    def name(self) -> str:
        return f"print/{self.view.folder}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.view.key)

    def weight(self) -> int:
        return 1 + len(self.view.names) // 3

    def write(self, stage: Stage) -> None:
        to_site(stage, [print_view(self.context.renderer, units_of(self.context, self.view))])


@dataclass(frozen=True)
class PdfJob(Job[None]):
    context: JobContext
    view: CachedView
    issued: date

    @property
    def name(self) -> str:
        return f"pdf/{self.view.folder}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.view.key, self.issued)

    def weight(self) -> int:
        return 50 + 2 * len(self.view.names)

    def write(self, stage: Stage) -> None:
        context = self.context
        placed = context.load(self.view)
        data = pdf.finding_aid_pdf(placed, context.site, context.theme, context.renderer.wording, self.issued)
        stage.write(f"site/{self.view.folder}/{pdf.FILE_NAME}", data)


def print_view_jobs(context: JobContext, layout: Layout) -> list[PrintViewJob]:
    """Plan the print views of large finding aids. A smaller one gets its own from the job for its pages."""
    return [PrintViewJob(context, view) for view in layout.views if len(view.names) > PAGES_IN_A_JOB]


def views_with_pdf(layout: Layout, setting: bool | None) -> list[CachedView]:
    views = layout.views if pdf.wants_pdf(setting) else []
    return [view for view in views if len(view.names) <= pdf.MOST_UNITS]


def pdf_jobs(
    context: JobContext, layout: Layout, setting: bool | None, eads: dict[str, WrittenEad]
) -> list[PdfJob]:
    """Plan the PDFs. Each bears the date of its EAD file, which moves only when the finding aid changes."""
    views = views_with_pdf(layout, setting)
    return [PdfJob(context, view, eads[view.folder].entry.changed) for view in views]


def pdf_notes(layout: Layout, setting: bool | None) -> Iterator[Problem]:
    for aid in layout.aids if pdf.wants_pdf(setting) else ():
        if len(aid.names) > pdf.MOST_UNITS:
            message = phrase(
                "gets no PDF, since it has more than {count:,} units. It has a print view.",
                count=pdf.MOST_UNITS,
            )
            yield Problem("note", "no-pdf", message, aid.summary.file)
