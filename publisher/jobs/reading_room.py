"""Writes the reading room's lists of what is withheld and what opens soon."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from publisher.archive.layout import Layout
from publisher.basics.value import fingerprint
from publisher.incremental.job import Job
from publisher.incremental.output import Stage
from publisher.jobs.context import JobContext, to_site
from publisher.model.view import State
from publisher.site.context import OverviewRow
from publisher.site.pages.fixed_pages import list_pages
from publisher.wording import wording_for
from publisher.wording.access import STATES


@dataclass(frozen=True, kw_only=True)
class OverviewJob(Job[None]):
    context: JobContext
    page: str
    title: str
    rows: list[OverviewRow]

    @property
    def name(self) -> str:
        return f"overview/{self.page}"

    def key(self) -> str:
        return fingerprint(self.context.look, self.title, self.rows)

    def write(self, stage: Stage) -> None:
        renderer = self.context.renderer
        to_site(stage, list_pages(renderer, "overview.html", "staff", self.page, self.title, list(self.rows)))


def overview_jobs(context: JobContext, layout: Layout) -> Iterator[OverviewJob]:
    for page, title, rows in _lists(layout, context.as_of, context.site.language):
        yield OverviewJob(context=context, page=page, title=title, rows=rows)


def _lists(layout: Layout, as_of: date, language: str) -> Iterator[tuple[str, str, list[OverviewRow]]]:
    """Yield the file name, the title and the rows of each list."""
    wording = wording_for(language)
    horizon = (as_of.year + 1, as_of.month, as_of.day)
    withheld, opening = [], []
    for aid, view in layout.views_of_files():
        for row in aid.summary.rows:
            decision = row.decision
            day = decision.published_on or decision.opens_on
            shown = OverviewRow(
                url=f"../{view.folder}/{view.names[row.position]}.html",
                reference=row.reference,
                title=row.title,
                finding_aid=aid.summary.title,
                state=decision.shown_state.value,
                state_label=wording.gettext(STATES[decision.shown_state]),
                reason=wording.reason(decision),
                opens_on=wording.day(day) if day else "",
            )
            if decision.state is State.WITHHELD:
                withheld.append(shown)
            if day and (day.year, day.month, day.day) <= horizon:
                opening.append((day, shown))
    yield "withheld", "What is withheld", withheld
    yield (
        "opening",
        "What opens in the next twelve months",  # translated
        [row for _, row in sorted(opening, key=lambda pair: pair[0])],
    )
