"""Writes a finding aid in one piece: the print view and the PDF."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from publisher.archive.layout import CachedView, Layout
from publisher.basics.phrases import phrase
from publisher.basics.problems import Problem, SettingsError
from publisher.basics.value import fingerprint
from publisher.incremental.job import Job, facts_of
from publisher.incremental.manifest import JobResult
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.jobs.pages import PAGES_IN_A_JOB, units_of
from publisher.portals.catalogue import WrittenEad
from publisher.project.paths import Project
from publisher.site.pages.unit_pages import print_view
from publisher.site.printing import pdf
from publisher.site.printing.findbuch import findbuch
from publisher.site.printing.fonts import FONT_ENDINGS
from publisher.site.shortening import cut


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
class PdfJob(Job[str]):
    context: JobContext
    view: CachedView
    issued: date
    fonts: str  # a folder in the cache, named after its content

    @property
    def name(self) -> str:
        return f"pdf/{self.view.folder}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.view.key, self.issued, self.fonts)

    def weight(self) -> int:
        return 50 + 2 * len(self.view.names)

    def write(self, stage: Stage) -> str:
        """Write the PDF, and return the characters in it that no font has."""
        context = self.context
        data = findbuch(context.load(self.view), context.site, context.renderer.wording, self.issued)
        folder = str(context.cache.folder / self.fonts) if self.fonts else ""
        document, missing = pdf.finding_aid_pdf(data, context.theme, folder)
        stage.write(f"site/{self.view.folder}/{pdf.FILE_NAME}", document)
        return missing


def print_view_jobs(context: JobContext, layout: Layout) -> list[PrintViewJob]:
    """Plan the print views of large finding aids. A smaller one gets its own from the job for its pages."""
    return [PrintViewJob(context, view) for view in layout.views if len(view.names) > PAGES_IN_A_JOB]


def views_with_pdf(layout: Layout, setting: bool | None) -> list[CachedView]:
    views = layout.views if pdf.wants_pdf(setting) else []
    return [view for view in views if len(view.names) <= pdf.MOST_UNITS]


def pdf_jobs(
    context: JobContext, layout: Layout, project: Project, eads: dict[str, WrittenEad]
) -> list[PdfJob]:
    """Plan the PDFs. Each bears the date of its EAD file, which moves only when the finding aid changes."""
    views = views_with_pdf(layout, project.settings.site.pdf)
    fonts = _gather_fonts(project, context.cache.folder) if views and project.settings.site.pdf_fonts else ""
    return [PdfJob(context, view, eads[view.folder].entry.changed, fonts) for view in views]


def _gather_fonts(project: Project, cache: Path) -> str:
    """Copy the fonts of the settings into a folder of the cache, and return its name."""
    paths = [project.root / name for name in project.settings.site.pdf_fonts]
    for path in paths:
        if not (path.is_file() and path.suffix.lower() in FONT_ENDINGS):
            raise SettingsError(
                phrase("site.pdf_fonts: {path} is no font file (.ttf, .otf or .ttc)", path=path)
            )
    contents = [path.read_bytes() for path in paths]
    folder = cache / f"fonts-{fingerprint(contents)}"
    folder.mkdir(exist_ok=True)
    for number, (path, content) in enumerate(zip(paths, contents, strict=True)):
        copy = folder / f"{number}{path.suffix.lower()}"
        if not copy.is_file() or copy.read_bytes() != content:
            copy.write_bytes(content)
    return folder.name


def font_warnings(layout: Layout, results: dict[str, JobResult]) -> Iterator[Problem]:
    for aid in layout.aids:
        result = results.get(f"pdf/{aid.folder}")
        if missing := facts_of(result, str) if result and result.facts else "":
            message = phrase(
                "its PDF prints boxes for these characters, because no font has them: {characters}. "
                "Copy a font that has them into the project, and name it under [site]: "
                'pdf_fonts = ["FILE.ttf"]',
                characters=cut(" ".join(missing), 80),
            )
            yield Problem("warning", "missing-characters", message, aid.summary.file)


def pdf_notes(layout: Layout, setting: bool | None) -> Iterator[Problem]:
    for aid in layout.aids if pdf.wants_pdf(setting) else ():
        if len(aid.names) > pdf.MOST_UNITS:
            message = phrase(
                "gets no PDF, since it has more than {count:,} units. It has a print view.",
                count=pdf.MOST_UNITS,
            )
            yield Problem("note", "no-pdf", message, aid.summary.file)
