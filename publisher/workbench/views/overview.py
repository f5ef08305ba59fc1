"""Shows what is online, what has changed, what waits, and the next step."""

from collections import Counter
from dataclasses import dataclass

from flask import Blueprint, render_template, url_for

from publisher.basics.phrases import counted_phrase, phrase
from publisher.basics.problems import PublisherError
from publisher.operations.build import build
from publisher.operations.options import Options
from publisher.operations.report import CheckReport
from publisher.operations.upload.status import OnlineStatus, online_status
from publisher.project.content import scan
from publisher.project.paths import Project, reopen_project
from publisher.workbench.views.shared import brief_review, remarks, workbench
from publisher.workbench.views.units import state_of

blueprint = Blueprint("overview", __name__)


@dataclass(frozen=True, slots=True)
class NextStep:
    text: str
    button: str = ""
    endpoint: str = ""


def current_status() -> tuple[OnlineStatus, PublisherError | None]:
    """Compare the files with the last upload. That takes a build, and the second value is its failure."""

    def compare(project: Project, options: Options) -> tuple[OnlineStatus, PublisherError | None]:
        if not (status := online_status(project)).uploaded:
            return status, None
        if reopen_project(project.settings_file, None, None).sources != project.sources:
            message = phrase("The site was last built from other files than those that the workbench shows.")
            return status, PublisherError(message)  # and building would make the next upload another one
        try:
            build(project, options)
        except PublisherError as failure:
            return status, failure
        return online_status(project), None

    return workbench().current("status", phrase("Comparing with what is online"), compare)


@blueprint.get("/")
def page() -> str:
    project = workbench().project()
    status, failure = current_status()
    has_sources = project.sources[0].is_dir() and scan(project, lambda path: ("", 0)).finding_aids
    review = brief_review() if has_sources else None
    report = review.report if review else None
    states = Counter(map(state_of, report.units if report else ()))
    states += Counter(open=review.unlisted.total() if review else 0)
    step = _next_step(project, report, status, failure)
    return render_template(
        "overview.html",
        project=project,
        status=status,
        failure=failure,
        changes=Counter(page.change for page in status.changes),
        states=states,
        questions=report.questions if report else (),
        problems=remarks(report.problems if report else ()),
        step=step,
        step_url=step.endpoint and url_for(step.endpoint),
    )


def _next_step(
    project: Project, report: CheckReport | None, status: OnlineStatus, failure: PublisherError | None
) -> NextStep:
    publish = phrase("Go to publishing"), "publish.page"
    if any(page.change in ("take_down", "restrict") for page in status.changes):
        return NextStep(
            phrase("Something is still online that should not be. Publish to remove it."), *publish
        )
    if report is None:
        text = phrase(
            "Add your first finding aid: an Excel list, or an XML file from your archive's software."
        )
        return NextStep(text, phrase("Add finding aids"), "finding_aids.page")
    if not report.ok or failure:
        text = phrase("Something cannot be read yet. The details are below.")
        return NextStep(text, phrase("Go to the finding aids"), "finding_aids.page")
    if count := len(report.questions):
        text = counted_phrase(
            "{count:,} question is waiting for an answer.",
            "{count:,} questions are waiting for an answer.",
            count,
        )
        return NextStep(text, phrase("Answer the questions"), "questions.page")
    if any(problem.code == "starter-left" and problem.file.endswith(".md") for problem in report.problems):
        text = phrase("The site's texts still have gaps to fill in.")
        return NextStep(text, phrase("Complete the texts"), "texts.page")
    if not project.settings.upload.to:
        text = phrase("Enter the server on which the site is to be.")
        return NextStep(text, phrase("Enter the server"), "setup.page")
    if not status.uploaded:
        return NextStep(phrase("Everything is ready. Nothing has been uploaded from here yet."), *publish)
    if not status.is_current:
        return NextStep(phrase("There are changes that are not online yet."), *publish)
    return NextStep(phrase("The site is up to date. There is nothing to do."))
